//! Steps that are laid out as part of an `else`, which covers only the first of them.
//!
//! ```text
//! fun next r = (if !r < 0 then 0
//!               else
//!                 r := !r + 1;
//!                 !r)
//! ==> fun next r = (if !r < 0 then 0
//!               else
//!                 (r := !r + 1;
//!                 !r))
//! ```

use super::subject::Clash;
use crate::{
    code::Code,
    proposal::{Proposal, surround},
};
use smelt_hir::{Expr, ExprId, Node};

pub(super) fn propose(clash: &Clash<'_>) -> Vec<Proposal> {
    let Node::Expr(id) = clash.parenthesized(clash.node) else { return Vec::new() };
    Vec::from_iter(parenthesize(clash, id))
}

fn parenthesize(clash: &Clash<'_>, branch: ExprId) -> Option<Proposal> {
    let ends_in = |outer: Node, inner: Node| matches!(clash.expr(outer), Some(Expr::If { otherwise, .. }) if Node::Expr(*otherwise) == inner);
    let outward = |inner: &Node| clash.container(*inner).filter(|outer| ends_in(*outer, *inner));
    let conditional = std::iter::successors(outward(&Node::Expr(branch)), outward).last()?;
    let Expr::Sequence(items) = clash.containing_expr(conditional)? else { return None };
    let column = |node: Node| clash.context.line_and_column(clash.range(node).start()).1;
    let later = items.iter().map(|item| Node::Expr(*item)).skip_while(|it| *it != conditional);
    let last = later.skip(1).take_while(|item| column(*item) > column(conditional)).last()?;
    let edits = surround(clash.range(branch).cover(clash.range(last)), "(", ")");
    let message = "`else` covers only this, and the `;` after it ends the whole `if`; several steps in a branch need parentheses around them";
    let proposal = Proposal::evident("Put the steps in parentheses", edits);
    Some(proposal.diagnosing(Code::TypeMismatch, clash.range(branch), message))
}
