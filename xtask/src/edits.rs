//! Edits a project at random, and compares each result with a fresh analysis.

use anyhow::{Result, bail};
use smelt_tests::edits::Session;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A project or source file; nothing on disk is changed
    path: PathBuf,
    #[arg(long, default_value_t = 500)]
    steps: usize,
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let (mut session, mut random) =
        (Session::new(&arguments.path), fastrand::Rng::with_seed(arguments.seed));
    for step in 0..arguments.steps {
        session.edit(&mut |limit| random.usize(..limit));
        if let Some(difference) = session.difference() {
            bail!("step {step}\n{difference}");
        }
    }
    println!("{} steps agree with a fresh analysis", arguments.steps);
    Ok(())
}
