//! Everything that is wrong with one checked file.

use crate::{
    Analysis, Cancelled, Diagnostic, Encoding, Related, Severity, Supervisor, foreign, library,
    missing_use::missing_uses,
};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_diagnostics::{CODES, Cache, FileContext, diagnose};
use smelt_lints::{UNUSED_VARIABLE, near_misses, unused_variables};
use smelt_project::{Config, Problem, ReadError};
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{FileId, Key, Site};
use std::collections::hash_map::Entry;

/// How many places the diagnostic of an unknown name points to.
const MAX_OTHER_USES: usize = 5;

/// In a longer file, sending every unused variable after each key would hold up the errors.
const LARGEST_WITH_FADING: TextSize = TextSize::new(256 << 10);

/// `fades_unused` says whether an editor shows the file, and can fade its unused variables.
pub(crate) fn diagnose_file(
    analysis: Analysis<'_>,
    fades_unused: bool,
    cache: &mut Cache,
    supervisor: &dyn Supervisor,
) -> Result<Vec<Diagnostic>, Cancelled> {
    let Analysis { sources, project, file } = analysis;
    let path = analysis.path();
    let problems =
        project.plan.problems.iter().chain(&project.problems).chain(&project.config.problems);
    let mut found: Vec<_> = problems
        .cloned()
        .chain(unknown_codes(&project.config))
        .filter(|problem| problem.location.path == path)
        .map(from_problem)
        .collect();
    // What lists a missing file says so.
    if let Some(error) = sources.error(file).filter(|error| **error != ReadError::NotFound) {
        found.push(Diagnostic::error(
            TextRange::default(),
            "unreadable-file",
            format!("cannot read this file: {error}"),
        ));
    }
    for instance in project.instances_of(file) {
        let (Some(checked), Some(parse)) =
            (&instance.checked, sources.parse(file, instance.source.features))
        else {
            continue;
        };
        let is_wanted = |diagnostic: &Diagnostic| match diagnostic.code {
            "inexhaustive-match" => instance.source.warn_inexhaustive,
            "redundant-match" => instance.source.warn_redundant,
            _ => true,
        };
        found.extend(
            diagnose(checked, parse, &analysis, cache, &|| supervisor.is_cancelled())?
                .into_iter()
                .filter(is_wanted),
        );
        found.extend(near_misses(checked, &analysis, sources.is_open(file)));
    }
    cache.sweep();
    let wants_unused = match project.config.severity(UNUSED_VARIABLE) {
        Some(smelt_project::Severity::Off) => false,
        None | Some(smelt_project::Severity::Hint) => {
            fades_unused && analysis.text().end() <= LARGEST_WITH_FADING
        }
        Some(_) => true,
    };
    if wants_unused {
        for part in analysis.parts() {
            found.extend(unused_variables(part, &|| supervisor.is_cancelled())?);
        }
    }
    found.extend(missing_uses(analysis));
    let mut seen = FxHashSet::default();
    found.retain(|diagnostic| seen.insert((diagnostic.range, diagnostic.message.clone())));
    found.sort_by_key(|diagnostic| diagnostic.range.start());
    foreign::summarize(analysis, &mut found);
    let mut found = merge_repeats(file, found);
    if let Some(other) = project.plan.excluded_by.as_ref().filter(|_| path == project.plan.root) {
        foreign::soften_for_other_platform(other, &mut found);
    }
    if project.plan.has_primitives && project.instances_of(file).next().is_some() {
        foreign::excuse_for_primitives(&mut found);
    }
    found.retain_mut(|diagnostic| configure(diagnostic, &project.config));
    Ok(found)
}

/// What a diagnostic has in common with those that repeat it.
fn missing_thing(diagnostic: &Diagnostic) -> Option<&str> {
    match diagnostic.code {
        // Advice follows the statement of what is unknown.
        "unbound-name" => diagnostic.message.split([';', '\n']).next(),
        "missing-file" => Some(diagnostic.message.split_once(Problem::NO_FOLDER)?.1),
        _ => None,
    }
}

/// Reports each unknown name or folder at its first use, with the others as related places.
fn merge_repeats(file: FileId, found: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let (mut merged, mut places) = (Vec::<Diagnostic>::new(), FxHashMap::default());
    for diagnostic in found {
        if let Some(statement) = missing_thing(&diagnostic) {
            match places.entry(statement.to_owned()) {
                Entry::Vacant(place) => _ = place.insert(merged.len()),
                Entry::Occupied(place) => {
                    let related = &mut merged[*place.get()].related;
                    if related.len() < MAX_OTHER_USES {
                        let message = "it is also used here".to_owned();
                        related.push(Related { file, range: diagnostic.range, message });
                    }
                    continue;
                }
            }
        }
        merged.push(diagnostic);
    }
    merged
}

fn from_problem(problem: Problem) -> Diagnostic {
    let severity = if problem.is_error { Severity::Error } else { Severity::Warning };
    Diagnostic {
        severity,
        ..Diagnostic::error(problem.location.range, problem.code, problem.message)
    }
}

fn unknown_codes(config: &Config) -> impl Iterator<Item = Problem> {
    config.severities.iter().filter(|(code, _)| !CODES.contains(&code.as_str())).map(
        |(code, (_, location))| Problem {
            location: location.clone(),
            code: "config-bad-value",
            is_error: false,
            message: format!("no diagnostic has the code `{code}`"),
        },
    )
}

/// Applies the settings to a diagnostic, and says whether it stays.
pub(crate) fn configure(diagnostic: &mut Diagnostic, config: &Config) -> bool {
    diagnostic.severity = match config.severity(diagnostic.code) {
        None => diagnostic.severity,
        Some(smelt_project::Severity::Error) => Severity::Error,
        Some(smelt_project::Severity::Warning) => Severity::Warning,
        Some(smelt_project::Severity::Information) => Severity::Information,
        Some(smelt_project::Severity::Hint) => Severity::Hint,
        Some(smelt_project::Severity::Off) => return false,
    };
    true
}

impl FileContext for Analysis<'_> {
    fn text(&self, range: TextRange) -> String {
        Analysis::text(*self).slice(range)
    }

    fn line_and_column(&self, offset: TextSize) -> (u32, u32) {
        let position = Analysis::text(*self).position(offset, Encoding::Utf32);
        (position.line, position.column)
    }

    fn locate(&self, site: Site) -> Option<TextRange> {
        Analysis::locate(*self, site)
            .filter(|place| !library::holds(place.file))
            .map(|place| place.range)
    }

    fn library_modules(&self) -> Vec<(Key, bool)> {
        library::modules()
            .map(|(key, group)| (key, group == smelt_project::library::Group::Basis))
            .collect()
    }
}
