//! A tuple for a function that takes its arguments one after another.
//!
//! ```text
//! fun scale factor n = factor * n
//! val twelve : int = scale (3, 4)
//! ==> fun scale factor n = factor * n
//! val twelve : int = scale 3 4
//! ```

use super::subject::{Suspect, Term, atom, spaced};
use crate::proposal::{Change, Detail, Proposal};
use smelt_hir::ExprId;

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let Some(call) = suspect.as_call() else { return Vec::new() };
    let proposals = call.arguments.iter().enumerate().filter_map(|(index, argument)| {
        let fits = |items: &[ExprId]| {
            let arguments =
                [&call.arguments[..index], items, &call.arguments[index + 1..]].concat();
            suspect.may_be(&Term::call(call.head, Term::all(&arguments)))
        };
        let mut items = suspect.tuple_items(*argument)?.to_vec();
        let is_swapped = !fits(&items);
        if is_swapped {
            items.reverse();
            if items.len() != 2 || !fits(&items) {
                return None;
            }
        }
        let note = if is_swapped {
            format!("{} is curried, and takes these arguments in the other order", call.name)
        } else {
            format!(
                "{} is curried: it takes its arguments one after another, not as a tuple",
                call.name
            )
        };
        let text = items.iter().map(|item| atom(suspect, *item)).collect::<Vec<_>>().join(" ");
        let edits = vec![spaced(suspect, suspect.range(*argument), &text)];
        let proposal = suspect.propose(Change::ToCurried, edits, "Pass the arguments one by one");
        Some(proposal.with_note(note).with_detail(Detail::Twofold, is_swapped))
    });
    proposals.collect()
}
