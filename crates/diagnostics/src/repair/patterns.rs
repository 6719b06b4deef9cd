//! Patterns of the wrong shape.

use super::{Repair, insert};
use crate::scene::Scene;
use smelt_hir::{Node, Pat, PatId};
use smelt_syntax::{TextRange, TextSize};
use smelt_types::Type;

/// The repairs of the pattern `id`, whose place needs the type `needed`.
pub(super) fn patterns(scene: &Scene<'_>, id: PatId, needed: &Type, repairs: &mut Vec<Repair>) {
    let range = scene.range(Node::Pat(id));
    let one = TextSize::new(1);
    let parentheses = |range: TextRange| {
        [(range.start(), "("), (range.end() - one, ")")]
            .map(|(at, text)| (TextRange::at(at, one), text.to_owned()))
    };
    let list = match &scene.unit.pats[id] {
        Pat::Infix { .. } => scene.container(Node::Pat(id)),
        _ => Some(Node::Pat(id)),
    };
    if let Some(list @ Node::Pat(outer)) = list
        && let Pat::List(items) = &scene.unit.pats[outer]
    {
        let [open, close] = parentheses(scene.range(list));
        match items[..] {
            [only] if matches!(scene.unit.pats[only], Pat::Infix { .. }) => {
                let note = "a pattern with `::` goes in parentheses; square brackets make a list of one such list";
                repairs.push(Repair::new(
                    "unlist",
                    "Change the brackets to parentheses",
                    vec![open, close],
                    note,
                ));
            }
            [first, rest] => {
                let between = TextRange::new(
                    scene.range(Node::Pat(first)).end(),
                    scene.range(Node::Pat(rest)).start(),
                );
                let note = "this matches a list of exactly two items; a first item and the rest are matched with `::`";
                repairs.push(Repair::new(
                    "cons",
                    "Match with `::`",
                    vec![open, (between, " :: ".to_owned()), close],
                    note,
                ));
            }
            _ => {}
        }
    }
    if let Pat::Tuple(items) = &scene.unit.pats[id]
        && needed.as_record().is_some_and(|it| it.len() == items.len() + 1)
        && items.first().is_some_and(|it| scene.range(Node::Pat(*it)).start() > range.start())
    {
        let ends = items.iter().rev().map(|it| insert(scene.range(Node::Pat(*it)).end(), ", _"));
        for edit in ends.chain([insert(scene.range(Node::Pat(items[0])).start(), "_, ")]) {
            let note = "`_` stands for an item that is not needed";
            repairs.push(Repair::new(
                "wildcard",
                "Match the other item with `_`",
                vec![edit],
                note,
            ));
        }
    }
}
