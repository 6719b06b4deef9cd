//! What `smelt check` says when it has excused or guessed something.

use crate::workspaces::folder;
use smelt_tests::command::Output;

fn run(files: &str, options: &[&str]) -> Output {
    folder(files).run(&[&["check"], options].concat())
}

const UNSET: &str = "--- p.mlb\n$(MYLIB)/lib.mlb main.sml plain.sml\n--- plain.sml\nval m = 1
    --- main.sml\nval n = undefinedThing + Other.n val m = undefinedThing\n";

#[test]
fn a_file_that_is_checked_in_part_says_why_and_lists_the_names() {
    let found = folder(UNSET).check(".");
    let notes: Vec<_> = found.iter().filter(|it| it["code"] == "not-checked").collect();
    let [note] = notes[..] else { panic!("{found:?}") };
    let message = note["message"].as_str().unwrap();
    assert_eq!(note["file"], "main.sml");
    for part in ["`undefinedThing`", "`Other`", "`MYLIB` is not set"] {
        assert_eq!(message.matches(part).count(), 1, "{message}");
    }
    let output = run(UNSET, &[]);
    assert_eq!(output.status, Some(0));
    assert_eq!(output.stderr, "0 errors, 1 warning in 3 files; 1 file not fully checked\n");
}

#[test]
fn a_strict_check_fails_on_whatever_is_excused_guessed_or_unchecked() {
    let hushed = format!("{UNSET}--- smelt.toml\n[severity]\nnot-checked = \"off\"");
    for (files, code) in [
        (UNSET, "not-checked"),
        (&hushed, "not-checked"),
        ("--- a.sml\nopen HolKernel", "not-checked"),
        ("--- a.sml\nval name = \"x\" ^ CommandLine.name (); use name; val n = any", "not-checked"),
        ("--- a.sml\nval n = B.n\n--- b.sml\nstructure B = struct val n = 1 end", "guessed"),
        ("--- a.sml\nload \"Math\";", "guessed"),
        ("--- p.mlb\nsys.$(KIND).sml\n--- sys.unix.sml\n", "guessed"),
    ] {
        assert_eq!(run(files, &[]).status, Some(0), "{files}");
        let strict = run(files, &["--strict", "--format=short"]);
        assert_eq!(strict.status, Some(1), "{files}");
        assert!(strict.stdout.contains(&format!("error[{code}]")), "{}", strict.stdout);
    }
}

#[test]
fn a_strict_check_passes_what_is_stated() {
    for files in [
        "--- a.sml\nuse \"b.sml\"; val n = B.n\n--- b.sml\nstructure B = struct val n = 1 end",
        "--- a.sml\nload \"Math\";\n--- smelt.toml\ndialect = \"mosml\"",
        "--- p.cm\nGroup is $/basis.cm a.sml\n--- a.sml\nstructure A = List",
    ] {
        let output = run(files, &["--strict"]);
        assert_eq!((output.status, &*output.stdout), (Some(0), ""), "{files}");
    }
}

#[test]
fn a_type_that_an_earlier_file_lost_counts_as_unchecked() {
    let unseen = "--- p.mlb\nlocal gone.mlb in a.sml end b.sml\n--- a.sml\nval n = Gone.n\n--- b.sml\nval m = n n";
    assert!(
        run(unseen, &["b.sml", "--format=short"])
            .stdout
            .contains("the meaning of `n` is not known")
    );
    let faulty = "--- p.mlb\na.sml b.sml\n--- a.sml\nval n = Gone.n\n--- b.sml\nval m = n n";
    assert_eq!(run(faulty, &["b.sml"]).stdout, "");
    assert_eq!(run(faulty, &["b.sml", "--strict"]).status, Some(1));
}

#[test]
fn the_plan_gives_the_evidence_for_a_dialect() {
    let plan = folder("--- a.sml\nload \"Math\";").run(&["plan", "a.sml"]).stdout;
    assert!(plan.contains("It is read as Moscow ML, because `a.sml` uses `load`."), "{plan}");
}
