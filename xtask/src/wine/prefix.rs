//! A fresh Windows for Wine to run programs in, which ends with its owner.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use crate::checkout::{self, tool};
use crate::cross::Target;
use crate::root;

pub(super) struct Prefix {
    folder: TempDir,
    wine: PathBuf,
    server: PathBuf,
    can_fix_addresses: bool,
}

impl Prefix {
    pub(super) fn start() -> Result<Self> {
        let [wine, server] = [["wine64", "wine"], ["wineserver64", "wineserver"]].map(locate);
        let can_fix_addresses = quietly(Command::new("setarch").args(["-R", "true"])).is_ok();
        let prefix =
            Self { folder: TempDir::new()?, wine: wine?, server: server?, can_fix_addresses };
        // Otherwise the server stops between programs, and each waits for it to start again.
        quietly(prefix.inside(&prefix.server).arg("--persistent"))?;
        quietly(prefix.command("wineboot").arg("--init"))?;

        let library = prefix.folder.path().join("drive_c/windows/system32/bcryptprimitives.dll");
        if !library.exists() {
            let source = root().join("xtask/src/wine/bcryptprimitives.c");
            let mut gcc = tool(&Target::MINGW.gcc()?)?;
            checkout::run(gcc.args(["-shared", "-Wall", "-Werror", "-o"]).args([library, source]))?;
        }
        Ok(prefix)
    }

    /// Runs a Windows program. Linux places a process's heap at random, now and then on a page that
    /// Windows keeps at a fixed address, and then Wine cannot start it. `setarch -R` stops that.
    pub(super) fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let first = if self.can_fix_addresses { Path::new("setarch") } else { &self.wine };
        let mut command = self.inside(first);
        if self.can_fix_addresses {
            command.arg("-R").arg(&self.wine);
        }
        command.arg(program);
        command
    }

    fn inside(&self, program: &Path) -> Command {
        let mut command = Command::new(program);
        command.env("WINEPREFIX", self.folder.path()).env("WINEDEBUG", "-all");
        // Wine would offer to download two of these, and the third writes to the user's menus.
        command.env("WINEDLLOVERRIDES", "mscoree,mshtml,winemenubuilder.exe=");
        // The locale decides how file names are stored.
        command.env("LC_ALL", "C.UTF-8").env_remove("DISPLAY").stdin(Stdio::null());
        command
    }
}

impl Drop for Prefix {
    fn drop(&mut self) {
        for action in ["--kill", "--wait"] {
            // It fails only if the server has already gone.
            let _ = quietly(self.inside(&self.server).arg(action));
        }
    }
}

/// Debian keeps the real programs off `PATH`, behind scripts that also want 32-bit Wine.
fn locate(names: [&str; 2]) -> Result<PathBuf> {
    let debian = Some(Path::new("/usr/lib/wine").join(names[0])).filter(|path| path.exists());
    let found = debian.or_else(|| names.into_iter().find_map(checkout::find));
    found.context("Wine is not installed; on Debian, install wine and wine64")
}

/// Wine's services outlive the command that starts them, and would hold a pipe open.
fn quietly(command: &mut Command) -> Result<()> {
    let status = command.stdout(Stdio::null()).stderr(Stdio::null()).status()?;
    ensure!(status.success(), "{command:?} failed with {status}");
    Ok(())
}
