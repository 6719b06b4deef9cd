//! `cargo xtask dist`: an archive and a VS Code extension for one platform, each with the server;
//! or, for WebAssembly, the playground and the extension that runs anywhere.

mod archive;
mod checksums;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use crate::cross::Target;
use crate::notices::{self, Notices};
use crate::package::{self, Extension};
use crate::platform::Platform;
use crate::{checkout, root, web};

const VERSION: &str = env!("CARGO_PKG_VERSION");

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Build for this platform instead of the one that this runs on
    #[arg(long, value_name = "TRIPLE")]
    target: Option<Target>,
    /// Package this binary instead of building one
    #[arg(long, value_name = "FILE")]
    server: Option<PathBuf>,
    #[command(flatten)]
    source: web::Source,
    /// Where a copy of docs/images is served, for the pictures on the extension's page
    #[arg(long, value_name = "URL")]
    pictures: Option<url::Url>,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let is_for_web = options.target.is_some_and(Target::is_web);
    let mut written = if is_for_web { for_web(options)? } else { for_platform(options)? };
    written.push(checksums::write(&package::folder())?);
    for path in written {
        println!("{}", path.display());
    }
    Ok(())
}

fn for_web(options: &Options) -> Result<Vec<PathBuf>> {
    ensure!(options.server.is_none(), "these packages hold no program; did you mean --module?");
    let module = options.source.module()?;
    let mut notices = Notices::default();
    notices.add_module()?;
    let extension = package::vscode(Extension {
        name: &format!("smelt-{VERSION}-universal"),
        program: None,
        module: Some(&module),
        notices,
        pictures: options.pictures.as_ref(),
    })?;
    Ok(vec![web::playground(&module)?, extension])
}

fn for_platform(Options { target, server, source, pictures }: &Options) -> Result<Vec<PathBuf>> {
    let platform = target.map_or(Platform::HOST, |target| target.platform);
    let server = server.clone().map_or_else(|| build(*target), Ok)?;
    check_kind(&server, platform)?;
    let name = format!("smelt-{VERSION}-{platform}");
    let mut notices = Notices::default();
    notices.add_program(target.map_or("host-tuple", |target| target.triple))?;

    let staging = tempfile::tempdir()?;
    let contents = staging.path().join(&name);
    package::copy_program(&server, &contents.join(platform.program_name()))?;
    for entry in package::LICENCES.into_iter().chain(["README.md", "docs", "examples"]) {
        package::copy(&root().join(entry), &contents.join(entry))?;
    }
    fs::write(contents.join(notices::FILE), notices.text())?;
    package::neovim(&contents.join("neovim"))?;

    let module = if source.is_available()? {
        notices.add_module()?;
        Some(source.module()?)
    } else {
        eprintln!(
            "warning: the extension has no WebAssembly module to fall back on; \
             run `rustup target add {}`, or give --module",
            Target::WEB.triple
        );
        None
    };
    let extension = package::vscode(Extension {
        name: if target.is_some() { &name } else { "smelt" },
        program: Some((&server, platform)),
        module: module.as_deref(),
        notices,
        pictures: pictures.as_ref(),
    })?;
    Ok(vec![archive::write(staging.path(), &name, platform)?, extension])
}

/// On Windows the C runtime is linked in, so that none has to be installed. On Linux it is not,
/// since a program that holds glibc must come with the means to link it again. Naming the target
/// keeps the flag away from procedural macros, which cannot be linked statically.
fn build(target: Option<Target>) -> Result<PathBuf> {
    const STATIC: &str =
        r#"--config=target.'cfg(windows)'.rustflags = ["-Ctarget-feature=+crt-static"]"#;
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
