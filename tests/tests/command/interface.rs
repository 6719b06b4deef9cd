use expect_test::expect;
use serde_json::json;
use smelt_tests::command::Folder;
use std::process::{Command, Stdio};

const WRONG: &str = "(* é *) val n : int = \"one\"\n";

#[test]
fn json_counts_characters_from_one_and_bytes_from_zero() {
    let [diagnostic] = &Folder::with([("a.sml", WRONG)]).check("a.sml")[..] else {
        panic!("one error")
    };
    assert_eq!(
        (&diagnostic["file"], &diagnostic["severity"], &diagnostic["code"]),
        (&json!("a.sml"), &json!("error"), &json!("type-mismatch"))
    );
    assert_eq!(diagnostic["start"], json!({ "line": 1, "column": 23, "offset": 23 }));
    assert_eq!(diagnostic["end"], json!({ "line": 1, "column": 28, "offset": 28 }));
    assert_eq!(diagnostic["related"][0]["file"], "a.sml");
    assert_eq!(diagnostic["alternatives"][0]["start"]["column"], 17);
    assert_eq!(diagnostic["fixes"][0]["edits"][0]["text"], "string");
}

#[test]
fn standard_input_in_the_short_format() {
    let output =
        Folder::with([("a.sml", "")]).pipe(&["check", "--format=short", "-"], b"val n = missing\n");
    assert_eq!(
        (output.status, &*output.stdout),
        (Some(1), "<stdin>:1:9: error[unbound-name]: `missing` is not defined here\n")
    );
}

#[test]
fn what_cannot_be_checked_is_status_two_and_the_rest_is_still_checked() {
    let folder = Folder::with([("a.sml", WRONG), ("empty/notes.txt", ""), ("a.mlb", "")]);
    let output = folder.run(&["check", "--format=short", "absent.sml", "a.sml"]);
    assert_eq!(
        (output.status, &*output.stderr),
        (Some(2), "smelt: cannot read absent.sml: there is no such file\n")
    );
    assert!(output.stdout.starts_with("a.sml:1:23: error"));
    for arguments in [
        &["check", "empty"][..],
        &["types", "a.mlb"],
        &["types", "empty"],
        &["check", "--format=yaml"],
        &[],
    ] {
        assert_eq!(folder.run(arguments).status, Some(2), "{arguments:?}");
    }
}

#[test]
fn lone_files_do_not_see_each_other_but_listed_ones_do() {
    let folder = Folder::with([("a.sml", "val shared = 1\n"), ("b.sml", "val n = shared\n")]);
    assert_eq!(folder.run(&["check", "a.sml", "b.sml"]).status, Some(1));
    folder.write("all.mlb", "a.sml b.sml\n");
    for path in ["b.sml", "all.mlb", "."] {
        assert_eq!(folder.run(&["check", path]).status, Some(0), "{path}");
    }
}

#[test]
fn a_listed_file_is_reported_alone_and_a_used_one_with_its_user() {
    let folder = Folder::with([
        ("a.sml", WRONG),
        ("b.sml", ""),
        ("all.mlb", "a.sml b.sml"),
        ("run.sml", "use \"a.sml\";"),
    ]);
    let counts = ["b.sml", "all.mlb", "run.sml"].map(|path| folder.check(path).len());
    assert_eq!(counts, [0, 1, 1]);
}

#[test]
fn ml_basis_scoping_decides_what_a_file_sees() {
    let library = "local own.sml in structure List structure Renamed = Own end $(SML_LIB)/basis/pervasive.mlb";
    let own = "structure List = struct val own = 1 end structure Own = List infix 5 hidden";
    let user = "val n = List.own + Renamed.own + length [] fun hidden x = x val m = Own.own";
    let folder = Folder::with([
        ("library.mlb", library),
        ("own.sml", own),
        ("user.sml", user),
        ("all.mlb", "library.mlb user.sml signature NONE"),
    ]);
    expect![[r#"
        all.mlb:1:32: error[unbound-name]: no signature named `NONE` is declared here
        user.sml:1:69: error[unbound-name]: no structure named `Own` is defined here
    "#]]
    .assert_eq(&folder.run(&["check", "--format=short", "all.mlb"]).stdout);
}

#[test]
fn an_unknown_library_causes_no_flood() {
    let user =
        "structure U = struct open Shapes fun area (Circle r) = pi * r val c = Colour.red end";
    let folder = Folder::with([("all.cm", "Group is $/shapes.cm user.sml"), ("user.sml", user)]);
    assert_eq!(
        folder.check("all.cm").iter().map(|diagnostic| &diagnostic["code"]).collect::<Vec<_>>(),
        ["unknown-library", "not-checked"]
    );
}

#[test]
fn every_bundled_library_is_known_to_project_files() {
    let user = "structure U = struct val n : int = JSON.NULL end";
    let folder = Folder::with([
        (
            "all.cm",
            "Group is $/pp-lib.cm $/regexp-lib.cm $/json-lib.cm $/hash-cons-lib.cm user.sml",
        ),
        ("user.sml", user),
    ]);
    assert_eq!(
        folder.check("all.cm").iter().map(|diagnostic| &diagnostic["code"]).collect::<Vec<_>>(),
        ["type-mismatch"]
    );
}

#[test]
fn a_missing_project_file_is_reported_once() {
    let folder = Folder::with([("all.cm", "Group is absent.cm")]);
    assert_eq!(
        folder.check(".").iter().map(|diagnostic| &diagnostic["code"]).collect::<Vec<_>>(),
        ["missing-file"]
    );
}

#[test]
fn settings_change_severities() {
    let settings = "[severity]   # by diagnostic code: error, warning, information, hint or off\ninexhaustive-match = \"error\"\nredundant-match = \"off\"\n";
    let folder = Folder::with([("a.sml", "fun f 1 = 1 | f 1 = 2"), ("smelt.toml", settings)]);
    assert_eq!(
        folder.check("a.sml").iter().map(|diagnostic| &diagnostic["severity"]).collect::<Vec<_>>(),
        ["error"]
    );
}

#[test]
fn the_tour_prints_as_the_readme_shows() {
    let folder = Folder::with([("tour.sml", include_str!("../../../examples/tour.sml"))]);
    assert!(folder.check("tour.sml").is_empty());
    let printed = folder.run(&["types", "tour.sml"]).stdout;
    let ty = printed.lines().find_map(|line| line.strip_prefix("val map2 : ")).unwrap();
    assert!(include_str!("../../../README.md").contains(&format!("`{ty}`")), "{ty}");
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let folder = Folder::with([("a.sml", "val n : int = \"\x1b[2J\"")]);
    for format in ["--format=human", "--format=short", "--format=json"] {
        let output = folder.run(&["check", format, "a.sml"]);
        assert!(output.status == Some(1) && !output.stdout.contains('\x1b'), "{format}");
    }
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_status() {
    let folder = Folder::with([("a.sml", "val n = missing\n".repeat(2000))]);
    let mut command = Command::new(smelt_tests::binary());
    command.args(["check", "--format=short", "a.sml"]).current_dir(folder.path());
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(1), &b""[..]));
}

#[test]
fn version_help_and_completions() {
    let folder = Folder::with([("a.sml", "")]);
    assert_eq!(folder.run(&["--version"]).stdout, format!("smelt {}\n", env!("CARGO_PKG_VERSION")));
    for arguments in [&["--help"][..], &["completions", "bash"], &["completions", "fish"]] {
        assert!(folder.run(arguments).stdout.contains("elaborate"), "{arguments:?}");
    }
}
