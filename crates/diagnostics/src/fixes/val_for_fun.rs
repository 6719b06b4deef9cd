//! A function declared with `val`.
//!
//! ```text
//! val f x y = x + y
//! ==> fun f x y = x + y
//! ```

use crate::{
    code::Code,
    declaration::Declaration,
    proposal::{Proposal, replace},
};
use smelt_hir::{Dec, Node};
use smelt_infer::{Failure, Fault};
use smelt_syntax::{TextRange, TextSize};
use smelt_types::Namespace;

pub(super) fn propose(declaration: &Declaration<'_>, failures: &[Failure]) -> Vec<Proposal> {
    let unbound = failures.iter().filter(|failure| {
        matches!(failure.fault, Fault::Unbound(Namespace::Value, None) | Fault::NotConstructor)
    });
    let problems = declaration
        .cursor
        .problems()
        .iter()
        .map(|problem| problem.range + declaration.cursor.range().start());
    let places: Vec<_> =
        unbound.map(|failure| declaration.range(failure.node)).chain(problems).collect();
    let keywords = declaration.unit.decs.iter().filter_map(|(id, dec)| {
        let Dec::Val(_, bindings) = dec else { return None };
        let pattern = bindings.first()?.pat;
        let has_fault =
            places.iter().any(|place| declaration.range(pattern).contains_range(*place));
        // `val Som x = e` is a misspelt constructor, although it would check as a function.
        if has_fault && declaration.text(pattern).starts_with(char::is_lowercase) {
            Some(TextRange::at(declaration.range(Node::Dec(id)).start(), TextSize::of("val")))
        } else {
            None
        }
    });
    let mut keywords: Vec<_> = keywords.collect();
    keywords.sort_by_key(|keyword| keyword.start());
    let edits = keywords.iter().map(|keyword| replace(*keyword, "fun")).collect();
    let message = "a function with parameters is declared with `fun`, not `val`";
    Vec::from_iter(keywords.first().map(|first| {
        Proposal::evident("Replace `val` with `fun`", edits).diagnosing(
            Code::Syntax,
            *first,
            message,
        )
    }))
}
