//! Parentheses that make one call out of separate arguments.
//!
//! ```text
//! fun double x = 2 * x
//! fun all (xs : int list) = map (double xs)
//! ==> fun double x = 2 * x
//! fun all (xs : int list) = map double xs
//! ```

use super::subject::{Suspect, Term, spaced};
use crate::proposal::{Change, Proposal};
use smelt_hir::{Expr, Node};

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let Some(call) = suspect.as_call() else { return Vec::new() };
    let proposals = call.arguments.iter().enumerate().filter_map(|(index, argument)| {
        let inner = suspect.unit.unparenthesize(*argument);
        if !matches!(suspect.unit.exprs[inner], Expr::Apply(..)) {
            return None;
        }
        let (head, rest) = suspect.call(inner);
        let arguments =
            [&call.arguments[..index], &[head], &rest, &call.arguments[index + 1..]].concat();
        if !suspect.may_be(&Term::call(call.head, Term::all(&arguments))) {
            return None;
        }
        let edits =
            vec![spaced(suspect, suspect.range(*argument), &suspect.text(Node::Expr(inner)))];
        let note = format!(
            "the parentheses make one call out of what should be separate arguments of {}",
            call.name
        );
        Some(suspect.propose(Change::Ungroup, edits, "Remove the parentheses").with_note(note))
    });
    proposals.collect()
}
