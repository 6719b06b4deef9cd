//! "Explain this type": how the code at a place gets its type, step by step; and the whole file
//! in the explicitly typed form that the kernel checks.

use crate::{Analysis, Diagnostic, Severity};
use smelt_explain::{Request, Suspect};
use smelt_syntax::{TextRange, TextSize};

pub use smelt_explain::{
    Comparison, Document, Elaboration, Error, Format, Gap, Link, Rendered, Step, Verification,
    View, render,
};

/// What some views need besides the code.
#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    /// The file's diagnostics, with which `why` then agrees on the place of an error.
    pub diagnostics: &'a [Diagnostic],
    /// The library functions whose calls `eval` shows step by step.
    pub step_into: &'a [String],
}

/// Explains a selection, or for an empty range the value declaration around it. [`render`] turns
/// the document into any format, and each of its steps has a range to highlight.
pub fn explain(analysis: Analysis<'_>, range: TextRange, view: View) -> Result<Document, Error> {
    explain_with(analysis, Some(range), view, Options::default())
}

/// Explains the last declaration of the file.
pub fn explain_last(analysis: Analysis<'_>, view: View) -> Result<Document, Error> {
    explain_with(analysis, None, view, Options::default())
}

/// [`explain`], or without a range [`explain_last`].
pub fn explain_with(
    analysis: Analysis<'_>,
    range: Option<TextRange>,
    view: View,
    options: Options<'_>,
) -> Result<Document, Error> {
    let last = || Some(analysis.parts().flat_map(|part| part.top_level()).last()?.range());
    let range = trimmed(analysis, range.or_else(last).ok_or(Error::NothingHere)?);
    let errors = options.diagnostics.iter().filter(|found| found.severity == Severity::Error);
    let errors: Vec<_> = errors.map(|error| (error.range, error.message.as_str())).collect();
    // The mark of an error can lie in a declaration that is smaller than the range asked about.
    let is_asked = |error: &TextRange| view == View::Why && range.contains_range(*error);
    let range = errors.iter().map(|error| error.0).find(is_asked).unwrap_or(range);
    if view == View::Eval && crate::grammar::needs_input(analysis, range) {
        return Err(Error::NothingHere);
    }
    let cursor = analysis.covering(range).ok_or(Error::NothingHere)?;
    let (text, step_into) = (&analysis.text().to_string(), options.step_into);
    let suspects = options.diagnostics.iter().flat_map(|error| {
        error.alternatives.iter().map(|it| Suspect::new(error.range, it.range, &it.message))
    });
    let mut document = smelt_explain::explain_with_suspects(
        &analysis,
        &cursor,
        &Request { text, range, view, errors: &errors, step_into },
        &suspects.collect::<Vec<_>>(),
    )?;
    crate::grammar::show_written_columns(analysis, &mut document);
    Ok(document)
}

fn trimmed(analysis: Analysis<'_>, range: TextRange) -> TextRange {
    let range = analysis.text().clamp(range);
    let selected = analysis.text().slice(range);
    let trimmed = selected.trim_start();
    let start = range.end() - TextSize::of(trimmed);
    TextRange::at(
        start,
        TextSize::of(
            trimmed
                .trim_end_matches(|character: char| character.is_whitespace() || character == ';'),
        ),
    )
}

/// Whether `why` has something to say of the name or phrase at `range`. It is quick to answer.
pub fn has_reason(analysis: Analysis<'_>, range: TextRange) -> bool {
    analysis.covering(range).is_some_and(|cursor| smelt_explain::has_reason(&cursor, range))
}

/// Whether `why` has more to say of the error at `range` than its message. It is quick to answer.
pub fn has_conflict(analysis: Analysis<'_>, range: TextRange) -> bool {
    let cursor = analysis.covering(range);
    cursor.is_some_and(|cursor| smelt_explain::has_conflict(&analysis, &cursor, range))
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
