//! What the declarations of one block bind, readable as it stood before any one of them.
//!
//! This is the persistent environment: one table for all versions costs far less memory than a
//! path-copying map for each declaration.

use rustc_hash::FxHashMap;
use smelt_types::{Entry, Env, Fingerprint, Key, Members, Namespace, Type};
use std::sync::OnceLock;

#[derive(Default)]
pub(crate) struct Table {
    bindings: Vec<Binding>,
    latest: FxHashMap<Key, u32>,
    settlements: Vec<(u32, Fingerprint, Type)>,
    settled: FxHashMap<Fingerprint, u32>,
    /// The fingerprint of the table after each declaration.
    versions: Vec<Fingerprint>,
    /// Each declaration that binds a structure, with the sum of [`Exports::structures`] so far.
    structures: Vec<(u32, Fingerprint)>,
    structure: OnceLock<Env>,
}

struct Binding {
    key: Key,
    entry: Entry,
    declaration: u32,
    hidden: Option<u32>,
}

/// What one declaration adds to a table.
#[derive(Default)]
pub(crate) struct Exports {
    pub(crate) bindings: Box<[(Key, Entry)]>,
    pub(crate) settlements: Box<[(Fingerprint, Type)]>,
    pub(crate) fingerprint: Fingerprint,
    /// The fingerprint of these exports, or of earlier ones whose structures had the same types.
    pub(crate) structures: Fingerprint,
}

impl Exports {
    pub(crate) fn new(bindings: &[(Key, Entry)], settlements: &[(Fingerprint, Type)]) -> Self {
        let names = bindings.iter().map(|(key, entry)| key.fingerprint().and(entry.fingerprint()));
        let settled = settlements.iter().map(|(id, ty)| id.and(ty.fingerprint()));
        let fingerprint = names.chain(settled).fold(Fingerprint::default(), Fingerprint::and);
        Self {
            bindings: bindings.into(),
            settlements: settlements.into(),
            fingerprint,
            structures: fingerprint,
        }
    }
}

impl Table {
    pub(crate) fn push(&mut self, exports: &Exports) {
        let declaration = self.versions.len() as u32;
        for (key, entry) in &exports.bindings {
            let hidden = self.latest.insert(*key, self.bindings.len() as u32);
            self.bindings.push(Binding { key: *key, entry: entry.clone(), declaration, hidden });
        }
        if exports.bindings.iter().any(|it| it.0.namespace == Namespace::Structure) {
            let before = self.structures_fingerprint(u32::MAX);
            self.structures.push((declaration, before.and(exports.structures)));
        }
        for (id, ty) in &exports.settlements {
            self.settled.entry(*id).or_insert(self.settlements.len() as u32);
            self.settlements.push((declaration, *id, ty.clone()));
        }
        let before = self.fingerprint(u32::MAX);
        let is_empty = exports.bindings.is_empty() && exports.settlements.is_empty();
        self.versions.push(if is_empty { before } else { before.and(exports.fingerprint) });
    }

    /// The entry of `key` after the first `upto` declarations.
    pub(crate) fn get(&self, key: Key, upto: u32) -> Option<&Entry> {
        let mut binding = &self.bindings[*self.latest.get(&key)? as usize];
        while binding.declaration >= upto {
            binding = &self.bindings[binding.hidden? as usize];
        }
        Some(&binding.entry)
    }

    pub(crate) fn settlement(&self, id: Fingerprint, upto: u32) -> Option<&Type> {
        Some(&self.settlements[self.settlement_index(id, upto)?].2)
    }

    pub(crate) fn settlement_index(&self, id: Fingerprint, upto: u32) -> Option<usize> {
        let index = *self.settled.get(&id)? as usize;
        (self.settlements[index].0 < upto).then_some(index)
    }

    pub(crate) fn settlements(&self) -> impl Iterator<Item = (Fingerprint, Type)> {
        self.settlements.iter().map(|(_, id, ty)| (*id, ty.clone()))
    }

    pub(crate) fn fingerprint(&self, upto: u32) -> Fingerprint {
        self.versions[..self.versions.len().min(upto as usize)].last().copied().unwrap_or_default()
    }

    /// Like [`Table::fingerprint`], for the types in its structures alone.
    pub(crate) fn structures_fingerprint(&self, upto: u32) -> Fingerprint {
        let end = self.structures.partition_point(|it| it.0 < upto);
        self.structures[..end].last().map(|it| it.1).unwrap_or_default()
    }

    /// The names that the first `upto` declarations bind, the latest first, with repeats.
    pub(crate) fn keys(&self, upto: u32) -> impl Iterator<Item = Key> {
        let end = self.bindings.partition_point(|binding| binding.declaration < upto);
        self.bindings[..end].iter().rev().map(|binding| binding.key)
    }

    /// The bindings that no later one hides, in order.
    pub(crate) fn members(&self) -> impl Iterator<Item = (Key, &Entry)> {
        let is_latest = |index: usize, key| self.latest.get(&key) == Some(&(index as u32));
        let visible =
            self.bindings.iter().enumerate().filter(move |(index, it)| is_latest(*index, it.key));
        visible.map(|(_, binding)| (binding.key, &binding.entry))
    }

    /// The members as those of a structure, which has no fixities.
    pub(crate) fn structure(&self) -> &Env {
        self.structure.get_or_init(|| {
            let mut members =
                Members::with_capacity_and_hasher(self.latest.len(), Default::default());
            let kept = self.members().filter(|(key, _)| {
                matches!(key.namespace, Namespace::Value | Namespace::Type | Namespace::Structure)
                    || (key.namespace == Namespace::Functor && !key.is_marker())
            });
            members.extend(kept.map(|(key, entry)| (key, entry.clone())));
            Env::new(members)
        })
    }
}
