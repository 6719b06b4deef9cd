//! Bytes on disk to text, whichever way an editor saved them.

use std::io::{self, Read};
use std::path::Path;
use std::{fmt, fs};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The size in bytes of the largest file that is read.
pub const MAX_FILE_SIZE: usize = 256 << 20;

/// How much of a file is sampled to tell its encoding.
const SAMPLE_SIZE: usize = 4096;

/// Why a file has no text. Displays as a clause that can follow "cannot read FILE: ".
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum ReadError {
    NotFound,
    Binary,
    TooLarge,
    /// A folder, a pipe or a device.
    NotAFile,
    Other(String),
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotFound => write!(formatter, "there is no such file"),
            Self::Binary => write!(formatter, "it holds binary data, not text"),
            Self::TooLarge => write!(formatter, "it is larger than {} MiB", MAX_FILE_SIZE >> 20),
            Self::NotAFile => write!(formatter, "it is not an ordinary file"),
            Self::Other(reason) => write!(formatter, "{reason}"),
        }
    }
}

impl std::error::Error for ReadError {}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::NotFound | io::ErrorKind::NotADirectory => Self::NotFound,
            _ => Self::Other(error.to_string()),
        }
    }
}

/// Reads and decodes a file on disk.
pub fn read(path: &Path) -> Result<String, ReadError> {
    // Opening a pipe would block, so look before opening.
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(ReadError::NotAFile);
    }
    if metadata.len() > MAX_FILE_SIZE as u64 {
        return Err(ReadError::TooLarge);
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    fs::File::open(path)?.take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes)?;
    // Most files are what they need to be already, and a copy of a long one takes time.
    if bytes.len() <= MAX_FILE_SIZE && bytes.is_ascii() && !bytes.contains(&0) {
        let text = String::from_utf8(bytes).unwrap_or_default();
        return if is_binary(&text) { Err(ReadError::Binary) } else { Ok(text) };
    }
    decode(&bytes)
}

/// Decodes UTF-8, UTF-16 or else Windows-1252. Drops a byte-order mark and keeps line endings.
pub fn decode(bytes: &[u8]) -> Result<String, ReadError> {
    if bytes.len() > MAX_FILE_SIZE {
        return Err(ReadError::TooLarge);
    }
    let (encoding, body) = match Encoding::for_bom(bytes) {
        Some((encoding, mark_length)) => (encoding, &bytes[mark_length..]),
        None => (unmarked_encoding(bytes), bytes),
    };
    let (text, _) = encoding.decode_without_bom_handling(body);
    if is_binary(&text) { Err(ReadError::Binary) } else { Ok(text.into_owned()) }
}

/// Program text is mostly ASCII, so in UTF-16 one byte of most pairs is zero.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(SAMPLE_SIZE)];
    let zeros = |side| sample.chunks_exact(2).filter(|pair| pair[side] == 0).count();
    let dominates = |many: usize, few: usize| many * 8 > sample.len() && many > few * 8;
    let (first, second) = (zeros(0), zeros(1));
    if dominates(second, first) {
        UTF_16LE
    } else if dominates(first, second) {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

/// A stray control character is the lexer's to point at; only many of them make a file binary.
fn is_binary(text: &str) -> bool {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE_SIZE)];
    let controls = sample.iter().filter(|byte| matches!(byte, 0..=8 | 14..=25 | 28..=31)).count();
    controls > 2 && controls * 32 > sample.len()
}
