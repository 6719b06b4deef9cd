//! Many projects and files at once, on every core.
//!
//! Planning numbers the files, so it stays on the workspace's own thread, which plans the next project
//! while other threads check the earlier ones. Checks and diagnostics are functions of the plans and
//! texts alone, so the order in which threads reach them never shows.

use crate::{
    Analysis, Cancelled, Project, Sources, Supervisor, Workspace,
    diagnose::{Finding, diagnose_file},
    layout::Home,
    library,
    parsing::Goal,
    threads::{self, PoolSupervisor},
};
use indexmap::IndexMap;
use smelt_diagnostics::Cache;
use smelt_project::{Config, FileKind};
use smelt_syntax::{Features, TextSize};
use smelt_types::FileId;
use std::path::PathBuf;

/// More would keep the threads busier, but hold up the first results and take more memory.
const PROJECTS_PER_THREAD: usize = 64;

/// So many files of one project are diagnosed sooner than other threads wake.
const FEW_FILES: usize = 4;

/// The roots to bring up to date, each with the files to diagnose in it.
pub(crate) type Batch = IndexMap<PathBuf, (Home, Vec<FileId>)>;

struct ProjectJob {
    root: PathBuf,
    project: Project,
    files: Vec<FileJob>,
    /// As they were once it was planned, until it has run.
    sources: Option<Sources>,
}

struct FileJob {
    file: FileId,
    cache: Cache,
    found: Option<Vec<Finding>>,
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
        let (mut homes, mut taken) = (Batch::new(), 0);
        for &file in files {
            if supervisor.is_cancelled() {
                return Err(Cancelled);
            }
            if !library::holds(file) && !self.is_foreign(file) {
                let home = self.home(file);
                let is_taken = homes.len() <= limit;
                let (_, own) = homes.entry(home.root.clone()).or_insert((home, Vec::new()));
                if is_taken {
                    own.push(file);
                }
            }
            taken += usize::from(homes.len() <= limit);
            if homes.len() > 2 * limit {
                break;
            }
        }
        let later: Vec<_> = homes.values().skip(limit).map(|(home, _)| home.clone()).collect();
        let needs: Vec<_> = later.iter().flat_map(|home| self.needs_of_plan(home)).collect();
        self.sources.parse_ahead(needs.into_iter());
        homes.truncate(limit);
        self.run_batch(homes, supervisor)?;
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

    /// Plans and checks each root. What is finished before a cancellation is kept.
    pub(crate) fn run_batch(
        &mut self,
        mut batch: Batch,
        supervisor: &dyn Supervisor,
    ) -> Result<(), Cancelled> {
        for (_, files) in batch.values_mut() {
            files.retain(|file| !self.open.contains(file) && !self.reports.is_prepared(*file));
        }
        let pool = if self.is_worth_threads(&batch) { threads::pool() } else { None };
        let needs: Vec<_> = batch.values().flat_map(|(home, _)| self.needs_of_plan(home)).collect();
        self.sources.parse_ahead(needs.into_iter());
        let is_alone = batch.keys().filter(|root| !Config::is_settings_file(root)).count() == 1;
        let jobs = batch.into_values().map_while(|(home, files)| {
            let (mut job, count) = self.job(home, &files, supervisor)?;
            if is_alone {
                job.project.start_helper(&self.sources);
            }
            Some((job, count))
        });
        let jobs = match pool {
            Some(pool) => {
                threads::run(pool, jobs, supervisor, |job, supervisor| job.run(supervisor))
            }
            None => jobs.map(|(job, _)| job.run_here(supervisor)).collect(),
        };
        for ProjectJob { root, project, files, .. } in jobs {
            self.projects.insert(root.clone(), project);
            self.schedule_affected(&root);
            for FileJob { file, cache, found } in files {
                self.reports.note_prepared(file, &root, cache, found);
            }
        }
        if supervisor.is_cancelled() { Err(Cancelled) } else { Ok(()) }
    }

    fn is_worth_threads(&self, batch: &Batch) -> bool {
        let roots = || batch.keys().filter(|root| !Config::is_settings_file(root));
        let unchecked = roots().map(|root| {
            let planned = self.projects.get(root).filter(|_| !self.unplanned.contains(root));
            planned.map_or(1, |project| project.trees_wanted(None).count())
        });
        let files: usize = batch.values().map(|(_, files)| files.len()).sum();
        files > FEW_FILES || (roots().count() > 1 && unchecked.sum::<usize>() > 1)
    }

    /// The job for `home` and how many files it checks, unless the work is cancelled.
    fn job(
        &mut self,
        home: Home,
        files: &[FileId],
        supervisor: &dyn Supervisor,
    ) -> Option<(ProjectJob, usize)> {
        if supervisor.is_cancelled() {
            return None;
        }
        let root = self.plan_supervised(home, supervisor).ok()?;
        let project = self.projects.remove(&root)?;
        let wanted: Vec<_> = project.trees_wanted(None).collect();
        self.sources.parse_ahead(wanted.iter().copied());
        files.iter().for_each(|file| self.sources.load(*file));
        let job = |&file| FileJob { file, cache: self.reports.take_cache(file), found: None };
        let files = files.iter().map(job).collect();
        let sources = Some(self.sources.snapshot());
        Some((ProjectJob { root, project, files, sources }, wanted.len()))
    }
}

impl ProjectJob {
    /// On a thread of the pool.
    fn run(&mut self, supervisor: &PoolSupervisor) {
        if let Some(sources) = &self.sources.take()
            && !supervisor.is_cancelled()
            && self.project.update(None, sources, supervisor).is_ok()
        {
            threads::log_help("check a project");
            let diagnose = |file: &mut FileJob| _ = file.run(&self.project, sources, supervisor);
            if threads::for_each(&mut self.files, diagnose) {
                threads::log_help("diagnose the files of a project");
            }
        }
    }

    fn run_here(mut self, supervisor: &dyn Supervisor) -> Self {
        if let Some(sources) = &self.sources.take()
            && self.project.update(None, sources, supervisor).is_ok()
        {
            _ = self
                .files
                .iter_mut()
                .try_for_each(|file| file.run(&self.project, sources, supervisor));
        }
        self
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
        self.found = Some(diagnose_file(analysis, false, None, &mut self.cache, supervisor)?);
        Ok(())
    }
}
