//! The tokens of a source that point to one compiler. Whether their names are free is asked later.

use memchr::memmem::find_iter;
use smelt_syntax::{Feature, SyntaxKind, lex};

/// The references with which a script switches syntax on.
const SWITCHES: [(&str, Feature); 2] =
    [("quotation", Feature::Quotations), ("lazysml", Feature::Lazy)];

/// It holds no positions, so a plan stays valid while the signs of its sources stay equal.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Signs {
    /// The names in each `load "Unit"` and `app load ["Unit", ...]`.
    pub(super) units: Vec<String>,
    /// Whether one of those comes before any `open`, which might have brought another `load`.
    pub(super) loads_before_opening: bool,
    /// The references that are set to `true`, as they are written.
    pub(super) switches: Vec<(String, Feature)>,
    /// Whether a line ends in `=` and a backquote, which no operator could.
    pub(super) opens_quotation: bool,
}

/// A token that is no blank or comment.
#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub(super) kind: SyntaxKind,
    pub(super) text: &'a str,
    pub(super) start: usize,
}

pub(super) fn words(text: &str) -> Vec<Word<'_>> {
    let tokens = lex(text, Default::default()).into_iter().filter(|token| !token.kind.is_trivia());
    let word = |token: smelt_syntax::Token| Word {
        kind: token.kind,
        text: &text[token.range],
        start: token.range.start().into(),
    };
    tokens.map(word).collect()
}

impl Signs {
    pub fn of(text: &str) -> Self {
        let mut signs = Self::default();
        if !may_switch_dialect(text) {
            return signs;
        }
        let (words, mut has_opened) = (words(text), false);
        for (index, word) in words.iter().enumerate() {
            let rest = &words[index + 1..];
            match (word.text, rest) {
                ("open", _) => has_opened = true,
                ("load", _) => {
                    let units = units(rest);
                    signs.loads_before_opening |= !has_opened && !units.is_empty();
                    signs.units.extend(units);
                }
                ("=", [Word { text: "`", start, .. }, ..]) => {
                    signs.opens_quotation |= text[start + 1..].starts_with(['\n', '\r']);
                }
                (name, [Word { text: ":=", .. }, Word { text: "true", .. }, ..]) => {
                    let last = name.rsplit('.').next().unwrap_or(name);
                    let switch = SWITCHES.iter().find(|(known, _)| *known == last);
                    signs.switches.extend(switch.map(|(_, feature)| (name.to_owned(), *feature)));
                }
                _ => {}
            }
        }
        signs
    }
}

/// Whether a text may have any signs, judged without lexing it.
pub fn may_switch_dialect(text: &str) -> bool {
    let is_followed_by = |name: &str, starts: &[char]| {
        find_iter(text.as_bytes(), name)
            .any(|start| text[start + name.len()..].trim_start().starts_with(starts))
    };
    let ends_line = |start: usize| text[start + 1..].starts_with(['\n', '\r']);
    // A parenthesis may also open a comment.
    SWITCHES.iter().any(|(name, _)| is_followed_by(name, &[':', '(']))
        || is_followed_by("load", &['"', '[', '('])
        || memchr::memchr_iter(b'`', text.as_bytes()).any(ends_line)
}

/// The names in the `"Unit"` or `["Unit", ...]` that `words` begin with.
fn units(words: &[Word<'_>]) -> Vec<String> {
    let is_name = |name: &&str| {
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|next| next.is_alphanumeric() || next == '_')
    };
    let items = words.iter().skip_while(|word| matches!(word.text, "[" | "("));
    let items = items.filter(|word| word.kind != SyntaxKind::Comma);
    let strings = items.take_while(|word| word.kind == SyntaxKind::String);
    strings.map(|word| word.text.trim_matches('"')).take_while(is_name).map(str::to_owned).collect()
}
