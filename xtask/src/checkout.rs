//! Running build tools in the checkout.

use std::collections::HashMap;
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

pub(crate) fn cargo(arguments: &[&str]) -> Result<Command> {
    let mut command = tool("cargo")?;
    command.args(arguments);
    Ok(command)
}

/// npm with these arguments, to be run in a folder of the checkout.
pub(crate) fn npm(folder: &str, arguments: &[&str]) -> Result<Command> {
    let mut command = tool("npm")?;
    command.current_dir(root().join(folder)).args(arguments);
    Ok(command)
}

pub(crate) fn npm_install(folder: &str) -> Result<()> {
    run(&mut npm(folder, &["install", "--no-save", "--no-audit", "--no-fund"])?)
}

/// Runs a `cargo build`, and says where each program or WebAssembly module is, by its name.
pub(crate) fn build(cargo: &mut Command) -> Result<HashMap<String, PathBuf>> {
    let messages = output(cargo.args(["--locked", "--message-format=json-render-diagnostics"]))?;
    let program = |line| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        let mut files = message["filenames"].as_array()?.iter().filter_map(|name| name.as_str());
        let module = files.find(|name| name.ends_with(".wasm"));
        let path = message["executable"].as_str().or(module)?;
        Some((message["target"]["name"].as_str()?.into(), path.into()))
    };
    Ok(messages.lines().filter_map(program).collect())
}

/// Runs a `cargo build` of the `smelt` binary, and says where it is.
pub(crate) fn build_server(cargo: &mut Command) -> Result<PathBuf> {
    build(cargo.arg("--package=smelt"))?.remove("smelt").context("Cargo built no program")
}
