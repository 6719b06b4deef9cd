//! The project's automation.

mod oracle;

use clap::Parser;
use std::path::Path;

#[derive(Parser)]
#[command(name = "cargo xtask", about = "The project's automation")]
enum Task {
    /// Compare smelt with Poly/ML and SML/NJ
    Oracle(oracle::Options),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Oracle(options) => oracle::run(&options),
    }
}

/// The root of the repository.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies inside the repository")
}
