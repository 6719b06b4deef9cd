//! Finds the shortest path in scope that means a given type.

use crate::{Entry, Env, Key, Kind, Name, Namespace, Naming, Type};
use std::collections::VecDeque;

/// The number of structures searched for a type that its declared path does not reach.
const SEARCH_BUDGET: usize = 2000;

/// The names in scope where a type is shown.
pub trait Visible {
    fn get(&self, key: Key) -> Option<Entry>;

    /// The structures worth searching for a type, the nearest first.
    fn structure_names(&self) -> Vec<Name>;
}

pub(super) fn shortest(
    scope: &dyn Visible,
    naming: &Naming,
    arguments: &[Type],
    ty: &Type,
) -> Option<String> {
    let key = Key::new(Namespace::Type, naming.name);
    let means_it = |entry: Option<Entry>| {
        entry.as_ref().and_then(Entry::type_definition).is_some_and(|definition| {
            let applied = definition.function.apply(arguments);
            // A namesake that merely expands to the same type would hide what the alias says.
            let faithful = match (ty.kind(), applied.kind()) {
                (Kind::Alias(ours, ..), Kind::Alias(theirs, ..)) => {
                    ours.site == theirs.site
                        || ty.as_construct().is_none_or(|it| it.0.naming.site.is_some())
                }
                _ => true,
            };
            definition.function.arity == arguments.len() && applied.same(ty) && faithful
        })
    };
    if means_it(scope.get(key)) {
        return Some(naming.name.to_string());
    }
    let structure =
        |name: Name| scope.get(Key::new(Namespace::Structure, name))?.structure().cloned();
    let declared =
        (0..naming.qualifiers.len()).rev().map(|start| &naming.qualifiers[start..]).find(|path| {
            means_it(
                structure(path[0])
                    .and_then(|env| env.descend(&path[1..]))
                    .and_then(|env| env.get(key)),
            )
        });
    let limit = declared.map_or(usize::MAX, <[Name]>::len);
    let mut queue = VecDeque::<(Vec<Name>, Env)>::new();
    if limit > 1 {
        let roots = scope.structure_names().into_iter().take(SEARCH_BUDGET);
        queue.extend(roots.filter_map(|name| Some((vec![name], structure(name)?))));
    }
    let mut budget = SEARCH_BUDGET.saturating_sub(queue.len());
    while let Some((path, env)) = queue.pop_front() {
        if means_it(env.get(key)) {
            return Some(format!("{}.{}", join(&path), naming.name));
        }
        if path.len() + 1 < limit {
            let names = env.keys().filter(|key| key.namespace == Namespace::Structure).take(budget);
            let before = queue.len();
            queue.extend(names.filter_map(|key| {
                Some(([&path[..], &[key.name]].concat(), env.structure(key.name)?))
            }));
            budget -= queue.len() - before;
        }
    }
    declared.map(|path| format!("{}.{}", join(path), naming.name))
}

pub(super) fn join(path: &[Name]) -> String {
    path.iter().map(Name::as_str).collect::<Vec<_>>().join(".")
}
