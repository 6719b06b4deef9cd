//! Text to tokens and a tree, in one pass, since what a character means depends on where it stands.

pub(crate) mod code;
mod grammar;
mod lexer;
mod pattern;

use crate::{
    SymbolKind, Token, TokenKind, Tool,
    mistake::{Fault, Mend},
    tree::{Directive, Reference, Span, TokenId, Tokens, Tree, is_in_name},
};
use smelt_syntax::{Code, TextRange, TextSize};

/// After this many parentheses that the rest of the file did not close, no more are searched for so far.
const MAX_UNCLOSED: usize = 20;

pub(crate) fn parse(tool: Tool, text: &str) -> (Tokens, Tree) {
    let (tokens, tree) = Default::default();
    let mut parser = Parser { tool, text, offset: 0, tokens, tree, last: 0, unclosed: 0 };
    parser.declarations();
    match tool {
        Tool::Lex => lexer::parse(&mut parser),
        Tool::Yacc => grammar::parse(&mut parser),
    }
    (Tokens { text: text.to_owned(), all: parser.tokens }, parser.tree)
}

struct Parser<'a> {
    tool: Tool,
    text: &'a str,
    offset: usize,
    tokens: Vec<Token>,
    tree: Tree,
    /// The latest token that is neither blank nor a comment.
    last: TokenId,
    unclosed: usize,
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn rest_of_line(&self) -> &'a str {
        self.rest().lines().next().unwrap_or_default()
    }

    fn is_at_line_start(&self) -> bool {
        self.text[..self.offset].trim_end_matches([' ', '\t']).ends_with('\n')
    }

    fn slice(&self, token: TokenId) -> &'a str {
        &self.text[self.tokens[token].range]
    }

    fn push(&mut self, kind: TokenKind, length: usize) -> TokenId {
        let range = TextRange::at(TextSize::new(self.offset as u32), TextSize::new(length as u32));
        self.offset += length;
        self.tokens.push(Token { kind, range });
        if !matches!(kind, TokenKind::Blank | TokenKind::Comment) {
            self.last = self.tokens.len() - 1;
        }
        self.tokens.len() - 1
    }

    /// Takes a token, and the blanks and comments after it.
    fn take(&mut self, kind: TokenKind, length: usize) -> TokenId {
        let token = self.push(kind, length);
        self.skip_trivia();
        token
    }

    fn skip_trivia(&mut self) {
        loop {
            let rest = self.rest();
            let blanks = rest.len() - rest.trim_ascii_start().len();
            if blanks > 0 {
                self.push(TokenKind::Blank, blanks);
            } else if rest.starts_with("(*") {
                let length = code::comment_length(rest);
                let comment =
                    self.push(TokenKind::Comment, length.unwrap_or(self.rest_of_line().len()));
                if self.tool == Tool::Lex {
                    self.error(comment, "ML-Lex allows a comment only in Standard ML code");
                } else if length.is_err() {
                    self.error(comment, "this comment is never closed");
                }
            } else {
                return;
            }
        }
    }

    fn eat(&mut self, mark: &str) -> Option<TokenId> {
        self.rest().starts_with(mark).then(|| self.take(TokenKind::Punctuation, mark.len()))
    }

    /// Empty if there is none.
    fn next_name(&self) -> &'a str {
        name_at(self.rest())
    }

    fn name(&mut self) -> Option<TokenId> {
        let length = self.next_name().len();
        (length > 0).then(|| self.take(TokenKind::Name, length))
    }

    fn refer(&mut self, token: TokenId, wanted: &'static [SymbolKind]) {
        self.tree.references.push(Reference { token, wanted });
    }

    fn since(&self, first: TokenId) -> Span {
        Span { first, last: self.last.max(first) }
    }

    /// One mistake is enough for a token.
    fn report(&mut self, fault: Fault) {
        if self.tree.faults.last().is_none_or(|last| last.span.last != fault.span.last) {
            self.tree.faults.push(fault);
        }
    }

    fn error(&mut self, span: impl Into<Span>, message: impl Into<String>) {
        self.report(Fault::new(span, Code::Syntax, message));
    }

    /// Reports that `what` does not follow the last token.
    fn expected(&mut self, what: &str) {
        self.error(self.last, format!("{what} must follow this"));
    }

    fn expect_semicolon(&mut self) {
        if self.eat(";").is_none() {
            let mut fault = Fault::new(self.last, Code::Syntax, "a `;` must follow this");
            let (title, text) = ("Insert `;`".to_owned(), ";".to_owned());
            fault.mends.push(Mend::Append { title, after: self.last.into(), text });
            self.report(fault);
        }
    }

    fn skip(&mut self, length: usize, message: &str) {
        let follows_mistake = self.tokens[self.last].kind == TokenKind::Skipped;
        let skipped = self.take(TokenKind::Skipped, length);
        if !follows_mistake {
            self.error(skipped, message);
        }
    }

    /// The user's declarations and the `%%` after them.
    fn declarations(&mut self) {
        let (text, mut end) = (self.text, 0);
        let lacks_separator = text.matches("%%").nth(1).is_none();
        while let Some(character) = text[end..].chars().next() {
            let rest = &text[end..];
            let begins_line = end == 0 || text[..end].ends_with('\n');
            let is_directive = || self.tool.directives().contains(&directive_at(rest));
            if rest.starts_with("%%") || (lacks_separator && begins_line && is_directive()) {
                break;
            }
            // A comment that is left open hides the rest, as it does in Standard ML.
            end += if self.tool == Tool::Yacc && rest.starts_with("(*") {
                code::comment_length(rest).unwrap_or(rest.len())
            } else {
                character.len_utf8()
            };
        }
        self.push(TokenKind::Declarations, end);
        self.separator("the declarations in Standard ML");
    }

    fn separator(&mut self, before: &str) {
        if self.rest().starts_with("%%") {
            let separator = self.take(TokenKind::Separator, 2);
            return self.tree.separators.push(separator);
        }
        // An empty token marks where it is missing.
        let place = self.push(TokenKind::Skipped, 0);
        if !self.rest().is_empty() || self.tree.separators.len() == 1 || place == 1 {
            self.error(place, format!("a `%%` must end {before}"));
        }
    }

    /// Takes the keyword of a directive. One that is unknown is skipped with its line.
    fn directive(&mut self) -> Option<Directive> {
        let (written, known) = (directive_at(self.rest()), self.tool.directives());
        let line = self.rest_of_line().len();
        let token = self.push(TokenKind::Directive, written.len());
        let keyword = known.iter().find(|keyword| **keyword == written);
        if keyword.is_none() {
            let message = format!("{} has no directive `{written}`", self.tool.name());
            let fault = Fault::new(token, Code::Syntax, message);
            self.report(fault.suggest(written, known.iter().copied()));
            self.push(TokenKind::Skipped, line - written.len());
        }
        self.skip_trivia();
        let (names, code, ty) = Default::default();
        Some(Directive { keyword: keyword?, span: token.into(), names, code, ty })
    }

    fn finish_directive(&mut self, directive: Directive) {
        self.tree
            .directives
            .push(Directive { span: self.since(directive.span.first), ..directive });
    }

    /// Standard ML in parentheses. Without its `)`, it ends before the next line that is indented
    /// no more than its first.
    fn code(&mut self) -> Option<TokenId> {
        let rest = self.rest();
        if !rest.starts_with('(') {
            return None;
        }
        let searched = if self.unclosed < MAX_UNCLOSED { rest } else { self.indented_lines() };
        if let Ok(length) = code::length(self.tool, searched) {
            return Some(self.take(TokenKind::Code, length));
        }
        self.unclosed += 1;
        let token = self.take(TokenKind::Code, self.indented_lines().len());
        self.error(token, "the `(` that begins this is never closed");
        Some(token)
    }

    fn indented_lines(&self) -> &'a str {
        let indentation = |line: &str| line.len() - line.trim_start().len();
        let line_start = self.text[..self.offset].rfind('\n').map_or(0, |newline| newline + 1);
        let own = indentation(&self.text[line_start..]);
        let mut lines = self.rest().split_inclusive('\n');
        let first = lines.next().unwrap_or_default();
        let is_inside =
            |line: &&str| indentation(line) > own && !line.trim_start().starts_with('|');
        let length = first.len() + lines.take_while(is_inside).map(str::len).sum::<usize>();
        self.rest()[..length].trim_end_matches(['\n', '\r'])
    }

    fn required_code(&mut self) -> Option<TokenId> {
        let code = self.code();
        if code.is_none() {
            self.expected("code in parentheses");
        }
        code
    }

    fn required_name(&mut self) -> Option<TokenId> {
        let name = self.name();
        if name.is_none() {
            self.expected("a name");
        }
        name
    }
}

fn name_at(text: &str) -> &str {
    if text.starts_with(|first: char| first.is_ascii_alphabetic()) { word_at(text) } else { "" }
}

fn word_at(text: &str) -> &str {
    &text[..text.find(|character| !is_in_name(character)).unwrap_or(text.len())]
}

/// With its `%`; empty if `text` does not begin with one.
fn directive_at(text: &str) -> &str {
    let Some(rest) = text.strip_prefix('%') else { return "" };
    let end = rest.find(|next: char| !next.is_ascii_alphabetic() && next != '_');
    &text[..1 + end.unwrap_or(rest.len())]
}

fn character_length(text: &str) -> usize {
    text.chars().next().map_or(0, char::len_utf8)
}
