//! The tree of a specification. Its tokens cover the whole text, and its nodes name tokens by
//! number, so an edit inside an action moves the tokens and leaves every node as it is.

use crate::{SymbolKind, mistake::Fault};
use smelt_syntax::TextRange;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    pub kind: TokenKind,
    pub range: TextRange,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokenKind {
    /// The Standard ML before the first `%%`. It is always the first token, and may be empty.
    Declarations,
    /// `%%`
    Separator,
    /// `%term`, `%s`
    Directive,
    Name,
    /// Standard ML with the parentheses around it. The closing one may be missing.
    Code,
    /// A string, class or character of a regular expression.
    Pattern,
    Punctuation,
    Blank,
    Comment,
    /// Text that was passed over after a mistake.
    Skipped,
}

pub(crate) type TokenId = usize;

/// Both ends are included.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) first: TokenId,
    pub(crate) last: TokenId,
}

impl From<TokenId> for Span {
    fn from(token: TokenId) -> Self {
        Self { first: token, last: token }
    }
}

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Tree {
    pub(crate) separators: Vec<TokenId>,
    /// The token after the second `%%`, or after where that is missing.
    pub(crate) rules_start: TokenId,
    pub(crate) directives: Vec<Directive>,
    pub(crate) declarations: Vec<Declaration>,
    pub(crate) references: Vec<Reference>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) faults: Vec<Fault>,
}

/// `%left PLUS MINUS`, `%arg (name) : string`
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Directive {
    pub(crate) keyword: &'static str,
    pub(crate) span: Span,
    pub(crate) names: Vec<TokenId>,
    pub(crate) code: Option<TokenId>,
    pub(crate) ty: Option<Span>,
}

/// `INT of int`, a start state, or `digit = [0-9];`
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Declaration {
    pub(crate) kind: SymbolKind,
    pub(crate) span: Span,
    pub(crate) ty: Option<Span>,
}

/// A name outside Standard ML that must have been declared.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Reference {
    pub(crate) token: TokenId,
    pub(crate) wanted: &'static [SymbolKind],
}

/// A lexer's rule has no head, and one alternative without symbols.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Rule {
    pub(crate) head: Option<TokenId>,
    pub(crate) span: Span,
    pub(crate) alternatives: Vec<Alternative>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Alternative {
    /// What stands before the action, or if nothing does, the `:` or `|`.
    pub(crate) span: Span,
    pub(crate) symbols: Vec<TokenId>,
    /// The name after `%prec`.
    pub(crate) precedence: Option<TokenId>,
    pub(crate) action: Option<TokenId>,
}

impl Tree {
    /// The first, which is the one that the tools obey.
    pub(crate) fn directive(&self, keyword: &str) -> Option<&Directive> {
        self.directives.iter().find(|directive| directive.keyword == keyword)
    }

    /// The names after every directive with one of these keywords.
    pub(crate) fn listed(&self, keywords: &[&str]) -> impl Iterator<Item = TokenId> {
        let directives = self.directives.iter().filter(|own| keywords.contains(&own.keyword));
        directives.flat_map(|directive| directive.names.iter().copied())
    }

    pub(crate) fn name_after(&self, keyword: &str) -> Option<TokenId> {
        self.directive(keyword)?.names.first().copied()
    }

    /// In order.
    pub(crate) fn alternatives(&self) -> impl Iterator<Item = (&Rule, &Alternative)> {
        self.rules.iter().flat_map(|rule| rule.alternatives.iter().map(move |own| (rule, own)))
    }

    /// Where the start symbol of a grammar is named.
    pub(crate) fn start(&self) -> Option<TokenId> {
        self.name_after("%start").or_else(|| self.rules.first()?.head)
    }
}

/// A text and its tokens.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Tokens {
    pub(crate) text: String,
    pub(crate) all: Vec<Token>,
}

impl Tokens {
    pub(crate) fn range(&self, span: impl Into<Span>) -> TextRange {
        let Span { first, last } = span.into();
        self.all[first].range.cover(self.all[last].range)
    }

    pub(crate) fn slice(&self, span: impl Into<Span>) -> &str {
        &self.text[self.range(span)]
    }
}

pub(crate) fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '\'')
}

/// The words of some Standard ML that follow no dot, be they in a string or not.
pub(crate) fn words(code: &str) -> impl Iterator<Item = &str> {
    let paths = code.split(|character| !is_in_name(character) && character != '.');
    paths.filter(|path| !path.is_empty() && !path.contains('.'))
}
