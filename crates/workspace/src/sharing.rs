//! The projects that share a file. A file is checked in one, but a change to it concerns them all.

use crate::{Analysis, Cancelled, Supervisor, Workspace, layout::Home};
use rustc_hash::FxHashSet;
use smelt_project::{Plan, plan};
use smelt_types::FileId;
use std::path::{Path, PathBuf};

/// With more unlisted sources than this, a search goes only to those beside a file that it concerns.
const MAX_UNLISTED: usize = 500;

/// Some projects, the first being the one that a file is checked in.
pub struct Projects {
    file: FileId,
    homes: Vec<Home>,
}

impl Projects {
    /// Each project, wholly up to date, as seen from the file.
    pub fn analyze<'a>(
        &self,
        workspace: &'a mut Workspace,
        supervisor: &dyn Supervisor,
    ) -> Result<Vec<Analysis<'a>>, Cancelled> {
        workspace.refresh_outlines(u32::MAX.into());
        workspace.sources.load(self.file);
        for home in &self.homes {
            workspace.plan_home(home.clone());
            workspace.update_project(&home.root, None, supervisor)?;
        }
        let Workspace { sources, projects, .. } = workspace;
        let analysis =
            |home: &Home| Analysis { sources, project: &projects[&home.root], file: self.file };
        Ok(self.homes.iter().map(analysis).collect())
    }
}

impl Workspace {
    /// Runs `search` on the project of `file`. It names the files that it concerns, and is run
    /// again with every project that lists one of those, until there are no more.
    pub fn search_projects<T, E: From<Cancelled>>(
        &mut self,
        file: FileId,
        supervisor: &dyn Supervisor,
        search: impl Fn(&[Analysis<'_>]) -> Result<(T, FxHashSet<FileId>), E>,
    ) -> Result<(T, Projects), E> {
        let mut projects = Projects { file, homes: vec![self.home(file)] };
        loop {
            let (found, files) = search(&projects.analyze(self, supervisor)?)?;
            let known = projects.homes.len();
            for home in self.homes_listing(&files) {
                if projects.homes.iter().all(|known| known.root != home.root) {
                    projects.homes.push(home);
                }
            }
            if projects.homes.len() == known {
                return Ok((found, projects));
            }
        }
    }

    /// The sources that no project file lists and that have one of `paths` as a neighbour.
    fn unlisted_users(&mut self, paths: &FxHashSet<PathBuf>) -> Vec<Home> {
        let discovery = self.layout.discovery(&self.sources.for_planning());
        let is_root =
            |path: &&PathBuf| discovery.root_of(path).is_none_or(|root| root.path == **path);
        let mut roots: Vec<_> = discovery.sources.iter().filter(is_root).cloned().collect();
        if roots.len() > MAX_UNLISTED {
            let folders: FxHashSet<_> = paths.iter().map(|path| path.parent()).collect();
            roots.retain(|root| folders.contains(&root.parent()));
        }
        let mut homes = Vec::new();
        for path in roots {
            let file = self.sources.intern(&path);
            let root = self.plan_for(file);
            let mut neighbours = self.projects[&root].plan.neighbours.iter();
            if neighbours.any(|path| paths.contains(path)) {
                homes.push(self.home(file));
            }
        }
        homes
    }

    /// The projects in the folders, and those of open files, that have any of `files`.
    fn homes_listing(&mut self, files: &FxHashSet<FileId>) -> Vec<Home> {
        let paths: FxHashSet<_> = files.iter().map(|file| self.path(*file).to_owned()).collect();
        let mut homes = Vec::new();
        for file in self.open.clone() {
            let root = self.plan_for(file);
            if lists(&self.projects[&root].plan, &paths) {
                homes.push(self.home(file));
            }
        }
        homes.extend(self.unlisted_users(&paths));
        let planning = self.sources.for_planning();
        let discovery = self.layout.discovery(&planning);
        // No root lists the libraries of its settings. The plan of an empty source has just those.
        let configs = discovery.configs.values().filter(|config| {
            lists(&plan(&config.folder.join("<empty>"), config, &planning), &paths)
        });
        let sharing: Vec<&Path> = configs.map(|config| &*config.folder).collect();
        let roots = discovery.roots.iter().filter(|root| {
            sharing.contains(&&*root.config.folder) || paths.iter().any(|path| root.lists(path))
        });
        homes.extend(roots.map(|root| Home::new(root, discovery.reason_for(root))));
        homes.extend(discovery.sources.iter().filter(|_| !sharing.is_empty()).filter_map(|path| {
            let config =
                discovery.config_of(path).filter(|config| sharing.contains(&&*config.folder))?;
            discovery.root_of(path).is_none().then(|| Home::alone(path, config.clone()))
        }));
        homes
    }
}

fn lists(plan: &Plan, paths: &FxHashSet<PathBuf>) -> bool {
    let sources = plan.sources().into_iter().map(|source| &source.path);
    sources.chain(&plan.project_files).any(|path| paths.contains(path))
}
