//! Sentences with code in them.

use crate::{Line, Link, Panel, Piece, Step};
use text_size::TextRange;

/// Enclose code in a sentence. Unlike a backquote, neither can be in the code itself.
const OPEN: char = '\u{2}';
const CLOSE: char = '\u{3}';
/// How many characters of the program a sentence quotes.
const QUOTED_WIDTH: usize = 36;

/// `text` as code, on one line and without control characters.
pub(super) fn code(text: &str) -> String {
    let visible = text.chars().map(|character| match character {
        _ if character.is_control() => format!("\\{:03}", u32::from(character)),
        _ => character.into(),
    });
    format!("{OPEN}{}{CLOSE}", visible.collect::<String>())
}

/// The code at `range`, cut short if it is long.
pub(super) fn quote(text: &str, range: TextRange) -> String {
    let source = text.get(std::ops::Range::from(range)).unwrap_or_default();
    let lines = source.lines().map(|line| line.trim().replace('\t', " "));
    let joined =
        lines.filter(|line| !line.is_empty()).take(QUOTED_WIDTH).collect::<Vec<_>>().join(" ");
    if joined.chars().nth(QUOTED_WIDTH).is_none() {
        return code(&joined);
    }
    let start: String = joined.chars().take(QUOTED_WIDTH - 1).collect();
    let words = start
        .rsplit_once(' ')
        .map(|(words, _)| words)
        .filter(|words| words.len() > QUOTED_WIDTH / 3);
    code(&format!("{} …", words.unwrap_or(&start)))
}

/// Text of smelt's own, in which backquotes enclose code.
pub(crate) fn marked(text: &str) -> String {
    let pieces: Vec<_> = text.split('`').collect();
    let plain = |piece: &str| piece.replace(char::is_control, " ");
    if pieces.len() % 2 == 0 {
        return plain(text);
    }
    let piece = |(index, piece)| if index % 2 == 1 { code(piece) } else { plain(piece) };
    pieces.into_iter().enumerate().map(piece).collect()
}

pub(super) fn capitalized(text: &str) -> String {
    let mut characters = text.chars();
    characters
        .next()
        .map(|first| first.to_ascii_uppercase())
        .into_iter()
        .chain(characters)
        .collect()
}

/// "first", "second" and so on, counting from 0.
pub(super) fn ordinal(index: usize) -> String {
    const WORDS: [&str; 6] = ["first", "second", "third", "fourth", "fifth", "sixth"];
    let number = index + 1;
    let suffix = match (number % 100, number % 10) {
        (11..=13, _) | (_, 0 | 4..) => "th",
        (_, last) => ["st", "nd", "rd"][last - 1],
    };
    WORDS.get(index).map_or_else(|| format!("{number}{suffix}"), |word| (*word).into())
}

/// "a", "a and b", "a, b and c".
pub(super) fn listed(items: &[String], conjunction: &str) -> String {
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => {
            format!("{} {conjunction} {last}", others.join(", "))
        }
        _ => items.concat(),
    }
}

pub(super) fn with_backquotes(text: &str) -> String {
    text.replace([OPEN, CLOSE], "`")
}

pub(crate) fn pieces(text: &str) -> Line {
    let pieces = text.split([OPEN, CLOSE]).enumerate().filter(|(_, piece)| !piece.is_empty());
    pieces
        .map(|(at, piece)| if at % 2 == 1 { Piece::ty(piece) } else { Piece::plain(piece) })
        .collect()
}

/// One line of the explanation.
pub(super) struct Fact {
    pub(super) kind: Kind,
    pub(super) sentence: String,
    pub(super) range: TextRange,
    pub(super) links: Vec<Link>,
    /// The heading of the chain that it starts.
    pub(super) heading: Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Fact,
    Found,
    Needed,
    Conflict,
    /// It forces nothing, but says why a type is left as it is.
    Remark,
}

impl Fact {
    pub(super) fn new(kind: Kind, sentence: &str, range: TextRange) -> Self {
        Self { kind, sentence: capitalized(sentence), range, links: Vec::new(), heading: None }
    }

    pub(super) fn step(self) -> Step {
        let rule = ["fact", "found", "needed", "conflict", "remark"][self.kind as usize];
        let heading = self.heading.map(|heading| Panel::single("Chain", pieces(&heading)));
        let panels = [Panel::single("Fact", pieces(&self.sentence))].into_iter().chain(heading);
        Step {
            stuck: self.kind == Kind::Conflict,
            links: self.links,
            ..crate::views::step(
                rule,
                with_backquotes(&self.sentence),
                self.range,
                panels.collect(),
            )
        }
    }
}
