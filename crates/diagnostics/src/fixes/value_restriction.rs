//! A function that the value restriction keeps from being polymorphic, mended by eta-expansion.
//!
//! ```text
//! val wrap = map (fn item => [item])
//! val a = wrap [1]
//! val b = wrap ["x"]
//! ==> fun wrap x = map (fn item => [item]) x
//! val a = wrap [1]
//! val b = wrap ["x"]
//! ```

use crate::{
    code::Code,
    declaration::{Declaration, is_type_error},
    proposal::{Edits, Proposal, insert},
};
use smelt_hir::{Dec, Expr, IdentId, Node, Pat};
use smelt_infer::{Failure, Fault, MemberFault};
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{Entry, Flags, Site};

const MOST_TRIED: usize = 3;

pub(super) fn propose(declaration: &Declaration<'_>, failure: &Failure) -> Vec<Proposal> {
    match (&failure.fault, failure.node) {
        (Fault::Undetermined(_), Node::Ident(binder)) => Vec::from_iter(eta(declaration, binder)),
        (Fault::Member(member), _) if matches!(member.fault, MemberFault::NotPolymorphic) => {
            Vec::from_iter(
                member
                    .actual
                    .as_ref()
                    .and_then(Entry::site)
                    .and_then(|site| eta_at(declaration, site)),
            )
        }
        _ if is_type_error(failure) => used_at_two_types(declaration, failure),
        _ => Vec::new(),
    }
}

fn used_at_two_types(declaration: &Declaration<'_>, failure: &Failure) -> Vec<Proposal> {
    let call = [failure.node]
        .into_iter()
        .chain(declaration.ancestors(failure.node))
        .find(|node| matches!(declaration.expr(*node), Some(Expr::Apply(..))));
    let around = declaration.range(call.unwrap_or(failure.node));
    let uses = declaration.inference().uses().filter(|(ident, name)| {
        let is_weak = name
            .entry
            .value()
            .is_some_and(|value| value.scheme.has(Flags::UNKNOWN | Flags::VARIABLE));
        !name.binds && is_weak && around.contains_range(declaration.range(Node::Ident(*ident)))
    });
    let proposals = uses.filter_map(|(ident, name)| {
        let note = format!("`{}` is not polymorphic, because it is computed by a call (the value restriction), so its first use fixed its type", declaration.name(ident));
        Some(Proposal { code: Some(Code::ValueRestriction), ..eta_at(declaration, name.entry.site()?)?.with_note(note) })
    });
    proposals.take(MOST_TRIED).collect()
}

fn eta_at(declaration: &Declaration<'_>, site: Site) -> Option<Proposal> {
    let other = declaration.home_of(site);
    let home = other.as_ref().unwrap_or(declaration);
    eta(home, home.binder(site)?)
}

/// Turns `val f = e` into `fun f x = e x`, where `binder` is that `f` and `e` is computed.
fn eta(declaration: &Declaration<'_>, binder: IdentId) -> Option<Proposal> {
    let pat = declaration.container(Node::Ident(binder))?;
    let dec @ Node::Dec(id) = declaration.container(pat)? else { return None };
    let (Dec::Val(_, bindings), Node::Pat(pat)) = (&declaration.unit.decs[id], pat) else {
        return None;
    };
    let ([binding], Pat::Path(_)) = (&bindings[..], &declaration.unit.pats[pat]) else {
        return None;
    };
    let body = Node::Expr(binding.expr);
    let is_call = matches!(declaration.expr(body), Some(Expr::Apply(..)));
    let is_computed = is_call
        || matches!(
            declaration.expr(declaration.bare(body)),
            Some(Expr::Apply(..) | Expr::Infix { .. } | Expr::Let(..))
        );
    let is_function = declaration
        .inference()
        .type_of(body)
        .is_some_and(|ty| declaration.inference().export(ty).as_arrow().is_some());
    // `fun` would capture an earlier function of the same name.
    let is_free = |name: &str| {
        declaration.unit.idents.iter().all(|(ident, it)| {
            *it != name
                || ident == binder
                || !declaration.range(body).contains_range(declaration.range(Node::Ident(ident)))
        })
    };
    if !is_computed || !is_function || !is_free(&declaration.name(binder)) {
        return None;
    }
    let parameter = ["x", "y", "arg", "argument"]
        .into_iter()
        .find(|name| is_free(name) && declaration.name(binder) != *name)?;
    let (open, close) = if is_call { ("", "") } else { ("(", ")") };
    let edits: Edits = vec![
        (TextRange::at(declaration.range(dec).start(), TextSize::of("val")), "fun".to_owned()),
        insert(declaration.range(Node::Ident(binder)).end(), format!(" {parameter}")),
        insert(declaration.range(body).start(), open),
        insert(declaration.range(body).end(), format!("{close} {parameter}")),
    ];
    let edits = edits.into_iter().filter(|(_, text)| !text.is_empty()).collect();
    Some(Proposal::evident(format!("Declare `{}` with `fun`", declaration.name(binder)), edits))
}
