//! `smelt run`

use crate::{
    Outcome,
    host::RealHost,
    input::{Input, finished},
    output,
};
use anyhow::{Context, Result, bail};
use smelt_ide::{
    FileId, Unsupervised,
    running::{self, Cause, Limits, Options, trace},
};
use std::{ffi::OsString, path::Path, process};

/// Run a program with smelt's own interpreter
///
/// A source file runs after the files that it needs, as `smelt plan` lists them. Only the program's
/// output is printed. An uncaught exception gives its trace on standard error, and status 1.
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The most memory that the program's data and calls may take
    #[arg(long, value_name = "MB", default_value_t = Limits::RUN.memory >> 20)]
    memory: usize,
    /// A source, .mlb or .cm file, and then the program's own arguments
    #[arg(required = true, trailing_var_arg = true, value_names = ["FILE", "ARG"], num_args = 1..)]
    command_line: Vec<OsString>,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome> {
    let (mut input, path) = (Input::new(&[]), Path::new(&arguments.command_line[0]));
    let file = input.file(path)?;
    let analysis = finished(input.workspace.analyze(file, &Unsupervised))?;
    let script = analysis.script();
    if script.parts.is_empty() && analysis.plan().problems.is_empty() {
        bail!("{} has no Standard ML to run", path.display());
    }
    let files = script.parts.iter().map(|part| part.file()).collect();
    if report_errors(&mut input, file, files)? == Outcome::Errors {
        return Ok(Outcome::Errors);
    }

    let words = arguments.command_line.iter().map(|word| word.to_string_lossy().into_owned());
    let (mut host, mut limits) = (RealHost::new(words.collect()), Limits::RUN);
    limits.memory = arguments.memory.saturating_mul(1 << 20);
    let reports = script.run(&mut host, limits, |_| Options::default());
    host.finish().context("cannot write the program's output")?;

    let Some(stop) = reports.last().and_then(|report| report.stop.as_ref()) else {
        return Ok(Outcome::Clean);
    };
    if let Cause::Exit(status) = stop.cause {
        process::exit(status.into());
    }
    let text = trace(stop, |place| input.place(place.file, place.range));
    if matches!(stop.cause, Cause::Unavailable(_) | Cause::Stuck) {
        bail!("{text}");
    }
    output::notice(&text);
    Ok(Outcome::Errors)
}

/// Writes the errors that these sources and the plan of `file` have to standard error.
pub(crate) fn report_errors(
    input: &mut Input,
    file: FileId,
    files: Vec<FileId>,
) -> Result<Outcome> {
    let mut outcome = Outcome::Clean;
    for file in finished(running::files_to_diagnose(&mut input.workspace, file, files))? {
        if input.report_errors(file)? == Outcome::Errors {
            outcome = Outcome::Errors;
        }
    }
    Ok(outcome)
}
