//! `-` for a negative argument.
//!
//! ```text
//! val distance = abs -3
//! ==> val distance = abs ~3
//! ```

use super::subject::{Suspect, between, is_atom};
use crate::proposal::{Change, Detail, Proposal, insert, replace};
use smelt_hir::{Expr, Node};

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let Some([left, operator, right]) = suspect.as_infix() else { return Vec::new() };
    let (sign, operand) = (suspect.range(operator), suspect.range(right));
    // Only `f -x` looks like a sign; `f - x` and `f-x` are subtractions.
    let is_sign =
        between(sign, operand).is_empty() && !between(suspect.range(left), sign).is_empty();
    if suspect.text(operator) != "-" || !is_sign || !is_atom(suspect, Node::Expr(right)) {
        return Vec::new();
    }
    let edits = match suspect.unit.exprs[right] {
        Expr::Literal(_) => vec![replace(sign, "~")],
        _ => vec![replace(sign, "(~"), insert(operand.end(), ")")],
    };
    let proposal = suspect
        .propose(Change::Idiom, edits, "Change `-` to `~`")
        .with_detail(Detail::FollowsLayout, true);
    vec![proposal.with_note("`-` always subtracts; a negative number is written with `~`")]
}
