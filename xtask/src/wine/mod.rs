//! `cargo xtask wine`: the command and protocol tests, built for Windows and run under Wine.

mod prefix;

use std::thread;

use anyhow::{Context, Result, ensure};

use crate::checkout;
use crate::cross::Target;
use crate::root;
use prefix::Prefix;

const SUITES: [&str; 2] = ["command", "protocol"];

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Passed to each suite, such as part of the name of a test
    #[arg(allow_hyphen_values = true)]
    arguments: Vec<String>,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let mut cargo = Target::MINGW.cargo_build()?;
    cargo.args(["--package=smelt", "--package=smelt-tests", "--bins"]);
    cargo.args(SUITES.map(|suite| format!("--test={suite}")));
    let starting = thread::spawn(Prefix::start);
    let programs = checkout::build(&mut cargo);
    let prefix = starting.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
    let programs = programs?;
    let program = |name: &str| programs.get(name).with_context(|| format!("Cargo built no {name}"));

    // Wine shows the whole disk as drive Z.
    let server = format!("Z:{}", program("smelt")?.display());
    let mut failed = Vec::new();
    for suite in SUITES {
        let mut tests = prefix.command(program(suite)?);
        tests.args(&options.arguments).current_dir(root().join("tests"));
        if !tests.env("SMELT_BINARY", &server).status()?.success() {
            failed.push(suite);
        }
    }
    ensure!(failed.is_empty(), "tests failed under Wine: {}", failed.join(", "));
    Ok(())
}
