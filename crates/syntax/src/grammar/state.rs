//! What the grammar knows besides the token kinds, and what it produces.

use crate::lexer::{Lexed, Token};
use crate::tree::{Record, Role};
use crate::{Feature, Features, SyntaxError, SyntaxKind, TextRange, TextSize};
use chumsky::input::{Checkpoint, Cursor};
use chumsky::inspector::Inspector;
use std::cell::Cell;

/// The significant tokens of a text. A *position* is an index into them.
pub(crate) struct Source<'a> {
    pub(super) text: &'a str,
    pub(super) lexed: &'a Lexed,
    pub(super) features: Features,
    pub(crate) kinds: Vec<SyntaxKind>,
    /// For each position, the index among all tokens.
    pub(crate) significant: Vec<u32>,
    /// The positions of openers that are never closed, in order.
    unclosed: Vec<usize>,
}

impl<'a> Source<'a> {
    /// `unpaired` gives, in order, the offsets of the markers that lack a partner.
    pub(crate) fn new(
        text: &'a str,
        lexed: &'a Lexed,
        mut unpaired: impl Iterator<Item = TextSize>,
        features: Features,
    ) -> Self {
        let (count, mut unclosed) = (lexed.tokens.len(), Vec::new());
        let (mut kinds, mut significant) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let mut next_unpaired = unpaired.next();
        for (index, token) in lexed.tokens.iter().enumerate() {
            let mut kind = token.kind;
            if kind.is_trivia() {
                continue;
            }
            if next_unpaired == Some(token.range.start()) {
                next_unpaired = unpaired.next();
                if kind.opens_block() || kind == SyntaxKind::LeftParen {
                    unclosed.push(kinds.len());
                } else {
                    kind = SyntaxKind::Stray;
                }
            }
            kinds.push(kind);
            significant.push(index as u32);
        }
        Self { text, lexed, features, kinds, significant, unclosed }
    }
}

/// The `fun` clause whose body is being parsed.
#[derive(Clone, Copy)]
pub(super) struct Clause {
    pub(super) name: usize,
    pub(super) body: usize,
    /// How many openers were open when the body began.
    pub(super) openers: usize,
}

/// No rule fails after its first token, so backtracking has only the position to restore.
pub(crate) struct State<'a> {
    source: &'a Source<'a>,
    pub(crate) position: usize,
    pub(crate) records: Vec<Record>,
    pub(crate) errors: Vec<SyntaxError>,
    /// Whether the outcome depends on what follows the last token.
    pub(crate) saw_end: Cell<bool>,
    pub(super) depth: usize,
    /// The position from which the outermost list takes no more declarations.
    pub(super) limit: usize,
    /// The positions of the brackets and keywords that await their closer.
    pub(super) openers: Vec<usize>,
    pub(super) clause: Option<Clause>,
    /// Set by an error until the next declaration begins; errors meanwhile are its echoes.
    pub(super) recovering: bool,
    /// Whether the innermost declaration of a `DecList` has an error.
    pub(super) has_error: bool,
}

impl<'a> Inspector<'a, &'a [SyntaxKind]> for State<'a> {
    type Checkpoint = usize;

    fn on_token(&mut self, _: &SyntaxKind) {
        self.position += 1;
    }

    fn on_save<'parse>(&self, _: &Cursor<'a, 'parse, &'a [SyntaxKind]>) -> usize {
        self.position
    }

    fn on_rewind<'parse>(&mut self, saved: &Checkpoint<'a, 'parse, &'a [SyntaxKind], usize>) {
        self.position = *saved.inspector();
    }
}

impl<'a> State<'a> {
    pub(super) fn new(source: &'a Source<'a>, depth: usize, limit: usize) -> Self {
        Self {
            source,
            position: 0,
            records: Vec::with_capacity(source.kinds.len() / 2),
            errors: Vec::new(),
            saw_end: Cell::new(false),
            depth,
            limit,
            openers: Vec::new(),
            clause: None,
            recovering: false,
            has_error: false,
        }
    }

    pub(super) fn kind(&self, position: usize) -> SyntaxKind {
        self.source.kinds.get(position).copied().unwrap_or_else(|| {
            self.saw_end.set(true);
            SyntaxKind::EndOfFile
        })
    }

    pub(super) fn peek(&self, ahead: usize) -> SyntaxKind {
        self.kind(self.position + ahead)
    }

    pub(super) fn next(&self) -> SyntaxKind {
        self.peek(0)
    }

    pub(super) fn previous(&self) -> Option<SyntaxKind> {
        Some(self.kind(self.position.checked_sub(1)?))
    }

    pub(super) fn token(&self, position: usize) -> Token {
        match self.source.significant.get(position) {
            Some(&index) => self.source.lexed.tokens[index as usize],
            None => Token {
                kind: self.kind(position),
                range: TextRange::empty(TextSize::of(self.source.text)),
                indent: 0,
                starts_line: true,
            },
        }
    }

    pub(super) fn range(&self, position: usize) -> TextRange {
        self.token(position).range
    }

    pub(super) fn text(&self, position: usize) -> &'a str {
        &self.source.text[self.range(position)]
    }

    pub(super) fn previous_range(&self) -> TextRange {
        self.range(self.position.saturating_sub(1))
    }

    /// From the token at `first` to the last one consumed.
    pub(super) fn range_since(&self, first: usize) -> TextRange {
        self.range(first).cover(self.previous_range())
    }

    pub(super) fn at_line_start(&self) -> bool {
        self.token(self.position).starts_line
    }

    pub(super) fn follows_blank_line(&self, position: usize) -> bool {
        let start = position.checked_sub(1).map_or(0.into(), |before| self.range(before).end());
        let between = &self.source.text[TextRange::new(start, self.range(position).start())];
        between
            .split_inclusive('\n')
            .skip(1)
            .any(|line| line.ends_with('\n') && line.trim().is_empty())
    }

    /// The blanks that begin the line of `position`.
    fn indentation(&self, position: usize) -> &'a str {
        let before = &self.source.text[..self.range(position).start().into()];
        let line = &before[before.rfind(['\n', '\r']).map_or(0, |at| at + 1)..];
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    /// Their width with tabs of four columns, where a token's `indent` has eight. In a file that
    /// mixes tabs and spaces, only what holds at both widths is known to be its layout.
    pub(super) fn narrow_indent(&self, position: usize) -> usize {
        let blanks = self.indentation(position).bytes();
        blanks.fold(0, |width, byte| if byte == b'\t' { (width | 3) + 1 } else { width + 1 })
    }

    /// A line break in the file's own style, then the blanks that begin the line of `position`.
    pub(super) fn line_break_like(&self, position: usize) -> String {
        let blanks = self.indentation(position);
        let after = &self.source.text[self.range(position).start().into()..];
        let line_break = match after.find(['\n', '\r']).map(|at| &after[at..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) => &rest[..1],
            None => "\n",
        };
        format!("{line_break}{blanks}")
    }

    pub(super) fn is_unclosed(&self, opener: usize) -> bool {
        self.source.unclosed.binary_search(&opener).is_ok()
    }

    pub(super) fn has(&self, feature: Feature) -> bool {
        self.source.features.has(feature)
    }

    pub(super) fn record(&mut self, kind: SyntaxKind, first: usize, last: usize) {
        if first < last {
            let (first, last) = (first as u32, last as u32);
            self.records.push(Record { kind, first, last, role: Role::Part });
        }
    }

    pub(super) fn report(&mut self, error: impl FnOnce(&Self) -> SyntaxError) {
        let cut_short = self.source.lexed.ends_in_comment && self.next() == SyntaxKind::EndOfFile;
        if !self.recovering && !cut_short {
            self.errors.push(error(self));
        }
        self.recovering = true;
        self.has_error = true;
    }

    /// A construct that is switched off is understood all the same, so its declaration is still sound.
    pub(super) fn require(&mut self, feature: Feature, position: usize, what: &str) {
        if !self.has(feature) && !self.recovering {
            self.errors.push(SyntaxError::disabled(self.range(position), feature, what));
        }
    }
}
