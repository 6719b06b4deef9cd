//! The plans and the reasons for them, for someone whose project loads wrongly. Nothing is inferred.

use crate::Workspace;
use smelt_project::{Config, Files, Plan, Reading, Reason, Root};
use smelt_types::FileId;
use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

/// How one file is checked.
pub struct FilePlan {
    pub plan: Arc<Plan>,
    pub config: Arc<Config>,
    /// Why it has the root of `plan`.
    pub reason: Reason,
    /// Every root that lists it.
    pub candidates: Vec<Arc<Root>>,
    /// The modules that it mentions, and that no library and no source of the plan declares.
    pub undeclared: Vec<String>,
    pub is_foreign: bool,
}

/// How the files in the workspace's folders are checked.
pub struct FolderPlan {
    pub configs: Vec<Arc<Config>>,
    /// A file is checked in the first of these that lists it.
    pub projects: Vec<ProjectPlan>,
    /// The sources that none of them lists, each with the root that it has.
    pub unlisted: Vec<(PathBuf, PathBuf)>,
}

pub struct ProjectPlan {
    pub root: Arc<Root>,
    pub reason: Reason,
    pub plan: Arc<Plan>,
    /// How many of its sources no earlier project lists.
    pub own_sources: usize,
}

impl Workspace {
    pub fn file_plan(&mut self, file: FileId) -> FilePlan {
        self.refresh_outlines(u32::MAX.into());
        let (home, root) = (self.home(file), self.plan_for(file));
        let path = self.sources.planned_path(file).into_owned();
        let (plan, is_foreign) = (self.projects[&root].plan.clone(), self.is_foreign(file));
        let files = self.sources.for_planning();
        FilePlan {
            candidates: self.layout.roots_listing(&path, &files),
            undeclared: undeclared_modules(&plan, &path, &files),
            plan,
            config: home.config,
            reason: home.reason,
            is_foreign,
        }
    }

    /// The dialect that a source is read in.
    pub fn reading(&mut self, file: FileId) -> Option<Reading> {
        let root = self.plan_for(file);
        let (project, file) =
            (&self.projects[&root], self.sources.outputs(file).next().unwrap_or(file));
        project.details.readings.get(project.instances_of(file).next()?.group).cloned()
    }

    pub fn folder_plan(&mut self) -> FolderPlan {
        let discovery = self.layout.discovery(&self.sources.for_planning());
        let configs = discovery.configs.values().cloned().collect();
        let is_unlisted = |path: &&PathBuf| discovery.root_of(path).is_none();
        let unlisted: Vec<_> = discovery.sources.iter().filter(is_unlisted).cloned().collect();
        let describe = |root: &Arc<Root>| {
            let owners = root.sources.iter().filter_map(|path| discovery.root_of(path));
            let own_sources = owners.filter(|owner| owner.path == root.path).count();
            (root.clone(), discovery.reason_for(root), own_sources)
        };
        let roots: Vec<_> = discovery.roots.iter().map(describe).collect();
        let projects = roots.into_iter().map(|(root, reason, own_sources)| {
            let path = self.plan_home(crate::layout::Home::new(&root, reason));
            ProjectPlan { root, reason, plan: self.projects[&path].plan.clone(), own_sources }
        });
        let projects = projects.collect();
        let unlisted = unlisted.into_iter().map(|path| {
            let file = self.sources.intern(&path);
            (path, self.home(file).root)
        });
        FolderPlan { configs, projects, unlisted: unlisted.collect() }
    }
}

fn undeclared_modules(plan: &Plan, path: &Path, files: &dyn Files) -> Vec<String> {
    let sources = plan.sources();
    let Some(own) = sources.iter().position(|source| source.path == path) else {
        return Vec::new();
    };
    let wanted: Vec<_> =
        sources.iter().map(|source| (source.path.clone(), source.features)).collect();
    let interfaces = files.interfaces(&wanted);
    let others: Vec<_> = interfaces.iter().flatten().map(|interface| &**interface).collect();
    interfaces[own].as_ref().map(|own| own.modules_not_in(&others)).unwrap_or_default()
}
