//! Decides how far each line moves.
//!
//! A line that is placed goes where a new one would. Any other moves as far as the line that it
//! depends on, and further only if it then contradicts the structure.

use super::{
    habits::Habits,
    nesting::Nesting,
    slot::Slot,
    survey::Survey,
    words::{Event, Word},
};
use rustc_hash::FxHashMap;
use smelt_syntax::{SyntaxKind, TextSize};
use std::{collections::BTreeMap, ops::RangeInclusive};

pub(super) struct Request {
    /// The lines that may move.
    pub(super) lines: RangeInclusive<u32>,
    /// Those among them whose present indentation says nothing, in order.
    pub(super) placed: Vec<u32>,
    /// One that is taken to be empty. It ends the lines.
    pub(super) new_line: Option<u32>,
}

pub(super) struct Layout<'a> {
    request: &'a Request,
    survey: &'a Survey,
    habits: &'a Habits,
    nesting: Nesting,
    shifts: BTreeMap<u32, i32>,
    /// That of the latest line of code to be placed.
    placed_shift: Option<i32>,
    /// Where the latest member of each series has been put.
    columns: FxHashMap<TextSize, u32>,
    /// The latest code, where it now stands, and the comments since.
    previous: Word,
    comments: Vec<Word>,
}

impl<'a> Layout<'a> {
    pub(super) fn new(
        request: &'a Request,
        survey: &'a Survey,
        habits: &'a Habits,
        events: &[Event],
    ) -> Self {
        let (shifts, placed_shift, columns, comments) = Default::default();
        let (nesting, previous) = (Nesting::new(), Word::START);
        let mut layout = Self {
            request,
            survey,
            habits,
            nesting,
            shifts,
            placed_shift,
            columns,
            previous,
            comments,
        };
        for event in events {
            match event {
                Event::Boundary(boundary) => layout.nesting.cross(*boundary),
                Event::Word(word) if request.new_line.is_some_and(|line| word.line >= line) => {
                    break;
                }
                Event::Word(word) if word.kind.is_comment() => layout.comments.push(*word),
                Event::Word(word) => {
                    layout.code(*word);
                    if word.line > *request.lines.end() {
                        break;
                    }
                }
            }
        }
        layout.move_comments(None);
        layout
    }

    /// How many columns each line moves, in order.
    pub(super) fn shifts(&self) -> impl Iterator<Item = (u32, i32)> {
        self.shifts.iter().map(|(line, shift)| (*line, *shift))
    }

    /// The indentation of an empty line after all the rest.
    pub(super) fn new_line(&self, follows_blank_line: bool) -> u32 {
        self.nesting.place_of_empty_line(follows_blank_line).column(self.habits)
    }

    fn code(&mut self, word: Word) {
        self.nesting.approach(word);
        let mut is_afresh = false;
        if word.starts_line && self.request.lines.contains(&word.line) {
            let slot = self.nesting.slot(word);
            is_afresh = match slot.declaration {
                Some(declaration) => !self.survey.is_laid_out(declaration),
                None => word.indent == 0,
            };
            let indent = self.indent_of(word, &slot, is_afresh);
            self.shift(word.line, distance(word.indent, indent));
        }
        self.move_comments(Some((word, is_afresh)));
        self.previous = word.shifted(self.shift_of(word.line));
        self.nesting.push(self.previous);
    }

    fn indent_of(&mut self, word: Word, slot: &Slot, is_afresh: bool) -> u32 {
        let is_placed = self.request.placed.contains(&word.line);
        if is_placed || is_afresh {
            let column = slot.place.column(self.habits);
            self.columns.extend(slot.series.map(|series| (series, column)));
            if is_placed {
                self.placed_shift = Some(distance(word.indent, column));
            }
            return column;
        }
        if !word.is_at_margin {
            return word.indent.saturating_add_signed(self.inherited_shift(slot));
        }
        let series = slot.series.and_then(|id| Some((id, self.survey.series.get(&id)?)));
        let Some((id, series)) = series else {
            return self.nearest_of(&self.survey.columns_with_closers(word), slot);
        };
        let was_placed = self.placed_shift.is_some();
        if word.column == 0 && !was_placed && series.restarts_at_margin() {
            return 0;
        }
        let is_at_rest = !was_placed && self.inherited_shift(slot) == 0;
        let stays = is_at_rest && self.survey.in_section.contains(&word.line);
        let level = if stays && slot.allowed.contains(&word.column) {
            word.column
        } else if let Some(level) = self.columns.get(&id) {
            *level
        } else {
            self.nearest_of(&series.columns(&self.request.lines), slot)
        };
        self.columns.insert(id, level);
        level
    }

    /// Where lines go that belong level, and are at `columns` now.
    fn nearest_of(&self, columns: &[u32], slot: &Slot) -> u32 {
        let wanted = slot.place.column(self.habits);
        let choices = columns.iter().map(|column| self.nearest(*column, slot));
        choices.min_by_key(|choice| choice.abs_diff(wanted)).unwrap_or(wanted)
    }

    /// Where a line goes that is at `column` now.
    fn nearest(&self, column: u32, slot: &Slot) -> u32 {
        let (least, most) = (*slot.allowed.start(), *slot.allowed.end());
        let wanted = slot.place.column(self.habits).min(most).max(least);
        // A selection at the margin has lost its blanks; it is not in a style that has none.
        if column == 0 && slot.parent < *self.request.lines.start() {
            return wanted;
        }
        // Past the end of the line above there is nothing to line up with.
        let reach = (self.previous.end_column + 1).max(wanted + 2 * self.habits.unit);
        let fits = |column: &u32| slot.allowed.contains(column) && *column <= reach;
        // Its parent may have been out of place alone.
        let shifted = column.checked_add_signed(self.inherited_shift(slot));
        let unshifted = self.placed_shift.is_none_or(|shift| shift == 0).then_some(column);
        let choices = shifted.into_iter().chain(unshifted).filter(fits);
        // Left of its keyword it hangs from that keyword's line, most likely by one level.
        let hangs = choices.clone().all(|choice| choice < slot.place.base);
        let likeliest = if hangs { wanted.min(least + self.habits.unit - 1) } else { wanted };
        choices.min_by_key(|choice| choice.abs_diff(likeliest)).unwrap_or(wanted)
    }

    /// Lines that came together move together, even if the first came without its blanks.
    fn inherited_shift(&self, slot: &Slot) -> i32 {
        match self.placed_shift {
            Some(shift) if slot.parent <= *self.request.lines.start() => shift,
            _ => self.shift_of(slot.parent),
        }
    }

    /// Moves the comments before `next`, which comes with whether its line was laid out afresh.
    fn move_comments(&mut self, next: Option<(Word, bool)>) {
        for comment in std::mem::take(&mut self.comments) {
            let leads_code =
                next.is_some_and(|(code, _)| code.starts_line && code.line == comment.last_line);
            if comment.is_at_margin {
                let shift = if leads_code {
                    self.shift_of(comment.last_line)
                } else {
                    self.shift_of_comment(comment, next)
                };
                self.shift(comment.line, shift);
            }
            let is_cut = self.request.placed.len() > 1 && self.request.placed[0] == comment.line;
            let shift = self.placed_shift.filter(|_| is_cut).unwrap_or(self.shift_of(comment.line));
            for line in comment.line + 1..=comment.last_line {
                self.shift(line, shift);
            }
        }
    }

    /// A comment goes with the code below it, unless a blank line or a closer sets that apart.
    fn shift_of_comment(&self, comment: Word, next: Option<(Word, bool)>) -> i32 {
        let is_placed = self.request.placed.contains(&comment.line);
        let is_afresh = next.map_or(self.previous.indent == 0, |(_, is_afresh)| is_afresh);
        let closes = |kind: SyntaxKind| {
            matches!(kind, SyntaxKind::In | SyntaxKind::End) || kind.closes_bracket()
        };
        let Some((code, _)) = next.filter(|(code, _)| !closes(code.kind)) else {
            if is_placed || is_afresh && next.is_some() {
                return distance(comment.column, self.new_line(comment.follows_blank_line));
            }
            return self
                .shift_with(comment, self.previous.shifted(-self.shift_of(self.previous.line)));
        };
        if is_placed {
            return distance(comment.column, code.shifted(self.shift_of(code.line)).indent);
        }
        if code.follows_blank_line && !comment.follows_blank_line && !is_afresh {
            return self
                .shift_with(comment, self.previous.shifted(-self.shift_of(self.previous.line)));
        }
        self.shift_with(comment, code)
    }

    /// A comment stays if its code comes level with it, or if it alone was at the margin.
    fn shift_with(&self, comment: Word, code: Word) -> i32 {
        let shift = self.shift_of(code.line);
        let is_met = self.placed_shift.is_none() && comment.column == code.shifted(shift).indent;
        if is_met || comment.column == 0 && code.indent > 0 { 0 } else { shift }
    }

    fn shift(&mut self, line: u32, shift: i32) {
        if shift != 0 && self.request.lines.contains(&line) {
            self.shifts.insert(line, shift);
        }
    }

    fn shift_of(&self, line: u32) -> i32 {
        self.shifts.get(&line).copied().unwrap_or_default()
    }
}

fn distance(from: u32, to: u32) -> i32 {
    to.wrapping_sub(from) as i32
}
