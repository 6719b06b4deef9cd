//! Running build tools in the checkout.

use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::root;

/// The program with this name on `PATH`, to be run at the root.
pub(crate) fn tool(name: &str) -> Result<Command> {
    let mut command = Command::new(find(name).with_context(|| format!("`{name}` is not on PATH"))?);
    command.current_dir(root());
    Ok(command)
}

pub(crate) fn find(name: &str) -> Option<PathBuf> {
    which::which(name).ok()
}

pub(crate) fn run(command: &mut Command) -> Result<()> {
    output(command.stdout(Stdio::inherit())).map(drop)
}

pub(crate) fn output(command: &mut Command) -> Result<String> {
    let result = command.stderr(Stdio::inherit()).output();
    let result = result.with_context(|| format!("cannot start {command:?}"))?;
    ensure!(result.status.success(), "{command:?} failed with {}", result.status);
    Ok(String::from_utf8(result.stdout)?)
}

/// Builds the `smelt` binary with these arguments to Cargo, and says where it is.
pub(crate) fn build(arguments: &[&str]) -> Result<PathBuf> {
    let mut cargo = tool("cargo")?;
    cargo.args([
        "build",
        "--locked",
        "--package=smelt",
        "--message-format=json-render-diagnostics",
    ]);
    let messages = output(cargo.args(arguments))?;
    let executable = |line| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        message["executable"].as_str().map(PathBuf::from)
    };
    messages.lines().rev().find_map(executable).context("Cargo built no program")
}
