//! The tokens of one declaration, less those of the declarations in its blocks.
//!
//! Most declarations can be passed over by their spelling, which costs far less than their HIR and
//! their types.

use smelt_syntax::ast::{Form, PartForm};
use smelt_syntax::{GreenNodeData, NodeOrToken, SyntaxKind, TextRange, TextSize};

#[derive(Clone, Copy)]
pub(crate) struct Token<'a> {
    pub(crate) kind: SyntaxKind,
    pub(crate) text: &'a str,
    /// From the start of the declaration.
    pub(crate) range: TextRange,
}

impl<'a> Token<'a> {
    pub(crate) fn has_line_break(&self) -> bool {
        self.text.contains(['\n', '\r'])
    }

    /// Of blanks: up to the end of the last line break, and the indentation after it.
    pub(crate) fn split_margin(&self) -> Option<(&'a str, &'a str)> {
        Some(self.text.split_at(self.text.rfind(['\n', '\r'])? + 1))
    }

    /// The last line break in it, as the file spells that.
    pub(crate) fn line_break(&self) -> Option<&'static str> {
        let (lines, _) = self.split_margin()?;
        ["\r\n", "\n", "\r"].into_iter().find(|ending| lines.ends_with(ending))
    }
}

/// Every token, with blanks and comments.
pub(crate) fn tokens(declaration: &GreenNodeData) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    visit(declaration, 0.into(), &mut |token| tokens.push(token));
    tokens
}

/// The spellings of the tokens, without blanks, comments, parentheses and qualifiers:
/// `List.null (xs)` has the words `null` and `xs`.
pub(crate) fn words(declaration: &GreenNodeData) -> Vec<&str> {
    let mut words = Vec::with_capacity(usize::from(declaration.text_len()).min(4096) / 4);
    visit(declaration, 0.into(), &mut |token| match token.kind {
        SyntaxKind::LeftParen | SyntaxKind::RightParen => {}
        SyntaxKind::LongName => words.extend(token.text.rsplit('.').next()),
        kind if kind.is_trivia() => {}
        _ => words.push(token.text),
    });
    words
}

pub(crate) fn visit<'a>(
    node: &'a GreenNodeData,
    mut offset: TextSize,
    visitor: &mut impl FnMut(Token<'a>),
) {
    let is_block = SyntaxKind::from_raw(node.kind()).form() == Form::Part(PartForm::DecList);
    for child in node.children() {
        let range = TextRange::at(offset, child.text_len());
        match child {
            NodeOrToken::Token(token) => visitor(Token {
                kind: SyntaxKind::from_raw(token.kind()),
                text: token.text(),
                range,
            }),
            NodeOrToken::Node(_) if is_block => {}
            NodeOrToken::Node(inner) => visit(inner, offset, visitor),
        }
        offset = range.end();
    }
}
