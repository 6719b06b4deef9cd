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

    /// The paths to prefer for a type that needs a qualifier.
    fn written(&self) -> Option<&Written> {
        None
    }

    /// The name of the signature of a structure, or of a functor's parameter.
    fn signature_name(&self, _entry: &Entry) -> Option<Name> {
        None
    }
}

/// The qualified names that the code around a place uses, in order of appearance.
#[derive(Debug, Default, Hash)]
pub struct Written {
    pub types: Vec<Box<[Name]>>,
    /// The qualifiers of names of any kind.
    pub structures: Vec<Box<[Name]>>,
}

impl Written {
    /// The qualifiers and names to try for a type, the best first.
    fn candidates(&self, naming: &Naming) -> impl Iterator<Item = (&[Name], Name)> {
        let types = self
            .types
            .iter()
            .filter_map(|path| path.split_last())
            .map(|(name, path)| (path, *name));
        let is_home = |path: &[Name]| path.last() == naming.qualifiers.last();
        let structures = self.structures.iter().map(|path| &**path);
        let structures = structures
            .clone()
            .filter(move |name| is_home(name))
            .chain(structures.filter(move |name| !is_home(name)));
        let names = [naming.name, Name::from("t")];
        (types.clone().filter(move |(path, name)| is_home(path) && *name == naming.name))
            .chain(types)
            .chain(structures.flat_map(move |path| names.map(|name| (path, name))))
    }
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
                        || ty.as_construct().is_none_or(|(tycon, _)| tycon.naming.site.is_some())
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
    let mut written = scope.written().into_iter().flat_map(|written| written.candidates(naming));
    if let Some((path, name)) = written.find(|(path, name)| {
        let env = path.split_first().and_then(|(first, rest)| structure(*first)?.descend(rest));
        means_it(env.and_then(|env| env.get(Key::new(Namespace::Type, *name))))
    }) {
        return Some(format!("{}.{name}", join(path)));
    }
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
