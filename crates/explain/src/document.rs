//! What a view produces and every format shows. Its JSON form is the `json` format.

use crate::View;
use serde::Serialize;
use text_size::{TextRange, TextSize};

#[derive(Debug, Serialize)]
pub struct Document {
    pub view: View,
    pub title: String,
    /// How to read the steps.
    pub legend: String,
    /// The text that is explained.
    pub source: String,
    pub range: Range,
    pub steps: Vec<Step>,
    /// How many steps were taken but left out.
    pub folded: usize,
    /// The nodes of a derivation, each after its premises. Node and step correspond by index.
    pub tree: Vec<Judgment>,
    /// What the names `Γ1`, `Γ2` and so on in the tree stand for.
    pub environments: Vec<Line>,
    pub outcome: Outcome,
}

#[derive(Debug, Serialize)]
pub struct Step {
    pub rule: String,
    pub note: String,
    /// The source that the step is about.
    pub range: Range,
    pub stuck: bool,
    /// How many calls enclose it.
    pub depth: usize,
    pub panels: Vec<Panel>,
    /// What the name of the rule means.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub meaning: Option<String>,
    /// Whether it only solves an equation, so that a reader may want to skip it.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub unification: bool,
    /// The library function that it calls. If the rule is `ev-library`, the reader can step into it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub call: Option<String>,
    /// The names from elsewhere that it relies on.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub links: Vec<Link>,
}

/// Where to ask for the explanation of a name.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Link {
    pub name: String,
    /// The file, unless it is the one that is explained.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub path: Option<String>,
    /// Lines and columns count from 1.
    pub line: usize,
    pub column: usize,
    #[serde(skip)]
    pub file: smelt_types::FileId,
    #[serde(skip)]
    pub range: TextRange,
}

/// One part of the algorithm's state.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Panel {
    pub title: &'static str,
    pub lines: Vec<Line>,
}

#[derive(Debug, Serialize)]
pub struct Judgment {
    pub rule: String,
    pub conclusion: Line,
    pub premises: Vec<usize>,
    pub stuck: bool,
}

#[derive(Debug, Serialize)]
pub struct Outcome {
    pub typed: bool,
    /// The type, or the type of each name bound, or why there is none.
    pub lines: Vec<String>,
    /// Whether smelt's own inference comes to the same verdict and types.
    pub agrees: bool,
}

pub type Line = Vec<Piece>;

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Piece {
    pub text: String,
    #[serde(rename = "type", skip_serializing_if = "std::ops::Not::not")]
    pub is_type: bool,
    /// Whether the step acts on it.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub focus: bool,
}

#[derive(Debug, Clone, Copy, Default, Serialize)]
pub struct Range {
    pub start: Position,
    pub end: Position,
}

#[derive(Debug, Clone, Copy, Default, Serialize)]
pub struct Position {
    /// Lines and columns count from 1.
    pub line: usize,
    pub column: usize,
    /// UTF-8 bytes from the start of the file.
    pub offset: usize,
    /// UTF-16 code units from the start of the file.
    pub utf16: usize,
}

impl Range {
    pub fn bytes(&self) -> TextRange {
        TextRange::new(
            TextSize::new(self.start.offset as u32),
            TextSize::new(self.end.offset as u32),
        )
    }

    /// A range that knows only its offsets, until [`Document::locate`].
    pub(crate) fn of(range: TextRange) -> Self {
        let at = |offset: TextSize| Position { offset: offset.into(), ..Position::default() };
        Self { start: at(range.start()), end: at(range.end()) }
    }
}

impl Document {
    /// Completes every position from its offset into `text`.
    pub(crate) fn locate(&mut self, text: &str) {
        let ranges = self.steps.iter_mut().map(|step| &mut step.range).chain([&mut self.range]);
        let mut positions: Vec<_> =
            ranges.flat_map(|range| [&mut range.start, &mut range.end]).collect();
        positions.sort_by_key(|position| position.offset);
        let mut at = Position { line: 1, column: 1, offset: 0, utf16: 0 };
        for position in positions {
            for character in text.get(at.offset..position.offset).unwrap_or_default().chars() {
                at.offset += character.len_utf8();
                at.utf16 += character.len_utf16();
                let ends_line = character == '\n'
                    || (character == '\r' && !text[at.offset..].starts_with('\n'));
                (at.line, at.column) =
                    if ends_line { (at.line + 1, 1) } else { (at.line, at.column + 1) };
            }
            *position = at;
        }
    }
}

impl Piece {
    pub(crate) fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_type: false, focus: false }
    }

    pub(crate) fn ty(text: impl Into<String>) -> Self {
        Self { is_type: true, ..Self::plain(text) }
    }
}

/// How many lines of a list a panel shows.
const PANEL_LINES: usize = 12;

impl Panel {
    pub(crate) fn single(title: &'static str, line: Line) -> Self {
        Self { title, lines: vec![line] }
    }

    /// The first lines of a list that is worked through from the front, the very first in focus.
    pub(crate) fn queue(title: &'static str, lines: impl ExactSizeIterator<Item = Line>) -> Self {
        let more = lines.len().saturating_sub(PANEL_LINES);
        let mut lines: Vec<_> = lines.take(PANEL_LINES).collect();
        lines.iter_mut().take(1).flatten().for_each(|piece| piece.focus = true);
        if more > 0 {
            lines.push(vec![Piece::plain(format!("… and {more} more"))]);
        }
        Self { title, lines }
    }

    /// The last lines of a list that grows at the end.
    pub(crate) fn log<T>(title: &'static str, items: &[T], line: impl Fn(&T) -> Line) -> Self {
        let earlier = items.len().saturating_sub(PANEL_LINES);
        let mut lines = Vec::new();
        if earlier > 0 {
            lines.push(vec![Piece::plain(format!("… {earlier} earlier"))]);
        }
        lines.extend(items[earlier..].iter().map(line));
        Self { title, lines }
    }
}
