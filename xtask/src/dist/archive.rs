//! A folder as the kind of archive that a platform opens by itself.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use zip::{ZipWriter, write::SimpleFileOptions};

use crate::checkout::{self, tool};
use crate::package;
use crate::platform::Platform;

/// Packs the folder `name` of `staging`, and says where the archive is.
pub(super) fn write(staging: &Path, name: &str, platform: Platform) -> Result<PathBuf> {
    if platform.os != "windows" {
        let archive = package::folder().join(format!("{name}.tar.gz"));
        checkout::run(tool("tar")?.current_dir(staging).arg("-czf").arg(&archive).arg(name))?;
        return Ok(archive);
    }
    let archive = package::folder().join(format!("{name}.zip"));
    zip(staging, name, &archive).with_context(|| format!("cannot write {}", archive.display()))?;
    Ok(archive)
}

fn zip(staging: &Path, name: &str, archive: &Path) -> Result<()> {
    let mut writer = ZipWriter::new(File::create(archive)?);
    let mut waiting = vec![name.to_owned()];
    while let Some(entry) = waiting.pop() {
        let path = staging.join(&entry);
        if path.is_dir() {
            for inner in fs::read_dir(path)? {
                waiting.push(format!("{entry}/{}", inner?.file_name().display()));
            }
        } else {
            writer.start_file(entry, SimpleFileOptions::default())?;
            io::copy(&mut File::open(path)?, &mut writer)?;
        }
    }
    writer.finish()?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_zip_holds_the_whole_folder_under_its_name() {
        let staging = tempfile::tempdir().unwrap();
        let files = [("top/docs/a.md", "page"), ("top/smelt.exe", "program")];
        fs::create_dir_all(staging.path().join("top/docs")).unwrap();
        for (name, text) in files {
            fs::write(staging.path().join(name), text).unwrap();
        }
        let path = staging.path().join("top.zip");
        zip(staging.path(), "top", &path).unwrap();
        let mut archive = zip::ZipArchive::new(File::open(path).unwrap()).unwrap();
        assert_eq!(archive.len(), files.len());
        for (name, text) in files {
            assert_eq!(io::read_to_string(archive.by_name(name).unwrap()).unwrap(), text);
        }
    }
}
