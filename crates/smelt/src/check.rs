//! `smelt check`

use crate::{
    Outcome, allocator,
    elaborate::Tally,
    input::{Input, finished},
    output::{self, count},
    progress::Progress,
    render::{Format, Renderer},
};
use anyhow::{Result, bail};
use smelt_ide::{Code, FileId, Severity, Supervisor};
use smelt_project::FileKind;
use std::{
    collections::HashSet,
    io::Write,
    path::{Path, PathBuf},
};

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
}

struct Run<W> {
    out: W,
    renderer: Renderer,
    progress: Progress,
    /// The files already reported.
    seen: HashSet<PathBuf>,
    errors: usize,
    warnings: usize,
    /// How many files were checked only in part.
    partial: usize,
    is_strict: bool,
    tally: Option<Tally>,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome> {
    if !arguments.paths.iter().all(|path| is_short_source(path)) {
        allocator::expect_many_names();
    }
    let renderer = Renderer::new(arguments.format);
    let mut run = Run {
        out: output::stdout(),
        renderer,
        progress: Progress::new(),
        seen: HashSet::new(),
        errors: 0,
        warnings: 0,
        partial: 0,
        is_strict: arguments.strict,
        tally: arguments.verify.then(Tally::default),
    };
    let (mut named, mut failures) = (Input::new(&[]), Vec::new());
    for (index, path) in arguments.paths.iter().enumerate() {
        run.progress.progress(index, arguments.paths.len());
        if path.is_dir() {
            let mut input = Input::new(std::slice::from_ref(path));
            let mut files = input.workspace.project_files();
            files.extend(input.workspace.source_files());
            if files.is_empty() {
                failures.push(format!("there are no Standard ML files in {}", path.display()));
            }
            input.workspace.check_together(&files);
            run.files(&mut input, &files)?;
        } else {
            match named.file(path) {
                Ok(file) => {
                    let files = named.workspace.covered_by(file);
                    run.files(&mut named, &files)?;
                }
                Err(error) => failures.push(format!("{error:#}")),
            }
        }
    }
    run.progress.clear();
    run.out.flush()?;
    if !failures.is_empty() {
        bail!("{}", failures.join("\nsmelt: "));
    }
    if arguments.format == Format::Human {
        let partial = match run.partial {
            0 => String::new(),
            files => format!("; {} not fully checked", count(files, "file")),
        };
        output::notice(&format!(
            "{}, {} in {}{partial}",
            count(run.errors, "error"),
            count(run.warnings, "warning"),
            count(run.seen.len(), "file")
        ));
    }
    run.tally.iter().try_for_each(Tally::conclude)?;
    Ok(if run.errors > 0 { Outcome::Errors } else { Outcome::Clean })
}

fn is_short_source(path: &Path) -> bool {
    const SHORT: u64 = 64 << 10;
    FileKind::of(path) == Some(FileKind::Source)
        && path.metadata().is_ok_and(|file| file.len() < SHORT)
}

impl<W: Write> Run<W> {
    fn files(&mut self, input: &mut Input, files: &[FileId]) -> Result<()> {
        if self.is_strict {
            input.workspace.report_strictly();
        }
        let mut files = files.to_vec();
        let is_project = files.len() > 2;
        files.retain(|file| self.seen.insert(input.workspace.path(*file).to_owned()));
        let mut prepared = 0;
        for (index, &file) in files.iter().enumerate() {
            self.progress.progress(index, files.len());
            if is_project && index == prepared {
                // The sources that no project lists are done with.
                if input.has_folders {
                    input.workspace.forget_unused();
                }
                prepared +=
                    finished(input.workspace.prepare_diagnostics(&files[index..], &self.progress))?;
            }
            for diagnostic in finished(input.workspace.diagnostics(file, &self.progress))? {
                self.errors += usize::from(diagnostic.severity == Severity::Error);
                self.warnings += usize::from(diagnostic.severity == Severity::Warning);
                self.partial += usize::from(diagnostic.code == Code::NotChecked.as_str());
                self.progress.clear();
                writeln!(self.out, "{}", self.renderer.render(input, file, &diagnostic))?;
            }
            self.out.flush()?;
            if let Some(tally) = &mut self.tally {
                self.progress.clear();
                tally.verify(input, file)?;
            }
        }
        Ok(())
    }
}
