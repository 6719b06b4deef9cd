//! Ways from one place in a program to another.

mod definition;
mod folding;
mod links;
mod references;
mod selection;
mod symbols;

pub(crate) use definition::{declaration, definition};
pub use definition::{implementations, type_definitions};
pub use folding::Fold;
pub(crate) use folding::folds;
pub(crate) use links::links;
pub(crate) use references::{highlights, references};
pub use selection::selection_ranges;
pub(crate) use symbols::document_symbols;
pub use symbols::{Symbol, workspace_symbols};

#[cfg(test)]
mod tests;
