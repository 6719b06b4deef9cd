//! The interpreter on the seeded random programs.

use super::evaluation::Ending;
use anyhow::{Context, Result};
use smelt_ide::{
    Unsupervised, Workspace,
    running::{Cause, Limits, Options, Report, Sealed},
};

/// The reports of a sealed run, and what it printed.
pub(super) fn run(workspace: &mut Workspace, text: &str) -> Result<(Vec<Report>, String)> {
    let file = workspace.untitled("program");
    workspace.open(file, text);
    let analysis = workspace.analyze(file, &Unsupervised).ok().context("the work was cancelled")?;
    let mut host = Sealed::new(&|| false);
    let reports = analysis.script().run(&mut host, Limits::LIVE, |_| Options::VALUES);
    Ok((reports, String::from_utf8_lossy(host.output()).into_owned()))
}

/// How the last declaration ends, or else what went wrong.
pub(super) fn ending(
    workspace: &mut Workspace,
    text: &str,
) -> Result<Result<Option<Ending>, String>> {
    let (reports, output) = run(workspace, text)?;
    let last = reports.last().context("nothing was run")?;
    let term = match last.stop.as_ref().map(|stop| &stop.cause) {
        None => last.values.first().context("there is no value")?.value.clone(),
        Some(Cause::Raised(exception)) => format!("raise {exception}"),
        Some(cause) => return Ok(Err(cause.to_string())),
    };
    Ok(Ok(Some(Ending { term, output })))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::oracle::{random, runnable};

    /// A value of the wrong form stops the machine, or else shows when it is printed by its type.
    /// Two of three programs from `random` may have type errors, whose effects must be held back.
    #[test]
    fn no_random_program_gets_stuck() {
        let (mut workspace, mut values) = (Workspace::new(&[], "".as_ref()), 0);
        for seed in 0..300 {
            let (declarations, expression) = runnable::program(seed);
            for text in [
                format!("{declarations}val result = {expression}"),
                random::program_with_calls(seed),
            ] {
                for report in run(&mut workspace, &text).unwrap().0 {
                    let cause = report.stop.map(|stop| stop.cause);
                    assert_ne!(cause, Some(Cause::Stuck), "seed {seed}:\n{text}");
                    assert!(
                        report.values.iter().all(|own| !own.value.contains('…')),
                        "seed {seed}:\n{text}"
                    );
                    values += report.values.len();
                }
            }
        }
        assert!(values > 1500, "only {values} values were computed");
    }
}
