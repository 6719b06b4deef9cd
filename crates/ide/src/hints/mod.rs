//! The types drawn in the text: inlay hints, and a line above some functions.
//!
//! An inlay hint is the annotation that could be written on a `val` binding, a parameter or a
//! result, parentheses included. There is none where the type is annotated or is that of a literal.
//! Among clauses and constructors such annotations are hard to read, so a function that has those
//! shows its whole type once instead.

mod collect;
mod line;
mod shown;

pub use line::type_of_line;
pub use shown::ShownTypes;

use crate::{Analysis, Cancelled, Supervisor, syntax_at::has_error};
use collect::{Collected, Request, collect};
use rustc_hash::FxBuildHasher;
use smelt_syntax::{TextRange, TextSize};
use std::hash::BuildHasher;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct HintSettings {
    pub bindings: bool,
    pub parameters: Show,
    pub results: Show,
    /// Whether a function that is not plain has its type on a line above it.
    pub function_types: bool,
    /// The types in inlay hints are shortened to this many characters.
    pub max_length: usize,
}

/// Which functions have a kind of inlay hint.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Show {
    Always,
    Never,
    /// The plain ones: one clause, whose parameters are only variables and tuples.
    Auto,
}

impl Default for HintSettings {
    fn default() -> Self {
        Self {
            parameters: Show::Auto,
            results: Show::Auto,
            function_types: true,
            ..HintOptions::default().into()
        }
    }
}

impl From<bool> for Show {
    fn from(is_shown: bool) -> Self {
        if is_shown { Self::Always } else { Self::Never }
    }
}

impl From<HintOptions> for HintSettings {
    fn from(HintOptions { bindings, parameters, results, max_length }: HintOptions) -> Self {
        Self {
            bindings,
            parameters: parameters.into(),
            results: results.into(),
            function_types: false,
            max_length,
        }
    }
}

/// The part of [`HintSettings`] that treats all functions alike.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct HintOptions {
    pub bindings: bool,
    pub parameters: bool,
    pub results: bool,
    /// Types are shortened to this many characters.
    pub max_length: usize,
}

impl Default for HintOptions {
    fn default() -> Self {
        Self { bindings: true, parameters: true, results: true, max_length: 40 }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Hint {
    pub offset: TextSize,
    pub label: String,
    /// The whole type, if the label is shortened.
    pub whole: Option<String>,
    /// What accepting the hint inserts; nothing if the type cannot be written here.
    pub insertions: Vec<(TextSize, String)>,
}

impl Hint {
    fn moved(&self, by: TextSize) -> Self {
        let mut hint = Self { offset: self.offset + by, ..self.clone() };
        hint.insertions.iter_mut().for_each(|(offset, _)| *offset += by);
        hint
    }
}

/// The inlay hints in `range`, in the order in which they are drawn. A declaration with an error has
/// none; an editor keeps its earlier ones through [`ShownTypes`].
pub fn hints(
    analysis: Analysis<'_>,
    range: TextRange,
    options: HintOptions,
    supervisor: &dyn Supervisor,
) -> Result<Vec<Hint>, Cancelled> {
    Ok(find(analysis, range, options.into(), Part::Inline, supervisor)?.hints)
}

/// What to insert to annotate everything in `range` that can be, however evident its type.
pub(crate) fn annotations(analysis: Analysis<'_>, range: TextRange) -> Vec<(TextSize, String)> {
    let request = Request { settings: HintOptions::default().into(), skips_evident: false };
    let cursors = analysis.touching(range);
    let hints = cursors.iter().flat_map(|cursor| collect(cursor, range, request).inline);
    hints.flat_map(|hint| hint.insertions).collect()
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Inline,
    Above,
}

#[derive(Default)]
struct Found {
    hints: Vec<Hint>,
    /// Where an error keeps types from being known.
    unknown: Vec<TextRange>,
}

fn find(
    analysis: Analysis<'_>,
    range: TextRange,
    settings: HintSettings,
    part: Part,
    supervisor: &dyn Supervisor,
) -> Result<Found, Cancelled> {
    let (mut found, cursors) = (Found::default(), analysis.touching(range));
    let request = Request { settings, skips_evident: true };
    let variant = FxBuildHasher.hash_one(settings);
    for cursor in &cursors {
        if supervisor.is_cancelled() {
            return Err(Cancelled);
        }
        if has_error(cursor) {
            // The declarations inside a module speak for themselves.
            found.unknown.extend(
                matches!(cursor.unit().root, smelt_hir::Item::Core(_)).then(|| cursor.range()),
            );
            continue;
        }
        let mut add = |collected: &Collected, start: TextSize| {
            let hints = if part == Part::Inline { &collected.inline } else { &collected.above };
            found.hints.extend(hints.iter().map(|hint| hint.moved(start)));
            found.unknown.extend(collected.unknown.iter().map(|range| range + start));
        };
        // A screenful may be a small part of a long function.
        if !range.contains_range(cursor.range()) {
            add(&collect(cursor, range, request), 0.into());
            continue;
        }
        let kept = cursor.remember(variant, |cursor| collect(cursor, cursor.range(), request));
        add(&kept, cursor.range().start());
    }
    found.hints.sort_by_key(|hint| hint.offset);
    Ok(found)
}

#[cfg(test)]
mod tests;
