//! The project's automation.

mod checkout;
mod dist;
mod install;
mod oracle;
mod package;

use clap::Parser;
use std::path::Path;

#[derive(Parser)]
#[command(name = "cargo xtask", about = "The project's automation")]
enum Task {
    /// Install smelt, and its client for each editor on PATH
    Install,
    /// Build an archive and a VS Code extension that carry the server
    Dist(dist::Options),
    /// Compare smelt with Poly/ML and SML/NJ
    Oracle(oracle::Options),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Install => install::run(),
        Task::Dist(options) => dist::run(options),
        Task::Oracle(options) => oracle::run(&options),
    }
}

/// The root of the repository.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies inside the repository")
}
