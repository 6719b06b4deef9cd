//! What diagnostics need to know beyond the checked file.

use smelt_infer::Cursor;
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{FileId, Key, Site};

pub trait FileContext {
    /// Part of the file's text.
    fn text(&self, range: TextRange) -> String;

    /// Both count from 0.
    fn line_and_column(&self, offset: TextSize) -> (u32, u32);

    /// Where a name is bound, within the file of the site, unless that is a library file.
    fn locate(&self, site: Site) -> Option<TextRange>;

    /// The library's modules, each with whether it is in the Basis.
    fn library_modules(&self) -> Vec<(Key, bool)>;

    /// The declaration that holds `site`, in any file of the project.
    fn declaration(&self, _site: Site) -> Option<Cursor<'_>> {
        None
    }

    /// Whether the user wrote this range of `file`, as opposed to a generator.
    fn is_written(&self, _file: FileId, _range: TextRange) -> bool {
        true
    }

    /// The name of `file`, and the places that load it, if it is loaded more than once.
    fn repeated_loads(&self, _file: FileId) -> Option<(String, Vec<(FileId, TextRange)>)> {
        None
    }
}

/// The part of `range` on its first line, so that a mark on a large construct stays small.
pub(crate) fn first_line(context: &dyn FileContext, range: TextRange) -> TextRange {
    let line = |offset| context.line_and_column(offset).0;
    if line(range.start()) == line(range.end()) {
        return range;
    }
    let text = context.text(range);
    let first = text.split(['\n', '\r']).next().unwrap_or_default().trim_end();
    TextRange::at(range.start(), TextSize::of(first))
}
