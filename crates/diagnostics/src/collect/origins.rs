//! Where each side of a conflict came from.

use crate::{
    declaration::Declaration,
    finding::{Finding, Location, Peer, Remark},
};
use smelt_hir::{Expr, ExprId, Node};
use smelt_infer::{Inference, Mismatch, Reason};
use smelt_types::{Constraint, Fingerprint, Shape, Type, Unknown};

pub(super) fn of_mismatch(
    declaration: &Declaration<'_>,
    inference: &Inference,
    node: Node,
    mismatch: &Mismatch,
    finding: &mut Finding,
) {
    let conflict = &mismatch.conflict;
    let mut peer = |peer: Node, what: Peer| {
        let is_apart = !declaration.range(peer).contains_range(declaration.range(node));
        if let Some(ty) = inference.type_of(peer).filter(|_| is_apart) {
            finding.relate(
                Location::Range(declaration.head(declaration.bare(peer))),
                Remark::Peer(what, inference.export(ty)),
            );
        }
    };
    match mismatch.reason {
        Reason::Branch(earlier) => peer(Node::Expr(earlier), Peer::Branch),
        Reason::Item(earlier) => peer(earlier, Peer::Item),
        Reason::Rule(pat) | Reason::Bound(pat) => peer(Node::Pat(pat), Peer::Pattern),
        Reason::Matched(value) => peer(Node::Expr(value), Peer::Value),
        Reason::Annotation(ty) => {
            finding.relate(Location::Range(declaration.head(Node::Ty(ty))), Remark::Annotation)
        }
        Reason::Argument(function) | Reason::Operand(function) => {
            binder(declaration, inference, declaration.call(function).0, false, finding)
        }
        _ => {}
    }
    for (cause, ty) in
        [(conflict.found_origin, &conflict.found), (conflict.expected_origin, &conflict.expected)]
    {
        if let Some(cause) = cause {
            origin(declaration, inference, node, (cause, ty), finding);
        }
    }
    if let Node::Expr(id) = declaration.bare(node)
        && conflict.found_origin.is_none()
    {
        binder(
            declaration,
            inference,
            declaration.call(id).0,
            declaration.call(id).0 == id,
            finding,
        );
    }
}

pub(super) fn of_non_function(
    declaration: &Declaration<'_>,
    inference: &Inference,
    node: Node,
    ty: &Type,
    finding: &mut Finding,
) {
    if let Some(cause) = inference.type_of(node).and_then(|ty| inference.origin(ty)) {
        origin(declaration, inference, node, (cause, ty), finding);
    }
    if let Node::Expr(id) = declaration.bare(node) {
        binder(
            declaration,
            inference,
            declaration.call(id).0,
            declaration.call(id).0 == id,
            finding,
        );
    }
}

/// Points at the declaration of the name `id`, with its type unless the message has `is_described` it.
fn binder(
    declaration: &Declaration<'_>,
    inference: &Inference,
    id: ExprId,
    is_described: bool,
    finding: &mut Finding,
) {
    let Some((ident, name)) =
        declaration.ident(id).and_then(|ident| Some((ident, inference.use_of(ident)?)))
    else {
        return;
    };
    let (Some(site), Some(value)) = (name.entry.site(), name.entry.value()) else { return };
    // A variable that this use leaves open is the one that the message names.
    let mut named = Vec::new();
    let variables = value.scheme.parameters().iter().enumerate().map(|(index, constraint)| {
        let own = name.arguments.get(index).map(|ty| inference.export(ty)).filter(|ty| {
            let is_as_general = |unknown: &&Unknown| {
                matches!(unknown.constraint.shape, Shape::Any | Shape::Rigid(_))
                    && unknown.constraint.equality == constraint.equality
            };
            ty.as_unknown().filter(is_as_general).is_some_and(|it| !named.contains(&it.id))
        });
        named.extend(own.iter().filter_map(|ty| Some(ty.as_unknown()?.id)));
        let constraint = Constraint { equality: constraint.equality, ..Constraint::default() };
        own.unwrap_or_else(|| {
            Type::unknown(Fingerprint(site.binder.into()).number(index as u64), constraint)
        })
    });
    let ty = inference.export(&value.scheme.body.substitute(&variables.collect::<Vec<_>>()));
    let is_plain = value.scheme.types().nth(1).is_none();
    // The type of a function in the middle of its own declaration is only a guess.
    let is_settled = site.declaration != declaration.cursor.identity() || ty.as_arrow().is_none();
    // The message gives the type of what is marked.
    let is_new =
        !is_described && declaration.range(declaration.bare(Node::Expr(id))) != finding.mark;
    if !is_settled {
        return;
    }
    finding.relate(
        Location::Site(site),
        Remark::Declared(declaration.name(ident), (is_plain && is_new).then_some(ty)),
    );
}

/// Points at `cause`, whose checking made some type `ty`.
fn origin(
    declaration: &Declaration<'_>,
    inference: &Inference,
    blamed: Node,
    (cause, ty): (Node, &Type),
    finding: &mut Finding,
) {
    let (range, own) = (declaration.range(declaration.bare(cause)), declaration.range(blamed));
    let is_own_operator =
        declaration.parent(cause) == declaration.parent(blamed) && declaration.is_operator(cause);
    let is_shown = finding
        .related
        .iter()
        .any(|(place, _)| matches!(place, Location::Range(shown) if shown.contains_range(range)));
    if own.contains_range(range)
        || range.contains_range(own)
        || finding.mark.contains_range(range)
        || is_own_operator
        || is_shown
    {
        return;
    }
    let has_it = |id: &ExprId| {
        inference.type_of(Node::Expr(*id)).is_some_and(|own| inference.export(own).same(ty))
    };
    let variable = variable_of(declaration, blamed, cause).filter(has_it);
    let cause = declaration.bare(cause);
    finding.relate(
        Location::Range(declaration.head(cause)),
        Remark::Origin { cause, ty: ty.clone(), variable },
    );
}

/// The use of a variable that `cause` constrains: itself, or a use beside it of the one blamed.
fn variable_of(declaration: &Declaration<'_>, blamed: Node, cause: Node) -> Option<ExprId> {
    let site = |node: Node| {
        if let Node::Expr(id) = node {
            declaration.referent(id)?.entry.site().map(|site| (id, site))
        } else {
            None
        }
    };
    let around = declaration
        .parent(cause)
        .filter(|parent| matches!(declaration.expr(*parent), Some(Expr::Infix { .. })));
    let neighbours = declaration.children(around.unwrap_or(cause));
    let other_use = site(blamed).and_then(|own| {
        neighbours.into_iter().filter_map(site).find(|other| other.1 == own.1 && other.0 != own.0)
    });
    other_use
        .or_else(|| site(cause).filter(|_| !declaration.is_operator(cause)))
        .map(|(node, _)| node)
}
