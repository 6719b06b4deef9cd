//! What is wrong with a specification itself, as opposed to the Standard ML in it.

use crate::tree::{Span, Tokens};
use smelt_syntax::{Code, Fix, Severity, TextRange};

#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mistake {
    pub range: TextRange,
    pub code: Code,
    pub severity: Severity,
    pub message: String,
    pub related: Vec<(TextRange, String)>,
    pub fixes: Vec<Fix>,
}

/// A mistake as the tree keeps it: at tokens, and not at offsets.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Fault {
    pub(crate) span: Span,
    pub(crate) code: Code,
    pub(crate) severity: Severity,
    pub(crate) message: String,
    pub(crate) related: Vec<(Span, String)>,
    pub(crate) mends: Vec<Mend>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Mend {
    /// Replaces the span of the fault.
    Replace(String),
    Append {
        title: String,
        after: Span,
        text: String,
    },
}

impl Fault {
    pub(crate) fn new(span: impl Into<Span>, code: Code, message: impl Into<String>) -> Self {
        let (span, severity, message) = (span.into(), code.default_severity(), message.into());
        Self { span, code, severity, message, related: Vec::new(), mends: Vec::new() }
    }

    /// For what the tool lets pass with a remark.
    pub(crate) fn warning(span: impl Into<Span>, code: Code, message: String) -> Self {
        Self { severity: Severity::Warning, ..Self::new(span, code, message) }
    }

    pub(crate) fn relate(mut self, span: impl Into<Span>, message: &str) -> Self {
        self.related.push((span.into(), message.to_owned()));
        self
    }

    /// Offers the one of `candidates` that `written` may be a slip for.
    pub(crate) fn suggest<'a>(
        mut self,
        written: &str,
        candidates: impl Iterator<Item = &'a str>,
    ) -> Self {
        let lower = written.to_lowercase();
        let distances =
            candidates.map(|own| (strsim::osa_distance(&lower, &own.to_lowercase()), own));
        let nearest = distances.min_by_key(|(distance, _)| *distance);
        if let Some((_, meant)) = nearest.filter(|(distance, _)| 3 * distance <= written.len()) {
            self.message += &format!("\ndid you mean `{meant}`?");
            self.mends.push(Mend::Replace(meant.to_owned()));
        }
        self
    }

    pub(crate) fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub(crate) fn locate(&self, tokens: &Tokens) -> Mistake {
        let range = first_line(tokens, self.span);
        let related = self.related.iter();
        let fixes = self.mends.iter().map(|mend| match mend {
            Mend::Replace(text) => Fix::replace(format!("Change to `{text}`"), range, text),
            Mend::Append { title, after, text } => {
                Fix::insert(title, tokens.range(*after).end(), text)
            }
        });
        Mistake {
            range,
            code: self.code,
            severity: self.severity,
            message: self.message.clone(),
            related: related
                .map(|(span, note)| (first_line(tokens, *span), note.clone()))
                .collect(),
            fixes: fixes.collect(),
        }
    }
}

/// So that a mark on a long action stays small.
fn first_line(tokens: &Tokens, span: Span) -> TextRange {
    let line = tokens.slice(span).lines().next().unwrap_or_default().trim_end();
    TextRange::at(tokens.range(span).start(), smelt_syntax::TextSize::of(line))
}
