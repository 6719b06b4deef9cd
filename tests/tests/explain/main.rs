//! The step-by-step views, elaboration and the kernel.

mod elaboration;
mod evaluation;
mod formats;
mod generator;
mod papers;
mod properties;
mod rewriting;
mod selection;
mod why;

use serde_json::Value;
use std::{
    io::Write,
    process::{Command, Stdio},
};

struct Output {
    status: i32,
    out: String,
    err: String,
}

impl Output {
    /// All that a user sees.
    fn transcript(&self) -> String {
        format!("{}{}exit {}\n", self.out, self.err, self.status)
    }

    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}", self.transcript()))
    }
}

fn smelt(arguments: &[&str], input: &str) -> Output {
    let mut command = Command::new(smelt_tests::binary());
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A command that fails early closes its input, which its output then shows.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Output { status: output.status.code().unwrap(), out, err }
}

fn explain(view: &str, format: &str, code: &str) -> Output {
    smelt(&["explain", "--view", view, "--format", format, "-e", code], "")
}
