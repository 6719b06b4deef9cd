//! The fixity of a name, as lowering asks for it.

use crate::scope::Scope;
use smelt_hir::Fixity;
use smelt_types::{Entry, Key, Meaning, Name, Namespace};

pub(super) fn fixity_in(scope: &Scope<'_>, name: Name) -> Fixity {
    fixity_of(scope.get(Key::new(Namespace::Fixity, name)))
}

pub(super) fn fixity_of(entry: Option<Entry>) -> Fixity {
    match entry.as_ref().map(Entry::meaning) {
        Some(Meaning::Fixity(Some(infix))) if infix.right => Fixity::Right(infix.precedence),
        Some(Meaning::Fixity(Some(infix))) => Fixity::Left(infix.precedence),
        _ => Fixity::Nonfix,
    }
}
