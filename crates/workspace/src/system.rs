//! All access to files and time, so that a workspace runs alike on a disk and in memory.

mod memory;
mod real;

pub use memory::MemorySystem;
pub use real::RealSystem;

use smelt_project::{FolderEntry, Listing, ReadError};
use std::{
    path::{Path, PathBuf},
    time::SystemTime,
};

pub trait System: Send + Sync {
    /// The decoded text of a file.
    fn read(&self, path: &Path) -> Result<String, ReadError>;

    /// Of what `path` leads to. `None` if nothing is there, not even a link.
    fn metadata(&self, path: &Path) -> Option<Metadata>;

    /// Sorted by name. A folder that cannot be read is empty.
    fn entries(&self, folder: &Path, listing: &Listing) -> Vec<FolderEntry>;

    /// The one spelling of a path, as [`smelt_project::normalize`] describes it.
    fn normalize(&self, path: &Path) -> PathBuf;

    /// What the symbolic link at `path` says, which may be relative to its folder.
    fn read_link(&self, _path: &Path) -> Option<PathBuf> {
        None
    }

    fn now(&self) -> SystemTime;

    fn home_folder(&self) -> Option<PathBuf> {
        None
    }

    /// Folders that hold unrelated things, so that no search for a project goes through them.
    fn shared_folders(&self) -> Vec<PathBuf> {
        Vec::new()
    }

    /// The file of patterns that git ignores in every repository.
    fn global_ignore_file(&self) -> Option<PathBuf> {
        None
    }

    fn is_file(&self, path: &Path) -> bool {
        self.metadata(path).is_some_and(|metadata| metadata.is_file)
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.metadata(path).is_some_and(|metadata| metadata.is_folder)
    }
}

/// What is known of a file or folder without reading it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Metadata {
    pub is_file: bool,
    pub is_folder: bool,
    /// Whether the path itself is a symbolic link. The other fields are of its target.
    pub is_link: bool,
    pub length: u64,
    pub modified: Option<SystemTime>,
    /// With `replaced`, this tells a file from another of its length and time, as `mv` leaves.
    pub inode: u64,
    /// When its inode last changed, or else when it was created.
    pub replaced: Option<SystemTime>,
}
