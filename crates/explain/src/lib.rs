//! Step-by-step views of typing, and elaboration into kernel terms.
//!
//! A selection is desugared once, and each view really runs its algorithm on that term, over one
//! table of rules. Inference supplies only what comes from outside: which binder a name refers
//! to, and the types of outer names, annotations and constants. So the views, like the kernel,
//! are checks on the engine. Nothing here knows about the protocol.
//!
//! For `fn x => x + 1`, [`explain`] selects the expression, `desugar` makes a `Term` of it, the view
//! runs and records a [`Step`] for each rule that it applies, and [`render`] prints the [`Document`].
//! The `why` view is the crate `smelt-why`; this one only turns its facts into a document.

mod desugar;
mod document;
mod elaborate;
mod explain;
mod formats;
mod glossary;
mod machine;
mod program;
mod rules;
mod show;
mod solver;
mod term;
mod view;
mod views;
mod why;

pub use document::{Document, Judgment, Line, Link, Outcome, Panel, Piece, Position, Range, Step};
pub use elaborate::{Elaboration, Gap, Verification, elaborate, verify};
pub use explain::{Comparison, Error, compare, explain, explain_in, explain_with_suspects};
pub use formats::{Format, Rendered, render};
pub use program::{Program, Request};
pub use smelt_why::{Suspect, has_reason};
pub use view::View;
pub use why::has_conflict;

use smelt_hir::{DecId, Item};
use smelt_infer::{CheckedFile, Cursor};

/// How many expressions, patterns and declarations a view takes.
pub const SIZE_LIMIT: usize = 500;

/// How many steps a view shows. The rest are taken but folded.
pub const STEP_LIMIT: usize = 1000;

/// How many steps of evaluation are taken.
pub const EVALUATION_LIMIT: usize = 200;

/// The library functions that evaluation can step into, in Standard ML.
pub const EVALUATION_LIBRARY: &str = smelt_interpreter::library::STEPPED;

/// Visits the Core declarations of a file in order, those inside modules too.
fn each_declaration(parts: &[&CheckedFile], visitor: &mut dyn FnMut(&Cursor<'_>, DecId)) {
    let mut waiting: Vec<_> = parts.iter().flat_map(|part| part.top_level()).collect();
    waiting.reverse();
    while let Some(cursor) = waiting.pop() {
        cursor.briefly(|cursor| {
            if let Item::Core(id) = cursor.unit().root {
                visitor(cursor, id);
            }
        });
        waiting.extend(cursor.children().into_iter().flatten().rev());
    }
}

/// Whether inference has an error to report in `range` of the declaration.
fn has_errors(cursor: &Cursor<'_>, range: text_size::TextRange) -> bool {
    cursor.failures().iter().any(|failure| {
        failure.fault.is_error() && range.contains_range(cursor.range_of(failure.node))
    })
}
