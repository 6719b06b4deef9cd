//! Names that a fix may write, as they can be written at its place.

use crate::declaration::Declaration;
use smelt_hir::Node;
use smelt_infer::{MemberMismatch, resembles};
use smelt_types::{Entry, Env, Key, Name, Namespace, TyCon, Type, Unifier, print::Visible};
use std::cmp::Reverse;

/// The structures that `node` sees. Those that the declaration names most come first, and then
/// those that its file declares, so `A` precedes `Absyn` after `structure A = Absyn`.
pub(crate) fn structures(declaration: &Declaration<'_>, node: Node) -> Vec<(Name, Env)> {
    let names = declaration.names(node);
    let mut found: Vec<_> = (names.structure_names().into_iter())
        .filter_map(|name| Some((name, names.get(Key::new(Namespace::Structure, name))?)))
        .collect();
    let uses = declaration.inference().uses();
    let named: Vec<_> = uses
        .filter(|(_, usage)| usage.namespace == Namespace::Structure)
        .map(|(ident, _)| declaration.name(ident))
        .collect();
    found.sort_by_cached_key(|(name, entry)| {
        let is_own = entry.site().is_some_and(|site| site.file == declaration.cursor.file_id());
        (Reverse(named.iter().filter(|used| *used == name).count()), !is_own, name.as_str())
    });
    found.dedup_by_key(|(name, _)| *name);
    found.into_iter().filter_map(|(name, entry)| Some((name, entry.structure()?.clone()))).collect()
}

fn defines(entry: Option<&Entry>, tycon: &TyCon) -> bool {
    let definition = entry.and_then(Entry::type_definition);
    definition.is_some_and(|definition| definition.function.as_tycon() == Some(tycon))
}

/// The first of [`structures`] that has the type.
fn structure_with(declaration: &Declaration<'_>, node: Node, tycon: &TyCon) -> Option<(Name, Env)> {
    let key = Key::new(Namespace::Type, tycon.naming.name);
    structures(declaration, node).into_iter().find(|(_, env)| defines(env.get(key).as_ref(), tycon))
}

/// The constructors of a declared datatype.
pub(crate) fn constructors(
    declaration: &Declaration<'_>,
    node: Node,
    ty: &Type,
) -> Vec<(String, Entry)> {
    let declared = ty.as_construct().map(|it| it.0).filter(|tycon| tycon.naming.site.is_some());
    let Some(tycon) = declared else { return Vec::new() };
    let (key, names) = (Key::new(Namespace::Type, tycon.naming.name), declaration.names(node));
    let (qualifier, entry) = match names.get(key).filter(|it| defines(Some(it), tycon)) {
        Some(entry) => (String::new(), Some(entry)),
        None => match structure_with(declaration, node, tycon) {
            Some((name, env)) => (format!("{name}."), env.get(key)),
            None => return Vec::new(),
        },
    };
    let definition = entry.as_ref().and_then(Entry::type_definition);
    let all = definition.and_then(|it| it.constructors.as_ref()).into_iter().flat_map(Env::entries);
    all.map(|(key, entry)| (format!("{qualifier}{}", key.name), entry)).collect()
}

/// The values of a declared type that its own structure provides.
pub(crate) fn provided_values(declaration: &Declaration<'_>, node: Node, ty: &Type) -> Vec<String> {
    let declared = ty.as_construct().map(|it| it.0).filter(|tycon| tycon.naming.site.is_some());
    let Some((name, env)) = declared.and_then(|tycon| structure_with(declaration, node, tycon))
    else {
        return Vec::new();
    };
    let has_type = |entry: &Entry| {
        entry.value().is_some_and(|value| value.scheme.body.unaliased().same(ty.unaliased()))
    };
    let values = env.entries().filter(|(_, entry)| has_type(entry));
    values.map(|(key, _)| format!("{name}.{}", key.name)).collect()
}

/// A member that may be the missing one under another name.
pub(crate) struct NearMiss {
    pub(crate) name: Name,
    pub(crate) entry: Entry,
    /// Otherwise it is only the one spare member of the right type.
    pub(crate) is_spelt_alike: bool,
}

/// `node` is the signature or functor that wants `missing`.
pub(crate) fn near_miss(
    declaration: &Declaration<'_>,
    node: Node,
    missing: &MemberMismatch,
) -> Option<NearMiss> {
    let specified = declaration.specifications(node)?.descend(&missing.path)?;
    let has_its_type = |entry: &Entry| {
        let (actual, wanted) = (entry.value()?, missing.specified.value()?);
        let unifier = &mut Unifier::default();
        let (actual, wanted) = (unifier.instantiate(&actual.scheme), wanted.scheme.open());
        Some(unifier.unify(&actual, &wanted))
    };
    let spare = missing.structure.entries().filter(|(key, entry)| {
        key.namespace == missing.key.namespace
            && !specified.contains(*key)
            && entry.is_constructor() == missing.specified.is_constructor()
    });
    let spare: Vec<_> = spare.collect();
    let wanted = missing.key.name;
    let misspelt = spare.iter().find(|(key, _)| resembles(&key.name, &wanted));
    let fitting = || spare.iter().filter(|(_, entry)| has_its_type(entry) != Some(false));
    let alike = misspelt.or_else(|| fitting().find(|(key, _)| is_part(&key.name, &wanted)));
    let is_same_type = |entry: &Entry| {
        let schemes = entry.value().zip(missing.specified.value());
        schemes.is_some_and(|(actual, wanted)| {
            !wanted.scheme.body.is_error() && actual.scheme.same(&wanted.scheme)
        })
    };
    let mut same = spare.iter().filter(|(_, entry)| is_same_type(entry));
    let (key, entry) = alike.or_else(|| same.next().filter(|_| same.next().is_none()))?;
    Some(NearMiss { name: key.name, entry: entry.clone(), is_spelt_alike: alike.is_some() })
}

/// Whether one name begins or ends the other, as `start` does `startLevel`.
pub(crate) fn is_part(one: &str, other: &str) -> bool {
    let (short, long) = if one.len() < other.len() { (one, other) } else { (other, one) };
    let (short, long) = (short.to_lowercase(), long.to_lowercase());
    short.len() > 2 && (long.starts_with(&short) || long.ends_with(&short))
}
