//! An `int` and a `real` in one operation. The `int` is converted, which loses nothing.
//!
//! ```text
//! fun more (n : int) = n + 1.5
//! ==> fun more (n : int) = real n + 1.5
//! ----
//! fun more (n : int) : int = n + 1.5
//! =/> fun more (n : int) : int = n + round 1.5
//! ```

use super::subject::{Clash, head};
use crate::{
    code::Code,
    proposal::{Change, Proposal},
};
use smelt_hir::{Expr, Node};
use smelt_infer::Reason;

pub(super) fn propose(clash: &Clash<'_>) -> Vec<Proposal> {
    let is_operand = clash.mismatch().is_some_and(|it| matches!(it.reason, Reason::Operand(_)));
    let Some(&Expr::Infix { left, operator, right }) =
        clash.parent(clash.node).and_then(|parent| clash.expr(parent))
    else {
        return Vec::new();
    };
    let is_real_on_right = (head(clash.found), head(clash.needed)) == ("real", "int")
        && clash.bare(Node::Expr(right)) == clash.node;
    // A whole constant is better rewritten, on either side.
    let is_whole = |id| {
        matches!(clash.unit.exprs[id], Expr::Literal(_))
            && (id == left || clash.text(id).ends_with(".0"))
    };
    let name = clash.text(operator);
    let is_overloaded = ["+", "-", "*", "<", ">", "<=", ">="].contains(&name.as_str());
    if !is_operand || !is_overloaded || !is_real_on_right || is_whole(left) || is_whole(right) {
        return Vec::new();
    }
    let whole = clash.at(clash.bare(Node::Expr(left)));
    let message = format!(
        "this is an `int`, but the other side of `{name}` is a `real`; `real` converts it, which never happens by itself"
    );
    let proposal = whole.propose(Change::Evident, whole.apply("real"), "Apply `real` to it");
    vec![proposal.diagnosing(Code::TypeMismatch, clash.range(left), message)]
}
