//! Telling a member of the Basis, by whatever path it is reached.

use smelt_hir::intern;
use smelt_types::{Entry, Key, Namespace};

/// What a name means in a program that does not declare it.
pub type Library = fn(Key) -> Option<Entry>;

/// The structures whose members the top level has too, under the same names.
const TOP_LEVEL: [(&str, &[&str]); 7] = [
    ("Bool", &["not"]),
    ("Char", &["chr", "ord"]),
    ("General", &["!", ":=", "before", "exnMessage", "exnName", "ignore", "o"]),
    ("List", &["@", "app", "foldl", "foldr", "hd", "length", "map", "null", "rev", "tl"]),
    ("Option", &["getOpt", "isSome", "valOf"]),
    ("Real", &["ceil", "floor", "round", "trunc"]),
    ("String", &["^", "concat", "explode", "implode", "size", "str", "substring"]),
];

/// And those that stand alone, or have another name there: the top-level name, then the path.
const OTHERS: [(&str, &str, &str); 3] =
    [("print", "TextIO", "print"), ("real", "Real", "fromInt"), ("vector", "Vector", "fromList")];

/// Each function of the top level, with the structure and the member that it is.
pub(crate) fn top_level() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    let alike = TOP_LEVEL
        .iter()
        .flat_map(|(structure, names)| names.iter().map(|name| (*name, *structure, *name)));
    alike.chain(OTHERS)
}

/// The structure that the top-level function `name` is a member of.
pub(crate) fn home(name: &str) -> Option<&'static str> {
    top_level().find(|(own, ..)| *own == name).map(|(_, structure, _)| structure)
}

pub(crate) fn value_key(name: &str) -> Key {
    Key::new(Namespace::Value, intern(name))
}

pub(crate) fn structure_key(name: &str) -> Key {
    Key::new(Namespace::Structure, intern(name))
}

/// The value `structure.name`, where `lookup` finds the structure.
pub(crate) fn member(
    lookup: impl FnOnce(Key) -> Option<Entry>,
    structure: &str,
    name: &str,
) -> Option<Entry> {
    lookup(structure_key(structure))?.structure()?.get(value_key(name))
}

/// Whether `entry` is what the top level of the Basis calls `name`. The constructors of `bool` and
/// `list` and the overloaded operators have no site, unlike all that a program declares.
pub(crate) fn is_top_level(library: Library, entry: &Entry, name: &str) -> bool {
    let is_same = |other: Entry| other.implementation() == entry.implementation();
    library(value_key(name)).is_some_and(is_same)
        || home(name).and_then(|structure| member(library, structure, name)).is_some_and(is_same)
}
