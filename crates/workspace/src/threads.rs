//! The threads that work for a workspace. None is started until there is work for two.

use crate::Supervisor;
use rayon::{ThreadPool, ThreadPoolBuilder, prelude::*};
use smelt_syntax::STACK_SIZE;
use std::{
    env,
    num::NonZero,
    sync::{
        Arc, LazyLock, Mutex,
        atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed},
        mpsc::{RecvTimeoutError, channel},
    },
    thread,
    time::Duration,
};

const VARIABLE: &str = "SMELT_THREADS";

/// Each thread reserves a large stack, and a workspace seldom has work for more.
const MAX_THREADS: usize = 16;

/// How often the supervisor is asked while other threads do the work. Each time takes a core from one.
const POLL_INTERVAL: Duration = Duration::from_millis(1);

/// The same for one that only shows progress.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(50);

/// How many threads analyse at once, or what is wrong with `SMELT_THREADS`.
pub fn thread_count() -> Result<usize, String> {
    let Some(value) = env::var_os(VARIABLE).filter(|value| !value.is_empty()) else {
        return Ok(cores());
    };
    let count = value.to_str().and_then(|text| text.parse::<NonZero<usize>>().ok());
    let count = count.map(|count| count.get().min(MAX_THREADS));
    count.ok_or_else(|| format!("{VARIABLE} is {value:?}, but must be a number from 1 up"))
}

fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS)
}

pub(crate) fn count() -> usize {
    static COUNT: LazyLock<usize> = LazyLock::new(|| thread_count().unwrap_or_else(|_| cores()));
    *COUNT
}

/// `None` if the calling thread is to do everything itself.
pub(crate) fn pool() -> Option<&'static ThreadPool> {
    static POOL: LazyLock<Option<ThreadPool>> = LazyLock::new(|| {
        let builder = ThreadPoolBuilder::new().num_threads(count()).stack_size(STACK_SIZE);
        // Work done ahead is done again, and so panics again, on the thread that needs it.
        if count() > 1 { builder.panic_handler(drop).build().ok() } else { None }
    });
    POOL.as_ref()
}

/// Logs that this thread of the pool has done some `work` for another. No result shows whether a
/// thread helped, so the tests read this.
pub(crate) fn log_help(work: &str) {
    tracing::debug!("a thread helped to {work}");
}

/// On a thread of the pool, does one of its jobs. Says whether there was one. The caller must hold
/// no lock that a job may want.
pub(crate) fn do_other_job() -> bool {
    rayon::yield_now() == Some(rayon::Yield::Executed)
}

/// Does `work` on every item, side by side if this is a thread of the pool. Says whether another
/// thread did any.
pub(crate) fn for_each<T: Send>(items: &mut [T], work: impl Fn(&mut T) + Send + Sync) -> bool {
    let Some(own) = pool().and_then(ThreadPool::current_thread_index) else {
        items.iter_mut().for_each(work);
        return false;
    };
    let threads = items.par_iter_mut().with_max_len(1).map(|item| {
        work(item);
        rayon::current_thread_index()
    });
    threads.filter(|thread| *thread != Some(own)).count() > 0
}

/// Does `work` on every item, on this thread and on those of the pool that are free meanwhile.
/// `purpose` is for the [log](log_help).
pub(crate) fn share<T: Send + 'static>(
    pool: &ThreadPool,
    purpose: &'static str,
    items: Vec<T>,
    work: impl Fn(&mut T) + Clone + Send + 'static,
) -> Vec<T> {
    let (count, waiting, (sender, results)) = (items.len(), Arc::new(Mutex::new(items)), channel());
    // Says whether any item was left.
    let drain = move || {
        let mut has_worked = false;
        while let Some(mut item) = waiting.lock().ok().and_then(|mut items| items.pop()) {
            work(&mut item);
            _ = sender.send(item);
            has_worked = true;
        }
        has_worked
    };
    for _ in 1..self::count() {
        let drain = drain.clone();
        pool.spawn(move || {
            if drain() {
                log_help(purpose);
            }
        });
    }
    drain();
    drop(drain);
    results.iter().take(count).collect()
}

/// The supervisor of the pool's threads. [`run`] keeps it in step with the caller's, which is not `Sync`.
#[derive(Default)]
pub(crate) struct PoolSupervisor {
    is_cancelled: AtomicBool,
    files_begun: AtomicUsize,
}

impl Supervisor for PoolSupervisor {
    fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Relaxed)
    }

    fn progress(&self, _: usize, _: usize) {
        self.files_begun.fetch_add(1, Relaxed);
    }
}

/// Starts `work` on each job as soon as `jobs` has made it, and waits until all have ended or have
/// given up. Each job comes with the number of files that it checks, and they are returned in order.
pub(crate) fn run<T: Send>(
    pool: &ThreadPool,
    jobs: impl Iterator<Item = (T, usize)>,
    supervisor: &dyn Supervisor,
    work: impl Fn(&mut T, &PoolSupervisor) + Sync,
) -> Vec<T> {
    let (shared, work, mut ended) = (&PoolSupervisor::default(), &work, Vec::new());
    let (sender, results) = channel();
    let interval = if supervisor.may_cancel() { POLL_INTERVAL } else { PROGRESS_INTERVAL };
    pool.in_place_scope_fifo(|scope| {
        let mut files = 0;
        for (index, (mut job, count)) in jobs.enumerate() {
            let sender = sender.clone();
            scope.spawn_fifo(move |_| {
                work(&mut job, shared);
                _ = sender.send((index, job));
            });
            files += count;
        }
        drop(sender);
        let (mut told, mut is_running) = (0, true);
        while is_running {
            if supervisor.is_cancelled() {
                return shared.is_cancelled.store(true, Relaxed);
            }
            let result = results.recv_timeout(interval);
            is_running = !matches!(result, Err(RecvTimeoutError::Disconnected));
            ended.extend(result);
            let begun = shared.files_begun.load(Relaxed).min(files);
            (told..begun).for_each(|done| supervisor.progress(done, files));
            told = begun;
        }
    });
    ended.extend(results.try_iter());
    ended.sort_by_key(|(index, _)| *index);
    ended.into_iter().map(|(_, job)| job).collect()
}
