//! Cancellation and progress.

/// Watches over work that may take long.
pub trait Supervisor {
    /// Whether to stop. Files that are already checked stay so.
    fn is_cancelled(&self) -> bool;

    /// Whether it may ever say to stop. If not, other threads are spared being watched closely.
    fn may_cancel(&self) -> bool {
        true
    }

    /// Called before each file of a project is checked.
    fn progress(&self, _done: usize, _total: usize) {}
}

/// Lets all work run to its end.
pub struct Unsupervised;

impl Supervisor for Unsupervised {
    fn is_cancelled(&self) -> bool {
        false
    }

    fn may_cancel(&self) -> bool {
        false
    }
}
