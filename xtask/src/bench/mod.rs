//! Measures speed and memory, beside Millet and an earlier smelt when they are given.

mod editing;
mod folder;
mod generate;
mod grammar;
mod growth;
mod process;
mod requests;
mod rules;
mod running;
mod server;
mod table;
mod why;

use anyhow::{Context, Result, bail, ensure};
use editing::Subject;
use folder::Repository;
use server::Program;
use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

const SIZES: [(usize, &str); 3] =
    [(10_000, "10,000 lines"), (100_000, "100,000 lines"), (1_000_000, "1,000,000 lines")];
/// Millet's warnings about style would be timed too.
const PEER_STYLE_CODES: [u32; 9] = [4025, 5029, 5034, 5035, 5036, 5037, 5038, 5039, 5043];

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A large source file that checks alone, such as MLton's hamlet.sml
    #[arg(long)]
    file: Option<PathBuf>,
    /// A large project, and one of its sources to edit
    #[arg(long, num_args = 2, value_names = ["PROJECT", "SOURCE"])]
    project: Vec<PathBuf>,
    /// Millet's server, `millet-ls`; `millet-cli` is looked for beside it
    #[arg(long)]
    peer: Option<PathBuf>,
    /// A repository with many project files, such as Twelf's; may be repeated
    #[arg(long)]
    folder: Vec<PathBuf>,
    /// An earlier smelt, to measure each `--folder` with as well
    #[arg(long)]
    baseline: Option<PathBuf>,
    /// The smelt to measure, instead of building one
    #[arg(long)]
    smelt: Option<PathBuf>,
    /// The size in lines of the largest generated program
    #[arg(long, default_value_t = 1_000_000)]
    largest: usize,
    /// Measure only the `why` view, on every function of `--file`
    #[arg(long, requires = "file")]
    why: bool,
    /// Measure only what the style rules add to a check of `--file`
    #[arg(long, requires = "file")]
    rules: bool,
    /// Measure only an edit in this grammar of `--project`, beside one in its source
    #[arg(long, requires = "project")]
    grammar: Option<PathBuf>,
    /// Measure only the searches for this name in the source of `--project`, and the costliest edits.
    /// The editor opens the first `--folder`, or else that of the project
    #[arg(long, requires = "project", value_name = "NAME")]
    searches: Option<String>,
    /// Measure only each request of the sweep on `--project`, in the same folder
    #[arg(long, requires = "project")]
    sweep: bool,
    /// Measure only the interpreter, beside Poly/ML
    #[arg(long)]
    running: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let read = |path: &PathBuf| {
        fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
    };
    let text = arguments.file.as_ref().map(read).transpose()?;
    if let Some(text) = text.as_ref().filter(|_| arguments.why) {
        table::print("Why each function has its type", &[("smelt", &why::every_function(text)?)]);
        return Ok(());
    }
    let smelt = Program::smelt(&arguments.smelt.clone().map_or_else(build, Ok)?)?;
    if let (Some(grammar), [project, source]) = (&arguments.grammar, &arguments.project[..]) {
        let subject = Subject::new(&project.canonicalize()?, &source.canonicalize()?)?;
        let [in_source, in_grammar] = grammar::edits(&smelt, &subject, &grammar.canonicalize()?)?;
        table::compare(
            &name(project),
            (&name(source), &in_source),
            Some((&name(grammar), &in_grammar)),
        );
        return Ok(());
    }
    let peer = arguments.peer.as_deref().map(Program::millet).transpose()?;
    let baseline = arguments.baseline.as_deref().map(Program::smelt).transpose()?;
    if let Some(text) = text.as_ref().filter(|_| arguments.rules) {
        return rules::compare(text, &smelt, baseline.as_ref());
    }
    if arguments.searches.is_some() || arguments.sweep {
        return across_project(arguments, &smelt, baseline.as_ref());
    }
    if arguments.running {
        return running::compare(&smelt);
    }
    let (_folder, tiny) = alone("val x = 1 + 1\n")?;
    let large = text.as_deref().map(alone).transpose()?;
    let programs: Vec<_> = [&smelt].into_iter().chain(&peer).collect();
    let mut columns = match &large {
        Some((_, subject)) => editing::everything(&programs, subject)?,
        None => vec![Vec::new(); programs.len()],
    };
    for (program, measures) in programs.iter().zip(&mut columns) {
        measures.extend(editing::start(program, &tiny)?);
    }
    if let Some((_, subject)) = &large {
        columns[0].extend(editing::endurance(&smelt, subject)?);
    }
    let title = arguments.file.as_deref().map(name).unwrap_or_default();
    table::compare(&title, ("smelt", &columns[0]), columns.get(1).map(|theirs| ("Millet", theirs)));
    for folder in &arguments.folder {
        repository(folder, &smelt, baseline.as_ref())?;
    }
    let (small, large) = (growth::at_size(&smelt, 1000)?, growth::at_size(&smelt, 10_000)?);
    table::compare("Check", ("1,000", &small), Some(("10,000", &large)));
    larger_sizes(arguments, &smelt)
}

fn across_project(
    arguments: &Arguments,
    smelt: &Program,
    baseline: Option<&Program>,
) -> Result<()> {
    let [project, source] = &arguments.project[..] else { bail!("give one --project") };
    let (project, source) = (&project.canonicalize()?, &source.canonicalize()?);
    let folder = &match arguments.folder.first() {
        Some(folder) => folder.canonicalize()?,
        None => project.with_file_name(""),
    };
    if let Some(name) = &arguments.searches {
        let mut programs = vec![("smelt", smelt)];
        programs.extend(baseline.map(|baseline| ("Baseline", baseline)));
        requests::compare(&programs, &requests::Subject { folder, project, source, name })?;
    }
    if arguments.sweep {
        requests::percentiles(smelt, folder, project)?;
    }
    Ok(())
}

fn repository(folder: &Path, smelt: &Program, baseline: Option<&Program>) -> Result<()> {
    let repository = Repository::new(folder)?;
    let [main, whole] = repository.check(smelt)?;
    table::compare(&name(folder), (&name(&repository.main), &main), Some(("The folder", &whole)));
    let mut columns =
        repository.serve_all(&[smelt].into_iter().chain(baseline).collect::<Vec<_>>())?;
    columns[0].extend(repository.serve_open_project(smelt)?);
    let title = format!("The server on {}", name(folder));
    table::compare(
        &title,
        ("smelt", &columns[0]),
        columns.get(1).map(|theirs| ("Baseline", theirs)),
    );
    Ok(())
}

fn larger_sizes(arguments: &Arguments, smelt: &Program) -> Result<()> {
    let mut columns = Vec::new();
    if let [project, source] = &arguments.project[..] {
        let subject = Subject::new(&project.canonicalize()?, &source.canonicalize()?)?;
        columns.push((name(project), editing::everything(&[smelt], &subject)?.concat()));
    }
    for (lines, heading) in SIZES.into_iter().filter(|(lines, _)| *lines <= arguments.largest) {
        let (_folder, subject) = alone(&generate::program(lines))?;
        columns.push((heading.to_owned(), editing::everything(&[smelt], &subject)?.concat()));
    }
    let columns: Vec<_> =
        columns.iter().map(|(heading, measures)| (&**heading, measures)).collect();
    if !columns.is_empty() {
        table::print("", &columns);
    }
    Ok(())
}

fn name(path: &Path) -> String {
    format!("`{}`", path.file_name().unwrap_or(path.as_os_str()).display())
}

/// As users get it from an archive or from `xtask install`.
fn build() -> Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    ensure!(
        cargo
            .args(["build", "--profile=dist", "--package=smelt"])
            .current_dir(crate::root())
            .status()?
            .success(),
        "smelt does not build"
    );
    Ok(crate::root().join("target/dist/smelt"))
}

/// A folder that holds only `text`, with the project file and settings that the peer needs.
fn alone(text: &str) -> Result<(tempfile::TempDir, Subject)> {
    let folder = tempfile::tempdir()?;
    let root: &Path = &folder.path().canonicalize()?;
    let ignored = PEER_STYLE_CODES.map(|code| format!("{code}.severity = \"ignore\"\n")).concat();
    let settings = format!("version = 1\n[diagnostics]\n{ignored}");
    for (name, text) in
        [("main.sml", text), ("sources.mlb", "main.sml\n"), ("millet.toml", &settings)]
    {
        fs::write(root.join(name), text)?;
    }
    Ok((folder, Subject::new(&root.join("sources.mlb"), &root.join("main.sml"))?))
}
