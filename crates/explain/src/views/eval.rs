//! Call-by-value evaluation, with the type of the term at each step.

use super::{Run, step, w};
use crate::{
    EVALUATION_LIMIT, SIZE_LIMIT,
    document::{Line, Panel, Piece, Step},
    machine::{Halt, Machine, built_in},
    show,
    term::{Form, Term},
};
use smelt_types::Entry;

/// Replaces the steps of `run` by those of evaluating `root`. `name_types` names the types in a
/// term as the reader knows them.
pub(crate) fn evaluate(
    mut machine: Machine<'_>,
    root: &Term,
    run: &mut Run,
    name_types: &dyn Fn(&mut Term),
) {
    (run.folded, run.steps) = (0, Vec::new());
    run.legend = "The marked part is evaluated next, and the type is found afresh at each step. A term that has a type keeps it, though it may gain more general ones.";
    let mut term = match (&root.form, &root.parts[..]) {
        (Form::Declarations, [only]) if only.parts.len() == 2 && !only.is_recursive() => {
            only.parts[1].clone()
        }
        _ => root.clone(),
    };
    let mut previous = None::<Result<String, String>>;
    for count in 0.. {
        let mut program = program(&machine, &term);
        let is_too_large = program.size() > SIZE_LIMIT;
        name_types(&mut program);
        let ty = match (type_of(&program), &previous) {
            // Behind `:>`, a value has another type than the code around it knows it by.
            (Err(_), Some(Ok(earlier))) if machine.has_crossed_signature => Ok(earlier.clone()),
            (ty, _) => ty,
        };
        let (before, state, mut path) = (term.clone(), state(&machine, &term), Vec::new());
        let stopped = |reason: String| Err(Halt::Stopped(format!("Evaluation stops{reason}.")));
        let outcome = match machine.end(&term) {
            Some(halt) => Err(Machine::unknown_part(&term).unwrap_or(halt)),
            None if count == EVALUATION_LIMIT => {
                stopped(format!(" at its limit of {EVALUATION_LIMIT} steps"))
            }
            None if is_too_large => {
                stopped(format!(", as the term has grown past {SIZE_LIMIT} parts"))
            }
            None => machine.step(&mut term, &mut path),
        };
        let redex = path.iter().fold(&before, |term, index| &term.parts[*index]);
        let is_marked = !path.is_empty() || matches!(outcome, Ok(_) | Err(Halt::Stuck));
        let shown =
            ty.clone().map_or_else(|reason| Piece::plain(format!("none: {reason}")), Piece::ty);
        let panels = [
            Panel::single("Term", show::term(&before, is_marked.then_some(redex))),
            Panel::single("Type", vec![shown]),
        ];
        let change = match (previous.replace(ty.clone()), &ty) {
            (Some(Err(_)), Ok(_)) => " The part that had no type is gone, so what is left has one.",
            (Some(Ok(earlier)), Ok(now)) if earlier != *now && machine.has_crossed_signature => {
                " The type now shows what a signature hid."
            }
            (Some(Ok(earlier)), Ok(now)) if earlier != *now => {
                " The type is now more general; the earlier one is an instance of it."
            }
            _ => "",
        };
        let (rule, note) = match &outcome {
            Ok(applied) => (applied.rule, applied.note.as_str()),
            Err(Halt::Value) => ("value", "This is a value."),
            Err(Halt::Uncaught) => {
                ("uncaught", "Nothing handles the exception, so the program ends.")
            }
            Err(Halt::Stuck) => ("stuck", "This is not a value, yet no rule can evaluate it."),
            Err(Halt::Stopped(reason)) => ("stop", reason.as_str()),
        };
        let range = if redex.range.is_empty() { root.range } else { redex.range };
        run.steps.push(Step {
            stuck: matches!(outcome, Err(Halt::Stuck)),
            call: outcome.as_ref().ok().and_then(|applied| applied.call.clone()),
            ..step(
                rule,
                format!("{note}{change}"),
                range,
                panels.into_iter().chain(state).collect(),
            )
        });
        if outcome.is_err() {
            return;
        }
    }
}

/// The functions that were set aside, the references and the output, where there are any.
fn state(machine: &Machine<'_>, term: &Term) -> Vec<Panel> {
    let (definitions, cells) = machine.reachable(term);
    let cell = |(cell, contents): &(crate::term::Variable, Option<&Term>)| {
        let contents = contents.map_or(vec![Piece::plain("?")], |value| show::term(value, None));
        [vec![Piece::plain(format!("{} holds ", cell.name))], contents].concat()
    };
    let printed = |line: &&str| -> Line {
        let visible = line.chars().map(|character| match character {
            _ if character.is_control() && character != '\t' => {
                format!("\\{:03}", u32::from(character))
            }
            _ => character.into(),
        });
        vec![Piece::plain(visible.collect::<String>())]
    };
    let panels = [
        Panel::log("Where", &definitions, |definition| show::term(definition, None)),
        Panel::log("Store", &cells, cell),
        Panel::log("Output", &machine.output.split_terminator('\n').collect::<Vec<_>>(), printed),
    ];
    panels.into_iter().filter(|panel| !panel.lines.is_empty()).collect()
}

/// The term with all that its type depends on. For a reference `r` that holds `1`, that is
/// `let val r = ref _ val _ = [r, ref 1] in … end`, which also works if it holds itself.
fn program(machine: &Machine<'_>, term: &Term) -> Term {
    let (definitions, cells) = machine.reachable(term);
    let node = |form, parts| Term::new(form, parts, term.range);
    let hole = || node(Form::Wildcard, Vec::new());
    let reference = |contents| {
        node(
            Form::Apply,
            vec![built_in("ref").map_or_else(hole, |form| node(form, Vec::new())), contents],
        )
    };
    let val = |pattern, value| {
        let pattern = Term { is_pattern: true, ..node(pattern, Vec::new()) };
        node(Form::Val { recursive: false, scoped: Vec::new() }, vec![pattern, value])
    };
    let made =
        cells.iter().map(|(cell, _)| val(Form::Bind(*cell, Entry::marker()), reference(hole())));
    let filled = cells.iter().filter_map(|(cell, contents)| {
        let alike = vec![node(Form::Variable(*cell), Vec::new()), reference((*contents)?.clone())];
        Some(val(Form::Wildcard, node(Form::List, alike)))
    });
    let mut parts: Vec<_> = made.chain(definitions.into_iter().cloned()).chain(filled).collect();
    if parts.is_empty() {
        return term.clone();
    }
    parts.push(term.clone());
    node(Form::Let, parts)
}

/// The type of `program`, or why it has none.
fn type_of(program: &Term) -> Result<String, String> {
    let mut run = Run::new(true);
    let ty = w::run(program, &mut run).map_err(|stuck| stuck.reason)?;
    let lines = run.conclude(program, &ty);
    if run.store.is_exhausted() {
        Err("The types are too large to find.".into())
    } else {
        Ok(lines.join(", "))
    }
}
