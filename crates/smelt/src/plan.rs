//! `smelt plan`

use crate::{Outcome, input::Input, output};
use anyhow::{Result, bail, ensure};
use smelt_ide::{FilePlan, FolderPlan};
use smelt_project::{Config, Evidence, FileKind, Guess, Plan, Problem, Reason, Root};
use std::{
    collections::BTreeSet,
    io::Write,
    path::{Path, PathBuf},
};

/// Print the project that a file is checked in and why, or the projects of a folder
///
/// It lists the other candidates, the settings, libraries and neighbours, the sources in order,
/// and what was not found. Nothing is type checked.
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A folder, or an .mlb, .cm or source file
    #[arg(default_value = ".")]
    path: PathBuf,
    /// Plan the file as an editor does that has this folder open
    #[arg(long, value_name = "FOLDER")]
    workspace: Option<PathBuf>,
}

pub(crate) fn run(Arguments { path, workspace }: &Arguments) -> Result<Outcome> {
    if let Some(folder) = workspace {
        ensure!(folder.is_dir(), "{} is not a folder", folder.display());
        ensure!(!path.is_dir(), "--workspace is for a file, but {} is a folder", path.display());
    }
    let folders = if path.is_dir() { std::slice::from_ref(path) } else { workspace.as_slice() };
    let mut page = Page { input: Input::new(folders), text: String::new() };
    if path.is_dir() {
        let plan = page.input.workspace.folder_plan();
        if plan.projects.is_empty() && plan.unlisted.is_empty() {
            bail!("there are no Standard ML files in {}", path.display());
        }
        page.folder(&plan);
    } else {
        let file = page.input.file(path)?;
        let plan = page.input.workspace.file_plan(file);
        let path = page.input.workspace.path(file).to_owned();
        page.file(&path, &plan);
    }
    let mut out = output::stdout();
    out.write_all(page.text.trim_start_matches('\n').as_bytes())?;
    out.flush()?;
    Ok(Outcome::Clean)
}

struct Page {
    input: Input,
    text: String,
}

impl Page {
    fn file(&mut self, path: &Path, file: &FilePlan) {
        let FilePlan { plan, config, reason, .. } = file;
        let (name, root) = (self.name(path), self.name(&plan.root));
        self.line(&if plan.root == path {
            format!("{name} is its own root, because {reason}.")
        } else {
            format!("{name} is checked in {root}, because {reason}.")
        });
        if file.is_foreign {
            self.line("It is not plain Standard ML, so smelt does not check it.");
        }
        let id = self.input.workspace.file(path);
        if let Some(reading) =
            self.input.workspace.reading(id).filter(|own| own.evidence != Evidence::None)
        {
            self.line(&format!("It is read as {}, because {}.", reading.dialect, reading.evidence));
        }
        let candidates = file.candidates.iter().map(|candidate| {
            let mark = if candidate.path == plan.root { " (chosen)" } else { "" };
            format!("{}{mark}: {}", self.name(&candidate.path), standing(candidate))
        });
        self.section(
            "Projects that list it (the best has the fewest problems, then is an .mlb, then is the largest)",
            candidates.collect(),
        );
        self.settings(config);
        let read = plan.project_files.iter().filter(|path| path.is_file());
        self.section("Project files", read.map(|path| self.name(path)).collect());
        let libraries = plan.libraries().into_iter().map(|library| library.name().to_owned());
        self.section("Bundled libraries that it asks for", libraries.collect());
        self.section("Neighbours", self.neighbours(plan));
        self.section("Sources, in order", self.sources(plan, path));
        self.section(
            "Modules that no source declares (an `open` may supply them)",
            file.undeclared.clone(),
        );
        self.problems(config.problems.iter().chain(&plan.problems));
    }

    fn folder(&mut self, FolderPlan { configs, projects, unlisted }: &FolderPlan) {
        let mut lines = Vec::new();
        for project in projects {
            let (name, standing) = (self.name(&project.root.path), standing(&project.root));
            lines.push(format!("{name}: {standing}; {} checked here", project.own_sources));
            lines.push(format!("  because {}", project.reason));
        }
        self.section("Projects (a file is checked in the first that lists it)", lines);
        let unlisted = unlisted.iter().map(|(path, root)| {
            if path == root {
                self.name(path)
            } else {
                format!("{}, checked in {}", self.name(path), self.name(root))
            }
        });
        self.section("Sources that none of them lists", unlisted.collect());
        configs.iter().for_each(|config| self.settings(config));
        if let Some(main) = projects.iter().find(|project| project.reason == Reason::Main) {
            let title = format!("Sources of {}, in order", self.name(&main.root.path));
            self.section(&title, self.sources(&main.plan, &main.root.path));
        }
        let problems = projects.iter().flat_map(|project| &project.plan.problems);
        self.problems(configs.iter().flat_map(|config| &config.problems).chain(problems));
    }

    fn settings(&mut self, config: &Config) {
        let files: Vec<_> = config.files().map(|path| self.name(path)).collect();
        let mut lines = config.summary();
        if lines.is_empty() {
            lines.push("the defaults".to_owned());
        }
        if files.is_empty() {
            self.section("Settings", lines)
        } else {
            self.section(&format!("Settings, from {}", files.join(" and ")), lines)
        }
    }

    /// What the root takes from sources that nothing loads for it.
    fn neighbours(&self, plan: &Plan) -> Vec<String> {
        let own = plan.guesses.get(&plan.groups.len().saturating_sub(1)).into_iter().flatten();
        let guesses = own.filter_map(|guess| match guess {
            Guess::Module { kind, name, source: Some(path) } => {
                Some(format!("{} {name}, from {}", kind.keyword(), self.name(path)))
            }
            Guess::Module { kind, name, source: None } => Some(format!(
                "{} {name} is not checked, since no one source is known to declare it",
                kind.keyword()
            )),
            Guess::Extension { name, source } => {
                Some(format!("additions to structure {name}, from {}", self.name(source)))
            }
            Guess::UnknownModules => {
                Some("other modules may be in a library that the nearest project lacks".to_owned())
            }
            Guess::Group(_) | Guess::Open(_) => None,
        });
        let unloaded = plan.missing_uses.iter();
        let unloaded = unloaded.map(|path| format!("values or types, from {}", self.name(path)));
        guesses.chain(unloaded).collect()
    }

    fn sources(&self, plan: &Plan, subject: &Path) -> Vec<String> {
        let sources = plan.sources();
        let is_divided = |path: &Path| {
            sources.iter().any(|source| source.part == Some(1) && source.path == path)
        };
        let width = sources.len().to_string().len();
        let lines = sources.iter().zip(1..).map(|(source, number)| {
            let part = source.part.filter(|_| is_divided(&source.path));
            let notes = [
                part.map(|part| format!("part {}", part + 1)),
                plan.neighbours.contains(&source.path).then(|| "neighbour".to_owned()),
                plan.derived.contains(&source.path).then(|| "absent, so derived".to_owned()),
                (source.path == subject && FileKind::of(&plan.root) != Some(FileKind::Source))
                    .then(|| "this file".to_owned()),
            ];
            let notes = notes.into_iter().flatten().collect::<Vec<_>>().join(", ");
            let notes = if notes.is_empty() { notes } else { format!(" ({notes})") };
            format!("{number:>width$} {}{notes}", self.name(&source.path))
        });
        lines.collect()
    }

    fn problems<'a>(&mut self, problems: impl Iterator<Item = &'a Problem>) {
        let (mut lines, mut seen) = (Vec::new(), BTreeSet::new());
        for Problem { location, code, is_error, message } in problems {
            let file = self.input.workspace.file(&location.path);
            let place = self.input.place(file, location.range);
            let severity = if *is_error { "error" } else { "warning" };
            let line = format!("{place}: {severity}[{code}]: {message}");
            if seen.insert(line.clone()) {
                lines.push(line);
            }
        }
        self.section("Not found, and other problems", lines);
    }

    /// One with no lines is left out.
    fn section(&mut self, title: &str, lines: Vec<String>) {
        if !lines.is_empty() {
            self.text.push('\n');
            self.line(&format!("{title}:"));
            lines.iter().for_each(|line| self.line(&format!("  {line}")));
        }
    }

    /// A line break in a name must not pass for the start of another line.
    fn line(&mut self, line: &str) {
        self.text += &output::inert(&line.replace('\n', "\u{fffd}"));
        self.text.push('\n');
    }

    fn name(&self, path: &Path) -> String {
        self.input.path_name(path)
    }
}

/// What the choice among projects goes by.
fn standing(root: &Root) -> String {
    let counts =
        [(root.sources.len(), "source"), (root.errors, "error"), (root.warnings, "warning")];
    counts.map(|(number, noun)| output::count(number, noun)).join(", ")
}
