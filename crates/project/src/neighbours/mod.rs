//! A source that no project lists, planned after the sources that declare its free names.

mod choice;
mod index;
mod planning;

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{Config, Discovery, FileKind, Files, Listing, Plan, Root, finder, generated, walk};
use index::Index;
pub use index::module_names;

/// Outside a workspace, a folder with more sources than this is taken for a collection of
/// unrelated programs.
const MAX_LONE_FOLDER: usize = 100;

/// Remembers where modules are defined. It is stale when its [`Discovery`] is.
#[derive(Default)]
pub struct Neighbours {
    workspace: Option<Index>,
    /// For sources outside the workspace.
    folders: FxHashMap<PathBuf, Index>,
    nearest: FxHashMap<PathBuf, Option<Arc<Root>>>,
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
        planning::plan(root, config, neighbourhood)
    }

    /// Takes note of an edit, and says whether the source may now define other modules.
    pub fn refresh(&mut self, source: &Path, files: &dyn Files) -> bool {
        let indexes = self.workspace.iter_mut().chain(self.folders.values_mut());
        indexes.map(|index| index.refresh(source, files)).filter(|differs| *differs).count() > 0
    }

    /// The project with most of the sources in the folder of `source`, or else the one whose file
    /// is in the nearest folder above.
    pub fn nearest_project(&mut self, source: &Path, discovery: &Discovery) -> Option<Arc<Root>> {
        let folder = source.parent()?;
        let find = || {
            let rank = |root: &Arc<Root>| {
                let below = root.sources.range(folder.to_owned()..);
                let below = below.take_while(|path| path.starts_with(folder));
                let siblings = below.filter(|path| path.parent() == Some(folder)).count();
                let above = root.path.parent().filter(|own| folder.starts_with(own));
                let depth = above.map(|own| own.components().count());
                (siblings > 0 || depth.is_some()).then_some(Reverse((siblings, depth)))
            };
            let projects = discovery.roots.iter().filter(|root| FileKind::is_project(&root.path));
            let ranked = projects.filter_map(|root| Some((rank(root)?, root)));
            ranked.min_by_key(|ranked| ranked.0).map(|ranked| ranked.1.clone())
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
        if finder::shared_folders().iter().any(|shared| shared == folder) {
            return Vec::new();
        }
        let names = self.files.entries(folder, &Listing::Sources);
        if names.len() > MAX_LONE_FOLDER {
            return Vec::new();
        }
        walk::existing(folder, names, self.files).into_iter().collect()
    }

    /// The sources in which `name` follows a module's keyword.
    fn candidates(&mut self, name: &str, user: &Path) -> Vec<PathBuf> {
        let (discovery, files) = (self.discovery, self.files);
        let folder = user.parent().unwrap_or(user);
        let index = if self.is_in_workspace {
            self.known.workspace.get_or_insert_with(|| {
                let outputs = discovery.generator_inputs.iter().flat_map(|input| {
                    let is_derived = |output: &PathBuf| generated::is_derived(output, files);
                    generated::outputs(input).into_iter().filter(is_derived)
                });
                Index::new(discovery.sources.iter().chain(&outputs.collect::<Vec<_>>()), files)
            })
        } else {
            if !self.known.folders.contains_key(folder) {
                let index = Index::new(self.sources_in(folder).iter(), files);
                self.known.folders.insert(folder.to_owned(), index);
            }
            &self.known.folders[folder]
        };
        index.candidates(name).filter(|path| *path != user).cloned().collect()
    }
}
