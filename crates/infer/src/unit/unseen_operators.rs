//! A symbol that is bound nowhere may be an infix operator of code that cannot be seen.
//!
//! ```sml
//! val () = print $ shout "hello"   (* reads as `print` with three arguments *)
//! ```
//!
//! Its precedence is not known either, so each operand of the whole chain is typed alone.

use crate::Inference;
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_hir::{Expr, ExprId, IdentId, Unit};

/// The applications, infix or not, of each chain that has an excused symbol as an argument.
pub(super) fn misread_applications(unit: &Unit, inference: &Inference) -> FxHashSet<ExprId> {
    let is_symbol = |ident: &IdentId| !unit.idents[*ident].starts_with(char::is_alphabetic);
    let unqualified = inference.excused().iter().filter(|(.., within)| within.is_none());
    let symbols: FxHashSet<_> = unqualified.map(|(ident, ..)| *ident).filter(is_symbol).collect();
    if symbols.is_empty() {
        return FxHashSet::default();
    }
    let is_unseen = |argument: ExprId| match &unit.exprs[argument] {
        Expr::Path(path) => path.clone().all(|ident| symbols.contains(&ident)),
        _ => false,
    };
    let (mut parents, mut waiting) = (FxHashMap::default(), Vec::new());
    for (id, expr) in unit.exprs.iter() {
        parents.extend(operands(expr).into_iter().flatten().map(|operand| (operand, id)));
        if matches!(expr, Expr::Apply(_, argument) if is_unseen(*argument)) {
            waiting.push(id);
        }
    }
    let mut chains = FxHashSet::default();
    while let Some(id) = waiting.pop() {
        if let Some(operands) = operands(&unit.exprs[id])
            && chains.insert(id)
        {
            waiting.extend(operands);
            waiting.extend(parents.get(&id));
        }
    }
    chains
}

fn operands(expr: &Expr) -> Option<[ExprId; 2]> {
    match *expr {
        Expr::Apply(left, right) | Expr::Infix { left, right, .. } => Some([left, right]),
        _ => None,
    }
}
