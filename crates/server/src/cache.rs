//! Read-only copies of bundled text in the user's cache folder, for editors to open.

use crate::{hosted, manual};
use rustc_hash::FxBuildHasher;
use smelt_project::library;
use std::{
    env, fs,
    hash::BuildHasher,
    io::{self, Write},
    path::{Path, PathBuf},
    sync::LazyLock,
};

/// The copies of the library's signatures.
pub(crate) fn library_folder() -> PathBuf {
    static KEY: LazyLock<String> = LazyLock::new(|| {
        key(library::FILES.iter().flat_map(|file| [file.path, file.text]).collect())
    });
    folder().join(&*KEY).join("library")
}

/// The copies of the manual's entries.
pub(crate) fn manual_folder() -> PathBuf {
    static KEY: LazyLock<String> = LazyLock::new(|| key(vec![manual::PAGE]));
    folder().join(&*KEY).join("diagnostics")
}

pub(crate) fn folder() -> PathBuf {
    if hosted::is_hosted() {
        return PathBuf::from("/@smelt-bundled:");
    }
    let chosen = env::var_os("XDG_CACHE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    chosen.or_else(dirs::cache_dir).unwrap_or_else(env::temp_dir).join("smelt")
}

/// Two builds of one version may run side by side, and neither may rewrite the other's copies.
fn key(contents: Vec<&str>) -> String {
    format!("{:016x}", FxBuildHasher.hash_one(contents))
}

/// Another server may be doing the same, so the file appears whole or not at all.
pub(crate) fn save(path: &Path, text: &str) -> io::Result<()> {
    let is_saved = || fs::read(path).is_ok_and(|saved| saved == text.as_bytes());
    if is_saved() {
        return Ok(());
    }
    replace(path, text).or_else(|error| if is_saved() { Ok(()) } else { Err(error) })
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    let mut file = tempfile::NamedTempFile::new_in(folder)?;
    file.write_all(text.as_bytes())?;
    // Windows does not replace a read-only file.
    if cfg!(windows) && path.exists() {
        set_read_only(path, false)?;
    }
    file.persist(path)?;
    set_read_only(path, true)
}

fn set_read_only(path: &Path, is_read_only: bool) -> io::Result<()> {
    let mut permissions = fs::metadata(path)?.permissions();
    permissions.set_readonly(is_read_only);
    fs::set_permissions(path, permissions)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_tells_any_contents_apart() {
        assert_eq!(key(vec!["a.sml", "val x"]), key(vec!["a.sml", "val x"]));
        assert_ne!(key(vec!["a.sml", "val x"]), key(vec!["a.sml", "val y"]));
        assert_ne!(key(vec!["a.sml", "val x"]), key(vec!["a.sm", "lval x"]));
    }
}
