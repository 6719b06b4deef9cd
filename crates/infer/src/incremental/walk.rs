//! The walk over declarations that decides what to infer again.
//!
//! The walk keeps the set of names whose meaning may have changed. A declaration whose tree is the
//! same and which read none of them is reused unseen; one that did has its reads asked again.
//!
//! ```sml
//! val a = 1         (* edited to `1.0`: inferred, and exports something new. Changed: a *)
//! val b = [a]       (* read `a`, whose answer differs: inferred. Changed: a, b *)
//! val c = length b  (* read `b`: inferred, but is still an `int`. Changed: a, b *)
//! val d = c + 1     (* read neither: reused unseen *)
//! ```

use super::{
    ahead::Ahead,
    align::{Child, align, children, is_same},
    changes::Changes,
    fixity::fixity_in,
    parallel,
    same_types::have_same_types,
    tree::{Block, CheckedFile, Declaration, Inferred, Item},
};
use crate::{
    scope::{Basis, Exports, Read, Scope, Settlements, Subject, Table},
    unit::{self, BlockScope, Context, Task},
};
use smelt_hir::{BlockId, IdentId, Item as Root, Lowered, Unit, lower_allowing};
use smelt_syntax::{GreenNode, GreenNodeData, Helpers, NewThreads, without_unfinished_keyword};
use smelt_types::{FileId, Fingerprint, Name, ScopeFlag, grow};
use std::{
    ops::Range,
    sync::{Arc, OnceLock},
};
use text_size::{TextRange, TextSize};

/// A file, or part of one, to check.
pub struct Input<'a> {
    pub file: FileId,
    /// Tells apart the parts of a file and its uses in different places.
    pub seed: Fingerprint,
    /// The root of the syntax tree.
    pub root: &'a GreenNode,
    /// The declarations that start in this range are checked.
    pub range: TextRange,
    pub basis: Arc<dyn Basis>,
    /// Whether it is a bundled library, whose abstract types can be overloaded.
    pub is_library: bool,
}

/// The work was abandoned because its result is no longer wanted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Cancelled;

/// Checks `input`, reusing what still holds of `previous`. `is_cancelled` is asked before each
/// declaration is inferred.
pub fn check(
    input: Input<'_>,
    previous: Option<&CheckedFile>,
    is_cancelled: &dyn Fn() -> bool,
) -> Result<CheckedFile, Cancelled> {
    check_with(input, previous, Help::default(), is_cancelled)
}

/// The same as [`check`] with no earlier check, and quicker for a long file.
pub fn check_on_threads(
    input: Input<'_>,
    threads: usize,
    is_cancelled: &dyn Fn() -> bool,
) -> Result<CheckedFile, Cancelled> {
    check_with_helpers(input, &NewThreads::up_to(threads), is_cancelled)
}

/// The same on threads that the caller has.
pub fn check_with_helpers(
    input: Input<'_>,
    helpers: &dyn Helpers,
    is_cancelled: &dyn Fn() -> bool,
) -> Result<CheckedFile, Cancelled> {
    let run = parallel::find_run(&children(top_level(input.root), Some(input.range)));
    let help = Help { ahead: None, run: run.map(|run| (run, helpers)) };
    check_with(input, None, help, is_cancelled)
}

/// What other threads do for a first check.
#[derive(Default)]
struct Help<'a> {
    ahead: Option<Ahead>,
    /// The modules of the top level that are checked side by side, and by which threads.
    run: Option<(Range<usize>, &'a dyn Helpers)>,
}

/// Checks one declaration of the top level that binds no value, and says how many declarations that inferred. `None` if it
/// is cancelled.
fn check_alone(
    child: &Child<'_>,
    basis: &dyn Basis,
    block_scope: &BlockScope,
    ahead: &mut Option<Ahead>,
    is_cancelled: &dyn Fn() -> bool,
) -> Option<(Declaration, usize)> {
    let mut walk = Walk::new(Help { ahead: ahead.take(), ..Help::default() }, is_cancelled);
    let (outer, table) = (&Scope::new(basis), &Table::default());
    let position =
        Position { outer, block_scope, table, index: 0, overloading_scope: child.identity };
    let declaration = walk.declaration(child, None, &position);
    *ahead = walk.help.ahead;
    if walk.was_cancelled { None } else { Some((declaration, walk.inferred)) }
}

fn top_level(root: &GreenNode) -> &GreenNodeData {
    root.children().find_map(|child| child.into_node()).unwrap_or(root)
}

fn check_with(
    input: Input<'_>,
    previous: Option<&CheckedFile>,
    help: Help<'_>,
    is_cancelled: &dyn Fn() -> bool,
) -> Result<CheckedFile, Cancelled> {
    let Input { file, seed, root, range, basis, is_library } = input;
    let identity = seed.number(file.0.into());
    let context = Context {
        file,
        identity,
        qualifiers: Arc::default(),
        owner: None,
        is_top_level: true,
        is_library,
        is_moscow: basis.has(ScopeFlag::MoscowMl),
    };
    check_in(context, root, range, basis, previous, help, is_cancelled)
}

impl CheckedFile {
    /// Checks the tree of an edited text in this file's place, reusing what the edit leaves alone.
    /// `range` is what [`CheckedFile::range`] becomes.
    pub fn check_instead(
        &self,
        root: &GreenNode,
        range: TextRange,
        is_cancelled: &dyn Fn() -> bool,
    ) -> Result<Self, Cancelled> {
        check_in(
            self.context.clone(),
            root,
            range,
            self.basis.clone(),
            Some(self),
            Help::default(),
            is_cancelled,
        )
    }
}

fn check_in(
    context: Context,
    root: &GreenNode,
    range: TextRange,
    basis: Arc<dyn Basis>,
    previous: Option<&CheckedFile>,
    help: Help<'_>,
    is_cancelled: &dyn Fn() -> bool,
) -> Result<CheckedFile, Cancelled> {
    let previous = previous.filter(|previous| previous.context == context);
    let has_memos =
        previous.is_some_and(|previous| previous.has_memos || previous.memos_made() > 0);
    let mut walk = Walk { has_memos, ..Walk::new(help, is_cancelled) };
    if let Some(previous) =
        previous.filter(|previous| previous.basis.fingerprint() != basis.fingerprint())
    {
        let differs = |subject: &Subject| match *subject {
            Subject::Name(key) => previous.basis.version_of(key) != basis.version_of(key),
            Subject::Flag(flag) => previous.basis.has(flag) != basis.has(flag),
            Subject::Settlement(topic) => {
                let version = |basis: &dyn Basis| basis.settlements()?.version_of(topic);
                version(&*previous.basis) != version(&*basis)
            }
            Subject::OverloadingScope => false,
        };
        let subjects = previous.root.subjects().iter().copied();
        subjects.filter(differs).for_each(|subject| walk.changed.insert(subject));
    }
    let list = top_level(root);
    let block_scope = BlockScope { frames: Box::default(), context };
    let old = previous.map(|previous| &previous.root);
    let root = match previous {
        Some(previous)
            if is_same(&previous.root.green, list)
                && previous.range == range
                && walk.changed.is_empty() =>
        {
            previous.root.clone()
        }
        _ => walk.block(list, Some(range), old, &Scope::new(&*basis), &block_scope),
    };
    if walk.was_cancelled {
        return Err(Cancelled);
    }
    let inherited = |basis: &dyn Basis| basis.settlements().map(Settlements::fingerprint);
    let same_exports = previous.filter(|previous| {
        Arc::ptr_eq(&previous.root.table, &root.table)
            && inherited(&*previous.basis) == inherited(&*basis)
    });
    let exports = same_exports.map(|previous| previous.exports.clone()).unwrap_or_default();
    Ok(CheckedFile {
        root,
        basis,
        context: block_scope.context,
        range,
        inferred: walk.inferred,
        memos_made: 0.into(),
        has_memos,
        exports,
        vocabularies: Default::default(),
        memos: Default::default(),
    })
}

struct Walk<'a> {
    changed: Changes,
    help: Help<'a>,
    inferred: usize,
    has_memos: bool,
    is_cancelled: &'a dyn Fn() -> bool,
    was_cancelled: bool,
}

/// One way to read a declaration, and what follows from it.
struct Reading {
    lowered: Arc<Lowered>,
    result: Inferred,
    inference: crate::Inference,
}

impl Reading {
    fn errors(&self) -> usize {
        self.lowered.problems.len() + self.inference.errors().count()
    }
}

/// Where a declaration stands.
struct Position<'a> {
    outer: &'a Scope<'a>,
    block_scope: &'a BlockScope,
    table: &'a Table,
    index: usize,
    /// The overloading scope of a declaration here that is not a module.
    overloading_scope: Fingerprint,
}

impl Position<'_> {
    /// A module declaration is an overloading scope of its own.
    fn overloading_scope(&self, is_module: bool, identity: Fingerprint) -> Fingerprint {
        if is_module { identity } else { self.overloading_scope }
    }

    fn item(&self, child: &Child<'_>, declaration: Declaration) -> Item {
        let overloading_scope = self.overloading_scope(declaration.is_module, child.identity);
        Item { offset: child.offset, overloading_scope, declaration: Arc::new(declaration) }
    }

    fn scope(&self, overloading_scope: Fingerprint) -> Scope<'_> {
        self.outer.inside(&self.block_scope.frames, self.table, self.index, overloading_scope)
    }
}

impl<'a> Walk<'a> {
    fn new(help: Help<'a>, is_cancelled: &'a dyn Fn() -> bool) -> Self {
        let changed = Changes::default();
        Self { changed, help, inferred: 0, has_memos: false, is_cancelled, was_cancelled: false }
    }

    /// `range` is given for the top level only.
    fn block(
        &mut self,
        list: &GreenNodeData,
        range: Option<TextRange>,
        old: Option<&Arc<Block>>,
        outer: &Scope<'_>,
        block_scope: &BlockScope,
    ) -> Arc<Block> {
        if let Some(old) = old
            .filter(|old| range.is_none() && is_same(&old.green, list) && !self.touches_block(old))
        {
            return old.clone();
        }
        // What changes in a block reaches the outside only through its declaration's exports.
        let changed_outside = old.map(|_| self.changed.clone());
        let old_items = old.map_or(&[][..], |old| &old.items);
        let mut children = children(list, range);
        align(&mut children, old_items, block_scope.context.identity);

        // The old table serves for as long as every declaration exports what it did.
        let mut kept = old.map(|old| &old.table).filter(|_| children.len() == old_items.len());
        let mut table = Table::default();
        let mut items = Vec::<Item>::with_capacity(children.len());
        let (mut overloading_scope, mut passed) = (outer.overloading_scope, 0);
        let (run, mut ready) = (self.help.run.take(), Vec::new().into_iter());
        for (index, child) in children.iter().enumerate() {
            if let Some(last) =
                items.last().filter(|last| child.follows_semicolon || last.declaration.is_module)
            {
                overloading_scope = last.declaration.identity.number(0);
            }
            if kept.is_some() && child.old != Some(index) {
                (kept, table) = (None, tabulate(&items));
            }
            let before = child.old.map(|place| &old_items[place]);
            if let Some(place) = child.old {
                // Old declarations that were passed over are deleted, and their names with them.
                old_items[passed..place].iter().for_each(|deleted| {
                    self.changed.note_exports(&deleted.declaration.result.exports, None)
                });
                passed = place + 1;
            }
            let position = Position {
                outer,
                block_scope,
                table: kept.map_or(&table, |kept| &**kept),
                index,
                overloading_scope,
            };
            if let Some((run, helpers)) = run.clone().filter(|(run, _)| run.start == index) {
                let scope = position.scope(overloading_scope);
                ready = parallel::check(
                    &children[run],
                    &scope,
                    block_scope,
                    helpers,
                    check_alone,
                    self.is_cancelled,
                )
                .into_iter();
            }
            let item = match ready.next() {
                Some((declaration, inferred)) => {
                    self.inferred += inferred;
                    position.item(child, declaration)
                }
                None => self.item(child, before, &position),
            };
            if self.was_cancelled {
                break;
            }
            let exports = &item.declaration.result.exports;
            let earlier = before.map(|item| &item.declaration.result.exports);
            if old.is_some()
                && earlier.is_none_or(|earlier| earlier.fingerprint != exports.fingerprint)
            {
                self.changed.note_exports(exports, earlier);
                if let Some(earlier) = earlier {
                    self.changed.note_exports(earlier, Some(exports));
                }
                if kept.take().is_some() {
                    table = tabulate(&items);
                }
            }
            if kept.is_none() {
                table.push(exports);
            }
            items.push(item);
        }
        if let Some(changed) = changed_outside {
            self.changed = changed;
        }
        let with_findings = (0..items.len() as u32)
            .filter(|index| items[*index as usize].declaration.has_findings())
            .collect();
        let table = kept.cloned().unwrap_or_else(|| Arc::new(table));
        Arc::new(Block {
            green: list.to_owned(),
            items: items.into(),
            table,
            with_findings,
            subjects: OnceLock::new(),
            places: OnceLock::new(),
        })
    }

    fn touches_block(&self, block: &Block) -> bool {
        !self.changed.is_empty() && self.changed.overlaps(block.subjects())
    }

    fn touches(&self, declaration: &Declaration) -> bool {
        !self.changed.is_empty()
            && declaration.subjects().any(|subject| self.changed.contains(subject))
    }

    fn item(&mut self, child: &Child<'_>, old: Option<&Item>, position: &Position<'_>) -> Item {
        if let Some(old) = old {
            let overloading_scope =
                position.overloading_scope(old.declaration.is_module, child.identity);
            if overloading_scope != old.overloading_scope {
                self.changed.insert(Subject::OverloadingScope);
            }
            let declaration = &old.declaration;
            if is_same(&declaration.green, child.green)
                && declaration.blanks.as_deref().is_none_or(|blanks| blanks == child.blanks())
                && (self.changed.is_empty()
                    || !(self.touches(declaration)
                        || declaration.blocks.iter().any(|(_, block)| self.touches_block(block))))
            {
                return Item {
                    offset: child.offset,
                    overloading_scope,
                    declaration: declaration.clone(),
                };
            }
        }
        let declaration =
            grow(|| self.declaration(child, old.map(|item| &*item.declaration), position));
        position.item(child, declaration)
    }

    fn declaration(
        &mut self,
        child: &Child<'_>,
        old: Option<&Declaration>,
        position: &Position<'_>,
    ) -> Declaration {
        let mut scope = position.scope(Fingerprint::default());
        let allows_real_patterns = position.block_scope.context.is_moscow;
        // What is made of a declaration with errors depends on its layout, which the HIR lacks.
        let comparable = old.filter(|old| {
            old.blanks
                .as_deref()
                .is_none_or(|blanks| blanks == child.blanks() && is_same(&old.green, child.green))
        });
        let same_text = comparable.filter(|old| {
            is_same(&old.green, child.green)
                && old.fixities.iter().all(|(name, fixity)| fixity_in(&scope, *name) == *fixity)
        });
        // The same text under the same fixities has the same HIR, so it need not be lowered.
        let mut fixities = same_text.map(|old| old.fixities.to_vec()).unwrap_or_default();
        let lowered = if same_text.is_some() {
            None
        } else if let Some(guessed) =
            self.help.ahead.as_mut().and_then(|ahead| ahead.take(child.green))
            && !allows_real_patterns
            && guessed.fixities.iter().all(|(name, fixity)| fixity_in(&scope, *name) == *fixity)
        {
            fixities = guessed.fixities;
            Some(guessed.lowered)
        } else {
            Some(Arc::new(lower_allowing(child.green, allows_real_patterns, &mut |name| {
                fixities.push((name, fixity_in(&scope, name)));
                fixities[fixities.len() - 1].1
            })))
        };
        let (is_module, has_problems, greens) = match (&lowered, same_text) {
            (Some(new), _) => (is_module(new), !new.problems.is_empty(), new.blocks.clone()),
            (None, old) => old.map_or((false, false, Vec::new()), |old| {
                (
                    old.is_module,
                    old.has_problems,
                    old.blocks
                        .iter()
                        .map(|(offset, block)| (*offset, block.green.clone()))
                        .collect(),
                )
            }),
        };
        scope.overloading_scope = position.overloading_scope(is_module, child.identity);
        if old.is_some_and(|old| old.is_module != is_module) {
            self.changed.insert(Subject::OverloadingScope);
        }

        let mut blocks: Vec<_> =
            (0..greens.len()).map(|index| Some(old?.blocks.get(index)?.1.clone())).collect();
        // The old result stands if the HIR is equal, every read has its old answer, and the blocks
        // inside export what they did.
        let reusable = comparable.filter(|old| {
            let is_changed = |read: &&Read| self.changed.contains(read.subject());
            old.result.reads.iter().filter(is_changed).all(|read| read.holds(&scope))
                && lowered.as_ref().is_none_or(|new| new.unit == old.lower().unit)
        });
        let reused = reusable.filter(|old| self.revisit(old, &greens, &mut blocks, &scope));
        let mut declaration = Declaration {
            green: child.green.to_owned(),
            key: child.key,
            identity: child.identity,
            fixities: fixities.into(),
            blocks: Box::default(),
            result: reused.map_or_else(|| Arc::new(Inferred::nothing()), |old| old.result.clone()),
            is_module,
            has_problems,
            allows_real_patterns,
            blanks: reused.and_then(|old| old.blanks.clone()),
            // A second reading cannot be made again from the text alone.
            lowered: reused
                .and(same_text)
                .filter(|old| old.blanks.is_some())
                .map(|old| old.lowered.clone())
                .unwrap_or_default(),
            inference: OnceLock::new(),
            memos: reused.and(same_text).map(|old| old.memos.carried_over()).unwrap_or_default(),
        };
        if let Some(old) = reused {
            // Its blanks, its comments or the inside of a block were edited, and will be again.
            if let Some(lowered) = lowered.filter(|_| !is_same(&old.green, child.green)) {
                declaration.lowered = lowered.into();
                if !self.touches(old) {
                    declaration.inference = old.inference.clone();
                }
            }
        } else {
            self.was_cancelled = self.was_cancelled || (self.is_cancelled)();
            let Some(lowered) = lowered
                .or_else(|| old.map(Declaration::lower_as_written))
                .filter(|_| !self.was_cancelled)
            else {
                return declaration;
            };
            let context = &position.block_scope.context;
            let task = Task {
                unit: &lowered.unit,
                identity: child.identity,
                scope: &scope,
                context,
                probe: None,
            };
            let (result, inference) = self.infer(task, old, &greens, &mut blocks);
            let mut reading = Reading { lowered, result, inference };
            if greens.is_empty() && reading.errors() > 0 {
                declaration.blanks = Some(child.blanks().into());
                reading = self.reread(reading, child, &scope, context);
            }
            let Reading { lowered, result, inference } = reading;
            declaration.result = Arc::new(result);
            declaration.has_problems = !lowered.problems.is_empty();
            if declaration.has_own_findings() {
                // A copy has no spare capacity.
                let copy = old.is_none().then(|| Arc::new(Lowered::clone(&lowered)));
                declaration.lowered = copy.unwrap_or(lowered).into();
                declaration.inference = Arc::new(inference).into();
            } else if old.is_some_and(|old| !is_same(&old.green, child.green)) {
                // The editor is about to ask about what was typed, and the next key to compare with it.
                declaration.lowered = lowered.into();
                declaration.inference = Arc::new(inference).into();
            }
        }
        declaration.blocks = greens
            .iter()
            .zip(blocks)
            .filter_map(|(green, block)| Some((green.0, block?)))
            .collect();
        declaration
    }

    /// Reads a declaration that has errors without a keyword that is being typed at its end, and
    /// takes that reading if it has fewer.
    fn reread(
        &mut self,
        mut first: Reading,
        child: &Child<'_>,
        scope: &Scope<'_>,
        context: &Context,
    ) -> Reading {
        let Some((green, error)) = without_unfinished_keyword(child.green, child.blanks()) else {
            return first;
        };
        let mut lowered =
            lower_allowing(&green, context.is_moscow, &mut |name| fixity_in(scope, name));
        let task =
            Task { unit: &lowered.unit, identity: child.identity, scope, context, probe: None };
        let (mut result, inference) = self.infer(task, None, &[], &mut []);
        // The choice holds only while both readings do.
        let reads: Box<[_]> =
            std::mem::take(&mut first.result.reads).into_iter().chain(result.reads).collect();
        if lowered.problems.len() + inference.errors().count() >= first.errors() {
            first.result.reads = reads;
            return first;
        }
        result.reads = reads;
        if !lowered.unit.damaged {
            lowered.problems.push(error);
        }
        Reading { lowered: Arc::new(lowered), result, inference }
    }

    /// Checks the blocks of a declaration that is otherwise unchanged, until one exports
    /// something new. Says whether none did.
    fn revisit(
        &mut self,
        old: &Declaration,
        greens: &[(TextSize, GreenNode)],
        blocks: &mut [Option<Arc<Block>>],
        scope: &Scope<'_>,
    ) -> bool {
        old.blocks.len() == greens.len()
            && (0..greens.len()).all(|index| {
                let before = &old.blocks[index].1;
                let block = self.block(
                    &greens[index].1,
                    None,
                    Some(before),
                    scope,
                    &old.result.block_scopes[index],
                );
                let is_same =
                    block.table.fingerprint(u32::MAX) == before.table.fingerprint(u32::MAX);
                blocks[index] = Some(block);
                is_same
            })
    }

    fn infer(
        &mut self,
        task: Task<'_>,
        old: Option<&Declaration>,
        greens: &[(TextSize, GreenNode)],
        blocks: &mut [Option<Arc<Block>>],
    ) -> (Inferred, crate::Inference) {
        self.inferred += 1;
        let mut block_scopes = vec![None; greens.len()];
        let mut visit = |BlockId(index): BlockId, block_scope: BlockScope| {
            let index = index as usize;
            let earlier = old
                .and_then(|old| old.result.block_scopes.get(index))
                .filter(|earlier| earlier.context == block_scope.context);
            if let Some(earlier) = earlier {
                self.changed.note_frames(&earlier.frames, &block_scope.frames);
            }
            let before = blocks[index].take().filter(|_| earlier.is_some());
            let block =
                self.block(&greens[index].1, None, before.as_ref(), task.scope, &block_scope);
            let table = block.table.clone();
            (blocks[index], block_scopes[index]) = (Some(block), Some(block_scope));
            table
        };
        let outcome = unit::infer(task, greens.len(), &mut visit);
        let inference = outcome.inference;
        let mut exports = exports_of(&inference);
        // A new function in a structure must not cost every later declaration its hints.
        if let Some(old) = old.filter(|_| self.has_memos).map(|old| &old.result.exports)
            && have_same_types(&old.bindings, &exports.bindings)
        {
            exports.structures = old.structures;
        }
        let result = Inferred {
            reads: outcome.reads,
            exports,
            block_scopes: block_scopes.into_iter().flatten().collect(),
            pending: outcome.pending,
            has_failures: !inference.failures.is_empty(),
            excused: excused_names(task.unit, &inference),
            unchecked: distinct_names(task.unit, inference.unchecked()),
        };
        (result, inference)
    }
}

impl Inferred {
    fn nothing() -> Self {
        let (reads, exports, block_scopes, pending, excused, unchecked) = Default::default();
        Self { reads, exports, block_scopes, pending, has_failures: false, excused, unchecked }
    }
}

fn excused_names(unit: &Unit, inference: &crate::Inference) -> Box<[Name]> {
    let excused = inference.excused.iter();
    let excused = excused.filter(|(.., within)| within.as_ref().is_none_or(|env| !env.is_empty()));
    distinct_names(unit, excused.map(|(ident, ..)| *ident))
}

fn distinct_names(unit: &Unit, idents: impl Iterator<Item = IdentId>) -> Box<[Name]> {
    let mut names: Vec<_> = idents.map(|ident| unit.idents[ident]).collect();
    names.sort_unstable();
    names.dedup();
    names.into()
}

fn is_module(lowered: &Lowered) -> bool {
    !matches!(lowered.unit.root, Root::Core(_) | Root::Local(..))
}

fn tabulate(items: &[Item]) -> Table {
    let mut table = Table::default();
    for item in items {
        table.push(&item.declaration.result.exports);
    }
    table
}

fn exports_of(inference: &crate::Inference) -> Exports {
    let fingerprint = inference.exports_fingerprint();
    Exports {
        bindings: inference.exports.clone(),
        settlements: inference.settlements[..].into(),
        fingerprint,
        structures: fingerprint,
    }
}
