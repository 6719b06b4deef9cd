//! Which of many fixes of lints pass [the check of an edit](Workspace::verify), in few trials.

use crate::{Cancelled, Change, Location, Retypes, Supervisor, Workspace};
use smelt_diagnostics::{Code, Diagnostic, Fix};
use smelt_types::FileId;

impl Workspace {
    /// Takes `text` for that of a file that no editor has open, until the disk is read again.
    pub fn assume_text(&mut self, file: FileId, text: &str) {
        if !self.is_library(file) && !self.open.contains(&file) {
            let change = self.sources.set(file, Ok(text), false);
            self.changed(file, change);
        }
    }

    /// Whether the fixes of a diagnostic of `file` can be offered. That of a style rule is checked
    /// only now, and those of errors have been already.
    pub fn has_sound_fixes(
        &mut self,
        file: FileId,
        diagnostic: &Diagnostic,
        supervisor: &dyn Supervisor,
    ) -> Result<bool, Cancelled> {
        if !Code::from_name(diagnostic.code).is_some_and(Code::is_style) {
            return Ok(true);
        }
        let fixes: Vec<_> = diagnostic.fixes.iter().map(|fix| (file, fix.clone())).collect();
        Ok(self.sound_fixes(&fixes, supervisor)?.len() == fixes.len())
    }

    /// Those of `fixes` that do no harm together, in their order. They are
    /// [safe](Diagnostic::safe_fix), of one project, and do not overlap.
    pub fn sound_fixes(
        &mut self,
        fixes: &[(FileId, Fix)],
        supervisor: &dyn Supervisor,
    ) -> Result<Vec<(FileId, Fix)>, Cancelled> {
        let (mut sound, mut waiting) = (Vec::new(), vec![fixes]);
        while let Some(next) = waiting.pop() {
            let Some((file, _)) = next.first() else { continue };
            let edits = sound.iter().chain(next).flat_map(|(file, fix): &(FileId, Fix)| {
                fix.edits.iter().map(|(range, text)| {
                    (
                        self.sources.generated_location(Location { file: *file, range: *range }),
                        text.clone(),
                    )
                })
            });
            let mut change = Change::of(edits);
            // Without its `= true`, nothing may say that a parameter is a `bool`.
            change.retypes = Retypes::Anything;
            if self.verify(*file, &change, supervisor)?.is_none() {
                sound.extend_from_slice(next);
            } else if next.len() > 1 {
                let (first, second) = next.split_at(next.len() / 2);
                waiting.extend([second, first]);
            }
        }
        Ok(sound)
    }
}
