//! What an explanation needs to know beyond the declaration that it is about.

use crate::{Link, View};
use smelt_infer::{CheckedFile, Cursor};
use smelt_interpreter::library::Bundled;
use smelt_types::{FileId, Name, Site};
use text_size::TextRange;

/// The project around a declaration.
pub trait Program {
    /// The checked stretches of the file that is explained, in order.
    fn parts(&self) -> Vec<&CheckedFile>;

    /// The declaration that holds `site`, in any file.
    fn declaration(&self, site: Site) -> Option<Cursor<'_>>;

    /// Where `name` is bound at `site`.
    fn link(&self, name: Name, site: Site) -> Option<Link>;

    /// Whether the file is part of the bundled library.
    fn is_library(&self, file: FileId) -> bool;

    /// [`crate::EVALUATION_LIBRARY`], checked against the bundled library.
    fn evaluation_library(&self) -> Option<&CheckedFile>;

    /// The bundled library's names. Without them, evaluation computes nothing.
    fn bundled(&self) -> Option<Bundled> {
        None
    }
}

/// What to explain, and how.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    /// The whole file.
    pub text: &'a str,
    pub range: TextRange,
    pub view: View,
    /// The places and messages of the errors that the user is shown, with which `why` agrees.
    pub errors: &'a [(TextRange, &'a str)],
    /// The library functions whose calls `eval` shows step by step.
    pub step_into: &'a [String],
}

/// A file of whose project nothing is known.
pub(crate) struct Alone<'a>(pub(crate) &'a CheckedFile);

impl Program for Alone<'_> {
    fn parts(&self) -> Vec<&CheckedFile> {
        vec![self.0]
    }

    fn declaration(&self, site: Site) -> Option<Cursor<'_>> {
        self.0.find(site.declaration)
    }

    fn link(&self, _: Name, _: Site) -> Option<Link> {
        None
    }

    fn is_library(&self, _: FileId) -> bool {
        false
    }

    fn evaluation_library(&self) -> Option<&CheckedFile> {
        None
    }
}
