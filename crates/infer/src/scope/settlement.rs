//! What a declaration tells later ones about unknowns. It is exported and read like a name.

use smelt_types::{Fingerprint, Type, Unknown};
use std::sync::Arc;

#[derive(Clone)]
pub(crate) enum Settlement {
    /// The unknown with this id stands for this type.
    Solution(Fingerprint, Type),
    /// The wide record with this fingerprint is this type, now that all its unknowns are solved.
    /// Reading this saves reading a solution for each field.
    SolvedRecord(Fingerprint, Type),
    /// The unknown or type name with this id is made here. Only its order among others counts.
    Creation(Fingerprint),
    /// The unknown with this id is part of the solution of an older one, and counts as that old.
    Age(Fingerprint, Arc<Unknown>),
}

/// What a [`Settlement`] is about, and is looked up by.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Topic {
    Solution(Fingerprint),
    SolvedRecord(Fingerprint),
    Creation(Fingerprint),
    Age(Fingerprint),
}

impl Settlement {
    pub(crate) fn topic(&self) -> Topic {
        match *self {
            Self::Solution(id, _) => Topic::Solution(id),
            Self::SolvedRecord(id, _) => Topic::SolvedRecord(id),
            Self::Creation(id) => Topic::Creation(id),
            Self::Age(id, _) => Topic::Age(id),
        }
    }

    pub(crate) fn solution(&self) -> Option<&Type> {
        match self {
            Self::Solution(_, ty) | Self::SolvedRecord(_, ty) => Some(ty),
            Self::Creation(_) | Self::Age(..) => None,
        }
    }

    pub(crate) fn fingerprint(&self) -> Fingerprint {
        self.topic().fingerprint().and(match self {
            Self::Solution(_, ty) | Self::SolvedRecord(_, ty) => ty.fingerprint(),
            Self::Creation(_) => Fingerprint::default(),
            Self::Age(_, older) => older.id.and(older.owner.unwrap_or_default()),
        })
    }
}

impl Topic {
    pub(crate) fn fingerprint(self) -> Fingerprint {
        match self {
            Self::Solution(id) => id,
            Self::SolvedRecord(id) => id.number(1),
            Self::Creation(id) => id.number(2),
            Self::Age(id) => id.number(3),
        }
    }
}
