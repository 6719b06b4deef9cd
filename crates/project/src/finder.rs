//! The project of a source when there is no workspace, found by looking in the folders above it.
//!
//! ```text
//! tool/tool.mlb        lib/lib.mlb main.sml
//! tool/lib/lib.mlb     stack.sml
//! ```
//!
//! Both list `tool/lib/stack.sml`. It is checked in `lib.mlb`, which the main one includes and which costs less.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::root::{Root, configured_roots, main_root};
use crate::{Config, Discovery, FileKind, Files, Reason, walk};

/// How many folders are searched, counting the source's own.
const MAX_ANCESTORS: usize = 8;

/// Remembers each folder it has seen, so that many files of one folder cost one search.
#[derive(Default)]
pub struct Finder {
    searches: FxHashMap<PathBuf, Search>,
    configured: FxHashMap<PathBuf, Vec<Arc<Root>>>,
    /// By the folder of the settings, and the folder searched.
    projects: FxHashMap<(PathBuf, PathBuf), Vec<Arc<Root>>>,
    /// The project files in each folder searched, and in its `build`.
    project_files: FxHashMap<PathBuf, Vec<PathBuf>>,
}

/// Where the sources of one folder may be listed.
#[derive(Clone)]
struct Search {
    config: Arc<Config>,
    /// The nearest first.
    folders: Arc<[PathBuf]>,
}

impl Finder {
    /// The root to plan for a file, given by its normalised path. For a project file, and for a
    /// source that no project lists, that is the file itself.
    pub fn find(&mut self, path: &Path, files: &dyn Files) -> Arc<Root> {
        let (root, _) = self.find_beyond(&Discovery::default(), path, files);
        root
    }

    /// Like [`Finder::find`], for a file that `discovery` does not list, and with the reason.
    /// The project files that it has read are not read again.
    pub fn find_beyond(
        &mut self,
        discovery: &Discovery,
        path: &Path,
        files: &dyn Files,
    ) -> (Arc<Root>, Reason) {
        let config = self.search(path.parent().unwrap_or(path), files).config;
        if FileKind::is_project(path) {
            return (Arc::new(Root::survey(path.to_owned(), config, files)), Reason::Itself);
        }
        let configured = self.configured.entry(config.folder.clone());
        let configured = configured.or_insert_with(|| configured_roots(&config, files));
        if let Some(root) = configured.iter().find(|root| root.lists(path)) {
            return (root.clone(), Reason::Configured);
        }
        let listing = self.projects_listing(discovery, path, files);
        let Some(main) = main_root(&listing) else {
            return (Arc::new(Root::lone(path, config)), Reason::Unlisted);
        };
        // A project file means the same wherever it is included, and costs less by itself.
        match listing.iter().min_by_key(|root| root.rank()) {
            Some(nearest) if nearest.path != main.path && main.lists(&nearest.path) => {
                (nearest.clone(), Reason::NearestAbove)
            }
            _ => (main.clone(), Reason::MainAbove),
        }
    }

    /// The project files above a source that list it and that `discovery` has not read, the
    /// nearest first.
    pub fn projects_listing(
        &mut self,
        discovery: &Discovery,
        path: &Path,
        files: &dyn Files,
    ) -> Vec<Arc<Root>> {
        let Search { config, folders } = self.search(path.parent().unwrap_or(path), files);
        let mut listing: Vec<Arc<Root>> = Vec::new();
        for folder in folders.iter() {
            let paths = self.project_files.entry(folder.clone()).or_insert_with(|| {
                let nearby = [folder.clone(), folder.join("build")];
                let paths = nearby.iter().flat_map(|folder| walk::project_files(folder, files));
                paths.filter(|path| discovery.root_of(path).is_none()).collect()
            });
            if paths.is_empty() {
                continue;
            }
            let projects =
                self.projects.entry((config.folder.clone(), folder.clone())).or_insert_with(|| {
                    let paths = paths.iter().cloned();
                    paths.map(|path| Arc::new(Root::survey(path, config.clone(), files))).collect()
                });
            for root in projects.iter().filter(|root| root.lists(path)) {
                if listing.iter().all(|known| known.path != root.path) {
                    listing.push(root.clone());
                }
            }
        }
        listing
    }

    fn search(&mut self, start: &Path, files: &dyn Files) -> Search {
        let search = self.searches.entry(start.to_owned()).or_insert_with(|| {
            let (mut folders, shared_folders) = (Vec::new(), files.shared_folders());
            let mut workspace = start;
            for folder in start.ancestors().take(MAX_ANCESTORS) {
                let is_shared = folder.parent().is_none()
                    || shared_folders.iter().any(|shared| shared == folder);
                if folder == start || !is_shared {
                    folders.push(folder.to_owned());
                }
                if is_shared {
                    break;
                }
                let markers = [".git", ".hg", ".svn"].map(|marker| folder.join(marker));
                if markers.iter().any(|marker| files.is_folder(marker) || files.exists(marker)) {
                    workspace = folder;
                    break;
                }
            }
            let config =
                Config::load(Config::settings_folder(start, files).unwrap_or(workspace), files);
            Search { config: Arc::new(config), folders: folders.into() }
        });
        search.clone()
    }
}
