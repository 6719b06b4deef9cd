//! The disk and the clock of this machine.

use super::{Metadata, System};
use smelt_project::{Disk, Files, FolderEntry, Listing, ReadError};
use std::{
    fs,
    path::{Path, PathBuf},
    sync::LazyLock,
    time::SystemTime,
};

#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct RealSystem;

impl System for RealSystem {
    fn read(&self, path: &Path) -> Result<String, ReadError> {
        smelt_project::read(path)
    }

    fn metadata(&self, path: &Path) -> Option<Metadata> {
        let own = fs::symlink_metadata(path).ok()?;
        let is_link = own.is_symlink();
        let target = if is_link { fs::metadata(path).unwrap_or(own) } else { own };
        let (inode, replaced) = identity(&target);
        Some(Metadata {
            is_file: target.is_file(),
            is_folder: target.is_dir(),
            is_link,
            length: target.len(),
            modified: target.modified().ok(),
            inode,
            replaced,
        })
    }

    fn entries(&self, folder: &Path, listing: &Listing) -> Vec<FolderEntry> {
        listing.read(folder)
    }

    fn normalize(&self, path: &Path) -> PathBuf {
        smelt_project::normalize(path)
    }

    fn read_link(&self, path: &Path) -> Option<PathBuf> {
        fs::read_link(path).ok()
    }

    fn now(&self) -> SystemTime {
        SystemTime::now()
    }

    fn home_folder(&self) -> Option<PathBuf> {
        Disk.home_folder()
    }

    fn shared_folders(&self) -> Vec<PathBuf> {
        static FOLDERS: LazyLock<Vec<PathBuf>> = LazyLock::new(|| Disk.shared_folders());
        FOLDERS.clone()
    }

    fn global_ignore_file(&self) -> Option<PathBuf> {
        Disk.global_ignore_file()
    }
}

#[cfg(unix)]
fn identity(metadata: &fs::Metadata) -> (u64, Option<SystemTime>) {
    use std::{os::unix::fs::MetadataExt, time::Duration};
    let changed = Duration::new(metadata.ctime().unsigned_abs(), metadata.ctime_nsec() as u32);
    (metadata.ino(), SystemTime::UNIX_EPOCH.checked_add(changed))
}

#[cfg(not(unix))]
fn identity(metadata: &fs::Metadata) -> (u64, Option<SystemTime>) {
    (0, metadata.created().ok())
}
