//! What to pass for an argument that a call lacks.

use super::{Repair, errors_after};
use crate::scene::Scene;
use smelt_hir::Node;
use smelt_infer::Use;
use smelt_syntax::Fix;
use smelt_types::{Key, Name, Namespace, print::Visible};

const MOST_NAMES: usize = 8;
const MOST_OFFERED: usize = 2;
/// What a fold or an accumulator usually starts from.
const CONSTANTS: [&str; 6] = ["0", "[]", "\"\"", "0.0", "false", "()"];

/// The fixes that put a variable, or else a constant, in the hole that `repair` leaves in `call`.
pub(crate) fn fill_argument(scene: &Scene<'_>, call: Node, repair: &Repair) -> Vec<Fix> {
    let works = |filling: &str| {
        let edits =
            repair.fix.edits.iter().map(|(range, text)| (*range, text.replace('_', filling)));
        let fix = Fix { title: format!("Pass `{filling}`"), edits: edits.collect() };
        (errors_after(scene, &fix.edits) == Some(0)).then_some(fix)
    };
    let names = variables(scene, call);
    let mut fixes: Vec<_> = names.iter().filter_map(|it| works(it)).take(MOST_OFFERED).collect();
    if fixes.is_empty() {
        fixes.extend(CONSTANTS.into_iter().find_map(works));
    }
    fixes
}

/// The declaration's own variables that `call` can see and does not mention: first those that nothing
/// uses, and then the nearest.
fn variables(scene: &Scene<'_>, call: Node) -> Vec<Name> {
    let (names, range) = (scene.names(call), scene.range(call));
    let uses = |it: &Use| it.entry.site().map_or(&[][..], |site| scene.references(site));
    let mut found: Vec<_> = (scene.inference().uses())
        .filter(|(ident, it)| {
            let own = || names.get(Key::new(Namespace::Value, scene.name(*ident)));
            it.binds
                && matches!(scene.container(Node::Ident(*ident)), Some(Node::Pat(_)))
                && !uses(it).iter().any(|it| range.contains_range(scene.range(Node::Ident(*it))))
                && own().is_some_and(|own| own.site() == it.entry.site())
        })
        .map(|(ident, it)| (uses(it).is_empty(), scene.range(Node::Ident(ident)).start(), ident))
        .collect();
    found.sort_by_key(|it| std::cmp::Reverse((it.0, it.1)));
    found.into_iter().take(MOST_NAMES).map(|it| scene.name(it.2)).collect()
}
