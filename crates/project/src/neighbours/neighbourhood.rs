//! The sources that one root may take names from, and what they declare.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use smelt_syntax::Features;

use super::Neighbours;
use super::index::{Index, Words};
use crate::{Dialect, Discovery, Files, Interface, Listing, Reading, Root, generated, walk};

/// The sources that an index covers.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Region {
    /// For Core names, only those that no project file lists.
    Workspace,
    Folder(PathBuf),
}

/// Sources that are checked together.
pub(super) struct Needs {
    /// Those whose free names are wanted.
    pub(super) users: Vec<Arc<Interface>>,
    /// Those that are seen without any guess, the users among them.
    pub(super) definers: Vec<Arc<Interface>>,
    /// Whether they load a file that is missing, which is a likelier home of a module than a far one.
    pub(super) lacks_file: bool,
}

impl Needs {
    pub(super) fn has_open(&self) -> bool {
        self.users.iter().any(|user| user.has_open)
    }
}

pub(super) struct Neighbourhood<'a> {
    pub(super) known: &'a mut Neighbours,
    pub(super) discovery: &'a Discovery,
    pub(super) files: &'a dyn Files,
    pub(super) dialect: Dialect,
    pub(super) features: Features,
    /// If not, only its folder is searched.
    pub(super) is_in_workspace: bool,
}

impl<'a> Neighbourhood<'a> {
    pub(super) fn new(
        known: &'a mut Neighbours,
        root: &Path,
        reading: &Reading,
        discovery: &'a Discovery,
        files: &'a dyn Files,
    ) -> Self {
        let is_in_workspace = discovery.config_of(root).is_some();
        let (dialect, features) = (reading.dialect, reading.features);
        Self { known, discovery, files, dialect, features, is_in_workspace }
    }

    pub(super) fn nearest_project(&mut self, source: &Path) -> Option<Arc<Root>> {
        self.known.nearest_project(source, self.discovery)
    }

    /// The other sources in the folder of `user` that may have `name`.
    pub(super) fn siblings_with(&mut self, words: Words, name: &str, user: &Path) -> Vec<PathBuf> {
        let folder = user.parent().unwrap_or(user);
        let index = self.index(Region::Folder(folder.to_owned()), words);
        index.under(name, Path::new("")).filter(|path| *path != user).cloned().collect()
    }

    /// The sources of `project` that may declare a module of this name.
    pub(super) fn members_with(&mut self, name: &str, project: &Root) -> Vec<PathBuf> {
        self.index(Region::Workspace, Words::Modules).among(name, &project.sources)
    }

    /// The sources with `name` that `select` keeps, from the nearest folder at or above that of
    /// `user` under which it keeps any. The siblings of `user` are left out.
    pub(super) fn nearest_with(
        &mut self,
        words: Words,
        name: &str,
        user: &Path,
        select: impl Fn(&Self, Vec<PathBuf>) -> Vec<PathBuf>,
    ) -> Vec<PathBuf> {
        if !self.is_in_workspace {
            return Vec::new();
        }
        let mut searched = None;
        for folder in user.ancestors().skip(1) {
            let is_new = |path: &&PathBuf| {
                path.parent() != user.parent()
                    && searched.is_none_or(|inner| !path.starts_with(inner))
            };
            let index = self.index(Region::Workspace, words);
            let candidates: Vec<_> = index.under(name, folder).filter(is_new).cloned().collect();
            let found = if candidates.is_empty() { candidates } else { select(self, candidates) };
            if !found.is_empty() {
                return found;
            }
            searched = Some(folder);
        }
        Vec::new()
    }

    /// Whether another source of the workspace has the file name of `source`.
    pub(super) fn has_namesake(&mut self, source: &Path) -> bool {
        let stem = super::index::plain_stem(source);
        let mut alike = self.index(Region::Workspace, Words::Stem).under(&stem, Path::new(""));
        alike.any(|other| other != source && other.file_name() == source.file_name())
    }

    /// Those of `paths` whose interfaces pass.
    pub(super) fn keep(
        &self,
        paths: Vec<PathBuf>,
        passes: impl Fn(&Path, &Interface) -> bool,
    ) -> Vec<PathBuf> {
        let interfaces = self.files.interfaces(&self.with_features(&paths));
        let pairs = paths.into_iter().zip(interfaces);
        let kept = pairs.filter(|(path, own)| own.as_ref().is_some_and(|own| passes(path, own)));
        kept.map(|(path, _)| path).collect()
    }

    pub(super) fn interface(&self, path: &Path) -> Option<Arc<Interface>> {
        self.files.interfaces(&[(path.to_owned(), self.features)]).pop().flatten()
    }

    pub(super) fn with_features(&self, paths: &[PathBuf]) -> Vec<(PathBuf, Features)> {
        paths.iter().map(|path| (path.clone(), self.features)).collect()
    }

    fn index(&mut self, region: Region, words: Words) -> &Index {
        let key = (region, words);
        if !self.known.indexes.contains_key(&key) {
            let index = match &key.0 {
                Region::Folder(folder) => Index::new(words, &self.sources_in(folder), self.files),
                Region::Workspace => Index::new(words, &self.workspace_sources(words), self.files),
            };
            self.known.indexes.insert(key.clone(), index);
        }
        &self.known.indexes[&key]
    }

    fn workspace_sources(&self, words: Words) -> Vec<PathBuf> {
        let mut sources = self.discovery.sources.clone();
        match words {
            Words::Modules => sources.extend(self.outputs_of(&self.discovery.generator_inputs)),
            Words::Core => sources.retain(|source| self.discovery.project_of(source).is_none()),
            Words::Stem => {}
        }
        sources
    }

    /// Ignored ones too: what a build writes is usually ignored, but is needed all the same.
    pub(super) fn sources_in(&mut self, folder: &Path) -> Arc<[PathBuf]> {
        if let Some(known) = self.known.folders.get(folder) {
            return known.clone();
        }
        if !self.is_in_workspace
            && self.files.shared_folders().iter().any(|shared| shared == folder)
        {
            return Arc::default();
        }
        let is_discovered = |name| self.discovery.sources.binary_search(&folder.join(name)).is_ok();
        let entries = self.files.entries(folder, &Listing::Sources);
        let (discovered, others): (Vec<_>, Vec<_>) =
            entries.iter().cloned().partition(|entry| is_discovered(entry.name.clone()));
        let others = walk::existing(folder, others, self.files).into_iter();
        let (inputs, mut sources): (Vec<_>, Vec<_>) =
            others.partition(|path| generated::is_input(path));
        sources.extend(discovered.iter().map(|entry| folder.join(&entry.name)));
        sources.extend(self.outputs_of(&inputs));
        sources.sort();
        sources.dedup();
        self.known.folders.entry(folder.to_owned()).or_insert(sources.into()).clone()
    }

    /// Those that exist or can be derived.
    fn outputs_of(&self, inputs: &[PathBuf]) -> Vec<PathBuf> {
        let outputs = inputs.iter().flat_map(|input| generated::outputs(input));
        let files = self.files;
        outputs
            .filter(|output| files.exists(output) || generated::is_derived(output, files))
            .collect()
    }
}
