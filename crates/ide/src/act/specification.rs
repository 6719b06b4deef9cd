//! The members of a structure as specifications, each of which sees only those before it.

use rustc_hash::FxHashSet;
use smelt_types::{
    Entry, Env, Key, Name, Namespace, Status, TyCon,
    print::{Detail, Printer, Visible, Written},
};

/// Substructures can share their parts, so that writing them out would never end.
pub(super) const MOST_MEMBERS: usize = 2000;
const DETAIL: Detail = Detail { width: 80, depth: 0, members: usize::MAX };

/// The scope part of the way through a signature.
pub(super) struct Inside<'a> {
    env: &'a Env,
    written: FxHashSet<Key>,
    outer: &'a dyn Visible,
}

impl Visible for Inside<'_> {
    fn get(&self, key: Key) -> Option<Entry> {
        if self.written.contains(&key) { self.env.get(key) } else { self.outer.get(key) }
    }

    fn structure_names(&self) -> Vec<Name> {
        let own = self
            .env
            .keys()
            .filter(|key| key.namespace == Namespace::Structure && self.written.contains(key));
        own.map(|key| key.name).chain(self.outer.structure_names()).collect()
    }

    fn written(&self) -> Option<&Written> {
        self.outer.written()
    }
}

/// Calls `write` on each member but the constructors, with its specification and its scope, and
/// gathers what that gives. The later datatypes of one declaration begin with `and`.
pub(super) fn write_members(
    env: &Env,
    outer: &dyn Visible,
    write: &mut dyn FnMut(Key, &Entry, String, &Inside<'_>) -> Option<String>,
) -> Vec<String> {
    let is_constructor = |entry: &Entry| {
        matches!(entry.value().map(|value| &value.status), Some(Status::Constructor(_)))
    };
    let members: Vec<_> = env.entries().filter(|(_, entry)| !is_constructor(entry)).collect();
    let declaration = |entry: &Entry| {
        entry.type_definition()?.constructors.as_ref()?;
        Some(entry.site().filter(|_| original(entry).is_none())?.declaration)
    };
    let mut inside = Inside { env, written: FxHashSet::default(), outer };
    let mut lines = Vec::new();
    for group in members.chunk_by(|one, next| {
        declaration(&one.1).is_some() && declaration(&one.1) == declaration(&next.1)
    }) {
        inside.written.extend(
            group.iter().filter(|(_, entry)| declaration(entry).is_some()).map(|(key, _)| *key),
        );
        let first = lines.len();
        for (key, entry) in group {
            let mut text = replication(key.name, entry, &inside).unwrap_or_else(|| {
                inside.written.extend(original(entry).map(|_| *key));
                Printer::new(&inside).entry(&key.name, entry, DETAIL)
            });
            if lines.len() > first {
                text = text.replacen("datatype", "and", 1);
            }
            lines.extend(write(*key, entry, text, &inside));
            inside.written.insert(*key);
        }
    }
    lines
}

/// The datatype that `entry` is, if that was declared somewhere else.
fn original(entry: &Entry) -> Option<&TyCon> {
    let definition = entry.type_definition().filter(|it| it.constructors.is_some())?;
    definition.function.as_tycon().filter(|tycon| tycon.naming.site != entry.site())
}

/// `datatype t = datatype d`, since writing the constructors again would make another type.
fn replication(name: Name, entry: &Entry, scope: &dyn Visible) -> Option<String> {
    let tycon = original(entry)?;
    let is_datatype = |path: &String| {
        let names: Vec<_> = path.split('.').map(Name::from).collect();
        let found = names.split_last().and_then(|(last, home)| {
            let key = Key::new(Namespace::Type, *last);
            let Some((first, rest)) = home.split_first() else { return scope.get(key) };
            scope.get(Key::new(Namespace::Structure, *first))?.structure()?.descend(rest)?.get(key)
        });
        let definition = found.as_ref().and_then(Entry::type_definition);
        definition
            .is_some_and(|it| it.constructors.is_some() && it.function.as_tycon() == Some(tycon))
    };
    let paths = [Printer::new(scope).constructor(tycon), Printer::unscoped().constructor(tycon)];
    Some(format!("datatype {name} = datatype {}", paths.into_iter().find(is_datatype)?))
}
