//! What is shown to the user.

use crate::{Code, Severity, repair::Sequel};
use smelt_syntax::{Fix, SyntaxError, TextRange, TextSize};
use smelt_types::{FileId, Key, Site};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    pub range: TextRange,
    pub severity: Severity,
    /// One of [`crate::CODES`].
    pub code: &'static str,
    /// Plain text with code between backquotes. The first line stands alone.
    pub message: String,
    pub related: Vec<Related>,
    /// The next likeliest places for the mistake.
    pub alternatives: Vec<Alternative>,
    /// Each has been checked to mend this diagnostic.
    pub fixes: Vec<Fix>,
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
        let (related, alternatives, fixes) = Default::default();
        Self { range, severity: Severity::Error, code, message, related, alternatives, fixes }
    }

    pub(crate) fn from_syntax(error: &SyntaxError) -> Self {
        Self {
            fixes: error.fixes.clone(),
            ..Self::error(error.range, error.code, error.message.clone())
        }
    }

    /// Moves every range, all of which must be in one file.
    pub(crate) fn relocate(&mut self, to: impl Fn(TextSize) -> TextSize) {
        let related = self.related.iter_mut().map(|it| &mut it.range);
        let alternatives = self.alternatives.iter_mut().map(|it| &mut it.range);
        let edits = self.fixes.iter_mut().flat_map(|fix| &mut fix.edits).map(|it| &mut it.0);
        for range in related.chain(alternatives).chain(edits).chain([&mut self.range]) {
            *range = TextRange::new(to(range.start()), to(range.end()));
        }
    }
}

/// A diagnostic that can be kept while other declarations move.
#[derive(Clone)]
pub(crate) struct Draft {
    pub(crate) diagnostic: Diagnostic,
    /// Related places that are found when it is shown.
    pub(crate) sites: Vec<(Site, String)>,
    pub(crate) sequel: Option<Sequel>,
    /// The name that it reports as not defined.
    pub(crate) unbound: Option<Key>,
}

impl Draft {
    pub(crate) fn new(diagnostic: Diagnostic) -> Self {
        Self { diagnostic, sites: Vec::new(), sequel: None, unbound: None }
    }

    pub(crate) fn error(range: TextRange, code: &'static str, message: String) -> Self {
        Self::new(Diagnostic::error(range, code, message))
    }

    pub(crate) fn warning(range: TextRange, code: &'static str, message: String) -> Self {
        let mut draft = Self::error(range, code, message);
        draft.diagnostic.severity = Severity::Warning;
        draft
    }

    /// Adds a line to the message.
    pub(crate) fn note(&mut self, line: &str) {
        self.diagnostic.message.push('\n');
        self.diagnostic.message.push_str(line);
    }

    pub(crate) fn with_note(mut self, line: &str) -> Self {
        self.note(line);
        self
    }

    pub(crate) fn with_fix(mut self, fix: Fix) -> Self {
        self.diagnostic.fixes.push(fix);
        self
    }

    pub(crate) fn relate(&mut self, file: FileId, range: TextRange, message: String) {
        let related = &mut self.diagnostic.related;
        if range != self.diagnostic.range && related.iter().all(|it| it.range != range) {
            related.push(Related { file, range, message });
        }
    }
}
