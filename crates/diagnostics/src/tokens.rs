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

    /// `range` with the rest of its first and last lines.
    pub(crate) fn lines_of(&self, range: TextRange) -> TextRange {
        let (first, last) = (self.index_at(range.start()), self.index_at(range.end()));
        let start =
            (0..self.all.len().min(first + 1)).rfind(|at| *at == 0 || self.starts_line(*at));
        let end = (last..self.all.len()).take_while(|at| !self.starts_line(*at)).last();
        start.into_iter().chain(end).map(|at| self.range(at)).fold(range, TextRange::cover)
    }

    /// The innermost brackets that the token `at` is between.
    pub(crate) fn brackets_around(&self, at: usize) -> Option<(usize, usize)> {
        let step = |index: usize| match self.kind(index) {
            Kind::LeftParen | Kind::LeftBracket | Kind::LeftBrace | Kind::HashBracket => 1,
            kind => -i32::from(kind.closes_bracket()),
        };
        let unmatched = |indices: &mut dyn Iterator<Item = usize>, goal: i32| {
            let mut depth = 0;
            for index in indices {
                depth += step(index);
                if depth == goal {
                    return Some(index);
                }
            }
            None
        };
        Some((unmatched(&mut (0..at).rev(), 1)?, unmatched(&mut (at..self.all.len()), -1)?))
    }

    pub(crate) fn spelt(&self, spellings: &'static [&str]) -> impl Iterator<Item = usize> {
        (0..self.all.len()).filter(|at| spellings.contains(&self.text(*at)))
    }
}
