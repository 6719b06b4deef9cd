//! Sentences with code in them.

use smelt_types::{Name, Site};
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
pub(super) fn marked(text: &str) -> String {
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

/// A stretch of a sentence: words, or code.
#[non_exhaustive]
pub struct Span {
    pub text: String,
    pub is_code: bool,
}

/// Splits text in which backquotes enclose code, such as the heading of an error.
pub fn spans(text: &str) -> Vec<Span> {
    split(&marked(text))
}

fn split(sentence: &str) -> Vec<Span> {
    let mut spans = Vec::new();
    for (index, text) in sentence.split([OPEN, CLOSE]).enumerate() {
        if !text.is_empty() {
            spans.push(Span { text: text.into(), is_code: index % 2 == 1 });
        }
    }
    spans
}

/// One line of the explanation.
pub struct Fact {
    pub(super) kind: Kind,
    pub(super) sentence: String,
    pub(super) range: TextRange,
    pub(super) links: Vec<(Name, Site)>,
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

    /// The name of its kind, as the JSON format gives it.
    pub fn rule(&self) -> &'static str {
        match self.kind {
            Kind::Fact => "fact",
            Kind::Found => "found",
            Kind::Needed => "needed",
            Kind::Conflict => "conflict",
            Kind::Remark => "remark",
        }
    }

    pub fn is_conflict(&self) -> bool {
        self.kind == Kind::Conflict
    }

    /// The code that it is about.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// The sentence, with code in backquotes.
    pub fn text(&self) -> String {
        with_backquotes(&self.sentence)
    }

    pub fn spans(&self) -> Vec<Span> {
        split(&self.sentence)
    }

    /// The heading of the chain of facts that it starts, if it starts one.
    pub fn heading(&self) -> Option<Vec<Span>> {
        self.heading.as_deref().map(split)
    }

    /// The names from elsewhere that it relies on, with where each is bound.
    pub fn links(&self) -> &[(Name, Site)] {
        &self.links
    }
}
