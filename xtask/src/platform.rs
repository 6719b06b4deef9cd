//! The systems that smelt is packaged for, and what each calls things.

use std::env::consts::{ARCH, OS};

/// The names are those of `std::env::consts`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Platform {
    pub(crate) arch: &'static str,
    pub(crate) os: &'static str,
}

impl Platform {
    pub(crate) const HOST: Self = Self { arch: ARCH, os: OS };

    pub(crate) fn program_name(self) -> &'static str {
        if self.os == "windows" { "smelt.exe" } else { "smelt" }
    }

    /// What `vsce --target` calls it, if VS Code runs there.
    pub(crate) fn vscode_name(self) -> Option<String> {
        let os = match self.os {
            "linux" => "linux",
            "macos" => "darwin",
            "windows" => "win32",
            _ => return None,
        };
        let arch = match self.arch {
            "x86_64" => "x64",
            "aarch64" => "arm64",
            _ => return None,
        };
        Some(format!("{os}-{arch}"))
    }

    /// The platform that the header of a 64-bit ELF, Mach-O or PE file names.
    pub(crate) fn of_program(bytes: &[u8]) -> Option<Self> {
        let half_word = |at: usize| Some(u16::from_le_bytes(*bytes.get(at..)?.first_chunk()?));
        let (os, machine) = match bytes {
            [0x7f, b'E', b'L', b'F', 2, ..] => ("linux", half_word(18)?),
            [0xcf, 0xfa, 0xed, 0xfe, ..] => ("macos", half_word(4)?),
            [b'M', b'Z', ..] => ("windows", half_word(usize::from(half_word(60)?) + 4)?),
            _ => return None,
        };
        let arch = match (os, machine) {
            ("linux", 62) | ("macos", 7) | ("windows", 0x8664) => "x86_64",
            ("linux", 183) | ("macos", 12) | ("windows", 0xaa64) => "aarch64",
            _ => return None,
        };
        Some(Self { arch, os })
    }
}

impl std::fmt::Display for Platform {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{}-{}", self.arch, self.os)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_program_names_its_platform() {
        let own = std::fs::read(std::env::current_exe().unwrap()).unwrap();
        assert_eq!(Platform::of_program(&own), Some(Platform::HOST));
        let mac = Platform::of_program(&[0xcf, 0xfa, 0xed, 0xfe, 12, 0, 0, 1]).unwrap();
        assert_eq!(mac.vscode_name().as_deref(), Some("darwin-arm64"));
        for other in [&b""[..], b"#!/bin/sh", b"MZ", &own[..10]] {
            assert_eq!(Platform::of_program(other), None);
        }
    }
}
