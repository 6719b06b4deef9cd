//! Checks each repository in a folder, to show what a change does to real code.

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
    process::Command,
};

/// How many of a repository's new or vanished diagnostics are printed.
const SHOWN: usize = 20;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Each folder in it is checked as `smelt check .` would
    folder: PathBuf,
    /// The binary to run; by default the one beside this program
    #[arg(long)]
    smelt: Option<PathBuf>,
    /// Write the diagnostics to this file
    #[arg(long)]
    save: Option<PathBuf>,
    /// Print the difference from a saved run, in place of the counts
    #[arg(long)]
    against: Option<PathBuf>,
}

/// The diagnostics of each repository, one line each.
type Run = BTreeMap<String, BTreeSet<String>>;

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let earlier = arguments.against.as_deref().map(read_run).transpose()?;
    let beside = std::env::current_exe()?.with_file_name("smelt");
    let smelt = std::path::absolute(arguments.smelt.as_ref().unwrap_or(&beside))?;
    let mut run = Run::new();
    for repository in repositories(&arguments.folder)? {
        let name = repository.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let found = check(&smelt, &repository)?;
        match &earlier {
            Some(earlier) => print!("{}", difference(&name, earlier.get(&name), &found)),
            None => println!("{name}: {}", counts(&found)),
        }
        run.insert(name, found);
    }
    let clean = run.values().filter(|found| count(found, "error") == 0).count();
    println!("{clean} of {} have no error", run.len());
    if let Some(path) = &arguments.save {
        fs::write(path, serde_json::to_string_pretty(&run)?)
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}

fn read_run(path: &Path) -> Result<Run> {
    let text =
        fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
    serde_json::from_str(&text).with_context(|| format!("{} is not a saved run", path.display()))
}

fn repositories(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries =
        fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?;
    let visible =
        entries.flatten().filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    let mut paths: Vec<_> =
        visible.map(|entry| entry.path()).filter(|path| path.is_dir()).collect();
    ensure!(!paths.is_empty(), "there are no folders in {}", folder.display());
    paths.sort();
    Ok(paths)
}

/// A run that cannot finish counts as one error.
fn check(smelt: &Path, repository: &Path) -> Result<BTreeSet<String>> {
    let mut command = Command::new(smelt);
    command.args(["check", "--format", "json", "."]).current_dir(repository);
    let output = command.output().with_context(|| format!("cannot run {}", smelt.display()))?;
    let lines = String::from_utf8_lossy(&output.stdout);
    let diagnostics = lines.lines().filter_map(|line| serde_json::from_str(line).ok());
    let mut found: BTreeSet<_> = diagnostics.map(|diagnostic| describe(&diagnostic)).collect();
    if !matches!(output.status.code(), Some(0 | 1)) {
        let reason = String::from_utf8_lossy(&output.stderr);
        found.insert(format!("error: {}: {}", output.status, reason.lines().next().unwrap_or("")));
    }
    Ok(found)
}

fn describe(diagnostic: &Value) -> String {
    let text = |key| diagnostic[key].as_str().unwrap_or_default().lines().next().unwrap_or("");
    let (line, column) = (&diagnostic["start"]["line"], &diagnostic["start"]["column"]);
    let [severity, file, code, message] = ["severity", "file", "code", "message"].map(text);
    format!("{severity}: {file}:{line}:{column}: [{code}] {message}")
}

fn count(found: &BTreeSet<String>, severity: &str) -> usize {
    found.iter().filter(|line| line.starts_with(severity)).count()
}

fn counts(found: &BTreeSet<String>) -> String {
    format!("errors {}, warnings {}", count(found, "error"), count(found, "warning"))
}

fn difference(name: &str, old: Option<&BTreeSet<String>>, new: &BTreeSet<String>) -> String {
    let Some(old) = old else { return format!("{name}: not in the saved run; {}\n", counts(new)) };
    if old == new {
        return String::new();
    }
    let added = new.difference(old).take(SHOWN).map(|line| format!("  + {line}\n"));
    let removed = old.difference(new).take(SHOWN).map(|line| format!("  - {line}\n"));
    let lines: String = added.chain(removed).collect();
    format!("{name}: {} (was {})\n{lines}", counts(new), counts(old))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_difference_lists_only_what_changed() {
        let set = |lines: &[&str]| lines.iter().map(|line| line.to_string()).collect();
        let (old, new) = (set(&["error: a", "warning: b"]), set(&["warning: b", "warning: c"]));
        assert_eq!(difference("same", Some(&old), &old), "");
        assert_eq!(
            difference("kit", Some(&old), &new),
            "kit: errors 0, warnings 2 (was errors 1, warnings 1)\n  + warning: c\n  - error: a\n"
        );
    }
}
