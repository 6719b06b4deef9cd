//! What the caller supplies.

use smelt_infer::{CheckedFile, Cursor};
use smelt_types::{FileId, Site};
use text_size::TextRange;

/// The code around the declaration that is explained.
pub trait Project {
    /// The checked stretches of its file, in order.
    fn parts(&self) -> Vec<&CheckedFile>;

    /// The declaration that holds `site`, in any file.
    fn declaration(&self, site: Site) -> Option<Cursor<'_>>;

    /// Whether the file is part of the bundled library.
    fn is_library(&self, file: FileId) -> bool;
}

/// Another place that may be to blame for an error.
#[derive(Clone, Copy)]
pub struct Suspect<'a> {
    pub(crate) error: TextRange,
    pub(crate) range: TextRange,
    pub(crate) message: &'a str,
}

impl<'a> Suspect<'a> {
    /// `error` is where the error is marked, and `message` says what would be wrong at `range`.
    pub fn new(error: TextRange, range: TextRange, message: &'a str) -> Self {
        Self { error, range, message }
    }
}
