//! Where a file writes some names, and where it matches a signature.

use crate::Analysis;
use memchr::memmem;
use rustc_hash::FxHashSet;
use smelt_infer::{CheckedFile, Cursor};
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{Name, Site};

impl<'a> Analysis<'a> {
    /// The declarations whose own text holds one of `names`, in a comment or not. Searching the text
    /// spares indexing the rest.
    pub fn mentioning(self, names: &[Name]) -> Vec<Cursor<'a>> {
        let text = self.text().contents();
        let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
        for name in names {
            // The last declaration that was found, if it has no others inside it.
            let mut covered = TextRange::default();
            for range in places_of_word(&text, name) {
                if covered.contains_range(range) {
                    continue;
                }
                for cursor in self.checks().filter_map(|checked| checked.covering(range)) {
                    if !cursor.has_blocks() {
                        covered = cursor.range();
                    }
                    if seen.insert(cursor.identity()) {
                        found.push(cursor);
                    }
                }
            }
        }
        found
    }

    /// Its declarations of structures and functors, at any depth.
    pub fn module_declarations(self) -> Vec<Cursor<'a>> {
        self.checks().flat_map(CheckedFile::module_declarations).collect()
    }

    /// Each specification that is matched in this file, with the binding that meets it.
    pub fn links(self) -> Vec<(Site, Site)> {
        let mut links = Vec::new();
        for cursor in self.module_declarations() {
            links.extend(cursor.index().links());
        }
        links
    }

    /// Those of its [links](Analysis::links) that are of `name`.
    pub fn links_of(self, name: Name) -> impl Iterator<Item = (Site, Site)> {
        self.checks().flat_map(move |checked| checked.links_of(name))
    }
}

/// Where `name` stands in `text`, and is no part of a longer alphanumeric name.
pub(crate) fn places_of_word<'t>(
    text: &'t str,
    name: &'t str,
) -> impl Iterator<Item = TextRange> + 't {
    let is_letter = |next: char| next.is_ascii_alphanumeric() || matches!(next, '_' | '\'');
    let is_whole = move |at: &usize| {
        // A name may follow a numeral or `_` directly, but never a letter.
        let is_tail = text[..*at].ends_with(|last: char| last.is_ascii_alphabetic());
        !name.starts_with(is_letter) || !(is_tail || text[at + name.len()..].starts_with(is_letter))
    };
    let starts = memmem::find_iter(text.as_bytes(), name.as_bytes()).filter(is_whole);
    starts.map(move |at| TextRange::at(TextSize::new(at as u32), TextSize::of(name)))
}
