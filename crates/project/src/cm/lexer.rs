//! The tokens of a CM file.

use super::condition::{self, Directive};
use crate::scanner::{Scanner, Word, is_blank, is_line_break};

#[derive(Debug)]
pub(super) enum Kind {
    /// A keyword, a name or a path: only the place tells which.
    Bare,
    String,
    Open,
    Close,
    Colon,
    Directive(Directive),
    End,
}

pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) word: Word,
}

pub(super) fn token(scanner: &mut Scanner<'_>) -> Token {
    loop {
        if let Some(token) = token_or_skipped_line(scanner) {
            return token;
        }
    }
}

fn token_or_skipped_line(scanner: &mut Scanner<'_>) -> Option<Token> {
    scanner.skip_trivia();
    let start = scanner.offset();
    if let Some(word) = scanner.string() {
        return Some(Token { kind: Kind::String, word });
    }
    let kind = if scanner.rest().is_empty() {
        Kind::End
    } else if scanner.eat("(") {
        Kind::Open
    } else if scanner.eat(")") {
        Kind::Close
    } else if scanner.eat(":") {
        Kind::Colon
    } else if scanner.eat("#") {
        Kind::Directive(directive(scanner, start)?)
    } else {
        bare(scanner);
        Kind::Bare
    };
    Some(Token { kind, word: scanner.word_from(start) })
}

fn bare(scanner: &mut Scanner<'_>) {
    let is_plain = |next| !is_blank(next) && !matches!(next, '(' | ')' | ':' | '"');
    let first = scanner.take_while(is_plain);
    let is_drive = first.len() == 1 && (scanner.eat(":\\") || scanner.eat(":/"));
    let mut last = if is_drive { scanner.take_while(is_plain) } else { first };
    while last.ends_with('$') && scanner.eat("(") {
        scanner.take_while(is_plain);
        scanner.eat(")");
        last = scanner.take_while(is_plain);
    }
}

fn directive(scanner: &mut Scanner<'_>, start: usize) -> Option<Directive> {
    let is_in_line = |next| !is_line_break(next);
    scanner.take_while(|next| is_blank(next) && is_in_line(next));
    Some(match scanner.take_while(|next| next.is_ascii_alphabetic()) {
        "if" => Directive::If(condition::parse(scanner)),
        "elif" => Directive::Elif(condition::parse(scanner)),
        "else" => Directive::Else,
        "endif" => Directive::Endif,
        "error" => Directive::Error(scanner.take_while(is_in_line).trim().to_owned()),
        name => {
            if name != "line" {
                let message = "expected `#if`, `#elif`, `#else`, `#endif` or `#error`";
                scanner.error(scanner.range_from(start), message);
            }
            scanner.take_while(is_in_line);
            return None;
        }
    })
}
