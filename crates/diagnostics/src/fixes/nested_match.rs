//! A nested match that takes the rules after it.
//!
//! ```text
//! fun f x = case x of y :: _ => case y of SOME n => n | NONE => 0 | [] => 1
//! ==> fun f x = case x of y :: _ => (case y of SOME n => n | NONE => 0) | [] => 1
//! ```

use crate::{
    code::Code,
    declaration::Declaration,
    proposal::{Proposal, surround},
};
use smelt_hir::{Arm, Expr, ExprId, Node};
use smelt_infer::{Failure, Fault};
use smelt_syntax::TextRange;

/// How many places in one declaration are tried.
const MOST_PLACES: usize = 12;

pub(super) fn propose(declaration: &Declaration<'_>, failures: &[Failure]) -> Vec<Proposal> {
    let error = failures
        .iter()
        .find(|failure| failure.fault.is_error())
        .map(|failure| declaration.range(failure.node));
    let is_unreached = |rule: Node| {
        failures
            .iter()
            .any(|failure| failure.node == rule && matches!(failure.fault, Fault::Redundant))
    };
    let likely = endings(declaration).filter(|(inner, range, rule)| match error {
        Some(error) => {
            declaration.range(*inner).contains_range(error) && range.end() <= error.start()
        }
        None => is_unreached(*rule),
    });
    let proposals = likely.take(MOST_PLACES).map(|(inner, range, rule)| {
        let keyword = match declaration.expr(inner) {
            Some(Expr::Fn(_)) => "fn",
            Some(Expr::Handle(..)) => "handle",
            _ => "case",
        };
        let message = format!("this rule belongs to the inner `{keyword}`, not the outer match: a match takes every rule after it unless it is in parentheses");
        Proposal::evident(format!("Put the inner `{keyword}` in parentheses"), surround(range, "(", ")"))
            .diagnosing(if error.is_some() { Code::TypeMismatch } else { Code::RedundantMatch }, declaration.head(rule), message)
            .relating(declaration.head(inner), format!("the inner `{keyword}` starts here"))
    });
    proposals.collect()
}

/// The ways to end a match that stands bare at the end of a rule before one of its own rules:
/// the match, the range it would have, and the first rule that it would give up.
fn endings<'a>(
    declaration: &'a Declaration<'_>,
) -> impl Iterator<Item = (Node, TextRange, Node)> + 'a {
    let arms = |id: ExprId| -> &[Arm] {
        match &declaration.unit.exprs[id] {
            Expr::Case(_, arms) | Expr::Fn(arms) | Expr::Handle(_, arms) => arms,
            _ => &[],
        }
    };
    let inner = declaration.unit.exprs.iter().filter_map(move |(id, _)| {
        let mut last = arms(id).last()?.body;
        while arms(last).is_empty() {
            last = match declaration.unit.exprs[last] {
                Expr::If { otherwise: next, .. }
                | Expr::Raise(next)
                | Expr::Andalso(_, next)
                | Expr::Orelse(_, next) => next,
                _ => return None,
            };
        }
        Some(last)
    });
    inner.flat_map(move |id| {
        let start = declaration.range(Node::Expr(id)).start();
        let splits = arms(id).windows(2).rev().take(MOST_PLACES);
        splits.map(move |pair| {
            (
                Node::Expr(id),
                TextRange::new(start, declaration.range(Node::Expr(pair[0].body)).end()),
                Node::Pat(pair[1].pat),
            )
        })
    })
}
