//! Read-only copies of bundled text in the user's cache folder, for editors to open.

use std::{
    fs,
    io::{self, Write},
    path::{Path, PathBuf},
};

pub(crate) fn folder() -> PathBuf {
    let caches = dirs::cache_dir().unwrap_or_else(std::env::temp_dir);
    caches.join("smelt").join(env!("CARGO_PKG_VERSION"))
}

/// Another server may be doing the same, so the file appears whole or not at all.
pub(crate) fn save(path: &Path, text: &str) -> io::Result<()> {
    if fs::read(path).is_ok_and(|saved| saved == text.as_bytes()) {
        return Ok(());
    }
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    let mut file = tempfile::NamedTempFile::new_in(folder)?;
    file.write_all(text.as_bytes())?;
    let mut permissions = file.as_file().metadata()?.permissions();
    permissions.set_readonly(true);
    file.persist(path)?.set_permissions(permissions)
}
