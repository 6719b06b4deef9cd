//! Lowering ahead of the first check of a long file, on a second thread or before a wait.
//!
//! Lowering needs fixities, which only the walk knows for sure. The helper guesses them from the
//! fixity declarations that it has passed, and the walk takes a result only if every guess was right.

use super::{
    align::{Child, children},
    fixity::fixity_of,
};
use crate::scope::Basis;
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_hir::{Dec, Expr, Fixity, Item, Lowered, lower};
use smelt_syntax::{GreenNodeData, Helpers};
use smelt_types::{Entry, Key, Name, Namespace};
use std::sync::{
    Arc, Mutex, PoisonError,
    mpsc::{Receiver, SendError, SyncSender, sync_channel},
};

/// Declarations are handed over this many at a time, since each handover may wake a thread.
const BATCH_LENGTH: usize = 64;

/// How many batches the helper may be ahead, which bounds the memory that they take.
const LEAD: usize = 8;

/// How many declarations the walk lowers itself before it gives up on a helper that has not started.
const PATIENCE: usize = 64;

pub(super) struct Guessed {
    pub(super) lowered: Arc<Lowered>,
    /// The fixities that lowering asked for, as they were guessed.
    pub(super) fixities: Vec<(Name, Fixity)>,
}

/// Each with the address of its node.
type Batch = Vec<(usize, Guessed)>;

fn address(green: &GreenNodeData) -> usize {
    std::ptr::from_ref(green).addr()
}

/// The helper takes this when it starts. The walk takes it to call the helper off.
type Offer = Arc<Mutex<Option<SyncSender<Batch>>>>;

/// The walk's end. Dropping it stops the helper.
#[derive(Default)]
pub(super) struct Ahead {
    batches: Option<Receiver<Batch>>,
    arrived: FxHashMap<usize, Guessed>,
    /// Until the helper has started: the offer, and how many declarations have been asked for.
    unstarted: Option<(Offer, usize)>,
}

impl Ahead {
    /// Runs `walk`, while one of `helpers` lowers `children` for it.
    pub(super) fn beside<T>(
        helpers: &dyn Helpers,
        children: &[Child<'_>],
        basis: &dyn Basis,
        walk: impl FnOnce(Self) -> T,
    ) -> T {
        let (sender, batches) = sync_channel(LEAD);
        let offer = Offer::new(Some(sender).into());
        let help = || {
            let Some(sender) = offer.lock().unwrap_or_else(PoisonError::into_inner).take() else {
                return;
            };
            let look_up = |key| basis.get(key);
            let mut helper = Helper::new(&look_up, Some(&sender));
            // Sending fails once the walk has ended.
            if helper.block(children).is_ok() {
                _ = sender.send(helper.batch);
            }
        };
        let ahead =
            Self { batches: Some(batches), unstarted: Some((offer.clone(), 0)), ..Self::default() };
        let (mut job, mut result) = (Some((walk, ahead)), None);
        helpers.share(1, &help, &mut || result = job.take().map(|(walk, ahead)| walk(ahead)));
        result.expect("`share` runs the caller's own part")
    }

    /// Lowers `children` here and now.
    pub(super) fn ready(children: &[Child<'_>], basis: &dyn Fn(Key) -> Option<Entry>) -> Self {
        let mut helper = Helper::new(basis, None);
        // Only sending can fail.
        _ = helper.block(children);
        Self { arrived: helper.batch.into_iter().collect(), ..Self::default() }
    }

    pub(super) fn take(&mut self, green: &GreenNodeData) -> Option<Guessed> {
        if let Some((offer, asked)) = self.unstarted.take() {
            let mut sender = offer.lock().unwrap_or_else(PoisonError::into_inner);
            if sender.is_some() && asked < PATIENCE {
                self.unstarted = Some((offer.clone(), asked + 1));
                return None;
            }
            // If it was still there, the channel closes and nothing is waited for.
            *sender = None;
        }
        loop {
            if let Some(guessed) = self.arrived.remove(&address(green)) {
                return Some(guessed);
            }
            self.arrived.extend(self.batches.as_ref()?.recv().ok()?);
        }
    }
}

struct Helper<'a> {
    basis: &'a dyn Fn(Key) -> Option<Entry>,
    /// With none, all stays in one batch.
    sender: Option<&'a SyncSender<Batch>>,
    batch: Batch,
    /// It starts low, since the walk waits for the first batch.
    batch_length: usize,
    /// What the walk has been given. Memory is freed far sooner by the thread that allocated it.
    lent: Vec<Arc<Lowered>>,
    /// The fixities that the file has declared so far and that still seem to be in scope.
    declared: FxHashMap<Name, Fixity>,
    /// Those of the basis, as far as they have been asked for.
    outer: FxHashMap<Name, Fixity>,
    /// The structures that have been looked up.
    structures: FxHashSet<Name>,
}

impl<'a> Helper<'a> {
    fn new(basis: &'a dyn Fn(Key) -> Option<Entry>, sender: Option<&'a SyncSender<Batch>>) -> Self {
        let (batch, lent, declared, outer, structures) = Default::default();
        Self { basis, sender, batch, batch_length: 1, lent, declared, outer, structures }
    }

    fn block(&mut self, list: &[Child<'_>]) -> Result<(), SendError<Batch>> {
        for child in list {
            let mut fixities = Vec::new();
            let lowered = Arc::new(lower(child.green, &mut |name| {
                let fixity = self.guess(name);
                fixities.push((name, fixity));
                fixity
            }));
            self.lent.extend(self.sender.map(|_| lowered.clone()));
            self.note(&lowered);
            let (blocks, is_local) =
                (lowered.blocks.clone(), matches!(lowered.unit.root, Item::Local(..)));
            self.batch.push((address(child.green), Guessed { lowered, fixities }));
            if let Some(sender) = self.sender.filter(|_| self.batch.len() == self.batch_length) {
                self.batch_length = (2 * self.batch_length).min(BATCH_LENGTH);
                sender.send(std::mem::take(&mut self.batch))?;
                self.lent.retain(|lowered| Arc::strong_count(lowered) > 1);
            }
            let before = (!blocks.is_empty() && !is_local).then(|| self.declared.clone());
            blocks.iter().try_for_each(|(_, block)| self.block(&children(block, None)))?;
            if let Some(before) = before {
                self.declared = before;
            }
        }
        Ok(())
    }

    fn guess(&mut self, name: Name) -> Fixity {
        let outer = || fixity_of((self.basis)(Key::new(Namespace::Fixity, name)));
        self.declared
            .get(&name)
            .copied()
            .unwrap_or_else(|| *self.outer.entry(name).or_insert_with(outer))
    }

    fn note(&mut self, Lowered { unit, .. }: &Lowered) {
        if let Item::Core(root) = unit.root
            && let Dec::Fixity(fixity, names) = &unit.decs[root]
        {
            self.declared.extend(names.iter().map(|name| (unit.idents[*name], *fixity)));
        }
        // A library structure is loaded when it is first looked up, which may as well be here.
        for expr in unit.exprs.values() {
            if let Expr::Path(path) = expr
                && let [structure, _, ..] = unit.idents[path.clone()]
                && self.structures.insert(structure)
            {
                (self.basis)(Key::new(Namespace::Structure, structure));
            }
        }
    }
}
