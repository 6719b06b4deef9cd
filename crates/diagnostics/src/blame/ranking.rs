//! The order of the candidates: by their score, unless that would part the mark from its fix.

use super::{
    MOST_ALTERNATIVES, features, model,
    search::{Candidate, Search},
};
use crate::repair::{Repair, fill_argument};
use smelt_hir::{Expr, Node};

pub(super) fn rank<'s>(search: &'s Search<'_, '_>) -> Vec<&'s Candidate> {
    let score = |it| (model::score(&features::of(search, it)), it);
    let mut scored: Vec<_> = search.candidates.iter().map(score).collect();
    scored.sort_by(|one, other| other.0.total_cmp(&one.0));
    let mut ranked: Vec<_> = scored.into_iter().map(|it| it.1).collect();
    let better = last_argument(search, &ranked)
        .or_else(|| incomplete_call(search, &ranked))
        .or_else(|| mended_pattern(search, &ranked));
    if let Some(index) = better {
        ranked[..=index].rotate_right(1);
    }
    ranked
}

/// The place in `ranked` of `a`, if the best candidate is the `f a` of `f a b` and fails at `a`.
fn last_argument(search: &Search<'_, '_>, ranked: &[&Candidate]) -> Option<usize> {
    let (scene, best) = (search.scene, ranked.first().filter(|it| it.earlier.is_none())?);
    let (Node::Expr(id), &Expr::Apply(_, argument)) = (best.node, scene.expr(best.node)?) else {
        return None;
    };
    let argument = scene.bare(Node::Expr(argument));
    let is_cause = scene.whole_call(id) != id && scene.bare(search.failure.node) == argument;
    ranked.iter().position(|it| is_cause && it.earlier.is_none() && it.node == argument)
}

/// The place in `ranked` of a call that lacks an argument, if the best candidate is a mere part of
/// another argument and has no repair to say for itself.
fn incomplete_call(search: &Search<'_, '_>, ranked: &[&Candidate]) -> Option<usize> {
    let best = ranked.first().filter(|it| search.repairs_within(it).next().is_none())?;
    let repair = search.repairs_around(best).next().filter(|it| it.is_partial && it.is_complete)?;
    let call = search
        .owner(repair)
        .map(|it| it.node)
        .filter(|it| search.scene.parent(best.node) != Some(*it))?;
    let is_filled = || !fill_argument(search.scene, call, repair).is_empty();
    ranked.iter().position(|it| it.earlier.is_none() && it.node == call).filter(|_| is_filled())
}

/// The place in `ranked` of a pattern that one small change mends, when none mends the best candidate.
/// The scores say little of patterns, since the data has few.
fn mended_pattern(search: &Search<'_, '_>, ranked: &[&Candidate]) -> Option<usize> {
    let is_pattern = |it: &Candidate| matches!(it.node, Node::Pat(_));
    let is_mended = |it: &&Candidate| {
        let mut nearby = search.repairs_within(it).chain(search.repairs_around(it));
        (it.earlier.is_none() || is_pattern(it)) && nearby.any(Repair::is_sharp)
    };
    let index = ranked.iter().take(1 + MOST_ALTERNATIVES).position(is_mended)?;
    is_pattern(ranked[index]).then_some(index)
}
