//! What a [`Discovery`](crate::Discovery) is made from, kept so that an edit of a project file does
//! not repeat all of it.
//!
//! ```text
//! app.mlb     lib.mlb main.sml
//! test.mlb    lib.mlb test.sml
//! tool.mlb    tool.sml
//! ```
//!
//! After an edit of `lib.mlb`, `app.mlb` and `test.mlb` are surveyed again. The survey of `tool.mlb`
//! stands, and no folder is walked.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{Config, FileKind, Files, Root, generated, walk};

/// It is for one list of folders, and is stale once a file is created or deleted, a settings file
/// changes, or a source changes what it loads.
#[derive(Default)]
pub struct Surveys {
    contents: Option<Arc<Contents>>,
    /// By the folder of the settings, and the root's path.
    roots: FxHashMap<(PathBuf, PathBuf), Arc<Root>>,
    /// Whether each source that has been asked about mentions loading others.
    loaders: FxHashMap<PathBuf, bool>,
}

/// What a walk of the folders finds. Each list is sorted.
#[derive(Default)]
pub(crate) struct Contents {
    pub(crate) configs: BTreeMap<PathBuf, Arc<Config>>,
    pub(crate) projects: Vec<PathBuf>,
    pub(crate) sources: Vec<PathBuf>,
    pub(crate) generator_inputs: Vec<PathBuf>,
}

impl Surveys {
    /// Takes note that the text of a project file has changed.
    pub fn forget_readers_of(&mut self, project_file: &Path) {
        self.roots.retain(|_, root| !root.lists(project_file));
    }

    pub(crate) fn contents(&mut self, folders: &[PathBuf], files: &dyn Files) -> Arc<Contents> {
        self.contents.get_or_insert_with(|| Arc::new(Contents::of(folders, files))).clone()
    }

    pub(crate) fn root(
        &mut self,
        path: PathBuf,
        config: Arc<Config>,
        files: &dyn Files,
    ) -> Arc<Root> {
        let key = (config.folder.clone(), path);
        if let Some(root) = self.roots.get(&key) {
            return root.clone();
        }
        let root = Arc::new(Root::survey(key.1.clone(), config, files));
        files.found(&root);
        self.roots.insert(key, root.clone());
        root
    }

    pub(crate) fn mentions_loading(&mut self, source: &Path, files: &dyn Files) -> bool {
        if let Some(known) = self.loaders.get(source) {
            return *known;
        }
        let answer = files.mentions_loading(source);
        self.loaders.insert(source.to_owned(), answer);
        answer
    }
}

impl Contents {
    fn of(folders: &[PathBuf], files: &dyn Files) -> Self {
        let (mut contents, mut found) = (Self::default(), BTreeSet::new());
        for folder in folders.iter().map(|folder| files.resolve(folder)) {
            let mut paths = walk::relevant_files(&folder, files);
            let settings = paths.iter().filter(|path| Config::is_settings_file(path));
            for folder in settings.filter_map(|path| path.parent()).chain([folder.as_path()]) {
                let config = Config::load(folder, files);
                contents.configs.entry(config.folder.clone()).or_insert_with(|| Arc::new(config));
            }
            found.append(&mut paths);
        }
        for path in found {
            if generated::is_input(&path) {
                contents.generator_inputs.push(path.clone());
            }
            match FileKind::of(&path) {
                Some(FileKind::Mlb | FileKind::Cm) => contents.projects.push(path),
                Some(FileKind::Source) => contents.sources.push(path),
                None => {}
            }
        }
        contents
    }
}
