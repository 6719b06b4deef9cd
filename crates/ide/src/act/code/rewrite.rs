//! Gathers the replacements of one action, inner ones first.

use super::{Fragment, fragment::width};
use crate::{Analysis, Location, syntax_at::keep_apart};
use smelt_syntax::TextRange;
use smelt_workspace::Change;

pub(in crate::act) struct Rewrite<'a> {
    /// The file that ranges are in.
    pub(in crate::act) analysis: Analysis<'a>,
    edits: Vec<(Location, Fragment)>,
}

impl<'a> Rewrite<'a> {
    pub(in crate::act) fn new(analysis: Analysis<'a>) -> Self {
        Self { analysis, edits: Vec::new() }
    }

    pub(in crate::act) fn replace(&mut self, range: TextRange, fragment: Fragment) {
        self.edits.push((Location { file: self.analysis.file(), range }, fragment));
    }

    pub(in crate::act) fn column(&self, offset: smelt_syntax::TextSize) -> isize {
        width(&self.analysis.line_before(offset))
    }

    /// Whether there is a replacement inside `range`.
    pub(in crate::act) fn touches(&self, range: TextRange) -> bool {
        self.edits.iter().any(|(place, _)| {
            place.file == self.analysis.file() && range.contains_range(place.range)
        })
    }

    pub(in crate::act) fn replaces(&self, range: TextRange) -> bool {
        self.edits.iter().any(|(place, _)| *place == Location { file: self.analysis.file(), range })
    }

    /// The text of `range` with the replacements inside it, which are then the caller's to put back.
    pub(in crate::act) fn take(&mut self, range: TextRange) -> Fragment {
        self.take_from(range, self.column(range.start()))
    }

    /// The same with indentation counted from the column `margin`.
    pub(in crate::act) fn take_from(&mut self, range: TextRange, margin: isize) -> Fragment {
        let (analysis, file) = (self.analysis, self.analysis.file());
        let is_inside =
            |edit: &mut (Location, _)| edit.0.file == file && range.contains_range(edit.0.range);
        let mut inner: Vec<_> = self.edits.extract_if(.., is_inside).collect();
        inner.sort_by_key(|(place, _)| (place.range.start(), place.range.end()));
        let copy = |start, end| {
            Fragment::copy(analysis, Location { file, range: TextRange::new(start, end) }, margin)
        };
        let (mut whole, mut done) = (Fragment::default(), range.start());
        for (place, fragment) in inner {
            let shift = self.column(place.range.start()) - margin;
            whole = whole
                .continued(copy(done, place.range.start().max(done)))
                .continued(fragment.shifted(shift));
            done = done.max(place.range.end());
        }
        whole.continued(copy(done, range.end()))
    }

    pub(in crate::act) fn finish(self) -> Change {
        let mut change = Change::default();
        for (place, fragment) in self.edits {
            let file = self.analysis.other(place.file);
            let column = width(&file.line_before(place.range.start()));
            let mut pieces = fragment.render(column, file.text().line_ending());
            keep_apart(file, place, &mut pieces);
            change.replace(place, pieces);
        }
        change
    }
}
