//! The lexical ground that ML Basis and CM files share: blanks, comments and strings.

use text_size::{TextRange, TextSize};

use crate::library::ModuleKind;

/// How deep the constructs of one project file may nest.
pub(crate) const MAX_NESTING: usize = 100;

/// How many syntax errors of one project file are kept.
const MAX_ERRORS: usize = 20;

/// A piece of a project file and where it stands.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Word {
    pub(crate) text: String,
    pub(crate) range: TextRange,
}

pub(crate) struct Scanner<'a> {
    text: &'a str,
    offset: usize,
    /// Whether `(*)` begins a comment that ends with its line.
    has_line_comments: bool,
    /// Messages, each with the range it is about.
    pub(crate) errors: Vec<Word>,
}

pub(crate) fn text_range(range: std::ops::Range<usize>) -> TextRange {
    TextRange::new(TextSize::new(range.start as u32), TextSize::new(range.end as u32))
}

pub(crate) fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\r')
}

/// DOS editors end a file with control-Z, and joined files keep a byte-order mark inside.
pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{1a}' | '\u{feff}')
}

/// The namespace that a keyword names. SML/NJ's functor signatures count as signatures.
pub(crate) fn module_kind(keyword: &str) -> Option<ModuleKind> {
    match keyword {
        "structure" => Some(ModuleKind::Structure),
        "signature" | "funsig" => Some(ModuleKind::Signature),
        "functor" => Some(ModuleKind::Functor),
        _ => None,
    }
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, offset: 0, has_line_comments: true, errors: Vec::new() }
    }

    pub(crate) fn without_line_comments(text: &'a str) -> Self {
        Self { has_line_comments: false, ..Self::new(text) }
    }

    pub(crate) fn offset(&self) -> usize {
        self.offset
    }

    pub(crate) fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    pub(crate) fn range_from(&self, start: usize) -> TextRange {
        text_range(start..self.offset)
    }

    pub(crate) fn word_from(&self, start: usize) -> Word {
        Word { text: self.text[start..self.offset].to_owned(), range: self.range_from(start) }
    }

    pub(crate) fn error(&mut self, range: TextRange, message: impl Into<String>) {
        let repeated = self.errors.last().is_some_and(|last| last.range.start() == range.start());
        if !repeated && self.errors.len() < MAX_ERRORS {
            self.errors.push(Word { text: message.into(), range });
        }
    }

    pub(crate) fn bump(&mut self) -> Option<char> {
        let character = self.rest().chars().next()?;
        self.offset += character.len_utf8();
        Some(character)
    }

    pub(crate) fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        if found {
            self.offset += prefix.len();
        }
        found
    }

    pub(crate) fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| !accept(character)).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    /// Gives up on the rest of the file, and on any errors that this would cause.
    pub(crate) fn abandon_nesting(&mut self, range: TextRange) {
        self.error(range, format!("this is nested more than {MAX_NESTING} levels deep"));
        self.offset = self.text.len();
    }

    pub(crate) fn skip_trivia(&mut self) {
        self.take_while(is_blank);
        while self.skip_comment() {
            self.take_while(is_blank);
        }
    }

    pub(crate) fn skip_comment(&mut self) -> bool {
        let start = self.offset;
        if self.skip_line_comment() {
            return true;
        }
        if !self.eat("(*") {
            return false;
        }
        let mut depth = 1;
        while depth > 0 {
            if self.skip_line_comment() || self.eat("(*)") {
                continue;
            } else if self.eat("(*") {
                depth += 1;
            } else if self.eat("*)") {
                depth -= 1;
            } else if self.bump().is_none() {
                self.error(text_range(start..start + 2), "this comment is never closed");
                break;
            }
        }
        true
    }

    fn skip_line_comment(&mut self) -> bool {
        let found = self.has_line_comments && self.eat("(*)");
        if found {
            self.take_while(|character| !is_line_break(character));
        }
        found
    }

    /// The string that starts here, if one does.
    pub(crate) fn string(&mut self) -> Option<Word> {
        let start = self.offset;
        if !self.eat("\"") {
            return None;
        }
        let mut bytes = Vec::new();
        loop {
            let plain = self.take_while(|next| !matches!(next, '"' | '\\') && !is_line_break(next));
            bytes.extend_from_slice(plain.as_bytes());
            if self.eat("\\") {
                self.escape(&mut bytes);
                continue;
            }
            if !self.eat("\"") {
                self.error(self.range_from(start), "this string is never closed");
            }
            let text = String::from_utf8_lossy(&bytes).into_owned();
            return Some(Word { text, range: self.range_from(start) });
        }
    }

    /// These strings name files, so a backslash before a letter is a Windows separator.
    fn escape(&mut self, bytes: &mut Vec<u8>) {
        let digits = self.rest().get(..3).filter(|code| code.bytes().all(|b| b.is_ascii_digit()));
        if let Some(byte) = digits.and_then(|digits| digits.parse().ok()) {
            self.offset += 3;
            bytes.push(byte);
        } else if self.eat("\"") {
            bytes.push(b'"');
        } else {
            let is_gap = !self.take_while(is_blank).is_empty();
            self.eat("\\");
            if !is_gap {
                bytes.push(b'\\');
            }
        }
    }
}
