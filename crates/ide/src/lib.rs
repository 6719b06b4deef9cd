//! One module for each editor feature.
//!
//! Everything here speaks in byte offsets and plain structs, and knows nothing of the protocol,
//! JSON or async. A [`Workspace`] takes edits; an [`Analysis`] of one file answers questions.

mod act;
mod complete;
mod constructors;
#[cfg(test)]
mod dead_code_tests;
mod documentation;
pub mod explain;
#[cfg(test)]
mod fixture;
mod format;
mod grammar;
mod hints;
mod hover;
mod indent;
mod labels;
#[cfg(test)]
mod lint_tests;
mod navigate;
mod occurrences;
mod paths;
mod rename;
mod repl;
pub mod running;
mod search;
mod semantic_tokens;
mod signature_help;
mod symbol_kind;
mod syntax_at;
mod variables;

pub use act::{
    Action, ActionKind, Offered, action_ids, completing_actions, offered_actions, resolve_action,
    rewriting_actions,
};
pub use complete::{Completion, Completions, Origin, completion_documentation, rest_of_word};
pub use format::{FormatError, Formatter};
pub use grammar::{
    complete, declaration, definition, document_symbols, folds, highlights, hover, is_written_code,
    links, prepare_rename, references, rename, semantic_tokens, written_caller,
};
pub use hints::{Hint, HintOptions, HintSettings, Show, ShownTypes, hints, type_of_line};
pub use hover::{Hover, type_of_selection};
pub use indent::{
    Arrival, INDENTING_KEYS, IndentStyle, indent_after_key, indent_arrived, indent_range,
};
pub use navigate::{
    Callable, Calls, Fold, Sought, Symbol, callable_at, find, implementations, incoming_calls,
    is_specification, outgoing_calls, selection_ranges, type_definitions, workspace_symbols,
};
pub use paths::{PathCompletions, complete_path};
pub use rename::RenameError;
pub use repl::{top_level_bindings, top_level_specifications};
pub use search::{Found, search};
pub use semantic_tokens::SemanticToken;
pub use signature_help::{SignatureHelp, signature_help};
pub use smelt_diagnostics::{Alternative, Code, Diagnostic, Evidence, Fix, Related, Severity};
pub use smelt_infer::Cancelled;
pub use smelt_project::{ReadError, decode, normalize};
pub use smelt_syntax::{STACK_SIZE, TextRange, TextSize};
pub use smelt_types::FileId;
pub use smelt_workspace::{
    Analysis, Encoding, FilePlan, FolderPlan, Location, Placement, Position, Positions,
    ProjectEdit, ProjectPlan, ReportScope, Supervisor, Text, Unsupervised, Workspace, thread_count,
};
pub use symbol_kind::SymbolKind;

use smelt_workspace::{difference, library};

/// The code of a variable that nothing uses.
pub const UNUSED_VARIABLE: &str = smelt_workspace::UNUSED_VARIABLE;
