//! The WebAssembly module, the playground that is built around it, and `cargo xtask playground`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::checkout::{self, npm};
use crate::cross::Target;
use crate::{notices, package};

const PAGE: &str = "editors/playground";

/// Where the module comes from.
#[derive(clap::Args)]
pub(crate) struct Source {
    /// Use this WebAssembly module instead of building one
    #[arg(long, value_name = "FILE")]
    module: Option<PathBuf>,
    /// Build the module with little optimisation, which is sooner done
    #[arg(long, conflicts_with = "module")]
    quick: bool,
}

impl Source {
    pub(crate) fn is_available(&self) -> Result<bool> {
        Ok(self.module.is_some() || Target::WEB.can_be_built()?)
    }

    /// The module, which is built if none was named.
    pub(crate) fn module(&self) -> Result<PathBuf> {
        if let Some(module) = &self.module {
            let bytes =
                fs::read(module).with_context(|| format!("cannot read {}", module.display()))?;
            ensure!(bytes.starts_with(b"\0asm"), "{} is no WebAssembly module", module.display());
            return Ok(module.clone());
        }
        let mut cargo = Target::WEB.cargo_build()?;
        cargo.args(["--package=smelt-web", "--profile", if self.quick { "quick" } else { "web" }]);
        checkout::build(&mut cargo)?.remove("smelt_web").context("Cargo built no module")
    }
}

#[derive(clap::Args)]
pub(crate) struct Options {
    #[command(flatten)]
    source: Source,
    /// The port to serve on
    #[arg(long, default_value_t = 8000)]
    port: u16,
}

pub(crate) fn serve(options: &Options) -> Result<()> {
    let site = playground(&options.source.module()?)?;
    let mut server = npm(PAGE, &["exec", "--", "esbuild", "--watch=forever"])?;
    server.arg(format!("--serve=127.0.0.1:{}", options.port));
    checkout::run(server.arg(format!("--servedir={}", site.display())))
}

/// Writes the playground's files, and says where they are.
pub(crate) fn playground(module: &Path) -> Result<PathBuf> {
    let site = package::folder().join("playground");
    let staging = tempfile::tempdir()?;
    let staged = staging.path().join("smelt.wasm");
    package::copy(module, &staged)?;
    let mut notices = notices::Notices::default();
    notices.add_module()?;
    fs::write(staging.path().join(notices::FILE), package::licences()? + &notices.text())?;
    package::remove(&site)?;
    checkout::npm_install(PAGE)?;
    checkout::run(npm(PAGE, &["run", "build", "--"])?.arg(staged).arg(&site))?;
    Ok(site)
}
