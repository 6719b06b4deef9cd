//! `cargo xtask install`: the binary, and the client for each editor on `PATH`.

use std::path::PathBuf;

use anyhow::{Result, ensure};

use crate::checkout::{self, tool};
use crate::notices::Notices;
use crate::package::{self, Extension};
use crate::platform::Platform;

/// The extension asks for the same build as the installation, so there is only one.
const PROFILE: &str = "--profile=dist";

const VSCODE_PROGRAMS: [&str; 5] = ["code", "code-insiders", "codium", "code-oss", "code-server"];

/// One editor's failure does not keep the client from the others.
pub(crate) fn run() -> Result<()> {
    let install = ["install", "--locked", "--force", PROFILE, "--path=crates/smelt"];
    checkout::run(&mut checkout::cargo(&install)?)?;

    let mut outcomes = Vec::new();
    let editors: Vec<_> =
        VSCODE_PROGRAMS.into_iter().filter(|name| checkout::find(name).is_some()).collect();
    if !editors.is_empty() {
        outcomes.push(("VS Code", vscode(&editors)));
    }
    if checkout::find("nvim").is_some() {
        outcomes.push(("Neovim", neovim()));
    }
    if outcomes.is_empty() {
        println!("Neither VS Code nor Neovim is on PATH; docs/editors.md covers other editors.");
    }
    for (editor, outcome) in &outcomes {
        match outcome {
            Ok(()) => println!("Installed the client for {editor}."),
            Err(error) => eprintln!("Cannot install the client for {editor}: {error:#}"),
        }
    }
    ensure!(outcomes.iter().all(|(_, outcome)| outcome.is_ok()), "some clients were not installed");
    Ok(())
}

fn vscode(editors: &[&str]) -> Result<()> {
    let server = checkout::build_server(&mut checkout::cargo(&["build", PROFILE])?)?;
    let mut notices = Notices::default();
    notices.add_program("host-tuple")?;
    // A program that was built here runs here, so there is no module to fall back on.
    let program = Some((&*server, Platform::HOST));
    let extension = Extension { name: "smelt", program, module: None, notices, pictures: None };
    let extension = package::vscode(extension)?;
    for editor in editors {
        checkout::run(tool(editor)?.arg("--install-extension").arg(&extension).arg("--force"))?;
    }
    Ok(())
}

fn neovim() -> Result<()> {
    let supported = ask_neovim("vim.fn.has('nvim-0.11')")? == "1";
    ensure!(supported, "the plugin needs Neovim 0.11 or later");
    let data = PathBuf::from(ask_neovim("vim.fn.stdpath('data')")?);
    ensure!(data.is_absolute(), "Neovim did not name its data folder");
    let plugin = data.join("site/pack/smelt/start/smelt");
    // Neovim would go on loading a file that a later version has dropped.
    package::remove(&plugin)?;
    package::neovim(&plugin)?;
    let index_help = ["--clean", "--headless", "+helptags doc", "+quit"];
    checkout::run(tool("nvim")?.current_dir(&plugin).args(index_help))
}

fn ask_neovim(expression: &str) -> Result<String> {
    let print = format!("+lua io.write({expression})");
    checkout::output(tool("nvim")?.args(["--clean", "--headless", &print, "+quit"]))
}
