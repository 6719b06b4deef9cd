//! Runs a folder of programs that must be accepted and programs that must be rejected.

use anyhow::{Context, Result, ensure};
use smelt_ide::{Severity, Unsupervised, Workspace};
use std::{
    fs,
    path::{Path, PathBuf},
};

/// The subfolders that are read, and whether their programs are to be accepted.
const FOLDERS: [(&str, bool); 5] =
    [("", true), ("accept", true), ("warn", true), ("reject", false), ("fail", false)];

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Its programs and those in `accept` and `warn` must pass; those in `reject` and `fail` must not
    folder: PathBuf,
    /// Leave out the programs to be accepted that contain any of these
    #[arg(long, value_delimiter = ',')]
    without: Vec<String>,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let folder = &arguments.folder;
    fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?;
    // The right and the total, for programs to reject and to accept.
    let mut tallies = [[0; 2]; 2];
    for (name, is_valid) in FOLDERS {
        let entries = fs::read_dir(folder.join(name)).into_iter().flatten().flatten();
        let mut paths: Vec<_> = entries
            .map(|entry| entry.path())
            .filter(|path| path.extension().is_some_and(|extension| extension == "sml"))
            .collect();
        paths.sort();
        for path in paths {
            let mut workspace = Workspace::new(&[], Path::new(""));
            let file = workspace.file(&path);
            let text = workspace.text(file).to_string();
            if is_valid && arguments.without.iter().any(|word| text.contains(word)) {
                continue;
            }
            let error = workspace
                .diagnostics(file, &Unsupervised)
                .unwrap_or_default()
                .into_iter()
                .find(|diagnostic| diagnostic.severity == Severity::Error);
            let [right, total] = &mut tallies[usize::from(is_valid)];
            *total += 1;
            match error {
                Some(error) if is_valid => {
                    println!("{}: rejected: {}", path.display(), error.message.replace('\n', "; "))
                }
                None if !is_valid => println!("{}: accepted", path.display()),
                _ => *right += 1,
            }
        }
    }
    let [[rejected, invalid], [accepted, valid]] = tallies;
    println!("accepted {accepted} of {valid}; rejected {rejected} of {invalid}");
    ensure!(valid + invalid > 0, "there are no programs in {}", folder.display());
    ensure!(accepted == valid && rejected == invalid, "some verdicts are wrong");
    Ok(())
}
