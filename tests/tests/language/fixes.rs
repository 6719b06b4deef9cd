//! The examples at the top of each file in `crates/diagnostics/src/fixes`.

use crate::{files, trial};
use libtest_mimic::Trial;
use smelt_tests::command::{apply, check, fixes, likely_fix};

pub(crate) fn trials() -> Vec<Trial> {
    let mut trials = Vec::new();
    for (name, source) in files("crates/diagnostics/src/fixes") {
        if matches!(name.as_str(), "mod.rs" | "subject.rs") {
            continue;
        }
        for (index, example) in examples(&source).into_iter().enumerate() {
            trials.push(trial(&["fixes", &name, &(index + 1).to_string()], move || run(&example)));
        }
    }
    trials
}

/// Those in the first comment of a Rust file.
pub(crate) fn examples(source: &str) -> Vec<String> {
    let header: String = source
        .lines()
        .map_while(|line| line.strip_prefix("//!"))
        .map(|line| format!("{}\n", line.strip_prefix(' ').unwrap_or(line)))
        .collect();
    let block = header.split("```text\n").nth(1).and_then(|rest| rest.split("```").next());
    block.unwrap_or_default().split("----\n").map(str::to_owned).collect()
}

fn run(example: &str) {
    let (arrow, (program, result)) = ["==> ", "~~> ", "=/> "]
        .into_iter()
        .find_map(|arrow| Some((arrow, example.split_once(arrow)?)))
        .expect("the file starts with an example that has an arrow");
    let diagnostics = check(program);
    let first = diagnostics.first().unwrap_or_else(|| panic!("nothing is wrong with\n{program}"));
    let results: Vec<_> = fixes(first).iter().map(|fix| apply(program, fix)).collect();
    let is_likely = likely_fix(first).is_some();
    let holds = match arrow {
        "==> " => is_likely && results[0] == result,
        _ => results.iter().any(|found| found == result) == (arrow == "~~> "),
    };
    assert!(holds, "{example}but gets {results:?}, likely: {is_likely}");
}
