//! A reference where its contents were meant, and a `!` that has come apart from its reference.
//!
//! ```text
//! fun run () = let val todo = ref [1] in length todo end
//! ==> fun run () = let val todo = ref [1] in length (!todo) end
//! ----
//! fun has pool = List.exists (fn id => id = 1) !pool
//! ==> fun has pool = List.exists (fn id => id = 1) (!pool)
//! ```

use super::subject::{Clash, head, is_free};
use crate::{
    code::Code,
    proposal::{Change, Proposal, surround},
};
use smelt_hir::{Expr, Node};
use smelt_types::Unifier;

pub(super) fn read(clash: &Clash<'_>) -> Vec<Proposal> {
    let is_named = matches!(clash.expr(clash.node), Some(Expr::Path(_) | Expr::Apply(..)));
    let is_built = matches!(clash.node, Node::Expr(id) if clash.text(clash.call(id).0) == "ref");
    let content = clash.found.as_construct().and_then(|(_, arguments)| arguments.first());
    let fits = content.is_some_and(|content| Unifier::default().unify(content, clash.needed));
    if head(clash.found) != "ref" || !is_named || is_built || is_free(clash.needed) || !fits {
        return Vec::new();
    }
    let proposal = clash.propose(Change::Evident, clash.apply("!"), "Read it with `!`");
    vec![proposal.with_note("this is the reference itself; a `ref` is read with `!`")]
}

/// `f !r`, where `f` is given the two arguments `!` and `r`.
pub(super) fn parenthesize(clash: &Clash<'_>) -> Vec<Proposal> {
    let around = [Some(clash.node), clash.container(clash.node)].into_iter().flatten();
    let calls = around.filter_map(|node| match node {
        Node::Expr(id) => Some(clash.call(clash.whole_call(id))),
        _ => None,
    });
    let proposals = calls.filter_map(|(head, arguments)| {
        let pairs = arguments.windows(2).filter(|pair| clash.text(pair[0]) == "!");
        let ranges: Vec<_> =
            pairs.map(|pair| clash.range(pair[0]).cover(clash.range(pair[1]))).collect();
        let first = *ranges.first()?;
        let name = clash.quote(head).unwrap_or_else(|| "the function".to_owned());
        let message = format!(
            "without parentheses, `!` and what follows it are two separate arguments of {name}"
        );
        let title = format!("Change to `({})`", clash.context.text(first));
        let edits = ranges.iter().flat_map(|range| surround(*range, "(", ")")).collect();
        Some(Proposal::evident(title, edits).diagnosing(Code::TypeMismatch, first, message))
    });
    proposals.take(1).collect()
}
