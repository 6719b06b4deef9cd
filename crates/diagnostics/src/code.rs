//! The codes, which are declared where every crate that reports one can see them.

pub use smelt_syntax::{CODES, Code, Severity};
