//! `smelt test`

use crate::{
    Outcome,
    input::{Input, finished},
    output,
    run::report_errors,
};
use anyhow::{Result, bail};
use serde_json::{Value, json};
use smelt_ide::{
    Encoding, FileId, TextRange, Unsupervised,
    running::{self, Cause, Limits, Options, Report, Sealed, Test, Verdict, places, trace},
};
use std::{collections::HashSet, io::Write, path::PathBuf};

/// Run the tests in files, projects or folders
///
/// A test is `val test1 = f 2 = 4`, a `bool` with `test` in its name, or `val 4 = f 2`, a pattern
/// that can fail and binds nothing. The program can use no file, process, environment or clock.
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Folders, .mlb, .cm or source files
    #[arg(default_value = ".")]
    paths: Vec<PathBuf>,
    /// How to print the results
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,
    /// The most calls and turns of loops that one declaration may take
    #[arg(long, default_value_t = Limits::TEST.steps)]
    steps: u64,
    /// The most memory that a program's data and calls may take
    #[arg(long, value_name = "MB", default_value_t = Limits::TEST.memory >> 20)]
    memory: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// Each failure, then the counts
    Human,
    /// One object a line: each test, then the counts
    Json,
}

struct Run<W> {
    out: W,
    format: Format,
    limits: Limits,
    /// The files whose tests have been looked for.
    seen: HashSet<PathBuf>,
    passed: usize,
    failed: usize,
    has_errors: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome> {
    let mut limits = Limits::TEST;
    (limits.steps, limits.memory) = (arguments.steps, arguments.memory.saturating_mul(1 << 20));
    let (out, format, seen) = (output::stdout(), arguments.format, HashSet::new());
    let mut run = Run { out, format, limits, seen, passed: 0, failed: 0, has_errors: false };
    let mut named = Input::new(&[]);
    for path in &arguments.paths {
        if path.is_dir() {
            let mut input = Input::new(std::slice::from_ref(path));
            let files = input.workspace.source_files();
            run.files(&mut input, &files)?;
        } else {
            let file = named.file(path)?;
            let files = named.workspace.covered_by(file);
            run.files(&mut named, &files)?;
        }
    }
    let Run { mut out, passed, failed, has_errors, .. } = run;
    match format {
        Format::Human => writeln!(out, "{passed} passed, {failed} failed")?,
        Format::Json => writeln!(out, "{}", json!({ "passed": passed, "failed": failed }))?,
    }
    out.flush()?;
    if failed > 0 || has_errors {
        return Ok(Outcome::Errors);
    }
    if passed == 0 {
        bail!("there are no tests, such as `val test1 = f 2 = 4` or `val 4 = f 2`");
    }
    Ok(Outcome::Clean)
}

impl<W: Write> Run<W> {
    fn files(&mut self, input: &mut Input, files: &[FileId]) -> Result<()> {
        let mut waiting: HashSet<_> = files.iter().copied().collect();
        waiting.retain(|file| self.seen.insert(input.workspace.path(*file).to_owned()));
        for file in files {
            if waiting.contains(file) {
                self.program(input, *file, &mut waiting)?;
            }
        }
        Ok(())
    }

    /// Runs the program of `file` once, for the tests of all its files that are `waiting`.
    fn program(
        &mut self,
        input: &mut Input,
        file: FileId,
        waiting: &mut HashSet<FileId>,
    ) -> Result<()> {
        let analysis = finished(input.workspace.analyze_project(file, &Unsupervised))?;
        let mut script = analysis.project_script();
        let is_own =
            |file: &FileId| !analysis.plan().neighbours.contains(analysis.other(*file).path());
        let files = script.parts.iter().map(|part| part.file()).filter(is_own);
        let wanted: Vec<_> = files.filter(|file| waiting.remove(file)).collect();
        // An error may hide a test.
        self.has_errors |= report_errors(input, file, wanted.clone())? == Outcome::Errors;
        let last =
            script.parts.iter().rposition(|part| wanted.contains(&part.file()) && part.has_tests());
        script.parts.truncate(last.map_or(0, |last| last + 1));

        let options = |file| if wanted.contains(&file) { Options::TESTS } else { Options::SUPPORT };
        let reports = script.run(&mut Sealed::new(&|| false), self.limits, options);
        let mut told = HashSet::new();
        // A file that is loaded twice has each test once.
        for report in reports.iter().filter(|report| told.insert((report.file, report.range))) {
            for test in &report.tests {
                self.test(input, report, test)?;
            }
            self.out.flush()?;
            let stop = report.stop.as_ref().filter(|_| report.tests.is_empty());
            if let Some(stop) =
                stop.filter(|stop| !matches!(stop.cause, Cause::Error | Cause::Depends(_)))
            {
                let start = input.place(report.file, report.range);
                let trace = trace(stop, |place| input.place(place.file, place.range));
                output::notice(&format!("{start}: outside the tests: {trace}"));
            }
        }
        Ok(())
    }

    fn test(&mut self, input: &mut Input, report: &Report, test: &Test) -> Result<()> {
        let failure = running::failure(test, report);
        self.failed += usize::from(failure.is_some());
        self.passed += usize::from(failure.is_none());
        let stop = report.stop.as_ref().filter(|_| test.verdict == Verdict::Stopped);
        let stop = stop.filter(|stop| !matches!(stop.cause, Cause::Error));
        if self.format == Format::Json {
            let mut object = located(input, report.file, test.range);
            object["name"] = json!(test.name);
            object["passed"] = json!(failure.is_none());
            if let Some(message) = failure {
                object["message"] = json!(message);
            }
            if let Verdict::Failed { got, expected } = &test.verdict {
                (object["got"], object["expected"]) = (json!(got), json!(expected));
            }
            if let Some(stop) = stop {
                let places = stop.trace.iter().map(|place| located(input, place.file, place.range));
                object["trace"] = places.collect();
            }
            let line =
                output::without_high_controls(&object.to_string(), |code| format!("\\u{code:04x}"));
            writeln!(self.out, "{line}")?;
        } else if let Some(failure) = failure {
            let start = input.place(report.file, test.range);
            let places =
                stop.map(|stop| places(stop, |place| input.place(place.file, place.range)));
            let text = format!("{start}: {}: {failure}{}", test.name, places.unwrap_or_default());
            writeln!(self.out, "{}", output::inert(&text))?;
        }
        Ok(())
    }
}

fn located(input: &mut Input, file: FileId, range: TextRange) -> Value {
    let start = input.workspace.text(file).position(range.start(), Encoding::Utf32);
    json!({ "file": input.name(file), "line": start.line + 1, "column": start.column + 1 })
}
