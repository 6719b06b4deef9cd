//! The projects in workspace folders, and which of them each source is checked in.
//!
//! ```text
//! app.mlb     lib.mlb main.sml     a root, and the main one
//! lib.mlb     stack.sml            no root, since app.mlb includes it
//! run.sml     use "demo.sml";      a root, since it loads a file and nothing loads it
//! notes.sml                        listed by no root, so it is its own
//! ```
//!
//! `stack.sml` is checked in `app.mlb`, the first root that lists it.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::root::{Root, configured_paths, main_root};
use crate::{Config, FileKind, Files, Reason, Surveys};

/// What was found in some folders. It is stale once a file is created or deleted, a project file
/// or settings file changes, or a source changes what it loads.
#[derive(Debug, Default)]
pub struct Discovery {
    /// The most preferred first: configured roots, the main project, other project files that no other
    /// includes, then sources that load other files and that nothing loads.
    pub roots: Vec<Arc<Root>>,
    /// Every source that no ignore file excludes, sorted, whether or not a root lists it.
    pub sources: Vec<PathBuf>,
    /// By the folder that each applies to.
    pub configs: BTreeMap<PathBuf, Arc<Config>>,
    /// The inputs of ML-Lex and ML-Yacc.
    pub(crate) generator_inputs: Vec<PathBuf>,
    /// The first root that lists each file.
    owners: FxHashMap<PathBuf, Arc<Root>>,
    /// The sources that no project file lists, by file name. `None` stands for several.
    unlisted_by_name: FxHashMap<OsString, Option<PathBuf>>,
}

pub fn discover(folders: &[PathBuf], files: &dyn Files) -> Discovery {
    Surveys::default().discover(folders, files)
}

impl Surveys {
    /// The same as [`discover`], from what is known already as far as that goes.
    pub fn discover(&mut self, folders: &[PathBuf], files: &dyn Files) -> Discovery {
        let contents = self.contents(folders, files);
        let mut discovery = Discovery {
            sources: contents.sources.clone(),
            configs: contents.configs.clone(),
            generator_inputs: contents.generator_inputs.clone(),
            ..Discovery::default()
        };
        // The settings of an inner folder speak for its files before those of an outer one.
        for config in contents.configs.values().rev() {
            for path in configured_paths(config, files) {
                let mut root = Root::clone(&self.root(path, config.clone(), files));
                root.is_configured = true;
                discovery.roots.push(Arc::new(root));
            }
        }
        discovery.add_outermost(contents.projects.clone(), self, files);

        let listed: FxHashSet<_> = discovery.roots.iter().flat_map(|root| &root.sources).collect();
        let mut scripts = Vec::new();
        for source in contents.sources.iter().filter(|source| !listed.contains(source)) {
            let name = source.file_name().unwrap_or_default();
            let known = discovery.unlisted_by_name.entry(name.into());
            known.and_modify(|only| *only = None).or_insert_with(|| Some(source.clone()));
            if self.mentions_loading(source, files) {
                scripts.push(source.clone());
            }
        }
        discovery.add_outermost(scripts, self, files);
        for root in &discovery.roots {
            for path in root.listed() {
                discovery.owners.entry(path.clone()).or_insert_with(|| root.clone());
            }
        }
        discovery
    }
}

impl Discovery {
    /// The root to check a source or project file in; with none, the file is its own root.
    pub fn root_of(&self, path: &Path) -> Option<&Arc<Root>> {
        self.owners.get(path)
    }

    /// The files that may be the inputs of ML-Lex and ML-Yacc, and the templates.
    pub fn generator_inputs(&self) -> &[PathBuf] {
        &self.generator_inputs
    }

    pub(crate) fn only_unlisted_named(&self, name: &OsStr) -> Option<&PathBuf> {
        self.unlisted_by_name.get(name)?.as_ref()
    }

    /// The project file that lists a source, if any does.
    pub(crate) fn project_of(&self, path: &Path) -> Option<&Arc<Root>> {
        self.root_of(path).filter(|root| FileKind::is_project(&root.path))
    }

    /// Why one of [`Discovery::roots`] is there.
    pub fn reason_for(&self, root: &Root) -> Reason {
        let main = self.roots.iter().find(|root| !root.is_configured);
        if root.is_configured {
            Reason::Configured
        } else if !FileKind::is_project(&root.path) {
            Reason::Script
        } else if main.is_some_and(|main| main.path == root.path) {
            Reason::Main
        } else {
            Reason::Outermost
        }
    }

    /// The settings for a file, unless it lies outside every folder.
    pub fn config_of(&self, path: &Path) -> Option<&Arc<Config>> {
        path.ancestors().find_map(|folder| self.configs.get(folder))
    }

    /// Adds as roots those candidates that no root and no other candidate includes.
    fn add_outermost(
        &mut self,
        mut candidates: Vec<PathBuf>,
        surveys: &mut Surveys,
        files: &dyn Files,
    ) {
        // Outer files tend to include inner ones, which then need no survey of their own.
        candidates.sort_by_key(|path| path.components().count());
        let mut included: FxHashSet<PathBuf> = FxHashSet::default();
        // A script that calls `CM.make` is found later, so it does not displace the project.
        included.extend(self.roots.iter().flat_map(|root| root.files()).cloned());
        let mut roots = Vec::new();
        for path in candidates {
            if included.contains(&path) {
                continue;
            }
            let config = match self.config_of(&path) {
                Some(config) => config.clone(),
                None => Arc::new(Config::load(path.parent().unwrap_or(&path), files)),
            };
            let root = surveys.root(path, config, files);
            included.extend(root.files().filter(|file| **file != root.path).cloned());
            if root.files().any(|file| *file != root.path) || FileKind::is_project(&root.path) {
                roots.push(root);
            }
        }
        roots.retain(|root| !included.contains(&root.path));
        roots.sort_by_key(|root| (root.rank(), Reverse(root.sources.len())));
        let main = main_root(&roots).map(|root| root.path.clone());
        roots.sort_by_key(|root| Some(&root.path) != main.as_ref());
        self.roots.extend(roots);
    }
}
