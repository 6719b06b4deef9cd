//! The planner's only way to files and folders, so that a caller can know all that a plan rests on.

use std::collections::BTreeSet;
use std::env;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use smelt_syntax::{Features, parse};

use crate::{
    FolderEntry, Interface, Listing, Outline, ReadError, Root, Signs, UseDeclaration, core_names,
    generated, mentions_loading, module_names, normalize, read, use_declarations,
};

/// Paths are normalised. The provided methods parse afresh; override them to share a cache.
pub trait Files {
    fn text(&self, path: &Path) -> Result<Arc<str>, ReadError>;

    /// Whether this is a file, as opposed to a folder or nothing.
    fn exists(&self, path: &Path) -> bool;

    fn is_folder(&self, path: &Path) -> bool {
        path.is_dir()
    }

    fn entries(&self, folder: &Path, listing: &Listing) -> Vec<FolderEntry> {
        listing.read(folder)
    }

    /// Normalises a path, which here may be any absolute one.
    fn resolve(&self, path: &Path) -> PathBuf {
        normalize(path)
    }

    fn home_folder(&self) -> Option<PathBuf> {
        env::home_dir().map(|folder| normalize(&folder))
    }

    /// Folders that hold unrelated things, so that a search stops below them.
    fn shared_folders(&self) -> Vec<PathBuf> {
        self.home_folder().into_iter().chain([normalize(&env::temp_dir())]).collect()
    }

    /// The file of patterns that git ignores in every repository.
    fn global_ignore_file(&self) -> Option<PathBuf> {
        ignore::gitignore::gitconfig_excludes_path()
    }

    /// Told of each root as soon as it is found, while the search for others goes on.
    fn found(&self, _root: &Root) {}

    /// Asked only about sources that no project lists, to spare most of them a parse.
    fn mentions_loading(&self, path: &Path) -> bool {
        self.text(path).is_ok_and(|text| mentions_loading(&text))
    }

    /// Asked only about the sources of CM files. `None` stands for a file that cannot be read.
    fn outlines(&self, sources: &[(PathBuf, Features)]) -> Vec<Option<Arc<Outline>>> {
        let outline = |(path, features): &(PathBuf, Features)| {
            Some(Arc::new(Outline::of(&parse(&generated::source_text(path, self)?, *features))))
        };
        sources.iter().map(outline).collect()
    }

    /// The same, about the sources that may define a module for one that no project lists.
    fn candidate_outlines(&self, sources: &[(PathBuf, Features)]) -> Vec<Option<Arc<Outline>>> {
        self.outlines(sources)
    }

    /// Asked about every source, once one that no project lists mentions an unknown module.
    fn module_names(&self, path: &Path) -> BTreeSet<String> {
        generated::source_text(path, self).map(|text| module_names(&text)).unwrap_or_default()
    }

    /// Asked about the sources that may declare a value or type that another lacks.
    fn core_names(&self, path: &Path) -> BTreeSet<String> {
        generated::source_text(path, self).map(|text| core_names(&text)).unwrap_or_default()
    }

    /// Asked about the sources of scripts and of ML Basis files.
    fn signs(&self, sources: &[&Path]) -> Vec<Signs> {
        let signs = |path: &&Path| self.text(path).map(|text| Signs::of(&text)).unwrap_or_default();
        sources.iter().map(signs).collect()
    }

    /// Asked about the sources that no project lists, and about their possible neighbours.
    fn interfaces(&self, sources: &[(PathBuf, Features)]) -> Vec<Option<Arc<Interface>>> {
        let interface = |(path, features): &(PathBuf, Features)| {
            Some(Arc::new(Interface::of(&parse(&generated::source_text(path, self)?, *features))))
        };
        sources.iter().map(interface).collect()
    }

    /// Asked only about a root that is a source, and the files it loads.
    fn uses(&self, path: &Path, features: Features) -> Vec<UseDeclaration> {
        self.text(path).map(|text| use_declarations(&parse(&text, features))).unwrap_or_default()
    }
}

/// The file system as it is, with no cache.
#[derive(Debug, Clone, Copy)]
pub struct Disk;

impl Files for Disk {
    fn text(&self, path: &Path) -> Result<Arc<str>, ReadError> {
        read(path).map(Arc::from)
    }

    fn exists(&self, path: &Path) -> bool {
        path.is_file()
    }
}
