//! Lays out the editor clients as users receive them.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::checkout::{run, tool};
use crate::root;

pub(crate) const LICENCES: [&str; 2] = ["LICENSE-APACHE", "LICENSE-MIT"];

/// Builds the VS Code extension with `server` inside, and says where it is.
pub(crate) fn vscode(server: &Path) -> Result<PathBuf> {
    let source = root().join("editors/vscode");
    let package = root().join("target/package/smelt.vsix");
    fs::create_dir_all(root().join("target/package"))?;
    copy(server, &source.join(format!("server/smelt{}", std::env::consts::EXE_SUFFIX)))?;
    for licence in LICENCES {
        copy(&root().join(licence), &source.join(licence))?;
    }
    run(tool("npm")?.current_dir(&source).args([
        "install",
        "--no-save",
        "--no-audit",
        "--no-fund",
    ]))?;
    run(tool("npm")?.current_dir(&source).args(["run", "package", "--", "--out"]).arg(&package))?;
    Ok(package)
}

/// Copies the Neovim plugin, without its tests.
pub(crate) fn neovim(destination: &Path) -> Result<()> {
    for folder in ["doc", "ftdetect", "indent", "lsp", "lua", "plugin"] {
        copy(&root().join("editors/neovim").join(folder), &destination.join(folder))?;
    }
    Ok(())
}

/// Copies a file, or a folder with all it holds.
pub(crate) fn copy(source: &Path, destination: &Path) -> Result<()> {
    if source.is_dir() {
        for entry in fs::read_dir(source)? {
            let entry = entry?;
            copy(&entry.path(), &destination.join(entry.file_name()))?;
        }
        return Ok(());
    }
    let folder = destination.parent().map_or(Ok(()), fs::create_dir_all);
    folder
        .and_then(|()| fs::copy(source, destination).map(drop))
        .with_context(|| format!("cannot copy {} to {}", source.display(), destination.display()))
}
