//! `smelt types`

use crate::{
    Outcome,
    input::{Input, finished},
    output,
};
use anyhow::{Result, bail};
use smelt_ide::{Unsupervised, top_level_specifications};
use std::{io::Write, path::PathBuf};

/// Print the type of each top-level binding of a file
///
/// Errors go to standard error, and the types around them are still printed.
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A source file; `-` is standard input
    file: PathBuf,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome> {
    let mut input = Input::new(&[]);
    let file = input.file(&arguments.file)?;
    let analysis = finished(input.workspace.analyze(file, &Unsupervised))?.translated();
    if !analysis.is_source() {
        bail!("{} is not a source file", arguments.file.display());
    }
    let mut out = output::stdout();
    for line in top_level_specifications(analysis).iter().flat_map(|text| text.lines()) {
        writeln!(out, "{}", output::inert(line))?;
    }
    out.flush()?;
    input.report_errors(file)
}
