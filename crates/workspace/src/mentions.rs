//! Where a file writes some names, and where it matches a signature.

use crate::Analysis;
use rustc_hash::FxHashSet;
use smelt_hir::StrExpr;
use smelt_infer::{CheckedFile, Cursor};
use smelt_syntax::{
    TextRange, TextSize,
    ast::{self, Form, ModuleDecForm},
};
use smelt_types::{Name, Site};

impl<'a> Analysis<'a> {
    /// The declarations whose own text holds one of `names`, in a comment or not. Searching the text
    /// spares lowering and inferring the rest.
    pub fn mentioning(self, names: &[Name]) -> Vec<Cursor<'a>> {
        let text = self.text().to_string();
        let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
        for range in names.iter().flat_map(|name| places_of_word(&text, name)) {
            let cursors = self.checks().filter_map(|checked| checked.covering(range));
            found.extend(cursors.filter(|cursor| seen.insert(cursor.identity())));
        }
        found
    }

    /// Its declarations of structures and functors, at any depth.
    pub fn module_declarations(self) -> Vec<Cursor<'a>> {
        let mut waiting: Vec<_> = self.checks().flat_map(CheckedFile::top_level).collect();
        let mut found = Vec::new();
        while let Some(cursor) = waiting.pop() {
            waiting.extend(cursor.children().into_iter().flatten());
            let form = ast::Element::root(cursor.green()).kind.form();
            if matches!(form, Form::ModuleDec(ModuleDecForm::Structure | ModuleDecForm::Functor)) {
                found.push(cursor);
            }
        }
        found
    }

    /// Each specification that is matched in this file, with the binding that meets it.
    pub fn links(self) -> Vec<(Site, Site)> {
        let matches = |it: &StrExpr| matches!(it, StrExpr::Ascribe { .. } | StrExpr::Apply(..));
        let modules = self.module_declarations().into_iter();
        let matching = modules.filter(|cursor| cursor.unit().str_exprs.values().any(matches));
        matching.flat_map(|cursor| cursor.inference().links()).copied().collect()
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
    let starts = text.match_indices(name).map(|(at, _)| at).filter(is_whole);
    starts.map(move |at| TextRange::at(TextSize::new(at as u32), TextSize::of(name)))
}
