//! Everything that is wrong with one checked file, and what could not be checked in it.
//!
//! [`diagnose_file`] collects findings, on any thread. [`finish`] turns them into diagnostics under
//! the settings.

mod allowed;
mod annotated;
mod dead;
mod finish;
mod grammar;
mod guessed;
mod rules;
mod unchecked;

pub(crate) use allowed::apply_to_grammar as allow_in_grammar;
pub(crate) use finish::finish;
pub(crate) use grammar::Grammars;
pub(crate) use unchecked::whole_file;

use crate::{
    Analysis, Cancelled, Diagnostic, Encoding, Severity, Supervisor, declarers::use_fix, library,
};
use rustc_hash::FxHashSet;
use smelt_diagnostics::{Cache, Code, FileContext, diagnose};
use smelt_infer::{Cursor, Fault};
use smelt_lints::{missing_use, near_misses, unused_variables};
use smelt_project::{Config, Problem, ReadError, relative_path};
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{FileId, Key, Namespace, Site};

/// In a longer file, sending every unused variable after each key would hold up the errors.
const LARGEST_WITH_FADING: TextSize = TextSize::new(256 << 10);

/// A diagnostic in the making.
pub(crate) struct Finding {
    code: Code,
    draft: Diagnostic,
    /// What it has in common with the findings that repeat it.
    missing: Option<Missing>,
    /// Whether it is shown only on request, or by a strict check.
    is_quiet: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Missing {
    Name(Unbound),
    Folder(String),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Unbound {
    /// `None` unless inference failed on it.
    pub(crate) namespace: Option<Namespace>,
    /// Empty if it is not qualified.
    pub(crate) structure: String,
    pub(crate) name: String,
}

impl Finding {
    pub(crate) fn new(draft: Diagnostic) -> Self {
        let code = Code::from_name(draft.code).unwrap_or(Code::Syntax);
        Self { code, draft, missing: None, is_quiet: false }
    }

    pub(crate) fn start(&self) -> TextSize {
        self.draft.range.start()
    }

    pub(crate) fn is_error(&self) -> bool {
        self.draft.severity == Severity::Error
    }

    /// Whether it shows that smelt may have misread some of the file.
    fn casts_doubt(&self) -> bool {
        matches!(self.code, Code::Syntax | Code::NotChecked)
    }
}

impl Unbound {
    /// The name at `range`, which is reported as unbound.
    pub(crate) fn at(analysis: Analysis<'_>, range: TextRange) -> Self {
        let namespace = analysis.covering(range).and_then(|cursor| {
            cursor.failures().into_iter().find_map(|failure| match failure.fault {
                Fault::Unbound(namespace, _) if cursor.range_of(failure.node) == range => {
                    Some(namespace)
                }
                _ => None,
            })
        });
        let before = analysis.line_before(range.start());
        let is_in_path = |next: char| next.is_alphanumeric() || matches!(next, '_' | '\'' | '.');
        let qualifier =
            before.strip_suffix('.').and_then(|rest| rest.rsplit(|next| !is_in_path(next)).next());
        let structure = qualifier.unwrap_or_default().to_owned();
        Self { namespace, structure, name: analysis.text().slice(range) }
    }
}

/// `fades_unused` says whether an editor shows the file, and can fade what is unused. `used` is
/// given if unused exports are wanted.
pub(crate) fn diagnose_file(
    analysis: Analysis<'_>,
    fades_unused: bool,
    used: Option<&smelt_lints::Used>,
    cache: &mut Cache,
    supervisor: &dyn Supervisor,
) -> Result<Vec<Finding>, Cancelled> {
    let Analysis { sources, project, file } = analysis;
    let is_cancelled = || supervisor.is_cancelled();
    let mut drafts = Vec::new();
    // What lists a missing file says so.
    if let Some(error) = sources.error(file).filter(|error| **error != ReadError::NotFound) {
        let message = format!("cannot read this file: {error}");
        drafts.push(Diagnostic::new(TextRange::default(), Code::UnreadableFile, message));
    }
    for instance in project.instances_of(file) {
        let parse = sources.parse(file, instance.source.features);
        if let Some((checked, parse)) = instance.checked.as_ref().zip(parse) {
            drafts.extend(diagnose(checked, parse, &analysis, cache, &is_cancelled)?);
            drafts.extend(near_misses(checked, &analysis, sources.is_open(file)));
        }
    }
    cache.sweep();
    let is_wanted = |hint: Code| match project.config.severity(hint.as_str()) {
        Some(smelt_project::Severity::Off) => false,
        None | Some(smelt_project::Severity::Hint) => {
            fades_unused && analysis.text().end() <= LARGEST_WITH_FADING
        }
        Some(_) => true,
    };
    if is_wanted(Code::UnusedVariable) {
        for part in analysis.parts() {
            drafts.extend(unused_variables(part, &is_cancelled)?);
        }
    }
    drafts.extend(missing_uses(analysis));
    drafts.extend(rules::chosen(analysis, &is_cancelled)?);

    let mut found = problems(analysis);
    found.extend(drafts.into_iter().map(Finding::new));
    // A file that is checked twice has most of its faults twice.
    let mut seen = FxHashSet::default();
    found.retain(|finding| seen.insert((finding.draft.range, finding.draft.message.clone())));
    for finding in found.iter_mut().filter(|finding| finding.code == Code::UnboundName) {
        finding.missing = Some(Missing::Name(Unbound::at(analysis, finding.draft.range)));
    }
    found.sort_by_key(Finding::start);
    annotated::apply(analysis, &mut found);
    unchecked::account(analysis, &mut found);
    found.extend(dead::dead_code(
        analysis,
        &found,
        is_wanted(Code::DeadCode),
        used,
        &is_cancelled,
    )?);
    found.extend(guessed::guesses(analysis));
    found.sort_by_key(Finding::start);
    rules::doubt_fixes(&mut found);
    allowed::apply(analysis, &mut found);
    Ok(found)
}

/// The faults that planning found in this file.
fn problems(analysis: Analysis<'_>) -> Vec<Finding> {
    let project = analysis.project;
    let is_settings = Config::is_settings_file(analysis.path());
    let unknown = if is_settings { unknown_codes(&project.config) } else { Vec::new() };
    let all = project.plan.problems.iter().chain(&project.problems).chain(&project.config.problems);
    let own = all.chain(&unknown).filter(|problem| problem.location.path == analysis.path());
    let finding = |Problem { location, code, is_error, message }: &Problem| {
        let severity = if *is_error { Severity::Error } else { Severity::Warning };
        let draft =
            Diagnostic { severity, ..Diagnostic::error(location.range, code, message.clone()) };
        let folder = project.details.missing_folders.iter().find(|(place, _)| place == location);
        Finding {
            missing: folder.map(|(_, name)| Missing::Folder(name.clone())),
            ..Finding::new(draft)
        }
    };
    own.map(finding).collect()
}

fn unknown_codes(config: &Config) -> Vec<Problem> {
    let unknown = config.severities.iter().filter(|(code, _)| Code::named(code).is_empty());
    let problems = unknown.map(|(code, (_, location))| {
        Problem::warning(
            location,
            Code::ConfigBadValue,
            format!("no diagnostic has the code `{code}`"),
        )
    });
    problems.collect()
}

fn missing_uses(analysis: Analysis<'_>) -> impl Iterator<Item = Diagnostic> {
    let borrowing = analysis.project.borrowing_of(analysis.file);
    borrowing.into_iter().flat_map(|own| &own.missing_uses).filter_map(move |path| {
        let written = relative_path(analysis.path().parent()?, path);
        let neighbour = (analysis.sources.find(path)?, &*written);
        missing_use(analysis.parts(), neighbour, use_fix(analysis, &written), &analysis)
    })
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

    fn declaration(&self, site: Site) -> Option<Cursor<'_>> {
        Analysis::declaration(*self, site)
    }

    fn is_written(&self, file: FileId, range: TextRange) -> bool {
        self.other(file).written_range(range).is_some()
    }

    fn repeated_loads(&self, file: FileId) -> Option<(String, Vec<(FileId, TextRange)>)> {
        self.project.instances_of(file).find(|instance| instance.occurrence > 0)?;
        let path = self.sources.path(file);
        let links = self.project.plan.links.iter().filter(|link| link.1 == path);
        let loads =
            links.filter_map(|(place, _)| Some((self.sources.find(&place.path)?, place.range)));
        Some((path.file_name()?.display().to_string(), loads.collect()))
    }

    fn library_modules(&self) -> Vec<(Key, bool)> {
        library::modules()
            .map(|(key, group)| (key, group == smelt_project::library::Group::Basis))
            .collect()
    }
}
