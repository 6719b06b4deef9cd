//! Other threads that may share one job, such as parsing or checking a long file.

use crate::STACK_SIZE;
use std::thread;

pub trait Helpers {
    /// How many threads there are besides the caller's.
    fn count(&self) -> usize;

    /// Runs `own` on this thread and meanwhile `help` on up to `wanted` others. A helper may start
    /// late or never, so `own` must be able to do the whole job. It returns once all have ended.
    fn share(&self, wanted: usize, help: &(dyn Fn() + Sync), own: &mut dyn FnMut());
}

/// Helpers that are started for each job.
pub struct NewThreads(usize);

impl NewThreads {
    /// `threads` counts the caller's.
    pub fn up_to(threads: usize) -> Self {
        Self(threads.saturating_sub(1))
    }
}

impl Helpers for NewThreads {
    fn count(&self) -> usize {
        self.0
    }

    fn share(&self, wanted: usize, help: &(dyn Fn() + Sync), own: &mut dyn FnMut()) {
        thread::scope(|scope| {
            for _ in 0..wanted.min(self.0) {
                _ = thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, help);
            }
            own();
        });
    }
}
