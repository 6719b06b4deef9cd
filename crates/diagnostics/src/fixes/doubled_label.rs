//! A label written twice.
//!
//! ```text
//! val r = {code = code = "nop", cost = 0}
//! ==> val r = {code = "nop", cost = 0}
//! ----
//! val r = {cost = 0, cost = 0, code = "nop"}
//! ==> val r = {cost = 0, code = "nop"}
//! ```

use crate::{
    code::Code,
    declaration::Declaration,
    proposal::{Proposal, replace},
};
use smelt_hir::{Expr, ExprId, IdentId, Node};
use smelt_infer::Failure;
use smelt_syntax::TextRange;

pub(super) fn propose(declaration: &Declaration<'_>, _: &[Failure]) -> Vec<Proposal> {
    let records = declaration.unit.exprs.values().filter_map(|expr| match expr {
        Expr::Record(fields) => Some(fields),
        _ => None,
    });
    let mut proposals = Vec::new();
    for fields in records {
        proposals.extend(fields.iter().filter_map(|field| label_again(declaration, *field)));
        proposals.extend(fields.windows(2).filter_map(|pair| field_again(declaration, pair)));
    }
    proposals
}

/// `code = code = e`, which compares an undefined `code` with `e`.
fn label_again(
    declaration: &Declaration<'_>,
    (label, value): (IdentId, ExprId),
) -> Option<Proposal> {
    let Expr::Infix { left, operator, right } = declaration.unit.exprs[value] else { return None };
    let name = declaration.name(label);
    let is_doubled = declaration.name(declaration.ident(left)?) == name
        && declaration.name(declaration.ident(operator)?) == "=";
    let range = TextRange::new(declaration.range(left).start(), declaration.range(right).start());
    if !is_doubled {
        return None;
    }
    Some(
        Proposal::evident(format!("Remove the second `{name} =`"), vec![replace(range, "")])
            .diagnosing(
                Code::Syntax,
                declaration.range(left).cover(declaration.range(operator)),
                format!("`{name} =` is written twice, so the second is read as a comparison"),
            ),
    )
}

fn field_again(declaration: &Declaration<'_>, pair: &[(IdentId, ExprId)]) -> Option<Proposal> {
    let &[(label, value), (again, repeated)] = pair else { return None };
    let name = declaration.name(label);
    if name != declaration.name(again) || declaration.text(value) != declaration.text(repeated) {
        return None;
    }
    let range = TextRange::new(declaration.range(value).end(), declaration.range(repeated).end());
    let proposal =
        Proposal::evident(format!("Remove the second `{name}`"), vec![replace(range, "")]);
    let message = format!("the field `{name}` is written twice");
    Some(proposal.diagnosing(Code::DuplicateName, declaration.range(Node::Ident(again)), message))
}
