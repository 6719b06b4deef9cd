//! Where a stretch of Standard ML ends. The tools count parentheses outside strings; ML-Yacc also
//! passes over comments, and ML-Lex does not.

use crate::Tool;

/// The length of the code that `text` begins with, at its `(`. If it is never closed, the error is
/// the text that would close it.
pub(crate) fn length(tool: Tool, text: &str) -> Result<usize, String> {
    let (bytes, mut offset, mut depth) = (text.as_bytes(), 0, 0_usize);
    while let Some(byte) = bytes.get(offset) {
        offset += match byte {
            b'(' if tool == Tool::Yacc && bytes[offset..].starts_with(b"(*") && offset > 0 => {
                comment_length(&text[offset..])
                    .map_err(|open| " *)".repeat(open) + &")".repeat(depth))?
            }
            b'"' => string_length(&bytes[offset..]),
            b'(' => {
                depth += 1;
                1
            }
            b')' if depth <= 1 => return Ok(offset + 1),
            b')' => {
                depth -= 1;
                1
            }
            _ => 1,
        };
    }
    Err(")".repeat(depth))
}

/// Of the comment that `text` begins with. The error is how many comments are left open.
pub(super) fn comment_length(text: &str) -> Result<usize, usize> {
    let (bytes, mut offset, mut depth) = (text.as_bytes(), 2, 1_usize);
    while depth > 0 {
        match bytes.get(offset..offset + 2).ok_or(depth)? {
            b"(*" => (offset, depth) = (offset + 2, depth + 1),
            b"*)" => (offset, depth) = (offset + 2, depth - 1),
            _ => offset += 1,
        }
    }
    Ok(offset)
}

/// A string that its line leaves open is taken for a lone quote, so that the parenthesis after it
/// still ends the action. The parser of Standard ML reports it.
fn string_length(bytes: &[u8]) -> usize {
    let mut offset = 1;
    loop {
        match bytes[offset.min(bytes.len())..] {
            [b'"', ..] => return offset + 1,
            [] | [b'\n', ..] => return 1,
            [b'\\', next, ..] if next.is_ascii_whitespace() => {
                let gap = bytes[offset + 1..].iter().take_while(|byte| byte.is_ascii_whitespace());
                offset += gap.count() + 2;
            }
            [b'\\', ..] => offset += 2,
            _ => offset += 1,
        }
    }
}
