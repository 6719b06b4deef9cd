//! Incremental type inference for the Core and Modules.
//!
//! [`check`] walks a file's declarations in order and reuses each one whose tokens and whose
//! answers from the environment are unchanged. Inferring one declaration is a pure function of
//! its HIR and its scope, so a [`Cursor`] can run it again, as it is or with holes. Failures are
//! data: nothing here knows about wording, files or the protocol.

mod core;
mod example;
mod failure;
mod incremental;
mod index;
mod inference;
mod modules;
mod scope;
mod solver;
mod unit;

pub use core::resembles;
pub use example::{Example, Spelling};
pub use failure::{
    Conflict, ConflictKind, Failure, Fault, Limit, MatchKind, MemberFault, MemberMismatch,
    Mismatch, Reason, Unrealisable,
};
pub use incremental::{
    Cancelled, CheckedFile, Cursor, Input, Names, check, check_on_threads, check_with_helpers,
};
pub use index::{Index, Mention, Referent};
pub use inference::{Coercion, Inference, Probe, Use};
pub use modules::OPEN_TYPES_LIMIT;
pub use scope::{Basis, Settlements};
pub use solver::TYPE_SIZE_LIMIT;
