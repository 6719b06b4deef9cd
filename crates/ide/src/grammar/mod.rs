//! Lexers and grammars.
//!
//! The Standard ML in them needs nothing here: every feature answers from its
//! [translation](crate::Analysis::translated). These functions add the names that are no Standard ML,
//! such as terminals and start states, to the features that concern those. Each takes any file, and
//! gives the places that it finds in other files as the user wrote them.

mod complete;
mod hover;
mod navigate;
mod outline;
mod rename;
mod symbol;

pub use complete::complete;
pub use hover::hover;
pub use navigate::{declaration, definition, highlights, links, references, written_caller};
pub use outline::{document_symbols, folds, semantic_tokens};
pub use rename::{prepare_rename, rename};

use crate::{Analysis, Encoding, Position, SymbolKind, explain::Document};
use smelt_syntax::{TextRange, TextSize};

/// Whether a decoration at `offset` would stand in Standard ML that the user wrote. The names of
/// terminals and states are in a translation too, but not as the user's code.
pub fn is_written_code(analysis: Analysis<'_>, offset: TextSize) -> bool {
    analysis.written_range(TextRange::empty(offset)).is_some_and(|range| {
        analysis.written().specification().is_none_or(|own| own.mention_at(range.start()).is_none())
    })
}

/// Whether the code at `range` runs only on a lexer's or parser's input, as an action does.
pub(crate) fn needs_input(analysis: Analysis<'_>, range: TextRange) -> bool {
    analysis.written().specification().is_some_and(|specification| {
        let declarations = specification.tokens()[0].range;
        !analysis.written_range(range).is_some_and(|own| declarations.contains_range(own))
    })
}

/// Has the steps of an explanation give their lines and columns in the written file.
pub(crate) fn show_written_columns(analysis: Analysis<'_>, document: &mut Document) {
    for step in document.steps.iter_mut().filter(|_| analysis.translation().is_some()) {
        let range = analysis.nearest_written_range(step.range.bytes());
        for (shown, offset) in
            [(&mut step.range.start, range.start()), (&mut step.range.end, range.end())]
        {
            let Position { line, column } =
                analysis.written().text().position(offset, Encoding::Utf32);
            (shown.line, shown.column) = (line as usize + 1, column as usize + 1);
        }
    }
}

/// The same place in the file that has the Standard ML.
fn translated(analysis: Analysis<'_>, offset: TextSize) -> (Analysis<'_>, TextSize) {
    if analysis.specification().is_none() {
        return (analysis, offset);
    }
    let translated = analysis.translated();
    (translated, translated.generated(TextRange::empty(offset)).start())
}

/// A range of the translated file as one of `analysis`, which is that file or its input.
fn back_in(analysis: Analysis<'_>, range: TextRange) -> Option<TextRange> {
    match analysis.specification() {
        Some(_) => analysis.translated().written_range(range),
        None => Some(range),
    }
}

fn symbol_kind(kind: smelt_grammar::SymbolKind) -> SymbolKind {
    use smelt_grammar::SymbolKind::{Nonterminal, State, Terminal};
    match kind {
        Terminal | State => SymbolKind::Constructor,
        Nonterminal => SymbolKind::Function,
        _ => SymbolKind::Variable,
    }
}

#[cfg(test)]
mod tests;
