//! `--fix` and `--diff`: the fixes that keep the meaning, round after round until none is left.
//!
//! All of it happens in memory, and each file is written once at the end.

use super::{Arguments, baseline::Baseline, targets};
use crate::{
    input::{Input, finished},
    output::{self, count},
    progress::Progress,
    render::Format,
    replace,
};
use anyhow::{Result, bail, ensure};
use smelt_ide::{FileId, Fix, TextRange};
use std::{
    collections::BTreeMap,
    io::Write,
    path::{Path, PathBuf},
};

/// Each round takes the outermost of the fixes that overlap.
const MAX_ROUNDS: usize = smelt_syntax::MAX_NESTING;

/// A file with something to fix.
struct Draft {
    file: FileId,
    original: String,
    applied: usize,
    /// For its present text.
    waiting: Vec<Fix>,
}

/// Says whether there was anything to fix. What the baseline lists is left as it is.
pub(super) fn run(
    arguments: &Arguments,
    baseline: Option<&Baseline>,
    progress: &Progress,
) -> Result<bool> {
    ensure!(
        arguments.diff || !arguments.paths.iter().any(|path| path == Path::new("-")),
        "--fix cannot change standard input; --diff shows what it would do"
    );
    let (mut out, mut failures) = (output::stdout(), Vec::new());
    let (mut fixes, mut files) = (0, 0);
    let fixer = Fixer { baseline, progress };
    targets::each(&arguments.paths, progress, |input, own| {
        for Draft { file, original, applied, .. } in fixer.fix_all(input, own)? {
            let new = input.workspace.text(file).to_string();
            let path = input.workspace.path(file);
            if arguments.diff {
                progress.clear();
                write!(out, "{}", diff(&input.path_name(path), &original, &new))?;
            } else if let Err(error) = replace::text(path, &original, &new) {
                failures.push(format!("{} is left as it was: {error:#}", input.name(file)));
                continue;
            }
            fixes += applied;
            files += 1;
        }
        Ok(())
    })?;
    out.flush()?;
    if arguments.format == Format::Human && !arguments.quiet && (fixes > 0 || arguments.diff) {
        let verb = if arguments.diff { "would fix" } else { "fixed" };
        output::notice(&format!(
            "{verb} {} in {}",
            count(fixes, "diagnostic"),
            count(files, "file")
        ));
    }
    if !failures.is_empty() {
        bail!("{}", failures.join("\nsmelt: "));
    }
    Ok(fixes > 0)
}

struct Fixer<'a> {
    baseline: Option<&'a Baseline>,
    progress: &'a Progress,
}

impl Fixer<'_> {
    /// Leaves the new texts in the workspace, and gives the files that have one.
    fn fix_all(&self, input: &mut Input, files: &targets::Files) -> Result<Vec<Draft>> {
        let mut projects = BTreeMap::<PathBuf, Vec<Draft>>::new();
        files.prepared(input, self.progress, |input, file| {
            let waiting = self.safe_fixes(input, file)?;
            if !waiting.is_empty() {
                let analysis = finished(input.workspace.analyze(file, self.progress))?;
                let draft =
                    Draft { file, original: analysis.text().to_string(), applied: 0, waiting };
                projects.entry(analysis.root().to_owned()).or_default().push(draft);
            }
            Ok(())
        })?;
        for drafts in projects.values_mut() {
            for _ in 0..MAX_ROUNDS {
                if drafts.iter().all(|draft| draft.waiting.is_empty()) {
                    break;
                }
                self.round(input, drafts)?;
            }
        }
        Ok(projects.into_values().flatten().filter(|draft| draft.applied > 0).collect())
    }

    fn safe_fixes(&self, input: &mut Input, file: FileId) -> Result<Vec<Fix>> {
        let mut found = finished(input.workspace.diagnostics(file, self.progress))?;
        if let Some(baseline) = self.baseline {
            baseline.keep_new(input, file, &mut found)?;
        }
        Ok(found.iter().filter_map(|diagnostic| diagnostic.safe_fix().cloned()).collect())
    }

    /// `drafts` are of one project, which checks their fixes together.
    fn round(&self, input: &mut Input, drafts: &mut [Draft]) -> Result<()> {
        let mut proposed = Vec::new();
        for draft in drafts.iter_mut() {
            proposed
                .extend(take_apart(&mut draft.waiting).into_iter().map(|fix| (draft.file, fix)));
        }
        let sound = finished(input.workspace.sound_fixes(&proposed, self.progress))?;
        let mut changed = Vec::new();
        for draft in drafts {
            let own: Vec<_> = sound.iter().filter(|(file, _)| *file == draft.file).collect();
            if own.is_empty() {
                continue;
            }
            let mut text = input.workspace.text(draft.file).clone();
            for (range, replacement) in own.iter().flat_map(|(_, fix)| &fix.edits).rev() {
                text.replace(*range, replacement);
            }
            input.workspace.assume_text(draft.file, &text.to_string());
            draft.applied += own.len();
            changed.push(draft);
        }
        for draft in changed {
            draft.waiting = self.safe_fixes(input, draft.file)?;
        }
        Ok(())
    }
}

/// Takes, in source order, fixes that do not lie inside or against one another. Two that did might
/// bind the same new name, or join two tokens.
fn take_apart(waiting: &mut Vec<Fix>) -> Vec<Fix> {
    let extent = |fix: &Fix| {
        fix.edits.iter().map(|edit| edit.0).reduce(TextRange::cover).unwrap_or_default()
    };
    waiting.sort_by_key(|fix| extent(fix).start());
    let mut end = None;
    let taken = waiting.extract_if(.., |fix| {
        let is_apart = end.is_none_or(|end| end < extent(fix).start());
        if is_apart {
            end = Some(extent(fix).end());
        }
        is_apart
    });
    taken.collect()
}

/// Line ends and form feeds stay as they are, so that `git apply` takes it.
fn diff(name: &str, old: &str, new: &str) -> String {
    let name = output::inert(name).replace('\n', "\u{fffd}");
    let headers = ["a", "b"].map(|side| format!("{side}/{}", name.trim_start_matches('/')));
    let text = similar::TextDiff::from_lines(old, new)
        .unified_diff()
        .header(&headers[0], &headers[1])
        .to_string();
    text.replace(|it: char| it.is_control() && !"\n\r\t\u{c}".contains(it), "\u{fffd}")
}
