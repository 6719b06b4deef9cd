//! The names in scope at a declaration, and at a node inside it.

use super::{
    Settlements, Table,
    memo::{Question, Questions},
    vocabulary::{Surroundings, Vocabulary},
};
use crate::unit::{Frame, Settlement, Topic};
use rustc_hash::FxHashSet;
use smelt_types::{
    Entry, FileId, Fingerprint, Key, Name, Namespace, ScopeFlag,
    print::{Visible, Written},
};
use std::{cell::OnceCell, sync::Arc};

/// The names that a file sees before its first declaration.
pub trait Basis: Send + Sync {
    fn get(&self, key: Key) -> Option<Entry>;

    fn has(&self, flag: ScopeFlag) -> bool {
        self.get(flag.marker()).is_some()
    }

    /// Equal in two bases only if [`Basis::get`] is. It must not load anything.
    fn version_of(&self, key: Key) -> Option<Fingerprint>;

    /// Equal in two bases only if all their names and flags are.
    fn fingerprint(&self) -> Fingerprint;

    /// What earlier files have settled. It counts towards [`Basis::fingerprint`].
    fn settlements(&self) -> Option<&Settlements> {
        None
    }

    /// The names that cost nothing to look up.
    fn keys(&self) -> Vec<Key>;
}

#[derive(Clone)]
pub(crate) struct Scope<'a> {
    pub(super) basis: &'a dyn Basis,
    /// The enclosing blocks, outermost first.
    levels: Vec<Level<'a>>,
    /// The stretch of the file within which overloading is resolved.
    pub(super) overloading_scope: Fingerprint,
}

#[derive(Clone, Copy)]
struct Level<'a> {
    frames: &'a [Frame],
    table: &'a Table,
    upto: u32,
}

impl<'a> Scope<'a> {
    pub(super) fn new(basis: &'a dyn Basis) -> Self {
        Self { basis, levels: Vec::new(), overloading_scope: Fingerprint::default() }
    }

    /// The scope after the first `upto` declarations of a block that stands in this scope.
    pub(super) fn inside(
        &self,
        frames: &'a [Frame],
        table: &'a Table,
        upto: usize,
        overloading_scope: Fingerprint,
    ) -> Self {
        let level = Level { frames, table, upto: upto as u32 };
        Self {
            basis: self.basis,
            levels: self.levels.iter().copied().chain([level]).collect(),
            overloading_scope,
        }
    }

    /// The scope one declaration later.
    pub(super) fn after(&self) -> Self {
        let mut scope = self.clone();
        if let Some(level) = scope.levels.last_mut() {
            level.upto += 1;
        }
        scope
    }

    pub(super) fn get(&self, key: Key) -> Option<Entry> {
        let found = self.levels.iter().rev().find_map(|level| {
            let declared = level.table.get(key, level.upto);
            declared.or_else(|| level.frames.iter().rev().find_map(|frame| frame.get(key)))
        });
        found.or_else(|| self.basis.get(key))
    }

    pub(crate) fn has(&self, flag: ScopeFlag) -> bool {
        (flag == ScopeFlag::UnknownNames && self.has_opened_unknown()) || self.basis.has(flag)
    }

    fn has_opened_unknown(&self) -> bool {
        self.levels.iter().any(|level| {
            level.table.is_incomplete(level.upto) || level.frames.iter().any(Frame::is_incomplete)
        })
    }

    pub(super) fn settlement(&self, topic: Topic) -> Option<&'a Settlement> {
        let own = self.levels.iter().rev().find_map(|level| {
            let earlier = || {
                level.frames.iter().find_map(|frame| match frame {
                    Frame::Settled(settled) => settled.get(&topic),
                    _ => None,
                })
            };
            level.table.settlement(topic, level.upto).or_else(earlier)
        });
        own.or_else(|| self.basis.settlements()?.get(topic))
    }

    /// Whether both were created in scope, and `first` the earlier.
    pub(super) fn precedes(&self, first: Fingerprint, second: Fingerprint) -> bool {
        let tables = self.levels.iter().flat_map(|level| {
            let blocks = level.frames.iter().filter_map(|frame| match frame {
                Frame::Block(table) => Some((&**table, u32::MAX)),
                _ => None,
            });
            blocks.chain([(level.table, level.upto)])
        });
        let place = |id| {
            let own = tables.clone().zip(1..).find_map(|((table, upto), depth)| {
                Some((depth, table.settlement_index(Topic::Creation(id), upto)?))
            });
            own.or_else(|| Some((0, self.basis.settlements()?.place(Topic::Creation(id))?)))
        };
        place(first).zip(place(second)).is_some_and(|(first, second)| first < second)
    }

    pub(super) fn fingerprint(&self) -> Fingerprint {
        self.levels.iter().fold(
            self.basis.fingerprint().and(self.overloading_scope),
            |sum, level| {
                let frames = level.frames.iter().map(Frame::fingerprint);
                frames.fold(sum, Fingerprint::and).and(level.table.fingerprint(level.upto))
            },
        )
    }

    /// Equal in two scopes only if their structures have the same names, order and types.
    pub(super) fn structures_fingerprint(&self) -> Fingerprint {
        self.levels.iter().fold(self.basis.fingerprint(), |sum, level| {
            let frames = level.frames.iter().filter_map(|frame| match frame {
                Frame::Block(table) => Some(table.structures_fingerprint(u32::MAX)),
                Frame::Bind(..) | Frame::Open(_) => Some(frame.fingerprint()),
                Frame::Settled(_) => None,
            });
            frames.fold(sum, Fingerprint::and).and(level.table.structures_fingerprint(level.upto))
        })
    }
}

/// The names in scope at one place in a file.
pub struct Names<'a> {
    /// The frames of the enclosing declaration, innermost first.
    pub(super) frames: Vec<&'a Frame>,
    pub(super) scope: Scope<'a>,
    /// Notes what the scope is asked, while a memo is being made.
    pub(super) questions: Option<&'a Questions>,
    pub(super) file: FileId,
    pub(super) surroundings: Surroundings<'a>,
    pub(super) vocabulary: OnceCell<Option<Arc<Vocabulary>>>,
}

impl<'a> Names<'a> {
    pub(super) fn new(scope: Scope<'a>, file: FileId, surroundings: Surroundings<'a>) -> Self {
        let vocabulary = OnceCell::new();
        Self { frames: Vec::new(), scope, questions: None, file, surroundings, vocabulary }
    }

    /// Every name in scope but the library's modules, the nearest first.
    pub fn keys(&self) -> Vec<Key> {
        self.keys_in(|_| true)
    }

    /// Whether this file has opened a structure here that may have members which nothing lists.
    pub fn has_opened_unknown(&self) -> bool {
        self.frames.iter().any(|frame| frame.is_incomplete()) || self.scope.has_opened_unknown()
    }

    /// The last `count` values that the blocks around this place declare, the nearest first.
    pub fn nearest_values(&self, count: usize) -> Vec<(Name, Entry)> {
        let keys = self.scope.levels.iter().rev().flat_map(|level| level.table.keys(level.upto));
        let mut seen = FxHashSet::default();
        let values = keys.filter(|key| key.namespace == Namespace::Value && seen.insert(*key));
        values.take(count).filter_map(|key| Some((key.name, self.get(key)?))).collect()
    }

    fn keys_in(&self, is_wanted: impl Fn(Namespace) -> bool) -> Vec<Key> {
        let mut keys: Vec<_> = self.frames.iter().flat_map(|frame| frame.keys()).collect();
        for level in self.scope.levels.iter().rev() {
            keys.extend(level.table.keys(level.upto));
            keys.extend(level.frames.iter().rev().flat_map(Frame::keys));
        }
        keys.extend(self.scope.basis.keys());
        let mut seen = FxHashSet::default();
        keys.retain(|key| is_wanted(key.namespace) && seen.insert(*key));
        keys
    }

    fn note(&self, question: Question) {
        self.questions.inspect(|questions| _ = questions.borrow_mut().insert(question));
    }
}

impl Visible for Names<'_> {
    fn get(&self, key: Key) -> Option<Entry> {
        self.frames.iter().find_map(|frame| frame.get(key)).or_else(|| {
            let is_structure = key.namespace == Namespace::Structure;
            self.note(if is_structure { Question::Structures } else { Question::Name(key) });
            self.scope.get(key)
        })
    }

    fn structure_names(&self) -> Vec<Name> {
        self.note(Question::Structures);
        self.keys_in(|namespace| namespace == Namespace::Structure)
            .into_iter()
            .map(|key| key.name)
            .collect()
    }

    fn written(&self) -> Option<&Written> {
        self.note(Question::Vocabulary);
        Some(&self.vocabulary.get_or_init(|| self.surroundings.vocabulary()).as_ref()?.written)
    }

    fn is_opened(&self, key: Key) -> bool {
        let Some(entry) = self.get(key) else { return false };
        entry.site().is_some_and(|site| site.file != self.file)
            && self.scope.basis.get(key).is_none_or(|outer| outer.site() != entry.site())
    }
}
