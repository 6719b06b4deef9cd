//! The warnings that a file had before the user's edits, which stay quiet while it is closed.
//!
//! Adding a constructor makes matches all over a project incomplete, and those warnings are the work
//! that is left. The hundreds that an old program has always had would bury them.

use crate::{Cancelled, Diagnostic, Location, Severity, Supervisor, Text, Workspace};
use rustc_hash::FxHashMap;
use smelt_syntax::TextRange;
use smelt_types::{FileId, Fingerprint};

/// For each file that has been seen, its warnings by [`identity`]. `None` for one that has only been
/// seen open and with edits.
#[derive(Default)]
pub(super) struct OldWarnings(FxHashMap<FileId, Option<Vec<Fingerprint>>>);

impl Workspace {
    /// Takes the warnings in `found` as old if this is the first sight of the open `file`.
    pub(super) fn note_old_warnings(&mut self, file: FileId, found: &[Diagnostic]) {
        if !self.reports.old_warnings.0.contains_key(&file) {
            let old =
                self.unsaved_edits(file).is_empty().then(|| identities(self.text(file), found));
            self.reports.old_warnings.0.insert(file, old);
        }
    }

    /// Leaves the errors and the new warnings of the closed `file`.
    pub(super) fn keep_news(
        &mut self,
        file: FileId,
        found: &mut Vec<Diagnostic>,
        supervisor: &dyn Supervisor,
    ) -> Result<(), Cancelled> {
        if self.old_warnings(file).is_none() {
            let present = identities(self.text(file), found);
            let undoing = if present.is_empty() { Vec::new() } else { self.unsaved_edits(file) };
            if undoing.is_empty() {
                self.reports.old_warnings.0.insert(file, Some(present));
            } else {
                self.find_old_warnings(file, &undoing, supervisor)?;
                // Otherwise an edit back to the saved text would seem to change nothing here.
                self.update(file, Some(file), supervisor)?;
            }
        }
        let mut old = self.old_warnings(file).cloned().unwrap_or_default();
        let text = self.text(file);
        found.retain(|diagnostic| match diagnostic.severity {
            Severity::Error => true,
            Severity::Warning => {
                let own = identity(text, diagnostic);
                // Each old warning accounts for one that is like it.
                let place = old.iter().position(|other| *other == own);
                place.map(|index| old.swap_remove(index)).is_none()
            }
            Severity::Information | Severity::Hint => false,
        });
        Ok(())
    }

    fn old_warnings(&self, file: FileId) -> Option<&Vec<Fingerprint>> {
        self.reports.old_warnings.0.get(&file)?.as_ref()
    }

    /// For when the user was quicker than the first check: looks at the project as it is on disk.
    fn find_old_warnings(
        &mut self,
        file: FileId,
        undoing: &[(Location, String)],
        supervisor: &dyn Supervisor,
    ) -> Result<(), Cancelled> {
        let root = self.plan_for(file);
        let mut unseen: Vec<_> = self.projects[&root].own_files().chain([file]).collect();
        unseen.retain(|other| self.old_warnings(*other).is_none());
        let trial = self.trial(undoing);
        for other in unseen {
            let found = trial.workspace.diagnostics(other, supervisor)?;
            let old = identities(trial.workspace.text(other), &found);
            trial.workspace.reports.old_warnings.0.insert(other, Some(old));
        }
        Ok(())
    }

    /// What would give the open files in the project of `file` their texts on disk again.
    fn unsaved_edits(&mut self, file: FileId) -> Vec<(Location, String)> {
        let root = self.plan_for(file);
        let open = self.projects[&root].files().filter(|other| self.open.contains(other));
        let unsaved = open.filter_map(|file| {
            let (saved, text) =
                (self.system().read(self.path(file)).ok()?, self.sources.text(file));
            let whole = Location { file, range: TextRange::up_to(text.end()) };
            (saved != text.to_string()).then_some((file, (whole, saved)))
        });
        // A project may list a file twice.
        unsaved.collect::<FxHashMap<_, _>>().into_values().collect()
    }
}

fn identities(text: &Text, found: &[Diagnostic]) -> Vec<Fingerprint> {
    let warnings = found.iter().filter(|diagnostic| diagnostic.severity == Severity::Warning);
    warnings.map(|warning| identity(text, warning)).collect()
}

/// It stays the same when the code moves, and changes when a match misses something else.
fn identity(text: &Text, warning: &Diagnostic) -> Fingerprint {
    let marked = text.slice(text.clamp(warning.range));
    Fingerprint::default().text(warning.code).text(&warning.message).text(&marked)
}
