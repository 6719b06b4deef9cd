//! `smelt plan`

use expect_test::{Expect, expect};
use smelt_tests::command::Folder;

fn workspace() -> Folder {
    Folder::with([
        (".git/HEAD", ""),
        ("smelt.toml", "[path-variables]\nLIB = \"lib\"\n[features]\nrecord-puns = true\n"),
        ("app.mlb", "$(SML_LIB)/basis/basis.mlb\n$(LIB)/lib.mlb\nmain.sml\n"),
        ("app.cm", "Group is\n  lib/queue.sml\n  main.sml\n  gone.sml\n"),
        ("lib/lib.mlb", "queue.sig queue.sml\n"),
        ("lib/queue.sig", "signature QUEUE = sig val empty : int list end\n"),
        ("lib/queue.sml", "structure Queue : QUEUE = struct val empty = [] end\n"),
        ("main.sml", "structure Main = struct val all = (Queue.empty, Stack.empty) end\n"),
        ("demo.sml", "val shown = (Queue.empty, Nowhere.x)\n"),
        ("run.sml", "use \"helper.sml\";\nval n = one;\n"),
        ("helper.sml", "val one = 1\n"),
    ])
}

fn check(folder: &Folder, arguments: &[&str], expected: Expect) {
    let output = folder.run(&[&["plan"], arguments].concat());
    assert_eq!((output.status, &*output.stderr), (Some(0), ""));
    expected.assert_eq(&output.stdout.replace('\\', "/"));
}

#[test]
fn a_listed_source_has_its_project_and_the_other_candidates() {
    check(
        &workspace(),
        &["main.sml"],
        expect![[r#"
            main.sml is checked in app.mlb, because it is the best of the large project files that list the source, in the folders above it.
            It is read as MLton, because its project file is of that compiler's kind.

            Projects that list it (the best has the fewest problems, then is an .mlb, then is the largest):
              app.cm: 2 sources, 1 error, 0 warnings
              app.mlb (chosen): 3 sources, 0 errors, 0 warnings

            Settings, from smelt.toml:
              path variable LIB = lib
              feature record-puns

            Project files:
              app.mlb
              lib/lib.mlb

            Bundled libraries that it asks for:
              the Basis Library

            Sources, in order:
              1 lib/queue.sig
              2 lib/queue.sml
              3 main.sml (this file)

            Modules that no source declares (an `open` may supply them):
              structure Stack
        "#]],
    );
}

#[test]
fn an_unlisted_source_in_a_workspace_has_neighbours() {
    check(
        &workspace(),
        &["demo.sml", "--workspace", "."],
        expect![[r#"
        demo.sml is its own root, because no project lists it.

        Settings, from smelt.toml:
          path variable LIB = lib
          feature record-puns

        Project files:
          app.mlb
          lib/lib.mlb

        Bundled libraries that it asks for:
          the Basis Library

        Neighbours:
          structure Queue, from lib/queue.sml

        Sources, in order:
          1 lib/queue.sig (neighbour)
          2 lib/queue.sml (neighbour)
          3 main.sml (neighbour)
          4 demo.sml

        Modules that no source declares (an `open` may supply them):
          structure Nowhere
    "#]],
    );
}

#[test]
fn a_project_file_has_what_was_not_found() {
    check(
        &workspace(),
        &["app.cm"],
        expect![[r#"
        app.cm is its own root, because it describes a project.

        Projects that list it (the best has the fewest problems, then is an .mlb, then is the largest):
          app.cm (chosen): 2 sources, 1 error, 0 warnings

        Settings, from smelt.toml:
          path variable LIB = lib
          feature record-puns

        Project files:
          app.cm

        Sources, in order:
          1 lib/queue.sml
          2 main.sml

        Not found, and other problems:
          app.cm:4:3: error[missing-file]: cannot find `gone.sml`
    "#]],
    );
}

#[test]
fn a_folder_has_its_projects_in_order_of_preference() {
    check(
        &workspace(),
        &[],
        expect![[r#"
        Projects (a file is checked in the first that lists it):
          app.mlb: 3 sources, 0 errors, 0 warnings; 3 checked here
            because it is the main project, the best of those with at least half as many sources as the largest
          app.cm: 2 sources, 1 error, 0 warnings; 0 checked here
            because it is a project file that no other includes
          run.sml: 2 sources, 0 errors, 0 warnings; 2 checked here
            because it loads other files, and nothing lists or loads it

        Sources that none of them lists:
          demo.sml

        Settings, from smelt.toml:
          path variable LIB = lib
          feature record-puns

        Sources of app.mlb, in order:
          1 lib/queue.sig
          2 lib/queue.sml
          3 main.sml

        Not found, and other problems:
          app.cm:4:3: error[missing-file]: cannot find `gone.sml`
    "#]],
    );
}

#[test]
fn each_way_to_choose_a_project_has_its_reason() {
    let folder = workspace();
    let reason = |arguments: &[&str]| {
        let output = folder.run(&[&["plan"], arguments].concat()).stdout.replace('\\', "/");
        output.lines().next().unwrap().to_owned() + "\n"
    };
    let mut reasons = reason(&["lib/queue.sml"]);
    reasons += &reason(&["lib/queue.sml", "--workspace=."]);
    reasons += &reason(&["helper.sml", "--workspace=."]);
    folder.write("smelt.toml", "roots = [\"app.cm\"]\n");
    reasons += &reason(&["main.sml"]);
    expect![[r#"
        lib/queue.sml is checked in lib/lib.mlb, because it is the nearest of the best project files that list the source, and the main one includes it.
        lib/queue.sml is checked in app.mlb, because it is the main project, the best of those with at least half as many sources as the largest.
        helper.sml is checked in run.sml, because it loads other files, and nothing lists or loads it.
        main.sml is checked in app.cm, because the `roots` of the settings name it.
    "#]].assert_eq(&reasons);
}

#[test]
fn what_cannot_be_planned_is_status_two() {
    let folder = Folder::with([("a.sml", ""), ("empty/notes.txt", "")]);
    for (arguments, complaint) in [
        (&["plan", "absent.sml"][..], "cannot read absent.sml: there is no such file"),
        (&["plan", "empty"], "there are no Standard ML files in empty"),
        (&["plan", "a.sml", "--workspace=a.sml"], "a.sml is not a folder"),
        (&["plan", "empty", "--workspace=."], "--workspace is for a file, but empty is a folder"),
    ] {
        let output = folder.run(arguments);
        assert_eq!((output.status, output.stderr), (Some(2), format!("smelt: {complaint}\n")));
    }
}

#[cfg(unix)]
#[test]
fn a_name_cannot_forge_a_line() {
    let output = Folder::with([("a\nSettings:.sml", "")]).run(&["plan"]);
    assert!(output.stdout.contains("  a\u{fffd}Settings:.sml\n"), "{}", output.stdout);
}
