//! The typing rules of Modules (Definition, chapter 5).

mod matching;
mod sharing;
mod signature;
mod specified;
mod structure;

pub use signature::OPEN_TYPES_LIMIT;
