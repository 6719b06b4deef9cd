//! Many projects and files at once, on every core.
//!
//! Planning numbers the files, so it stays on the workspace's own thread. Checks and diagnostics are
//! functions of the plans and texts alone, so the order in which threads reach them never shows.

use super::{
    Project, Sources, Supervisor, Workspace, diagnose::diagnose_file, layout::Home, library,
    parsing::Goal, threads,
};
use crate::{Analysis, Cancelled, Diagnostic};
use indexmap::IndexMap;
use smelt_diagnostics::Cache;
use smelt_project::FileKind;
use smelt_syntax::{Features, TextSize};
use smelt_types::FileId;
use std::path::PathBuf;

/// More would keep the threads busier, but hold up the first results and take more memory.
const PROJECTS_PER_THREAD: usize = 8;

/// So many files of one project are diagnosed sooner than other threads wake.
const FEW_FILES: usize = 4;

/// The roots to bring up to date, each with the files to diagnose in it.
pub(super) type Batch = IndexMap<PathBuf, Vec<FileId>>;

struct ProjectJob {
    root: PathBuf,
    project: Project,
    files: Vec<FileJob>,
}

struct FileJob {
    file: FileId,
    cache: Cache,
    found: Option<Vec<Diagnostic>>,
}

impl Workspace {
    /// Works out side by side what [`Workspace::diagnostics`] will say of the first few `files`,
    /// with their whole projects up to date, and starts parsing for the next. Gives how many it
    /// took, which is at least one if there are any.
    pub fn prepare_diagnostics(
        &mut self,
        files: &[FileId],
        supervisor: &dyn Supervisor,
    ) -> Result<usize, Cancelled> {
        self.refresh_outlines(TextSize::new(u32::MAX));
        let limit = PROJECTS_PER_THREAD * threads::count();
        let (mut homes, mut taken) = (IndexMap::<PathBuf, (Home, Vec<FileId>)>::new(), 0);
        for &file in files {
            if supervisor.is_cancelled() {
                return Err(Cancelled);
            }
            if !library::holds(file) && !self.is_for_prover(file) {
                let home = self.home(file);
                let is_taken = homes.len() <= limit;
                let (_, own) = homes.entry(home.root.clone()).or_insert((home, Vec::new()));
                own.extend(is_taken.then_some(file));
            }
            taken += usize::from(homes.len() <= limit);
            if homes.len() > 2 * limit {
                break;
            }
        }
        let needs: Vec<_> = homes.values().map(|(home, _)| self.needs_of_plan(home)).collect();
        self.sources.parse_ahead(needs.iter().flatten().copied());
        let mut batch = Batch::new();
        for ((home, own), needs) in homes.into_values().zip(needs).take(limit) {
            // Planning cannot be interrupted, so its parsing is done first.
            for (file, features, goal) in needs {
                if supervisor.is_cancelled() {
                    return Err(Cancelled);
                }
                self.sources.reach(file, features, goal);
            }
            batch.insert(self.plan_home(home), own);
        }
        self.run_batch(batch, supervisor)?;
        Ok(taken)
    }

    /// What planning `home` is likely to ask for. An ML Basis file needs none of its sources.
    fn needs_of_plan(&mut self, Home { root, config, .. }: &Home) -> Vec<(FileId, Features, Goal)> {
        if self.projects.contains_key(root) && !self.unplanned.contains(root) {
            return Vec::new();
        }
        let goal = match FileKind::of(root) {
            Some(FileKind::Source) => {
                return vec![(self.sources.intern(root), config.features, Goal::Tree)];
            }
            Some(FileKind::Cm) => Goal::Outline,
            _ => return Vec::new(),
        };
        let discovery = self.layout.discovery(&self.sources.for_planning());
        let listed = discovery.roots.iter().filter(|known| known.path == *root);
        let paths = listed.flat_map(|root| &root.sources);
        paths.map(|path| (self.sources.intern(path), config.features, goal)).collect()
    }

    /// The roots must be planned. What is finished before a cancellation is kept.
    pub(super) fn run_batch(
        &mut self,
        batch: Batch,
        supervisor: &dyn Supervisor,
    ) -> Result<(), Cancelled> {
        let (mut jobs, mut wanted) = (Vec::new(), Vec::new());
        for (root, mut files) in batch {
            let Some(project) = self.projects.remove(&root) else { continue };
            wanted.extend(project.trees_wanted(None));
            files.retain(|file| !self.open.contains(file) && !self.reports.is_prepared(*file));
            files.iter().for_each(|file| self.sources.load(*file));
            let job = |file| FileJob { file, cache: self.reports.take_cache(file), found: None };
            jobs.push(ProjectJob { root, project, files: files.into_iter().map(job).collect() });
        }
        let unchecked = wanted.len();
        self.sources.parse_ahead(wanted.into_iter());
        let sources = &self.sources;
        let files: usize = jobs.iter().map(|job| job.files.len()).sum();
        let is_worthwhile = (jobs.len() > 1 && unchecked > 1) || files > FEW_FILES;
        let result = match is_worthwhile.then(threads::pool).flatten() {
            Some(pool) => threads::run(pool, &mut jobs, unchecked, supervisor, |job, deputy| {
                let ProjectJob { project, files, .. } = job;
                if project.update(None, sources, deputy).is_ok() {
                    threads::for_each(files, |file| _ = file.run(project, sources, deputy));
                }
            }),
            None => jobs.iter_mut().try_for_each(|ProjectJob { project, files, .. }| {
                project.update(None, sources, supervisor)?;
                files.iter_mut().try_for_each(|file| file.run(project, sources, supervisor))
            }),
        };
        for ProjectJob { root, project, files } in jobs {
            self.projects.insert(root.clone(), project);
            self.schedule_affected(&root, None);
            for FileJob { file, cache, found } in files {
                self.reports.note_prepared(file, &root, cache, found);
            }
        }
        result
    }
}

impl FileJob {
    fn run(
        &mut self,
        project: &Project,
        sources: &Sources,
        supervisor: &dyn Supervisor,
    ) -> Result<(), Cancelled> {
        if supervisor.is_cancelled() {
            return Err(Cancelled);
        }
        let analysis = Analysis { sources, project, file: self.file };
        self.found = Some(diagnose_file(analysis, false, &mut self.cache, supervisor)?);
        Ok(())
    }
}
