//! The scripts that load a file into a compiler. The editors' tests run some in real ones.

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
