//! An edit costs what it changes, and leaves the same results as a fresh analysis.

mod agreement;
mod decorations;
mod diagnostics;
mod index;
mod planning;
mod projects;
mod threads;
mod verdicts;
mod work;

/// Runs `work` on a stack that suits a workspace.
fn on_large_stack(work: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(smelt_ide::STACK_SIZE).spawn(work).unwrap();
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
}
