//! The diagnostics of a file, and which files' diagnostics may have changed.

use super::{
    Supervisor, Workspace, foreign, library, missing_use::missing_uses, near_miss::near_misses,
};
use crate::{
    Analysis, Cancelled, Diagnostic, Encoding, Related, Severity, UNUSED_VARIABLE,
    unused::unused_variables,
};
use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_diagnostics::{CODES, Cache, FileContext, diagnose};
use smelt_project::{Config, Problem, ReadError};
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{FileId, Key, Site};
use std::{collections::hash_map::Entry, path::PathBuf};

/// How many places the diagnostic of an unknown name points to.
const MAX_OTHER_USES: usize = 5;

/// Which diagnostics of the files that are not open an editor is given.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum ReportScope {
    /// The errors in the projects of the open files.
    OpenProjects,
    /// Everything in every project.
    #[default]
    Workspace,
}

/// In a longer file, sending every unused variable after each key would hold up the errors.
const LARGEST_WITH_FADING: TextSize = TextSize::new(256 << 10);

#[derive(Default)]
pub(super) struct Reports {
    scope: ReportScope,
    /// The files just edited or opened, the latest last.
    urgent: IndexSet<FileId>,
    /// The other files to report again, the next last.
    waiting: IndexSet<FileId>,
    has_listed_files: bool,
    wants_unused_variables: bool,
    has_opened_file: bool,
    /// The roots of open files whose other files have been scheduled.
    listed_roots: FxHashSet<PathBuf>,
    /// Whether files that depend on an edited one may still need checking.
    has_dependents: bool,
    /// What was last reported, where it was anything.
    reported: FxHashMap<FileId, Vec<Diagnostic>>,
    caches: FxHashMap<FileId, Cache>,
}

impl Reports {
    pub(super) fn prioritise(&mut self, file: FileId) {
        self.urgent.shift_remove(&file);
        self.urgent.insert(file);
    }

    pub(super) fn schedule(&mut self, files: impl Iterator<Item = FileId>) {
        self.waiting.extend(files);
    }

    pub(super) fn schedule_everything(&mut self) {
        self.has_listed_files = false;
    }

    /// A file was opened or closed, so other projects may be shown from now on.
    pub(super) fn note_opening(&mut self) {
        self.has_opened_file |= self.scope == ReportScope::OpenProjects;
    }

    pub(super) fn note_plan(&mut self) {
        self.has_dependents = true;
        self.waiting.extend(self.reported.keys());
    }

    pub(super) fn note_edit(&mut self, file: FileId) {
        self.prioritise(file);
        self.has_dependents = true;
        let points_here = |diagnostics: &[Diagnostic]| {
            diagnostics.iter().flat_map(|found| &found.related).any(|note| note.file == file)
        };
        let others = self.reported.iter().filter(|(other, _)| **other != file);
        self.waiting.extend(others.filter(|(_, found)| points_here(found)).map(|(other, _)| other));
    }
}

impl Workspace {
    /// From now on the diagnostics of an open file include its unused variables, as hints.
    pub fn report_unused_variables(&mut self) {
        self.reports.wants_unused_variables = true;
    }

    pub fn set_report_scope(&mut self, scope: ReportScope) {
        if std::mem::replace(&mut self.reports.scope, scope) != scope {
            self.reports.schedule_everything();
        }
    }

    /// Everything wrong with a source, project or settings file, in source order.
    pub fn diagnostics(
        &mut self,
        file: FileId,
        supervisor: &dyn Supervisor,
    ) -> Result<Vec<Diagnostic>, Cancelled> {
        if library::holds(file) {
            return Ok(Vec::new());
        }
        self.sources.load(file);
        if let Some(prover) = self.prover(file) {
            let mut note = foreign::prover_note(prover);
            return Ok(configure(&mut note, &self.home(file).config)
                .then_some(note)
                .into_iter()
                .collect());
        }
        let root = self.update(file, Some(file), supervisor)?;
        let project = &self.projects[&root];
        let analysis = Analysis { sources: &self.sources, project, file };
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
        if let Some(error) = self.sources.error(file).filter(|error| **error != ReadError::NotFound)
        {
            found.push(Diagnostic::error(
                TextRange::default(),
                "unreadable-file",
                format!("cannot read this file: {error}"),
            ));
        }
        let cache = self.reports.caches.entry(file).or_default();
        for instance in project.instances_of(file) {
            let (Some(checked), Some(parse)) =
                (&instance.checked, self.sources.parse(file, instance.source.features))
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
            found.extend(near_misses(checked));
        }
        cache.sweep();
        let wants_unused = match project.config.severity(UNUSED_VARIABLE) {
            Some(smelt_project::Severity::Off) => false,
            None | Some(smelt_project::Severity::Hint) => {
                self.reports.wants_unused_variables
                    && self.open.contains(&file)
                    && analysis.text().end() <= LARGEST_WITH_FADING
            }
            Some(_) => true,
        };
        if wants_unused {
            found.extend(unused_variables(analysis, supervisor)?);
        }
        found.extend(missing_uses(analysis));
        let mut seen = FxHashSet::default();
        found.retain(|diagnostic| seen.insert((diagnostic.range, diagnostic.message.clone())));
        found.sort_by_key(|diagnostic| diagnostic.range.start());
        foreign::summarize(analysis, &mut found);
        let mut found = merge_unbound_names(file, found);
        found.retain_mut(|diagnostic| configure(diagnostic, &project.config));
        Ok(found)
    }

    /// The next file whose diagnostics an editor should be given, or `None` when it has them all.
    /// An edited file comes first and is always reported; others only if something changed.
    pub fn next_report(
        &mut self,
        supervisor: &dyn Supervisor,
    ) -> Result<Option<(FileId, Vec<Diagnostic>)>, Cancelled> {
        loop {
            let urgent = self.reports.urgent.last().copied();
            let Some(file) =
                urgent.map_or_else(|| self.next_waiting(supervisor), |file| Ok(Some(file)))?
            else {
                return Ok(None);
            };
            let is_open = self.open.contains(&file);
            let is_shown = is_open || (self.is_in_scope(file) && self.path(file).is_file());
            let mut diagnostics =
                if is_shown { self.diagnostics(file, supervisor)? } else { Vec::new() };
            let is_calm = self.reports.scope == ReportScope::OpenProjects;
            // A mistake in the settings is only a warning, but may explain the errors.
            if is_calm && !is_open && !Config::is_settings_file(self.path(file)) {
                diagnostics.retain(|diagnostic| diagnostic.severity == Severity::Error);
            }
            self.reports.urgent.shift_remove(&file);
            self.reports.waiting.swap_remove(&file);
            let before = self.reports.reported.remove(&file).unwrap_or_default();
            if diagnostics.is_empty() {
                self.reports.caches.remove(&file);
            } else {
                self.reports.reported.insert(file, diagnostics.clone());
            }
            let has_moved =
                diagnostics.iter().flat_map(|found| &found.related).any(|note| note.file != file);
            if (urgent.is_some() && (is_open || !before.is_empty()))
                || has_moved
                || diagnostics != before
            {
                return Ok(Some((file, diagnostics)));
            }
        }
    }

    fn is_in_scope(&mut self, file: FileId) -> bool {
        match self.reports.scope {
            ReportScope::OpenProjects => self.is_beside_open_file(file),
            ReportScope::Workspace => self.is_watched(file),
        }
    }

    /// The files of the open files' projects, as far as those have not been scheduled yet.
    fn files_of_new_projects(&mut self) -> Vec<FileId> {
        let (listed, mut files) = (std::mem::take(&mut self.reports.listed_roots), Vec::new());
        for file in self.open.clone() {
            let root = self.plan_for(file);
            if self.reports.listed_roots.insert(root.clone()) && !listed.contains(&root) {
                let project = &self.projects[&root];
                let problems = project.plan.problems.iter().chain(&project.problems);
                let described = problems.map(|problem| &*problem.location.path);
                let described = described.chain(project.config.files());
                files.extend(described.map(|path| self.sources.intern(path)));
                files.extend(project.own_files());
            }
        }
        files
    }

    fn next_waiting(&mut self, supervisor: &dyn Supervisor) -> Result<Option<FileId>, Cancelled> {
        if supervisor.is_cancelled() {
            return Err(Cancelled);
        }
        if !std::mem::replace(&mut self.reports.has_listed_files, true) {
            self.forget_unused();
            let mut files = match self.reports.scope {
                ReportScope::OpenProjects => Vec::new(),
                ReportScope::Workspace => self.project_files(),
            };
            self.reports.listed_roots.clear();
            files.extend(self.files_of_new_projects());
            let reported: Vec<_> = self.reports.reported.keys().copied().collect();
            self.reports
                .schedule(files.into_iter().rev().chain(reported).chain(self.open.iter().copied()));
        }
        if std::mem::take(&mut self.reports.has_opened_file) {
            let files = self.files_of_new_projects();
            self.reports.schedule(files.into_iter().rev());
        }
        if self.reports.has_dependents {
            self.refresh_outlines(TextSize::new(u32::MAX));
            let stale = self
                .projects
                .iter()
                .filter(|(root, project)| !project.is_current() || self.unplanned.contains(*root));
            let stale: Vec<_> = stale
                .map(|(root, project)| (root.clone(), project.files().collect::<Vec<_>>()))
                .collect();
            for (root, files) in stale {
                // A project that is no file's own is never asked about.
                if let Some(file) = files.into_iter().find(|file| self.home(*file).root == root)
                    && self.is_in_scope(file)
                {
                    self.update(file, None, supervisor)?;
                }
            }
            self.reports.has_dependents = false;
        }
        let open = self.open.iter().rev().find(|file| self.reports.waiting.contains(*file));
        let next = open.or(self.reports.waiting.last()).copied();
        // One pass over a project costs less than one for each of its files.
        if let Some(file) = next.filter(|file| !self.open.contains(file))
            && self.is_in_scope(file)
        {
            self.update(file, None, supervisor)?;
        }
        Ok(next)
    }
}

/// Reports each unknown name at its first use, with the others as related places.
fn merge_unbound_names(file: FileId, found: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let (mut merged, mut places) = (Vec::<Diagnostic>::new(), FxHashMap::default());
    for diagnostic in found {
        if diagnostic.code == "unbound-name" {
            // Advice follows the statement of what is unknown.
            let statement = diagnostic.message.split([';', '\n']).next().unwrap_or_default();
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
fn configure(diagnostic: &mut Diagnostic, config: &Config) -> bool {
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
