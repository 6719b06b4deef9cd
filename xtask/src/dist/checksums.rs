//! The list that `sha256sum --check` reads.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use sha2::{Digest, Sha256};

/// Lists every package in `folder`, so that runs for several platforms add up to one list.
pub(super) fn write(folder: &Path) -> Result<PathBuf> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder)? {
        names.extend(entry?.file_name().into_string());
    }
    names.retain(|name| [".tar.gz", ".vsix", ".zip"].iter().any(|end| name.ends_with(end)));
    names.sort();
    let mut list = String::new();
    for name in names {
        writeln!(list, "{:x}  {name}", Sha256::digest(fs::read(folder.join(&name))?))?;
    }
    let path = folder.join("SHA256SUMS");
    fs::write(&path, list)?;
    Ok(path)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_list_has_each_package_and_not_itself() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("b.zip"), "abc").unwrap();
        write(folder.path()).unwrap();
        fs::write(folder.path().join("a.vsix"), "").unwrap();
        assert_eq!(
            fs::read_to_string(write(folder.path()).unwrap()).unwrap(),
            "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855  a.vsix\n\
             ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad  b.zip\n"
        );
    }
}
