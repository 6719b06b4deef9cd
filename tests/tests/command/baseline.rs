//! `--write-baseline` and `--baseline`

use crate::gate::transcript;
use expect_test::expect;
use smelt_tests::command::Folder;
use std::fs;

const FIRST: &str = "first (x :: _) = x";
const GET: &str = "get option = case option of SOME x => x";

fn structure(functions: &[&str]) -> String {
    format!("structure S = struct\n  fun {}\nend\n", functions.join("\n  and "))
}

fn with_baseline(text: &str) -> Folder {
    let folder = Folder::with([("src/a.sml", text)]);
    assert_eq!(folder.run(&["check", "--write-baseline", "known"]).status, Some(0));
    folder
}

fn gate(folder: &Folder, text: &str) -> String {
    folder.write("src/a.sml", text);
    transcript(folder.run(&["check", "--deny-warnings", "--baseline=known", "--format=short"]))
}

#[test]
fn the_file_does_not_change_when_code_moves() {
    let folder = with_baseline(&structure(&[GET, FIRST]));
    let written = fs::read_to_string(folder.path().join("known")).unwrap();
    expect![[r#"
        {"format":"smelt-baseline","version":1}
        {"file":"src/a.sml","in":"S.first","code":"inexhaustive-match","text":"first","message":"`first` has no clause for `[]`, and would raise `Match`"}
        {"file":"src/a.sml","in":"S.get","code":"inexhaustive-match","text":"case option","message":"this `case` has no rule for `NONE`, and would raise `Match`"}
    "#]].assert_eq(&written);
    let spread = "get option =\n (* why *) case  option\n of SOME x => x + 1";
    let moved = format!("val unrelated = 1\n{}", structure(&[FIRST, "other () = ()", spread]));
    assert_eq!(gate(&folder, &moved.replace('\n', "\r\n")), "0\n");
    let passing = folder.run(&["check", "--baseline", "known", "src/a.sml"]);
    assert_eq!(transcript(passing), "0\n0 errors, 0 warnings in 1 file; 2 in the baseline\n");
    folder.run(&["check", "--write-baseline", "known"]);
    assert_eq!(fs::read_to_string(folder.path().join("known")).unwrap(), written);
}

#[test]
fn it_holds_in_another_checkout_and_from_another_folder() {
    let old = with_baseline(&structure(&[FIRST]));
    let written = fs::read_to_string(old.path().join("known")).unwrap().replace('\n', "\r\n");
    let new = Folder::with([("copy/known", written), ("copy/src/a.sml", structure(&[FIRST]))]);
    assert_eq!(
        transcript(new.run(&["check", "-q", "--deny-warnings", "--baseline=copy/known"])),
        "0\n"
    );
}

#[test]
fn an_entry_hides_no_other_diagnostic() {
    let folder = with_baseline(&structure(&[GET]));
    let twice = "get option = (case option of SOME x => x; case option of SOME x => x)";
    let others: [&[&str]; 4] = [
        &[GET, FIRST],
        &[&GET.replace("get", "another")],
        &[&GET.replace("SOME x => x", "NONE => 0")],
        &[twice],
    ];
    for functions in others {
        let printed = gate(&folder, &structure(functions));
        assert!(printed.starts_with("1\n") && printed.lines().count() == 2, "{printed}");
    }
    folder.write("src/a.sml", "");
    let mended = folder.run(&["check", "--baseline", "known"]).stderr;
    assert!(mended.ends_with("0 in the baseline, which lists 1 more than there are\n"), "{mended}");
}

#[test]
fn a_bad_baseline_is_status_two_and_no_other_file_is_overwritten() {
    let header = "{\"format\":\"smelt-baseline\",\"version\":1}\n";
    let folder = Folder::with([
        ("a.sml", "val n = 1".to_owned()),
        ("newer", header.replace('1', "2")),
        ("cut", format!("{header}\n{{\"file\":\"a.sml\"}}")),
        ("merged", format!("{header}<<<<<<< HEAD\n")),
    ]);
    let attempts = [
        "--baseline=absent",
        "--baseline=a.sml",
        "--baseline=newer",
        "--baseline=cut",
        "--baseline=merged",
        "--write-baseline=a.sml",
        "--write-baseline=absent/known",
    ];
    let printed =
        attempts.map(|flag| transcript(folder.run(&["check", flag])).replacen('\n', " ", 1));
    expect![[r#"
        2 smelt: cannot read the baseline absent: there is no such file
        2 smelt: cannot read the baseline a.sml: it does not start as a baseline does; --write-baseline makes one
        2 smelt: cannot read the baseline newer: it has format version 2, and this smelt reads version 1
        2 smelt: cannot read the baseline cut: line 3 is not an entry: missing field `in`
        2 smelt: cannot read the baseline merged: line 2 starts a merge conflict
        2 smelt: cannot write the baseline a.sml: the file exists, and is not a baseline
        2 smelt: cannot write the baseline absent/known: there is no such folder
    "#]].assert_eq(&printed.concat());
    assert_eq!(fs::read_to_string(folder.path().join("a.sml")).unwrap(), "val n = 1");
    assert_eq!(folder.run(&["check", "--write-baseline=merged"]).status, Some(0));
}
