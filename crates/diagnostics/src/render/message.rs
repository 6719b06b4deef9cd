//! The words of a diagnostic.

use crate::code::Code;

/// A first line, and notes under it.
pub(super) struct Message {
    pub(super) code: Code,
    pub(super) lines: Vec<String>,
}

impl Message {
    pub(super) fn new(code: Code, first: impl Into<String>) -> Self {
        Self { code, lines: vec![first.into()] }
    }

    pub(super) fn note(mut self, line: impl Into<String>) -> Self {
        self.lines.push(line.into());
        self
    }
}
