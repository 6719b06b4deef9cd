//! What is shown to the user.

use crate::code::{Code, Severity};
use smelt_syntax::{Fix, TextRange, TextSize};
use smelt_types::FileId;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    pub range: TextRange,
    pub severity: Severity,
    /// One of [`CODES`](crate::CODES).
    pub code: &'static str,
    /// Plain text with code between backquotes. The first line stands alone.
    pub message: String,
    pub related: Vec<Related>,
    /// The next likeliest places for the mistake.
    pub alternatives: Vec<Alternative>,
    /// The likeliest is first. Each has been checked to mend this diagnostic, but that of a style rule
    /// is checked only when it is offered or applied.
    pub fixes: Vec<Fix>,
    /// That of the first fix. Any other is only possible.
    pub confidence: Confidence,
}

/// How far a fix can be trusted to be what the programmer meant.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Confidence {
    /// Worth showing unasked.
    Likely,
    /// It checks, and that is all.
    #[default]
    Possible,
}

impl Confidence {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Likely => "likely",
            Self::Possible => "possible",
        }
    }

    pub fn is_likely(self) -> bool {
        self == Self::Likely
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Related {
    pub file: FileId,
    pub range: TextRange,
    pub message: String,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Alternative {
    pub range: TextRange,
    pub message: String,
}

impl Diagnostic {
    /// A diagnostic with the default severity of its code.
    pub fn new(range: TextRange, code: Code, message: String) -> Self {
        Self { severity: code.default_severity(), ..Self::error(range, code.as_str(), message) }
    }

    pub fn error(range: TextRange, code: &'static str, message: String) -> Self {
        let (related, alternatives, fixes, confidence) = Default::default();
        let severity = Severity::Error;
        Self { range, severity, code, message, related, alternatives, fixes, confidence }
    }

    pub fn likely_fix(&self) -> Option<&Fix> {
        self.fixes.first().filter(|_| self.confidence.is_likely())
    }

    /// The fix that keeps the meaning of the program, if there is one.
    pub fn safe_fix(&self) -> Option<&Fix> {
        self.likely_fix().filter(|_| Code::from_name(self.code).is_some_and(Code::has_safe_fix))
    }

    pub fn fixes_with_confidence(&self) -> impl Iterator<Item = (&Fix, Confidence)> {
        let others = std::iter::repeat(Confidence::Possible);
        self.fixes.iter().zip([self.confidence].into_iter().chain(others))
    }

    /// Moves every range, all of which must be in one file.
    pub fn relocate(&mut self, to: impl Fn(TextSize) -> TextSize) {
        let related = self.related.iter_mut().map(|related| &mut related.range);
        let alternatives = self.alternatives.iter_mut().map(|alternative| &mut alternative.range);
        let edits = self.fixes.iter_mut().flat_map(|fix| &mut fix.edits).map(|edit| &mut edit.0);
        for range in related.chain(alternatives).chain(edits).chain([&mut self.range]) {
            *range = TextRange::new(to(range.start()), to(range.end()));
        }
    }
}
