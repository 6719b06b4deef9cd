//! Runs pieces of SML in a real compiler.

use anyhow::{Context, Result, ensure};
use std::fs::{self, File};
use std::process::Command;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Compiler {
    PolyMl,
    Smlnj,
}

/// What a compiler made of one piece of source.
pub(super) struct Outcome {
    /// It compiled and raised no exception.
    pub(super) accepted: bool,
    pub(super) output: String,
}

const ACCEPTED: &str = "@@accepted";
const SEPARATOR: &str = "@@next";

impl Compiler {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::PolyMl => "Poly/ML",
            Self::Smlnj => "SML/NJ",
        }
    }

    /// Loads the pieces in order into one process, so that each sees the bindings of those before
    /// it. A rejected piece does not stop the rest.
    pub(super) fn load(self, pieces: &[&str]) -> Result<Vec<Outcome>> {
        let folder = tempfile::tempdir()?;
        for (index, piece) in pieces.iter().enumerate() {
            fs::write(folder.path().join(format!("{index}.sml")), format!("{piece}\n;\n"))?;
        }
        let driver = folder.path().join("driver");
        let count = pieces.len();
        fs::write(
            &driver,
            format!(
                "val () = List.app (fn index =>
                   ( print \"{SEPARATOR}\"
                   ; (use (Int.toString index ^ \".sml\"); print \"{ACCEPTED}\") handle _ => () ))
                   (List.tabulate ({count}, fn index => index)) before print \"{SEPARATOR}\";\n"
            ),
        )?;

        let (program, arguments, packages): (_, &[&str], _) = match self {
            Self::PolyMl => ("poly", &["-q"], "polyml"),
            Self::Smlnj => ("sml", &[], "smlnj, libsmlnj-smlnj and ml-yacc"),
        };
        let finished = Command::new(program)
            .args(arguments)
            .current_dir(folder.path())
            .stdin(File::open(driver)?)
            .output()
            .with_context(|| format!("cannot run `{program}`; on Debian, install {packages}"))?;

        let printed = String::from_utf8_lossy(&finished.stdout);
        let sections: Vec<_> = printed.split(SEPARATOR).collect();
        ensure!(
            sections.len() == count + 2,
            "{} stopped early ({}):\n{}{}",
            self.name(),
            finished.status,
            sections.last().unwrap_or(&""),
            String::from_utf8_lossy(&finished.stderr)
        );
        let outcome = |section: &&str| Outcome {
            accepted: section.ends_with(ACCEPTED),
            output: section.trim_end_matches(ACCEPTED).to_owned(),
        };
        Ok(sections[1..=count].iter().map(outcome).collect())
    }
}
