//! Finding a declaration in a checked file, and asking about it.

use super::{
    fixity::fixity_in,
    memo::{MemoInputs, Question, Questions},
    names::Names,
    tree::{Block, CheckedFile, Declaration, Item},
    vocabulary::Surroundings,
};
use crate::{
    Failure, Inference, Probe,
    scope::{Frame, Scope, Subject},
    unit::{self, Context, Mark, Task},
};
use smelt_hir::{Lowered, Node, Unit, lower_allowing};
use smelt_syntax::{
    GreenNode, GreenNodeData, SyntaxError,
    ast::{Element, Form, ModuleDecForm},
};
use smelt_types::{Entry, FileId, Fingerprint, Type, grow};
use std::{
    any::Any,
    sync::{Arc, atomic::Ordering},
};
use text_size::{TextRange, TextSize};

const FEW_FINDINGS: usize = 16;

/// One declaration, in its scope. Its ranges count from the start of the file.
#[derive(Clone)]
pub struct Cursor<'a> {
    file: &'a CheckedFile,
    scope: Scope<'a>,
    context: &'a Context,
    declaration: &'a Declaration,
    offset: TextSize,
    depth: usize,
    surroundings: Surroundings<'a>,
    /// Notes what is asked of the rest of the file, while a memo is being made.
    questions: Option<&'a Questions>,
}

/// One block, in its scope.
struct BlockCursor<'a> {
    file: &'a CheckedFile,
    outer: Scope<'a>,
    frames: &'a [Frame],
    context: &'a Context,
    block: &'a Block,
    offset: TextSize,
    depth: usize,
    surroundings: Surroundings<'a>,
}

impl<'a> BlockCursor<'a> {
    fn cursor(&self, index: usize) -> Cursor<'a> {
        let item = &self.block.items[index];

        Cursor {
            file: self.file,
            scope: self.outer.inside(self.frames, &self.block.table, index, item.overloading_scope),
            context: self.context,
            declaration: &item.declaration,
            offset: self.offset + item.offset,
            depth: self.depth,
            surroundings: self.surroundings.enter(&item.declaration.green),
            questions: None,
        }
    }

    fn range(&self, index: usize) -> TextRange {
        let item = &self.block.items[index];
        TextRange::at(self.offset + item.offset, item.declaration.green.text_len())
    }

    /// The items that overlap or touch `range`.
    fn touching(&self, range: TextRange) -> std::ops::Range<usize> {
        let items = &self.block.items;
        let start = items.partition_point(|item| {
            self.offset + item.offset + item.declaration.green.text_len() < range.start()
        });
        start..items.partition_point(|item| self.offset + item.offset <= range.end())
    }

    /// Visits the declarations that `choose` picks from each block, parents first.
    fn visit(&self, choose: &dyn Fn(&Self) -> Vec<usize>, visitor: &mut dyn FnMut(&Cursor<'a>)) {
        for index in choose(self) {
            let cursor = self.cursor(index);
            visitor(&cursor);
            cursor.blocks().for_each(|block| grow(|| block.visit(choose, visitor)));
        }
    }
}

impl CheckedFile {
    fn top(&self) -> BlockCursor<'_> {
        let (outer, context) = (Scope::new(&*self.basis), &self.context);
        BlockCursor {
            file: self,
            outer,
            frames: &[],
            context,
            block: &self.root,
            offset: 0.into(),
            depth: 0,
            surroundings: self.vocabularies.of_file(&self.root.green),
        }
    }

    /// The declarations at the top level.
    pub fn top_level(&self) -> impl Iterator<Item = Cursor<'_>> {
        let top = self.top();
        (0..self.root.items.len()).map(move |index| top.cursor(index))
    }

    /// The declarations at any depth that overlap or touch `range`, parents first.
    pub fn touching(&self, range: TextRange) -> Vec<Cursor<'_>> {
        let mut found = Vec::new();
        self.top().visit(&|place| place.touching(range).collect(), &mut |cursor| {
            found.push(cursor.clone())
        });
        found
    }

    /// The innermost declaration that holds all of `range`; of two that touch it, the later.
    pub fn covering(&self, range: TextRange) -> Option<Cursor<'_>> {
        self.touching(range).into_iter().rfind(|cursor| cursor.range().contains_range(range))
    }

    /// The declarations of structures and functors at any depth, parents first.
    pub fn module_declarations(&self) -> Vec<Cursor<'_>> {
        let choose = |place: &BlockCursor<'_>| {
            let may_hold_one =
                |item: &Item| item.declaration.is_module || !item.declaration.blocks.is_empty();
            let items = &place.block.items;
            (0..items.len()).filter(|index| may_hold_one(&items[*index])).collect()
        };
        let mut found = Vec::new();
        self.top().visit(&choose, &mut |cursor| {
            let form = Element::root(cursor.green()).form();
            if matches!(form, Form::ModuleDec(ModuleDecForm::Structure | ModuleDecForm::Functor)) {
                found.push(cursor.clone());
            }
        });
        found
    }

    /// The declarations that may have something to report, parents first.
    pub fn with_findings(&self) -> Vec<Cursor<'_>> {
        self.filter_reporting(Declaration::has_own_findings)
    }

    /// Another name for [`CheckedFile::with_findings`].
    #[doc(hidden)]
    pub fn troubled(&self) -> Vec<Cursor<'_>> {
        self.with_findings()
    }

    /// The declarations that have [excused names](Cursor::excused_names), parents first.
    pub fn with_excused_names(&self) -> Vec<Cursor<'_>> {
        self.filter_reporting(|declaration| !declaration.result.excused.is_empty())
    }

    /// The declarations that have [unchecked names](Inference::unchecked), parents first.
    pub fn with_unchecked_names(&self) -> Vec<Cursor<'_>> {
        self.filter_reporting(|declaration| !declaration.result.unchecked.is_empty())
    }

    fn filter_reporting(&self, is_wanted: fn(&Declaration) -> bool) -> Vec<Cursor<'_>> {
        let mut found = Vec::new();
        self.top().visit(
            &|place| place.block.with_findings.iter().map(|index| *index as usize).collect(),
            &mut |cursor| {
                if is_wanted(cursor.declaration) {
                    found.push(cursor.clone());
                }
            },
        );
        found
    }

    /// The declaration that a [`smelt_types::Site`] names.
    pub fn find(&self, identity: Fingerprint) -> Option<Cursor<'_>> {
        // The top level is new after every edit, so an index of it would never pay.
        let holds = |block: &Block| block.places().contains_key(&identity);
        let index = self.root.items.iter().position(|Item { declaration, .. }| {
            declaration.identity == identity
                || declaration.blocks.iter().any(|(_, block)| holds(block))
        })?;
        let mut cursor = self.top().cursor(index);
        while cursor.identity() != identity {
            let place = cursor.blocks().find(|inner| holds(inner.block))?;
            cursor = place.cursor(place.block.places()[&identity] as usize);
        }
        Some(cursor)
    }

    /// The names that a new declaration at `offset` would see.
    pub fn names_at(&self, offset: TextSize) -> Names<'_> {
        let mut place = self.top();
        loop {
            let index =
                place.block.items.partition_point(|item| place.offset + item.offset < offset);
            let inside =
                index.checked_sub(1).filter(|last| place.range(*last).contains_inclusive(offset));
            let holds = |inner: &BlockCursor<'_>| {
                TextRange::at(inner.offset, inner.block.green.text_len()).contains_inclusive(offset)
            };
            match inside.and_then(|last| place.cursor(last).blocks().find(holds)) {
                Some(inner) => place = inner,
                None => {
                    let upto =
                        inside.filter(|last| place.range(*last).contains(offset)).unwrap_or(index);
                    let scope = place.outer.inside(
                        place.frames,
                        &place.block.table,
                        upto,
                        place.outer.overloading_scope,
                    );
                    return Names::new(scope, self.id(), place.surroundings);
                }
            }
        }
    }
}

impl<'a> Cursor<'a> {
    pub fn file(&self) -> &'a CheckedFile {
        self.file
    }

    pub fn file_id(&self) -> FileId {
        self.context.file
    }

    /// What a [`smelt_types::Site`] in it calls it.
    pub fn identity(&self) -> Fingerprint {
        self.declaration.identity
    }

    /// Equal for two cursors only if they see the same names.
    pub fn scope_fingerprint(&self) -> Fingerprint {
        self.scope.fingerprint()
    }

    /// How many blocks enclose it.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// The structures that it is a member of, outermost first.
    pub fn qualifiers(&self) -> &'a [smelt_types::Name] {
        &self.context.qualifiers
    }

    pub fn green(&self) -> &'a GreenNode {
        &self.declaration.green
    }

    pub fn range(&self) -> TextRange {
        TextRange::at(self.offset, self.declaration.green.text_len())
    }

    pub fn range_of(&self, node: Node) -> TextRange {
        self.lowered().source_map.range(node) + self.offset
    }

    /// Every node with its range.
    pub fn nodes(&self) -> impl Iterator<Item = (Node, TextRange)> + use<'a> {
        let offset = self.offset;
        self.lowered().source_map.nodes().map(move |(node, range)| (node, range + offset))
    }

    pub fn unit(&self) -> &'a Unit {
        &self.lowered().unit
    }

    fn lowered(&self) -> &'a Lowered {
        self.declaration.lowered.get_or_init(|| self.declaration.lower())
    }

    /// What lowering found wrong. These ranges count from the start of the declaration.
    pub fn problems(&self) -> &'a [SyntaxError] {
        if self.declaration.has_problems { &self.lowered().problems } else { &[] }
    }

    /// Whether parsing or lowering found a mistake in it.
    pub fn has_syntax_errors(&self) -> bool {
        self.unit().has_syntax_error() || !self.problems().is_empty()
    }

    /// What the declaration binds, without inferring it again.
    pub fn exports(&self) -> &'a [(smelt_types::Key, Entry)] {
        self.declaration.result.exports.bindings.listed()
    }

    /// Its [excused](Inference::excused) names without inferring it again, less those of structures
    /// that have no known member.
    pub fn excused_names(&self) -> &'a [smelt_types::Name] {
        &self.declaration.result.excused
    }

    /// The [unchecked](Inference::unchecked) names, without repeats.
    pub fn unchecked_names(&self) -> &'a [smelt_types::Name] {
        &self.declaration.result.unchecked
    }

    pub fn inference(&self) -> &'a Inference {
        self.declaration.inference.get_or_init(|| Arc::new(self.infer(self.unit(), None)))
    }

    /// Runs `work` on the declaration without keeping its HIR and types in memory afterwards,
    /// for passes over a whole project.
    pub fn briefly<T>(&self, work: impl FnOnce(&Cursor<'_>) -> T) -> T {
        let copy = self.declaration.clone();
        work(&Cursor { declaration: &copy, ..self.clone() })
    }

    /// The result of `work`, which is run [briefly](Cursor::briefly), and only if it has not been
    /// run for the same `T` and `variant` or an edit may have changed what it gives.
    ///
    /// `work` sees the declaration as if it began the file. It may depend on the declaration's
    /// text and types, and print those with [`Cursor::names`]. Of a qualifier it may know only
    /// the sites. It must not look at other declarations.
    pub fn remember<T: Any + Send + Sync>(
        &self,
        variant: u64,
        work: impl FnOnce(&Cursor<'_>) -> T,
    ) -> Arc<T> {
        let Declaration { memos, result, .. } = self.declaration;
        let inputs = MemoInputs {
            top_level: &self.file.root.table,
            scope: &self.scope,
            reads: &result.reads,
            surroundings: self.surroundings,
        };
        memos.get(variant, &inputs).unwrap_or_else(|| {
            let questions = Questions::default();
            let cursor = Cursor { offset: 0.into(), questions: Some(&questions), ..self.clone() };
            // One that keeps its HIR is in the editor's hands, and may as well keep its types.
            let is_kept = self.declaration.lowered.get().is_some();
            let value = Arc::new(if is_kept { work(&cursor) } else { cursor.briefly(work) });
            memos.insert(variant, value.clone(), questions, &inputs);
            self.file.memos_made.fetch_add(1, Ordering::Relaxed);
            value
        })
    }

    /// Infers the declaration again, changed as `probe` says. It reports no warnings.
    pub fn probe(&self, probe: &Probe) -> Inference {
        self.infer(self.unit(), Some(probe))
    }

    /// Infers another declaration in this one's place. `None` if it is not well formed, or if it
    /// has other blocks than this one, whose results stand in for its own.
    pub fn try_instead(
        &self,
        green: &GreenNodeData,
        probe: &Probe,
    ) -> Option<(Lowered, Inference)> {
        let lowered =
            lower_allowing(green, self.context.is_moscow, &mut |name| fixity_in(&self.scope, name));
        let blocks = lowered.blocks.iter().map(|(_, green)| green);
        let has_same_blocks =
            blocks.eq(self.declaration.blocks.iter().map(|(_, block)| &block.green));
        let is_usable = lowered.problems.is_empty() && has_same_blocks;
        if !is_usable {
            return None;
        }
        let inference = self.infer(&lowered.unit, Some(probe));
        Some((lowered, inference))
    }

    fn infer(&self, unit: &Unit, probe: Option<&Probe>) -> Inference {
        let task = Task {
            unit,
            identity: self.identity(),
            scope: &self.scope,
            context: self.context,
            probe,
        };
        let blocks = &self.declaration.blocks;
        unit::infer(task, blocks.len(), &mut |id, _| blocks[id.0 as usize].1.table.clone())
            .inference
    }

    /// Everything wrong with the declaration, with what the rest of the file left unsettled.
    pub fn failures(&self) -> Vec<Failure> {
        let result = &self.declaration.result;
        let own = if result.has_failures { self.inference().failures() } else { &[] };
        let unsettled =
            result.pending.iter().filter_map(|pending| pending.fault(|ty| self.file.settle(ty)));
        own.iter().cloned().chain(unsettled.map(|(node, fault)| Failure { node, fault })).collect()
    }

    /// Whether a later declaration at the top level reads a name that this one binds. One inside a
    /// block counts as used, since a signature or another file may read it.
    pub fn is_used_later(&self) -> bool {
        let own: Vec<_> = self.exports().iter().map(|export| Subject::Name(export.0)).collect();
        let Block { items, with_findings, .. } = &*self.file.root;
        // Where many declarations ask, it pays to index the file.
        let is_unread = || own.iter().all(|name| !self.file.root.subjects().contains(name));
        if self.depth == 0 && with_findings.len() > FEW_FINDINGS && is_unread() {
            return false;
        }
        let mut later = items[items.partition_point(|item| item.offset <= self.offset)..].iter();
        self.depth > 0
            || later.any(|Item { declaration, .. }| {
                let mut blocks = declaration.blocks.iter().map(|block| block.1.subjects());
                declaration.subjects().any(|subject| own.contains(&subject))
                    || blocks.any(|subjects| own.iter().any(|subject| subjects.contains(subject)))
            })
    }

    /// Whether [`Cursor::failures`] depends on the rest of the file.
    pub fn awaits_settlements(&self) -> bool {
        !self.declaration.result.pending.is_empty()
    }

    /// A type from [`Cursor::inference`], ready to print.
    pub fn display(&self, ty: &Type) -> Type {
        self.settle(&self.inference().export(ty))
    }

    fn settle(&self, ty: &Type) -> Type {
        ty.settle(&|unknown| {
            if let Some(questions) = self.questions {
                questions.borrow_mut().insert(Question::Settlement(unknown.id));
            }
            self.file.solution(unknown)
        })
    }

    /// An entry from [`Cursor::inference`], ready to print.
    pub fn display_entry(&self, entry: &Entry) -> Entry {
        let Some(value) = entry.value() else {
            return entry.settle(&mut |ty| self.settle(ty));
        };
        let scheme = value.scheme.map(|ty| self.display(ty));
        entry.with_meaning(smelt_types::Meaning::Value(smelt_types::Value {
            scheme,
            status: value.status.clone(),
        }))
    }

    /// The type of an expression, a pattern or an annotation, ready to print.
    pub fn type_of(&self, node: Node) -> Option<Type> {
        self.inference().type_of(node).map(|ty| self.display(ty))
    }

    /// The names that `node` sees, or for an identifier those that the node around it sees.
    pub fn names(&self, node: Node) -> Names<'a> {
        let locals = &self.inference().locals;
        let node = match node {
            Node::Ident(_) => {
                let range = self.range_of(node);
                let around = self.nodes().filter(|(node, outer)| {
                    !matches!(*node, Node::Ident(_)) && outer.contains_range(range)
                });
                around.min_by_key(|(_, outer)| outer.len()).map_or(node, |(around, _)| around)
            }
            _ => node,
        };
        Names {
            frames: locals.chain(locals.at(node), Mark::default()).collect(),
            questions: self.questions,
            ..Names::new(self.scope.clone(), self.file_id(), self.surroundings)
        }
    }

    /// The names in scope just after the declaration.
    pub fn names_after(&self) -> Names<'a> {
        Names::new(self.scope.after(), self.file_id(), self.surroundings)
    }

    /// Stands for the names that the text around it writes, by which its types are printed.
    pub fn vocabulary_fingerprint(&self) -> Fingerprint {
        self.surroundings.fingerprint()
    }

    /// Whether any type printed in the text around it has depended on those names.
    pub fn has_read_vocabulary(&self) -> bool {
        self.surroundings.has_been_read()
    }

    /// Whether it has a `struct`, a `local` or a structure's `let`.
    pub fn has_blocks(&self) -> bool {
        !self.declaration.blocks.is_empty()
    }

    /// The declarations directly inside each of its blocks.
    pub fn children(&self) -> Vec<Vec<Self>> {
        self.blocks()
            .map(|place| (0..place.block.items.len()).map(|index| place.cursor(index)).collect())
            .collect()
    }

    fn blocks(&self) -> impl Iterator<Item = BlockCursor<'a>> {
        let declaration = self.declaration;
        declaration.blocks.iter().zip(&declaration.result.block_scopes).map(
            |((offset, block), block_scope)| BlockCursor {
                file: self.file,
                outer: self.scope.clone(),
                frames: &block_scope.frames,
                context: &block_scope.context,
                block,
                offset: self.offset + offset,
                depth: self.depth + 1,
                surroundings: self.surroundings,
            },
        )
    }
}
