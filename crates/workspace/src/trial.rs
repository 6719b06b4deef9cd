//! Checking a project as it would be after some edits.
//!
//! A trial keeps the trees and checks from before it, and puts them back. So taking the edits back
//! parses and infers nothing, and what searches have indexed is still there.

use crate::{Location, Workspace, project::SavedChecks, sources::Version};
use smelt_types::FileId;
use std::{collections::BTreeMap, path::PathBuf};

/// A workspace with edits that are taken back when this is dropped, even by a panic.
pub struct Trial<'a> {
    pub workspace: &'a mut Workspace,
    originals: Vec<(FileId, Version)>,
    /// By the root of their project.
    checks: Vec<(PathBuf, SavedChecks)>,
}

impl Workspace {
    /// `edits` are in source order within each file, and do not overlap.
    pub fn trial(&mut self, edits: &[(Location, String)]) -> Trial<'_> {
        let mut by_file = BTreeMap::<_, Vec<_>>::new();
        for (Location { file, range }, replacement) in edits {
            by_file.entry(*file).or_default().push((*range, replacement.as_str()));
        }
        let originals = by_file.keys().map(|file| (*file, self.sources.version(*file))).collect();
        let projects = self.projects.iter();
        let checks = projects.map(|(root, it)| (root.clone(), it.save_checks())).collect();
        let trial = Trial { workspace: self, originals, checks };
        for (file, edits) in by_file {
            let loads_differ = trial.workspace.sources.edit_each(file, &edits);
            trial.workspace.changed(file, Some(loads_differ));
        }
        trial
    }
}

impl Drop for Trial<'_> {
    fn drop(&mut self) {
        for (file, version) in self.originals.drain(..) {
            let loads_differ = self.workspace.sources.restore(file, &version);
            self.workspace.changed(file, Some(loads_differ));
        }
        for (root, checks) in self.checks.drain(..) {
            if let Some(project) = self.workspace.projects.get_mut(&root) {
                project.restore_checks(checks);
            }
        }
    }
}
