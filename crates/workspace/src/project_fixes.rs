//! Fixes that reach beyond the file of their diagnostic: one that is made wherever its mistake
//! recurs, and one that changes a signature in another file.

use crate::{Cancelled, Location, Severity, Supervisor, Workspace};
use smelt_diagnostics::KnownFix;
use smelt_syntax::TextRange;
use smelt_types::{FileId, Fingerprint};

#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ProjectFix {
    /// The range of the diagnostic that it is offered for.
    pub mark: TextRange,
    pub title: String,
    /// In source order within each file.
    pub edits: Vec<(Location, String)>,
}

impl Workspace {
    /// Those of the diagnostics of `file` that touch `range`.
    pub fn project_fixes(
        &mut self,
        file: FileId,
        range: TextRange,
        supervisor: &dyn Supervisor,
    ) -> Result<Vec<ProjectFix>, Cancelled> {
        let mut own = self.known_fixes(file, supervisor)?;
        own.retain(|known| known.mark.intersect(range).is_some() && known.confidence.is_likely());
        let mut found = Vec::new();
        for known in own {
            found.extend(match known.kind {
                _ if known.file != file => self.in_other_file(file, &known, supervisor)?,
                Some(kind) => self.everywhere(file, &known, kind, supervisor)?,
                None => None,
            });
        }
        Ok(found)
    }

    /// The fixes of the diagnostics that are shown.
    fn known_fixes(
        &mut self,
        file: FileId,
        supervisor: &dyn Supervisor,
    ) -> Result<Vec<KnownFix>, Cancelled> {
        let shown = self.diagnostics(file, supervisor)?;
        let known = self.reports.cache(file).map_or(&[][..], |cache| cache.fixes());
        let is_shown = |known: &&KnownFix| shown.iter().any(|it| it.range == known.mark);
        Ok(known.iter().filter(is_shown).cloned().collect())
    }

    /// The sources of the project of `file`, without those of the library.
    fn files_beside(
        &mut self,
        file: FileId,
        supervisor: &dyn Supervisor,
    ) -> Result<Vec<FileId>, Cancelled> {
        let mut files: Vec<_> = self.analyze_project(file, supervisor)?.project.files().collect();
        files.retain(|file| !self.is_library(*file) && !self.sources.is_derived(*file));
        files.sort_unstable();
        files.dedup();
        Ok(files)
    }

    /// Each place has been checked alone. Of two that overlap, as nested calls do, the first is taken.
    fn everywhere(
        &mut self,
        file: FileId,
        own: &KnownFix,
        kind: Fingerprint,
        supervisor: &dyn Supervisor,
    ) -> Result<Option<ProjectFix>, Cancelled> {
        let (mut edits, mut places) = (Vec::new(), 0);
        for file in self.files_beside(file, supervisor)? {
            let (mut taken, mut marks) = (Vec::<(TextRange, String)>::new(), Vec::new());
            for known in self.known_fixes(file, supervisor)? {
                let is_free = |new: &(TextRange, String)| {
                    taken.iter().all(|old| old.0.intersect(new.0).is_none())
                };
                if known.kind == Some(kind)
                    && !marks.contains(&known.mark)
                    && known.fix.edits.iter().all(is_free)
                {
                    marks.push(known.mark);
                    taken.extend(known.fix.edits);
                }
            }
            places += marks.len();
            taken.sort_by_key(|edit| edit.0.start());
            edits.extend(taken.into_iter().map(|(range, text)| (Location { file, range }, text)));
        }
        let title =
            format!("{}, and likewise in all {places} places with this mistake", own.fix.title);
        Ok((places > 1).then_some(ProjectFix { mark: own.mark, title, edits }))
    }

    /// It is offered if no file has more errors after it, and `file` has fewer.
    fn in_other_file(
        &mut self,
        file: FileId,
        known: &KnownFix,
        supervisor: &dyn Supervisor,
    ) -> Result<Option<ProjectFix>, Cancelled> {
        let located = |(range, text): &(TextRange, String)| {
            (Location { file: known.file, range: *range }, text.clone())
        };
        let (edits, files) = (
            Vec::from_iter(known.fix.edits.iter().map(located)),
            self.files_beside(file, supervisor)?,
        );
        let errors = |workspace: &mut Self| {
            let counts = files.iter().map(|file| {
                let found = workspace.diagnostics(*file, supervisor)?;
                Ok(found.iter().filter(|it| it.severity == Severity::Error).count())
            });
            counts.collect::<Result<Vec<_>, Cancelled>>()
        };
        let before = errors(self)?;
        let after = errors(self.trial(&edits).workspace)?;
        let mut counts = files.iter().zip(before.into_iter().zip(after));
        let is_mend =
            counts.all(|(other, (before, after))| after + usize::from(*other == file) <= before);
        let name = self.path(known.file).file_name().unwrap_or_default().display();
        let title = format!("{} in {name}", known.fix.title);
        Ok(is_mend.then_some(ProjectFix { mark: known.mark, title, edits }))
    }
}
