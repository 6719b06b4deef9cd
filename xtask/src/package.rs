//! Lays out the editor clients as users receive them.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use url::Url;

use crate::checkout::{run, tool};
use crate::platform::Platform;
use crate::root;

pub(crate) const LICENCES: [&str; 2] = ["LICENSE-APACHE", "LICENSE-MIT"];

/// Where packages are written.
pub(crate) fn folder() -> PathBuf {
    root().join("target/package")
}

/// Builds the VS Code extension as `NAME.vsix` with `server` inside, and says where it is.
/// `pictures` is the address of a copy of `docs/images`, if there is one.
pub(crate) fn vscode(
    server: &Path,
    platform: Platform,
    name: &str,
    pictures: Option<&Url>,
) -> Result<PathBuf> {
    let source = root().join("editors/vscode");
    let package = folder().join(format!("{name}.vsix"));
    fs::create_dir_all(folder())?;
    // The last package may have been for a platform whose program has another name.
    remove(&source.join("server"))?;
    copy(server, &source.join("server").join(platform.program_name()))?;
    write_licences(&source)?;
    fs::create_dir_all(source.join("out"))?;
    let page = with_pictures(&fs::read_to_string(source.join("README.md"))?, pictures);
    fs::write(source.join("out/page.md"), page)?;

    let npm = |arguments: &[&str]| {
        let mut command = tool("npm")?;
        command.current_dir(&source).args(arguments);
        anyhow::Ok(command)
    };
    run(&mut npm(&["install", "--no-save", "--no-audit", "--no-fund"])?)?;
    let mark = platform.vscode_name().map(|name| format!("--target={name}"));
    run(npm(&["run", "package", "--", "--out"])?.arg(&package).args(mark))?;
    Ok(package)
}

/// VS Code and the marketplaces show only pictures that have an address, so without one they are
/// left out. Each is a paragraph of its own.
fn with_pictures(page: &str, address: Option<&Url>) -> String {
    const FOLDER: &str = "](../../docs/images/";
    match address {
        Some(address) => {
            page.replace(FOLDER, &format!("]({}/", address.as_str().trim_end_matches('/')))
        }
        None => page.split_inclusive("\n\n").filter(|text| !text.contains(FOLDER)).collect(),
    }
}

/// A marketplace shows one file, so `LICENSE.txt` holds both.
fn write_licences(extension: &Path) -> Result<()> {
    let mut text = "smelt is licensed under either of these licences, at your choice.\n".to_owned();
    for licence in LICENCES {
        text += &format!("\n==== {licence} ====\n\n");
        text += &fs::read_to_string(root().join(licence))?;
    }
    Ok(fs::write(extension.join("LICENSE.txt"), text)?)
}

/// Copies the Neovim plugin, without its tests.
pub(crate) fn neovim(destination: &Path) -> Result<()> {
    for folder in ["doc", "ftdetect", "indent", "lsp", "lua", "plugin", "syntax"] {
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

/// Removes a folder, if it is there.
pub(crate) fn remove(folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)
            .with_context(|| format!("cannot replace {}", folder.display()))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pictures_are_linked_or_else_left_out() {
        let page = "a\n\n![b](../../docs/images/b.png)\n\nc\n";
        let address = "https://example.com/images/".parse().unwrap();
        let linked = with_pictures(page, Some(&address));
        assert_eq!(linked, "a\n\n![b](https://example.com/images/b.png)\n\nc\n");
        assert_eq!(with_pictures(page, None), "a\n\nc\n");
    }
}
