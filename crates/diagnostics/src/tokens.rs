//! The tokens of a piece of text, for looking around a syntax error.

use smelt_syntax::{Features, SyntaxKind as Kind, TextRange, TextSize, Token, lex};

pub(crate) struct Tokens<'a> {
    source: &'a str,
    /// Where the text starts in its file. Every range counts from the start of the file.
    start: TextSize,
    /// Without blanks and comments.
    pub(crate) all: Vec<Token>,
}

impl<'a> Tokens<'a> {
    pub(crate) fn new(source: &'a str, start: TextSize, features: Features) -> Self {
        let mut all = lex(source, features);
        all.retain(|token| !token.kind.is_trivia());
        all.iter_mut().for_each(|token| token.range += start);
        Self { source, start, all }
    }

    pub(crate) fn kind(&self, at: usize) -> Kind {
        self.all.get(at).map_or(Kind::EndOfFile, |token| token.kind)
    }

    pub(crate) fn kind_before(&self, at: usize, distance: usize) -> Kind {
        at.checked_sub(distance).map_or(Kind::EndOfFile, |at| self.kind(at))
    }

    pub(crate) fn range(&self, at: usize) -> TextRange {
        self.all[at].range
    }

    pub(crate) fn text(&self, at: usize) -> &'a str {
        self.all.get(at).map_or("", |token| &self.source[token.range - self.start])
    }

    /// The text after a token.
    pub(crate) fn rest(&self, at: usize) -> &'a str {
        &self.source[usize::from(self.range(at).end() - self.start)..]
    }

    /// The first token that does not start before `offset`.
    pub(crate) fn index_at(&self, offset: TextSize) -> usize {
        self.all.partition_point(|token| token.range.start() < offset)
    }

    /// What stands between a token and the one before it.
    pub(crate) fn gap(&self, at: usize) -> &'a str {
        let start = at.checked_sub(1).map_or(self.start, |previous| self.range(previous).end());
        &self.source[TextRange::new(start, self.range(at).start()) - self.start]
    }

    pub(crate) fn starts_line(&self, at: usize) -> bool {
        self.gap(at).contains(['\n', '\r'])
    }

    pub(crate) fn spelt(&self, spellings: &'static [&str]) -> impl Iterator<Item = usize> {
        (0..self.all.len()).filter(|at| spellings.contains(&self.text(*at)))
    }
}
