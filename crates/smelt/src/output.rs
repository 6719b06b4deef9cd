//! Standard output and error, which a reader may close at any time.

use std::io::{self, BufWriter, ErrorKind, Write};

/// Buffered standard output. Once the reader has gone, it quietly drops what it is given, so
/// that the exit status still tells the result.
pub(crate) fn stdout() -> impl Write {
    BufWriter::new(Forgiving(io::stdout()))
}

/// Writes a line to standard error.
pub(crate) fn notice(line: &str) {
    // There is nowhere left to report a failure to.
    let _ = writeln!(io::stderr(), "{line}");
}

/// `text` with its control characters made visible, so that they cannot drive a terminal.
pub(crate) fn inert(text: &str) -> String {
    text.chars()
        .map(|it| if it.is_control() && it != '\n' && it != '\t' { '\u{fffd}' } else { it })
        .collect()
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
