//! The functions that the WebAssembly module exports. `editors/wasm/instance.ts` calls them.
//!
//! A function that takes bytes finds them where the last call of [`reserve`] said to put them. An
//! instance serves one client or runs one program, and is thrown away after a trap.

// Elsewhere nothing would define the imports. Clippy links nothing.
#![cfg(any(target_family = "wasm", clippy))]

mod imports;
mod run;
mod system;

use smelt_server::HostedServer;
use std::{cell::RefCell, panic, sync::Arc};
use system::HostSystem;

/// The part of the stack that is in the module's memory. The engine has the rest.
const STACK_SIZE: usize = 32 << 20;

thread_local! {
    static ARGUMENT: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static SERVER: RefCell<Option<HostedServer>> = const { RefCell::new(None) };
}

/// Comes before any other call, with the limits that the engine's stack allows.
#[unsafe(no_mangle)]
pub extern "C" fn prepare(nesting: usize, chain: usize) {
    smelt_syntax::limit_depth(nesting, chain);
    panic::set_hook(Box::new(|panic| imports::note_panic(&panic.to_string())));
}

#[unsafe(no_mangle)]
pub extern "C" fn reserve(length: usize) -> *mut u8 {
    ARGUMENT.with_borrow_mut(|bytes| {
        *bytes = vec![0; length];
        bytes.as_mut_ptr()
    })
}

/// Takes in one message of the protocol.
#[unsafe(no_mangle)]
pub extern "C" fn receive() {
    serve(|server| server.receive(ARGUMENT.take()));
}

/// Does one piece of the server's work, and says whether there was any.
#[unsafe(no_mangle)]
pub extern "C" fn step() -> bool {
    serve(HostedServer::step)
}

/// Runs the program that a [`run::Request`] describes, and gives its exit status.
#[unsafe(no_mangle)]
pub extern "C" fn run() -> u8 {
    stacker::grow(STACK_SIZE, || run::run(&ARGUMENT.take()))
}

fn serve<T: Default>(work: impl FnOnce(&mut HostedServer) -> T) -> T {
    SERVER.with_borrow_mut(|server| {
        if server.is_none() {
            *server = HostedServer::start(Arc::new(HostSystem));
        }
        let Some(server) = server else { return T::default() };
        let result = stacker::grow(STACK_SIZE, || work(server));
        for message in server.take_messages() {
            imports::write(imports::Channel::Protocol, &message);
        }
        result
    })
}
