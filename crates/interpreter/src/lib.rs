//! Runs checked Standard ML programs.
//!
//! A [`Session`] walks the modules of a program, and compiles and runs each Core declaration in its
//! turn. So structures and functors cost nothing at run time, and the values of earlier declarations
//! are known when a later one is compiled. The stack and the heap are vectors of its own: no depth
//! of calls or of data uses Rust's stack, and memory is counted exactly. The world outside is
//! reached only through a [`Host`].

#![forbid(unsafe_code)]

mod code;
mod compile;
mod datatypes;
mod fault;
mod heap;
mod host;
mod idioms;
pub mod library;
mod machine;
mod primitives;
mod print;
mod report;
mod runtime;
mod scope;
mod script;
mod session;
mod value;

pub use compile::text_bytes;
pub use host::{Access, Host, HostError, Sealed, Stream};
pub use print::quoted;
pub use report::{Bound, Cause, Place, Report, Stop, Test, Verdict};
pub use runtime::Limits;
pub use script::{Part, Script};
pub use session::{Calculator, Datum, Options, Session};
