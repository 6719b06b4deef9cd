//! The names that pass between the files of a project.

use crate::library;
use imbl::{GenericHashMap, shared_ptr::DefaultSharedPtr};
use rustc_hash::FxBuildHasher;
use smelt_infer::{Basis, Settlements};
use smelt_project::{
    Dialect,
    library::{Group, modules_of},
};
use smelt_types::{Entry, Fingerprint, Key, Namespace, ScopeFlag, ScopeFlags};
use std::sync::{Arc, Mutex, PoisonError};

type Map<K, V> = GenericHashMap<K, V, FxBuildHasher, DefaultSharedPtr>;

/// What some steps of a plan declare, or what a step sees. Cloning is cheap. As a [`Basis`] it
/// falls back on the bundled library.
#[derive(Clone, Default)]
pub(crate) struct Bindings {
    names: Map<Key, Entry>,
    flags: ScopeFlags,
    /// The libraries whose names hide earlier ones.
    libraries: Vec<Group>,
    bases: Map<String, Arc<Bindings>>,
    /// Only in what a source sees. They are not scoped like names, so the pass keeps them apart.
    pub(crate) settlements: Settlements,
    /// The sum over `names`, which does not depend on how they came to be here.
    fingerprint: u64,
}

fn term(key: Key, entry: &Entry) -> u64 {
    key.fingerprint().and(entry.fingerprint()).0
}

impl Bindings {
    /// The modules of these libraries as unknown ones. Most groups of a plan ask for the same.
    pub(crate) fn hiding(groups: &'static [Group]) -> Self {
        static MADE: Mutex<Vec<(&[Group], Bindings)>> = Mutex::new(Vec::new());
        let mut made = MADE.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, known)) = made.iter().find(|(own, _)| *own == groups) {
            return known.clone();
        }
        let mut hiding = Self::default();
        for (kind, name) in modules_of(groups) {
            hiding.bind(Key::new(library::namespace(kind), name.into()), Entry::unknown_module());
        }
        made.push((groups, hiding.clone()));
        hiding
    }

    pub(crate) fn bind(&mut self, key: Key, entry: Entry) {
        self.fingerprint = self.fingerprint.wrapping_add(term(key, &entry));
        if let Some(hidden) = self.names.insert(key, entry) {
            self.fingerprint = self.fingerprint.wrapping_sub(term(key, &hidden));
        }
    }

    pub(crate) fn set(&mut self, flag: ScopeFlag) {
        self.flags.insert(flag);
    }

    pub(crate) fn unbind(&mut self, key: Key) {
        if let Some(removed) = self.names.remove(&key) {
            self.fingerprint = self.fingerprint.wrapping_sub(term(key, &removed));
        }
    }

    pub(crate) fn set_dialect(&mut self, dialect: Dialect) {
        self.flags.remove(ScopeFlag::Smlnj);
        match dialect {
            Dialect::Smlnj => self.set(ScopeFlag::Smlnj),
            Dialect::Mlton => self.set(ScopeFlag::Mlton),
            Dialect::MoscowMl => self.set(ScopeFlag::MoscowMl),
            _ => {}
        }
    }

    pub(crate) fn bind_basis(&mut self, name: &str, basis: Self) {
        self.bases.insert(name.to_owned(), Arc::new(basis));
    }

    pub(crate) fn basis(&self, name: &str) -> Option<&Self> {
        self.bases.get(name).map(|basis| &**basis)
    }

    pub(crate) fn open_library(&mut self, group: Group) {
        let hidden: Vec<_> =
            self.names.keys().copied().filter(|key| library::declares(group, *key)).collect();
        hidden.into_iter().for_each(|key| self.unbind(key));
        if !self.libraries.contains(&group) {
            self.libraries.push(group);
        }
    }

    /// Puts `later` in front of what is here.
    pub(crate) fn extend(&mut self, later: &Self) {
        for group in &later.libraries {
            self.open_library(*group);
        }
        if self.names.is_empty() {
            (self.names, self.fingerprint) = (later.names.clone(), later.fingerprint);
        } else {
            later.names.iter().for_each(|(key, entry)| self.bind(*key, entry.clone()));
        }
        self.flags.extend(later.flags);
        self.bases.extend(later.bases.iter().map(|(name, basis)| (name.clone(), basis.clone())));
    }

    /// The same for names that may not be meant, which only add to a structure of the Basis.
    pub(crate) fn extend_by_guess(&mut self, later: &Self) {
        self.extend(later);
        let is_basis = |key: &Key| {
            key.namespace == Namespace::Structure && library::declares(Group::Basis, *key)
        };
        for (key, entry) in later.names.iter().filter(|(key, _)| is_basis(key)) {
            if let Some(joined) = library::with_additions(*key, entry) {
                self.bind(*key, joined);
            }
        }
    }

    /// From here on, the structures of the Basis may have members that nothing lists.
    pub(crate) fn extend_basis(&mut self) {
        self.set(ScopeFlag::ExtendedBasis);
    }

    /// What a name of the library means here, if not what it does everywhere.
    fn variant(&self, key: Key) -> Option<Entry> {
        if key.namespace == Namespace::Structure
            && self.has(ScopeFlag::ExtendedBasis)
            && let Some(entry) = library::extended(key)
        {
            return Some(entry);
        }
        if self.has(ScopeFlag::Smlnj)
            && let Some(entry) = library::in_smlnj(key)
        {
            return Some(entry);
        }
        if self.lists_smlnj_lib() { library::in_smlnj_lib(key) } else { None }
    }

    fn lists_smlnj_lib(&self) -> bool {
        self.libraries.contains(&Group::SmlnjLib)
    }

    /// Whether modules may exist that nothing lists.
    pub(crate) fn is_incomplete(&self) -> bool {
        self.has(ScopeFlag::UnknownModules) || self.has(ScopeFlag::UnknownNames)
    }
}

impl Basis for Bindings {
    fn get(&self, key: Key) -> Option<Entry> {
        self.names.get(&key).cloned().or_else(|| self.variant(key)).or_else(|| library::get(key))
    }

    fn has(&self, flag: ScopeFlag) -> bool {
        self.flags.contains(flag)
    }

    fn version_of(&self, key: Key) -> Option<Fingerprint> {
        let variant = || self.variant(key).map(|entry| entry.fingerprint());
        self.names.get(&key).map(Entry::fingerprint).or_else(variant)
    }

    fn fingerprint(&self) -> Fingerprint {
        Fingerprint(self.fingerprint)
            .number(self.flags.bits())
            .number(self.lists_smlnj_lib().into())
            .and(self.settlements.fingerprint())
    }

    fn settlements(&self) -> Option<&Settlements> {
        Some(&self.settlements)
    }

    fn keys(&self) -> Vec<Key> {
        let mut keys: Vec<_> = self.names.keys().copied().collect();
        keys.sort_unstable_by_key(|key| (key.name.as_str(), key.namespace));
        keys.extend(library::pervasive().keys());
        keys
    }
}
