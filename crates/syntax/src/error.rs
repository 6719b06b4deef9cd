//! Syntax errors and the edits that mend them.

use crate::{Feature, SyntaxKind, TextRange, TextSize};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SyntaxError {
    pub range: TextRange,
    /// One of the constants of this type.
    pub code: &'static str,
    pub message: String,
    pub fixes: Vec<Fix>,
    /// The token that the message says is missing.
    pub missing: Option<SyntaxKind>,
}

/// Replacements of ranges that do not overlap, in source order.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub edits: Vec<(TextRange, String)>,
}

impl SyntaxError {
    pub const SYNTAX: &str = "syntax";
    pub const FEATURE_DISABLED: &str = "feature-disabled";
    pub const LIMIT_EXCEEDED: &str = "limit-exceeded";
    pub const RESTRICTION: &str = "restriction";
    pub const DUPLICATE_NAME: &str = "duplicate-name";

    pub fn new(range: TextRange, message: impl Into<String>) -> Self {
        Self {
            range,
            code: Self::SYNTAX,
            message: message.into(),
            fixes: Vec::new(),
            missing: None,
        }
    }

    /// `what` names the construct, in the singular.
    pub(crate) fn disabled(range: TextRange, feature: Feature, what: &str) -> Self {
        let setting = feature.setting().unwrap_or_default();
        let elsewhere = match feature.annotation() {
            Some(annotation) => format!("use the ML Basis annotation `{annotation} true`"),
            None => format!("start the file with `(* smelt: {setting} *)`"),
        };
        let message = format!(
            "{what} is not Standard ML '97; to allow it, set `{setting} = true` under \
             `[features]` in `smelt.toml`, or {elsewhere}"
        );
        Self::new(range, message).with_code(Self::FEATURE_DISABLED)
    }

    #[must_use]
    pub fn with_code(self, code: &'static str) -> Self {
        Self { code, ..self }
    }

    #[must_use]
    pub(crate) fn with_missing(self, token: SyntaxKind) -> Self {
        Self { missing: Some(token), ..self }
    }

    #[must_use]
    pub fn with_fix(mut self, fix: Fix) -> Self {
        self.fixes.push(fix);
        self
    }

    /// Moves the error and its fixes; `to` must keep offsets in order.
    pub fn relocate(&mut self, to: impl Fn(TextSize) -> TextSize) {
        let edits = self.fixes.iter_mut().flat_map(|fix| &mut fix.edits);
        for range in edits.map(|(range, _)| range).chain([&mut self.range]) {
            *range = TextRange::new(to(range.start()), to(range.end()));
        }
    }
}

impl Fix {
    pub fn replace(title: impl Into<String>, range: TextRange, text: impl Into<String>) -> Self {
        Self { title: title.into(), edits: vec![(range, text.into())] }
    }

    pub fn insert(title: impl Into<String>, at: TextSize, text: impl Into<String>) -> Self {
        Self::replace(title, TextRange::empty(at), text)
    }

    pub fn parenthesize(range: TextRange) -> Self {
        let edits = vec![
            (TextRange::empty(range.start()), "(".to_owned()),
            (TextRange::empty(range.end()), ")".to_owned()),
        ];
        Self { title: "Add parentheses".to_owned(), edits }
    }
}
