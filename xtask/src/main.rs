//! The project's automation.

mod bench;
mod checking;
mod checkout;
mod conformance;
mod cross;
mod dist;
mod ecosystem;
mod edits;
mod fit;
mod indentation;
mod install;
mod mutate;
mod notices;
mod oracle;
mod package;
mod platform;
mod sweep;
mod web;
mod wine;

use clap::Parser;
use std::path::Path;

#[derive(Parser)]
#[command(name = "cargo xtask", about = "The project's automation")]
enum Task {
    /// Install smelt, and its client for each editor on PATH
    Install,
    /// Build the packages for one platform, or the playground and the universal extension
    Dist(dist::Options),
    /// Build the playground, and serve it on this machine
    Playground(web::Options),
    /// Run the command and protocol tests on a Windows build, under Wine
    Wine(wine::Options),
    /// Compare smelt with Poly/ML and SML/NJ
    Oracle(oracle::Options),
    /// Send every editor request and apply every action at many places in a project
    Sweep(sweep::Options),
    /// Measure speed and memory
    Bench(bench::Arguments),
    /// Run a folder of programs to accept and to reject
    Conformance(conformance::Arguments),
    /// Check each repository in a folder, and compare with a saved run
    Ecosystem(ecosystem::Arguments),
    /// Compare random edits of a project with a fresh analysis
    Edits(edits::Arguments),
    /// Count the lines that formatting moves in each folder
    Indentation(indentation::Arguments),
    /// Fit the weights that rank blame
    Fit(fit::Arguments),
    /// Measure blame on one-token mutations of well-typed code
    Mutate(mutate::Arguments),
}

fn main() -> anyhow::Result<()> {
    let task = Task::parse();
    let worker =
        std::thread::Builder::new().stack_size(smelt_ide::STACK_SIZE).spawn(|| run(task))?;
    worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

fn run(task: Task) -> anyhow::Result<()> {
    match task {
        Task::Bench(arguments) => bench::run(&arguments),
        Task::Conformance(arguments) => conformance::run(&arguments),
        Task::Ecosystem(arguments) => ecosystem::run(&arguments),
        Task::Edits(arguments) => edits::run(&arguments),
        Task::Indentation(arguments) => indentation::run(&arguments),
        Task::Fit(arguments) => fit::run(&arguments),
        Task::Mutate(arguments) => mutate::run(&arguments),
        Task::Install => install::run(),
        Task::Dist(options) => dist::run(&options),
        Task::Playground(options) => web::serve(&options),
        Task::Wine(options) => wine::run(&options),
        Task::Sweep(options) => sweep::run(&options),
        Task::Oracle(options) => oracle::run(&options),
    }
}

/// The root of the repository.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies inside the repository")
}
