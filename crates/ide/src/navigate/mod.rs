//! Ways from one place in a program to another.

mod calls;
mod definition;
mod folding;
mod links;
mod matches;
mod references;
mod selection;
mod signatures;
mod symbols;

pub use calls::{Callable, Calls, callable_at, incoming_calls, outgoing_calls};
pub use definition::{declaration, definition, implementations, type_definitions};
pub use folding::{Fold, folds};
pub use links::links;
pub use matches::{Sought, find};
pub use references::{highlights, references};
pub use selection::selection_ranges;
pub use symbols::{Symbol, document_symbols, is_specification, workspace_symbols};

#[cfg(test)]
mod tests;
