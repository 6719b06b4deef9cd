//! Which sources may declare a name, found without parsing them.

use std::collections::BTreeSet;
use std::ops::Bound;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;
use smelt_syntax::{SyntaxKind, lex};

use crate::Files;

/// The words after `structure`, `signature` and `functor`, wherever those stand.
pub fn module_names(text: &str) -> BTreeSet<String> {
    let is_in_name = |next: char| next.is_ascii_alphanumeric() || matches!(next, '_' | '\'');
    let mut names = BTreeSet::new();
    for keyword in ["structure", "signature", "functor"] {
        for start in memchr::memmem::find_iter(text.as_bytes(), keyword) {
            let rest = &text[start + keyword.len()..];
            if rest.trim_start().starts_with("(*") {
                return module_names_among_comments(text);
            }
            let rest = rest.strip_prefix(char::is_whitespace).map(str::trim_start);
            let name = rest.and_then(|rest| rest.split(|next| !is_in_name(next)).next());
            names.extend(name.map(str::to_owned));
        }
    }
    names
}

fn module_names_among_comments(text: &str) -> BTreeSet<String> {
    use SyntaxKind::{Functor, Signature, Structure};
    let mut tokens = lex(text, Default::default());
    tokens.retain(|token| !token.kind.is_trivia());
    let pairs =
        tokens.windows(2).filter(|pair| matches!(pair[0].kind, Structure | Signature | Functor));
    pairs.map(|pair| text[pair[1].range].to_owned()).collect()
}

/// The names that stand where a value, type, constructor or fixity could be declared, at any depth.
pub fn core_names(text: &str) -> BTreeSet<String> {
    use SyntaxKind::{And, Bar, Equals, Name, Of, Op, Rec, Withtype};
    let (mut names, mut is_in_head, mut has_constructors) = (BTreeSet::new(), false, false);
    for token in lex(text, Default::default()) {
        match token.kind {
            Name if is_in_head => _ = names.insert(&text[token.range]),
            Equals | Bar => is_in_head = has_constructors,
            Of => is_in_head = false,
            And | Op | Rec | Withtype => is_in_head |= token.kind != Op,
            kind if kind.starts_declaration() => {
                is_in_head = kind != SyntaxKind::Open;
                has_constructors = matches!(kind, SyntaxKind::Datatype | SyntaxKind::Abstype);
            }
            _ => {}
        }
    }
    names.into_iter().map(str::to_owned).collect()
}

/// A file's stem in lower case, without the marks between its words.
pub(super) fn plain_stem(path: &Path) -> String {
    plain(&path.file_stem().unwrap_or_default().to_string_lossy())
}

pub(super) fn plain(name: &str) -> String {
    name.to_lowercase().replace(['_', '-', '.'], "")
}

/// What an index finds sources by.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Words {
    Modules,
    Core,
    Stem,
}

pub(super) struct Index {
    words: Words,
    by_source: FxHashMap<PathBuf, BTreeSet<String>>,
    by_name: FxHashMap<String, BTreeSet<PathBuf>>,
}

impl Index {
    pub(super) fn new(words: Words, sources: &[PathBuf], files: &dyn Files) -> Self {
        let mut index =
            Self { words, by_source: FxHashMap::default(), by_name: FxHashMap::default() };
        sources.iter().for_each(|source| index.insert(source, index.read(source, files)));
        index
    }

    /// The sources with `name` that are in `folder`, at any depth.
    pub(super) fn under<'a>(
        &'a self,
        name: &str,
        folder: &'a Path,
    ) -> impl Iterator<Item = &'a PathBuf> {
        let later = (Bound::Included(folder), Bound::Unbounded);
        let sources =
            self.by_name.get(name).into_iter().flat_map(move |all| all.range::<Path, _>(later));
        sources.take_while(move |path| path.starts_with(folder))
    }

    /// Those among `sources`. The cost is that of the smaller set.
    pub(super) fn among(&self, name: &str, sources: &BTreeSet<PathBuf>) -> Vec<PathBuf> {
        let Some(all) = self.by_name.get(name) else { return Vec::new() };
        let (few, many) = if all.len() < sources.len() { (all, sources) } else { (sources, all) };
        few.iter().filter(|path| many.contains(*path)).cloned().collect()
    }

    /// Reads a source again if it is here, and says whether its names differ.
    pub(super) fn refresh(&mut self, source: &Path, files: &dyn Files) -> bool {
        let Some(old) = self.by_source.get(source) else { return false };
        let new = self.read(source, files);
        if new == *old {
            return false;
        }
        for name in old {
            self.by_name.get_mut(name).map(|sources| sources.remove(source));
        }
        self.insert(source, new);
        true
    }

    fn read(&self, source: &Path, files: &dyn Files) -> BTreeSet<String> {
        match self.words {
            Words::Modules => files.module_names(source),
            Words::Core => files.core_names(source),
            Words::Stem => [plain_stem(source)].into(),
        }
    }

    fn insert(&mut self, source: &Path, names: BTreeSet<String>) {
        for name in &names {
            self.by_name.entry(name.clone()).or_default().insert(source.to_owned());
        }
        self.by_source.insert(source.to_owned(), names);
    }
}
