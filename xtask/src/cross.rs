//! Building for another platform: where its standard library and its linker come from.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::checkout::{self, tool};
use crate::platform::Platform;
use crate::root;

/// Debian's own Rust comes with the sources of its standard library.
const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_SOURCES: &str = "/usr/lib/rustlib/src/rust/library";

/// Watching files on macOS takes two frameworks, which only Apple's SDK describes to a linker. These
/// descriptions list just the names that `notify` uses; the linker reports any that it comes to lack.
const FRAMEWORKS: &str = "-Lframework=xtask/frameworks";

#[derive(Clone, Copy)]
pub(crate) struct Target {
    pub(crate) triple: &'static str,
    pub(crate) platform: Platform,
}

impl Target {
    pub(crate) const MINGW: Self = Self::new("x86_64-pc-windows-gnu", "x86_64", "windows");

    pub(crate) const WEB: Self = Self::new("wasm32-unknown-unknown", "wasm32", "unknown");

    pub(crate) const ALL: [Self; 7] = [
        Self::new("x86_64-unknown-linux-gnu", "x86_64", "linux"),
        Self::new("aarch64-unknown-linux-gnu", "aarch64", "linux"),
        Self::MINGW,
        Self::new("x86_64-pc-windows-msvc", "x86_64", "windows"),
        Self::new("x86_64-apple-darwin", "x86_64", "macos"),
        Self::new("aarch64-apple-darwin", "aarch64", "macos"),
        Self::WEB,
    ];

    const fn new(triple: &'static str, arch: &'static str, os: &'static str) -> Self {
        Self { triple, platform: Platform { arch, os } }
    }

    /// `cargo build` for this target, or what stands in for it.
    pub(crate) fn cargo_build(self) -> Result<Command> {
        let has_library = self.has_standard_library()?;
        ensure!(
            self.can_be_built()?,
            "Rust has no standard library for {0}; run `rustup target add {0}`, or on Debian \
             install rustc-web, cargo-web, rust-web-src and rust-web-llvm",
            self.triple
        );
        let mut command = self.with_linker(if has_library { "cargo" } else { DEBIAN_CARGO })?;
        command.args(["--target", self.triple]);
        if !has_library {
            command.env("RUSTC", DEBIAN_RUSTC).env("RUSTC_BOOTSTRAP", "1");
            // Two compilers in one folder would each undo the other's work.
            command.arg("--target-dir").arg(root().join("target/cross"));
            if self.is_web() {
                command.arg("-Zbuild-std=std,panic_abort");
                // Debian's own `rust-lld` is a link to a program that it does not install.
                command.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", bundled_linker()?);
            } else {
                command.arg("-Zbuild-std=std,panic_unwind");
            }
        }
        Ok(command)
    }

    pub(crate) fn is_web(self) -> bool {
        self.triple == Self::WEB.triple
    }

    /// Whether there is a standard library for it, or the sources of one.
    pub(crate) fn can_be_built(self) -> Result<bool> {
        let has_sources = [DEBIAN_CARGO, DEBIAN_SOURCES].iter().all(|own| Path::new(own).exists());
        Ok(has_sources || self.has_standard_library()?)
    }

    /// The GCC that compiles and links for this target on Debian.
    pub(crate) fn gcc(self) -> Result<String> {
        let Platform { arch, os } = self.platform;
        let (name, package) = match os {
            "windows" => (format!("{arch}-w64-mingw32-gcc"), "gcc-mingw-w64-x86-64-win32".into()),
            _ => (
                format!("{arch}-linux-gnu-gcc"),
                format!("gcc-{}-linux-gnu", arch.replace('_', "-")),
            ),
        };
        ensure!(
            checkout::find(&name).is_some(),
            "`{name}` is not on PATH; Debian has it in {package}"
        );
        Ok(name)
    }

    fn has_standard_library(self) -> Result<bool> {
        let question = ["--print=target-libdir", "--target", self.triple];
        Ok(Path::new(checkout::output(tool("rustc")?.args(question))?.trim()).is_dir())
    }

    fn with_linker(self, cargo: &str) -> Result<Command> {
        let (host, os) = (Platform::HOST, self.platform.os);
        if os == "macos" && host.os != os {
            ensure!(
                checkout::find("cargo-zigbuild").is_some(),
                "linking for macOS needs Zig; run `pip install ziglang cargo-zigbuild`"
            );
            let mut command = tool("cargo-zigbuild")?;
            command.arg("zigbuild").env("CARGO", tool(cargo)?.get_program());
            if env::var_os("SDKROOT").is_none() {
                command
                    .arg(format!("--config=target.{}.rustflags = ['{FRAMEWORKS}']", self.triple));
            }
            return Ok(command);
        }
        let mut command = tool(cargo)?;
        command.arg("build");
        if self.is_web() {
            return Ok(command);
        }
        // The tools of macOS and Windows link for both their architectures.
        if host.os != os || (os == "linux" && host != self.platform) {
            ensure!(self.triple.ends_with("-gnu"), "{} can be built only on Windows", self.triple);
            let gcc = self.gcc()?;
            // Rust knows the name of MinGW's by itself.
            if os == "linux" {
                command.arg(format!("--config=target.{}.linker = '{gcc}'", self.triple));
            }
        }
        Ok(command)
    }
}

/// The linker that comes with the Rust on `PATH`.
fn bundled_linker() -> Result<PathBuf> {
    let libraries = checkout::output(tool("rustc")?.arg("--print=target-libdir"))?;
    Ok(Path::new(libraries.trim()).with_file_name("bin").join("rust-lld"))
}

impl clap::ValueEnum for Target {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<clap::builder::PossibleValue> {
        Some(self.triple.into())
    }
}
