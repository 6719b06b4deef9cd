//! Two arguments in the wrong order.
//!
//! ```text
//! val shouted = map ["a", "b"] (fn word => word ^ "!")
//! ==> val shouted = map (fn word => word ^ "!") ["a", "b"]
//! ----
//! fun first (s : string) = String.sub (0, s)
//! ==> fun first (s : string) = String.sub (s, 0)
//! ```

use super::subject::{Suspect, Term, spaced};
use crate::proposal::{Change, Detail, Proposal};
use smelt_hir::ExprId;

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let Some(call) = suspect.as_call() else { return Vec::new() };
    let mut proposals =
        swaps(suspect, &call.name, &call.arguments, &|swapped| Term::call(call.head, swapped));
    for (index, argument) in call.arguments.iter().enumerate() {
        let with = |swapped| {
            let mut arguments = Term::all(&call.arguments);
            arguments[index] = Term::Tuple(swapped);
            Term::call(call.head, arguments)
        };
        let inside =
            swaps(suspect, &call.name, suspect.tuple_items(*argument).unwrap_or_default(), &with);
        proposals
            .extend(inside.into_iter().map(|proposal| proposal.with_detail(Detail::InTuple, true)));
    }
    proposals
}

/// `call` makes the whole call from `items` in another order.
fn swaps(
    suspect: &Suspect<'_>,
    name: &str,
    items: &[ExprId],
    call: &dyn Fn(Vec<Term>) -> Term,
) -> Vec<Proposal> {
    let pairs = (0..items.len())
        .flat_map(|first| (first + 1..items.len()).map(move |second| (first, second)));
    let proposals = pairs.filter_map(|(first, second)| {
        let mut swapped = Term::all(items);
        swapped.swap(first, second);
        if !suspect.may_be(&call(swapped)) {
            return None;
        }
        let (one, other) = (items[first], items[second]);
        let edits = [(one, other), (other, one)]
            .map(|(place, item)| spaced(suspect, suspect.range(place), &suspect.text(item)));
        let which = suspect.quote(one).zip(suspect.quote(other));
        let which = which
            .map_or("two of its arguments".to_owned(), |(one, other)| format!("{one} and {other}"));
        let proposal = suspect.propose(Change::Swap, edits.into(), "Swap the two arguments");
        Some(proposal.with_note(format!("{name} takes {which} in the other order")))
    });
    proposals.collect()
}
