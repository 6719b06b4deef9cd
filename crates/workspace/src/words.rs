//! The distinct words of a text. A search reads them to pass over a file without checking it.

use crate::Workspace;
use rustc_hash::FxHashSet;
use smelt_types::FileId;
use std::sync::Arc;

/// The runs of letters, digits, `_` and `'`, in code and comments alike.
pub struct Words {
    /// With a blank after each.
    joined: Box<str>,
    /// The same in lower case.
    lowered: Box<str>,
}

impl Words {
    pub(crate) fn of(text: &str) -> Self {
        let (mut joined, mut seen) = (String::new(), FxHashSet::default());
        for word in Self::split(text).filter(|word| seen.insert(*word)) {
            joined.extend([word, " "]);
        }
        Self { lowered: joined.to_ascii_lowercase().into(), joined: joined.into() }
    }

    /// Whether each word of `part`, which is in lower case, is inside one of these in any case.
    pub fn may_hold(&self, part: &str) -> bool {
        Self::split(part).all(|word| self.lowered.contains(word))
    }

    /// Those that begin with `letter`, which is in lower case, in either case.
    pub fn starting_with(&self, letter: u8) -> impl Iterator<Item = &str> {
        let bytes = self.lowered.as_bytes();
        let starts = memchr::memchr_iter(letter, bytes);
        let starts = starts.filter(|start| *start == 0 || bytes[start - 1] == b' ');
        starts.filter_map(|start| self.joined[start..].split(' ').next())
    }

    fn split(text: &str) -> impl Iterator<Item = &str> {
        let is_letter = |it: char| it.is_ascii_alphanumeric() || matches!(it, '_' | '\'');
        text.split(move |it| !is_letter(it)).filter(|word| !word.is_empty())
    }
}

impl Workspace {
    /// They are kept until the file changes.
    pub fn words(&mut self, file: FileId) -> Arc<Words> {
        self.sources.words(file)
    }
}
