use std::slice;

use smelt_project::{Disk, Finder, discover};

use crate::fixture::Workspace;

/// The first file is checked in `expected`, both in a workspace and by itself.
fn check(fixture: &str, expected: &str) {
    let workspace = Workspace::new(&format!("{fixture} @.git/HEAD:"));
    let file = &workspace.paths[0];
    assert_eq!(discovered(&workspace), expected, "in a workspace: {fixture}");
    let found = Finder::default().find(file, &Disk);
    assert_eq!(workspace.name(&found.path), expected, "by itself: {fixture}");
}

fn discovered(workspace: &Workspace) -> String {
    let discovery = discover(slice::from_ref(&workspace.folder), &Disk);
    let file = &workspace.paths[0];
    workspace.name(discovery.root_of(file).map_or(file, |root| &root.path))
}

#[test]
fn a_source_is_checked_in_the_best_project_that_lists_it() {
    check("@a.sml: @p.mlb:", "a.sml");
    check("@src/a.sml: @p.mlb: src/a.sml", "p.mlb");
    check("@src/a.sml: @build/p.mlb: ../src/a.sml", "build/p.mlb");
    check("@a.sml: @p.cm: Group is a.sml @q.mlb: a.sml", "q.mlb");
    check("@a.sml: @p.cm: Group is a.sml @q.mlb: a.sml gone.sml", "p.cm");
}

#[test]
fn settings_choose_the_root() {
    let projects = "@a.sml: @p.cm: Group is a.sml @q.mlb: a.sml";
    check(&format!("{projects} @smelt.toml: roots = ['p.cm']"), "p.cm");
    check(&format!("{projects} @smelt.toml: roots = ['*.cm']"), "p.cm");
    check(&format!("{projects} @millet.toml: workspace.root = 'p.cm'"), "p.cm");
}

#[test]
fn a_workspace_prefers_outer_roots_and_skips_ignored_ones() {
    for (fixture, expected) in [
        ("@lib/a.sml: @lib/l.mlb: a.sml @p.mlb: lib/l.mlb", "p.mlb"),
        ("@a.sml: @b.sml: use \"a.sml\"; @c.sml: use \"b.sml\";", "c.sml"),
        ("@a.sml: @p.cm: Group is a.sml @go.sml: CM.make \"p.cm\";", "p.cm"),
        ("@a.sml: @out/p.mlb: ../a.sml @.gitignore:out", "a.sml"),
        ("@a.sml: @p.mlb: a.sml q.mlb @q.mlb: p.mlb", "p.mlb"),
    ] {
        assert_eq!(discovered(&Workspace::new(fixture)), expected, "{fixture}");
    }
}

#[test]
fn ignore_files_count_as_they_do_for_git() {
    for (rules, expected) in [
        ("@.gitignore:* @.ignore:* @top/.git/HEAD:", "a.sml sub/b.sml"),
        ("@.gitignore:*", "a.sml sub/b.sml"),
        ("@top/.git/HEAD: @top/.gitignore:/open/sub/", "a.sml"),
        ("@top/.git/info/exclude:a.sml", "sub/b.sml"),
        ("@top/.git:gitdir: ../g/w @g/w/commondir:.. @g/info/exclude:a.sml", "sub/b.sml"),
        ("@top/open/.gitignore:*.sml @top/open/sub/.gitignore:!b.sml", "sub/b.sml"),
        ("@top/open/.gitignore:*.sml @top/open/.ignore:!a.sml", "a.sml"),
        ("@top/open/.gitignore:*.sml @top/open/sub/.git/HEAD:", "sub/b.sml"),
        ("@.git/HEAD: @.gitignore:*", "a.sml sub/b.sml"),
    ] {
        let workspace = Workspace::new(&format!("@top/open/a.sml: @top/open/sub/b.sml: {rules}"));
        let sources = discover(&[workspace.folder.join("top/open")], &Disk).sources;
        let names: Vec<_> = sources.iter().map(|source| workspace.name(source)).collect();
        assert_eq!(names.join(" ").replace("top/open/", ""), expected, "{rules}");
    }
}

#[cfg(unix)]
#[test]
fn a_linked_file_is_one_file() {
    let workspace = Workspace::new("@real/a.sml: @p.mlb: link/a.sml");
    std::os::unix::fs::symlink("real", workspace.folder.join("link")).unwrap();
    std::os::unix::fs::symlink("..", workspace.folder.join("real/loop")).unwrap();
    assert_eq!(discovered(&workspace), "p.mlb");
    assert_eq!(discover(slice::from_ref(&workspace.folder), &Disk).sources, workspace.paths[..1]);
}
