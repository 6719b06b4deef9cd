//! The base protocol: headers, a blank line and a body.

use std::io::{BufRead, Read};

const LENGTH: &[u8] = b"content-length:";

/// Far above the largest source that is checked.
const LARGEST_BODY: u64 = 1 << 30;
const LONGEST_LINE: u64 = 1 << 20;

/// The next body, or why it cannot be found; `None` at the end of the input.
pub(super) fn read(input: &mut impl BufRead) -> Option<Result<Vec<u8>, &'static str>> {
    let (mut length, mut has_headers) = (None, false);
    loop {
        let mut line = Vec::new();
        input.take(LONGEST_LINE).read_until(b'\n', &mut line).ok().filter(|read| *read > 0)?;
        if !line.trim_ascii().is_empty() {
            has_headers = true;
            length = content_length(&line).or(length);
        } else if has_headers {
            break;
        }
    }
    let Some(length) = length.filter(|length| *length <= LARGEST_BODY) else {
        return Some(Err("the message has no usable Content-Length header"));
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok().filter(|read| *read as u64 == length)?;
    Some(Ok(body))
}

/// The header may follow the remains of a body whose length was wrong.
fn content_length(line: &[u8]) -> Option<u64> {
    let start =
        line.windows(LENGTH.len()).rposition(|window| window.eq_ignore_ascii_case(LENGTH))?;
    str::from_utf8(&line[start + LENGTH.len()..]).ok()?.trim().parse().ok()
}

pub(super) fn frame(body: &str) -> Vec<u8> {
    (header(body.len()) + body).into_bytes()
}

pub(super) fn header(length: usize) -> String {
    format!("Content-Length: {length}\r\n\r\n")
}
