//! The names in scope at a node, as editor features and the type printer see them.

use super::{
    memo::{Question, Questions},
    vocabulary::{Surroundings, Vocabulary},
};
use crate::scope::{Frame, Scope};
use rustc_hash::FxHashSet;
use smelt_types::{
    Entry, FileId, Key, Name, Namespace,
    print::{Visible, Written},
};
use std::{cell::OnceCell, sync::Arc};

/// The names in scope at one place in a file.
pub struct Names<'a> {
    /// The frames of the enclosing declaration, innermost first.
    pub(super) frames: Vec<&'a Frame>,
    pub(super) scope: Scope<'a>,
    /// Notes what the scope is asked, while a memo is being made.
    pub(super) questions: Option<&'a Questions>,
    pub(super) file: FileId,
    pub(super) surroundings: Surroundings<'a>,
    pub(super) vocabulary: OnceCell<Option<Arc<Vocabulary>>>,
}

impl<'a> Names<'a> {
    pub(super) fn new(scope: Scope<'a>, file: FileId, surroundings: Surroundings<'a>) -> Self {
        let vocabulary = OnceCell::new();
        Self { frames: Vec::new(), scope, questions: None, file, surroundings, vocabulary }
    }

    /// Every name in scope but the library's modules, the nearest first.
    pub fn keys(&self) -> Vec<Key> {
        self.keys_in(|_| true)
    }

    /// Whether this file has opened a structure here that may have members which nothing lists.
    pub fn has_opened_unknown(&self) -> bool {
        self.frames.iter().any(|frame| frame.is_incomplete()) || self.scope.has_opened_unknown()
    }

    /// The last `count` values that the blocks around this place declare, the nearest first.
    pub fn nearest_values(&self, count: usize) -> Vec<(Name, Entry)> {
        let keys = self.scope.declared_keys();
        let mut seen = FxHashSet::default();
        let values = keys.filter(|key| key.namespace == Namespace::Value && seen.insert(*key));
        values.take(count).filter_map(|key| Some((key.name, self.get(key)?))).collect()
    }

    fn keys_in(&self, is_wanted: impl Fn(Namespace) -> bool) -> Vec<Key> {
        let mut keys: Vec<_> = self.frames.iter().flat_map(|frame| frame.keys()).collect();
        keys.extend(self.scope.keys());
        let mut seen = FxHashSet::default();
        keys.retain(|key| is_wanted(key.namespace) && seen.insert(*key));
        keys
    }

    fn note(&self, question: Question) {
        if let Some(questions) = self.questions {
            questions.borrow_mut().insert(question);
        }
    }
}

impl Visible for Names<'_> {
    fn get(&self, key: Key) -> Option<Entry> {
        self.frames.iter().find_map(|frame| frame.get(key)).or_else(|| {
            let is_structure = key.namespace == Namespace::Structure;
            self.note(if is_structure { Question::Structures } else { Question::Name(key) });
            self.scope.get(key)
        })
    }

    fn structure_names(&self) -> Vec<Name> {
        self.note(Question::Structures);
        self.keys_in(|namespace| namespace == Namespace::Structure)
            .into_iter()
            .map(|key| key.name)
            .collect()
    }

    fn written(&self) -> Option<&Written> {
        self.note(Question::Vocabulary);
        Some(&self.vocabulary.get_or_init(|| self.surroundings.vocabulary()).as_ref()?.written)
    }

    fn is_opened(&self, key: Key) -> bool {
        let Some(entry) = self.get(key) else { return false };
        if entry.site().is_none_or(|site| site.file == self.file) {
            return false;
        }
        self.note(Question::NameInBasis(key));
        self.scope.basis.get(key).is_none_or(|outer| outer.site() != entry.site())
    }
}
