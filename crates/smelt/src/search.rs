//! `smelt search`

use crate::{
    Outcome,
    input::{Input, finished},
    output,
};
use anyhow::{Error, Result};
use smelt_ide::{Unsupervised, search};
use std::{io::Write, path::PathBuf};

/// Find values by type, in the library and in a program
///
/// The order of arguments does not matter, nor whether they are curried or tupled. The closest
/// come first.
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A type, such as "'a list -> int"
    #[arg(value_name = "TYPE")]
    query: String,
    /// A source, .mlb or .cm file whose project is searched too; `-` is standard input
    file: Option<PathBuf>,
    /// The most values to print
    #[arg(long, default_value_t = 20)]
    limit: usize,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome> {
    let mut input = Input::new(&[]);
    let file = match &arguments.file {
        Some(path) => input.file(path)?,
        None => input.text("empty", ""),
    };
    let analysis = finished(input.workspace.analyze_project(file, &Unsupervised))?;
    let found = search(analysis, analysis.text().end(), &arguments.query, arguments.limit);
    let found = found.map_err(Error::msg)?;
    if found.is_empty() {
        output::notice("no value has this type");
    }
    let mut out = output::stdout();
    for value in found {
        writeln!(out, "{}", output::inert(&format!("{} : {}", value.name, value.ty)))?;
    }
    out.flush()?;
    Ok(Outcome::Clean)
}
