//! One module for each request. Its function takes a [`crate::context::Context`] and the
//! parameters, runs on the worker, and is named once in `backend` and once in `capabilities`.

pub(crate) mod actions;
mod allow;
pub(crate) mod bundled;
pub(crate) mod calls;
pub(crate) mod code_actions;
pub(crate) mod completion;
pub(crate) mod explain;
pub(crate) mod formatting;
pub(crate) mod hints;
pub(crate) mod holes;
pub(crate) mod hover;
pub(crate) mod moving;
pub(crate) mod navigation;
pub(crate) mod project;
pub(crate) mod ranges;
pub(crate) mod rename;
pub(crate) mod run;
pub(crate) mod search;
pub(crate) mod selection_type;
pub(crate) mod semantic_tokens;
pub(crate) mod signature_help;
pub(crate) mod symbols;
