//! The programs of `tests/programs`, and their diagnostics as a user reads them.

use crate::{files, trial};
use expect_test::{ExpectFile, expect_file};
use libtest_mimic::Trial;
use smelt_tests::command::{Folder, apply, check, fixes};
use std::sync::Arc;

/// Only the programmer knows the size of the tuple, and what the fold starts from.
const UNFIXABLE: [&str; 2] = ["beginner-flex-record.sml", "beginner-missing-argument.sml"];

pub(crate) fn trials() -> Vec<Trial> {
    let mut trials = Vec::new();
    for (verdict, status) in [("accept", 0), ("warn", 0), ("reject", 1)] {
        let programs = Arc::new(files(&format!("tests/programs/{verdict}")));
        for (index, (name, _)) in programs.iter().enumerate() {
            let programs = programs.clone();
            trials.push(trial(&[verdict, name], move || {
                let (name, text) = &programs[index];
                let output = Folder::with(programs.to_vec()).run(&["check", name]);
                assert_eq!(output.status, Some(status), "{}", output.stdout);
                assert_eq!(output.stdout.is_empty(), verdict == "accept", "{}", output.stdout);
                if name.starts_with("beginner-") {
                    has_one_diagnostic_whose_fixes_work(name, text);
                }
            }));
        }
        if verdict != "accept" {
            let snapshot = expect_file![format!("../../programs/{verdict}.txt")];
            trials.push(trial(&[verdict, "snapshot"], move || read_as(&programs, &snapshot)));
        }
    }
    trials
}

fn read_as(programs: &[(String, String)], snapshot: &ExpectFile) {
    let folder = Folder::with(programs.to_vec());
    let outputs = programs.iter().map(|(name, _)| folder.run(&["check", name]).stdout);
    snapshot.assert_eq(&outputs.collect::<String>());
}

fn has_one_diagnostic_whose_fixes_work(name: &str, text: &str) {
    let [diagnostic] = &check(text)[..] else { panic!("there should be one diagnostic") };
    assert_eq!(fixes(diagnostic).is_empty(), UNFIXABLE.contains(&name));
    for fix in fixes(diagnostic) {
        assert!(check(&apply(text, fix)).iter().all(|left| left["severity"] != "error"), "{fix}");
    }
}
