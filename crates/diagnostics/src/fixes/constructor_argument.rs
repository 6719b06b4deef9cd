//! A constructor in a pattern that is parted from its argument, or has none.
//!
//! ```text
//! fun get SOME x = x | get NONE = 0
//! ==> fun get (SOME x) = x | get NONE = 0
//! ----
//! fun has x = case x of SOME => true | NONE => false
//! ==> fun has x = case x of (SOME _) => true | NONE => false
//! ```

use crate::{
    code::Code,
    declaration::Declaration,
    proposal::{Proposal, surround},
};
use smelt_hir::Node;
use smelt_infer::{Failure, Fault};

fn lacks_argument(failure: &Failure) -> bool {
    matches!(failure.fault, Fault::ConstructorArgument { takes: true })
}

/// `fun f SOME x = ...`, where the constructor and its argument are read as two parameters.
pub(super) fn parenthesize(declaration: &Declaration<'_>, failures: &[Failure]) -> Vec<Proposal> {
    let pairs = failures.iter().filter(|failure| lacks_argument(failure)).filter_map(|failure| {
        let siblings = declaration.children(
            declaration.container(failure.node).filter(|outer| matches!(outer, Node::Dec(_)))?,
        );
        let next = siblings
            .into_iter()
            .skip_while(|sibling| *sibling != failure.node)
            .nth(1)
            .filter(|next| matches!(next, Node::Pat(_)))?;
        Some((failure.node, declaration.range(failure.node).cover(declaration.range(next))))
    });
    let pairs: Vec<_> = pairs.collect();
    let Some(&(constructor, range)) = pairs.first() else { return Vec::new() };
    let edits = pairs.iter().flat_map(|(_, range)| surround(*range, "(", ")")).collect();
    let message = format!(
        "the constructor `{}` and its argument need parentheses here, or they are read as two parameters",
        declaration.text(constructor)
    );
    vec![Proposal::evident("Add parentheses", edits).diagnosing(
        Code::InvalidPattern,
        range,
        message,
    )]
}

pub(super) fn ignore(declaration: &Declaration<'_>, failure: &Failure) -> Vec<Proposal> {
    let edits =
        lacks_argument(failure).then(|| surround(declaration.range(failure.node), "(", " _)"));
    Vec::from_iter(edits.map(|edits| Proposal::evident("Ignore the argument with `_`", edits)))
}
