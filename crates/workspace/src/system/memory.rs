//! Files that exist only in memory, with a clock that stands still.

use super::{Metadata, System};
use smelt_project::{FolderEntry, Listing, ReadError};
use std::{
    collections::BTreeMap,
    path::{Component, Path, PathBuf},
    sync::{Mutex, MutexGuard, PoisonError},
    time::SystemTime,
};

/// A folder exists while it holds a file. There are no links, relative paths start from `/`, and the
/// home folder is `/home`.
#[derive(Debug, Default)]
pub struct MemorySystem {
    files: Mutex<BTreeMap<PathBuf, String>>,
}

impl MemorySystem {
    pub fn write(&self, path: impl AsRef<Path>, text: &str) {
        self.files().insert(self.normalize(path.as_ref()), text.to_owned());
    }

    /// Removes a file, or a folder with all that it holds.
    pub fn remove(&self, path: impl AsRef<Path>) {
        let path = self.normalize(path.as_ref());
        self.files().retain(|file, _| !file.starts_with(&path));
    }

    fn files(&self) -> MutexGuard<'_, BTreeMap<PathBuf, String>> {
        self.files.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl System for MemorySystem {
    fn read(&self, path: &Path) -> Result<String, ReadError> {
        if self.is_folder(path) {
            return Err(ReadError::NotAFile);
        }
        self.files().get(&self.normalize(path)).cloned().ok_or(ReadError::NotFound)
    }

    fn metadata(&self, path: &Path) -> Option<Metadata> {
        let (path, files) = (self.normalize(path), self.files());
        let (first, text) = files.range(path.clone()..).next()?;
        if *first == path {
            Some(Metadata { is_file: true, length: text.len() as u64, ..Metadata::default() })
        } else {
            first.starts_with(&path).then(|| Metadata { is_folder: true, ..Metadata::default() })
        }
    }

    fn entries(&self, folder: &Path, listing: &Listing) -> Vec<FolderEntry> {
        let (folder, files) = (self.normalize(folder), self.files());
        let inside =
            files.range(folder.clone()..).map_while(|(path, _)| path.strip_prefix(&folder).ok());
        listing.select(inside.filter_map(|rest| {
            let mut names = rest.iter();
            let name = names.next()?.to_owned();
            Some(if names.next().is_some() {
                FolderEntry::folder(name)
            } else {
                FolderEntry::file(name)
            })
        }))
    }

    fn normalize(&self, path: &Path) -> PathBuf {
        let mut result = PathBuf::from("/");
        for component in path.components() {
            match component {
                Component::ParentDir => _ = result.pop(),
                Component::Normal(name) => result.push(name),
                Component::Prefix(_) | Component::RootDir | Component::CurDir => {}
            }
        }
        result
    }

    fn now(&self) -> SystemTime {
        SystemTime::UNIX_EPOCH
    }

    fn home_folder(&self) -> Option<PathBuf> {
        Some("/home".into())
    }
}
