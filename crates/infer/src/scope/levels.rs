//! The names in scope at a declaration: the file's basis, and one level for each enclosing block.

use super::{Frame, Settlement, Settlements, Table, Topic};
use smelt_types::{Entry, Fingerprint, Key, ScopeFlag, Type};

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
    pub(crate) basis: &'a dyn Basis,
    /// The enclosing blocks, outermost first.
    levels: Vec<Level<'a>>,
    /// The stretch of the file within which overloading is resolved.
    pub(crate) overloading_scope: Fingerprint,
}

#[derive(Clone, Copy)]
struct Level<'a> {
    frames: &'a [Frame],
    table: &'a Table,
    upto: u32,
}

impl<'a> Scope<'a> {
    pub(crate) fn new(basis: &'a dyn Basis) -> Self {
        Self { basis, levels: Vec::new(), overloading_scope: Fingerprint::default() }
    }

    /// The scope after the first `upto` declarations of a block that stands in this scope.
    pub(crate) fn inside(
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
    pub(crate) fn after(&self) -> Self {
        let mut scope = self.clone();
        if let Some(level) = scope.levels.last_mut() {
            level.upto += 1;
        }
        scope
    }

    pub(crate) fn get(&self, key: Key) -> Option<Entry> {
        let found = self.levels.iter().rev().find_map(|level| {
            let declared = level.table.get(key, level.upto);
            declared.or_else(|| level.frames.iter().rev().find_map(|frame| frame.get(key)))
        });
        found.or_else(|| self.basis.get(key))
    }

    /// What the enclosing blocks have declared so far, the nearest first.
    pub(crate) fn declared_keys(&self) -> impl Iterator<Item = Key> {
        self.levels.iter().rev().flat_map(|level| level.table.keys(level.upto))
    }

    /// Every name in scope that costs nothing to look up, the nearest first, hidden ones included.
    pub(crate) fn keys(&self) -> Vec<Key> {
        let mut keys = Vec::new();
        for level in self.levels.iter().rev() {
            keys.extend(level.table.keys(level.upto));
            keys.extend(level.frames.iter().rev().flat_map(Frame::keys));
        }
        keys.extend(self.basis.keys());
        keys
    }

    pub(crate) fn has(&self, flag: ScopeFlag) -> bool {
        (flag == ScopeFlag::UnknownNames && self.has_opened_unknown()) || self.basis.has(flag)
    }

    pub(crate) fn has_opened_unknown(&self) -> bool {
        self.levels.iter().any(|level| {
            level.table.is_incomplete(level.upto) || level.frames.iter().any(Frame::is_incomplete)
        })
    }

    pub(crate) fn settlement(&self, topic: Topic) -> Option<&'a Settlement> {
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
    pub(crate) fn precedes(&self, first: Fingerprint, second: Fingerprint) -> bool {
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

    pub(crate) fn fingerprint(&self) -> Fingerprint {
        self.levels.iter().fold(
            self.basis.fingerprint().and(self.overloading_scope),
            |sum, level| {
                let frames = level.frames.iter().map(Frame::fingerprint);
                frames.fold(sum, Fingerprint::and).and(level.table.fingerprint(level.upto))
            },
        )
    }

    /// Equal in two scopes only if their structures have the same names, order and types.
    pub(crate) fn structures_fingerprint(&self) -> Fingerprint {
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

/// The type that a whole file, or one before it, finds for the unknown `id`.
pub(crate) fn solution_in_file<'a>(
    top_level: &'a Table,
    basis: &'a dyn Basis,
    id: Fingerprint,
) -> Option<&'a Type> {
    let own = top_level.settlement(Topic::Solution(id), u32::MAX);
    own.or_else(|| basis.settlements()?.get(Topic::Solution(id)))?.solution()
}
