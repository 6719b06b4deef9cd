//! Checking a project as it would be after some edits.

use crate::{Location, Text, Workspace};
use rustc_hash::FxHashMap;
use smelt_types::FileId;

/// A workspace with edits that are taken back when this is dropped, even by a panic.
pub struct Trial<'a> {
    pub workspace: &'a mut Workspace,
    originals: Vec<(FileId, Text)>,
}

impl Workspace {
    /// `edits` are in source order within each file, and do not overlap.
    pub fn trial(&mut self, edits: &[(Location, String)]) -> Trial<'_> {
        let mut texts = FxHashMap::<_, Text>::default();
        for (Location { file, range }, replacement) in edits.iter().rev() {
            let text = texts.entry(*file).or_insert_with(|| self.text(*file).clone());
            text.replace(*range, replacement);
        }
        let originals = texts.keys().map(|file| (*file, self.text(*file).clone())).collect();
        let trial = Trial { workspace: self, originals };
        texts.iter().for_each(|(file, text)| trial.workspace.replace(*file, text));
        trial
    }

    fn replace(&mut self, file: FileId, text: &Text) {
        let change = self.sources.set(file, Ok(&text.to_string()), self.sources.is_open(file));
        self.changed(file, change);
    }
}

impl Drop for Trial<'_> {
    fn drop(&mut self) {
        self.originals.iter().for_each(|(file, text)| self.workspace.replace(*file, text));
    }
}
