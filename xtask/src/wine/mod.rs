//! `cargo xtask wine`: the command and protocol tests, built for Windows and run under Wine.

mod prefix;

use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};
use std::thread;

use anyhow::{Context, Result, ensure};

use crate::checkout;
use crate::cross::Target;
use crate::root;
use prefix::Prefix;

const SUITES: [&str; 2] = ["command", "protocol"];
/// More failures than this in a suite are not put down to Wine.
const MOST_REPEATED: usize = 3;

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
        let attempt = |arguments: &[String]| {
            let mut tests = prefix.command(program(suite)?);
            tests.args(arguments).current_dir(root().join("tests")).env("SMELT_BINARY", &server);
            run_suite(&mut tests)
        };
        let (mut has_passed, failures) = attempt(&options.arguments)?;
        // Wine itself sometimes fails to start or end a process. A fault of smelt's shows again.
        if (1..=MOST_REPEATED).contains(&failures.len()) {
            println!("Running once more: {}", failures.join(", "));
            let only_those = vec!["--exact".into(), "--include-ignored".into()];
            (has_passed, _) = attempt(&[only_those, failures].concat())?;
        }
        if !has_passed {
            failed.push(suite);
        }
    }
    ensure!(failed.is_empty(), "tests failed under Wine: {}", failed.join(", "));
    Ok(())
}

/// Shows the suite's output, and says whether it passed and which tests it names as failed.
fn run_suite(tests: &mut Command) -> Result<(bool, Vec<String>)> {
    let mut process = tests.stdout(Stdio::piped()).spawn()?;
    let mut output = BufReader::new(process.stdout.take().context("the suite has no output")?);
    let (mut failures, mut has_finished) = (Vec::new(), false);
    for line in output.by_ref().lines() {
        let line = line?;
        println!("{line}");
        let name = line.strip_prefix("test ").and_then(|rest| rest.strip_suffix(" ... FAILED"));
        failures.extend(name.map(str::to_owned));
        // A process that a test has left behind may hold the pipe open.
        has_finished = line.starts_with("test result: ");
        if has_finished {
            break;
        }
    }
    // A suite that crashed has left tests unrun, which repeating the failures would hide.
    Ok((process.wait()?.success(), if has_finished { failures } else { Vec::new() }))
}
