//! The language server: transport, documents, conversion and scheduling.
//!
//! A thread reads and repairs the input. tower-lsp routes it on one tokio task, whose handlers only
//! queue work. One worker thread owns the workspace, takes that work in order, and reports
//! diagnostics whenever nothing waits. Nothing here knows how types are inferred.
//! In WebAssembly the same runs on one thread, as a [`HostedServer`].

mod backend;
mod cache;
mod capabilities;
mod clock;
mod context;
mod diagnostics;
mod disk;
mod documents;
mod editor;
mod features;
mod files;
mod hosted;
mod interests;
mod log;
mod manual;
mod markup;
mod notice;
mod outbox;
mod progress;
mod schedule;
mod session;
mod settings;
mod transport;
mod watcher;
mod watching;
mod worker;

pub use hosted::{HostedServer, path_of, uri_of};
pub use log::start_log;
pub use manual::manual_entry;

use std::io;

/// Serves one client on stdin and stdout. Says whether it sent `shutdown` before it left.
pub fn serve() -> io::Result<bool> {
    let runtime = tokio::runtime::Builder::new_current_thread().build()?;
    let (service, socket) = backend::service();
    runtime.block_on(transport::serve(service, socket))
}
