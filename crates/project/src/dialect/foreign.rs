//! Sources that no compiler takes as plain Standard ML, and so are not checked.

use std::path::Path;

use smelt_syntax::SyntaxKind;

use super::signs::{Word, words};
use crate::{Config, Dialect, Files, Listing, paths, walk};

/// How many folders are searched for Isabelle's theories, counting the source's own.
const MAX_ANCESTORS: usize = 4;

/// What nearly every source that builds on HOL4 opens.
const HOL_STRUCTURES: [&str; 4] = ["HolKernel", "boolLib", "bossLib", COMMON_NAME];

/// The one of those that other programs have too.
const COMMON_NAME: &str = "Abbrev";

/// Describes the sources that SML/NJ compiles before it has a Basis.
const BOOTSTRAP_LIST: &str = "init.cmi";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Foreign {
    Prover(Prover),
    /// One of SML/NJ's first sources, which see its primitives in place of the Basis.
    Bootstrap,
    /// The specifications of a unit in Moscow ML's structure mode, with no `sig` around them.
    UnitInterface,
    /// Text with `@placeholders@` that a tool fills in.
    Template,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Prover {
    Hol4,
    Isabelle,
}

impl Foreign {
    /// What a source outside any project file is instead of Standard ML.
    pub fn of(path: &Path, files: &dyn Files) -> Option<Self> {
        let text = files.text(path).ok()?;
        Self::of_head(path, &text[..text.floor_char_boundary(Prover::HEAD)], files)
    }

    /// The same from the first [`Prover::HEAD`] bytes of the source.
    pub fn of_head(path: &Path, text: &str, files: &dyn Files) -> Option<Self> {
        if let Some(prover) = Prover::of_head(path, text, files) {
            Some(Self::Prover(prover))
        } else if is_bootstrap(path, files) {
            Some(Self::Bootstrap)
        } else if paths::extension(path) == "sig" && is_unit_interface(text) {
            Some(Self::UnitInterface)
        } else {
            has_placeholder(text).then_some(Self::Template)
        }
    }

    /// Whether this still holds if the settings name a dialect.
    pub fn stands_under(&self, config: &Config) -> bool {
        match (self, config.dialect) {
            (_, None) | (Self::Template, _) => true,
            (Self::Bootstrap, Some(dialect)) => dialect == Dialect::Smlnj,
            (Self::UnitInterface, Some(dialect)) => dialect == Dialect::MoscowMl,
            (Self::Prover(_), Some(_)) => false,
        }
    }
}

impl Prover {
    /// How much of a source is looked at. The question is asked again after every edit.
    pub const HEAD: usize = 32 << 10;

    fn of_head(path: &Path, text: &str, files: &dyn Files) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy();
        if name.ends_with(".ML") {
            let has_theories = |folder| !files.entries(folder, &Listing::Theories).is_empty();
            let is_session = |folder: &Path| {
                files.text(&folder.join("ROOT")).is_ok_and(|root| root.contains("session "))
            };
            let mut folders = path.ancestors().skip(1).take(MAX_ANCESTORS);
            if has_isabelle_symbol(text)
                || path.parent().is_some_and(has_theories)
                || folders.any(is_session)
            {
                return Some(Self::Isabelle);
            }
        }
        let is_script = name.ends_with("Script.sml") && starts_theory(text);
        (is_script || opens_hol(path, text, files)).then_some(Self::Hol4)
    }
}

fn has_isabelle_symbol(text: &str) -> bool {
    let is_symbol = |word: &Word<'_>| {
        word.kind != SyntaxKind::String
            && word.text.match_indices('\\').any(|(offset, _)| {
                let rest = &text[word.start + offset..];
                rest.starts_with("\\<^") || rest.starts_with("\\<open>")
            })
    };
    text.contains("\\<") && words(text).iter().any(is_symbol)
}

fn starts_theory(text: &str) -> bool {
    let words = words(text);
    words.first().is_some_and(|first| first.text == "Theory")
        || words.iter().any(|word| word.text.rsplit('.').next() == Some("new_theory"))
}

fn is_bootstrap(path: &Path, files: &dyn Files) -> bool {
    let list = path.with_file_name(BOOTSTRAP_LIST);
    let name = paths::file_name(path);
    files.exists(&list)
        && files.text(&list).is_ok_and(|text| text.split_whitespace().any(|word| word == name))
}

/// It specifies a value, and has nothing that only a declaration or a signature has.
fn is_unit_interface(text: &str) -> bool {
    use SyntaxKind::{Colon, Equals, Fn, Fun, Name, Sig, Signature, Struct, Val};
    let tokens = smelt_syntax::lex(text, Default::default()).into_iter();
    let kinds: Vec<_> = tokens.map(|token| token.kind).filter(|kind| !kind.is_trivia()).collect();
    let is_specification = |rest: &[SyntaxKind]| {
        let mut own = rest.iter().take_while(|kind| !kind.is_keyword());
        rest.starts_with(&[Name, Colon]) && own.all(|kind| *kind != Equals)
    };
    !kinds.iter().any(|kind| matches!(kind, Sig | Signature | Struct | Fun | Fn))
        && kinds.split(|kind| *kind == Val).skip(1).any(is_specification)
}

/// Whether a line outside comments and strings is just `@word@`.
fn has_placeholder(text: &str) -> bool {
    let is_in_word = |next: char| next.is_ascii_alphanumeric() || matches!(next, '_' | '-');
    let is_placeholder = |start: &usize| {
        let line = text[start + 1..].lines().next().unwrap_or_default();
        (*start == 0 || text[..*start].ends_with('\n'))
            && line
                .strip_suffix('@')
                .is_some_and(|word| word.len() > 1 && word.chars().all(is_in_word))
    };
    let starts: Vec<_> =
        memchr::memchr_iter(b'@', text.as_bytes()).filter(is_placeholder).collect();
    !starts.is_empty()
        && smelt_syntax::lex(text, Default::default())
            .iter()
            .any(|token| starts.binary_search(&token.range.start().into()).is_ok())
}

/// Whether it opens a structure of HOL4's that is not its own.
fn opens_hol(path: &Path, text: &str, files: &dyn Files) -> bool {
    if !HOL_STRUCTURES.iter().any(|name| text.contains(name)) {
        return false;
    }
    let words = words(text);
    let is_declared = |name: &str| {
        let folder = path.parent().unwrap_or(path);
        let siblings = || walk::existing(folder, files.entries(folder, &Listing::Sources), files);
        words.windows(2).any(|pair| pair[0].kind == SyntaxKind::Structure && pair[1].text == name)
            || (name == COMMON_NAME
                && siblings()
                    .iter()
                    .any(|other| other != path && files.module_names(other).contains(name)))
    };
    let lists = words.split(|word| word.kind == SyntaxKind::Open).skip(1);
    let is_path = |word: &&Word<'_>| matches!(word.kind, SyntaxKind::Name | SyntaxKind::LongName);
    let mut opened: Vec<_> =
        lists.flat_map(|list| list.iter().take_while(is_path)).map(|word| word.text).collect();
    opened.sort_by_key(|name| *name == COMMON_NAME);
    opened.iter().any(|name| HOL_STRUCTURES.contains(name) && !is_declared(name))
}
