//! Which files' diagnostics may have changed, and the order in which they are reported.

mod naming;
mod old_warnings;
mod safe_fixes;
mod settings;

use crate::{
    Analysis, Cancelled, Diagnostic, Supervisor, Text, Workspace,
    batch::Batch,
    diagnose::{Finding, allow_in_grammar, diagnose_file, finish, whole_file},
    layout::Home,
    library,
};
use indexmap::IndexSet;
use old_warnings::OldWarnings;
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_diagnostics::Cache;
use smelt_project::Config;
use smelt_syntax::TextSize;
use smelt_types::FileId;
use std::path::{Path, PathBuf};

/// How many of the waiting files are considered for one batch.
const BATCH_FILES: usize = 4096;

/// Which diagnostics of the files that are not open an editor is given.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum ReportScope {
    /// The errors in the projects of the open files, and the warnings that are new there.
    OpenProjects,
    /// Everything in every project.
    #[default]
    Workspace,
}

#[derive(Default)]
pub(crate) struct Reports {
    scope: ReportScope,
    /// The files just edited or opened, the latest last.
    urgent: IndexSet<FileId>,
    /// The other files to report again, the next last.
    waiting: IndexSet<FileId>,
    has_listed_files: bool,
    /// Whether any but the urgent files have ever been looked at.
    has_begun: bool,
    wants_unused_variables: bool,
    is_strict: bool,
    has_opened_file: bool,
    /// The roots of open files whose other files have been scheduled.
    listed_roots: FxHashSet<PathBuf>,
    /// Whether files that depend on an edited one may still need checking.
    has_dependents: bool,
    /// What was last reported, where it was anything.
    reported: FxHashMap<FileId, Vec<Diagnostic>>,
    old_warnings: OldWarnings,
    caches: FxHashMap<FileId, Cache>,
    /// What a batch has worked out since the last change, with the root that they are of.
    prepared: FxHashMap<FileId, (PathBuf, Vec<Finding>)>,
    /// What each open document held when its file was found to have moved away.
    pub(crate) texts_when_gone: FxHashMap<FileId, Text>,
}

impl Reports {
    pub(crate) fn prioritise(&mut self, file: FileId) {
        self.prepared.clear();
        self.urgent.shift_remove(&file);
        self.urgent.insert(file);
    }

    pub(crate) fn is_prepared(&self, file: FileId) -> bool {
        self.prepared.contains_key(&file)
    }

    pub(crate) fn cache(&self, file: FileId) -> Option<&Cache> {
        self.caches.get(&file)
    }

    pub(crate) fn take_cache(&mut self, file: FileId) -> Cache {
        self.caches.remove(&file).unwrap_or_default()
    }

    /// `found` is `None` if the work was cancelled.
    pub(crate) fn note_prepared(
        &mut self,
        file: FileId,
        root: &Path,
        cache: Cache,
        found: Option<Vec<Finding>>,
    ) {
        // Warnings cost little to work out again, unlike the search for an error's blame.
        if found.as_ref().is_none_or(|found| found.iter().any(Finding::is_error)) {
            self.caches.insert(file, cache);
        }
        self.prepared.extend(found.map(|found| (file, (root.to_owned(), found))));
    }

    pub(crate) fn schedule(&mut self, files: impl Iterator<Item = FileId>) {
        self.waiting.extend(files);
    }

    pub(crate) fn schedule_everything(&mut self) {
        self.prepared.clear();
        self.has_listed_files = false;
    }

    /// A file was opened or closed, so other projects may be shown from now on.
    pub(crate) fn note_opening(&mut self) {
        self.has_opened_file |= self.scope == ReportScope::OpenProjects;
    }

    pub(crate) fn note_closing(&mut self) {
        self.has_dependents = true;
        self.waiting.extend(self.reported.keys());
    }

    pub(crate) fn note_edit(&mut self, file: FileId) {
        self.prioritise(file);
        self.has_dependents = true;
        let points_here = |diagnostics: &[Diagnostic]| {
            // Any edit may bring an export into use.
            diagnostics
                .iter()
                .any(|found| found.code == smelt_diagnostics::Code::UnusedExport.as_str())
                || diagnostics.iter().flat_map(|found| &found.related).any(|note| note.file == file)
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

    /// From now on, whatever is excused, guessed or left unchecked is an error.
    pub fn report_strictly(&mut self) {
        self.reports.is_strict = true;
    }

    pub fn set_report_scope(&mut self, scope: ReportScope) {
        if self.reports.scope != scope {
            self.reports.scope = scope;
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
        if self.is_excluded(file) {
            return Ok(Vec::new());
        }
        let mut found = self.findings(file, supervisor)?;
        if Config::is_settings_file(self.path(file)) {
            found.extend(self.unknown_forbidden_names(file).into_iter().map(Finding::new));
            found.sort_by_key(Finding::start);
        }
        let (Home { root, config, .. }, is_strict) = (self.home(file), self.reports.is_strict);
        let advise = |unbound: &_, draft: &mut _| self.advise(file, &root, unbound, draft);
        let mut shown = finish(file, found, &config, is_strict, advise);
        shown.iter_mut().for_each(|diagnostic| self.relate_to_written(diagnostic));
        Ok(shown)
    }

    pub(crate) fn findings(
        &mut self,
        file: FileId,
        supervisor: &dyn Supervisor,
    ) -> Result<Vec<Finding>, Cancelled> {
        if let Some(mut found) = self.grammar_findings(file, supervisor)? {
            if self.sources.specification(file).is_some() {
                let config = self.settings(file);
                allow_in_grammar(self.text(file), &config, &mut found);
            }
            return Ok(found);
        }
        if let Some(kind) = self.foreign(file) {
            return Ok(vec![whole_file(kind)]);
        }
        let used = self.used_bindings(file, supervisor)?;
        let root = self.update(file, Some(file), supervisor)?;
        match self.reports.prepared.remove(&file) {
            Some((prepared_in, found)) if prepared_in == root && used.is_none() => {
                return Ok(found);
            }
            _ => {}
        }
        let analysis = Analysis { sources: &self.sources, project: &self.projects[&root], file };
        let fades_unused = self.reports.wants_unused_variables && self.sources.is_open(file);
        let cache = self.reports.caches.entry(file).or_default();
        diagnose_file(analysis, fades_unused, used.as_deref(), cache, supervisor)
    }

    /// Schedules what a new plan of `root` may have changed. `faulty` have its problems.
    pub(crate) fn note_plan(&mut self, root: &Path, faulty: Vec<FileId>) {
        self.reports.has_dependents = true;
        self.reports.prepared.retain(|_, (prepared_in, _)| prepared_in != root);
        let reported: Vec<_> = self.reports.reported.keys().copied().collect();
        self.schedule_own(root, faulty.into_iter().chain(reported));
    }

    /// Schedules the files of `root` whose basis has changed.
    pub(crate) fn schedule_affected(&mut self, root: &Path) {
        let Some(project) = self.projects.get_mut(root) else { return };
        let affected = std::mem::take(&mut project.affected);
        self.schedule_own(root, affected.into_iter());
    }

    /// Leaves out the files that are known to be reported from another root.
    fn schedule_own(&mut self, root: &Path, files: impl Iterator<Item = FileId>) {
        let homes = &self.layout.homes;
        self.reports
            .schedule(files.filter(|file| homes.get(file).is_none_or(|home| home.root == root)));
    }

    /// The next file whose diagnostics an editor should be given, or `None` when it has them all.
    /// An edited file comes first and is always reported; others only if something changed.
    pub fn next_report(
        &mut self,
        supervisor: &dyn Supervisor,
    ) -> Result<Option<(FileId, Vec<Diagnostic>)>, Cancelled> {
        self.sources.wants_every_project = self.reports.scope == ReportScope::Workspace;
        self.grammars.may_defer = true;
        loop {
            let urgent = self.reports.urgent.last().copied();
            let Some(file) =
                urgent.map_or_else(|| self.next_waiting(supervisor), |file| Ok(Some(file)))?
            else {
                return Ok(None);
            };
            let is_open = self.open.contains(&file);
            let is_shown = if is_open {
                !self.is_left_behind(file)
            } else {
                self.is_in_scope(file) && self.system().is_file(self.path(file))
            };
            let mut diagnostics =
                if is_shown { self.diagnostics(file, supervisor)? } else { Vec::new() };
            let shows_only_news = self.reports.scope == ReportScope::OpenProjects;
            // A mistake in the settings is only a warning, but may explain the errors.
            if shows_only_news && is_shown && !Config::is_settings_file(self.path(file)) {
                if is_open {
                    self.note_old_warnings(file, &diagnostics);
                } else {
                    self.keep_news(file, &mut diagnostics, supervisor)?;
                }
            }
            self.reports.urgent.shift_remove(&file);
            self.reports.waiting.swap_remove(&file);
            self.reports.prepared.remove(&file);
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
        self.find_deferred_conflicts(supervisor)?;
        if !self.reports.has_listed_files {
            self.reports.has_listed_files = true;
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
        if self.reports.has_opened_file {
            self.reports.has_opened_file = false;
            let files = self.files_of_new_projects();
            self.reports.schedule(files.into_iter().rev());
        }
        // The project of an open file would otherwise be finished alone, with cores to spare.
        if !self.reports.has_begun {
            self.reports.has_begun = true;
            self.prepare_waiting(supervisor)?;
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
            let mut batch = Batch::new();
            for (root, files) in stale {
                // A project that is no file's own is never asked about.
                if let Some(file) = files.into_iter().find(|file| self.home(*file).root == root)
                    && self.is_in_scope(file)
                {
                    batch.insert(root, (self.home(file), Vec::new()));
                }
            }
            self.run_batch(batch, supervisor)?;
            self.reports.has_dependents = false;
        }
        let open = self.open.iter().rev().find(|file| self.reports.waiting.contains(*file));
        let next = open.or(self.reports.waiting.last()).copied();
        if let Some(file) = next.filter(|file| !self.open.contains(file))
            && !self.reports.is_prepared(file)
            && self.is_in_scope(file)
            && !self.is_foreign(file)
        {
            self.prepare_waiting(supervisor)?;
        }
        Ok(next)
    }

    fn prepare_waiting(&mut self, supervisor: &dyn Supervisor) -> Result<(), Cancelled> {
        let mut files: Vec<_> =
            self.reports.waiting.iter().rev().take(BATCH_FILES).copied().collect();
        files.retain(|file| !supervisor.is_cancelled() && self.is_in_scope(*file));
        self.prepare_diagnostics(&files, supervisor).map(drop)
    }
}
