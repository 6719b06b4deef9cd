//! The workspace, and one module for each editor feature.
//!
//! Everything here speaks in byte offsets and plain structs, and knows nothing of the protocol,
//! JSON or async. A [`Workspace`] takes edits; an [`Analysis`] of one file answers questions.

mod analysis;
mod documentation;
pub mod explain;
#[cfg(test)]
mod fixture;
mod hints;
mod hover;
mod repl;
mod syntax_at;
mod text;
mod variables;
mod workspace;

pub use analysis::{Analysis, Location};
pub use hints::{Hint, HintOptions, hints};
pub use hover::{Hover, hover, type_of_selection};
pub use repl::top_level_bindings;
pub use smelt_diagnostics::{Alternative, Diagnostic, Evidence, Fix, Related, Severity};
pub use smelt_infer::Cancelled;
pub use smelt_project::{ReadError, decode, normalize};
pub use smelt_syntax::{STACK_SIZE, TextRange, TextSize};
pub use smelt_types::FileId;
pub use text::{Encoding, Position, Text};
pub use workspace::{Supervisor, Unsupervised, Workspace};
