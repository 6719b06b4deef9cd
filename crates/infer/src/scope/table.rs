//! What the declarations of one block bind, readable as it stood before any one of them.
//!
//! This is the persistent environment: one table for all versions costs far less memory than a
//! path-copying map for each declaration.

use super::{
    Settlement, Topic,
    bindings::{self, Bindings, Part},
};
use rustc_hash::FxHashMap;
use smelt_types::{Entry, Env, Fingerprint, Key, Namespace};
use std::sync::OnceLock;

/// A lookup tries each open structure in turn, so any beyond this many are copied instead.
const OPEN_LIMIT: usize = 8;

#[derive(Default)]
pub(crate) struct Table {
    bindings: Vec<Binding>,
    latest: FxHashMap<Key, u32>,
    opened: Vec<Opened>,
    /// The first declaration that may bind names which nothing lists.
    incomplete_from: Option<u32>,
    /// Each with its declaration.
    settlements: Vec<(u32, Settlement)>,
    settled: FxHashMap<Topic, u32>,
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

struct Opened {
    env: Env,
    declaration: u32,
    /// How many bindings come before it.
    position: usize,
    /// The nearest earlier structure that it does not wholly hide.
    previous: Option<usize>,
}

/// What one declaration adds to a table.
#[derive(Default)]
pub(crate) struct Exports {
    pub(crate) bindings: Bindings,
    pub(crate) settlements: Box<[Settlement]>,
    pub(crate) fingerprint: Fingerprint,
    /// The fingerprint of these exports, or of earlier ones whose structures had the same types.
    pub(crate) structures: Fingerprint,
}

impl Table {
    pub(crate) fn push(&mut self, exports: &Exports) {
        let declaration = self.versions.len() as u32;
        let mut may_bind_structures = false;
        for part in exports.bindings.parts() {
            match part {
                Part::Name(key, entry) => {
                    may_bind_structures |= key.namespace == Namespace::Structure;
                    self.bind(key, entry.clone(), declaration);
                }
                Part::Opened(env) => {
                    may_bind_structures = true;
                    self.open(env, declaration);
                }
            }
        }
        if exports.bindings.is_incomplete {
            self.incomplete_from.get_or_insert(declaration);
        }
        if may_bind_structures {
            let before = self.structures_fingerprint(u32::MAX);
            self.structures.push((declaration, before.and(exports.structures)));
        }
        for settlement in &exports.settlements {
            self.settled.entry(settlement.topic()).or_insert(self.settlements.len() as u32);
            self.settlements.push((declaration, settlement.clone()));
        }
        let before = self.fingerprint(u32::MAX);
        let is_empty = exports.bindings.is_empty() && exports.settlements.is_empty();
        self.versions.push(if is_empty { before } else { before.and(exports.fingerprint) });
    }

    fn bind(&mut self, key: Key, entry: Entry, declaration: u32) {
        let hidden = self.latest.insert(key, self.bindings.len() as u32);
        self.bindings.push(Binding { key, entry, declaration, hidden });
    }

    fn open(&mut self, env: &Env, declaration: u32) {
        let last = self.opened.len().checked_sub(1);
        let previous = match self.opened.last() {
            Some(opened) if env.hides(&opened.env) => opened.previous,
            _ if self.opened(u32::MAX).count() < OPEN_LIMIT => last,
            _ => return env.entries().for_each(|(key, entry)| self.bind(key, entry, declaration)),
        };
        let position = self.bindings.len();
        self.opened.push(Opened { env: env.clone(), declaration, position, previous });
    }

    /// The structures that are open after the first `upto` declarations, the latest first.
    fn opened(&self, upto: u32) -> impl Iterator<Item = &Opened> {
        let end = self.opened.partition_point(|opened| opened.declaration < upto);
        std::iter::successors(self.opened[..end].last(), |opened| self.opened.get(opened.previous?))
    }

    /// The entry of `key` after the first `upto` declarations.
    pub(crate) fn get(&self, key: Key, upto: u32) -> Option<Entry> {
        let index = self.binding_index(key, upto);
        let bound = || Some(self.bindings[index?].entry.clone());
        if self.opened.is_empty() || key.namespace == Namespace::Fixity {
            return bound();
        }
        let mut later =
            self.opened(upto).take_while(|opened| index.is_none_or(|at| at < opened.position));
        later.find_map(|opened| opened.env.get(key)).or_else(bound)
    }

    fn binding_index(&self, key: Key, upto: u32) -> Option<usize> {
        let mut index = *self.latest.get(&key)? as usize;
        while self.bindings[index].declaration >= upto {
            index = self.bindings[index].hidden? as usize;
        }
        Some(index)
    }

    /// Whether the first `upto` declarations may bind names that nothing lists.
    pub(crate) fn is_incomplete(&self, upto: u32) -> bool {
        self.incomplete_from.is_some_and(|declaration| declaration < upto)
    }

    pub(crate) fn settlement(&self, topic: Topic, upto: u32) -> Option<&Settlement> {
        let (_, settlement) = &self.settlements[self.settlement_index(topic, upto)?];
        Some(settlement)
    }

    pub(crate) fn settlement_index(&self, topic: Topic, upto: u32) -> Option<usize> {
        let index = *self.settled.get(&topic)? as usize;
        let (declaration, _) = self.settlements[index];
        (declaration < upto).then_some(index)
    }

    pub(crate) fn settlements(&self) -> impl Iterator<Item = Settlement> {
        self.settlements.iter().map(|(_, settlement)| settlement.clone())
    }

    pub(crate) fn fingerprint(&self, upto: u32) -> Fingerprint {
        self.versions[..self.versions.len().min(upto as usize)].last().copied().unwrap_or_default()
    }

    /// Like [`Table::fingerprint`], for the types in its structures alone.
    pub(crate) fn structures_fingerprint(&self, upto: u32) -> Fingerprint {
        let end = self.structures.partition_point(|(declaration, _)| *declaration < upto);
        self.structures[..end].last().map(|(_, sum)| *sum).unwrap_or_default()
    }

    /// The names that the first `upto` declarations bind, the latest first, with repeats.
    pub(crate) fn keys(&self, upto: u32) -> impl Iterator<Item = Key> {
        let mut end = self.bindings.partition_point(|binding| binding.declaration < upto);
        self.opened(upto).map(Some).chain([None]).flat_map(move |opened| {
            let start = opened.map_or(0, |opened| opened.position);
            let later = &self.bindings[start..end];
            end = start;
            let members = opened
                .into_iter()
                .flat_map(|opened| opened.env.keys().collect::<Vec<_>>().into_iter().rev());
            later.iter().rev().map(|binding| binding.key).chain(members)
        })
    }

    /// The last binding of each name and the open structures, in order.
    pub(crate) fn parts(&self) -> impl Iterator<Item = Part<'_>> {
        let names = (self.bindings.iter().enumerate())
            .filter(|(index, binding)| self.latest.get(&binding.key) == Some(&(*index as u32)))
            .map(|(index, binding)| (index, binding.key, &binding.entry));
        let opened: Vec<_> =
            self.opened(u32::MAX).map(|opened| (opened.position, &opened.env)).collect();
        bindings::interleave(names, opened.into_iter().rev())
    }

    /// The bindings that no later one hides, in order.
    pub(crate) fn members(&self) -> Vec<(Key, Entry)> {
        bindings::visible(self.parts())
    }

    pub(crate) fn structure(&self) -> &Env {
        self.structure
            .get_or_init(|| bindings::structure(self.parts(), self.is_incomplete(u32::MAX)))
    }
}
