//! The first check of a long run of top-level modules, on several threads.
//!
//! A module or type declaration says in its head which names it binds, so a later one can begin at once, and
//! wait only when it looks up one of those. Two things would let it see more of an earlier one: a head
//! that is too damaged to read, and an unknown that either may settle. From the first declaration
//! where that happens the results are dropped, and the walk goes on alone.
//!
//! ```sml
//! structure A = struct val n = 1 end     (* thread 1 *)
//! structure B = struct val s = "" end    (* thread 2, at the same time *)
//! structure C = struct val m = A.n end   (* whichever is free first; it waits at `A` if need be *)
//! ```
//!
//! A thread only ever waits for, or takes on, a job before the one that it is in, so none deadlocks.
//! While it waits, it lowers later jobs.

use super::{ahead::Ahead, align::Child, tree::Declaration};
use crate::{
    scope::{Basis, Scope, Settlements},
    unit::BlockScope,
};
use rustc_hash::FxHashMap;
use smelt_syntax::{
    Helpers,
    ast::{DecForm, Element, Form, ModuleDecForm},
};
use smelt_types::{Entry, Fingerprint, Key, Name, Namespace, ScopeFlag, grow};
use std::{
    ops::Range,
    sync::{
        Mutex, OnceLock,
        atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed},
    },
};

/// Short declarations are grouped into jobs of this many bytes, since a wait takes as long as several.
const JOB_LENGTH: usize = 4 << 10;

/// A job with over one part in so many of the text starts first, or it would end long after the rest.
const LONG_JOB_SHARE: usize = 8;

/// A job of over so many bytes is lowered before it starts, while other threads get to what it needs.
const LOWERED_FIRST: usize = 16 << 10;

/// Waiting threads lower no more than the last so many bytes, since the result takes ten times the room.
const LOWERED_AHEAD: usize = 512 << 10;

/// How many jobs a thread may be in, each needed by the one before.
const MAX_NESTING: usize = 8;

/// The walk's way to check one declaration by itself. It gives how many declarations it inferred
/// too, or `None` if the last argument says that it is cancelled.
type CheckAlone = fn(
    &Child<'_>,
    &dyn Basis,
    &BlockScope,
    &mut Option<Ahead>,
    &dyn Fn() -> bool,
) -> Option<(Declaration, usize)>;

fn length(children: &[Child<'_>]) -> usize {
    children.iter().map(|child| usize::from(child.green.text_len())).sum()
}

fn namespace(child: &Child<'_>) -> Option<Namespace> {
    match Element::root(child.green).form() {
        Form::ModuleDec(ModuleDecForm::Structure) => Some(Namespace::Structure),
        Form::ModuleDec(ModuleDecForm::Signature) => Some(Namespace::Signature),
        Form::ModuleDec(ModuleDecForm::Functor) => Some(Namespace::Functor),
        // ML-Lex writes one before its functor.
        Form::Dec(DecForm::Type) => Some(Namespace::Type),
        _ => None,
    }
}

fn heads(child: &Child<'_>) -> Vec<Key> {
    let bindings = Element::root(child.green).parts().filter(|part| part.is_binding());
    let names = bindings.filter_map(|binding| binding.parts().find(|part| part.is_plain_name()));
    names.filter_map(|name| Some(Key::new(namespace(child)?, Name::from(name.text())))).collect()
}

/// The consecutive modules that make up most of `children`, unless one module does.
pub(super) fn find_run(children: &[Child<'_>]) -> Option<Range<usize>> {
    let (half, mut start) = (length(children) / 2, 0);
    for run in children.split(|child| namespace(child).is_none()) {
        if length(run) > half && run.chunks(1).all(|one| length(one) <= half) {
            return Some(start..start + run.len());
        }
        start += run.len() + 1;
    }
    None
}

/// What a walk would make of the first few `children`, each with how many declarations it inferred.
/// `outer` is the scope before them.
pub(super) fn check(
    children: &[Child<'_>],
    outer: &Scope<'_>,
    block_scope: &BlockScope,
    helpers: &dyn Helpers,
    check_alone: CheckAlone,
    is_cancelled: &dyn Fn() -> bool,
) -> Vec<(Declaration, usize)> {
    let run = Run::new(children, outer, block_scope, check_alone);
    let long = length(children) / LONG_JOB_SHARE;
    let is_long = move |job: &&Job| length(&children[job.range.clone()]) > long;
    let help = || {
        let longest_first = run.jobs.iter().filter(is_long).chain(&run.jobs);
        longest_first.for_each(|job| run.take_on(job, 0, &|| false));
    };
    // This thread keeps to the order, so that the others find most of what they need done.
    let mut own = || run.jobs.iter().for_each(|job| run.take_on(job, 0, is_cancelled));
    helpers.share(helpers.count(), &help, &mut own);
    let sound = run.results.into_iter().take(run.sound.into_inner());
    sound.map_while(|result| result.into_inner()?).collect()
}

struct Run<'a> {
    children: &'a [Child<'a>],
    outer: &'a Scope<'a>,
    block_scope: &'a BlockScope,
    check_alone: CheckAlone,
    /// The children that bind each name, in order.
    binders: FxHashMap<Key, Vec<usize>>,
    jobs: Vec<Job>,
    /// How many of the first jobs no waiting thread has tried to lower.
    unlowered: AtomicUsize,
    /// For each child; `None` if it was given up.
    results: Vec<OnceLock<Option<(Declaration, usize)>>>,
    /// How many of the results may stand.
    sound: AtomicUsize,
}

struct Job {
    range: Range<usize>,
    is_taken: AtomicBool,
    /// By a thread that had to wait.
    lowered: Mutex<Option<Ahead>>,
}

impl<'a> Run<'a> {
    fn new(
        children: &'a [Child<'a>],
        outer: &'a Scope<'a>,
        block_scope: &'a BlockScope,
        check_alone: CheckAlone,
    ) -> Self {
        let (mut binders, mut jobs) = (FxHashMap::<_, Vec<_>>::default(), Vec::<Job>::new());
        let mut filled = JOB_LENGTH;
        for (index, child) in children.iter().enumerate() {
            heads(child).into_iter().for_each(|key| binders.entry(key).or_default().push(index));
            let own = usize::from(child.green.text_len());
            filled += own;
            match jobs.last_mut() {
                Some(job) if filled <= JOB_LENGTH => job.range.end += 1,
                _ => {
                    jobs.push(Job {
                        range: index..index + 1,
                        is_taken: false.into(),
                        lowered: None.into(),
                    });
                    filled = own;
                }
            }
        }
        let results = children.iter().map(|_| OnceLock::new()).collect();
        let (unlowered, sound) = (jobs.len().into(), children.len().into());
        Self { children, outer, block_scope, check_alone, binders, jobs, unlowered, results, sound }
    }

    fn drop_from(&self, index: usize) {
        self.sound.fetch_min(index, Relaxed);
    }

    /// Does `job`, unless another thread has taken it. This one is in `nesting` others.
    fn take_on(&self, job: &Job, nesting: usize, is_cancelled: &dyn Fn() -> bool) {
        if job.is_taken.swap(true, Relaxed) {
            return;
        }
        let _release = Release(&self.results[job.range.clone()]);
        let is_dropped = |index: usize| {
            if is_cancelled() {
                self.drop_from(0);
            }
            index >= self.sound.load(Relaxed)
        };
        if is_dropped(job.range.start) {
            return;
        }
        let mut lowered = job.lowered.lock().ok().and_then(|mut lowered| lowered.take());
        if lowered.is_none() && length(&self.children[job.range.clone()]) > LOWERED_FIRST {
            lowered = Some(self.lower(job));
        }
        for index in job.range.clone() {
            let (child, basis) = (&self.children[index], Before { run: self, index, nesting });
            let result = (self.check_alone)(child, &basis, self.block_scope, &mut lowered, &|| {
                is_dropped(index)
            });
            let Some((declaration, _)) = &result else { return };
            let bound = &declaration.result.exports.bindings;
            if !bound.names.iter().map(|(key, _)| *key).eq(heads(child)) {
                self.drop_from(index + 1);
            }
            _ = self.results[index].set(result);
        }
    }

    /// Lowering needs no other module, so it never waits for one.
    fn lower(&self, job: &Job) -> Ahead {
        Ahead::ready(&self.children[job.range.clone()], &|key| self.outer.get(key))
    }

    /// Lowers the last job that no thread has tried to. Says whether there was one.
    fn lower_another(&self) -> bool {
        let is_near_end = |count: &usize| {
            let start = self.children[self.jobs[*count].range.start].offset;
            self.children
                .last()
                .is_some_and(|last| usize::from(last.offset - start) <= LOWERED_AHEAD)
        };
        let fewer = |count: usize| count.checked_sub(1).filter(is_near_end);
        let last = self.unlowered.fetch_update(Relaxed, Relaxed, fewer);
        let Ok(job) = last.map(|count| &self.jobs[count - 1]) else { return false };
        if let Ok(mut lowered) = job.lowered.try_lock()
            && !job.is_taken.load(Relaxed)
            && job.range.start < self.sound.load(Relaxed)
        {
            *lowered = Some(self.lower(job));
        }
        true
    }

    /// What the child at `index` binds `key` to.
    fn await_entry(&self, index: usize, key: Key, nesting: usize) -> Option<Entry> {
        if self.results[index].get().is_none() {
            let place = self.jobs.partition_point(|job| job.range.end <= index);
            // Jobs that are taken in order need none that is not taken yet.
            let first = if nesting < MAX_NESTING { place } else { 0 };
            self.jobs[first..=place]
                .iter()
                .for_each(|job| grow(|| self.take_on(job, nesting + 1, &|| false)));
        }
        while self.results[index].get().is_none() && self.lower_another() {}
        let (declaration, _) = self.results[index].wait().as_ref()?;
        let names = &declaration.result.exports.bindings.names;
        names.iter().rfind(|(own, _)| *own == key).map(|(_, entry)| entry.clone())
    }
}

/// Ends the wait for the results of a job that is given up, or panics.
struct Release<'a>(&'a [OnceLock<Option<(Declaration, usize)>>]);

impl Drop for Release<'_> {
    fn drop(&mut self) {
        self.0.iter().for_each(|result| _ = result.set(None));
    }
}

/// The names in scope before one child.
struct Before<'a> {
    run: &'a Run<'a>,
    index: usize,
    nesting: usize,
}

impl Basis for Before<'_> {
    fn get(&self, key: Key) -> Option<Entry> {
        let binders = self.run.binders.get(&key).map_or(&[][..], Vec::as_slice);
        let entry = match binders[..binders.partition_point(|at| *at < self.index)].last() {
            Some(binder) => self.run.await_entry(*binder, key, self.nesting),
            None => self.run.outer.get(key),
        };
        if entry.as_ref().is_some_and(Entry::has_unknowns) {
            self.run.drop_from(self.index);
        }
        entry
    }

    fn has(&self, flag: ScopeFlag) -> bool {
        self.run.outer.has(flag)
    }

    fn version_of(&self, key: Key) -> Option<Fingerprint> {
        self.get(key).map(|entry| entry.fingerprint())
    }

    fn fingerprint(&self) -> Fingerprint {
        self.run.outer.fingerprint().and(self.run.children[self.index].identity)
    }

    fn settlements(&self) -> Option<&Settlements> {
        self.run.outer.basis.settlements()
    }

    fn keys(&self) -> Vec<Key> {
        self.run.outer.basis.keys()
    }
}
