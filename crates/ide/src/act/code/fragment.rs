//! Code that keeps its shape wherever it is put.
//!
//! A line break knows its indentation from the column where the fragment starts. So in
//! `code!["val x = ", body]` the later lines of `body` stay under its first.

use crate::{Analysis, Location, syntax_at::would_join};
use smelt_syntax::{TextRange, TextSize, lex};
use smelt_workspace::Piece;

const TAB_WIDTH: isize = 8;

/// Joins texts and fragments. A line break in a text returns to the start of the whole.
macro_rules! code {
    ($($part:expr),* $(,)?) => { $crate::act::code::Fragment::default()$(.then($part))* };
}
pub(in crate::act) use code;

#[derive(Clone, Default)]
pub(in crate::act) struct Fragment(Vec<Part>);

#[derive(Clone)]
enum Part {
    Code(Piece),
    Comment(String),
    /// With the blanks as they were written, if they were.
    Break {
        indentation: isize,
        written: Option<String>,
    },
}

impl Part {
    fn is_blank(&self) -> bool {
        match self {
            Self::Code(piece) => piece.text.trim().is_empty(),
            Self::Comment(_) => false,
            Self::Break { .. } => true,
        }
    }
}

pub(in crate::act) trait Append {
    fn append_to(self, whole: &mut Fragment);
}

impl<T: AsRef<str> + ?Sized> Append for &T {
    fn append_to(self, whole: &mut Fragment) {
        for (index, line) in self.as_ref().split('\n').enumerate() {
            let code = if index == 0 { line } else { line.trim_start() };
            if index > 0 {
                let indentation = (line.len() - code.len()) as isize;
                whole.0.push(Part::Break { indentation, written: None });
            }
            whole.push(Part::Code(Piece::new(code, None)));
        }
    }
}

impl Append for Fragment {
    fn append_to(self, whole: &mut Fragment) {
        let column = whole.last_column();
        for part in self.shifted(column).0 {
            whole.push(part);
        }
    }
}

/// The column at the end of `line`.
pub(super) fn width(line: &str) -> isize {
    let step = |column, next| {
        if next == '\t' { column + TAB_WIDTH - column % TAB_WIDTH } else { column + 1 }
    };
    line.chars().fold(0, step)
}

impl Fragment {
    /// The text at `place`, with its indentation counted from the column `margin`.
    pub(super) fn copy(analysis: Analysis<'_>, place: Location, margin: isize) -> Self {
        let file = analysis.other(place.file);
        let text = file.text().slice(place.range);
        let features = file.parse().map(|parse| parse.features()).unwrap_or_default();
        let mut parts = Vec::new();
        for token in lex(&text, features) {
            let own = &text[token.range];
            let origin = Location { range: token.range + place.range.start(), ..place };
            parts.push(match own.rsplit_once(['\n', '\r']) {
                _ if token.kind.is_comment() => Part::Comment(own.to_owned()),
                Some((_, line)) if token.kind.is_whitespace() => {
                    Part::Break { indentation: width(line) - margin, written: Some(own.to_owned()) }
                }
                _ => Part::Code(Piece::new(own, Some(origin))),
            });
        }
        Self(parts)
    }

    pub(in crate::act) fn then(mut self, next: impl Append) -> Self {
        next.append_to(&mut self);
        self
    }

    /// Appends `next` without aligning it: both count their indentation from the same column.
    pub(in crate::act) fn continued(mut self, next: Self) -> Self {
        next.0.into_iter().for_each(|part| self.push(part));
        self
    }

    pub(in crate::act) fn joined(items: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        Self::listed("", items, separator)
    }

    pub(in crate::act) fn listed(
        opener: &str,
        items: impl IntoIterator<Item = Self>,
        separator: &str,
    ) -> Self {
        let mut whole = Self::default();
        for (index, item) in items.into_iter().enumerate() {
            whole = whole.then(if index == 0 { opener } else { separator }).then(item);
        }
        whole
    }

    pub(in crate::act) fn parenthesized_if(self, is_needed: bool) -> Self {
        if is_needed { code!["(", self, ")"] } else { self }
    }

    pub(in crate::act) fn is_multiline(&self) -> bool {
        self.0.iter().any(|part| matches!(part, Part::Break { .. }))
    }

    pub(in crate::act) fn has_comment(&self) -> bool {
        self.0.iter().any(|part| matches!(part, Part::Comment(_)))
    }

    /// For a second copy of some code.
    pub(in crate::act) fn without_comments(mut self) -> Self {
        self.0.retain(|part| !matches!(part, Part::Comment(_)));
        self
    }

    /// Only its comments and line breaks, or else a blank.
    pub(in crate::act) fn layout(self) -> Self {
        let mut kept = Self::default();
        for part in self.0 {
            match (part, kept.0.last()) {
                (Part::Code(_), _) => {}
                (part @ Part::Break { .. }, Some(Part::Break { .. })) => {
                    kept.0.pop();
                    kept.0.push(part);
                }
                (part @ Part::Break { .. }, _) | (part, Some(Part::Break { .. })) => {
                    kept.0.push(part)
                }
                (part, _) => kept.0.extend([Part::Code(Piece::new(" ", None)), part]),
            }
        }
        if matches!(kept.0.last(), Some(Part::Break { .. })) { kept } else { kept.then(" ") }
    }

    /// Its comments, each after a blank.
    pub(in crate::act) fn only_comments(self) -> Self {
        let comments = self.0.into_iter().filter(|part| matches!(part, Part::Comment(_)));
        Self(comments.flat_map(|comment| [Part::Code(Piece::new(" ", None)), comment]).collect())
    }

    /// Without the blanks and line breaks at its end.
    pub(in crate::act) fn trimmed(mut self) -> Self {
        while self.0.pop_if(|last| last.is_blank()).is_some() {}
        self
    }

    pub(in crate::act) fn trimmed_start(self) -> Self {
        Self(self.0.into_iter().skip_while(Part::is_blank).collect())
    }

    pub(in crate::act) fn text(&self) -> String {
        self.clone().render(0, "\n").into_iter().map(|piece| piece.text).collect()
    }

    /// With no later line to the left of `least`. All move by the same amount.
    pub(in crate::act) fn indented_at_least(self, least: isize) -> Self {
        let indentations = self.0.iter().filter_map(|part| match part {
            Part::Break { indentation, .. } => Some(*indentation),
            _ => None,
        });
        let shift = indentations.min().map_or(0, |lowest| (least - lowest).max(0));
        self.shifted(shift)
    }

    pub(in crate::act) fn shifted(mut self, columns: isize) -> Self {
        for part in &mut self.0 {
            if let Part::Break { indentation, .. } = part {
                *indentation += columns;
            }
        }
        self
    }

    /// The width of its last line.
    pub(in crate::act) fn last_column(&self) -> isize {
        let mut column = 0;
        for part in self.0.iter().rev() {
            match part {
                Part::Code(Piece { text, .. }) | Part::Comment(text) => column += width(text),
                Part::Break { indentation, .. } => return column + indentation,
            }
        }
        column
    }

    fn push(&mut self, part: Part) {
        if let Part::Code(next) = &part {
            if next.text.is_empty() {
                return;
            }
            let end = |piece: &Piece| piece.origin.map(|it| TextRange::empty(it.range.end()));
            let start = next.origin.map(|it| TextRange::at(it.range.start(), TextSize::default()));
            if let Some(Part::Code(last)) = self.0.last()
                && (start.is_none() || end(last) != start)
                && would_join(&last.text, &next.text)
            {
                self.0.push(Part::Code(Piece::new(" ", None)));
            }
        }
        self.0.push(part);
    }

    /// Its text when it starts at `column`.
    pub(super) fn render(self, column: isize, line_ending: &str) -> Vec<Piece> {
        let mut pieces = Vec::<Piece>::new();
        for part in self.0 {
            let piece = match part {
                Part::Code(piece) => piece,
                Part::Comment(text) => Piece::new(text, None),
                Part::Break { indentation, written } => {
                    while pieces.pop_if(|last| last.text.trim_matches(' ').is_empty()).is_some() {}
                    if let Some(last) = pieces.last_mut() {
                        last.text.truncate(last.text.trim_end_matches(' ').len());
                    }
                    Piece::new(
                        line_break((column + indentation).max(0), written, line_ending),
                        None,
                    )
                }
            };
            pieces.push(piece);
        }
        pieces
    }
}

/// Blanks that reach the right column already stay as they are, tabs included.
fn line_break(column: isize, written: Option<String>, line_ending: &str) -> String {
    let written = written.unwrap_or_default();
    match written.rsplit_once('\n') {
        Some((_, line)) if width(line) == column && written.contains(line_ending) => written,
        _ => {
            line_ending.repeat(written.matches('\n').count().max(1)) + &" ".repeat(column as usize)
        }
    }
}
