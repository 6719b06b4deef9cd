//! The codes, which are declared where every crate that reports one can see them.

pub use smelt_syntax::{Code, Severity};

/// The name of every code, each of which has an entry in the manual.
pub const CODES: &[&str] = smelt_syntax::CODES;
