//! Running a program as `smelt run` does. It has output, a clock and the input that it was given,
//! but cannot open files or start processes.

use crate::{
    imports::{self, Channel},
    system::HostSystem,
};
use serde::Deserialize;
use smelt_ide::{
    Cancelled, Encoding, FileId, Severity, TextRange, Unsupervised, Workspace,
    running::{self, Cause, Host, HostError, Limits, Options, Stream},
};
use std::{path::Path, sync::Arc, time::Duration};

/// The collector's copy and the garbage take several times this, and a module has at most 4 GB.
const MEMORY: usize = 256 << 20;

const FAILED: u8 = 1;
const CANNOT_RUN: u8 = 2;

#[derive(Deserialize)]
pub(crate) struct Request {
    uri: String,
    /// Stands in for what the file holds.
    text: String,
    #[serde(default)]
    input: String,
    /// Whether to print the file's values and types afterwards, as a prompt does.
    #[serde(default)]
    answers: bool,
}

pub(crate) fn run(request: &[u8]) -> u8 {
    match serde_json::from_slice(request) {
        Ok(request) => check_and_run(request).unwrap_or(CANNOT_RUN),
        Err(error) => {
            complain(&format!("smelt cannot read the request: {error}"));
            CANNOT_RUN
        }
    }
}

fn check_and_run(request: Request) -> Result<u8, Cancelled> {
    let mut workspace = Workspace::with_system(&[], Path::new("<library>"), Arc::new(HostSystem));
    let file = match request.uri.parse().ok().and_then(|uri| smelt_server::path_of(&uri)) {
        Some(path) => workspace.file(&path),
        None => workspace.untitled(&request.uri),
    };
    workspace.open(file, &request.text);
    let script = workspace.analyze(file, &Unsupervised)?.script();
    let sources = script.parts.iter().map(|part| part.file()).collect();
    if report_errors(&mut workspace, file, sources)? {
        return Ok(FAILED);
    }

    let mut limits = Limits::RUN;
    limits.memory = MEMORY;
    let is_answered = |own| request.answers && own == file;
    let options =
        |own| if is_answered(own) { Options::at_prompt(0.into()) } else { Options::default() };
    let reports = script.run(&mut Console { input: request.input.into_bytes() }, limits, options);
    let Some(stop) = reports.last().and_then(|report| report.stop.as_ref()) else {
        if request.answers {
            let analysis = workspace.analyze(file, &Unsupervised)?;
            for line in running::answers(analysis, 0.into(), &reports) {
                imports::write(Channel::Output, format!("{line}\n").as_bytes());
            }
        }
        return Ok(0);
    };
    if let Cause::Exit(status) = stop.cause {
        return Ok(status);
    }
    complain(&running::trace(stop, |own| place(&mut workspace, own.file, own.range)));
    Ok(if matches!(stop.cause, Cause::Unavailable(_) | Cause::Stuck) { CANNOT_RUN } else { FAILED })
}

/// Says whether there were any.
fn report_errors(
    workspace: &mut Workspace,
    file: FileId,
    sources: Vec<FileId>,
) -> Result<bool, Cancelled> {
    let mut has_errors = false;
    for suspect in running::files_to_diagnose(workspace, file, sources)? {
        for found in workspace.diagnostics(suspect, &Unsupervised)? {
            if found.severity == Severity::Error {
                let place = place(workspace, suspect, found.range);
                complain(&format!("{place}: error: {}", found.message));
                has_errors = true;
            }
        }
    }
    Ok(has_errors)
}

fn place(workspace: &mut Workspace, file: FileId, range: TextRange) -> String {
    let position = workspace.text(file).position(range.start(), Encoding::Utf32);
    let name = workspace.path(file).file_name().unwrap_or_default().display();
    format!("{name}:{}:{}", position.line + 1, position.column + 1)
}

fn complain(line: &str) {
    imports::write(Channel::Error, format!("{line}\n").as_bytes());
}

struct Console {
    /// What the program has yet to read.
    input: Vec<u8>,
}

impl Host for Console {
    fn write(&mut self, stream: Stream, bytes: &[u8]) -> Result<(), HostError> {
        let channel = if stream == Stream::ERROR { Channel::Error } else { Channel::Output };
        imports::write(channel, bytes);
        Ok(())
    }

    fn read(&mut self, _: Stream) -> Result<Vec<u8>, HostError> {
        Ok(std::mem::take(&mut self.input))
    }

    fn now(&mut self) -> Result<Duration, HostError> {
        Ok(imports::now())
    }
}
