//! `cargo xtask dist`: an archive and a VS Code extension for one platform, each with the server.

mod archive;
mod checksums;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use crate::cross::Target;
use crate::platform::Platform;
use crate::{checkout, package, root};

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Build for this platform instead of the one that this runs on
    #[arg(long, value_name = "TRIPLE")]
    target: Option<Target>,
    /// Package this binary instead of building one
    #[arg(long, value_name = "FILE")]
    server: Option<PathBuf>,
    /// Where a copy of docs/images is served, for the pictures on the extension's page
    #[arg(long, value_name = "URL")]
    pictures: Option<url::Url>,
}

pub(crate) fn run(Options { target, server, pictures }: Options) -> Result<()> {
    let platform = target.map_or(Platform::HOST, |target| target.platform);
    let server = server.map_or_else(|| build(target), Ok)?;
    check_kind(&server, platform)?;
    let name = format!("smelt-{}-{platform}", env!("CARGO_PKG_VERSION"));

    let staging = tempfile::tempdir()?;
    let contents = staging.path().join(&name);
    package::copy(&server, &contents.join(platform.program_name()))?;
    for entry in package::LICENCES.into_iter().chain(["README.md", "docs", "examples"]) {
        package::copy(&root().join(entry), &contents.join(entry))?;
    }
    package::neovim(&contents.join("neovim"))?;

    let extension_name = target.map_or("smelt", |_| &name);
    let extension = package::vscode(&server, platform, extension_name, pictures.as_ref())?;
    let archive = archive::write(staging.path(), &name, platform)?;
    for path in [archive, extension, checksums::write(&package::folder())?] {
        println!("{}", path.display());
    }
    Ok(())
}

/// A static binary runs whatever C library the system has. Naming the target keeps the flag away
/// from procedural macros, which cannot be linked statically.
fn build(target: Option<Target>) -> Result<PathBuf> {
    const STATIC: &str = r#"--config=target.'cfg(any(target_os = "linux", windows))'.rustflags = ["-Ctarget-feature=+crt-static"]"#;
    let mut cargo = match target {
        Some(target) => target.cargo_build()?,
        None => checkout::cargo(&["build", "--target=host-tuple"])?,
    };
    checkout::build_server(cargo.args(["--profile=dist", STATIC]))
}

/// A package must not be marked with a platform on which its program cannot start.
fn check_kind(server: &Path, platform: Platform) -> Result<()> {
    let bytes = fs::read(server).with_context(|| format!("cannot read {}", server.display()))?;
    let is_recognisable = platform.vscode_name().is_some();
    if is_recognisable && Platform::of_program(&bytes) != Some(platform) {
        bail!("{} is not a program for {platform}", server.display());
    }
    Ok(())
}
