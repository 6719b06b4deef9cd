//! `cargo xtask sweep`

mod actions;
mod places;

pub(crate) use places::Places;

use anyhow::{Context, Result, ensure};
use smelt_tests::{client::Client, sweep::sweep};
use std::path::PathBuf;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// A .mlb or .cm file, or a source that loads others
    project: PathBuf,
    /// The folder to open; by default that of the project file
    #[arg(long)]
    folder: Option<PathBuf>,
    /// How many places to ask about
    #[arg(long, default_value_t = 2000)]
    positions: usize,
    /// At how many places to apply each action
    #[arg(long, default_value_t = 300)]
    actions: usize,
    /// Try only the action with this id, and print its edits and refusals
    #[arg(long, value_name = "ID")]
    show: Option<String>,
    /// Save the sources without their dead code; use it on a copy
    #[arg(long)]
    write: bool,
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let resolve = |path: &PathBuf| {
        path.canonicalize().with_context(|| format!("cannot find {}", path.display()))
    };
    let project = resolve(&options.project)?;
    ensure!(project.is_file(), "{} is not a file", project.display());
    let folder = options.folder.as_ref().map_or_else(|| Ok(project.with_file_name("")), resolve)?;
    let report = sweep(Client::spawn(&[]), &folder, &project, options.positions, options.seed);
    report.faults.iter().for_each(|fault| println!("{fault}"));
    println!(
        "{} files, {} positions, {} definitions found again among their references",
        report.files, report.positions, report.definitions
    );
    for (method, (asked, answered)) in &report.requests {
        println!("{method}: {asked} sent, {answered} with a result");
    }
    ensure!(report.files > 0, "{} has no sources", project.display());

    let mut actions =
        actions::Sweep::new(&folder, &project, options.actions, options.show.clone())?;
    actions.run(options.seed);
    if options.show.is_none() {
        actions.remove_dead_code(options.write)?;
    }
    actions.faults.iter().for_each(|fault| println!("{fault}"));
    let faults = report.faults.len() + actions.faults.len();
    ensure!(faults == 0, "{faults} faults");
    Ok(())
}
