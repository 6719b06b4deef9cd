//! Helpers for the tests that drive the built binary or a whole workspace.

pub mod cases;
pub mod client;
pub mod command;
pub mod edits;
pub mod fuzzing;
pub mod sweep;

use std::{
    path::{Path, PathBuf},
    process::{Command, Stdio},
    sync::LazyLock,
};

/// `large` if `SMELT_THOROUGH` is set or the build is a release, and otherwise `small`.
pub fn amount<T>(small: T, large: T) -> T {
    let is_thorough = std::env::var_os("SMELT_THOROUGH").is_some() || !cfg!(debug_assertions);
    if is_thorough { large } else { small }
}

/// The `smelt` program, built first in the profile of the tests. Cargo does that by itself only for
/// tests in the program's own package. `SMELT_BINARY` names one to test instead.
pub fn binary() -> &'static Path {
    static BINARY: LazyLock<PathBuf> = LazyLock::new(|| {
        if let Some(given) = std::env::var_os("SMELT_BINARY") {
            return given.into();
        }
        let profile = if cfg!(debug_assertions) { "--profile=test" } else { "--profile=release" };
        let mut cargo = Command::new(env!("CARGO"));
        // Asking for less would change the features of dependencies, and build them all again.
        cargo.args([
            "build",
            "--quiet",
            "--workspace",
            "--bins",
            "--tests",
            "--message-format=json",
            profile,
        ]);
        let output = cargo.stderr(Stdio::inherit()).output().expect("Cargo starts");
        assert!(output.status.success(), "smelt does not build");
        let messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter();
        let programs = messages.filter_map(|message: Result<serde_json::Value, _>| {
            let is_program = |it: &serde_json::Value| {
                it["target"]["name"] == "smelt" && it["profile"]["test"] == false
            };
            message.ok().filter(is_program)?["executable"].as_str().map(PathBuf::from)
        });
        programs.last().expect("Cargo builds a program")
    });
    &BINARY
}
