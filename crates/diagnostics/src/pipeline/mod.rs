//! The stages in order: collect, propose, verify, rank, suppress, render.

pub(crate) mod declaration;
mod job;
pub(crate) mod syntax;
pub(crate) mod type_errors;

pub(crate) use job::{Job, Report};
