//! The host's files and clock, as a workspace wants them.

use crate::imports::{self, Question};
use serde::{Deserialize, de::DeserializeOwned};
use smelt_project::{FolderEntry, Listing, MAX_FILE_SIZE, ReadError};
use smelt_server::{path_of, uri_of};
use smelt_workspace::{Metadata, System};
use std::{
    path::{Component, Path, PathBuf},
    sync::LazyLock,
    time::SystemTime,
};

pub(crate) struct HostSystem;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Status {
    kind: Kind,
    is_link: bool,
    length: u64,
    modified: Option<f64>,
}

#[derive(PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Kind {
    File,
    Folder,
    Other,
}

fn ask(question: Question, path: &Path) -> Option<Vec<u8>> {
    imports::ask(question, uri_of(path)?.as_str())
}

fn ask_for_json<T: DeserializeOwned>(question: Question, path: &Path) -> Option<T> {
    serde_json::from_slice(&ask(question, path)?).ok()
}

/// The path with its links resolved, as far as it exists.
fn real_path(path: &Path) -> PathBuf {
    for ancestor in path.ancestors() {
        let real = ask_for_json(Question::RealUri, ancestor).and_then(|uri| path_of(&uri));
        if let (Some(real), Ok(rest)) = (real, path.strip_prefix(ancestor)) {
            return real.components().chain(rest.components()).collect();
        }
    }
    path.to_owned()
}

impl System for HostSystem {
    fn read(&self, path: &Path) -> Result<String, ReadError> {
        let metadata = self.metadata(path).ok_or(ReadError::NotFound)?;
        if !metadata.is_file {
            return Err(ReadError::NotAFile);
        }
        if metadata.length > MAX_FILE_SIZE as u64 {
            return Err(ReadError::TooLarge);
        }
        let unreadable = || ReadError::Other("the editor cannot read it".to_owned());
        smelt_project::decode(&ask(Question::Contents, path).ok_or_else(unreadable)?)
    }

    fn metadata(&self, path: &Path) -> Option<Metadata> {
        let status: Status = ask_for_json(Question::Status, path)?;
        let since_1970 = status.modified.map(imports::from_milliseconds);
        let mut metadata = Metadata::default();
        metadata.is_file = status.kind == Kind::File;
        metadata.is_folder = status.kind == Kind::Folder;
        metadata.is_link = status.is_link;
        metadata.length = status.length;
        metadata.modified = since_1970.and_then(|time| SystemTime::UNIX_EPOCH.checked_add(time));
        Some(metadata)
    }

    fn entries(&self, folder: &Path, listing: &Listing) -> Vec<FolderEntry> {
        let all: Vec<(String, String)> =
            ask_for_json(Question::Entries, folder).unwrap_or_default();
        listing.select(all.into_iter().filter_map(|(name, kind)| match &*kind {
            "file" => Some(FolderEntry::file(name.into())),
            "folder" => Some(FolderEntry::folder(name.into())),
            "link" => Some(FolderEntry::link(name.into())),
            _ => None,
        }))
    }

    fn normalize(&self, path: &Path) -> PathBuf {
        // There is no current folder, so a relative path starts from the root.
        let mut result = PathBuf::from("/");
        for component in path.components() {
            match component {
                Component::CurDir => {}
                Component::ParentDir => {
                    result = real_path(&result);
                    result.pop();
                }
                _ => result.push(component),
            }
        }
        real_path(&result)
    }

    fn now(&self) -> SystemTime {
        SystemTime::UNIX_EPOCH + imports::now()
    }

    fn home_folder(&self) -> Option<PathBuf> {
        folders().home
    }

    fn shared_folders(&self) -> Vec<PathBuf> {
        let Folders { home, temporary } = folders();
        home.into_iter().chain(temporary).collect()
    }
}

#[derive(Clone)]
struct Folders {
    home: Option<PathBuf>,
    temporary: Option<PathBuf>,
}

fn folders() -> Folders {
    static FOLDERS: LazyLock<Folders> = LazyLock::new(|| {
        let named = |name| {
            let uri = serde_json::from_slice(&imports::ask(Question::SpecialFolder, name)?).ok()?;
            Some(real_path(&path_of(&uri)?))
        };
        Folders { home: named("home"), temporary: named("temporary") }
    });
    FOLDERS.clone()
}
