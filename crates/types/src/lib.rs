//! Types, schemes and environments, and how they print.
//!
//! Everything here is immutable, shared and fingerprinted: two values with the same fingerprint
//! can stand in for one another, which is what lets inference stop where exports come out equal.
//! Nothing here knows about syntax.

mod approximate;
pub mod builtin;
mod constructor;
mod entry;
mod environment;
mod fingerprint;
mod open_types;
pub mod print;
mod realisation;
mod scheme;
mod scope_flag;
mod traverse;
mod ty;
mod unknown;

pub use approximate::Unifier;
pub use constructor::{Class, Equality, Naming, TyCon, TyConData};
pub use entry::{
    Entry, Family, Functor, Infix, Key, Meaning, Namespace, Signature, Status, TypeDefinition,
    Value,
};
pub use environment::{Env, Members, Unlisted};
pub use fingerprint::Fingerprint;
pub use open_types::{OpenTypes, SharedSignature};
pub use realisation::{Generation, Realisation};
pub use scheme::{Scheme, TypeFunction};
pub use scope_flag::{ScopeFlag, ScopeFlags};
pub use traverse::{Seen, Step, grow};
pub use ty::{Field, Flags, Kind, Type, Variable, are_tuple_labels, compare_labels, tuple_label};
pub use unknown::{Constraint, FlexibleRecord, Shape, Unknown};

/// An interned identifier.
pub type Name = ustr::Ustr;

/// A source file, numbered by whoever holds the files.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub u32);

/// Where a name is bound, in terms that survive edits to other declarations and to bodies.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Site {
    pub file: FileId,
    /// The identity of the declaration.
    pub declaration: Fingerprint,
    /// Tells the declaration's binders apart.
    pub binder: u32,
}
