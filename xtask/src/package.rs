//! Lays out the editor clients as users receive them.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use url::Url;

use crate::checkout::{self, npm, run};
use crate::notices::{self, Notices};
use crate::platform::Platform;
use crate::root;

pub(crate) const LICENCES: [&str; 2] = ["LICENSE-APACHE", "LICENSE-MIT"];

/// Where packages are written.
pub(crate) fn folder() -> PathBuf {
    root().join("target/package")
}

/// What a VS Code extension is made of.
pub(crate) struct Extension<'a> {
    pub(crate) name: &'a str,
    pub(crate) program: Option<(&'a Path, Platform)>,
    pub(crate) module: Option<&'a Path>,
    /// Those of the program and the module.
    pub(crate) notices: Notices,
    /// The address of a copy of `docs/images`.
    pub(crate) pictures: Option<&'a Url>,
}

/// Builds the VS Code extension as `NAME.vsix`, and says where it is.
pub(crate) fn vscode(extension: Extension<'_>) -> Result<PathBuf> {
    const FOLDER: &str = "editors/vscode";
    let Extension { name, program, module, mut notices, pictures } = extension;
    let source = root().join(FOLDER);
    let package = folder().join(format!("{name}.vsix"));
    fs::create_dir_all(folder())?;
    // The last package may have been for another platform.
    remove(&source.join("server"))?;
    remove(&source.join("out"))?;
    if let Some((program, platform)) = program {
        copy_program(program, &source.join("server").join(platform.program_name()))?;
    }
    if let Some(module) = module {
        copy(module, &source.join("out/smelt.wasm"))?;
    }
    checkout::npm_install(FOLDER)?;
    run(&mut npm(FOLDER, &["run", "build"])?)?;
    for metafile in ["out/desktop.json", "out/web.json"] {
        notices.add_bundle(&source, &source.join(metafile))?;
    }
    fs::write(source.join(notices::FILE), notices.text())?;
    fs::write(source.join("LICENSE.txt"), licences()?)?;
    let page = with_pictures(&fs::read_to_string(source.join("README.md"))?, pictures);
    fs::write(source.join("out/page.md"), page)?;

    let platform = program.and_then(|(_, platform)| platform.vscode_name());
    let mark = platform.map(|name| format!("--target={name}"));
    run(npm(FOLDER, &["run", "package", "--", "--out"])?.arg(&package).args(mark))?;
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

/// Both of smelt's licences, for a marketplace or a page that shows one file.
pub(crate) fn licences() -> Result<String> {
    let mut text = "smelt is licensed under either of these licences, at your choice.\n".to_owned();
    for licence in LICENCES {
        text += &format!("\n==== {licence} ====\n\n");
        text += &fs::read_to_string(root().join(licence))?;
    }
    Ok(text)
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

/// The copy is executable even if the original has lost its mode, as in a download from CI.
pub(crate) fn copy_program(source: &Path, destination: &Path) -> Result<()> {
    copy(source, destination)?;
    #[cfg(unix)]
    fs::set_permissions(destination, std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
    Ok(())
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
    #[cfg(unix)]
    fn a_packaged_program_is_executable() {
        use std::os::unix::fs::PermissionsExt;
        let folder = tempfile::tempdir().unwrap();
        let [plain, packaged] = ["plain", "packaged"].map(|name| folder.path().join(name));
        fs::write(&plain, "").unwrap();
        copy_program(&plain, &packaged).unwrap();
        assert_eq!(packaged.metadata().unwrap().permissions().mode() & 0o777, 0o755);
    }

    #[test]
    fn pictures_are_linked_or_else_left_out() {
        let page = "a\n\n![b](../../docs/images/b.png)\n\nc\n";
        let address = "https://example.com/images/".parse().unwrap();
        let linked = with_pictures(page, Some(&address));
        assert_eq!(linked, "a\n\n![b](https://example.com/images/b.png)\n\nc\n");
        assert_eq!(with_pictures(page, None), "a\n\nc\n");
    }
}
