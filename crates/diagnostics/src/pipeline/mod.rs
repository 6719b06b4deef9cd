//! The stages in order: collect, propose, verify, rank, suppress, render.

pub(crate) mod advice;
pub(crate) mod declaration;
mod direct;
mod job;
mod member;
pub(crate) mod syntax;
mod type_errors;

pub(crate) use job::{Job, Report};
