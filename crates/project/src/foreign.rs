//! Sources of the provers that extend Standard ML beyond what a checker for it can follow.

use std::path::Path;

use crate::{Files, Listing};

/// How many folders are searched for Isabelle's theories, counting the source's own.
const MAX_ANCESTORS: usize = 4;

/// What nearly every source that builds on HOL4 opens.
const HOL_STRUCTURES: [&str; 4] = ["HolKernel", "boolLib", "bossLib", "Abbrev"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Prover {
    Hol4,
    Isabelle,
}

impl Prover {
    /// How much of a source is looked at. The question is asked again after every edit.
    pub const HEAD: usize = 32 << 10;

    /// The prover that a source outside any project file is written for.
    pub fn of(path: &Path, files: &dyn Files) -> Option<Self> {
        let text = files.text(path).ok()?;
        Self::of_head(path, &text[..text.floor_char_boundary(Self::HEAD)], files)
    }

    /// The same from the first [`Prover::HEAD`] bytes of the source.
    pub fn of_head(path: &Path, text: &str, files: &dyn Files) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy();
        if name.ends_with(".ML") {
            let has_theories = |folder| !files.entries(folder, &Listing::Theories).is_empty();
            let is_session = |folder: &Path| {
                files.text(&folder.join("ROOT")).is_ok_and(|root| root.contains("session "))
            };
            let mut folders = path.ancestors().skip(1).take(MAX_ANCESTORS);
            if text.contains("\\<^")
                || text.contains("\\<open>")
                || path.parent().is_some_and(has_theories)
                || folders.any(is_session)
            {
                return Some(Self::Isabelle);
            }
        }
        let is_script = name.ends_with("Script.sml")
            && (text.lines().any(|line| line.starts_with("Theory "))
                || text.contains("new_theory"));
        (is_script || opens_hol(text)).then_some(Self::Hol4)
    }
}

fn opens_hol(text: &str) -> bool {
    let is_in_list = |word: &&str| {
        word.starts_with(char::is_alphabetic) && !smelt_syntax::KEYWORDS.contains(word)
    };
    memchr::memmem::find_iter(text.as_bytes(), "open").any(|start| {
        let mut words = text[start..].split_whitespace();
        words.next() == Some("open")
            && words
                .take_while(is_in_list)
                .any(|word| HOL_STRUCTURES.contains(&word.trim_end_matches(';')))
    })
}
