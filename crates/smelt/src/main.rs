//! The `smelt` command: arguments and terminal output.

mod allocator;
mod check;
mod elaborate;
mod explain;
mod host;
mod input;
mod output;
mod plan;
mod progress;
mod render;
mod repl;
mod replace;
mod rule;
mod run;
mod search;
mod test;
mod types;
mod verify;

use clap::{CommandFactory, Parser, Subcommand};
use std::{env, io, process::ExitCode, thread};

#[global_allocator]
static ALLOCATOR: allocator::Mimalloc = allocator::Mimalloc;

/// A language server and type checker for Standard ML.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 no errors, 1 errors in the program, 2 smelt could not do the job."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run the language server on stdin and stdout
    Lsp {
        /// Accepted because editors pass it; there is no other transport
        #[arg(long)]
        stdio: bool,
    },
    Check(check::Arguments),
    Rule(rule::Arguments),
    Run(run::Arguments),
    Test(test::Arguments),
    Repl(repl::Arguments),
    Plan(plan::Arguments),
    Types(types::Arguments),
    Search(search::Arguments),
    Explain(explain::Arguments),
    Elaborate(elaborate::Arguments),
    Verify(verify::Arguments),
    /// Print a completion script for a shell
    Completions {
        shell: clap_complete::Shell,
    },
}

/// How a command that did its job ends.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Clean,
    Errors,
}

fn run(command: Command) -> anyhow::Result<Outcome> {
    match command {
        Command::Lsp { stdio: _ } => {
            Ok(if smelt_server::serve()? { Outcome::Clean } else { Outcome::Errors })
        }
        Command::Check(arguments) => check::run(&arguments),
        Command::Rule(arguments) => rule::run(&arguments),
        Command::Run(arguments) => run::run(&arguments),
        Command::Test(arguments) => test::run(&arguments),
        Command::Repl(arguments) => repl::run(&arguments),
        Command::Plan(arguments) => plan::run(&arguments),
        Command::Search(arguments) => search::run(&arguments),
        Command::Types(arguments) => types::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::Elaborate(arguments) => elaborate::run(&arguments),
        Command::Verify(arguments) => verify::run(&arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "smelt", &mut script);
            io::Write::write_all(&mut output::stdout(), &script)?;
            Ok(Outcome::Clean)
        }
    }
}

fn main() -> ExitCode {
    // The shells of Windows leave `*.sml` for the program to expand.
    let command = match Arguments::try_parse_from(wild::args_os()) {
        Ok(arguments) => arguments.command,
        // The complaint quotes an argument, which a shell pattern can fill with any file's name.
        Err(error)
            if env::args_os()
                .any(|argument| argument.to_string_lossy().contains(char::is_control))
                && error.use_stderr() =>
        {
            output::notice(error.to_string().trim_end());
            return ExitCode::from(2);
        }
        Err(error) => error.exit(),
    };
    // An editor that inherits a wrong value should still get its server.
    for complaint in
        [smelt_server::start_log().err(), smelt_ide::thread_count().err()].into_iter().flatten()
    {
        output::notice(&format!("smelt: {complaint}"));
    }
    let worker = thread::Builder::new().stack_size(smelt_ide::STACK_SIZE);
    let failure = match worker.spawn(|| exit(status(run(command)))) {
        Ok(worker) => {
            // It returns only by a panic.
            _ = worker.join();
            anyhow::anyhow!("an internal error stopped the work; this is a bug in smelt")
        }
        Err(error) => error.into(),
    };
    ExitCode::from(status(Err(failure)))
}

/// Reports a failure too.
fn status(result: anyhow::Result<Outcome>) -> u8 {
    match result {
        Ok(Outcome::Clean) => 0,
        Ok(Outcome::Errors) => 1,
        Err(error) => {
            output::notice(&format!("smelt: {error:#}"));
            2
        }
    }
}

/// Ends the process from the worker, without waiting for what other threads still do.
fn exit(status: u8) {
    _ = io::Write::flush(&mut io::stdout());
    std::process::exit(status.into())
}
