//! Inputs on which a fuzz target once failed.

use crate::{entries, trial};
use libtest_mimic::Trial;
use smelt_tests::fuzzing;
use std::fs;

pub(crate) fn trials() -> Vec<Trial> {
    let mut trials = Vec::new();
    for (name, folder) in entries("tests/fuzz/findings") {
        let target = match name.as_str() {
            "sml" => fuzzing::sml,
            "mlb" => fuzzing::mlb,
            "cm" => fuzzing::cm,
            "kernel" => fuzzing::kernel,
            "checker" => fuzzing::checker,
            "edits" => fuzzing::edits,
            other => panic!("there is no target `{other}`"),
        };
        trials.extend(entries(folder).into_iter().map(|(finding, path)| {
            trial(&["findings", &name, &finding], move || target(&fs::read(path).unwrap()))
        }));
    }
    trials
}
