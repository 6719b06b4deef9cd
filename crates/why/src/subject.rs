//! What the user asks about.

use smelt_hir::{Dec, Expr, IdentId, Node, Pat};
use smelt_infer::Cursor;
use smelt_types::{Namespace, Type};
use text_size::TextRange;

/// The name at `range`, or else the smallest expression or pattern around it. A declaration stands
/// for what it declares, and a variable with one type for its binder.
pub(super) fn select(cursor: &Cursor<'_>, range: TextRange) -> Option<Node> {
    let (unit, inference) = (cursor.unit(), cursor.inference());
    let value = |ident| inference.use_of(ident).filter(|used| used.namespace == Namespace::Value);
    let mut around: Vec<_> =
        cursor.nodes().filter(|(_, extent)| extent.contains_range(range)).collect();
    // At the place between two tokens, the one that starts there is meant.
    around.sort_by_key(|(node, at)| (range.is_empty() && at.end() == range.end(), at.len(), *node));
    let is_name = |(node, _): &&(Node, _)| matches!(node, Node::Ident(it) if value(*it).is_some());
    let starts_here = |(node, at): &&(Node, TextRange)| {
        at.start() == range.start() && matches!(node, Node::Expr(_) | Node::Pat(_))
    };
    let name = around.iter().find(is_name).filter(|(_, at)| {
        at.end() != range.start() || !around.iter().any(|other| starts_here(&other))
    });
    if let Some((Node::Ident(ident), at)) = name {
        let used = value(*ident)?;
        let binder = used.entry.site().and_then(|site| inference.binder(site));
        let is_shared = used.arguments.is_empty() && !used.entry.is_constructor();
        if let Some(binder) = binder.filter(|_| used.binds || is_shared) {
            return Some(Node::Ident(binder));
        }
        let holder = around.iter().find(|(node, whole)| {
            let path = match node {
                Node::Expr(id) if let Expr::Path(path) = &unit.exprs[*id] => path,
                Node::Pat(id) if let Pat::Path(path) = &unit.pats[*id] => path,
                _ => return false,
            };
            whole.contains_range(*at) && path.clone().next_back() == Some(*ident)
        });
        return Some(holder.map_or(Node::Ident(binder.unwrap_or(*ident)), |(node, _)| *node));
    }
    around.iter().find_map(|(node, _)| match node {
        Node::Expr(_) | Node::Pat(_) => Some(*node),
        Node::Dec(id) => declared(cursor, &unit.decs[*id], range),
        _ => None,
    })
}

/// What the binding of `declaration` that is nearest to `range` declares.
fn declared(cursor: &Cursor<'_>, declaration: &Dec, range: TextRange) -> Option<Node> {
    let heads: Vec<_> = match declaration {
        Dec::Expr(_, expr) | Dec::Do(_, expr) => vec![(Node::Expr(*expr), *expr)],
        Dec::Val(_, bindings) => (bindings.iter())
            .map(|binding| match &cursor.unit().pats[binding.pat] {
                Pat::Wildcard => (Node::Expr(binding.expr), binding.expr),
                Pat::Path(path) if let Some(ident) = path.clone().next_back() => {
                    (Node::Ident(ident), binding.expr)
                }
                _ => (Node::Pat(binding.pat), binding.expr),
            })
            .collect(),
        Dec::Fun(_, functions) => (functions.iter())
            .filter_map(|function| {
                let name = function.clauses.iter().find_map(|clause| clause.name)?;
                Some((Node::Ident(name), function.clauses.last()?.body))
            })
            .collect(),
        _ => return None,
    };
    let ends_later = |head: &&(_, _)| cursor.range_of(Node::Expr(head.1)).end() >= range.start();
    heads.iter().find(ends_later).or(heads.last()).map(|head| head.0)
}

/// The type that inference gave the name at `ident`.
pub(super) fn bound_type(cursor: &Cursor<'_>, ident: IdentId) -> Option<Type> {
    let used = cursor.inference().use_of(ident)?;
    let scheme = &used.entry.value()?.scheme;
    Some(if used.arguments.len() == scheme.parameters().len() {
        cursor.display(&scheme.body.substitute(&used.arguments))
    } else {
        cursor.display_entry(&used.entry).value()?.scheme.open()
    })
}

pub(super) fn inferred_type(cursor: &Cursor<'_>, node: Node) -> Option<Type> {
    match node {
        Node::Ident(ident) => bound_type(cursor, ident),
        _ => cursor.type_of(node),
    }
}
