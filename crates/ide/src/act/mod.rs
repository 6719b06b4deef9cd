//! Edits that are offered at the cursor.

mod annotation;
mod matches;
mod patterns;
mod signature;
mod specification;
mod stubs;

use crate::Analysis;
use smelt_syntax::{TextRange, TextSize};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Action {
    pub title: String,
    /// In order.
    pub insertions: Vec<(TextSize, String)>,
}

/// Those that write what the program lacks: the rules of a match, and the members of a structure.
pub fn completing_actions(analysis: Analysis<'_>, range: TextRange) -> Vec<Action> {
    let found = matches::complete_match(analysis, range)
        .into_iter()
        .chain(stubs::stub_members(analysis, range));
    found.map(|action| action.with_line_endings_of(analysis)).collect()
}

/// Those that write down inferred types, and leave the meaning of the program alone.
pub fn rewriting_actions(analysis: Analysis<'_>, range: TextRange) -> Vec<Action> {
    let found = annotation::annotate(analysis, range)
        .into_iter()
        .chain(signature::write_signature(analysis, range));
    found.map(|action| action.with_line_endings_of(analysis)).collect()
}

impl Action {
    fn with_line_endings_of(mut self, analysis: Analysis<'_>) -> Self {
        let ending = analysis.text().line_ending();
        self.insertions.iter_mut().for_each(|(_, text)| *text = text.replace('\n', ending));
        self
    }
}

/// The blanks that begin the line of `offset`.
fn indentation(analysis: Analysis<'_>, offset: TextSize) -> String {
    analysis
        .line_before(offset)
        .chars()
        .take_while(|character| matches!(character, ' ' | '\t'))
        .collect()
}

fn starts_line(analysis: Analysis<'_>, offset: TextSize) -> bool {
    analysis.line_before(offset).trim().is_empty()
}

/// Each of `lines` after a line break and `indentation`.
fn indented(lines: &[String], indentation: &str) -> String {
    lines
        .iter()
        .flat_map(|line| line.lines())
        .map(|line| format!("\n{indentation}{line}"))
        .collect()
}

#[cfg(test)]
mod tests;
