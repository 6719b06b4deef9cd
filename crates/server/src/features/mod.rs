//! One module for each request. Its function takes a [`crate::context::Context`] and the
//! parameters, runs on the worker, and is named once in `backend` and once in `capabilities`.

pub(crate) mod code_actions;
pub(crate) mod explain;
pub(crate) mod hints;
pub(crate) mod hover;
pub(crate) mod project;
pub(crate) mod selection_type;
