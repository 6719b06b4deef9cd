//! What a scope says about a program besides its names.

use crate::{Key, Name, Namespace};

/// Something that holds from one point of a program to the end of the scope around that point.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ScopeFlag {
    /// Names of any kind may exist that nothing lists, as after opening a structure that could
    /// not be found.
    UnknownNames,
    /// Structures, signatures and functors may exist that nothing lists.
    UnknownModules,
    /// The source is for SML/NJ, as any in a CM file is.
    Smlnj,
    /// Overloading is defaulted only at the end of the source.
    LateDefaulting,
    /// Unseen code may have added members to the structures of the Basis.
    ExtendedBasis,
    /// The source is for MLton, in which `string` is `char vector`.
    Mlton,
    /// The source is for Moscow ML, in which `real` is an equality type and may be a pattern.
    MoscowMl,
}

/// A set of [`ScopeFlag`]s.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct ScopeFlags(u8);

impl ScopeFlags {
    pub fn contains(self, flag: ScopeFlag) -> bool {
        self.0 & (1 << flag as u8) != 0
    }

    pub fn insert(&mut self, flag: ScopeFlag) {
        self.0 |= 1 << flag as u8;
    }

    pub fn remove(&mut self, flag: ScopeFlag) {
        self.0 &= !(1 << flag as u8);
    }

    pub fn extend(&mut self, other: Self) {
        self.0 |= other.0;
    }

    pub fn bits(self) -> u64 {
        self.0.into()
    }
}

impl ScopeFlag {
    /// The key that stands for it in a basis which holds nothing but keys.
    pub fn marker(self) -> Key {
        let namespace = match self {
            Self::UnknownNames => Namespace::Structure,
            Self::UnknownModules => Namespace::Signature,
            Self::Smlnj => Namespace::Fixity,
            Self::LateDefaulting => Namespace::Type,
            Self::ExtendedBasis => Namespace::Value,
            // No program can spell these.
            Self::Mlton => return Key::new(Namespace::Value, " mlton".into()),
            Self::MoscowMl => return Key::new(Namespace::Value, " moscow-ml".into()),
        };
        Key::new(namespace, Name::default())
    }
}

/// Keys with the empty name, for callers that hand flags over as bindings. [`crate::Env::new`]
/// and a basis accept them, and no list of names holds one.
#[doc(hidden)]
impl Key {
    pub fn unknown_names() -> Self {
        ScopeFlag::UnknownNames.marker()
    }

    pub fn unknown_modules() -> Self {
        ScopeFlag::UnknownModules.marker()
    }

    pub fn smlnj() -> Self {
        ScopeFlag::Smlnj.marker()
    }

    pub fn only_qualified() -> Self {
        Self::new(Namespace::Functor, Name::default())
    }

    pub fn is_marker(self) -> bool {
        self.name.is_empty()
    }
}
