//! A parenthesis in the wrong place among the items of a tuple.
//!
//! ```text
//! fun pow (b, 0) = 1 | pow (b, e) = b * pow (b, e - 1)
//! fun both n = abs (pow n, 2)
//! ==> fun pow (b, 0) = 1 | pow (b, e) = b * pow (b, e - 1)
//! fun both n = abs (pow (n, 2))
//! ----
//! fun twice (f, x : int) = f (f x)
//! val n = twice (fn x => (x + 1, 5))
//! ==> fun twice (f, x : int) = f (f x)
//! val n = twice (fn x => (x + 1), 5)
//! ```

use super::subject::{Suspect, Term};
use crate::proposal::{Change, Detail, Proposal, insert, replace, surround};
use smelt_hir::{Expr, ExprId, Node};
use smelt_syntax::{TextRange, TextSize};

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let Some(id) = suspect.operand() else { return Vec::new() };
    let inside = suspect
        .as_call()
        .and_then(|call| closed_late(suspect, call.head, *call.arguments.first()?));
    closed_early(suspect, id).into_iter().chain(inside).collect()
}

/// `(f a, b)` for `f (a, b)`.
fn closed_early(suspect: &Suspect<'_>, tuple: ExprId) -> Vec<Proposal> {
    let items = suspect.tuple_items(tuple).unwrap_or_default();
    let proposals = items.iter().enumerate().filter_map(|(index, item)| {
        let Expr::Apply(function, argument) = suspect.unit.exprs[*item] else { return None };
        let width = suspect.type_of(&Term::Written(function)).as_arrow()?.0.as_tuple()?.len();
        let own = suspect.tuple_items(argument).map_or(1, <[_]>::len);
        let last = *items.get(index + width.checked_sub(own).filter(|lacking| *lacking > 0)?)?;
        let (range, end) = (suspect.range(argument), suspect.range(last).end());
        let edits = match suspect.unit.exprs[argument] {
            Expr::Paren(_) | Expr::Tuple(_) => vec![replace(closer(range), ""), insert(end, ")")],
            _ => surround(TextRange::new(range.start(), end), "(", ")"),
        };
        let name = suspect.quote(function)?;
        let proposal = suspect.propose(
            Change::MoveParenthesis,
            edits,
            format!("Pass the items after it to {name} too"),
        );
        Some(proposal.with_note(format!(
            "{name} takes a tuple, and the parentheses leave a part of it outside the call"
        )))
    });
    proposals.collect()
}

/// `f (fn x => (a, b))` for `f (fn x => (a), b)`.
fn closed_late(suspect: &Suspect<'_>, function: ExprId, argument: ExprId) -> Option<Proposal> {
    suspect
        .type_of(&Term::Written(function))
        .as_arrow()?
        .0
        .as_tuple()
        .filter(|items| items.len() == 2)?;
    let Expr::Fn(arms) = suspect.expr(suspect.bare(Node::Expr(argument)))? else { return None };
    let body = arms.last()?.body;
    let (Expr::Tuple(_), &[.., before, _]) =
        (&suspect.unit.exprs[body], suspect.tuple_items(body)?)
    else {
        return None;
    };
    let edits =
        vec![insert(suspect.range(before).end(), ")"), replace(closer(suspect.range(body)), "")];
    let proposal = suspect.propose(
        Change::MoveParenthesis,
        edits,
        "Close the parenthesis before the last item",
    );
    let note = format!(
        "{} takes a pair, and the parentheses put its second item inside the `fn`",
        suspect.quote(function)?
    );
    Some(proposal.with_detail(Detail::InTuple, true).with_note(note))
}

fn closer(range: TextRange) -> TextRange {
    TextRange::at(range.end() - TextSize::new(1), TextSize::new(1))
}
