//! Arguments one after another for a function that takes a tuple.
//!
//! ```text
//! fun area (width, height) = width * height
//! val floor = area 3 4
//! ==> fun area (width, height) = width * height
//! val floor = area (3, 4)
//! ----
//! fun f (a : int, b) = Int.max (a b)
//! ==> fun f (a : int, b) = Int.max (a, b)
//! ```

use super::subject::{Call, Suspect, Term};
use crate::proposal::{Change, Detail, Proposal, insert, replace};
use smelt_hir::{Expr, ExprId, Node};

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    // What a selector takes apart is not built on the spot.
    let is_named = |call: &Call| !matches!(suspect.unit.exprs[call.head], Expr::Selector(_));
    let Some(call) = suspect.as_call().filter(is_named) else { return Vec::new() };
    let Call { head, arguments, name } = &call;
    let mut proposals = Vec::new();
    let with = |first: usize, last: usize, items: &[ExprId]| {
        let tuple = vec![Term::Tuple(Term::all(items))];
        suspect.may_be(&Term::call(
            *head,
            [Term::all(&arguments[..first]), tuple, Term::all(&arguments[last + 1..])].concat(),
        ))
    };
    for (first, argument) in arguments.iter().enumerate() {
        for last in first + 1..arguments.len() {
            let range = suspect.range(*argument).cover(suspect.range(arguments[last]));
            let mut items = arguments[first..=last].to_vec();
            let is_swapped = !with(first, last, &items);
            if is_swapped {
                items.reverse();
            }
            if !is_swapped || (arguments.len() == 2 && with(first, last, &items)) {
                let texts: Vec<_> = items
                    .iter()
                    .map(|item| suspect.text(suspect.bare(Node::Expr(*item))))
                    .collect();
                let note = if is_swapped {
                    format!("{name} takes one tuple, with these arguments in the other order")
                } else {
                    format!(
                        "{name} takes a tuple, so these arguments go in parentheses with commas between them"
                    )
                };
                let edits = vec![replace(range, format!("({})", texts.join(", ")))];
                let proposal =
                    suspect.propose(Change::ToTuple, edits, "Pass the arguments as a tuple");
                proposals.push(proposal.with_note(note).with_detail(Detail::Twofold, is_swapped));
            }
        }
        let (function, mut items) = suspect.call(suspect.unit.unparenthesize(*argument));
        items.insert(0, function);
        if items.len() > 1 && with(first, first, &items) {
            let commas =
                items[..items.len() - 1].iter().map(|item| insert(suspect.range(*item).end(), ","));
            let proposal = suspect
                .propose(Change::ToTuple, commas.collect(), "Add commas")
                .with_detail(Detail::InTuple, true);
            proposals.push(
                proposal.with_note(format!(
                    "{name} takes a tuple, whose items need commas between them"
                )),
            );
        }
    }
    proposals
}
