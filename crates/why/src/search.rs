//! Finding few equations that are enough for a goal.
//!
//! In `fun f x = (x + 1, x - 2)`, either operator with its constant forces `x` to be `int`. The
//! equations of one are a minimal set, and the other's are left out.

use super::{
    problem::{EquationId, MOST_CHOSEN, Problem},
    solver::{Solver, Ty},
};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many parts of types may be visited in looking for a set with fewer facts.
const IMPROVEMENT_FUEL: usize = 150_000;

/// A goal that stays met when equations are added. It leaves the solver as it was.
pub(super) type Goal<'a> = &'a dyn Fn(&mut Solver) -> bool;

/// A subset of `candidates` that meets `goal`, and from which no equation can be left out.
/// `solver` has solved none of them, and `about` are the types that the goal looks at.
pub(super) fn fewest(
    problem: &Problem,
    solver: &mut Solver,
    candidates: &[EquationId],
    about: &[Ty],
    goal: Goal<'_>,
) -> Vec<EquationId> {
    let nearest = nearest_first(problem, solver, candidates, about);
    let mut in_order = nearest.clone();
    in_order.sort();
    let cost = |chosen: &Vec<EquationId>| problem.facts(chosen).len();
    let sets = [&in_order, &nearest].map(|order| minimal(problem, solver, order, goal));
    let mut best = sets.into_iter().min_by_key(cost).unwrap_or_default();
    // Doing without one equation may show a shorter way round.
    let (limit, mut tried) = (solver.spent() + IMPROVEMENT_FUEL, FxHashSet::default());
    while let Some(banned) = best.iter().copied().find(|id| tried.insert(*id)) {
        let others = nearest.iter().filter(|id| !best.contains(id));
        let order: Vec<_> = best.iter().chain(others).copied().filter(|id| *id != banned).collect();
        if solver.spent() > limit || best.len() > MOST_CHOSEN {
            break;
        } else if is_enough(problem, solver, &order, goal) {
            let other = minimal(problem, solver, &order, goal);
            best = std::cmp::min_by_key(best, other, cost);
        }
    }
    best
}

/// Whether `chosen` meet `goal`, and no longer do without any one fact.
pub(super) fn is_just_enough(
    problem: &Problem,
    solver: &mut Solver,
    chosen: &[EquationId],
    goal: Goal<'_>,
) -> bool {
    is_enough(problem, solver, chosen, goal)
        && problem.without_each_fact(chosen).all(|rest| !is_enough(problem, solver, &rest, goal))
}

fn is_enough(problem: &Problem, solver: &mut Solver, ids: &[EquationId], goal: Goal<'_>) -> bool {
    let mark = solver.mark();
    problem.assume(solver, ids);
    let is_met = goal(solver);
    solver.undo(mark);
    is_met
}

/// Halves `candidates`, which are enough: what is needed of the second half given the whole first,
/// then what is needed of the first given that. So earlier ones are preferred.
pub(super) fn minimal(
    problem: &Problem,
    solver: &mut Solver,
    candidates: &[EquationId],
    goal: Goal<'_>,
) -> Vec<EquationId> {
    if solver.is_exhausted() || goal(solver) {
        return Vec::new();
    } else if candidates.len() <= 1 {
        return candidates.to_vec();
    }
    let (first, second) = candidates.split_at(candidates.len() / 2);
    let mut needed_given = |given: &[EquationId], half| {
        let mark = solver.mark();
        problem.assume(solver, given);
        let needed = minimal(problem, solver, half, goal);
        solver.undo(mark);
        needed
    };
    let of_second = needed_given(first, second);
    [needed_given(&of_second, first), of_second].concat()
}

/// The candidates that a chain of shared unknowns links to `about`, by the length of that chain.
fn nearest_first(
    problem: &Problem,
    solver: &Solver,
    candidates: &[EquationId],
    about: &[Ty],
) -> Vec<EquationId> {
    let unknowns = |id: EquationId| solver.unknowns(&[problem[id].found, problem[id].needed]);
    let mut mentions = FxHashMap::<_, Vec<_>>::default();
    for id in candidates {
        unknowns(*id)
            .into_iter()
            .for_each(|unknown| mentions.entry(unknown).or_default().push(*id));
    }
    let mut found = indexmap::IndexSet::<_, rustc_hash::FxBuildHasher>::default();
    let mut frontier = solver.unknowns(about);
    for next in 0.. {
        found.extend(frontier.iter().filter_map(|unknown| mentions.remove(unknown)).flatten());
        let Some(id) = found.get_index(next) else { break };
        frontier = unknowns(*id);
    }
    found.into_iter().collect()
}
