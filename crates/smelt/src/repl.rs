//! `smelt repl`
//!
//! All that has been entered is one growing file, of which only the end is checked and run each
//! time. `use` copies a file's text into it, so loading a file again leaves the old types alone.

use crate::{
    Outcome,
    host::RealHost,
    input::{Input, finished},
    output,
};
use anyhow::{Context, Result};
use rustyline::{DefaultEditor, error::ReadlineError};
use smelt_ide::{
    Code, Encoding, FileId, Severity, Text, TextRange, TextSize, Unsupervised,
    running::{self, Cause, Limits, Options, Session, trace},
};
use std::{
    io::{self, BufRead, IsTerminal, Write},
    path::{Path, PathBuf},
    process,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
};

/// How deep `use` may nest, which only a file that loads itself reaches.
const USE_DEPTH: usize = 64;

/// Evaluate declarations as they are typed, with smelt's own interpreter
///
/// End each entry with `;`. `use "FILE";` loads a file, Ctrl+C interrupts and Ctrl+D leaves.
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Source files to load first
    files: Vec<PathBuf>,
}

/// Where an entry was written.
#[derive(Clone)]
struct Origin {
    name: String,
    text: Text,
    offset: TextSize,
}

/// Why the rest of a line or a file is not run.
enum Halt {
    /// The user has been told.
    Failure,
    Exit(u8),
    Broken(anyhow::Error),
}

impl From<anyhow::Error> for Halt {
    fn from(error: anyhow::Error) -> Self {
        Self::Broken(error)
    }
}

struct Repl<'h> {
    input: Input,
    file: FileId,
    session: Session<'h>,
    is_interrupted: Arc<AtomicBool>,
    /// Where each entry starts in the file.
    origins: Vec<(TextSize, Origin)>,
    /// The files that are being loaded, outermost first.
    loading: Vec<PathBuf>,
    has_failed: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome> {
    let is_interrupted = Arc::new(AtomicBool::new(false));
    let mut editor = None;
    if io::stdin().is_terminal() {
        editor = Some(DefaultEditor::new().context("cannot use the terminal")?);
        // After the line editor, which would put its own handler in the place of this one.
        signal_hook::flag::register(signal_hook::consts::SIGINT, is_interrupted.clone())?;
        output::notice("smelt's interpreter. End each entry with `;`, and leave with Ctrl+D.");
    }
    let (mut host, mut input) = (RealHost::at_prompt(is_interrupted.clone()), Input::new(&[]));
    let mut repl = Repl {
        file: input.text("prompt", ""),
        input,
        session: running::session(&mut host, Limits::RUN),
        is_interrupted,
        origins: Vec::new(),
        loading: Vec::new(),
        has_failed: false,
    };
    let loaded = arguments.files.iter().try_for_each(|path| repl.load(path));
    let ending = repl.recover(loaded).and_then(|()| repl.converse(editor.as_mut()));
    repl.session.finish();
    let has_failed = repl.has_failed && editor.is_none();
    drop(repl);
    host.finish().context("cannot write the program's output")?;
    match ending {
        Err(Halt::Exit(status)) => process::exit(status.into()),
        Err(Halt::Broken(error)) => Err(error),
        _ => Ok(if has_failed { Outcome::Errors } else { Outcome::Clean }),
    }
}

impl Repl<'_> {
    fn converse(&mut self, mut editor: Option<&mut DefaultEditor>) -> Result<(), Halt> {
        let mut pending = String::new();
        loop {
            let prompt = if pending.is_empty() { "- " } else { "= " };
            let line = match &mut editor {
                Some(editor) => editor.readline(prompt),
                None => piped_line(),
            };
            let is_last = matches!(line, Err(ReadlineError::Eof));
            match line {
                Ok(line) => pending += &(line + "\n"),
                Err(ReadlineError::Interrupted) => pending.clear(),
                Err(ReadlineError::Eof) => {}
                Err(error) => return Err(Halt::Broken(error.into())),
            }
            let whole =
                if is_last { pending.len() } else { running::entries(&pending).iter().sum() };
            let entered: String = pending.drain(..whole).collect();
            if let Some(editor) = editor.as_mut().filter(|_| whole > 0) {
                editor.add_history_entry(entered.trim()).context("cannot keep the entry")?;
            }
            self.is_interrupted.store(false, Ordering::Relaxed);
            let result = self.enter_all("<prompt>", &entered);
            self.recover(result)?;
            if is_last {
                return Ok(());
            }
            if running::is_blank(&pending) {
                pending.clear();
            }
        }
    }

    fn recover(&mut self, result: Result<(), Halt>) -> Result<(), Halt> {
        if let Err(Halt::Failure) = result {
            self.has_failed = true;
            return Ok(());
        }
        result
    }

    /// A path in a file is looked for beside that file too.
    fn load(&mut self, written: &Path) -> Result<(), Halt> {
        let folders = self.loading.iter().rev().filter_map(|outer| outer.parent());
        let places = [written.to_owned()].into_iter().chain(folders.map(|own| own.join(written)));
        let mut places = places.flat_map(|path| [path.clone(), path.with_added_extension("sml")]);
        let path = places.find(|path| path.is_file()).unwrap_or_else(|| written.to_owned());
        let name = self.input.path_name(&path);
        let text = match smelt_project::read(&path) {
            Ok(_) if self.loading.len() == USE_DEPTH => {
                return fail(&format!("{name} loads itself"));
            }
            Ok(text) => text,
            Err(error) => return fail(&format!("cannot read {name}: {error}")),
        };
        self.loading.push(path);
        // An editor sends a selection in a file of its own, which says where it is from.
        let start = text.find("(*#line 1.1 ").unwrap_or(text.len());
        let result = self.enter_all(&name, &text[..start]).and_then(|()| {
            let (name, text) =
                running::line_directive(&text[start..]).unwrap_or((&name, &text[start..]));
            self.enter_all(&self.input.path_name(Path::new(name)), text)
        });
        self.loading.pop();
        result
    }

    fn enter_all(&mut self, name: &str, text: &str) -> Result<(), Halt> {
        let mut origin = Origin { name: name.to_owned(), text: Text::new(text), offset: 0.into() };
        let lengths = running::entries(text);
        let rest = text.len() - lengths.iter().sum::<usize>();
        for length in lengths.into_iter().chain([rest]) {
            let entry = &text[origin.offset.into()..][..length];
            match running::used_path(entry) {
                Some(path) => self.load(Path::new(&path))?,
                None if running::is_blank(entry) => {}
                None => self.enter(entry, origin.clone())?,
            }
            origin.offset += TextSize::of(entry);
        }
        Ok(())
    }

    /// An entry that fails declares nothing.
    fn enter(&mut self, entry: &str, origin: Origin) -> Result<(), Halt> {
        let start = self.input.workspace.text(self.file).end();
        self.input.workspace.edit(self.file, TextRange::empty(start), &format!("{entry}\n;\n"));
        self.origins.push((start, origin));
        let result = self.check(start).and_then(|()| self.evaluate(start));
        if result.is_err() {
            let end = self.input.workspace.text(self.file).end();
            self.input.workspace.edit(self.file, TextRange::new(start, end), "");
            self.origins.pop();
        }
        result
    }

    fn check(&mut self, start: TextSize) -> Result<(), Halt> {
        let mut result = Ok(());
        for found in finished(self.input.workspace.diagnostics(self.file, &Unsupervised))? {
            let place = self.place(found.range);
            match found.severity {
                _ if found.range.start() < start => {}
                // The project that an editor has loaded here may allow it.
                _ if found.code == Code::FeatureDisabled.as_str() => {
                    output::notice(&format!("{place}: warning: {}", found.message));
                }
                Severity::Error => result = fail(&format!("{place}: error: {}", found.message)),
                Severity::Warning => {
                    output::notice(&format!("{place}: warning: {}", found.message))
                }
                _ => {}
            }
        }
        result
    }

    fn evaluate(&mut self, start: TextSize) -> Result<(), Halt> {
        let analysis = finished(self.input.workspace.analyze(self.file, &Unsupervised))?;
        let mut parts = analysis.script().parts;
        parts.retain(|part| part.file() == self.file);
        let [part] = &parts[..] else {
            return fail("here a file is loaded only by an entry of its own: use \"FILE\";");
        };
        let reports = self.session.run(part, Options::at_prompt(start));
        let answers = running::answers(analysis, start, &reports);
        if let Some(stop) = reports.last().and_then(|report| report.stop.as_ref()) {
            return match stop.cause {
                Cause::Exit(status) => Err(Halt::Exit(status)),
                _ => fail(&trace(stop, |place| self.place(place.range))),
            };
        }
        let (mut out, text) = (output::stdout(), answers.into_iter().map(|line| line + "\n"));
        let written = out.write_all(output::inert(&text.collect::<String>()).as_bytes());
        Ok(written.and_then(|()| out.flush()).context("cannot write the answer")?)
    }

    /// `FILE:LINE:COLUMN` of where a range of the growing file was written.
    fn place(&self, range: TextRange) -> String {
        let index = self.origins.partition_point(|(start, _)| *start <= range.start());
        let (start, Origin { name, text, offset }) = &self.origins[index.saturating_sub(1)];
        let written = (*offset + (range.start().max(*start) - start)).min(text.end());
        let position = text.position(written, Encoding::Utf32);
        format!("{name}:{}:{}", position.line + 1, position.column + 1)
    }
}

fn fail(message: &str) -> Result<(), Halt> {
    output::notice(message);
    Err(Halt::Failure)
}

fn piped_line() -> Result<String, ReadlineError> {
    let mut line = Vec::new();
    match io::stdin().lock().read_until(b'\n', &mut line)? {
        0 => Err(ReadlineError::Eof),
        _ => Ok(String::from_utf8_lossy(&line).trim_end_matches(['\r', '\n']).to_owned()),
    }
}
