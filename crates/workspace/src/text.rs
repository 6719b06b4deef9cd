//! A file's text, with lines and columns. Edits and conversions take logarithmic time.

use ropey::Rope;
use smelt_syntax::{TextRange, TextSize};
use std::fmt;

/// Cloning is cheap. `\n`, `\r\n` and a lone `\r` each end a line.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Text(Rope);

/// Both count from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

/// What a column counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16,
    /// Characters.
    Utf32,
}

impl Text {
    pub fn new(text: &str) -> Self {
        Self(Rope::from_str(text))
    }

    /// The same as `to_string`, in one allocation.
    pub(crate) fn contents(&self) -> String {
        String::from(&self.0)
    }

    pub fn end(&self) -> TextSize {
        TextSize::new(self.0.len_bytes() as u32)
    }

    /// The part of `range` that lies in the text, on character boundaries.
    pub fn clamp(&self, range: TextRange) -> TextRange {
        let clamp = |offset| TextSize::new(self.0.char_to_byte(self.character(offset)) as u32);
        TextRange::new(clamp(range.start()), clamp(range.end()))
    }

    pub fn slice(&self, range: TextRange) -> String {
        self.0.slice(self.character(range.start())..self.character(range.end())).into()
    }

    pub fn replace(&mut self, range: TextRange, replacement: &str) {
        let start = self.character(range.start());
        self.0.remove(start..self.character(range.end()));
        self.0.insert(start, replacement);
    }

    pub fn position(&self, offset: TextSize, encoding: Encoding) -> Position {
        let character = self.character(offset);
        let line = self.0.char_to_line(character);
        let column =
            self.units(character, encoding) - self.units(self.0.line_to_char(line), encoding);
        Position { line: line as u32, column: column as u32 }
    }

    /// For converting many offsets, mostly in rising order.
    pub fn positions(&self, encoding: Encoding) -> Positions<'_> {
        let position = Position { line: 0, column: 0 };
        Positions { text: self, encoding, offset: 0, position, ahead: "" }
    }

    /// A position past the end of its line or of the text means that end, and one inside a
    /// character means the start of that character.
    pub fn offset(&self, position: Position, encoding: Encoding) -> TextSize {
        if position.line as usize >= self.0.len_lines() {
            return self.end();
        }
        let line = self.line(position.line);
        let [start, end] =
            [line.start(), line.end()].map(|offset| self.units(self.character(offset), encoding));
        let units = (start + position.column as usize).min(end);
        let character = match encoding {
            Encoding::Utf8 => self.0.byte_to_char(units),
            Encoding::Utf16 => self.0.utf16_cu_to_char(units),
            Encoding::Utf32 => units,
        };
        TextSize::new(self.0.char_to_byte(character) as u32)
    }

    /// The range of a line, without its ending.
    pub fn line(&self, line: u32) -> TextRange {
        let Some(text) = self.0.get_line(line as usize) else {
            return TextRange::empty(self.end());
        };
        let mut last = text.bytes_at(text.len_bytes());
        let ending = std::iter::from_fn(|| last.prev())
            .take_while(|byte| matches!(byte, b'\n' | b'\r'))
            .count();
        TextRange::at(
            TextSize::new(self.0.line_to_byte(line as usize) as u32),
            TextSize::new((text.len_bytes() - ending) as u32),
        )
    }

    /// How the first line ends, which is how inserted lines should.
    pub fn line_ending(&self) -> &'static str {
        let is_carriage_return = self.0.get_byte(self.line(0).end().into()) == Some(b'\r');
        if is_carriage_return { "\r\n" } else { "\n" }
    }

    /// The part of this text and of `other` that lies between what they end and begin with alike.
    /// `None` if they are equal.
    pub fn difference(&self, other: &Self) -> Option<(TextRange, TextRange)> {
        let (old, new) = (&self.0, &other.0);
        // The versions of a document share most of their chunks.
        let shared = |old: ropey::iter::Chunks<'_>, new: ropey::iter::Chunks<'_>| -> usize {
            let pairs =
                old.zip(new).take_while(|(old, new)| std::ptr::eq(*old, *new) || old == new);
            pairs.map(|(chunk, _)| chunk.len()).sum()
        };
        let alike = |old: ropey::iter::Bytes<'_>, new: ropey::iter::Bytes<'_>| {
            old.zip(new).take_while(|(old, new)| old == new).count()
        };
        let lengths = [old, new].map(Rope::len_bytes);
        let mut suffix = shared(
            old.chunks_at_byte(lengths[0]).0.reversed(),
            new.chunks_at_byte(lengths[1]).0.reversed(),
        );
        suffix += alike(
            old.bytes_at(lengths[0] - suffix).reversed(),
            new.bytes_at(lengths[1] - suffix).reversed(),
        );
        let mut prefix = shared(old.chunks(), new.chunks());
        prefix += alike(old.bytes_at(prefix), new.bytes_at(prefix));
        let prefix = prefix.min(lengths[0].min(lengths[1]) - suffix);
        let [old, new] = lengths.map(|length| {
            TextRange::new((prefix as u32).into(), ((length - suffix) as u32).into())
        });
        (!old.is_empty() || !new.is_empty()).then_some((old, new))
    }

    fn character(&self, offset: TextSize) -> usize {
        self.0.byte_to_char(offset.min(self.end()).into())
    }

    fn units(&self, character: usize, encoding: Encoding) -> usize {
        match encoding {
            Encoding::Utf8 => self.0.char_to_byte(character),
            Encoding::Utf16 => self.0.char_to_utf16_cu(character),
            Encoding::Utf32 => character,
        }
    }
}

/// Counts on from the last offset if the next is near, which is far quicker than a search.
pub struct Positions<'a> {
    text: &'a Text,
    encoding: Encoding,
    offset: usize,
    position: Position,
    /// The rest of the rope's chunk. No chunk ends inside a `\r\n`.
    ahead: &'a str,
}

impl Positions<'_> {
    /// The same as [`Text::position`].
    pub fn at(&mut self, offset: TextSize) -> Position {
        let distance = usize::from(offset).checked_sub(self.offset);
        match distance.and_then(|distance| self.ahead.split_at_checked(distance)) {
            Some((passed, ahead)) => {
                for (index, character) in passed.char_indices() {
                    let is_lone = || !self.ahead[index + 1..].starts_with('\n');
                    if character == '\n' || character == '\r' && is_lone() {
                        self.position = Position { line: self.position.line + 1, column: 0 };
                    } else {
                        self.position.column += match self.encoding {
                            Encoding::Utf8 => character.len_utf8() as u32,
                            Encoding::Utf16 => character.len_utf16() as u32,
                            Encoding::Utf32 => 1,
                        };
                    }
                }
                (self.offset, self.ahead) = (offset.into(), ahead);
            }
            None => {
                self.offset = self.text.0.char_to_byte(self.text.character(offset));
                let (chunk, start, ..) = self.text.0.chunk_at_byte(self.offset);
                self.ahead = &chunk[self.offset - start..];
                self.position = self.text.position(offset, self.encoding);
            }
        }
        self.position
    }
}

impl fmt::Display for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_in_each_encoding() {
        let text = Text::new("a\r\né🙂x\rlast");
        for (encoding, column) in [(Encoding::Utf8, 6), (Encoding::Utf16, 3), (Encoding::Utf32, 2)]
        {
            let position = Position { line: 1, column };
            assert_eq!(text.position(9.into(), encoding), position);
            assert_eq!(text.offset(position, encoding), 9.into());
        }
        assert_eq!(text.slice(text.line(2)), "last");
    }

    #[test]
    fn counting_on_agrees_with_searching() {
        let mut random = fastrand::Rng::with_seed(0);
        let pieces = (0..4000).map(|_| ["a", "é", "🙂", "\n", "\r", "\r\n"][random.usize(..6)]);
        let text = Text::new(&pieces.collect::<String>());
        for encoding in [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32] {
            let (mut positions, mut offset) = (text.positions(encoding), 0_u32);
            while offset < u32::from(text.end()) + 20 {
                offset = offset.saturating_add_signed(random.i32(-2..9));
                assert_eq!(positions.at(offset.into()), text.position(offset.into(), encoding));
            }
        }
    }

    #[test]
    fn a_difference_is_no_larger_than_the_edit() {
        let mut random = fastrand::Rng::with_seed(0);
        let old = Text::new(&(0..9000).map(|_| random.lowercase()).collect::<String>());
        assert_eq!(old.difference(&Text::new(&old.to_string())), None);
        for _ in 0..200 {
            let range = TextRange::at(random.u32(..8990).into(), random.u32(..9).into());
            let mut new = old.clone();
            new.replace(range, "X");
            assert_eq!(old.difference(&new), Some((range, TextRange::at(range.start(), 1.into()))));
        }
    }

    #[test]
    fn stray_positions_are_clamped() {
        let text = Text::new("a\r\n🙂x");
        let offset =
            |line, column| u32::from(text.offset(Position { line, column }, Encoding::Utf16));
        assert_eq!([offset(0, 50), offset(1, 1), offset(1, u32::MAX), offset(7, 0)], [1, 3, 8, 8]);
    }
}
