//! Type constructors: the Definition's type names.

use crate::{Fingerprint, Name, Site, Type, builtin};
use std::{fmt, ops::Deref, sync::Arc};

/// A generative type name. Two are the same type exactly when their stamps are equal.
#[derive(Clone)]
pub struct TyCon(Arc<Stored>);

struct Stored {
    data: TyConData,
    fingerprint: Fingerprint,
    creation: Fingerprint,
}

#[derive(Debug, Clone)]
pub struct TyConData {
    /// Derived from the identity of the declaration that generates it.
    pub stamp: Fingerprint,
    pub naming: Naming,
    pub arity: usize,
    pub equality: Equality,
    /// The overloading class it belongs to, if any.
    pub class: Class,
    /// The functor whose body generates it, which renews it at each application.
    pub owner: Option<Fingerprint>,
    /// For a datatype inside `let`, the rank below which it would escape its scope; otherwise 0.
    pub rank: u32,
}

/// What a type was called where it was declared.
#[derive(Debug, Clone)]
pub struct Naming {
    /// The enclosing structures, outermost first. For a type that a signature leaves open, its
    /// place in that signature.
    pub qualifiers: Arc<[Name]>,
    pub name: Name,
    pub site: Option<Site>,
}

impl Naming {
    #[must_use]
    pub fn under(&self, prefix: &Arc<[Name]>) -> Self {
        let qualifiers = if self.qualifiers.is_empty() {
            prefix.clone()
        } else {
            prefix.iter().chain(self.qualifiers.iter()).copied().collect()
        };
        Self { qualifiers, ..*self }
    }

    pub fn path(&self) -> Vec<Name> {
        self.qualifiers.iter().copied().chain([self.name]).collect()
    }

    pub(crate) fn fingerprint(&self) -> Fingerprint {
        Fingerprint::default().names(&self.qualifiers).name(self.name).site(self.site)
    }
}

/// When the values of a type can be compared with `=`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Equality {
    Never,
    /// When those of all its arguments can.
    Arguments,
    /// Whatever the arguments, as for `ref` and `array`.
    Always,
}

impl TyCon {
    pub fn new(data: TyConData) -> Self {
        Self::created_by(data.stamp, data)
    }

    pub(crate) fn created_by(creation: Fingerprint, data: TyConData) -> Self {
        let attributes = (data.arity as u64) << 40
            | u64::from(data.rank) << 8
            | (data.equality as u64) << 6
            | u64::from(data.class.0);
        let fingerprint = data.stamp.and(data.naming.fingerprint()).number(attributes);
        Self(Arc::new(Stored { data, fingerprint, creation }))
    }

    /// The identity of the functor application that generated it, or else its stamp.
    pub fn creation(&self) -> Fingerprint {
        self.0.creation
    }

    pub(crate) fn fingerprint(&self) -> Fingerprint {
        self.0.fingerprint
    }
}

impl Deref for TyCon {
    type Target = TyConData;

    fn deref(&self) -> &TyConData {
        &self.0.data
    }
}

impl PartialEq for TyCon {
    fn eq(&self, other: &Self) -> bool {
        self.stamp == other.stamp
    }
}

impl fmt::Debug for TyCon {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.naming.name)
    }
}

/// A union of the overloading classes of the Definition's appendix E.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Class(pub(crate) u8);

impl Class {
    pub const NONE: Self = Self(0);
    pub const INT: Self = Self(1);
    pub const WORD: Self = Self(2);
    pub const REAL: Self = Self(4);
    pub const STRING: Self = Self(8);
    pub const CHAR: Self = Self(16);
    pub const WORD_INT: Self = Self(1 | 2);
    pub const REAL_INT: Self = Self(1 | 4);
    pub const NUMBER: Self = Self(1 | 2 | 4);
    pub const ORDERED: Self = Self(31);
    pub const COMPARABLE: Self = Self(31 & !4);

    /// Poly/ML's `Time.time`, which is in no union but has their operators.
    const TIME: Self = Self(32);

    /// Whether an operand of this class may have the type. No constant is a time.
    pub fn admits(self, tycon: &TyCon) -> bool {
        let is_operand = [Self::NUMBER, Self::ORDERED, Self::COMPARABLE].contains(&self);
        self.overlaps(tycon.class) || (is_operand && tycon.class == Self::TIME)
    }

    /// The class that a library's abstract type of this name joins.
    pub fn named(name: &str) -> Self {
        match name {
            "int" => Self::INT,
            "word" => Self::WORD,
            "real" => Self::REAL,
            "string" => Self::STRING,
            "char" => Self::CHAR,
            "time" => Self::TIME,
            _ => Self::NONE,
        }
    }

    #[must_use]
    pub fn intersect(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.intersect(other) != Self::NONE
    }

    /// The default type of each class in the union, the overall default first.
    pub fn members(self) -> impl Iterator<Item = Type> {
        let types = builtin::types();
        [&types.int, &types.word, &types.real, &types.string, &types.char]
            .into_iter()
            .enumerate()
            .filter(move |(bit, _)| self.0 & (1 << bit) != 0)
            .map(|(_, ty)| ty.clone())
    }

    pub fn default_type(self) -> Type {
        self.members().next().unwrap_or_else(Type::error)
    }
}
