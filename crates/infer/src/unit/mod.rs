//! The state of inferring one declaration, and its beginning and end.

mod locals;
mod names;
mod unseen_operators;
mod unsettled;

pub(crate) use locals::{Locals, Mark};
pub(crate) use unsettled::{Pending, default_overloading};

use crate::{
    Failure, Fault, Inference, Limit, Probe,
    core::PendingLints,
    scope::{Frame, Read, Reads, Scope, Table},
};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_hir::{BlockId, ExprId, IdentId, Literal, Node, Unit};
use smelt_types::{FileId, Fingerprint, Key, Name, ScopeFlag, Site, TyCon, Type};
use std::sync::Arc;

/// Steps over types that a declaration may take, besides [`WORK_PER_EXPRESSION`].
const WORK_LIMIT: usize = 4_000_000;
const WORK_PER_EXPRESSION: usize = 200;

/// Where a list of declarations stands.
#[derive(Clone, PartialEq)]
pub(crate) struct Context {
    pub(crate) file: FileId,
    pub(crate) identity: Fingerprint,
    /// The structures being declared, outermost first.
    pub(crate) qualifiers: Arc<[Name]>,
    /// The functor being declared.
    pub(crate) owner: Option<Fingerprint>,
    /// Whether no structure or functor encloses it.
    pub(crate) is_top_level: bool,
    pub(crate) is_library: bool,
    /// See [`ScopeFlag::MoscowMl`]. Lowering depends on it, so it is no ordinary read.
    pub(crate) is_moscow: bool,
}

/// What a nested block sees besides the scope of its declaration.
#[derive(Clone)]
pub(crate) struct BlockScope {
    pub(crate) frames: Box<[Frame]>,
    pub(crate) context: Context,
}

pub(crate) struct Outcome {
    pub(crate) inference: Inference,
    pub(crate) reads: Box<[Read]>,
    pub(crate) pending: Box<[Pending]>,
}

/// One declaration to infer.
#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    pub(crate) unit: &'a Unit,
    pub(crate) identity: Fingerprint,
    pub(crate) scope: &'a Scope<'a>,
    pub(crate) context: &'a Context,
    pub(crate) probe: Option<&'a Probe>,
}

pub(crate) struct Checker<'a> {
    pub(crate) unit: &'a Unit,
    pub(crate) identity: Fingerprint,
    pub(crate) context: &'a Context,
    pub(crate) probe: Option<&'a Probe>,
    /// Checks a nested block and gives what it declares.
    pub(crate) blocks: &'a mut dyn FnMut(BlockId, BlockScope) -> Arc<Table>,
    pub(crate) visited: Vec<BlockId>,
    pub(crate) reads: Reads<'a>,
    pub(crate) out: Inference,
    pub(crate) rank: u32,
    /// How many `let` expressions enclose the node being checked.
    pub(crate) lets: u32,
    /// The explicit type variables in scope, innermost last.
    pub(crate) type_variables: Vec<(Name, Type)>,
    /// In a value specification, the type variables met so far.
    pub(crate) implicit_variables: Option<Vec<Name>>,
    /// The constants that some type is too small for.
    pub(crate) large_constants: Vec<(Node, &'a Literal)>,
    pub(crate) lints: PendingLints<'a>,
    /// For each type that a signature shares, the one that stands for it.
    pub(crate) shared: FxHashMap<Fingerprint, TyCon>,
    /// Whether an `include` has kept the type names of its signature, which only one may do.
    pub(crate) has_shared_include: bool,
    pub(crate) unsettled: unsettled::Unsettled,
    /// Whether a name could not be found where unlisted ones may exist.
    pub(crate) has_excused_name: bool,
    /// The applications that may really be uses of an operator whose fixity cannot be seen.
    pub(crate) misread: FxHashSet<ExprId>,
    /// Whether a `forall` type has been met.
    pub(crate) is_higher_rank: bool,
    /// Whether the place that a probe stops at or after has been reached.
    pub(crate) is_answered: bool,
    binders: FxHashMap<Key, u32>,
    is_exhausted: bool,
}

/// Infers a declaration with `block_count` blocks, calling `blocks` once for each.
pub(crate) fn infer(
    task: Task<'_>,
    block_count: usize,
    blocks: &mut dyn FnMut(BlockId, BlockScope) -> Arc<Table>,
) -> Outcome {
    let outcome = infer_once(task, FxHashSet::default(), block_count, blocks);
    let misread = unseen_operators::misread_applications(task.unit, &outcome.inference);
    if misread.is_empty() || block_count > 0 {
        return outcome;
    }
    infer_once(task, misread, block_count, blocks)
}

fn infer_once(
    task: Task<'_>,
    misread: FxHashSet<ExprId>,
    block_count: usize,
    blocks: &mut dyn FnMut(BlockId, BlockScope) -> Arc<Table>,
) -> Outcome {
    let Task { unit, identity, scope, context, probe } = task;
    let mut checker = Checker {
        unit,
        identity,
        context,
        probe,
        blocks,
        visited: Vec::new(),
        reads: Reads::new(scope, unit.idents.len(), probe.is_none()),
        out: Inference::default(),
        rank: 0,
        lets: 0,
        type_variables: Vec::new(),
        implicit_variables: None,
        large_constants: Vec::new(),
        lints: PendingLints::default(),
        shared: FxHashMap::default(),
        has_shared_include: false,
        unsettled: unsettled::Unsettled::default(),
        has_excused_name: false,
        misread,
        is_higher_rank: false,
        is_answered: false,
        binders: FxHashMap::with_capacity_and_hasher(unit.pats.len() / 2, Default::default()),
        is_exhausted: false,
    };
    checker.out.nodes = unit.exprs.len() + unit.pats.len() + unit.tys.len();
    checker.out.store.seed = identity.number(u64::MAX);
    checker.out.store.real_has_equality = context.is_moscow;
    checker.out.store.string_is_vector = scope.has(ScopeFlag::Mlton);
    checker.out.exprs = la_arena::ArenaMap::with_capacity(unit.exprs.len());
    checker.out.pats = la_arena::ArenaMap::with_capacity(unit.pats.len());
    checker.out.tys = la_arena::ArenaMap::with_capacity(unit.tys.len());
    checker.out.locals = Locals::for_unit(unit);
    checker.out.store.reserve(unit.exprs.len() / 2);
    checker.out.uses = la_arena::ArenaMap::with_capacity(unit.idents.len());
    for (key, entry) in probe.iter().flat_map(|probe| &probe.overrides) {
        checker.out.locals.push(Frame::Bind(*key, entry.clone()));
    }
    let start = checker.out.locals.mark();
    checker.check_redefinitions();
    checker.item(block_count);
    checker.out.exports = checker.out.locals.bindings_since(start);
    checker.compare_cut();
    checker.check_ranges();
    if probe.is_none_or(|probe| probe.warns) && !checker.is_tainted() {
        checker.report_lints();
    }
    let pending = checker.release_variables();
    // Few declarations depend on this flag, and only they pay for a read.
    if checker.out.store.has_compared_string_and_vector {
        checker.has(ScopeFlag::Mlton);
    }
    Outcome { inference: checker.out, reads: checker.reads.finish(), pending }
}

impl Checker<'_> {
    pub(crate) fn fail(&mut self, node: Node, fault: Fault) {
        self.is_answered |= self.probe.is_some_and(|probe| probe.stops_at == Some(node))
            && matches!(fault, Fault::Mismatch(_) | Fault::NotFunction(_));
        self.out.failures.push(Failure { node, fault });
    }

    /// Whether anything is wrong or unknown, so that warnings would be guesses.
    pub(crate) fn is_tainted(&self) -> bool {
        self.unit.damaged || self.has_excused_name || self.out.errors().next().is_some()
    }

    pub(crate) fn name(&self, ident: IdentId) -> Name {
        self.unit.idents[ident]
    }

    /// A site for the next binder of `key`. It depends on no other name, so edits to a body
    /// leave the sites of the exports alone.
    pub(crate) fn site(&mut self, key: Key) -> Site {
        let count = self.binders.entry(key).or_default();
        *count += 1;
        let binder = (key.fingerprint().0 as u32).wrapping_add(*count);
        Site { file: self.context.file, declaration: self.identity, binder }
    }

    pub(crate) fn is_hole(&self, node: Node) -> bool {
        self.probe.is_some_and(|probe| probe.holes.contains(&node))
    }

    pub(crate) fn is_cut(&self, node: Node) -> bool {
        self.probe.is_some_and(|probe| probe.cut == Some(node))
    }

    /// Whether the declaration has used up its work, which is reported once, at `node`.
    pub(crate) fn is_exhausted(&mut self, node: Node) -> bool {
        let limit = WORK_LIMIT + WORK_PER_EXPRESSION * self.unit.exprs.len();
        if !self.is_exhausted && self.out.store.work > limit {
            self.is_exhausted = true;
            self.fail(node, Fault::Limit(Limit::Work));
        }
        self.is_exhausted || self.is_answered
    }
}
