//! The fixes that a failure itself calls for, so that no blame is needed.

use super::job::Job;
use crate::{
    collect,
    declaration::Declaration,
    finding::Finding,
    fixes,
    proposal::Proposal,
    verify::{Goal, Verified},
};
use smelt_infer::{Failure, Inference};

/// How many proposals for one kind of mistake are checked.
const MOST_CHECKED: usize = 3;

/// The finding for a type error of `inference`, with the fixes of the first kind that has any.
pub(super) fn finding(
    declaration: &Declaration<'_>,
    inference: &Inference,
    failure: &Failure,
    verify: &dyn Fn(Proposal) -> Option<Verified>,
) -> Finding {
    let verified = |proposals: Vec<Proposal>| {
        let fixes = proposals.into_iter().take(MOST_CHECKED).filter_map(verify);
        let mut fixes: Vec<_> = fixes.filter(|fix| !fix.fails_where_it_is()).collect();
        fixes.sort_by_key(|fix| fix.errors_left());
        Some(fixes).filter(|fixes| !fixes.is_empty())
    };
    let kinds = fixes::for_type_error(declaration, inference, failure);
    let fixes = kinds.into_iter().find_map(verified).unwrap_or_default();
    let diagnosed =
        fixes.first().and_then(|fix| Finding::diagnosed(declaration.context, fix.clone()));
    Finding {
        confidence: fixes.first().map(Verified::confidence).unwrap_or_default(),
        fixes,
        elsewhere: collect::elsewhere(declaration, failure),
        ..diagnosed.unwrap_or_else(|| collect::conflict_at(declaration, inference, failure))
    }
}

/// [`finding`] for a failure of the job's own declaration.
pub(super) fn own_finding(
    job: &Job<'_>,
    goal: &Goal,
    inference: &Inference,
    failure: &Failure,
) -> Finding {
    let Job { declaration, verifier, .. } = job;
    if !verifier.is_ever_able_to_infer(declaration) {
        return collect::conflict_at(declaration, inference, failure);
    }
    let goal = goal.uncovering();
    finding(declaration, inference, failure, &|proposal| {
        verifier.verify(declaration, &goal, proposal)
    })
}
