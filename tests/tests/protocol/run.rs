//! The scripts that load a file into a compiler. The editors' tests run some in real ones.

mod values;

use serde_json::json;
use smelt_tests::client::Client;

/// The folder and the script for the first file, with the workspace's path as `~`.
fn check(files: &[(&str, &str)], compiler: &str, expected: &str) {
    let mut client = Client::start(files);
    let mut argument = client.document(files[0].0);
    argument["compiler"] = compiler.into();
    let command = json!({ "command": "smelt.runScript", "arguments": [argument] });
    let run = client.request("workspace/executeCommand", command);
    let [folder, script] = ["folder", "script"].map(|key| run[key].as_str().unwrap());
    let shown = format!("in {folder}: {}", script.trim().replace('\n', " ").replace(r"\\", r"\"));
    let home = smelt_ide::normalize(&client.path(""));
    assert_eq!(shown.replace(home.to_str().unwrap(), "~").replace('\\', "/"), expected);
}

#[test]
fn a_script_starts_where_its_paths_do() {
    let (main, library) = (("hw/main.sml", "use \"lib/a.sml\";"), "val a = 1");
    check(&[main, ("lib/a.sml", library)], "sml", r#"in ~: use "~/hw/main.sml";"#);
    check(&[main, ("hw/lib/a.sml", library)], "sml", r#"in ~/hw: use "~/hw/main.sml";"#);
}

#[test]
fn a_loaded_file_runs_through_its_loader_only_if_something_comes_before_it() {
    let all = ("all.sml", "use \"a.sml\"; use \"b.sml\";");
    let (first, second) = (("a.sml", "val a = 1"), ("b.sml", "val b = a"));
    check(&[first, second, all], "sml", r#"in ~: use "~/a.sml";"#);
    check(&[second, first, all], "sml", r#"in ~: use "~/all.sml";"#);
}

#[test]
fn a_member_of_a_project_runs_after_what_it_needs() {
    let (user, used) =
        (("src/b.sml", "structure B = A"), ("src/z.sml", "structure A = struct end"));
    let group = ("p.cm", "Group is src/b.sml src/z.sml");
    check(&[user, used, group], "/usr/bin/sml", r#"in ~: CM.make "p.cm";"#);
    check(&[user, used, group], "poly", r#"in ~: use "~/src/z.sml"; use "~/src/b.sml";"#);
    check(
        &[
            user,
            ("c.sml", "structure C = struct end"),
            ("late.sml", ""),
            ("p.mlb", "c.sml structure A = C src/b.sml late.sml"),
        ],
        "sml",
        r#"in ~: use "~/c.sml"; structure A = C; use "~/src/b.sml";"#,
    );
}

#[test]
fn a_project_for_both_compilers_is_made_by_cm_if_it_needs_mlton() {
    let (source, group) = (("a.sml", "structure A = struct end"), ("p.cm", "Group is a.sml"));
    let for_mlton = ("p.mlb", "$(SML_LIB)/basis/mlton.mlb a.sml");
    check(&[source, group, for_mlton], "sml", r#"in ~: CM.make "p.cm";"#);
    check(&[source, group, ("p.mlb", "a.sml")], "sml", r#"in ~: use "~/a.sml";"#);
}

#[test]
fn the_libraries_of_the_settings_come_first() {
    let files = [
        ("a.sml", "val a = inner"),
        ("smelt.toml", "libraries = ['course.sml']"),
        ("course.sml", "use \"inner.sml\";"),
        ("inner.sml", "val inner = 1"),
    ];
    check(&files, "sml", r#"in ~: use "~/course.sml"; use "~/a.sml";"#);
}

#[test]
fn a_compiler_is_told_what_a_project_takes_for_granted() {
    let (source, library) = (("a.sml", "structure A = struct end"), "structure L = struct end");
    check(
        &[source, ("p.mlb", "$(SML_LIB)/smlnj-lib/RegExp/regexp-lib.mlb a.sml")],
        "sml",
        r#"in ~: CM.autoload "$/regexp-lib.cm"; use "~/a.sml";"#,
    );
    check(
        &[
            source,
            ("p.cm", "Group is $lib/l.cm a.sml"),
            ("smelt.toml", "[path-variables]\nlib = 'vendor'"),
            ("vendor/l.cm", "Group is l.sml"),
            ("vendor/l.sml", library),
        ],
        "sml",
        r#"in ~: val () = #set (CM.Anchor.anchor "lib") (SOME (OS.FileSys.fullPath "~/vendor")); CM.make "p.cm";"#,
    );
    let files = [source, ("l.sml", library), ("p.cm", "Library structure L is l.sml a.sml")];
    check(&[files[1], files[0], files[2]], "sml", r#"in ~: CM.make "p.cm";"#);
    check(&files, "sml", r#"in ~: use "~/l.sml"; use "~/a.sml";"#);
    check(
        &[source, ("a.lex", "%%\n%%\na => (1);"), ("p.mlb", "a.lex.sml a.sml")],
        "poly",
        r#"in ~: val () = print "a.lex.sml does not exist yet. Make it with: ml-lex ~/a.lex/010";"#,
    );
}

#[test]
fn an_accent_in_a_folder_stays_out_of_the_script() {
    let files =
        [("é/src/b.sml", "val b = a"), ("é/a.sml", "val a = 1"), ("é/src/p.mlb", "../a.sml b.sml")];
    check(&files, "poly", r#"in ~/é/src: use "../a.sml"; use "b.sml";"#);
}

#[test]
fn a_selection_comes_with_what_is_above_it_and_not_yet_loaded() {
    let mut client = Client::start(&[]);
    client.open("a.sml", "val a = 1\nval b = 2\nstructure S = struct val c = 3\nval d = a + c end");
    let mut run = |ends, loaded: &serde_json::Value| {
        let mut argument = client.document("a.sml");
        (argument["selection"], argument["loaded"]) =
            (smelt_tests::client::range(ends), loaded.clone());
        let command = json!({ "command": "smelt.runScript", "arguments": [argument] });
        let run = client.request("workspace/executeCommand", command);
        let (_, text) = run["script"].as_str().unwrap().split_once("a.sml\"*)").unwrap();
        (text.lines().map(str::trim).collect::<Vec<_>>().join("|"), run["loaded"].clone())
    };
    let (text, loaded) = run([1, 0, 1, 9], &json!(null));
    assert_eq!(text, "val a = 1;|val b = 2");
    assert_eq!(run([3, 8, 3, 13], &loaded).0, "||val c = 3;|a + c");
}
