//! Compares smelt with real compilers.

mod behaviour;
mod compiler;
mod evaluation;
mod fixes;
mod grammars;
mod interpreted;
mod library;
mod programs;
mod random;
mod refactoring;
mod runnable;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use evaluation::Evaluator;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Run one part only
    part: Option<Part>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    /// The bundled signatures against the compilers' libraries
    Library,
    /// Verdicts and types against Poly/ML
    Programs,
    /// What Poly/ML prints before and after refactorings
    Refactoring,
    /// The results of the `eval` view against Poly/ML
    Evaluation,
    /// The results of the interpreter against Poly/ML
    Interpreter,
    /// Each function of the interpreter's library against the compilers'
    Behaviour,
    /// What Poly/ML prints before and after `--fix`
    Fixes,
    /// Verdicts and conflicts against ML-Lex, ML-Yacc and SML/NJ
    Grammars,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let mut disagreements = 0;
    for &part in Part::value_variants() {
        if options.part.is_none_or(|chosen| chosen == part) {
            disagreements += match part {
                Part::Library => library::run()?,
                Part::Programs => programs::run()?,
                Part::Refactoring => refactoring::run()?,
                Part::Evaluation => evaluation::run(Evaluator::Stepper)?,
                Part::Interpreter => evaluation::run(Evaluator::Interpreter)?,
                Part::Behaviour => behaviour::run()?,
                Part::Fixes => fixes::run()?,
                Part::Grammars => grammars::run()?,
            };
        }
    }
    ensure!(disagreements == 0, "{disagreements} unexplained disagreements");
    Ok(())
}
