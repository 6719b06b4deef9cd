//! Counts the lines that formatting without `smlfmt` moves in real programs.

use anyhow::{Result, ensure};
use smelt_ide::{Encoding, IndentStyle, TextRange, Unsupervised, Workspace, indent_range};
use std::{
    fs,
    path::{Path, PathBuf},
};

/// What both clients set.
const STYLE: IndentStyle = IndentStyle { size: 2, uses_tabs: false };

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Each is counted as a whole, with its `.sml`, `.sig` and `.fun` files at any depth
    #[arg(required = true)]
    folders: Vec<PathBuf>,
    /// Print each line that moves, with its new blanks
    #[arg(long)]
    list: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    for folder in &arguments.folders {
        let paths = sources(folder)?;
        let (mut total, mut moved, mut moved_again) = (0, 0, 0);
        for path in &paths {
            let text = String::from_utf8_lossy(&fs::read(path)?).into_owned();
            let (formatted, lines) = format(&text);
            total += text.lines().filter(|line| !line.trim().is_empty()).count();
            moved += lines.len();
            if !lines.is_empty() {
                moved_again += format(&formatted).1.len();
            }
            if arguments.list {
                let texts: Vec<_> = formatted.lines().collect();
                for line in lines {
                    let text = texts.get(line).unwrap_or(&"");
                    println!("{}:{}:{text}", path.display(), line + 1);
                }
            }
        }
        ensure!(total > 0, "there are no sources in {}", folder.display());
        println!(
            "{}: {moved} of {total} lines in {} files move ({:.1}%); {moved_again} move the second time",
            folder.display(),
            paths.len(),
            100.0 * moved as f64 / total as f64,
        );
    }
    Ok(())
}

fn sources(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (path, kind) = (entry.path(), entry.file_type()?);
        let is_source =
            ["sml", "sig", "fun"].iter().any(|it| path.extension() == Some(it.as_ref()));
        if kind.is_dir() {
            found.extend(sources(&path)?);
        } else if kind.is_file() && is_source {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}

/// The formatted text, and the lines that have moved.
fn format(source: &str) -> (String, Vec<usize>) {
    let mut workspace = Workspace::new(&[], Path::new(""));
    let file = workspace.untitled("program");
    workspace.open(file, source);
    let mut text = workspace.text(file).clone();
    let analysis = workspace.analyze(file, &Unsupervised);
    let whole = TextRange::up_to(text.end());
    let edits = analysis.map(|analysis| indent_range(analysis, whole, STYLE)).unwrap_or_default();
    let lines = edits.iter().map(|(range, _)| text.position(range.start(), Encoding::Utf8).line);
    let lines = lines.map(|line| line as usize).collect();
    for (range, blanks) in edits.iter().rev() {
        text.replace(*range, blanks);
    }
    (text.to_string(), lines)
}
