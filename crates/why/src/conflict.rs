//! Why code has no type: why one type is found, why another is needed, and where they meet.
//!
//! In `fun f x = (x + 1, size x)`, `x` is a number because it is added to `1`, `size` needs a
//! `string`, and the two meet in `size x`. The meeting is one equation, and each side is a minimal set.

use super::{
    Context, Explanation,
    describe::Describer,
    narrate::{Name, Narrator, Topic},
    problem::{Equation, EquationId, Label, MOST_CHOSEN, Problem, Role},
    remarks::restriction,
    search::{fewest, is_just_enough, minimal},
    sentence::{Fact, Kind, capitalized, code, with_backquotes},
    solver::{Clash, Node, Solver},
    wording::Wording,
};
use crate::{Error, head::Head};
use smelt_types::print::Printer;
use text_size::TextRange;

/// How many places are tried as the one where the two types meet.
const MEETINGS: usize = 16;

pub(super) struct Conflict {
    pub(super) meeting: EquationId,
    /// With the meeting they have no solution, but without any one of them they have.
    pub(super) chosen: Vec<EquationId>,
    /// Whether a type that would contain itself counts as the conflict.
    pub(super) allows_infinite: bool,
    /// Whether the search ended within its budget.
    is_finished: bool,
    /// It has solved all that can be without the meeting.
    others: Solver,
}

/// The conflict that goes through the code at `blamed`, or else the nearest one around it.
pub(super) fn find(problem: &Problem, blamed: TextRange) -> Option<Conflict> {
    let mut solver = problem.solver.clone();
    let has_failed = |id: &EquationId| problem.failed.binary_search(id).is_ok();
    // A mark on a function or an operator stands for its call.
    let is_callee = |equation: &&Equation| {
        equation.range == blamed && matches!(equation.role, Role::Applied { .. })
    };
    let call = problem.equations.iter().find(is_callee);
    let blamed = call.map_or(blamed, |call| problem.phrases[call.phrase.0].range);
    let closeness = |id: &EquationId| {
        let Equation { range, ref role, phrase, .. } = problem[*id];
        let is_marked = range == blamed || matches!(*role, Role::Annotated(at) if at == blamed);
        let distance = u32::from(range.start()).abs_diff(blamed.start().into());
        Some(match (has_failed(id), blamed.contains_range(range)) {
            (false, _) if matches!(role, Role::Applied { .. }) => return None,
            (true, _) if is_marked && call.is_none() => (0, 0),
            (true, _) if call.is_some_and(|call| call.phrase == phrase) => (0, distance),
            (false, _) if is_marked && call.is_none() => (1, 0),
            (true, true) => (2, distance),
            (true, _) if range.contains_range(blamed) => (3, range.len().into()),
            (false, true) => (4, distance),
            (true, false) => (5, distance),
            (false, false) => return None,
        })
    };
    let joins = problem.ids().filter(|id| !problem[*id].role.is_source());
    let mut meetings: Vec<_> = joins.filter_map(|id| Some((closeness(&id)?, id))).collect();
    meetings.sort();
    let last_resort = meetings.iter().find(|(_, id)| has_failed(id))?;
    meetings.iter().take(MEETINGS).chain([last_resort]).find_map(|&(_, meeting)| {
        let Equation { found, needed, .. } = problem[meeting];
        solver.reset();
        let all: Vec<_> = problem.ids().filter(|id| *id != meeting).collect();
        let fitting = problem.assume(&mut solver, &all);
        let is_infinite = matches!(solver.clash(found, needed)?, Clash::Infinite);
        let others = solver.clone();
        solver.reset();
        let mut search = |allows_infinite: bool| {
            let clashes = |solver: &mut Solver| {
                let clash = solver.clash(found, needed);
                clash.is_some_and(|clash| allows_infinite || !matches!(clash, Clash::Infinite))
            };
            let chosen = fewest(problem, &mut solver, &fitting, &[found, needed], &clashes);
            let is_short = chosen.len() <= MOST_CHOSEN;
            (!is_short || is_just_enough(problem, &mut solver, &chosen, &clashes), chosen)
        };
        // `x` against `x list` is a smaller conflict than `int` against `int list`, but not the
        // one that the diagnostic reports. The search for that one can fail, as one more equation
        // may put an infinite type in front of it.
        let finite = if is_infinite { None } else { Some(search(false)) };
        let finite = finite.filter(|(is_found, _)| *is_found);
        let allows_infinite = finite.is_none();
        let (_, chosen) = finite.unwrap_or_else(|| search(true));
        let is_finished = !solver.is_exhausted();
        Some(Conflict { meeting, chosen, allows_infinite, is_finished, others })
    })
}

pub(super) fn explain(
    context: &Context<'_>,
    problem: &Problem,
    conflict: &Conflict,
) -> Result<Explanation, Error> {
    if !conflict.is_finished {
        return Err(Error::TypesTooLarge);
    }
    Problem::check_search(&conflict.others, &conflict.chosen)?;
    let (meeting, names) = (&problem[conflict.meeting], context.cursor.names_after());
    let Equation { found, needed, .. } = *meeting;
    let wording = Wording { context, subject: None };
    let mut solver = conflict.others.clone();
    solver.reset();
    let mut both = solver.clone();
    problem.assume(&mut both, &conflict.chosen);
    let is_found = |solver: &mut Solver| solver.knows_as_much(found, &both);
    let of_found = minimal(problem, &mut solver, &conflict.chosen, &is_found);
    let of_needed: Vec<_> =
        conflict.chosen.iter().copied().filter(|id| !of_found.contains(id)).collect();

    let describer = Describer { printer: Printer::new(&names), heading: None };
    let mut narrator = Narrator {
        problem,
        wording,
        describer,
        solver,
        result: None,
        meeting: Some(meeting.phrase),
        chosen: &conflict.chosen,
    };
    let label = meeting.labels[0].unwrap_or(Label::Code(meeting.range));
    let value = match meeting.role {
        Role::Matched => format!("the pattern {}", wording.label(label)),
        _ => wording.label(label),
    };
    let clash = both.clash(found, needed);
    let is_infinite = matches!(clash, Some(Clash::Infinite));
    // The heading has the whole types, as the diagnostic does, and the chains what matters of them.
    let [whole_found, whole_needed] = [found, needed].map(|ty| {
        let is_call = ty == needed && matches!(meeting.role, Role::Applied { .. });
        let is_function = matches!(conflict.others.node(found), Node::Apply(Head::Arrow, ..));
        match conflict.others.sort(ty) {
            Some(_) if ty == found || is_infinite => None,
            Some(_) => narrator.describer.describe(&conflict.others, ty),
            None if is_call && !is_function => Some("a function".into()),
            None => None,
        }
        .unwrap_or_else(|| narrator.describer.written(&conflict.others, ty))
    });
    let heading = format!("{} is {whole_found}, but {whole_needed} is needed", capitalized(&value));
    if is_infinite {
        narrator.describer.printer.reset_variables();
    } else {
        narrator.describer.heading = Some((&conflict.others, Default::default()));
    }

    let mut facts =
        narrator.tell(&of_found, Some(&Topic::new(Name::Label(label), found)), Kind::Found);
    let place = Topic::new(Name::Place(wording.place(meeting)), needed);
    let mut needs = narrator.tell(&of_needed, Some(&place), Kind::Needed);
    let [found_text, needed_text] = [found, needed].map(|ty| {
        let described = narrator.describer.describe(&both, ty).filter(|_| !is_infinite);
        described.unwrap_or_else(|| narrator.describer.written(&both, ty))
    });
    if let Some(first) = facts.first_mut() {
        first.heading = Some(format!("Why it is {found_text}"));
    }
    if let Some(first) = needs.first_mut() {
        first.heading = Some(format!("Why {needed_text} is needed"));
    }
    facts.extend(needs);
    let obstacle = match clash {
        Some(Clash::Infinite) => ", and no type can contain itself".into(),
        Some(Clash::Equality(part)) => {
            let part = narrator.describer.describe(&both, part).unwrap_or_default();
            format!(", but {part} does not allow {}", code("="))
        }
        Some(Clash::Different(one, other)) => {
            let rigid = [one, other]
                .into_iter()
                .find(|ty| both.sort(*ty).is_some_and(|sort| sort.rigid.is_some()));
            let [ours, theirs] = [one, other].map(|ty| narrator.describer.describe(&both, ty));
            match (rigid, ours.zip(theirs)) {
                (Some(ty), _) => {
                    format!(
                        ", but {} has to stand for every type",
                        narrator.describer.written(&both, ty)
                    )
                }
                (_, Some((ours, theirs))) if ours == theirs => {
                    format!(", but these are two different types called {ours}")
                }
                (_, Some((ours, theirs))) => format!(", but {ours} is not {theirs}"),
                _ => String::new(),
            }
        }
        None => String::new(),
    };
    let sentence = format!("{}{obstacle}.", wording.clause(meeting, None));
    let heading_of_meeting = Some("Where they meet".into());
    facts.push(Fact {
        heading: heading_of_meeting,
        ..Fact::new(Kind::Conflict, &sentence, meeting.range)
    });
    facts.extend(single_type(context, problem, conflict));
    Problem::check_search(&narrator.solver, &[])?;
    Ok(Explanation { heading: with_backquotes(&heading), is_typed: false, agrees: true, facts })
}

/// Where the conflict is between two uses of a name that looks polymorphic, why it is not.
fn single_type(context: &Context<'_>, problem: &Problem, conflict: &Conflict) -> Option<Fact> {
    let involved = || conflict.chosen.iter().chain([&conflict.meeting]).map(|id| &problem[*id]);
    problem.variables.iter().find_map(|variable| {
        let count = |counts: &dyn Fn(&Role) -> bool| {
            let is_involved = |at: &&TextRange| {
                involved().any(|equation| equation.range == **at && counts(&equation.role))
            };
            variable.uses.iter().filter(is_involved).count()
        };
        if let Some(definition) = variable.restricted_by.filter(|_| count(&|_| true) > 1) {
            let sentence = restriction(context, variable.binder, definition);
            return Some(Fact::new(Kind::Remark, &sentence, definition));
        }
        let calls = count(&|role| matches!(role, Role::Applied { .. }));
        let name = code(&variable.name);
        let sentence =
            format!("{name} is not polymorphic, because a parameter has one type in all its uses.");
        if variable.is_parameter && calls > 1 {
            Some(Fact::new(Kind::Remark, &sentence, variable.binder))
        } else {
            None
        }
    })
}
