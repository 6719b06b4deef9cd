//! Lines that belong level with each other: the declarations of a list, or the rules of a match.

use super::{
    habits::{commonest, heaviest},
    words::Word,
};
use std::ops::RangeInclusive;

/// A list of more lines than this may start again at the margin, as its opener is out of sight.
const LONG: u32 = 100;

pub(super) struct Series {
    /// The first words of its members, in order.
    pub(super) members: Vec<Word>,
    /// The line that starts with its closer.
    pub(super) end: Option<u32>,
}

impl Series {
    /// The columns that have the most members, and then those that have the most lines. Members
    /// outside `moving` decide, if there are any.
    pub(super) fn columns(&self, moving: &RangeInclusive<u32>) -> Vec<u32> {
        let is_fixed = |member: &Word| !moving.contains(&member.line);
        if self.members.iter().any(is_fixed) {
            return commonest(self.members.iter().filter(|it| is_fixed(it)).map(|it| it.column));
        }
        let ends = self.members.iter().skip(1).map(|next| Some(next.line)).chain([self.end]);
        let lengths = self.members.iter().zip(ends).map(|(member, end)| {
            (member.column, end.map_or(1, |end| end.saturating_sub(member.line)))
        });
        [commonest(self.members.iter().map(|member| member.column)), heaviest(lengths)].concat()
    }

    /// The lines of the members in sections with a column of their own. A section is several
    /// members that are level, and that a blank line sets apart from the others.
    pub(super) fn sections(&self) -> Vec<u32> {
        let runs: Vec<_> = self.members.chunk_by(|one, next| one.column == next.column).collect();
        let is_apart =
            |index: usize| runs.get(index.max(1)).is_some_and(|it| it[0].follows_blank_line);
        let sections = (0..runs.len()).filter(|index| runs[*index].len() > 1 && is_apart(*index));
        sections.flat_map(|index| runs[index]).map(|member| member.line).collect()
    }

    pub(super) fn restarts_at_margin(&self) -> bool {
        let (Some(first), Some(last)) = (self.members.first(), self.members.last()) else {
            return false;
        };
        first.column == 0 && last.column == 0 && last.line - first.line > LONG
    }
}
