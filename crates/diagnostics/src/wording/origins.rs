//! Where each side of a mismatch came from.

use super::describe::needed;
use crate::{diagnostic::Draft, scene::Scene};
use smelt_hir::{Expr, ExprId, Node};
use smelt_infer::{Inference, Mismatch, Reason};
use smelt_types::{Type, print::Printer};

pub(super) fn relate(
    scene: &Scene<'_>,
    inference: &Inference,
    printer: &mut Printer<'_>,
    node: Node,
    mismatch: &Mismatch,
    draft: &mut Draft,
) {
    let conflict = &mismatch.conflict;
    let mut peer = |peer: Node, what: &str| {
        if let Some(ty) =
            inference.type_of(peer).filter(|_| !scene.range(peer).contains_range(scene.range(node)))
        {
            let message = format!("this {what} has type `{}`", printer.ty(&inference.export(ty)));
            draft.relate(scene.cursor.file_id(), scene.head(scene.bare(peer)), message);
        }
    };
    match mismatch.reason {
        Reason::Branch(earlier) => peer(Node::Expr(earlier), "branch"),
        Reason::Item(earlier) => peer(earlier, "item"),
        Reason::Rule(pat) | Reason::Bound(pat) => peer(Node::Pat(pat), "pattern"),
        Reason::Matched(value) => peer(Node::Expr(value), "value"),
        Reason::Annotation(ty) => draft.relate(
            scene.cursor.file_id(),
            scene.range(Node::Ty(ty)),
            "the annotation is here".to_owned(),
        ),
        Reason::Argument(function) | Reason::Operand(function) => {
            declaration(scene, printer, scene.call(function).0, draft)
        }
        _ => {}
    }
    for (cause, ty) in
        [(conflict.found_origin, &conflict.found), (conflict.expected_origin, &conflict.expected)]
    {
        cause.inspect(|cause| origin(scene, inference, printer, node, (*cause, ty), draft));
    }
    if let Node::Expr(id) = scene.bare(node)
        && conflict.found_origin.is_none()
    {
        declaration(scene, printer, scene.call(id).0, draft);
    }
}

/// Points at the declaration of the name `id`, with its type.
pub(super) fn declaration(
    scene: &Scene<'_>,
    printer: &mut Printer<'_>,
    id: ExprId,
    draft: &mut Draft,
) {
    let Some((ident, referent)) = scene.ident(id).zip(scene.referent(id)) else { return };
    let (Some(site), Some(value)) = (referent.entry.site(), referent.entry.value()) else { return };
    if draft.sites.iter().all(|it| it.0 != site) {
        let ty = scene.inference().export(&value.scheme.open());
        let name = scene.name(ident);
        // The type of a function in the middle of its own declaration is only a guess.
        let is_settled = site.declaration != scene.cursor.identity() || ty.as_arrow().is_none();
        let message = if is_settled {
            format!("`{name}` is declared here with type `{}`", printer.ty(&ty))
        } else {
            format!("`{name}` is declared here")
        };
        draft.sites.push((site, message));
    }
}

/// Points at `cause`, whose checking made some type `ty`.
pub(super) fn origin(
    scene: &Scene<'_>,
    inference: &Inference,
    printer: &mut Printer<'_>,
    blamed: Node,
    (cause, ty): (Node, &Type),
    draft: &mut Draft,
) {
    let range = scene.range(scene.bare(cause));
    let is_own_operator = scene.parent(cause) == scene.parent(blamed) && is_operator(scene, cause);
    if scene.range(blamed).contains_range(range)
        || range.contains_range(scene.range(blamed))
        || is_own_operator
    {
        return;
    }
    let shown = needed(printer, ty);
    let variable = variable_of(scene, blamed, cause).filter(|it| {
        let own = inference.type_of(Node::Expr(*it)).map(|it| inference.export(it));
        own.is_some_and(|own| needed(printer, &own) == shown)
    });
    let reason =
        variable.and_then(|it| Some((scene.quote(Node::Expr(it))?, treatment(scene, it)?)));
    let message = match (reason, scene.quote(scene.bare(cause))) {
        (Some((name, treatment)), _) if shown.starts_with('`') => {
            format!("{name} has type {shown} because it is {treatment} here")
        }
        (Some((name, treatment)), _) => format!("{name} is {shown} because it is {treatment} here"),
        (None, Some(quote)) => format!("{shown} comes from {quote} here"),
        (None, None) => format!("{shown} comes from here"),
    };
    draft.relate(scene.cursor.file_id(), scene.head(scene.bare(cause)), message);
}

fn is_operator(scene: &Scene<'_>, node: Node) -> bool {
    matches!(scene.parent(node).and_then(|it| scene.expr(it)), Some(Expr::Infix { operator, .. }) if Node::Expr(*operator) == node)
}

/// The use of a variable that `cause` constrains: itself, or a use beside it of the one blamed.
fn variable_of(scene: &Scene<'_>, blamed: Node, cause: Node) -> Option<ExprId> {
    let site = |node: Node| {
        if let Node::Expr(id) = node {
            scene.referent(id)?.entry.site().map(|site| (id, site))
        } else {
            None
        }
    };
    let around =
        scene.parent(cause).filter(|it| matches!(scene.expr(*it), Some(Expr::Infix { .. })));
    let neighbours = scene.children(around.unwrap_or(cause));
    let twin = site(blamed).and_then(|own| {
        neighbours.into_iter().filter_map(site).find(|it| it.1 == own.1 && it.0 != own.0)
    });
    twin.or_else(|| site(cause).filter(|_| !is_operator(scene, cause))).map(|it| it.0)
}

/// What is done to the expression `id`, to follow "because it is".
fn treatment(scene: &Scene<'_>, id: ExprId) -> Option<String> {
    let outer = scene.parenthesized(Node::Expr(id));
    Some(match scene.expr(scene.container(outer)?)? {
        Expr::Infix { operator, .. } => {
            let operator = scene.name(scene.ident(*operator)?);
            match operator.as_str() {
                "+" => "added".to_owned(),
                "-" => "in a subtraction".to_owned(),
                "*" => "multiplied".to_owned(),
                "=" | "<>" | "<" | ">" | "<=" | ">=" => "compared".to_owned(),
                _ => format!("used with `{operator}`"),
            }
        }
        Expr::Apply(function, _) if Node::Expr(*function) == outer => "called".to_owned(),
        Expr::Apply(function, _) => {
            format!("passed to {}", scene.quote(Node::Expr(scene.call(*function).0))?)
        }
        Expr::If { condition, .. } | Expr::While(condition, _)
            if Node::Expr(*condition) == outer =>
        {
            "tested".to_owned()
        }
        Expr::Andalso(..) | Expr::Orelse(..) => "tested".to_owned(),
        Expr::If { .. } | Expr::Case(..) => "the result of a branch".to_owned(),
        Expr::Typed(..) => "annotated".to_owned(),
        Expr::List(_) => "put in a list".to_owned(),
        Expr::Raise(_) => "raised".to_owned(),
        _ => return None,
    })
}
