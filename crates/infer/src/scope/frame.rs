//! What one construct inside a declaration adds to the scope.

use super::{Settlement, Table, Topic};
use rustc_hash::FxHashMap;
use smelt_types::{Entry, Env, Fingerprint, Key};
use std::sync::Arc;

#[derive(Clone)]
pub(crate) enum Frame {
    Bind(Key, Entry),
    Open(Env),
    /// What an earlier block of the same declaration declares.
    Block(Arc<Table>),
    /// What the declaration has settled before a block begins.
    Settled(Arc<FxHashMap<Topic, Settlement>>),
}

impl Frame {
    pub(crate) fn get(&self, key: Key) -> Option<Entry> {
        match self {
            Self::Bind(own, entry) => (*own == key).then(|| entry.clone()),
            Self::Open(env) => env.get(key),
            Self::Block(table) => table.get(key, u32::MAX),
            Self::Settled(_) => None,
        }
    }

    /// Whether it may bind names that nothing lists.
    pub(crate) fn is_incomplete(&self) -> bool {
        match self {
            Self::Open(env) => env.is_incomplete(),
            Self::Block(table) => table.is_incomplete(u32::MAX),
            Self::Bind(..) | Self::Settled(_) => false,
        }
    }

    pub(crate) fn keys(&self) -> Vec<Key> {
        match self {
            Self::Bind(key, _) => vec![*key],
            Self::Open(env) => env.keys().collect(),
            Self::Block(table) => table.members().into_iter().map(|(key, _)| key).collect(),
            Self::Settled(_) => Vec::new(),
        }
    }

    pub(crate) fn fingerprint(&self) -> Fingerprint {
        match self {
            Self::Bind(key, entry) => key.fingerprint().and(entry.fingerprint()),
            Self::Open(env) => env.fingerprint(),
            Self::Block(table) => table.fingerprint(u32::MAX),
            Self::Settled(settled) => Fingerprint(
                settled
                    .values()
                    .fold(0, |sum, settlement| settlement.fingerprint().0.wrapping_add(sum)),
            ),
        }
    }
}
