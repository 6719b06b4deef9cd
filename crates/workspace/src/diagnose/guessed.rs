//! What the check of a file rests on that no project file, `use` or setting states.

use super::Finding;
use crate::{Analysis, Diagnostic};
use smelt_diagnostics::Code;
use smelt_project::{Guess, relative_path};
use smelt_syntax::TextRange;
use std::path::Path;

pub(super) fn guesses(analysis: Analysis<'_>) -> Vec<Finding> {
    let paths = analysis.project.details.guessed_paths.iter();
    let paths = paths.filter(|(place, _)| place.path == analysis.path());
    let mut all: Vec<_> = paths.map(|(place, guess)| (place.range, guess.clone())).collect();
    let about_source = about_source(analysis).filter(|lines| !lines.is_empty());
    all.extend(about_source.map(|lines| (TextRange::default(), lines.join("\n"))));
    let finding = |(range, message)| Finding {
        is_quiet: true,
        ..Finding::new(Diagnostic::new(range, Code::Guessed, message))
    };
    all.into_iter().map(finding).collect()
}

fn about_source(analysis: Analysis<'_>) -> Option<Vec<String>> {
    let project = analysis.project;
    let group = project.instances_of(analysis.file).next()?.group;
    let folder = analysis.path().parent()?;
    let taken = |what: &str, source: &Path| {
        format!(
            "{what} taken from `{}`, which nothing loads for this file",
            relative_path(folder, source)
        )
    };
    let mut lines = Vec::new();
    for guess in project.plan.guesses.get(&group).into_iter().flatten() {
        match guess {
            Guess::Module { name, source: Some(source), .. } => {
                lines.push(taken(&format!("`{name}` is"), source))
            }
            Guess::Extension { name, source } => {
                lines.push(taken(&format!("members of `{name}` are"), source))
            }
            _ => {}
        }
    }
    let unloaded =
        project.borrowing_of(analysis.file).into_iter().flat_map(|own| &own.missing_uses);
    lines.extend(unloaded.map(|source| taken("names are", source)));
    if let Some(reading) = project.details.readings.get(group).filter(|own| own.is_guessed()) {
        lines.push(format!(
            "this file is read as {}, because {}; `dialect = \"{}\"` in smelt.toml would state that",
            reading.dialect,
            reading.evidence,
            reading.dialect.setting()
        ));
    }
    Some(lines)
}
