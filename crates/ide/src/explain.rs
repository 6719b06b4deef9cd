//! "Explain this type": how the code at a place gets its type, step by step; and the whole file
//! in the explicitly typed form that the kernel checks.

use crate::Analysis;
use smelt_syntax::{TextRange, TextSize};

pub use smelt_explain::{
    Comparison, Document, Elaboration, Error, Format, Gap, Rendered, Step, Verification, View,
    render,
};

/// Explains a selection, or for an empty range the value declaration around it. [`render`] turns
/// the document into any format, and each of its steps has a range to highlight.
pub fn explain(analysis: Analysis<'_>, range: TextRange, view: View) -> Result<Document, Error> {
    let range = analysis.text().clamp(range);
    let selected = analysis.text().slice(range);
    let trimmed = selected.trim_start();
    let start = range.end() - TextSize::of(trimmed);
    let range = TextRange::at(
        start,
        TextSize::of(trimmed.trim_end_matches(|it: char| it.is_whitespace() || it == ';')),
    );
    let cursor = analysis.covering(range).ok_or(Error::NothingHere)?;
    smelt_explain::explain(&cursor, &analysis.text().to_string(), range, view)
}

/// Explains the last declaration of the file.
pub fn explain_last(analysis: Analysis<'_>, view: View) -> Result<Document, Error> {
    let last =
        analysis.parts().flat_map(|part| part.top_level()).last().ok_or(Error::NothingHere)?;
    explain(analysis, last.range(), view)
}

pub fn elaborate(analysis: Analysis<'_>) -> Elaboration {
    smelt_explain::elaborate(&analysis.parts().collect::<Vec<_>>())
}

pub fn verify(analysis: Analysis<'_>) -> Verification {
    smelt_explain::verify(&analysis.parts().collect::<Vec<_>>())
}

/// Compares every view with the engine on every value declaration of the file.
pub fn compare(analysis: Analysis<'_>) -> Comparison {
    smelt_explain::compare(&analysis.parts().collect::<Vec<_>>())
}
