//! Inference failures to ranked locations, wording and checked fixes.
//!
//! Only declarations with something wrong are looked at, so well-typed code costs nothing here.
//! Nothing here knows about the protocol.

mod blame;
mod cache;
mod code;
mod declaration;
mod diagnostic;
mod file;
mod repair;
mod scene;
mod wording;

pub use blame::{Evidence, evidence};
pub use cache::Cache;
pub use code::{CODES, Code, Severity};
pub use diagnostic::{Alternative, Diagnostic, Related};
pub use file::{Surroundings, diagnose};
pub use smelt_syntax::Fix;
