//! Compares smelt with real compilers.

mod compiler;
mod library;
mod programs;
mod random;

use anyhow::{Result, ensure};
use clap::ValueEnum;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Run one part only
    part: Option<Part>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    /// The bundled signatures against the compilers' libraries
    Library,
    /// Verdicts and types against Poly/ML
    Programs,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let mut disagreements = 0;
    for &part in Part::value_variants() {
        if options.part.is_none_or(|chosen| chosen == part) {
            disagreements += match part {
                Part::Library => library::run()?,
                Part::Programs => programs::run()?,
            };
        }
    }
    ensure!(disagreements == 0, "{disagreements} unexplained disagreements");
    Ok(())
}
