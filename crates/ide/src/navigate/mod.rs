//! Ways from one place in a program to another.

mod calls;
mod definition;
mod folding;
mod links;
mod matches;
mod references;
mod selection;
mod signatures;
mod symbol_search;
mod symbols;

pub use calls::{Callable, Calls, callable_at, incoming_calls, outgoing_calls};
pub(crate) use definition::{declaration, definition};
pub use definition::{implementations, type_definitions};
pub use folding::Fold;
pub(crate) use folding::folds;
pub(crate) use links::links;
pub use matches::{Sought, find};
pub(crate) use references::{highlights, references};
pub use selection::selection_ranges;
pub use symbol_search::workspace_symbols;
pub(crate) use symbols::document_symbols;
pub use symbols::{Symbol, is_specification};

#[cfg(test)]
mod tests;
