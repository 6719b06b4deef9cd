//! Text to tokens.

use crate::{Class, Result, Span, fail};

pub(crate) const KEYWORDS: [&str; 26] = [
    "and",
    "as",
    "assume",
    "case",
    "datatype",
    "do",
    "else",
    "end",
    "eqtype",
    "exception",
    "exists",
    "fn",
    "forall",
    "handle",
    "if",
    "in",
    "let",
    "of",
    "op",
    "raise",
    "rec",
    "tfn",
    "then",
    "type",
    "val",
    "while",
];

const PUNCTUATION: [&str; 20] = [
    "...", "=>", "->", "#[", "(", ")", "[", "]", "{", "}", ",", ";", ":", ".", "=", "|", "*", "#",
    "_", "!",
];

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    /// A keyword or a punctuation mark.
    Reserved,
    Name,
    TypeVariable,
    Literal(Class),
    End,
}

#[derive(Clone, Copy)]
pub(crate) struct Token<'a> {
    pub(crate) kind: Kind,
    pub(crate) text: &'a str,
    pub(crate) span: Span,
}

/// The last token is [`Kind::End`].
pub(crate) fn tokens(text: &str) -> Result<Vec<Token<'_>>> {
    let (mut tokens, mut start, mut follows_op) = (Vec::new(), 0, false);
    loop {
        start = skip_blanks(text, start)?;
        let rest = &text[start..];
        let Some((kind, length)) = token(rest, follows_op) else {
            let end = start + rest.chars().next().map_or(0, char::len_utf8);
            let message = match rest.trim_start_matches('#').starts_with('"') {
                true => "this string has no end",
                false if follows_op => "expected a name after `op`",
                false => "unexpected character; a symbolic name is written after `op`",
            };
            return fail(Span { start, end }, message);
        };
        follows_op = kind == Kind::Reserved && &rest[..length] == "op";
        if !follows_op {
            let span = Span { start, end: start + length };
            tokens.push(Token { kind, text: &rest[..length], span });
        }
        if kind == Kind::End {
            return Ok(tokens);
        }
        start += length;
    }
}

fn skip_blanks(text: &str, mut at: usize) -> Result<usize> {
    let (bytes, mut open) = (text.as_bytes(), Vec::new());
    loop {
        match (&bytes[at..], open.last()) {
            ([b'(', b'*', ..], _) => open.push(at),
            ([b'*', b')', ..], Some(_)) => open.truncate(open.len() - 1),
            ([], Some(&start)) => {
                return fail(Span { start, end: start + 2 }, "this comment has no end");
            }
            ([byte, ..], inside) if inside.is_some() || byte.is_ascii_whitespace() => {
                at += 1;
                continue;
            }
            _ => return Ok(at),
        }
        at += 2;
    }
}

fn token(rest: &str, follows_op: bool) -> Option<(Kind, usize)> {
    Some(match rest.as_bytes() {
        [first, ..] if follows_op && (first.is_ascii_alphabetic() || is_symbolic(*first)) => {
            (Kind::Name, name(rest))
        }
        _ if follows_op => return None,
        [] => (Kind::End, 0),
        [b'a'..=b'z' | b'A'..=b'Z', ..] => {
            let length = name(rest);
            (if KEYWORDS.contains(&&rest[..length]) { Kind::Reserved } else { Kind::Name }, length)
        }
        [b'\'', ..] => (Kind::TypeVariable, run(rest, 0, is_alphanumeric)),
        [b'"', ..] => (Kind::Literal(Class::String), string(rest, 1)?),
        [b'#', b'"', ..] => (Kind::Literal(Class::Char), string(rest, 2)?),
        [b'0', b'w', b'0'..=b'9', ..] => (Kind::Literal(Class::Word), digits(rest, 2)),
        [b'0'..=b'9', ..] | [b'~', b'0'..=b'9', ..] => number(rest),
        _ => (Kind::Reserved, PUNCTUATION.iter().find(|mark| rest.starts_with(**mark))?.len()),
    })
}

fn is_alphanumeric(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'')
}

pub(crate) fn is_symbolic(byte: u8) -> bool {
    b"!%&$#+-/:<=>?@\\~`^|*".contains(&byte)
}

fn run(text: &str, from: usize, belongs: fn(u8) -> bool) -> usize {
    from + text.bytes().skip(from).take_while(|byte| belongs(*byte)).count()
}

fn digits(text: &str, from: usize) -> usize {
    run(text, from, |byte| byte.is_ascii_digit())
}

/// `x`, `+` or `List.@`, with `/2` or the like after it to tell namesakes apart.
fn name(text: &str) -> usize {
    let mut end = run(text, 0, is_alphanumeric);
    loop {
        end = match &text.as_bytes()[end..] {
            _ if end == 0 => return digits(text, run(text, 0, is_symbolic)),
            [b'.', next, ..] if next.is_ascii_alphabetic() => run(text, end + 1, is_alphanumeric),
            [b'.', next, ..] if is_symbolic(*next) => {
                return digits(text, run(text, end + 1, is_symbolic));
            }
            [b'/', b'0'..=b'9', ..] => return digits(text, end + 1),
            _ => return end,
        };
    }
}

fn string(text: &str, mut at: usize) -> Option<usize> {
    loop {
        at += match text.as_bytes().get(at)? {
            b'"' => return Some(at + 1),
            b'\n' => return None,
            b'\\' => 2,
            _ => 1,
        };
    }
}

fn number(text: &str) -> (Kind, usize) {
    let whole = digits(text, 1);
    let mut end = whole;
    if let [b'.', b'0'..=b'9', ..] = &text.as_bytes()[end..] {
        end = digits(text, end + 1);
    }
    if let [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'~', b'0'..=b'9', ..] =
        &text.as_bytes()[end..]
    {
        end = digits(text, end + 2);
    }
    (Kind::Literal(if end == whole { Class::Int } else { Class::Real }), end)
}
