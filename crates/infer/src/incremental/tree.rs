//! The cached results of a file: an immutable tree that shares what an edit leaves alone.
//!
//! A declaration keeps only what later ones and the next edit need. Its HIR and the types of its
//! nodes are made again when a [`super::Cursor`] first asks for them, and kept from then on.
//! One that has a finding, or has just been edited, keeps them from the start.

use super::{Basis, Read, Table, memo::Memos, reads::Subject, table::Exports};
use crate::{
    Inference,
    unit::{BlockScope, Context, Pending, Topic, default_overloading},
};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_hir::{Fixity, Lowered, lower};
use smelt_syntax::GreenNode;
use smelt_types::{Entry, Fingerprint, Key, Name, Namespace, Step, Type, Unknown};
use std::sync::{
    Arc, OnceLock,
    atomic::{AtomicUsize, Ordering},
};
use text_size::{TextRange, TextSize};

type Listed = Box<[(Key, Entry)]>;

/// A checked file, or the part of one between two `use` declarations.
pub struct CheckedFile {
    pub(super) root: Arc<Block>,
    pub(super) basis: Arc<dyn Basis>,
    pub(super) context: Context,
    pub(super) range: TextRange,
    pub(super) inferred: usize,
    pub(super) memos_made: AtomicUsize,
    /// Whether memos were made for an earlier check.
    pub(super) has_memos: bool,
    pub(super) exports: Arc<OnceLock<Listed>>,
}

pub(super) struct Block {
    pub(super) green: GreenNode,
    pub(super) items: Box<[Item]>,
    pub(super) table: Arc<Table>,
    /// The items that have something to report.
    pub(super) with_findings: Box<[u32]>,
    pub(super) subjects: OnceLock<FxHashSet<Subject>>,
    pub(super) places: OnceLock<FxHashMap<Fingerprint, u32>>,
}

#[derive(Clone)]
pub(super) struct Item {
    /// From the start of the block.
    pub(super) offset: TextSize,
    pub(super) overloading_scope: Fingerprint,
    pub(super) declaration: Arc<Declaration>,
}

#[derive(Clone)]
pub(super) struct Declaration {
    pub(super) green: GreenNode,
    /// What the identity is made from, besides the place.
    pub(super) key: u64,
    pub(super) identity: Fingerprint,
    /// The fixities that lowering asked for.
    pub(super) fixities: Box<[(Name, Fixity)]>,
    pub(super) blocks: Box<[(TextSize, Arc<Block>)]>,
    pub(super) result: Arc<Inferred>,
    pub(super) is_module: bool,
    pub(super) has_problems: bool,
    /// Set if it has errors as written: the blanks before it, since its layout then counts.
    pub(super) blanks: Option<Box<str>>,
    pub(super) lowered: OnceLock<Arc<Lowered>>,
    pub(super) inference: OnceLock<Arc<Inference>>,
    pub(super) memos: Memos,
}

pub(super) struct Inferred {
    pub(super) reads: Box<[Read]>,
    pub(super) exports: Exports,
    /// One for each block.
    pub(super) block_scopes: Box<[BlockScope]>,
    pub(super) pending: Box<[Pending]>,
    pub(super) has_failures: bool,
    /// The [excused](Inference::excused) names, without repeats or those of structures with no known member.
    pub(super) excused: Box<[Name]>,
}

impl CheckedFile {
    /// How many declarations this check inferred, as opposed to reused.
    pub fn inferred(&self) -> usize {
        self.inferred
    }

    /// How often [`super::Cursor::remember`] has had to do its work since this check.
    pub fn memos_made(&self) -> usize {
        self.memos_made.load(Ordering::Relaxed)
    }

    pub fn id(&self) -> smelt_types::FileId {
        self.context.file
    }

    /// The text that it covers.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// What later files see. Overloading is defaulted, and no other unknown constrains them.
    pub fn exports(&self) -> &[(Key, Entry)] {
        self.exports.get_or_init(|| {
            let mut close = |ty: &Type| {
                self.settle(ty).rewrite(smelt_types::Flags::UNKNOWN, &mut |ty| match ty.kind() {
                    smelt_types::Kind::Unknown(_) => Step::Replace(Type::error()),
                    _ => Step::Descend,
                })
            };
            Entry::settle_all(self.root.table.members(), &mut close)
        })
    }

    /// Whether it may export names besides [`CheckedFile::exports`], as after opening a structure
    /// that could not be found.
    pub fn is_incomplete(&self) -> bool {
        self.root.table.is_incomplete(u32::MAX)
    }

    /// Equal in two checks only if their exports are.
    pub fn fingerprint(&self) -> Fingerprint {
        self.root.table.fingerprint(u32::MAX)
    }

    pub fn basis(&self) -> &Arc<dyn Basis> {
        &self.basis
    }

    /// `ty` with what the whole file settles, and with overloading defaulted.
    pub fn settle(&self, ty: &Type) -> Type {
        ty.settle(&|unknown| self.solution(unknown))
    }

    pub(super) fn solution(&self, unknown: &Unknown) -> Option<Type> {
        self.settlement(unknown.id).cloned().or_else(|| default_overloading(unknown))
    }

    pub(super) fn settlement(&self, id: Fingerprint) -> Option<&Type> {
        self.root.table.settlement(Topic::Solution(id), u32::MAX)?.solution()
    }
}

impl Block {
    /// For each declaration in it at any depth, the item that holds it.
    pub(super) fn places(&self) -> &FxHashMap<Fingerprint, u32> {
        self.places.get_or_init(|| {
            let mut places = FxHashMap::default();
            for (Item { declaration, .. }, index) in self.items.iter().zip(0..) {
                let inner = declaration
                    .blocks
                    .iter()
                    .flat_map(|(_, block)| smelt_types::grow(|| block.places()).keys());
                places.extend(
                    inner.chain([&declaration.identity]).map(|identity| (*identity, index)),
                );
            }
            places
        })
    }

    /// Everything that any declaration in it has read.
    pub(super) fn subjects(&self) -> &FxHashSet<Subject> {
        self.subjects.get_or_init(|| {
            let mut subjects = FxHashSet::default();
            for Item { declaration, .. } in &self.items {
                subjects.extend(declaration.subjects());
                for (_, block) in &declaration.blocks {
                    subjects.extend(smelt_types::grow(|| block.subjects()));
                }
            }
            subjects
        })
    }
}

impl Declaration {
    /// What it has read, apart from its blocks.
    pub(super) fn subjects(&self) -> impl Iterator<Item = Subject> {
        let fixities =
            self.fixities.iter().map(|(name, _)| Subject::Name(Key::new(Namespace::Fixity, *name)));
        self.result.reads.iter().map(Read::subject).chain(fixities)
    }

    pub(super) fn has_findings(&self) -> bool {
        self.has_own_findings()
            || !self.result.excused.is_empty()
            || self.blocks.iter().any(|(_, block)| !block.with_findings.is_empty())
    }

    pub(super) fn has_own_findings(&self) -> bool {
        self.blanks.is_some()
            || self.has_problems
            || self.result.has_failures
            || !self.result.pending.is_empty()
    }

    /// The HIR, without keeping it if it is not kept already.
    pub(super) fn lower(&self) -> Arc<Lowered> {
        self.lowered.get().cloned().unwrap_or_else(|| self.lower_as_written())
    }

    /// The HIR of all its text, which the kept one may lack a word of.
    pub(super) fn lower_as_written(&self) -> Arc<Lowered> {
        let mut infixes = self
            .fixities
            .iter()
            .filter(|(_, fixity)| *fixity != Fixity::Nonfix)
            .collect::<Vec<_>>();
        infixes.sort_unstable_by_key(|(name, _)| name.precomputed_hash());
        let mut fixity = |name: Name| {
            let found = infixes.binary_search_by_key(&name.precomputed_hash(), |(infix, _)| {
                infix.precomputed_hash()
            });
            found.map_or(Fixity::Nonfix, |index| infixes[index].1)
        };
        Arc::new(lower(&self.green, &mut fixity))
    }
}
