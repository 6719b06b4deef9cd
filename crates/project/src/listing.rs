//! The entries of one folder that bear on a search.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::Path;

use crate::{Config, FileKind, generated, ignores};

/// How many entries of one folder are searched for a project file or a name.
const MAX_SEARCHED: usize = 50_000;

/// Which entries of a folder are wanted. A change to any other cannot alter a plan.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Listing {
    /// Sources, project files, settings, grammars, folders and links that are not hidden, and what decides
    /// which of them are ignored.
    Workspace,
    ProjectFiles,
    /// Sources, and the files that sources can be derived from.
    Sources,
    /// Isabelle's `.thy` files.
    Theories,
    /// Those with this name, in any case.
    Named(OsString),
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FolderEntry {
    pub(crate) name: OsString,
    pub(crate) kind: EntryKind,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum EntryKind {
    File,
    Folder,
    Link,
}

impl FolderEntry {
    pub fn file(name: OsString) -> Self {
        Self { name, kind: EntryKind::File }
    }

    pub fn folder(name: OsString) -> Self {
        Self { name, kind: EntryKind::Folder }
    }

    pub fn link(name: OsString) -> Self {
        Self { name, kind: EntryKind::Link }
    }

    pub fn name(&self) -> &OsStr {
        &self.name
    }
}

impl Listing {
    /// Sorted by name. A folder that cannot be read is empty.
    pub fn read(&self, folder: &Path) -> Vec<FolderEntry> {
        let limit = if *self == Self::Workspace { usize::MAX } else { MAX_SEARCHED };
        let all = fs::read_dir(folder).into_iter().flatten().flatten().take(limit);
        self.select(all.filter_map(|entry| {
            let kind = match entry.file_type().ok()? {
                kind if kind.is_symlink() => EntryKind::Link,
                kind if kind.is_dir() => EntryKind::Folder,
                kind if kind.is_file() => EntryKind::File,
                _ => return None,
            };
            Some(FolderEntry { name: entry.file_name(), kind })
        }))
    }

    /// Those of a folder's entries that are wanted, sorted and without repeats.
    pub fn select(&self, all: impl Iterator<Item = FolderEntry>) -> Vec<FolderEntry> {
        let is_wanted = |entry: &FolderEntry| {
            self.includes(Path::new(&entry.name), entry.kind == EntryKind::File)
        };
        let mut entries: Vec<_> = all.filter(is_wanted).collect();
        entries.sort();
        entries.dedup();
        entries
    }

    /// Whether an entry with this name is wanted. One that is no plain file is a folder or a link.
    pub fn includes(&self, name: &Path, is_plain_file: bool) -> bool {
        match self {
            Self::Workspace if is_hidden(name) => ignores::is_decided_by(name),
            Self::Workspace => {
                !is_plain_file
                    || FileKind::of(name).is_some()
                    || Config::is_settings_file(name)
                    || generated::is_input(name)
            }
            Self::ProjectFiles => FileKind::is_project(name),
            Self::Sources => {
                !is_hidden(name)
                    && (FileKind::of(name) == Some(FileKind::Source) || generated::is_input(name))
            }
            Self::Theories => name.extension().is_some_and(|extension| extension == "thy"),
            Self::Named(wanted) => wanted.eq_ignore_ascii_case(name),
        }
    }
}

pub(crate) fn is_hidden(name: &Path) -> bool {
    name.as_os_str().as_encoded_bytes().starts_with(b".")
}
