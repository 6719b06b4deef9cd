//! An operation that was meant as an argument or an operand, without its parentheses.
//!
//! ```text
//! fun ones 0 = "." | ones n = "1," ^ ones n - 1
//! ==> fun ones 0 = "." | ones n = "1," ^ ones (n - 1)
//! ----
//! fun fact n = if n = 0 then 1 else n * fact n - 1
//! ==> fun fact n = if n = 0 then 1 else n * fact (n - 1)
//! ----
//! fun push (x : int, xs) = rev x :: xs @ [0]
//! ~~> fun push (x : int, xs) = rev (x :: xs) @ [0]
//! ```

use super::subject::{Suspect, between};
use crate::{
    declaration::Declaration,
    proposal::{Change, Detail, Proposal, surround},
};
use smelt_hir::{Expr, ExprId, Node};
use smelt_infer::{Failure, Fault};
use smelt_syntax::TextRange;

/// How many operands after the operator may belong to the argument.
const MOST_OPERANDS: usize = 3;

fn note(operator: &str) -> String {
    format!(
        "a call binds more tightly than `{operator}`, so an argument that contains it needs parentheses"
    )
}

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let Some([mut before, operator, right]) = suspect.as_infix() else { return Vec::new() };
    while let Expr::Infix { right, .. } = suspect.unit.exprs[before] {
        before = right;
    }
    let (sign, arguments) = (suspect.range(operator), suspect.call(before).1);
    let is_tight = between(suspect.range(before), sign).is_empty()
        && between(sign, suspect.range(right)).is_empty();
    let mut proposals = Vec::new();
    // The argument may itself be a call: `f g x + 1`.
    for (skipped, first) in arguments.iter().rev().take(2).enumerate() {
        for (taken, (end, is_partial)) in ends(suspect, operator)
            .into_iter()
            .enumerate()
            .take(if skipped == 0 { usize::MAX } else { 1 })
        {
            let range = TextRange::new(suspect.range(*first).start(), end);
            let proposal = suspect.propose(
                Change::GroupOperation,
                surround(range, "(", ")"),
                "Put the argument in parentheses",
            );
            let proposal = proposal
                .with_detail(Detail::FollowsLayout, is_tight && taken == 0)
                .with_detail(Detail::NearestName, taken == 0);
            proposals.push(
                proposal
                    .with_detail(Detail::Twofold, skipped > 0)
                    .with_detail(Detail::SplitsCall, is_partial)
                    .with_note(note(&suspect.text(operator))),
            );
        }
    }
    proposals
}

/// Where an argument that holds `operator` may end, each with whether that cuts a call in two, as
/// in `f x + 1 y`.
fn ends(suspect: &Suspect<'_>, operator: ExprId) -> Vec<(smelt_syntax::TextSize, bool)> {
    let is_operation = |node: &Node| matches!(suspect.expr(*node), Some(Expr::Infix { .. }));
    let chain =
        suspect.ancestors(suspect.node).take_while(is_operation).last().unwrap_or(suspect.node);
    let (mut waiting, mut operands) = (vec![chain], Vec::new());
    while let Some(node) = waiting.pop().filter(|_| operands.len() < MOST_OPERANDS) {
        match (node, suspect.expr(node)) {
            _ if suspect.range(node).end() <= suspect.range(operator).start() => {}
            (_, Some(Expr::Infix { left, right, .. })) => {
                waiting.extend([right, left].map(|side| Node::Expr(*side)))
            }
            (Node::Expr(id), _) => operands.push(id),
            _ => {}
        }
    }
    let cut = operands.first().map(|first| suspect.call(*first)).filter(|call| !call.1.is_empty());
    let whole = operands.iter().map(|operand| (suspect.range(*operand).end(), false));
    whole.chain(cut.map(|(head, _)| (suspect.range(head).end(), true))).collect()
}

/// `f n - 1`, which checks and never ends.
pub(super) fn for_recursion(declaration: &Declaration<'_>, failure: &Failure) -> Vec<Proposal> {
    let (Fault::UnchangedRecursion { argument, .. }, Some(Expr::Infix { operator, .. })) =
        (&failure.fault, declaration.expr(failure.node))
    else {
        return Vec::new();
    };
    let range =
        TextRange::new(declaration.range(*argument).start(), declaration.range(failure.node).end());
    vec![
        Proposal::evident("Put the argument in parentheses", surround(range, "(", ")"))
            .with_note(note(&declaration.text(*operator))),
    ]
}
