//! Ways from one place in a program to another.

mod definition;
mod folding;
mod links;
mod references;
mod selection;
mod symbols;

pub use definition::{declaration, definition, implementations, type_definitions};
pub use folding::{Fold, folds};
pub use links::links;
pub use references::{highlights, references};
pub use selection::selection_ranges;
pub use symbols::{Symbol, document_symbols, workspace_symbols};

#[cfg(test)]
mod tests;
