//! `smelt check`

mod baseline;
mod fix;
mod report;
mod targets;

use crate::{
    Outcome, allocator,
    elaborate::Tally,
    input::{Input, finished},
    output::{self, count},
    progress::Progress,
    render::Format,
};
use anyhow::{Result, ensure};
use baseline::Baseline;
use report::Report;
use smelt_ide::{Code, FileId};
use smelt_project::FileKind;
use std::path::{Path, PathBuf};

/// Report the errors and warnings in files, projects or folders
///
/// A source file is checked in the project that lists it, or else with the files it loads by
/// `use` and the neighbours that declare the names it lacks.
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Folders, .mlb, .cm or source files; `-` is standard input
    #[arg(default_value = ".")]
    paths: Vec<PathBuf>,
    /// How to print diagnostics
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,
    /// Also have the kernel check an explicitly typed form of every accepted declaration
    #[arg(long)]
    verify: bool,
    /// Fail if any name was excused, anything was guessed, or any code was left unchecked
    #[arg(long)]
    strict: bool,
    /// Fail if there is a warning
    #[arg(long)]
    deny_warnings: bool,
    /// Print only what fails the run
    #[arg(long, short)]
    quiet: bool,
    /// Print how many diagnostics there are of each code, instead of each one
    #[arg(long)]
    statistics: bool,
    /// Do not report the diagnostics that FILE lists
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// List every diagnostic in FILE, for --baseline, instead of reporting it
    #[arg(long, value_name = "FILE", conflicts_with_all = ["baseline", "statistics"])]
    write_baseline: Option<PathBuf>,
    /// First apply the fixes that keep the meaning of the program
    #[arg(long)]
    fix: bool,
    /// Print what --fix would change, and fail if that is anything; change and report nothing
    #[arg(long, conflicts_with_all = ["write_baseline", "statistics", "format", "verify"])]
    diff: bool,
}

struct Run<'a> {
    arguments: &'a Arguments,
    report: Report<'a>,
    progress: &'a Progress,
    /// The one that is read or written.
    baseline: Option<Baseline>,
    /// How many files were checked only in part.
    partial: usize,
    tally: Option<Tally>,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome> {
    ensure!(
        !arguments.statistics || !matches!(arguments.format, Format::Github | Format::Sarif),
        "--statistics cannot be printed as annotations or SARIF; use --format human or json"
    );
    if !arguments.paths.iter().all(|path| is_short_source(path)) {
        allocator::expect_many_names();
    }
    let baseline = match (&arguments.baseline, &arguments.write_baseline) {
        (Some(path), _) => Some(Baseline::read(path)?),
        (None, Some(path)) => Some(Baseline::to_write(path)?),
        (None, None) => None,
    };
    let progress = Progress::new();
    if arguments.fix || arguments.diff {
        let known = baseline.as_ref().filter(|_| arguments.baseline.is_some());
        let is_changed = fix::run(arguments, known, &progress)?;
        if arguments.diff {
            return Ok(if is_changed { Outcome::Errors } else { Outcome::Clean });
        }
    }
    let mut run = Run {
        arguments,
        report: Report::new(arguments),
        progress: &progress,
        baseline,
        partial: 0,
        tally: arguments.verify.then(Tally::default),
    };
    let covered =
        targets::each(&arguments.paths, &progress, |input, files| run.files(input, files));
    run.report.finish()?;
    tracing::debug!(bytes = allocator::populated_bytes(), "populated the tables of names");
    run.conclude(covered?)
}

fn is_short_source(path: &Path) -> bool {
    const SHORT: u64 = 64 << 10;
    FileKind::of(path) == Some(FileKind::Source)
        && path.metadata().is_ok_and(|file| file.len() < SHORT)
}

impl Run<'_> {
    fn files(&mut self, input: &mut Input, files: &targets::Files) -> Result<()> {
        if self.arguments.strict {
            input.workspace.report_strictly();
        }
        if input.has_folders {
            input.workspace.check_together(&files.all);
        }
        files.prepared(input, self.progress, |input, file| self.file(input, file))
    }

    fn file(&mut self, input: &mut Input, file: FileId) -> Result<()> {
        let mut found = finished(input.workspace.diagnostics(file, self.progress))?;
        self.partial += found.iter().filter(|it| it.code == Code::NotChecked.as_str()).count();
        match &mut self.baseline {
            Some(baseline) if self.arguments.write_baseline.is_some() => {
                baseline.add(input, file, &std::mem::take(&mut found))?;
            }
            Some(baseline) => baseline.account(input, file, &mut found)?,
            None => {}
        }
        if !found.is_empty() || self.tally.is_some() {
            self.progress.clear();
        }
        self.report.add(input, file, &found)?;
        self.tally.iter_mut().try_for_each(|tally| tally.verify(input, file))
    }

    fn conclude(self, covered: targets::Covered) -> Result<Outcome> {
        let (arguments, files) = (self.arguments, count(covered.files, "file"));
        let mut summary = vec![format!("{} in {files}", self.report.totals())];
        match (&self.baseline, &arguments.write_baseline) {
            (Some(baseline), Some(path)) => {
                let written = count(baseline.write(path)?, "diagnostic");
                summary[0] = format!("wrote {written} in {files} to {}", path.display());
            }
            (Some(baseline), None) => summary.push(baseline.summary()),
            (None, _) => {}
        }
        if self.partial > 0 {
            summary.push(format!("{} not fully checked", count(self.partial, "file")));
        }
        if covered.excluded > 0 {
            summary.push(format!("{} excluded", count(covered.excluded, "file")));
        }
        let has_failed = self.report.has_failed();
        if arguments.format == Format::Human && (has_failed || !arguments.quiet) {
            output::notice(&summary.join("; "));
        }
        self.tally.iter().try_for_each(Tally::conclude)?;
        Ok(if has_failed { Outcome::Errors } else { Outcome::Clean })
    }
}
