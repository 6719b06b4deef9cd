//! The pool's free threads as helpers for one long file.
//!
//! The caller holds that file's lock. A rayon scope would run other jobs while it waits, which may
//! want the lock, and would wait for helpers that the pool has no thread for. So the job is *lent*:
//! a helper that starts in time borrows it, and one that starts later finds nothing.

use crate::threads;
use smelt_syntax::Helpers;
use std::sync::{Arc, PoisonError, RwLock};

pub(crate) struct PoolHelpers {
    purpose: &'static str,
}

impl PoolHelpers {
    /// `purpose` is for the [log](threads::log_help).
    pub(crate) fn to(purpose: &'static str) -> Self {
        Self { purpose }
    }
}

type Job<'a> = &'a (dyn Fn() + Sync);

/// A helper holds the read lock for as long as it uses the job.
struct SharedJob(Arc<RwLock<Option<Job<'static>>>>);

impl Drop for SharedJob {
    fn drop(&mut self) {
        *self.0.write().unwrap_or_else(PoisonError::into_inner) = None;
    }
}

impl Helpers for PoolHelpers {
    fn count(&self) -> usize {
        threads::count() - 1
    }

    fn share(&self, wanted: usize, help: Job<'_>, own: &mut dyn FnMut()) {
        // SAFETY: the only copy is inside the lock, and is used only under a read guard. Dropping
        // `shared` waits for those guards and removes it, before this call returns or unwinds.
        let shared = SharedJob(Arc::new(RwLock::new(Some(unsafe {
            std::mem::transmute::<Job<'_>, Job<'static>>(help)
        }))));
        for _ in 0..wanted.min(self.count()) {
            let Some(pool) = threads::pool() else { break };
            let (lent, purpose) = (shared.0.clone(), self.purpose);
            pool.spawn(move || {
                let Ok(guard) = lent.try_read() else { return };
                if let Some(help) = *guard {
                    help();
                    threads::log_help(purpose);
                }
            });
        }
        own();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::sync::Mutex;

    #[test]
    fn only_threads_of_the_pool_help() {
        let on_pool = Mutex::new(Vec::new());
        let help = || on_pool.lock().unwrap().push(rayon::current_thread_index().is_some());
        let helpers = PoolHelpers::to("test");
        helpers.share(100, &help, &mut || {
            while helpers.count() > 0 && on_pool.lock().unwrap().is_empty() {
                std::thread::yield_now();
            }
        });
        let on_pool = on_pool.into_inner().unwrap();
        assert!(on_pool.len() < threads::count() && !on_pool.contains(&false), "{on_pool:?}");
    }
}
