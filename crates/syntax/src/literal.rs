//! What constants mean, and what can be wrong with them.

use crate::lexer::{is_blank, is_curly_quote};
use crate::{Fix, SyntaxError, SyntaxKind, TextRange, TextSize};

/// The contents of a string or character constant with escapes decoded, as far as it is valid.
pub fn text_value(token: &str) -> String {
    let mut value = String::with_capacity(token.len());
    decode(token, |c| value.push(c));
    value
}

/// An integer or word constant in decimal without leading zeros, after `~` if it is negative.
pub fn number_value(token: &str) -> String {
    if !token.starts_with('0') && token.bytes().all(|byte| byte.is_ascii_digit()) {
        return token.to_owned();
    }
    let unsigned = token.trim_start_matches('~');
    let digits = unsigned.strip_prefix("0w").or(unsigned.strip_prefix('0')).unwrap_or(unsigned);
    let decimal = match digits.split_at_checked(1) {
        Some(("x", digits)) => to_decimal(digits, 16),
        Some(("b", digits)) => to_decimal(digits, 2),
        _ => digits.replace('_', ""),
    };
    match decimal.trim_start_matches('0') {
        "" => "0".to_owned(),
        magnitude if token.starts_with('~') => format!("~{magnitude}"),
        magnitude => magnitude.to_owned(),
    }
}

fn to_decimal(digits: &str, radix: u32) -> String {
    const LIMB: u64 = 1_000_000_000;
    let digits: Vec<u64> =
        digits.chars().filter_map(|c| c.to_digit(radix)).map(u64::from).collect();
    let mut limbs = Vec::new();
    for chunk in digits.chunks(7) {
        let scale = u64::from(radix).pow(chunk.len() as u32);
        let mut carry = chunk.iter().fold(0, |value, digit| value * u64::from(radix) + digit);
        for limb in &mut limbs {
            let value = *limb * scale + carry;
            (*limb, carry) = (value % LIMB, value / LIMB);
        }
        if carry > 0 {
            limbs.push(carry);
        }
    }
    limbs.iter().rev().map(|limb| format!("{limb:09}")).collect()
}

/// Whether a numeric constant has Successor ML's underscores or binary digits.
pub(crate) fn is_extended_number(token: &str) -> bool {
    let token = token.trim_start_matches('~');
    token.contains('_') || token.starts_with("0b") || token.starts_with("0wb")
}

/// The first fault of a string or character constant written at `range`.
pub(crate) fn check_text(kind: SyntaxKind, token: &str, range: TextRange) -> Option<SyntaxError> {
    let mut length = 0;
    let fault = decode(token, |_| length += 1);
    let curly_end = token.ends_with(is_curly_quote);
    if token.starts_with(is_curly_quote) || (curly_end && matches!(fault, Some(Fault::Unclosed))) {
        let straight = token.replace(is_curly_quote, "\"");
        let fix = Fix::replace("Use straight quotes", range, straight);
        let message = "a string is written with straight quotes (`\"`), not curly quotes";
        return Some(SyntaxError::new(range, message).with_fix(fix));
    }
    match fault {
        Some(Fault::Unclosed) => {
            let fix = Fix::insert("Close the string", range.end(), "\"");
            Some(SyntaxError::new(range, "this string has no closing `\"`").with_fix(fix))
        }
        Some(Fault::Escape(offset)) => {
            let digits = token[offset + 1..].bytes().take(3).take_while(u8::is_ascii_digit).count();
            let escape: String = token[offset..].chars().take(1 + digits.max(1)).collect();
            let at = range.start() + TextSize::new(offset as u32);
            let message = format!(
                "`{}` is not a valid escape; a backslash itself is written `\\\\`",
                escape.trim_end()
            );
            let error = SyntaxError::new(TextRange::at(at, TextSize::of(&escape)), message);
            Some(error.with_fix(Fix::insert("Double the backslash", at, "\\")))
        }
        None if kind == SyntaxKind::Char && length != 1 => {
            let message = "a character constant holds exactly one character";
            let fix = Fix::replace("Make it a string", range, &token[1..]);
            Some(SyntaxError::new(range, message).with_fix(fix))
        }
        None => None,
    }
}

enum Fault {
    Unclosed,
    /// At this offset in the token.
    Escape(usize),
}

fn decode(token: &str, mut push: impl FnMut(char)) -> Option<Fault> {
    let mut rest = token.strip_prefix('#').unwrap_or(token).chars();
    rest.next();
    loop {
        let mut length = 0;
        for code in decimal_escapes(rest.as_str()) {
            push(code);
            length += 4;
        }
        rest = rest.as_str()[length..].chars();
        match rest.next() {
            None => return Some(Fault::Unclosed),
            Some('"') => return None,
            Some('\\') => {
                let text = rest.as_str();
                let Some((value, length)) = escape(text) else {
                    return Some(Fault::Escape(token.len() - text.len() - 1));
                };
                value.into_iter().for_each(&mut push);
                rest = text[length..].chars();
            }
            Some(c) => push(c),
        }
    }
}

/// The escapes below `\200` that `text` begins with. The tables of generated lexers are little else.
#[inline]
fn decimal_escapes(text: &str) -> impl Iterator<Item = char> {
    text.as_bytes().as_chunks().0.iter().map_while(|escape| match *escape {
        [b'\\', hundreds @ b'0'..=b'1', tens @ b'0'..=b'9', ones @ b'0'..=b'9'] => {
            Some(((hundreds - b'0') * 100 + (tens - b'0') * 10 + (ones - b'0')).into())
        }
        _ => None,
    })
}

/// The character that follows a backslash (none for a gap), and the bytes it is written with.
fn escape(text: &str) -> Option<(Option<char>, usize)> {
    let number = |start: usize, end: usize, radix: u32| {
        let digits = text.get(start..end).filter(|digits| !digits.starts_with('+'))?;
        let code = u32::from_str_radix(digits, radix).ok()?;
        // Wide strings may hold surrogates, which `char` cannot: they go to a private-use plane.
        let value = char::from_u32(code).or_else(|| char::from_u32(code.checked_add(0xF_0000)?));
        Some((Some(value.unwrap_or(char::REPLACEMENT_CHARACTER)), end))
    };
    let value = match text.chars().next()? {
        'a' => '\x07',
        'b' => '\x08',
        't' => '\t',
        'n' => '\n',
        'v' => '\x0B',
        'f' => '\x0C',
        'r' => '\r',
        c @ ('"' | '\\') => c,
        '^' => {
            let control = text.as_bytes().get(1).filter(|byte| (b'@'..=b'_').contains(byte))?;
            return Some((Some(char::from(control - b'@')), 2));
        }
        'u' => return number(1, 5, 16),
        'U' => return number(1, 9, 16),
        '0'..='9' => return number(0, 3, 10),
        _ => {
            let after_gap = text.trim_start_matches(is_blank).strip_prefix('\\')?;
            return Some((None, text.len() - after_gap.len()));
        }
    };
    Some((Some(value), 1))
}
