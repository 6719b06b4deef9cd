//! The programs of `tests/programs`, and their diagnostics as a user reads them.

use expect_test::expect_file;
use smelt_tests::command::{Folder, apply, check};
use std::{fs, path::Path};

fn programs(verdict: &str) -> Vec<(String, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("programs").join(verdict);
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
    paths.sort();
    paths
        .iter()
        .map(|path| {
            (path.file_name().unwrap().display().to_string(), fs::read_to_string(path).unwrap())
        })
        .collect()
}

#[test]
fn accepted_programs_have_no_diagnostics() {
    let programs = programs("accept");
    let folder = Folder::with(programs.clone());
    for (name, _) in programs {
        assert_eq!(folder.run(&["check", &name]).stdout, "", "{name}");
    }
}

#[test]
fn messages_read_well() {
    for (verdict, status) in [("reject", 1), ("warn", 0)] {
        let programs = programs(verdict);
        let folder = Folder::with(programs.clone());
        let outputs = programs.iter().map(|(name, _)| {
            let output = folder.run(&["check", name]);
            assert!(output.status == Some(status) && !output.stdout.is_empty(), "{name}");
            output.stdout
        });
        expect_file![format!("../../programs/{verdict}.txt")]
            .assert_eq(&outputs.collect::<String>());
    }
}

#[test]
fn a_beginners_mistake_gives_one_diagnostic_and_a_fix_that_works() {
    // Only the programmer knows the size of the tuple, and what the fold starts from.
    let unfixable = ["beginner-flex-record.sml", "beginner-missing-argument.sml"];
    for (name, text) in [programs("reject"), programs("warn")]
        .concat()
        .iter()
        .filter(|it| it.0.starts_with("beginner-"))
    {
        let [diagnostic] = &check(text)[..] else { panic!("{name} should have one diagnostic") };
        let fixes = diagnostic["fixes"].as_array().unwrap();
        assert_eq!(fixes.is_empty(), unfixable.contains(&name.as_str()), "{name}");
        for fix in fixes {
            assert!(
                check(&apply(text, fix)).iter().all(|it| it["severity"] != "error"),
                "{name}: {fix}"
            );
        }
    }
}
