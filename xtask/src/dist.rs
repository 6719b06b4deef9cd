//! `cargo xtask dist`: an archive and a VS Code extension for this platform, each with the server.

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::path::PathBuf;

use anyhow::Result;

use crate::checkout::{self, tool};
use crate::{package, root};

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Package this binary instead of building one
    #[arg(long, value_name = "FILE")]
    server: Option<PathBuf>,
}

pub(crate) fn run(options: Options) -> Result<()> {
    let server = options.server.map_or_else(build, Ok)?;
    let name = format!("smelt-{}-{ARCH}-{OS}", env!("CARGO_PKG_VERSION"));
    let output = root().join("target/package");

    let staging = tempfile::tempdir()?;
    let contents = staging.path().join(&name);
    package::copy(&server, &contents.join(format!("smelt{EXE_SUFFIX}")))?;
    for entry in package::LICENCES.into_iter().chain(["README.md", "docs", "examples"]) {
        package::copy(&root().join(entry), &contents.join(entry))?;
    }
    package::neovim(&contents.join("neovim"))?;
    let extension = package::vscode(&server)?;

    let archive = output.join(format!("{name}.tar.gz"));
    checkout::run(tool("tar")?.current_dir(&staging).arg("-czf").arg(&archive).arg(&name))?;
    println!("{}\n{}", archive.display(), extension.display());
    Ok(())
}

/// A static binary runs whatever C library the system has. Naming the target keeps the flag away
/// from procedural macros, which cannot be linked statically.
fn build() -> Result<PathBuf> {
    const STATIC: &str = r#"--config=target.'cfg(any(target_os = "linux", windows))'.rustflags = ["-Ctarget-feature=+crt-static"]"#;
    checkout::build(&["--profile=dist", "--target=host-tuple", STATIC])
}
