//! `smelt elaborate`, and the elaboration behind `smelt check --verify`.

use crate::{
    Outcome,
    input::{Input, finished},
    output,
};
use anyhow::{Result, bail};
use smelt_ide::{
    FileId, Unsupervised,
    explain::{self, Gap},
};
use std::{io::Write, path::PathBuf};

/// Print a file with every type made explicit, in the form that `smelt verify` checks
///
/// A declaration with an error is left out, and what it binds is assumed.
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A source file; `-` is standard input
    file: PathBuf,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome> {
    let mut input = Input::new(&[]);
    let file = input.file(&arguments.file)?;
    let analysis = finished(input.workspace.analyze(file, &Unsupervised))?;
    if !analysis.is_source() {
        bail!("{} is not a source file", arguments.file.display());
    }
    let elaboration = explain::elaborate(analysis);
    let mut out = output::stdout();
    out.write_all(output::inert(&elaboration.text).as_bytes())?;
    out.flush()?;
    let outcome = input.report_errors(file)?;
    for (range, gap) in &elaboration.gaps {
        output::notice(&format!("{}: left out, because {gap}", input.place(file, *range)));
    }
    if outcome == Outcome::Clean && !elaboration.gaps.is_empty() {
        bail!("the elaboration is incomplete");
    }
    Ok(outcome)
}

/// The kernel's verdicts over the files of one run.
#[derive(Default)]
pub(crate) struct Tally {
    verified: usize,
    unverified: usize,
    rejected: usize,
}

impl Tally {
    pub(crate) fn verify(&mut self, input: &mut Input, file: FileId) -> Result<()> {
        let verification = explain::verify(finished(input.workspace.analyze(file, &Unsupervised))?);
        self.verified += verification.verified;
        self.rejected += verification.rejections.len();
        for (range, gap) in verification.gaps.iter().filter(|it| it.1 != Gap::Errors) {
            self.unverified += 1;
            output::notice(&format!("{}: not verified, because {gap}", input.place(file, *range)));
        }
        for (range, message) in &verification.rejections {
            let place = input.place(file, *range);
            output::notice(&format!(
                "{place}: bug in smelt: the kernel rejects what inference accepts: {message}"
            ));
        }
        Ok(())
    }

    pub(crate) fn conclude(&self) -> Result<()> {
        let unverified = if self.unverified == 0 {
            String::new()
        } else {
            format!("; {} could not be", self.unverified)
        };
        let plural = if self.verified == 1 { "" } else { "s" };
        output::notice(&format!("verified {} declaration{plural}{unverified}", self.verified));
        if self.rejected > 0 {
            bail!(
                "the kernel rejected {} that inference accepted; this is a bug in smelt",
                self.rejected
            );
        }
        Ok(())
    }
}
