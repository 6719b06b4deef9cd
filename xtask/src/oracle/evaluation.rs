//! The values, exceptions and output of the `eval` view and of the interpreter against Poly/ML, on
//! seeded random programs.

use super::{compiler::Compiler, interpreted, runnable};
use anyhow::{Context, Result};
use smelt_ide::{
    Unsupervised, Workspace,
    explain::{self, Options, Step, View},
};
use std::path::Path;

const PROGRAMS: u64 = 2000;
/// Every other program steps into these, so that both ways of running a call are compared.
const STEPPED_INTO: [&str; 6] = ["map", "foldl", "filter", "@", "length", "o"];

#[derive(Clone, Copy)]
pub(super) enum Evaluator {
    Stepper,
    Interpreter,
}

/// How evaluation ended.
pub(super) struct Ending {
    /// The final value, or `raise` and an exception.
    pub(super) term: String,
    pub(super) output: String,
}

pub(super) fn run(evaluator: Evaluator) -> Result<usize> {
    let mut workspace = Workspace::new(&[], Path::new(""));
    let (mut compared, mut disagreements) = (Vec::new(), 0);
    for seed in 0..PROGRAMS {
        let (declarations, expression) = runnable::program(seed);
        let text = format!("{declarations}val result = {expression}");
        let step_into = STEPPED_INTO.map(String::from);
        let step_into = if seed % 2 == 0 { &[][..] } else { &step_into };
        let ending = match evaluator {
            Evaluator::Stepper => evaluate(&mut workspace, &text, step_into),
            Evaluator::Interpreter => interpreted::ending(&mut workspace, &text),
        };
        match ending.with_context(|| format!("seed {seed}:\n{text}"))? {
            Ok(Some(ending)) => {
                compared.push((seed, question(&declarations, &expression, &ending), ending))
            }
            Ok(None) => {}
            Err(fault) => {
                disagreements += 1;
                println!("seed {seed}: {fault}\n{text}");
            }
        }
    }
    let pieces: Vec<_> = compared.iter().map(|(_, piece, _)| piece.as_str()).collect();
    for ((seed, piece, ending), outcome) in compared.iter().zip(Compiler::PolyMl.load(&pieces)?) {
        let verdict = match ending.term.strip_prefix("raise ") {
            Some(exception) => {
                exception.trim_start_matches('(').split(' ').next().unwrap_or_default()
            }
            None => "same",
        };
        if !outcome.output.contains(&format!("<<{}>>{verdict}.", ending.output)) {
            disagreements += 1;
            let Ending { term, output } = ending;
            println!(
                "seed {seed}: smelt prints {output:?} and gives {term}, but Poly/ML:\n{}\n{piece}",
                outcome.output
            );
        }
    }
    let raised = compared.iter().filter(|(.., ending)| ending.term.starts_with("raise ")).count();
    let name = if let Evaluator::Stepper = evaluator { "`eval`" } else { "the interpreter" };
    println!(
        "Poly/ML: {} of {PROGRAMS} random programs end within the limits of {name}, {raised} of them in an exception",
        compared.len()
    );
    Ok(disagreements)
}

/// The ending, or none at a limit, or else what went wrong.
fn evaluate(
    workspace: &mut Workspace,
    text: &str,
    step_into: &[String],
) -> Result<Result<Option<Ending>, String>> {
    let file = workspace.untitled("program");
    workspace.open(file, text);
    let analysis = workspace.analyze(file, &Unsupervised).ok().context("the work was cancelled")?;
    let options = Options { step_into, ..Options::default() };
    let document = explain::explain_with(analysis, None, View::Eval, options)?;
    let last = document.steps.last().context("there are no steps")?;
    if let Some(step) = document.steps.iter().find(|step| panel(step, "Type").starts_with("none")) {
        return Ok(Err(format!("{} has no type", panel(step, "Term"))));
    }
    let is_at_limit = ["limit", "grown", "too large"].iter().any(|word| last.note.contains(word));
    Ok(match last.rule.as_str() {
        "value" | "uncaught" => {
            Ok(Some(Ending { term: panel(last, "Term"), output: panel(last, "Output") }))
        }
        _ if is_at_limit => Ok(None),
        _ => Err(format!("at {}: {}", panel(last, "Term"), last.note)),
    })
}

fn panel(step: &Step, title: &str) -> String {
    let lines =
        step.panels.iter().filter(|panel| panel.title == title).flat_map(|panel| &panel.lines);
    lines.flatten().map(|piece| piece.text.as_str()).collect()
}

/// A program that prints `<<OUTPUT>>`, then the name of the exception, or whether the value is ours.
fn question(declarations: &str, expression: &str, ending: &Ending) -> String {
    let is_ours = if ending.term.starts_with("raise ") {
        "false".into()
    } else {
        format!("result = ({})", ending.term)
    };
    format!(
        "local {declarations} in
           val () = (print \"<<\";
             let val result = {expression}
             in print (\">>\" ^ (if {is_ours} then \"same\" else PolyML.makestring result) ^ \".\") end
             handle raised => print (\">>\" ^ exnName raised ^ \".\"))
         end"
    )
}
