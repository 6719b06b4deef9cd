//! Editing a file for a [trial](crate::Trial), and going back to an earlier version of it.

use super::{Sources, Tree, difference};
use crate::Text;
use smelt_syntax::TextRange;
use smelt_types::FileId;

/// The text of a file, with its trees and their checks.
pub(crate) struct Version {
    text: Text,
    trees: Vec<Tree>,
}

impl Sources {
    pub(crate) fn version(&mut self, file: FileId) -> Version {
        self.load(file);
        Version { text: self.text(file).clone(), trees: self.source(file).trees.clone() }
    }

    /// Makes `edits`, which are in source order, one at a time, so that the declarations between
    /// them keep their nodes. Says whether the file now loads other files.
    pub(crate) fn edit_each(&mut self, file: FileId, edits: &[(TextRange, &str)]) -> bool {
        let mut loads_differ = false;
        if self.error(file).is_some() {
            loads_differ = self.set(file, Ok(""), self.is_open(file)) == Some(true);
        }
        for (range, replacement) in edits.iter().rev() {
            let range = self.text(file).clamp(*range);
            if let Some((changed, new)) = difference(&self.text(file).slice(range), replacement) {
                loads_differ |= self.edit(file, changed + range.start(), new);
            }
        }
        loads_differ
    }

    /// Says whether the file now loads other files.
    pub(crate) fn restore(&mut self, file: FileId, version: &Version) -> bool {
        // With its trees out of the way, setting the text parses nothing.
        let mut trees = std::mem::take(&mut self.source_mut(file).trees);
        let change = self.set(file, Ok(&version.text.contents()), self.is_open(file));
        let mut loads_differ = change == Some(true);
        for tree in &mut trees {
            let saved = version.trees.iter().find(|saved| saved.features == tree.features);
            let saved = saved.cloned();
            let saved = saved.unwrap_or_else(|| Tree::new(version.text.clone(), tree.features));
            loads_differ |= tree.restore(saved);
        }
        self.source_mut(file).trees = trees;
        loads_differ
    }
}

impl Tree {
    /// What plans have seen of the tree stays, so that they notice the change.
    fn restore(&mut self, saved: Self) -> bool {
        let old = std::mem::replace(&mut self.syntax, saved.syntax);
        self.before_comment = saved.before_comment;
        self.checks = saved.checks;
        self.refresh_uses(&old)
    }
}
