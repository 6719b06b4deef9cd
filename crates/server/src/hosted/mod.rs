//! The server without threads, stdio or a disk of its own, as it runs in WebAssembly.
//!
//! The host hands it one message at a time, and has it take steps while there is work. The handlers
//! and the schedule are those of the stdio server. Only one server exists in a process, so the few
//! places that differ ask [`is_hosted`].

mod uri;

pub(crate) use uri::{host_path, with_host_paths};
pub use uri::{path_of, uri_of};

use crate::{backend, transport, worker::Work};
use futures_executor::{LocalPool, LocalSpawner};
use futures_util::{FutureExt, task::LocalSpawnExt};
use smelt_workspace::{RealSystem, System};
use std::{
    cell::{OnceCell, RefCell},
    future::Future,
    sync::{Arc, OnceLock},
};
use tokio::sync::mpsc::{UnboundedSender, unbounded_channel};

static SYSTEM: OnceLock<Arc<dyn System>> = OnceLock::new();

thread_local! {
    static SPAWNER: OnceCell<LocalSpawner> = const { OnceCell::new() };
    /// What would be the worker's thread. It exists from `initialize` on.
    static WORK: RefCell<Option<Work>> = const { RefCell::new(None) };
    /// What would be written to stdout.
    static OUTPUT: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// A language server that works only when it is called.
pub struct HostedServer {
    tasks: LocalPool,
    input: UnboundedSender<Vec<u8>>,
}

impl HostedServer {
    /// `None` if this process has started one already. The paths that `system` is asked about
    /// stand for URIs, as [`uri_of`] says.
    pub fn start(system: Arc<dyn System>) -> Option<Self> {
        SYSTEM.set(system).ok()?;
        let tasks = LocalPool::new();
        SPAWNER.with(|spawner| spawner.set(tasks.spawner())).ok()?;
        let (input, frames) = unbounded_channel();
        let (service, socket) = backend::service();
        spawn(transport::serve_frames(frames, service, socket));
        Some(Self { tasks, input })
    }

    /// Takes in one JSON-RPC message, without headers.
    pub fn receive(&mut self, body: Vec<u8>) {
        // The host ends the server by dropping it, so `exit` means nothing here.
        transport::pass_on(Ok(body), &self.input);
        self.tasks.run_until_stalled();
    }

    /// Does the most pressing piece of work, and says whether there was any.
    pub fn step(&mut self) -> bool {
        let has_worked = WORK.with_borrow_mut(|work| work.as_mut().is_some_and(Work::try_step));
        self.tasks.run_until_stalled();
        has_worked
    }

    /// The messages for the client since the last call, without headers.
    pub fn take_messages(&mut self) -> Vec<Vec<u8>> {
        transport::bodies(&OUTPUT.take())
    }
}

pub(crate) fn is_hosted() -> bool {
    SYSTEM.get().is_some()
}

/// The host's files and clock, or else those of this machine.
pub(crate) fn system() -> Arc<dyn System> {
    SYSTEM.get().cloned().unwrap_or_else(|| Arc::new(RealSystem::default()))
}

/// Starts a task on whichever executor runs the protocol.
pub(crate) fn spawn(task: impl Future<Output: Send> + Send + 'static) {
    match SPAWNER.with(|spawner| spawner.get().cloned()) {
        // It fails only once the server has been dropped.
        Some(spawner) => drop(spawner.spawn_local(task.map(drop))),
        None => drop(tokio::spawn(task.map(drop))),
    }
}

pub(crate) fn adopt(work: Work) {
    WORK.set(Some(work));
}

pub(crate) fn write(bytes: &[u8]) {
    OUTPUT.with_borrow_mut(|output| output.extend_from_slice(bytes));
}
