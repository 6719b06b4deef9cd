//! Two values side by side, as in mathematics or in a language that indexes with brackets.
//!
//! ```text
//! fun double x = 2x
//! ==> fun double x = 2 * x
//! ----
//! val change = 10 ~3
//! ==> val change = 10 - 3
//! ----
//! fun second (primes : int list) = primes[1]
//! ==> fun second (primes : int list) = List.nth (primes, 1)
//! ```

use super::subject::{Clash, between, head};
use crate::{
    code::Code,
    proposal::{Proposal, insert, replace},
};
use smelt_hir::{Expr, ExprId};
use smelt_infer::Fault;
use smelt_syntax::{TextRange, TextSize};

const INDEXING: [(&str, &str); 4] = [
    ("list", "List.nth"),
    ("array", "Array.sub"),
    ("vector", "Vector.sub"),
    ("string", "String.sub"),
];

pub(super) fn propose(clash: &Clash<'_>) -> Vec<Proposal> {
    let (Fault::NotFunction(_), Some(&Expr::Apply(left, right))) =
        (&clash.failure.fault, clash.containing_expr(clash.parenthesized(clash.node)))
    else {
        return Vec::new();
    };
    let is_number = matches!(head(clash.found), "int" | "real" | "word");
    Vec::from_iter(if is_number {
        arithmetic(clash, left, right)
    } else {
        index(clash, left, right)
    })
}

fn arithmetic(clash: &Clash<'_>, left: ExprId, right: ExprId) -> Option<Proposal> {
    let (gap, text) = (between(clash.range(left), clash.range(right)), clash.text(right));
    let is_constant = |id: ExprId| matches!(clash.unit.exprs[id], Expr::Literal(_));
    let (edit, message) = if is_constant(right) && text.starts_with('~') {
        (
            replace(TextRange::at(gap.start(), gap.len() + TextSize::of('~')), " - "),
            format!(
                "`{text}` is one negative constant, so an operator is missing before it; subtraction is written with `-`"
            ),
        )
    } else if gap.is_empty()
        && !matches!(
            clash.unit.exprs[clash.unit.unparenthesize(left)],
            Expr::Path(_) | Expr::Apply(..)
        )
    {
        (
            insert(gap.start(), " * "),
            "a product is written with `*`; two things side by side are a call".to_owned(),
        )
    } else {
        return None;
    };
    let title = format!("Insert `{}`", edit.1.trim());
    let range = clash.range(left).cover(clash.range(right));
    Some(Proposal::evident(title, vec![edit]).diagnosing(Code::NotAFunction, range, message))
}

fn index(clash: &Clash<'_>, left: ExprId, right: ExprId) -> Option<Proposal> {
    let (_, function) = INDEXING.iter().find(|(ty, _)| *ty == head(clash.found))?;
    let Expr::List(items) = &clash.unit.exprs[right] else { return None };
    let ([position], Expr::Path(_)) = (&items[..], &clash.unit.exprs[left]) else { return None };
    if !between(clash.range(left), clash.range(right)).is_empty() {
        return None;
    }
    let range = clash.range(left).cover(clash.range(right));
    let call = format!("{function} ({}, {})", clash.text(left), clash.text(*position));
    let message = format!(
        "brackets make a list and do not index; `{function}` takes an item by its position"
    );
    let proposal = Proposal::evident(format!("Use `{function}`"), vec![replace(range, call)]);
    Some(proposal.diagnosing(Code::NotAFunction, range, message))
}
