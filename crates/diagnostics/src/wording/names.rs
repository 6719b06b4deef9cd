//! Names that are not in scope, and holes.

use super::{describe::list, noun};
use crate::{
    diagnostic::Draft,
    repair::{self, Sequel},
    scene::Scene,
};
use smelt_hir::{Node, Pat};
use smelt_types::{
    Entry, Env, Key, Namespace,
    print::{Printer, Visible},
};

pub(super) fn unbound(
    scene: &Scene<'_>,
    node: Node,
    namespace: Namespace,
    within: Option<&Env>,
) -> Draft {
    let (range, name) = (scene.range(node), scene.text(node));
    let container = scene.container(node);
    let is_pattern = matches!(container, Some(Node::Pat(id)) if !matches!(scene.unit.pats[id], Pat::Layered { .. }));
    let kind =
        if is_pattern && namespace == Namespace::Value { "constructor" } else { noun(namespace) };
    let qualifier = container.into_iter().flat_map(|it| scene.children(it)).rfind(|it| {
        matches!(it, Node::Ident(_))
            && scene.range(*it).end() + smelt_syntax::TextSize::new(1) == range.start()
    });
    let message = match (within, qualifier) {
        (Some(_), Some(qualifier)) => {
            format!("the structure `{}` has no {kind} named `{name}`", scene.text(qualifier))
        }
        (Some(_), None) => format!("this signature has no {kind} named `{name}`"),
        (None, _) if kind == "value" => format!("`{name}` is not defined here"),
        (None, _) => format!("no {kind} named `{name}` is defined here"),
    };
    let mut draft = Draft::error(range, "unbound-name", message);
    if let Node::Ident(ident) = node {
        let key = Key::new(namespace, scene.name(ident));
        (draft.unbound, draft.sequel) =
            (Some(key), within.is_none().then_some(Sequel::Declaration(key)));
        repair::offer_names(scene, ident, namespace, within, &mut draft);
    }
    if draft.diagnostic.fixes.is_empty() && within.is_none() {
        let names = scene.names(node);
        let others = [
            Namespace::Value,
            Namespace::Type,
            Namespace::Structure,
            Namespace::Signature,
            Namespace::Functor,
        ];
        if let Some(other) =
            others.into_iter().find(|it| names.get(Key::new(*it, name.as_str().into())).is_some())
        {
            draft.note(&format!("`{name}` is a {}, but a {kind} is needed here", noun(other)));
        }
    }
    draft
}

pub(super) fn hole(scene: &Scene<'_>, node: Node) -> Draft {
    let names = scene.names(node);
    let ty = scene.inference().type_of(node).map(|ty| scene.inference().export(ty));
    let shown = ty.as_ref().map(|ty| Printer::new(&names).ty(ty)).unwrap_or_default();
    let mut draft = Draft::error(
        scene.range(node),
        "hole",
        format!("this hole needs an expression of type `{shown}`"),
    );
    let is_value = |key: &Key| key.namespace == Namespace::Value;
    let values = names
        .keys()
        .into_iter()
        .filter(is_value)
        .filter_map(|key| Some((key.name, names.get(key)?)));
    let values: Vec<(_, Entry)> = values.collect();
    let fitting = ty.map(|ty| repair::fill_hole(scene, node, &ty, &values)).unwrap_or_default();
    if !fitting.is_empty() {
        draft.note(&format!(
            "these fit: {}",
            list(fitting.iter().map(|it| format!("`{}`", it.edits[0].1)), "and")
        ));
    }
    draft.diagnostic.fixes = fitting;
    draft
}
