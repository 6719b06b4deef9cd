//! Indentation: of a line as it is typed, of lines that were pasted or moved, and of many at once.
//!
//! Only the blanks that begin a line change, and never inside a string. The tree gives the lists of
//! declarations around a line. Within one declaration, which may be half typed, the line's place
//! follows from the keywords and brackets before it, and from the habits of the file.

mod blanks;
mod habits;
mod layout;
mod nesting;
mod series;
mod slot;
mod survey;
mod words;

use crate::{Analysis, Encoding, syntax_at::is_letter};
use blanks::{Blanks, blanks_of};
use habits::{Habits, Step};
use layout::{Layout, Request};
use smelt_syntax::{
    SyntaxKind, TextRange, TextSize,
    ast::{self, AstNode},
};
use std::ops::RangeInclusive;
use survey::Survey;
use words::{Event, is_operator};

/// The keys besides Enter after which a line may move. Most keywords wait for the blank after them,
/// since `in` may be on its way to `insert`; `end` is often the last word to be typed.
pub const INDENTING_KEYS: [char; 6] = [' ', '|', 'd', ')', ']', '}'];

const LINE_BREAKS: [char; 2] = ['\n', '\r'];

/// How many lines above and below those that move are read for the file's habits.
const SAMPLE_LINES: u32 = 300;

/// The editor's settings, which count where the file shows no habit of its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct IndentStyle {
    /// The width of one level, and of a tab.
    pub size: u32,
    pub uses_tabs: bool,
}

/// How some lines came to be where they are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Arrival {
    /// Whole, with their blanks.
    Moved,
    /// The first may have been copied without its blanks, or put after others.
    Pasted,
}

/// The replacements, in order, that move each line in `range` that contradicts the structure, with
/// what depends on it. A declaration whose lines are all level is laid out afresh.
pub fn indent_range(
    analysis: Analysis<'_>,
    range: TextRange,
    style: IndentStyle,
) -> Vec<(TextRange, String)> {
    let lines = lines_of(analysis, range);
    let sample = Indenter::new(analysis, style).sample(&lines);
    let habits = sample.habits(&[&|line| !lines.contains(&line), &|_| true]);
    sample.indent(&Request { lines, placed: Vec::new(), new_line: None }, &habits)
}

/// The replacements, in order, that bring the lines in `range` to the depth of their new place.
/// They keep their layout among themselves, unless it contradicts the structure.
pub fn indent_arrived(
    analysis: Analysis<'_>,
    range: TextRange,
    arrival: Arrival,
    style: IndentStyle,
) -> Vec<(TextRange, String)> {
    let text = analysis.text();
    let (mut first, mut last) = lines_of(analysis, range).into_inner();
    let blanks = blanks_of(text, first);
    let is_whole =
        arrival == Arrival::Moved || blanks.start() == range.start() && !blanks.is_empty();
    if arrival == Arrival::Pasted {
        // A part of a line brings no depth with it.
        if line_of(analysis, range.end()) == first {
            return Vec::new();
        }
        // What it pushed onto a new line has left its blanks behind.
        if blanks.start() < range.start() {
            last = line_of(analysis, range.end());
        }
        first += u32::from(blanks.end() < range.start());
    }
    let lines = first..=last;
    let sample = Indenter::new(analysis, style).sample(&lines);
    let mut starts = sample.events.iter().filter_map(|event| match event {
        Event::Word(word) if word.is_at_margin && lines.contains(&word.line) => Some(word),
        _ => None,
    });
    let Some(opening) = starts.next() else { return Vec::new() };
    let code = starts.find(|word| !word.kind.is_comment()).map(|word| word.line);
    let placed = match code {
        Some(code) if !is_whole && opening.line == line_of(analysis, range.start()) => {
            vec![opening.line, code]
        }
        Some(code) if opening.kind.is_comment() => vec![code],
        _ => vec![opening.line],
    };
    let habits = sample.habits(&[&|line| !lines.contains(&line), &|line| !placed.contains(&line)]);
    sample.indent(&Request { lines, placed, new_line: None }, &habits)
}

/// The replacements to make when `key` has been typed and the cursor is at `offset`.
///
/// More may have been typed since. After Enter, that is whatever the line has before `offset`, and
/// it has no say in the line's place: `in` may be on its way to `insert`, and `(` to a comment.
pub fn indent_after_key(
    analysis: Analysis<'_>,
    offset: TextSize,
    key: char,
    style: IndentStyle,
) -> Vec<(TextRange, String)> {
    let (text, line) = (analysis.text(), line_of(analysis, offset));
    let indenter = Indenter::new(analysis, style);
    if key != '\n' {
        let typed = analysis.line_before(offset);
        let word = typed.trim_start();
        let word = if key == ' ' { word.strip_suffix(' ').unwrap_or_default() } else { word };
        let moves = match key {
            ' ' => indenter.places_its_line(line, word),
            _ => {
                word.ends_with(key)
                    && (word == "end" || !word.ends_with(is_letter) && word.len() == 1)
            }
        };
        return if moves {
            indenter.indent_typed(line..=line, None, key == ' ')
        } else {
            Vec::new()
        };
    }
    let Some(above) = line.checked_sub(1) else { return Vec::new() };
    let finished = text.slice(text.line(above));
    let first = if indenter.places_its_line(above, finished.trim()) { above } else { line };
    let is_left_blank =
        !finished.is_empty() && finished.trim().is_empty() && indenter.is_in_code(above);
    let emptied = is_left_blank.then(|| (text.line(above), String::new()));
    // A closing bracket that Enter pushed down is not what the line will start with.
    let rest = text.slice(TextRange::new(offset, text.line(line).end().max(offset)));
    let is_new =
        rest.chars().all(|character| character.is_whitespace() || ")]}".contains(character));
    emptied
        .into_iter()
        .chain(indenter.indent_typed(first..=line, is_new.then_some(line), true))
        .collect()
}

fn line_of(analysis: Analysis<'_>, offset: TextSize) -> u32 {
    analysis.text().position(offset, Encoding::Utf8).line
}

/// A range that ends at the start of a line leaves that line out.
fn lines_of(analysis: Analysis<'_>, range: TextRange) -> RangeInclusive<u32> {
    let last = if range.is_empty() { range.end() } else { range.end() - TextSize::new(1) };
    line_of(analysis, range.start())..=line_of(analysis, last)
}

#[derive(Clone, Copy)]
struct Indenter<'a> {
    analysis: Analysis<'a>,
    style: IndentStyle,
}

impl<'a> Indenter<'a> {
    fn new(analysis: Analysis<'a>, style: IndentStyle) -> Self {
        Self { analysis, style: IndentStyle { size: style.size.clamp(1, 16), ..style } }
    }

    /// Whether `word`, which is all that has been typed on `line`, decides where that line goes.
    fn places_its_line(self, line: u32, word: &str) -> bool {
        use SyntaxKind::*;
        let token = self.analysis.token_after(self.blanks_of(line).end());
        // It moved when it read `end` or `|`.
        let has_moved = (word.starts_with("end") || word.starts_with('|'))
            && !word.contains(char::is_whitespace);
        has_moved
            || token.filter(|token| token.text() == word).is_some_and(|token| {
                let kind = token.kind();
                kind.starts_declaration()
                    || matches!(kind, In | Then | Else | Of | Do | With | And | Withtype | Where)
                    || matches!(kind, Sig | Struct | Comma | Semicolon)
                    || is_operator(self.analysis, &token)
            })
    }

    /// Places `lines`. A function's second clause also moves the body of its first, which was placed
    /// for a function of one clause. That waits until the `|` `is_whole`, and not the start of `|>`.
    fn indent_typed(
        self,
        lines: RangeInclusive<u32>,
        new_line: Option<u32>,
        is_whole: bool,
    ) -> Vec<(TextRange, String)> {
        let (first, last) = (*lines.start(), *lines.end());
        let sample = self.sample(&lines);
        let head = self.first_clause_before(first).filter(|_| is_whole && new_line != Some(first));
        // Lines below may have been typed ahead of the answers, and not be in their places yet.
        let above = head.unwrap_or(first);
        let habits = sample.habits(&[&|line| line < above, &|line| !lines.contains(&line)]);
        let width = |line| sample.blanks.width(self.analysis.text(), line);
        let is_shallow = |head: &u32| width(head + 1) == width(*head) + habits.width(Step::Body);
        let body = head.filter(is_shallow).map(|head| head + 1);
        let placed = body.into_iter().chain(lines).collect();
        sample.indent(&Request { lines: body.unwrap_or(first)..=last, placed, new_line }, &habits)
    }

    /// The line of the clause before the `|` that starts `line`, if it is a function's first and
    /// has its body on the next.
    fn first_clause_before(self, line: u32) -> Option<u32> {
        let bar = self
            .analysis
            .token_after(self.blanks_of(line).end())
            .filter(|token| token.kind() == SyntaxKind::Bar)?;
        let mut earlier = ast::Binding::cast(bar.parent()?)?
            .clauses()
            .map(|clause| clause.syntax().text_range())
            .take_while(|clause| clause.end() <= bar.text_range().start());
        let only = earlier.next().filter(|_| earlier.next().is_none())?;
        let head = line_of(self.analysis, only.start());
        let opens_body =
            self.analysis.code_before(self.blanks_of(head + 1).end())?.kind() == SyntaxKind::Equals;
        (opens_body && head + 1 < line).then_some(head)
    }

    fn sample(self, lines: &RangeInclusive<u32>) -> Sample<'a> {
        let text = self.analysis.text();
        let start = text.line(lines.start().saturating_sub(SAMPLE_LINES)).start();
        let end = text.line(lines.end().saturating_add(SAMPLE_LINES)).end();
        let around = TextRange::new(start, end.max(start));
        let blanks = Blanks::of(&text.slice(around), self.style);
        let earlier = self.analysis.code_before(start).map(|token| token.text_range().start());
        let range = around.cover_offset(earlier.unwrap_or_default());
        let events = words::read(self.analysis, range, blanks);
        Sample { indenter: self, blanks, survey: Survey::of(&events), events }
    }

    /// Whether `line` starts outside every comment and string.
    fn is_in_code(self, line: u32) -> bool {
        let line_break = self.analysis.token_before(self.analysis.text().line(line).start());
        line_break.is_none_or(|token| token.kind().is_whitespace())
    }

    fn blanks_of(self, line: u32) -> TextRange {
        blanks_of(self.analysis.text(), line)
    }
}

/// Some lines and those around them, read.
struct Sample<'a> {
    indenter: Indenter<'a>,
    blanks: Blanks,
    events: Vec<Event>,
    survey: Survey,
}

impl Sample<'_> {
    /// Those of the first choice of lines to show any.
    fn habits(&self, choices: &[&dyn Fn(u32) -> bool]) -> Habits {
        let shown = choices.iter().find_map(|choice| self.survey.habits(self.blanks.tab, choice));
        shown.unwrap_or_else(|| Habits::with_unit(self.indenter.style.size))
    }

    fn indent(&self, request: &Request, habits: &Habits) -> Vec<(TextRange, String)> {
        let (text, blanks) = (self.indenter.analysis.text(), self.blanks);
        let is_blank = |line| text.slice(text.line(line)).trim().is_empty();
        let layout = Layout::new(request, &self.survey, habits, &self.events);
        let moved = layout.shifts().filter(|(line, _)| !is_blank(*line));
        let mut indents: Vec<_> = moved
            .map(|(line, shift)| (line, blanks.width(text, line).saturating_add_signed(shift)))
            .collect();
        if let Some(line) = request.new_line.filter(|line| self.indenter.is_in_code(*line)) {
            indents.push((line, layout.new_line(is_blank(line.saturating_sub(1)))));
        }
        let replacement = |(line, indent)| blanks.replacement(text, line, indent);
        indents.into_iter().filter_map(replacement).collect()
    }
}

#[cfg(test)]
mod tests;
