//! An item for a list, a list for an item, or parentheses for brackets.
//!
//! ```text
//! fun last (xs : int list, x : int) = xs @ x
//! ~~> fun last (xs : int list, x : int) = xs @ [x]
//! ----
//! fun both (a : int list, b) : int list = [rev a] @ [rev b]
//! ~~> fun both (a : int list, b) : int list = rev a @ rev b
//! ----
//! fun next (n : int) = 1 + [n]
//! ==> fun next (n : int) = 1 + n
//! ```

use super::subject::{Suspect, Term, atom, head, is_atom, is_free, rebracket, spaced};
use crate::proposal::{Change, Detail, Proposal, surround};
use smelt_hir::{Expr, ExprId, Node};
use smelt_types::Unifier;

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let Some(id) = suspect.operand() else { return Vec::new() };
    let (range, mut proposals) = (suspect.range(id), Vec::new());
    let item = suspect
        .needed
        .as_construct()
        .filter(|_| head(suspect.needed) == "list")
        .and_then(|list| list.1.first());
    match &suspect.unit.exprs[id] {
        Expr::List(items)
            if let [only] = items[..]
                && suspect.may_be(&Term::Written(only)) =>
        {
            let is_operand = matches!(suspect.containing_expr(id), Some(Expr::Infix { .. }));
            let is_enclosed = matches!(suspect.containing_expr(id), Some(Expr::Apply(..)))
                || (is_operand && !matches!(suspect.unit.exprs[only], Expr::Apply(..)));
            let edits = match suspect.quote(only) {
                Some(_) => vec![spaced(
                    suspect,
                    range,
                    &if is_enclosed { atom(suspect, only) } else { suspect.text(only) },
                )],
                None if is_atom(suspect, Node::Expr(only)) => rebracket(range, " ", " ").into(),
                None => rebracket(range, "(", ")").into(),
            };
            let proposal = suspect.propose(Change::RemoveBrackets, edits, "Remove the brackets");
            proposals.push(proposal.with_note(
                "the brackets make a list of one item, and the item itself is what fits",
            ));
        }
        &Expr::Infix { left, operator, right } if suspect.text(operator) == "@" => {
            let only = |side: ExprId| match &suspect.unit.exprs[side] {
                Expr::List(items)
                    if let [only] = items[..]
                        && matches!(suspect.unit.exprs[only], Expr::Apply(..) | Expr::Path(_)) =>
                {
                    Some(spaced(suspect, suspect.range(side), &suspect.text(only)))
                }
                _ => None,
            };
            proposals.extend(only(left).zip(only(right)).map(|edits| {
                let proposal = suspect.propose(
                    Change::RemoveBrackets,
                    vec![edits.0, edits.1],
                    "Remove both pairs of brackets",
                );
                proposal
                    .with_detail(Detail::Twofold, true)
                    .with_note("these are lists already; the brackets make lists of lists")
            }));
        }
        Expr::Tuple(items) if item.is_some() => {
            let proposal = suspect.propose(
                Change::WrapInList,
                rebracket(range, "[", "]").into(),
                "Change the tuple to a list",
            );
            let note = if items.is_empty() {
                "the empty list is written `[]`"
            } else {
                "parentheses make a tuple; a list is written in square brackets"
            };
            proposals.push(proposal.with_detail(Detail::InTuple, true).with_note(note));
        }
        _ => {}
    }
    let is_empty = matches!(&suspect.unit.exprs[id], Expr::Tuple(items) | Expr::List(items) if items.is_empty());
    let fits = item.map_or(is_free(suspect.needed) && !is_free(suspect.found), |item| {
        Unifier::default().unify(&suspect.type_of(&Term::Written(id)), item)
    });
    if fits && !is_empty {
        let outer = suspect
            .container(suspect.node)
            .filter(|_| suspect.parenthesized(suspect.node) != suspect.node);
        let edits = outer.map_or_else(
            || surround(range, "[", "]"),
            |outer| rebracket(suspect.range(outer), "[", "]").into(),
        );
        let proposal = suspect
            .propose(Change::WrapInList, edits, "Put it in a list")
            .with_detail(Detail::FollowsLayout, outer.is_some());
        proposals.push(proposal.with_note("this is one item where a list of them is needed"));
    }
    proposals
}
