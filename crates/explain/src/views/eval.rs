//! Call-by-value evaluation, with the type of the term at each step.

use super::{
    Run, Stuck,
    reduce::{Halt, Machine},
    step, w,
};
use crate::{
    EVALUATION_LIMIT, SIZE_LIMIT,
    document::{Panel, Piece, Step},
    show,
    solver::Ty,
    term::{Form, Term},
};

pub(super) fn run(root: &Term, run: &mut Run) -> Result<Ty, Stuck> {
    let was_silent = std::mem::replace(&mut run.is_silent, true);
    let verdict = w::run(root, run);
    (run.is_silent, run.folded, run.steps) = (was_silent, 0, Vec::new());
    run.legend = "The marked part is evaluated next, and the type is found afresh at each step. A term that has a type keeps it, though it may gain more general ones.";
    let term = match (&root.form, &root.parts[..]) {
        (Form::Declarations, [only]) if only.parts.len() == 2 && !only.is_recursive() => {
            only.parts[1].clone()
        }
        _ => root.clone(),
    };
    evaluate(Machine { term, definitions: Vec::new() }, run);
    verdict
}

fn evaluate(mut machine: Machine, run: &mut Run) {
    let mut previous = None;
    for count in 0.. {
        let (ty, before) = (type_of(&machine), machine.term.clone());
        let definitions: Vec<_> =
            machine.definitions.iter().map(|it| show::term(it, None)).collect();
        let outcome = if count == EVALUATION_LIMIT {
            Err(Halt::Stopped(format!(
                "Evaluation stops at its limit of {EVALUATION_LIMIT} steps."
            )))
        } else if machine.program().size() > SIZE_LIMIT {
            Err(Halt::Stopped(format!(
                "Evaluation stops, as the term has grown past {SIZE_LIMIT} parts."
            )))
        } else {
            Ok(())
        };
        let mut path = Vec::new();
        let outcome = outcome.and_then(|()| machine.step(&mut path));
        let redex = path.iter().fold(&before, |term, index| &term.parts[*index]);
        let is_marked = !path.is_empty() || matches!(outcome, Ok(_) | Err(Halt::Stuck));
        let mut panels =
            vec![Panel::single("Term", show::term(&before, is_marked.then_some(redex)))];
        panels.push(Panel::single(
            "Type",
            vec![
                ty.clone().map_or_else(|reason| Piece::plain(format!("none: {reason}")), Piece::ty),
            ],
        ));
        panels.extend(
            (!definitions.is_empty()).then(|| Panel::log("Where", &definitions, Vec::clone)),
        );
        let change = match (previous.replace(ty.clone()), &ty) {
            (Some(Err(_)), Ok(_)) => " The part that had no type is gone, so what is left has one.",
            (Some(Ok(earlier)), Ok(now)) if earlier != *now => {
                " The type is now more general; the earlier one is an instance of it."
            }
            _ => "",
        };
        let (rule, note) = match &outcome {
            Ok(rule) => *rule,
            Err(Halt::Value) => ("value", "This is a value."),
            Err(Halt::Stuck) => ("stuck", "This is not a value, yet no rule can evaluate it."),
            Err(Halt::Stopped(reason)) => ("stop", reason.as_str()),
        };
        let stuck = matches!(outcome, Err(Halt::Stuck));
        run.steps
            .push(Step { stuck, ..step(rule, format!("{note}{change}"), redex.range, panels) });
        if outcome.is_err() {
            return;
        }
    }
}

/// The type of the machine's term, or why it has none.
fn type_of(machine: &Machine) -> Result<String, String> {
    let mut run = Run::new(true);
    let program = machine.program();
    let ty = w::run(&program, &mut run).map_err(|stuck| stuck.reason)?;
    let lines = run.conclude(&program, &ty);
    if run.store.is_exhausted() {
        Err("The types are too large to find.".into())
    } else {
        Ok(lines.join(", "))
    }
}
