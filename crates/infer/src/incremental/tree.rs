//! The cached results of a file: an immutable tree that shares what an edit leaves alone.
//!
//! A declaration keeps only what later ones and the next edit need. Its HIR and the types of its
//! nodes are made again when a [`super::Cursor`] first asks for them, and kept from then on.
//! One that has a finding, or has just been edited, keeps them from the start.

use super::{file_memo::FileMemos, memo::Memos, vocabulary::Vocabularies};
use crate::{
    Inference,
    scope::{
        Basis, Exports, Read, Settlement, Settlements, Subject, Table, Topic, solution_in_file,
    },
    unit::{BlockScope, Context, Pending, default_overloading},
};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_hir::{Fixity, Lowered, lower_allowing};
use smelt_syntax::GreenNode;
use smelt_types::{Entry, Fingerprint, Key, Name, Namespace, Shape, Type, Unknown};
use std::{
    any::Any,
    sync::{
        Arc, OnceLock,
        atomic::{AtomicUsize, Ordering},
    },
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
    pub(super) exports: Arc<FileExports>,
    pub(super) vocabularies: Vocabularies,
    pub(super) memos: FileMemos,
}

#[derive(Default)]
pub(super) struct FileExports {
    open: OnceLock<Listed>,
    closed: OnceLock<Listed>,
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
    pub(super) allows_real_patterns: bool,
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
    /// The [unchecked](Inference::unchecked) names, without repeats.
    pub(super) unchecked: Box<[Name]>,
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

    /// What [`CheckedFile::remember`] was given for this type and `variant`.
    pub fn remembered<T: Any + Send + Sync>(&self, variant: u64) -> Option<Arc<T>> {
        self.memos.get(variant)
    }

    /// Keeps `value` for as long as this check lasts, in place of any other of its type.
    pub fn remember<T: Any + Send + Sync>(&self, variant: u64, value: T) -> Arc<T> {
        self.memos.insert(variant, value)
    }

    pub fn id(&self) -> smelt_types::FileId {
        self.context.file
    }

    /// The text that it covers.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// What it declares. Overloading is defaulted, and any other unknown is the error type.
    pub fn exports(&self) -> &[(Key, Entry)] {
        if !self.leaves_unknowns() {
            return self.open_exports();
        }
        let mut close = |ty: &Type| ty.settle(&|_| Some(Type::error()));
        self.exports
            .closed
            .get_or_init(|| Entry::settle_all(self.open_exports().iter().cloned(), &mut close))
    }

    /// What later files see: the same, but a variable that was not generalised is left for them to
    /// [settle](Settlements).
    pub fn open_exports(&self) -> &[(Key, Entry)] {
        self.exports.open.get_or_init(|| {
            Entry::settle_all(self.root.table.members(), &mut |ty| self.pass_on(ty))
        })
    }

    pub(super) fn leaves_unknowns(&self) -> bool {
        self.open_exports().iter().any(|(_, entry)| entry.has_unknowns())
    }

    /// `ty` as later files see it. A record that is still flexible has been reported.
    pub(super) fn pass_on(&self, ty: &Type) -> Type {
        let is_weak = |unknown: &Unknown| matches!(unknown.constraint.shape, Shape::Any);
        self.settle(ty).settle(&|unknown| (!is_weak(unknown)).then(Type::error))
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
        solution_in_file(&self.root.table, &*self.basis, id)
    }
}

impl Settlements {
    /// Adds what a file settles of these unknowns, and those that it leaves open itself.
    pub fn add_file(&mut self, file: &CheckedFile) {
        if self.is_empty() && !file.leaves_unknowns() {
            return;
        }
        for settlement in file.root.table.settlements() {
            match settlement {
                Settlement::Creation(_) | Settlement::Age(..) => self.add(settlement),
                // Only an unknown that is not overloaded has a creation.
                Settlement::Solution(id, ty) if self.get(Topic::Creation(id)).is_some() => {
                    self.add(Settlement::Solution(id, file.pass_on(&ty)));
                }
                Settlement::Solution(..) | Settlement::SolvedRecord(..) => {}
            }
        }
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
            || !self.result.unchecked.is_empty()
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
        Arc::new(lower_allowing(&self.green, self.allows_real_patterns, &mut fixity))
    }
}
