//! The constructors of a datatype, as they can be written at some place.

use crate::syntax_at::is_infix;
use smelt_types::{Entry, Env, Key, Name, Namespace, TyCon, Type, print::Visible};
use std::collections::VecDeque;

/// How many structures are searched for a datatype.
const SEARCH_BUDGET: usize = 500;

pub(crate) struct Constructor {
    pub(crate) name: Name,
    /// Empty, or a path that ends in a dot.
    pub(crate) qualifier: String,
    pub(crate) is_infix: bool,
    pub(crate) entry: Entry,
}

/// In the order of their declaration; `None` unless every one can be reached.
pub(crate) fn constructors(names: &dyn Visible, ty: &Type) -> Option<Vec<Constructor>> {
    let (tycon, _) = ty.as_construct()?;
    let structure = |name| names.get(Key::new(Namespace::Structure, name))?.structure().cloned();
    let inside = |path: &[Name], env: &Env| family(names, tycon, path, &|key| env.get(key));
    let qualifiers = &tycon.naming.qualifiers;
    let declared = || {
        (0..qualifiers.len())
            .rev()
            .map(|start| &qualifiers[start..])
            .find_map(|path| inside(path, &structure(path[0])?.descend(&path[1..])?))
    };
    let elsewhere = || {
        let roots = names.structure_names().into_iter().take(SEARCH_BUDGET);
        let mut waiting: VecDeque<_> =
            roots.filter_map(|root| Some((vec![root], structure(root)?))).collect();
        (0..SEARCH_BUDGET).find_map(|_| {
            let (path, env) = waiting.pop_front()?;
            let inner = env.keys().filter(|key| key.namespace == Namespace::Structure);
            waiting.extend(inner.filter_map(|key| {
                Some(([&path[..], &[key.name]].concat(), env.structure(key.name)?))
            }));
            inside(&path, &env)
        })
    };
    // The built-in types are never worth a search: most have no constructors.
    let in_structure = || tycon.naming.site.and_then(|_| declared().or_else(elsewhere));
    family(names, tycon, &[], &|key| names.get(key)).or_else(in_structure)
}

/// The constructors of `tycon` among the members of the structure at `path`.
fn family(
    names: &dyn Visible,
    tycon: &TyCon,
    path: &[Name],
    member: &dyn Fn(Key) -> Option<Entry>,
) -> Option<Vec<Constructor>> {
    let builds_it = |entry: &Entry| {
        let ty = entry.value().filter(|_| entry.is_constructor()).map(|value| &value.scheme.body);
        let result = ty.map(|ty| ty.as_arrow().map_or(ty, |(_, result)| result));
        result.and_then(Type::as_construct).is_some_and(|(own, _)| own == tycon)
    };
    let definition = member(Key::new(Namespace::Type, tycon.naming.name))?;
    let keys = definition.type_definition()?.constructors.as_ref()?.keys();
    keys.map(|key| {
        let entry = member(key).filter(builds_it)?;
        let is_bare = names.get(key).as_ref().is_some_and(builds_it);
        let qualifier = path.iter().filter(|_| !is_bare).map(|name| format!("{name}.")).collect();
        Some(Constructor {
            name: key.name,
            qualifier,
            is_infix: is_bare && is_infix(names, key.name),
            entry,
        })
    })
    .collect()
}
