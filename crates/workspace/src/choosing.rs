//! What a file is checked with, and the user's say in that.

use crate::{Workspace, library};
use smelt_project::FileKind;
use smelt_types::FileId;
use std::path::{Path, PathBuf};

/// Where a file stands among the projects of the workspace.
#[derive(Debug, Default)]
pub struct Placement {
    /// The project file, or the source that loads the others. `None` for a file that has neither.
    pub root: Option<PathBuf>,
    /// Every root that lists the file.
    pub candidates: Vec<PathBuf>,
    /// The sources that it is checked after though nothing loads them, the nearest in order first.
    pub neighbours: Vec<PathBuf>,
}

impl Workspace {
    pub fn placement(&mut self, file: FileId) -> Placement {
        self.refresh_outlines(crate::workspace::PROMPT_OUTLINE_SIZE);
        let (root, path) = (self.plan_for(file), self.sources.planned_path(file).into_owned());
        let listing = if library::holds(file) {
            Vec::new()
        } else {
            self.layout.roots_listing(&path, &self.sources.for_planning())
        };
        let candidates = listing.iter().map(|root| root.path.clone()).collect();
        let project = &self.projects[&root];
        let sources = project.files().map(|file| self.sources.path(file));
        let neighbours = sources.filter(|path| project.plan.neighbours.contains(*path));
        let mut neighbours: Vec<_> = neighbours.map(Path::to_owned).collect();
        neighbours.reverse();
        let is_alone = project.is_script() && project.own_files().nth(1).is_none();
        Placement { root: (!is_alone).then_some(root), candidates, neighbours }
    }

    /// From now on, the files that `root` lists are checked in it. Says whether it exists.
    pub fn choose_project(&mut self, root: &Path) -> bool {
        let root = self.system().normalize(root);
        if FileKind::of(&root).is_none() || !self.system().is_file(&root) {
            return false;
        }
        self.layout.chosen.retain(|earlier| *earlier != root);
        self.layout.chosen.insert(0, root);
        self.survey_again();
        true
    }
}
