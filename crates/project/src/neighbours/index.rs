//! Which sources may define a module, found without parsing them.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::Files;

/// The words after `structure`, `signature` and `functor`, wherever those stand.
pub fn module_names(text: &str) -> BTreeSet<String> {
    let is_in_name = |next: char| next.is_ascii_alphanumeric() || matches!(next, '_' | '\'');
    let keywords = ["structure", "signature", "functor"].into_iter();
    let ends = keywords.flat_map(|keyword| {
        memchr::memmem::find_iter(text.as_bytes(), keyword).map(|start| start + keyword.len())
    });
    let names = ends.filter_map(|end| {
        let rest = text[end..].strip_prefix(char::is_whitespace)?.trim_start();
        rest.split(|next| !is_in_name(next)).next()
    });
    names.map(str::to_owned).collect()
}

#[derive(Default)]
pub(super) struct Index {
    by_source: FxHashMap<PathBuf, BTreeSet<String>>,
    by_name: FxHashMap<String, BTreeSet<PathBuf>>,
}

impl Index {
    pub(super) fn new<'a>(sources: impl Iterator<Item = &'a PathBuf>, files: &dyn Files) -> Self {
        let mut index = Self::default();
        sources.for_each(|source| index.insert(source, files.module_names(source)));
        index
    }

    pub(super) fn candidates(&self, name: &str) -> impl Iterator<Item = &PathBuf> {
        self.by_name.get(name).into_iter().flatten()
    }

    /// Reads a source again if it is here, and says whether its names differ.
    pub(super) fn refresh(&mut self, source: &Path, files: &dyn Files) -> bool {
        let Some(old) = self.by_source.get(source) else { return false };
        let new = files.module_names(source);
        if new == *old {
            return false;
        }
        for name in old {
            self.by_name.get_mut(name).map(|sources| sources.remove(source));
        }
        self.insert(source, new);
        true
    }

    fn insert(&mut self, source: &Path, names: BTreeSet<String>) {
        for name in &names {
            self.by_name.entry(name.clone()).or_default().insert(source.to_owned());
        }
        self.by_source.insert(source.to_owned(), names);
    }
}
