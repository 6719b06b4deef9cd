//! Measures speed and memory, beside Millet when it is given.

mod editing;
mod generate;
mod process;
mod server;
mod why;

use anyhow::{Context, Result, ensure};
use editing::{Measures, Subject};
use server::Program;
use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

const SIZES: [usize; 3] = [10_000, 100_000, 1_000_000];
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
    /// The smelt to measure, instead of building one
    #[arg(long)]
    smelt: Option<PathBuf>,
    /// The size in lines of the largest generated program
    #[arg(long, default_value_t = 1_000_000)]
    largest: usize,
    /// Measure only the `why` view, on every function of `--file`
    #[arg(long, requires = "file")]
    why: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let read = |path: &PathBuf| {
        fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
    };
    let text = arguments.file.as_ref().map(read).transpose()?;
    if let Some(text) = text.as_ref().filter(|_| arguments.why) {
        print_table("Why each function has its type", &why::every_function(text)?, None);
        return Ok(());
    }
    let smelt = Program::smelt(&arguments.smelt.clone().map_or_else(build, Ok)?)?;
    let peer = arguments.peer.as_deref().map(Program::millet).transpose()?;
    let both = |title: &str, measure: &dyn Fn(&Program) -> Result<Measures>| -> Result<()> {
        print_table(title, &measure(&smelt)?, peer.as_ref().map(measure).transpose()?.as_ref());
        Ok(())
    };
    let (_folder, tiny) = alone("val x = 1 + 1\n")?;
    both("A file of one line", &|program| editing::start(program, &tiny))?;
    if let Some((path, text)) = arguments.file.as_ref().zip(text) {
        let (_folder, subject) = alone(&text)?;
        both(&path.file_name().unwrap_or_default().to_string_lossy(), &|program| {
            editing::everything(program, &subject)
        })?;
        print_table("A long day of editing it", &editing::endurance(&smelt, &subject)?, None);
    }
    if let [project, source] = &arguments.project[..] {
        let subject = Subject::new(&project.canonicalize()?, &source.canonicalize()?)?;
        print_table(
            &project.file_name().unwrap_or_default().to_string_lossy(),
            &editing::everything(&smelt, &subject)?,
            None,
        );
    }
    for lines in SIZES.into_iter().filter(|lines| *lines <= arguments.largest) {
        let (_folder, subject) = alone(&generate::program(lines))?;
        print_table(
            &format!("{lines} generated lines in one file"),
            &editing::everything(&smelt, &subject)?,
            None,
        );
    }
    Ok(())
}

fn build() -> Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    ensure!(
        cargo
            .args(["build", "--release", "--package=smelt"])
            .current_dir(crate::root())
            .status()?
            .success(),
        "smelt does not build"
    );
    Ok(crate::root().join("target/release/smelt"))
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

fn print_table(title: &str, ours: &Measures, theirs: Option<&Measures>) {
    let round =
        |value: f64| format!("{value:.*}", usize::from(value < 100.0) + usize::from(value < 10.0));
    let (columns, rules) =
        if theirs.is_some() { (" Millet | Ratio |", "--:|--:|") } else { ("", "") };
    println!("\n| {title} | smelt |{columns}\n|---|--:|{rules}");
    for (name, unit, value) in ours {
        let peer = theirs.map(|theirs| match theirs.iter().find(|it| it.0 == *name) {
            Some((.., other)) => format!(" {} {unit} | {} |", round(*other), round(other / value)),
            None => " | |".to_owned(),
        });
        println!("| {name} | {} {unit} |{}", round(*value), peer.unwrap_or_default());
    }
}
