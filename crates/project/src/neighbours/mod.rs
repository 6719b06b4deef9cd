//! A source that no project lists, planned after the sources that declare its free names.
//!
//! ```text
//! stack.sml      structure Stack = struct ... end
//! main.sml       val s = Stack.empty        is checked after stack.sml
//! ```
//!
//! `docs/projects.md` has the rules. [`modules`] and [`names`] choose from the files alone, and
//! [`planning`] makes the choices agree and turns them into groups.

mod chains;
mod declarers;
mod index;
mod modules;
mod names;
mod nearest;
mod neighbourhood;
mod planning;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::planner::{PlannedProjects, plan_alone};
use crate::{Config, Discovery, FileKind, Files, Foreign, Plan, Planned, Root};
use index::{Index, Words};
pub use index::{core_names, module_names};
use nearest::Nearest;
use neighbourhood::{Neighbourhood, Region};

/// Remembers where names are declared. It is stale when its [`Discovery`] is.
#[derive(Default)]
pub struct Neighbours {
    indexes: FxHashMap<(Region, Words), Index>,
    /// The sources of each folder, with those that the workspace does not have.
    folders: FxHashMap<PathBuf, Arc<[PathBuf]>>,
    nearest: Option<Nearest>,
    projects: PlannedProjects,
}

impl Neighbours {
    /// Like [`plan`](crate::plan), but a root that is a source also sees its neighbours.
    pub fn plan(
        &mut self,
        root: &Path,
        config: &Config,
        discovery: &Discovery,
        files: &dyn Files,
    ) -> Plan {
        self.plan_in_detail(root, config, discovery, files).plan
    }

    pub fn plan_in_detail(
        &mut self,
        root: &Path,
        config: &Config,
        discovery: &Discovery,
        files: &dyn Files,
    ) -> Planned {
        let (alone, reading) = plan_alone(root, config, Some(discovery), files);
        if FileKind::of(root) != Some(FileKind::Source) || is_foreign(root, config, files) {
            return alone;
        }
        let excluded_by = self.nearest(discovery).excluded.get(root).cloned();
        let neighbourhood = Neighbourhood::new(self, root, &reading, discovery, files);
        let mut planned = planning::plan(alone, config, reading, neighbourhood);
        planned.plan.excluded_by = excluded_by;
        planned
    }

    /// Takes note of an edit, and says whether the source may now declare other names.
    pub fn refresh(&mut self, source: &Path, files: &dyn Files) -> bool {
        self.projects = PlannedProjects::default();
        let mut differs = false;
        for ((region, words), index) in &mut self.indexes {
            // No plan looks for Core names beyond a folder.
            let is_planned_with = (region, words) != (&Region::Workspace, &Words::Core);
            differs |= index.refresh(source, files) && is_planned_with;
        }
        differs
    }

    /// A project that lists another source in the folder of `source`, or else the one whose file
    /// is in the nearest folder above.
    pub fn nearest_project(&mut self, source: &Path, discovery: &Discovery) -> Option<Arc<Root>> {
        self.nearest(discovery).project(source.parent()?).cloned()
    }

    fn nearest(&mut self, discovery: &Discovery) -> &Nearest {
        self.nearest.get_or_insert_with(|| Nearest::new(discovery))
    }
}

fn is_foreign(path: &Path, config: &Config, files: &dyn Files) -> bool {
    Foreign::of(path, files).is_some_and(|kind| kind.stands_under(config))
}
