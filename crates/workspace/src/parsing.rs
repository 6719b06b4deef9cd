//! Parsing ahead of need.
//!
//! A tree is made by the first thread that wants it. Spare threads work through a queue of those
//! that will be wanted soon, so nothing depends on how far they get, and nothing waits for them.

use crate::{Text, pool_helpers::PoolHelpers, threads};
use smelt_project::{Interface, Outline};
use smelt_syntax::{Features, Parse, parse_with_helpers};
use std::{
    collections::VecDeque,
    sync::{
        Arc, Mutex, MutexGuard, OnceLock, PoisonError, Weak,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
};

/// The syntax of one version of a text.
#[derive(Default)]
pub(crate) struct Syntax {
    /// Empty if the parse was given.
    text: Text,
    features: Features,
    has_begun: AtomicBool,
    parse: OnceLock<Parse>,
    outline: OnceLock<Arc<Outline>>,
    interface: OnceLock<Arc<Interface>>,
}

/// What is wanted of a [`Syntax`].
#[derive(Clone, Copy)]
pub(crate) enum Goal {
    Tree,
    Outline,
    Interface,
}

impl Syntax {
    pub(crate) fn of(text: Text, features: Features) -> Arc<Self> {
        Arc::new(Self { text, features, ..Self::default() })
    }

    pub(crate) fn parsed(parse: Parse) -> Arc<Self> {
        Arc::new(Self { parse: parse.into(), ..Self::default() })
    }

    pub(crate) fn parse(&self) -> &Parse {
        self.parse.get_or_init(|| {
            self.has_begun.store(true, Relaxed);
            parse_with_helpers(
                &self.text.contents(),
                self.features,
                &PoolHelpers::to("parse a long file"),
            )
        })
    }

    pub(crate) fn outline(&self) -> &Arc<Outline> {
        self.outline.get_or_init(|| Arc::new(Outline::of(self.parse())))
    }

    pub(crate) fn interface(&self) -> &Arc<Interface> {
        self.interface.get_or_init(|| {
            Arc::new(match self.outline.get() {
                Some(outline) => Interface::with_outline(self.parse(), outline),
                None => Interface::of(self.parse()),
            })
        })
    }

    pub(crate) fn has(&self, goal: Goal) -> bool {
        match goal {
            Goal::Tree => self.parse.get().is_some(),
            Goal::Outline => self.outline.get().is_some(),
            Goal::Interface => self.interface.get().is_some(),
        }
    }

    pub(crate) fn reach(&self, goal: Goal) {
        match goal {
            Goal::Tree => _ = self.parse(),
            Goal::Outline => _ = self.outline(),
            Goal::Interface => _ = self.interface(),
        }
    }

    fn is_being_parsed(&self) -> bool {
        self.has_begun.load(Relaxed) && !self.has(Goal::Tree)
    }
}

#[derive(Clone, Default)]
pub(crate) struct Queue(Arc<Mutex<QueueState>>);

#[derive(Default)]
struct QueueState {
    /// An edit drops the syntax, and with it the job.
    jobs: VecDeque<(Weak<Syntax>, Goal)>,
    helpers: usize,
}

impl Queue {
    /// Puts these jobs, in order, before all others.
    pub(crate) fn push(&self, jobs: Vec<(Weak<Syntax>, Goal)>) {
        if jobs.len() < 2 {
            return;
        }
        let Some(pool) = threads::pool() else { return };
        let mut state = self.lock();
        jobs.into_iter().rev().for_each(|job| state.jobs.push_front(job));
        // One core stays free for the thread that takes the results.
        let missing = (threads::count() - 1).saturating_sub(state.helpers);
        state.helpers += missing;
        for _ in 0..missing {
            let queue = self.clone();
            pool.spawn(move || queue.drain());
        }
    }

    fn drain(&self) {
        let mut has_worked = false;
        loop {
            while self.run_one() {
                if !has_worked {
                    has_worked = true;
                    threads::log_help("parse ahead");
                }
                // Other jobs of the pool have someone waiting for them.
                rayon::yield_now();
            }
            let mut state = self.lock();
            if state.jobs.is_empty() {
                state.helpers -= 1;
                return;
            }
        }
    }

    /// Says whether there was a job.
    pub(crate) fn run_one(&self) -> bool {
        let Some((syntax, goal)) = self.lock().jobs.pop_front() else { return false };
        if let Some(syntax) = syntax.upgrade().filter(|syntax| !syntax.is_being_parsed()) {
            syntax.reach(goal);
        }
        true
    }

    /// Does other jobs for as long as another thread is parsing `syntax`.
    pub(crate) fn await_parse<'a>(&self, syntax: &'a Syntax) -> &'a Syntax {
        while syntax.is_being_parsed() && self.run_one() {}
        syntax
    }

    fn lock(&self) -> MutexGuard<'_, QueueState> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
