//! What smelt accepts and rejects, and what it says. Every case is data, and a test of its own:
//! `cargo test --workspace --test language -- --list` names them.

mod advice;
mod expectations;
mod findings;
mod fixes;
mod manual;
mod messages;
mod mistakes;
mod real_kinds;
mod rules;
mod style;

use libtest_mimic::{Arguments, Trial};
use std::{
    fs,
    path::{Path, PathBuf},
    process::ExitCode,
};

fn main() -> ExitCode {
    let suites = [
        advice::trials(),
        expectations::trials(),
        findings::trials(),
        fixes::trials(),
        manual::trials(),
        messages::trials(),
        mistakes::trials(),
        real_kinds::trials(),
        style::trials(),
    ];
    assert!(suites.iter().all(|suite| !suite.is_empty()), "a suite has lost its data");
    libtest_mimic::run(&Arguments::from_args(), suites.into_iter().flatten().collect()).exit_code()
}

/// A test that fails by panicking. Its name is `path` without blanks or punctuation.
fn trial(path: &[&str], test: impl FnOnce() + Send + 'static) -> Trial {
    let names = path.iter().map(|name| {
        let stem = name.strip_suffix(".sml").or(name.strip_suffix(".rs")).unwrap_or(name);
        let words = stem.split(|character: char| !character.is_alphanumeric());
        words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_")
    });
    Trial::test(names.collect::<Vec<_>>().join("::"), || {
        test();
        Ok(())
    })
}

/// The name and path of each entry in a folder of the repository, in order.
fn entries(folder: impl AsRef<Path>) -> Vec<(String, PathBuf)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(folder);
    let all = fs::read_dir(folder).unwrap().map(Result::unwrap);
    let mut all: Vec<_> =
        all.map(|entry| (entry.file_name().into_string().unwrap(), entry.path())).collect();
    all.sort();
    all
}

/// The name and text of each file in a folder of the repository, in order.
fn files(folder: &str) -> Vec<(String, String)> {
    let read = |(name, path)| (name, fs::read_to_string::<PathBuf>(path).unwrap());
    entries(folder).into_iter().map(read).collect()
}
