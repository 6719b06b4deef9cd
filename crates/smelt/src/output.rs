//! Standard output and error, which a reader may close at any time.

use std::io::{self, BufWriter, ErrorKind, Write};

/// Buffered standard output. Once the reader has gone, it quietly drops what it is given, so
/// that the exit status still tells the result.
pub(crate) fn stdout() -> impl Write {
    // A Windows console shows colour only once it has been told to.
    BufWriter::new(Forgiving(anstream::AutoStream::always(io::stdout())))
}

/// Writes a line to standard error.
pub(crate) fn notice(line: &str) {
    // There is nowhere left to report a failure to.
    let _ = writeln!(io::stderr(), "{}", inert(line));
}

/// `1 error` or `2 errors`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `text` with its control characters made visible, so that they cannot drive a terminal.
pub(crate) fn inert(text: &str) -> String {
    text.chars()
        .map(
            |next| {
                if next.is_control() && next != '\n' && next != '\t' { '\u{fffd}' } else { next }
            },
        )
        .collect()
}

/// `text` with DEL and the eight-bit controls spelled by `escape`. Libraries that deal with the
/// other control characters leave these, though a terminal takes U+009B for `ESC [`.
pub(crate) fn without_high_controls(text: &str, escape: fn(u32) -> String) -> String {
    let mut result = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\u{7f}'..='\u{9f}' => result += &escape(character.into()),
            _ => result.push(character),
        }
    }
    result
}

/// On one line, and with every control character escaped.
pub(crate) fn json_text(value: &serde_json::Value) -> String {
    without_high_controls(&value.to_string(), |code| format!("\\u{code:04x}"))
}

struct Forgiving<W>(W);

impl<W: Write> Write for Forgiving<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).or_else(|error| forgive(error, bytes.len()))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush().or_else(|error| forgive(error, ()))
    }
}

fn forgive<T>(error: io::Error, result: T) -> io::Result<T> {
    if error.kind() == ErrorKind::BrokenPipe { Ok(result) } else { Err(error) }
}
