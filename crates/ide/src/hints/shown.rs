//! What an editor is showing of one document, so that it stays put while the user types.
//!
//! Two places keep the hints that they had instead of getting new ones: a declaration with an error,
//! whose types would be guesses, and the line being typed, where a hint that changed width would
//! throw the cursor about.
//!
//! ```text
//! val total‹: int› = sum nums       as last checked
//! val total‹: int› = sum nums +     an error, so the hint is kept
//! val total‹: int› = real (sum nums)    checks as `real`; shown once the cursor leaves the line
//! ```

use super::{Found, Hint, HintSettings, Part, find};
use crate::{Analysis, Cancelled, Supervisor, Text};
use smelt_syntax::{TextRange, TextSize};

#[derive(Default)]
pub struct ShownTypes {
    /// The text that the offsets count in.
    text: Text,
    inline: Vec<Shown>,
    above: Vec<Shown>,
    typed_line: Option<u32>,
}

struct Shown {
    offset: TextSize,
    label: String,
    whole: Option<String>,
    /// Whether it ends with the parenthesis that the hint before it opens.
    is_closing: bool,
}

impl ShownTypes {
    /// The inlay hints in `range`, in the order in which they are drawn.
    pub fn hints(
        &mut self,
        analysis: Analysis<'_>,
        range: TextRange,
        settings: HintSettings,
        supervisor: &dyn Supervisor,
    ) -> Result<Vec<Hint>, Cancelled> {
        let found = find(analysis, range, settings, Part::Inline, supervisor)?;
        Ok(self.show(analysis.text(), range, found, Part::Inline))
    }

    /// For each function in `range` whose type goes on a line above it, `name : type` at its name.
    pub fn function_types(
        &mut self,
        analysis: Analysis<'_>,
        range: TextRange,
        settings: HintSettings,
        supervisor: &dyn Supervisor,
    ) -> Result<Vec<Hint>, Cancelled> {
        if !settings.function_types {
            self.above.clear();
            return Ok(Vec::new());
        }
        let found = find(analysis, range, settings, Part::Above, supervisor)?;
        Ok(self.show(analysis.text(), range, found, Part::Above))
    }

    /// Notes which line the user is typing on. Says whether another line was held back until now.
    pub fn set_typed_line(&mut self, line: Option<u32>) -> bool {
        let was_on_another = self.typed_line.is_some() && self.typed_line != line;
        self.typed_line = line;
        was_on_another
    }

    fn show(&mut self, text: &Text, range: TextRange, found: Found, part: Part) -> Vec<Hint> {
        self.follow(text);
        let Found { mut hints, mut unknown } = found;
        let typed = self.typed_line.map(|line| text.line(line));
        let is_typed = |offset| typed.is_some_and(|line| line.contains_inclusive(offset));
        hints.retain(|hint| !is_typed(hint.offset));
        unknown.sort_by_key(|range| range.start());
        let is_unknown = |offset| {
            let before = &unknown[..unknown.partition_point(|range| range.start() <= offset)];
            before.last().is_some_and(|range| range.contains_inclusive(offset))
        };

        let shown = if part == Part::Inline { &mut self.inline } else { &mut self.above };
        let first = shown.partition_point(|hint| hint.offset < range.start());
        let last = shown.partition_point(|hint| hint.offset <= range.end());
        let old = shown
            .drain(first..last)
            .filter(|hint| is_typed(hint.offset) || is_unknown(hint.offset));
        // Nothing may be inserted from a type that is out of date.
        hints.extend(paired(old).into_iter().map(|Shown { offset, label, whole, .. }| Hint {
            offset,
            label,
            whole,
            insertions: Vec::new(),
        }));
        hints.sort_by_key(|hint| hint.offset);
        let mut is_open = false;
        let new = hints.iter().map(|Hint { offset, label, whole, .. }| {
            let is_closing = is_open;
            is_open = label.starts_with('(');
            Shown { offset: *offset, label: label.clone(), whole: whole.clone(), is_closing }
        });
        let new: Vec<_> = new.filter(|hint| range.contains_inclusive(hint.offset)).collect();
        shown.splice(first..first, new);
        hints
    }

    /// Moves what is shown as an editor does: a hint stays to the right of what is typed at it.
    fn follow(&mut self, text: &Text) {
        let Some((old, new)) = self.text.difference(text) else { return };
        let start = text.slice(TextRange::at(new.start(), new.len().min(2.into())));
        let is_annotation = old.is_empty() && start.trim_start().starts_with(':');
        for shown in [&mut self.inline, &mut self.above] {
            shown.retain_mut(|Shown { offset, .. }| {
                if *offset < old.end() {
                    return *offset <= old.start();
                }
                let is_written_out = is_annotation && *offset == old.end();
                *offset = *offset - old.end() + new.end();
                !is_written_out
            });
        }
        self.text = text.clone();
    }
}

/// Leaves out each parenthesis whose partner an edit has taken.
fn paired(shown: impl Iterator<Item = Shown>) -> Vec<Shown> {
    let (mut kept, mut opener) = (Vec::new(), None);
    for hint in shown {
        match (opener.take(), hint.is_closing) {
            _ if hint.label.starts_with('(') => opener = Some(hint),
            (Some(opener), true) => kept.extend([opener, hint]),
            (None, true) => {}
            (_, false) => kept.push(hint),
        }
    }
    kept
}
