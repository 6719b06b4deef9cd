//! The tokens of a piece of text, for looking around a syntax error.

use smelt_syntax::{Features, Fix, SyntaxKind as Kind, TextRange, TextSize, Token, lex};

pub(super) struct Tokens<'a> {
    pub(super) source: &'a str,
    /// Without blanks and comments.
    pub(super) all: Vec<Token>,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(source: &'a str, features: Features) -> Self {
        let mut all = lex(source, features);
        all.retain(|it| !matches!(it.kind, Kind::Whitespace | Kind::Comment));
        Self { source, all }
    }

    pub(super) fn kind(&self, at: usize) -> Kind {
        self.all.get(at).map_or(Kind::EndOfFile, |it| it.kind)
    }

    pub(super) fn kind_before(&self, at: usize, distance: usize) -> Kind {
        at.checked_sub(distance).map_or(Kind::EndOfFile, |at| self.kind(at))
    }

    pub(super) fn range(&self, at: usize) -> TextRange {
        self.all[at].range
    }

    pub(super) fn text(&self, at: usize) -> &'a str {
        &self.source[self.range(at)]
    }

    /// What stands between a token and the one before it.
    pub(super) fn gap(&self, at: usize) -> &'a str {
        let start = at.checked_sub(1).map_or(TextSize::new(0), |it| self.range(it).end());
        &self.source[TextRange::new(start, self.range(at).start())]
    }

    pub(super) fn starts_line(&self, at: usize) -> bool {
        self.gap(at).contains(['\n', '\r'])
    }

    pub(super) fn spelt(&self, spellings: &'static [&str]) -> impl Iterator<Item = usize> {
        (0..self.all.len()).filter(|at| spellings.contains(&self.text(*at)))
    }

    pub(super) fn insert(&self, at: usize, word: &str) -> Fix {
        let space = if self.gap(at).is_empty() { " " } else { "" };
        Fix::insert(format!("Insert `{word}`"), self.range(at).start(), format!("{space}{word} "))
    }

    pub(super) fn replace(&self, at: usize, text: &str) -> Fix {
        let title = format!("Replace `{}` with `{}`", self.text(at), text.trim());
        Fix::replace(title, self.range(at), text)
    }
}

fn is_atom(kind: Kind) -> bool {
    matches!(
        kind,
        Kind::Name
            | Kind::LongName
            | Kind::Underscore
            | Kind::Int
            | Kind::Word
            | Kind::Real
            | Kind::Char
            | Kind::String
    )
}

pub(super) fn ends_phrase(kind: Kind) -> bool {
    is_atom(kind) || kind.closes_bracket() || matches!(kind, Kind::End | Kind::TypeVariable)
}

pub(super) fn starts_phrase(kind: Kind) -> bool {
    is_atom(kind)
        || matches!(
            kind,
            Kind::LeftParen
                | Kind::LeftBracket
                | Kind::LeftBrace
                | Kind::HashBracket
                | Kind::Hash
                | Kind::Op
                | Kind::Let
                | Kind::If
                | Kind::Case
                | Kind::Fn
                | Kind::Raise
                | Kind::While
        )
}
