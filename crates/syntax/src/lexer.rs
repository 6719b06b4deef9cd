//! Text to tokens. Every byte belongs to exactly one token.

use crate::{Feature, Features, Fix, SyntaxError, SyntaxKind, TextRange, TextSize};
use logos::Logos;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Token {
    pub kind: SyntaxKind,
    pub range: TextRange,
    /// The width of the blanks that begin the token's line.
    pub(crate) indent: u16,
    /// Whether only blanks and comments precede it on its line.
    pub(crate) starts_line: bool,
}

/// The tokens of `text`, blanks and comments included.
pub fn lex(text: &str, features: Features) -> Vec<Token> {
    Lexed::new(text, features).tokens
}

pub(crate) struct Lexed {
    pub(crate) tokens: Vec<Token>,
    /// Faults that leave the grammar unaffected. Those in constants are found while parsing.
    pub(crate) errors: Vec<SyntaxError>,
    pub(crate) ends_in_comment: bool,
}

#[derive(Logos, Clone, Copy)]
#[logos(subpattern name = r"[A-Za-z][A-Za-z0-9_']*")]
#[logos(subpattern symbol = r"[!%&$#+\-/:<=>?@\\~`^|*]+")]
#[logos(subpattern digits = r"[0-9](_*[0-9])*")]
#[logos(subpattern hex = r"[0-9a-fA-F](_*[0-9a-fA-F])*")]
#[logos(subpattern bits = r"[01](_*[01])*")]
enum Lexeme {
    #[regex(r"[ \t\r\n\x0B\x0C\u{FEFF}]+")]
    Blank,
    #[token("(*")]
    CommentStart,
    #[regex(r"(?&name)")]
    Word,
    #[regex(r"(?&symbol)")]
    Symbol,
    #[token("_")]
    Underscore,
    #[token("\"", |_| SyntaxKind::String)]
    #[token("#\"", |_| SyntaxKind::Char)]
    Quote(SyntaxKind),
    #[regex(r"((?&name)\.)+((?&name)|(?&symbol))", |_| SyntaxKind::LongName)]
    #[regex(r"((?&name)\.)+", |_| SyntaxKind::UnfinishedName)]
    #[regex(r"'[A-Za-z0-9_']*", |_| SyntaxKind::TypeVariable)]
    #[regex(r"~?((?&digits)|0x(?&hex)|0b(?&bits))", |_| SyntaxKind::Int)]
    #[regex(r"0w((?&digits)|x(?&hex)|b(?&bits))", |_| SyntaxKind::Word)]
    #[regex(r"~?(?&digits)(\.(?&digits)|(\.(?&digits))?[eE]~?(?&digits))", |_| SyntaxKind::Real)]
    #[token("(", |_| SyntaxKind::LeftParen)]
    #[token(")", |_| SyntaxKind::RightParen)]
    #[token("[", |_| SyntaxKind::LeftBracket)]
    #[token("]", |_| SyntaxKind::RightBracket)]
    #[token("{", |_| SyntaxKind::LeftBrace)]
    #[token("}", |_| SyntaxKind::RightBrace)]
    #[token("#[", |_| SyntaxKind::HashBracket)]
    #[token(",", |_| SyntaxKind::Comma)]
    #[token(";", |_| SyntaxKind::Semicolon)]
    #[token(".", |_| SyntaxKind::Dot)]
    #[token("...", |_| SyntaxKind::Ellipsis)]
    Plain(SyntaxKind),
}

impl Lexed {
    pub(crate) fn new(text: &str, features: Features) -> Self {
        let tokens = Vec::with_capacity(text.len() / 3);
        let mut lexed = Self { tokens, errors: Vec::new(), ends_in_comment: false };
        let mut lexer = Lexeme::lexer(text);
        let (mut indent, mut starts_line) = (0, true);
        while let Some(lexeme) = lexer.next() {
            let (start, matched) = (lexer.span().start, lexer.slice());
            let (kind, length) = match lexeme {
                Ok(Lexeme::Blank) => (SyntaxKind::Whitespace, matched.len()),
                _ => lexed.complete(lexeme, matched, text, start, features),
            };
            if length > matched.len() {
                lexer.bump(length - matched.len());
            }
            lexed.tokens.push(Token { kind, range: range(start, length), indent, starts_line });
            if !kind.is_trivia() {
                starts_line = false;
            } else if kind == SyntaxKind::Whitespace
                && let Some(line_break) =
                    matched.bytes().rposition(|byte| matches!(byte, b'\n' | b'\r'))
            {
                indent = width(&matched[line_break + 1..]);
                starts_line = true;
            }
        }
        lexed
    }

    /// The kind and full length of the token that begins with `matched`.
    fn complete(
        &mut self,
        lexeme: Result<Lexeme, ()>,
        matched: &str,
        text: &str,
        start: usize,
        features: Features,
    ) -> (SyntaxKind, usize) {
        let rest = &text[start..];
        match lexeme {
            Ok(Lexeme::Plain(SyntaxKind::UnfinishedName)) => spaced_name(rest, matched.len()),
            Ok(Lexeme::Symbol) if features.has(Feature::Quotations) && matched.starts_with('`') => {
                self.quotation(rest, start, matched)
            }
            Ok(Lexeme::Word) if features.has(Feature::Lazy) && matched == "lazy" => {
                (SyntaxKind::Lazy, matched.len())
            }
            Ok(Lexeme::Plain(kind)) => (kind, matched.len()),
            Ok(Lexeme::Blank) => (SyntaxKind::Whitespace, matched.len()),
            Ok(Lexeme::Symbol) => (symbol(matched), matched.len()),
            Ok(Lexeme::Word) if rest[matched.len()..].starts_with(is_foreign_letter) => {
                self.foreign_name(rest, start)
            }
            Ok(Lexeme::Word) => {
                (SyntaxKind::keyword(matched).unwrap_or(SyntaxKind::Name), matched.len())
            }
            Ok(Lexeme::Underscore) => underscore(rest),
            Ok(Lexeme::Quote(kind)) => (kind, string_length(rest, matched.len())),
            Ok(Lexeme::CommentStart) => (SyntaxKind::Comment, self.comment(rest, start, features)),
            Err(()) => {
                let (kind, length) = self.unusual(rest, start);
                (kind, length.max(matched.len()))
            }
        }
    }

    fn comment(&mut self, rest: &str, start: usize, features: Features) -> usize {
        if let Some(length) = comment_length(rest, features) {
            return length;
        }
        self.ends_in_comment = true;
        self.errors.push(if rest.starts_with("(*)") {
            SyntaxError::disabled(range(start, 3), Feature::LineComments, "a `(*)` line comment")
        } else {
            SyntaxError::new(range(start, 2), "this comment is never closed with `*)`")
        });
        rest.len()
    }

    /// It counts as a string.
    fn quotation(&mut self, rest: &str, start: usize, opener: &str) -> (SyntaxKind, usize) {
        let length = rest[1..].find('`').map(|inside| inside + 2);
        match length {
            // The symbols after an empty or symbolic quotation have been read with it.
            Some(length) => (SyntaxKind::String, length.max(opener.len())),
            None => {
                let message = "this quotation is never closed with a backquote";
                self.errors.push(SyntaxError::new(range(start, 1), message));
                (SyntaxKind::String, opener.len())
            }
        }
    }

    fn foreign_name(&mut self, rest: &str, start: usize) -> (SyntaxKind, usize) {
        let length = prefix_length(rest, |c| is_name_character(c) || is_foreign_letter(c));
        let letter = rest.chars().find(|&c| is_foreign_letter(c)).unwrap_or_default();
        let message = format!("a name cannot contain `{letter}`; only ASCII letters are allowed");
        self.errors.push(SyntaxError::new(range(start, length), message));
        (SyntaxKind::Name, length)
    }

    /// A token that begins with a character Standard ML has no use for.
    fn unusual(&mut self, rest: &str, start: usize) -> (SyntaxKind, usize) {
        let first = rest.chars().next().unwrap_or_default();
        if is_unusual_space(first) {
            let length = prefix_length(rest, is_unusual_space);
            let name = match first {
                '\u{A0}' | '\u{2007}' | '\u{202F}' => "a non-breaking space",
                _ => "a typographic space",
            };
            let code = u32::from(first);
            let message = format!("this is {name} (U+{code:04X}), not an ordinary space");
            let spaces = " ".repeat(rest[..length].chars().count());
            let fix = Fix::replace("Use ordinary spaces", range(start, length), spaces);
            self.errors.push(SyntaxError::new(range(start, length), message).with_fix(fix));
            (SyntaxKind::Whitespace, length)
        } else if is_curly_quote(first) {
            let open = first.len_utf8();
            let inside = prefix_length(&rest[open..], |c| {
                !is_curly_quote(c) && !matches!(c, '"' | '\n' | '\r')
            });
            let close = rest[open + inside..].chars().next().filter(|c| !c.is_whitespace());
            (SyntaxKind::String, open + inside + close.map_or(0, char::len_utf8))
        } else if is_foreign_letter(first) {
            self.foreign_name(rest, start)
        } else {
            (SyntaxKind::Unknown, first.len_utf8())
        }
    }
}

/// `configured` and the features named by a leading `(* smelt: higher-rank *)` comment.
pub(crate) fn with_header(mut text: &str, configured: Features) -> Features {
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
        let length = text.starts_with("(*").then(|| comment_length(text, configured));
        let Some(Some(length)) = length else { return configured };
        let words = text[2..length].trim_start().strip_prefix("smelt:").unwrap_or_default();
        let mut words = words.split(|c: char| !c.is_ascii_alphabetic() && c != '-');
        if words.any(|word| Some(word) == Feature::HigherRank.setting()) {
            return configured.with(Feature::HigherRank, true);
        }
        text = &text[length..];
    }
}

/// `None` if the comment that begins `text` is never closed.
fn comment_length(text: &str, features: Features) -> Option<usize> {
    let (mut at, mut depth) = (0, 0_usize);
    loop {
        match text.as_bytes().get(at..)? {
            [] => return None,
            [b'(', b'*', b')', ..] if features.has(Feature::LineComments) => {
                at += prefix_length(&text[at..], |c| !matches!(c, '\n' | '\r'));
            }
            [b'(', b'*', ..] => (at, depth) = (at + 2, depth + 1),
            [b'*', b')', ..] => (at, depth) = (at + 2, depth - 1),
            [_, rest @ ..] => at += 1 + memchr::memchr2(b'(', b'*', rest)?,
        }
        if depth == 0 {
            return Some(at);
        }
    }
}

/// An unclosed string ends with its line.
fn string_length(text: &str, mut at: usize) -> usize {
    let bytes = text.as_bytes();
    loop {
        match bytes[at..] {
            [] | [b'\n' | b'\r', ..] => return at,
            [b'"', ..] => return at + 1,
            [b'\\', b'"' | b'\\', ..] => at += 2,
            [b'\\', b'^', b'\\', ..] => at += 3,
            [b'\\', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', ..] => at += 4,
            [b'\\', b'0'..=b'9' | b'a'..=b'z', ..] => at += 2,
            [b'\\', ..] => {
                let gap = prefix_length(&text[at + 1..], is_blank);
                at += if bytes.get(at + 1 + gap) == Some(&b'\\') { gap + 2 } else { 1 };
            }
            _ => at += 1,
        }
    }
}

/// SML/NJ allows blanks after the dot of a qualified name. `length` is that of `A.` in `A. x`.
fn spaced_name(rest: &str, length: usize) -> (SyntaxKind, usize) {
    let start = length + prefix_length(&rest[length..], |c| matches!(c, ' ' | '\t'));
    let mut lexer = Lexeme::lexer(&rest[start..]);
    match lexer.next().filter(|_| start > length) {
        Some(Ok(Lexeme::Word | Lexeme::Plain(SyntaxKind::LongName)))
            if SyntaxKind::keyword(lexer.slice()).is_none() =>
        {
            (SyntaxKind::LongName, start + lexer.slice().len())
        }
        _ => (SyntaxKind::UnfinishedName, length),
    }
}

fn symbol(text: &str) -> SyntaxKind {
    match text {
        "=" => SyntaxKind::Equals,
        "|" => SyntaxKind::Bar,
        ":" => SyntaxKind::Colon,
        "*" => SyntaxKind::Star,
        "#" => SyntaxKind::Hash,
        "=>" => SyntaxKind::FatArrow,
        "->" => SyntaxKind::Arrow,
        ":>" => SyntaxKind::ColonGreater,
        _ => SyntaxKind::Name,
    }
}

fn underscore(rest: &str) -> (SyntaxKind, usize) {
    const LONGEST: usize = "_command_line_const".len();
    let length = rest.chars().take(LONGEST + 1).take_while(|&c| is_name_character(c)).count();
    match &rest[..length] {
        "_import"
        | "_export"
        | "_address"
        | "_symbol"
        | "_prim"
        | "_const"
        | "_build_const"
        | "_command_line_const" => (SyntaxKind::Foreign, length),
        "_overload" => (SyntaxKind::Overload, length),
        _ => (SyntaxKind::Underscore, 1),
    }
}

pub(crate) fn width(blanks: &str) -> u16 {
    blanks.bytes().fold(0, |width: u16, byte| match byte {
        b'\t' => (width | 7).saturating_add(1),
        _ => width.saturating_add(1),
    })
}

fn range(start: usize, length: usize) -> TextRange {
    TextRange::at(TextSize::new(start as u32), TextSize::new(length as u32))
}

fn prefix_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

fn is_name_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '\'')
}

fn is_foreign_letter(c: char) -> bool {
    !c.is_ascii() && c.is_alphabetic()
}

fn is_unusual_space(c: char) -> bool {
    !c.is_ascii() && (c.is_whitespace() || c == '\u{200B}')
}

pub(crate) fn is_blank(c: char) -> bool {
    c.is_ascii_whitespace() || c == '\x0B'
}

pub(crate) fn is_curly_quote(c: char) -> bool {
    matches!(c, '“' | '”' | '„')
}
