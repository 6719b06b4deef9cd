//! Keeping the workspace true to the disk, whether or not anyone says what has changed there.

use crate::{Workspace, library, observations::Observations};
use rustc_hash::FxHashSet;
use smelt_project::{Files, Listing};
use smelt_types::FileId;
use std::path::{Path, PathBuf};

impl Workspace {
    /// Compares all that has been read or looked for with the disk, and says whether any differs.
    /// Sizes and times spare most files a reading, but not `suspects`, which are normalised.
    pub fn follow_disk(&mut self, suspects: &[PathBuf]) -> bool {
        self.sources.observations.forget_answers();
        let suspects: FxHashSet<_> = suspects.iter().map(PathBuf::as_path).collect();
        let sources = &self.sources;
        let may_differ = |file: &FileId| {
            !sources.is_open(*file)
                && (suspects.contains(sources.path(*file)) || !sources.is_untouched(*file))
        };
        let unsure: Vec<_> = sources.loaded().filter(may_differ).collect();
        let mut differs = false;
        for file in unsure {
            differs |= self.compare_with_disk(file);
        }

        let none = Observations::new(self.sources.system.clone());
        let mut observations = std::mem::replace(&mut self.sources.observations, none);
        let sources = &self.sources;
        let plans_hold = observations.still_hold(
            |path| suspects.contains(path),
            |path| {
                let file = sources.find(path).filter(|file| sources.is_loaded(*file))?;
                Some(sources.text(file).to_string())
            },
        );
        self.sources.observations = observations;
        if !plans_hold {
            self.survey_again();
        }
        differs || !plans_hold
    }

    /// Reads a file again unless it is open, and says whether it differs.
    pub fn compare_with_disk(&mut self, file: FileId) -> bool {
        if !self.sources.is_loaded(file) || self.sources.is_open(file) {
            return false;
        }
        let change = self.sources.reload(file);
        self.changed(file, change);
        change.is_some()
    }

    /// Whether an open document is what a renamed folder has left behind: its file has moved away,
    /// and nobody has typed in it since, as they would in a new file whose folder is yet to be made.
    pub(crate) fn is_left_behind(&mut self, file: FileId) -> bool {
        if !self.has_moved_away(file) {
            self.reports.texts_when_gone.remove(&file);
            return false;
        }
        let text = self.sources.text(file);
        self.reports.texts_when_gone.entry(file).or_insert_with(|| text.clone()) == text
    }

    /// Whether the file's folder is gone, and another has a file of its name.
    fn has_moved_away(&mut self, file: FileId) -> bool {
        let path = self.path(file).to_owned();
        let files = self.sources.for_planning();
        if library::holds(file) || path.parent().is_none_or(|folder| files.is_folder(folder)) {
            return false;
        }
        let discovery = self.layout.discovery(&files);
        let described = discovery.roots.iter().flat_map(|root| root.files());
        discovery
            .sources
            .iter()
            .chain(described)
            .any(|other| other.file_name() == path.file_name() && files.exists(other))
    }

    /// Takes note that a file or folder was changed, created or deleted on disk.
    pub fn changed_on_disk(&mut self, path: &Path, _only_contents: bool) {
        self.follow_disk(&[self.system().normalize(path)]);
    }

    /// Every path that has been read or looked for, with the entries that count if it is a folder
    /// that has been listed. No change elsewhere on disk can alter an answer.
    pub fn consulted_paths(&self) -> Vec<(PathBuf, Option<Listing>)> {
        let loaded = self.sources.loaded().filter(|file| !self.layout.untitled.contains(file));
        let mut paths = self.sources.observations.paths();
        paths.extend(loaded.map(|file| (self.path(file).to_owned(), None)));
        paths
    }

    /// Changes whenever [`Workspace::consulted_paths`] may have grown.
    pub fn consulted_revision(&self) -> u64 {
        self.sources.observations.revision
    }
}
