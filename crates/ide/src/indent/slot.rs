//! What the code before a line says about where that line goes.

use super::{
    habits::{Habits, Step},
    words::Word,
};
use smelt_syntax::TextSize;
use std::ops::RangeInclusive;

/// No line is put further in, so that deep nesting does not give text of quadratic size.
const DEEPEST: u32 = 200;

/// A column, as a step from something above or else level with it.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) base: u32,
    pub(super) step: Option<Step>,
}

impl Place {
    pub(super) fn at(base: u32) -> Self {
        Self { base, step: None }
    }

    pub(super) fn from(base: u32, step: Step) -> Self {
        Self { base, step: Some(step) }
    }

    pub(super) fn column(self, habits: &Habits) -> u32 {
        self.base.saturating_add(self.step.map_or(0, |step| habits.width(step))).min(DEEPEST)
    }
}

pub(super) struct Slot {
    /// Where a new line goes.
    pub(super) place: Place,
    /// The columns that do not contradict the structure.
    pub(super) allowed: RangeInclusive<u32>,
    /// Names the lines that must be level with each other, such as the rules of one `case`.
    pub(super) series: Option<TextSize>,
    /// The series that it counts in, though it goes with its declaration: that of an `and`.
    pub(super) outer_series: Option<TextSize>,
    /// The series that it closes, as an `in` does the declarations of a `let`.
    pub(super) ended_series: Option<TextSize>,
    /// The first of the series, if it does not start a line, as in `let val x = 1`.
    pub(super) leader: Option<Word>,
    /// The keyword that it must be level with, as an `end` with a `let` that starts a line.
    pub(super) opener: Option<TextSize>,
    /// The line that it moves with.
    pub(super) parent: u32,
    /// Where the innermost declaration around it starts.
    pub(super) declaration: Option<TextSize>,
}
