//! What the lines of a file show as they stand, before any is moved.

use super::{
    habits::{Habits, Step, commonest},
    nesting::Nesting,
    series::Series,
    slot::Slot,
    words::{Event, Word},
};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_syntax::TextSize;

#[derive(Default)]
pub(super) struct Survey {
    steps: Vec<Taken>,
    /// The lines that contradict the structure, and so show no habit.
    misplaced: FxHashSet<u32>,
    /// The declarations whose lines are not all level.
    laid_out: FxHashSet<TextSize>,
    /// The columns of the lines that have each [`Slot::opener`].
    closers: FxHashMap<TextSize, Vec<u32>>,
    /// By [`Slot::series`].
    pub(super) series: FxHashMap<TextSize, Series>,
    /// The lines that are in [`Series::sections`].
    pub(super) in_section: FxHashSet<u32>,
}

struct Taken {
    step: Step,
    width: u32,
    line: u32,
    parent: u32,
    declaration: TextSize,
}

impl Survey {
    pub(super) fn of(events: &[Event]) -> Self {
        let (mut survey, mut nesting) = (Self::default(), Nesting::new());
        for event in events {
            let word = match event {
                Event::Word(word) if word.kind.is_comment() => continue,
                Event::Word(word) => *word,
                Event::Boundary(boundary) => {
                    nesting.cross(*boundary);
                    continue;
                }
            };
            nesting.approach(word);
            if word.is_at_margin {
                let around = nesting.declarations_around(word);
                let mut is_uneven = false;
                for head in around {
                    is_uneven |= head.indent != word.column;
                    if !is_uneven || !survey.laid_out.insert(head.offset) {
                        break;
                    }
                }
                survey.note(&nesting.slot(word), word);
            }
            nesting.push(word);
        }
        survey.steps.retain(|taken| !survey.misplaced.contains(&taken.parent));
        survey.in_section = survey.series.values().flat_map(Series::sections).collect();
        survey
    }

    fn note(&mut self, slot: &Slot, word: Word) {
        let Word { line, column, .. } = word;
        if let Some(series) = slot.series.or(slot.outer_series) {
            let started = || Series { members: Vec::from_iter(slot.leader), end: None };
            self.series.entry(series).or_insert_with(started).members.push(word);
        }
        if let Some(series) = slot.ended_series.and_then(|id| self.series.get_mut(&id)) {
            series.end = Some(line);
        }
        if let Some(opener) = slot.opener {
            self.closers.entry(opener).or_default().push(column);
        }
        if !slot.allowed.contains(&column) {
            self.misplaced.insert(line);
            // Of a closer and its opener, either may be the one that has strayed.
            if slot.opener.is_some() {
                self.misplaced.insert(slot.parent);
            }
        } else if let (Some(step), Some(declaration)) = (slot.place.step, slot.declaration)
            && let Some(width) = column.checked_sub(slot.place.base)
        {
            self.steps.push(Taken { step, width, line, parent: slot.parent, declaration });
        }
    }

    /// The habits that the chosen lines show.
    pub(super) fn habits(&self, tab: u32, is_chosen: impl Fn(u32) -> bool) -> Option<Habits> {
        let steps = self.steps.iter().filter(|taken| is_chosen(taken.line));
        let steps = steps.filter(|taken| self.is_laid_out(taken.declaration));
        Habits::learn(steps.map(|taken| (taken.step, taken.width)), tab)
    }

    /// The commonest columns of `word` and its `in` and `end`, if it has any.
    pub(super) fn columns_with_closers(&self, word: Word) -> Vec<u32> {
        let closers = self.closers.get(&word.offset).into_iter().flatten().copied();
        commonest([word.column].into_iter().chain(closers))
    }

    pub(super) fn is_laid_out(&self, declaration: TextSize) -> bool {
        self.laid_out.contains(&declaration)
    }
}
