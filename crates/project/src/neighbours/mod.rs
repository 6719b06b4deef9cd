//! A source that no project lists, planned after the sources that declare its free names.

mod choice;
mod index;
mod planning;

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::planner::PlannedProjects;
use crate::{
    Config, Discovery, FileKind, Files, Foreign, Listing, Plan, Root, generated, paths, walk,
};
use index::Index;
pub use index::module_names;

/// A folder with more sources than this that no workspace has is taken for a collection of
/// unrelated programs.
const MAX_UNDISCOVERED: usize = 300;

/// Remembers where modules are defined. It is stale when its [`Discovery`] is.
#[derive(Default)]
pub struct Neighbours {
    workspace: Option<Index>,
    /// Of the sources that the workspace does not have.
    folders: FxHashMap<PathBuf, Index>,
    nearest: FxHashMap<PathBuf, Option<Arc<Root>>>,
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
        if FileKind::of(root) != Some(FileKind::Source) {
            return crate::plan(root, config, files);
        }
        let is_in_workspace = discovery.config_of(root).is_some();
        let neighbourhood = Neighbourhood { known: self, discovery, files, is_in_workspace };
        let excluded_by =
            discovery.roots.iter().find_map(|other| other.excluded.get(root)).cloned();
        Plan { excluded_by, ..planning::plan(root, config, neighbourhood) }
    }

    /// Takes note of an edit, and says whether the source may now define other modules.
    pub fn refresh(&mut self, source: &Path, files: &dyn Files) -> bool {
        self.projects = PlannedProjects::default();
        let indexes = self.workspace.iter_mut().chain(self.folders.values_mut());
        indexes.map(|index| index.refresh(source, files)).filter(|differs| *differs).count() > 0
    }

    /// The project with most of the sources in the folder of `source`, or else the one whose file
    /// is in the nearest folder above.
    pub fn nearest_project(&mut self, source: &Path, discovery: &Discovery) -> Option<Arc<Root>> {
        let folder = source.parent()?;
        let find = || {
            let rank = |root: &Arc<Root>| {
                let siblings = root.siblings_of(source).count();
                let above = root.path.parent().filter(|own| folder.starts_with(own));
                let depth = above.map(|own| own.components().count());
                (siblings > 0 || depth.is_some()).then_some(Reverse((siblings, depth)))
            };
            let projects = discovery.roots.iter().filter(|root| FileKind::is_project(&root.path));
            let ranked = projects.filter_map(|root| Some((rank(root)?, root)));
            ranked.min_by_key(|(rank, _)| *rank).map(|(_, root)| root.clone())
        };
        self.nearest.entry(folder.to_owned()).or_insert_with(find).clone()
    }
}

/// The sources that one root may take names from.
struct Neighbourhood<'a> {
    known: &'a mut Neighbours,
    discovery: &'a Discovery,
    files: &'a dyn Files,
    /// If not, only its folder is searched.
    is_in_workspace: bool,
}

impl Neighbourhood<'_> {
    fn has_others(&self, source: &Path) -> bool {
        match self.is_in_workspace {
            true => {
                let mut all = self.discovery.sources.iter().chain(&self.discovery.generator_inputs);
                all.any(|other| other != source)
                    || source
                        .parent()
                        .is_some_and(|folder| !self.undiscovered_in(folder).is_empty())
            }
            false => !self.siblings(source).is_empty(),
        }
    }

    fn siblings(&self, source: &Path) -> Vec<PathBuf> {
        let mut siblings = self.sources_in(source.parent().unwrap_or(source));
        siblings.retain(|sibling| sibling != source);
        siblings
    }

    fn sources_in(&self, folder: &Path) -> Vec<PathBuf> {
        if self.is_in_workspace {
            let sources = &self.discovery.sources;
            let later = sources[sources.partition_point(|path| path.as_path() < folder)..].iter();
            let below = later.take_while(|path| path.starts_with(folder));
            return below.filter(|path| path.parent() == Some(folder)).cloned().collect();
        }
        self.undiscovered_in(folder)
    }

    /// Whether a sibling is a structure by its file name alone, as in Moscow ML's structure mode.
    fn has_unit(&self, name: &str, user: &Path) -> bool {
        let is_interface = |path: &PathBuf| {
            paths::extension(path) == "sig"
                && Foreign::of(path, self.files) == Some(Foreign::UnitInterface)
        };
        let siblings = self.siblings(user);
        siblings.iter().any(|path| path.file_stem().is_some_and(|stem| stem == name))
            && siblings.iter().any(is_interface)
    }

    /// The sources in which `name` follows a module's keyword.
    fn candidates(&mut self, name: &str, user: &Path) -> Vec<PathBuf> {
        let (discovery, files) = (self.discovery, self.files);
        let folder = user.parent().unwrap_or(user);
        if !self.known.folders.contains_key(folder) {
            let index = Index::new(self.undiscovered_in(folder).iter(), files);
            self.known.folders.insert(folder.to_owned(), index);
        }
        let workspace = self.is_in_workspace.then(|| {
            &*self.known.workspace.get_or_insert_with(|| {
                let outputs = outputs_of(discovery.generator_inputs.iter(), files);
                Index::new(discovery.sources.iter().chain(&outputs), files)
            })
        });
        let indexes = workspace.into_iter().chain([&self.known.folders[folder]]);
        let found: BTreeSet<_> = indexes.flat_map(|index| index.candidates(name)).collect();
        found.into_iter().filter(|path| *path != user).cloned().collect()
    }

    /// The sources of a folder that the workspace does not have. What a build writes is usually
    /// ignored, but is needed all the same.
    fn undiscovered_in(&self, folder: &Path) -> Vec<PathBuf> {
        if !self.is_in_workspace
            && self.files.shared_folders().iter().any(|shared| shared == folder)
        {
            return Vec::new();
        }
        let mut entries = self.files.entries(folder, &Listing::Sources);
        entries.retain(|entry| {
            self.discovery.sources.binary_search(&folder.join(&entry.name)).is_err()
        });
        if entries.len() > MAX_UNDISCOVERED {
            return Vec::new();
        }
        let paths = walk::existing(folder, entries, self.files).into_iter();
        let (inputs, mut sources): (Vec<_>, Vec<_>) =
            paths.partition(|path| generated::is_input(path));
        sources.extend(outputs_of(inputs.iter(), self.files));
        sources.sort();
        sources.dedup();
        sources
    }
}

/// Those that exist or can be derived.
fn outputs_of<'a>(inputs: impl Iterator<Item = &'a PathBuf>, files: &dyn Files) -> Vec<PathBuf> {
    let outputs = inputs.flat_map(|input| generated::outputs(input));
    outputs.filter(|output| files.exists(output) || generated::is_derived(output, files)).collect()
}
