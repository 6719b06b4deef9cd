//! A small checker for explicitly typed terms.
//!
//! The language is System F with the data, patterns, exceptions, equality types and value
//! restriction of Standard ML. Every type is written or follows from those that are, so there is
//! no unification, and nothing here depends on any other part of smelt.
//!
//! A verdict rests on `term`, `types`, `check` and the parser. Printing, erasing and normalising
//! are conveniences.

mod check;
mod erase;
mod lexer;
mod normalize;
mod parse;
mod parts;
mod print;
mod term;
mod types;

pub use check::Checker;
pub use erase::erase;
pub use normalize::normalize;
pub use parse::{DEPTH_LIMIT, parse};
pub use print::print;
pub use term::*;
pub use types::{Binder, Class, SIZE_LIMIT, Substitution, Type};

/// The first thing wrong with a program.
#[derive(Debug, Clone)]
pub struct Error {
    pub span: Span,
    pub message: String,
}

pub type Result<T> = std::result::Result<T, Error>;

fn fail<T>(span: Span, message: impl Into<String>) -> Result<T> {
    Err(Error { span, message: message.into() })
}

/// Runs `work` with stack enough for any term within [`DEPTH_LIMIT`] and type within
/// [`SIZE_LIMIT`].
pub fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    // In WebAssembly most of a frame is on the engine's own stack, and memory is scarce.
    if cfg!(target_family = "wasm") {
        return work();
    }
    stacker::maybe_grow(128 << 20, 256 << 20, work)
}
