//! Compares the bundled signatures with the compilers' own libraries.

mod differences;
mod members;
mod messages;
mod modules;
mod questions;

use super::compiler::Compiler;
use anyhow::{Context, Result};
use differences::Differences;
use std::fs;

/// The page whose table of deliberate differences is the only list of them.
const MANUAL: &str = "docs/library-signatures.md";

/// One way in which a bundled module is not what a compiler has.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Finding {
    module: String,
    /// Empty when the finding is about the module as a whole.
    member: String,
    kind: Kind,
    /// The compiler's own words, if it gave any.
    detail: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    OnlySmelt,
    OnlyCompiler,
    Type,
}

impl Kind {
    const ALL: [Self; 3] = [Self::OnlySmelt, Self::OnlyCompiler, Self::Type];

    fn label(self) -> &'static str {
        match self {
            Self::OnlySmelt => "only in smelt",
            Self::OnlyCompiler => "not in smelt",
            Self::Type => "other type",
        }
    }
}

/// Prints each disagreement that the manual does not explain, and each explanation that no longer
/// applies, and returns how many there are.
pub(super) fn run() -> Result<usize> {
    let manual = fs::read_to_string(crate::root().join(MANUAL)).context(MANUAL)?;
    let mut differences = Differences::parse(&manual).context(MANUAL)?;
    let modules = modules::bundled()?;
    let mut problems = 0;
    for compiler in [Compiler::PolyMl, Compiler::Smlnj] {
        let name = compiler.name();
        let answers = questions::ask(compiler, &modules)?;
        let mut explained = 0;
        for finding in &answers.findings {
            if differences.explain(compiler, finding) {
                explained += 1;
            } else {
                problems += 1;
                let Finding { module, member, kind, detail } = finding;
                println!("{name}: {}: {module} {member} {detail}", kind.label());
            }
        }
        println!(
            "{name}: compared {} modules and {} structure members; {explained} listed differences",
            answers.modules, answers.members
        );
    }
    for row in differences.unused() {
        problems += 1;
        println!("{MANUAL}: no such difference was found: {row}");
    }
    Ok(problems)
}
