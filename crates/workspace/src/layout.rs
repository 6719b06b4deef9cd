//! Which project each file is checked in.

use crate::{Cancelled, Project, Supervisor, System, Unsupervised, Workspace, library};
use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_grammar::Tool;
use smelt_project::{
    Config, Discovery, FileKind, Files, Finder, Foreign, Named, Neighbours, Plan, Planned, Prover,
    Reason, Root, Surveys,
};
use smelt_syntax::TextRange;
use smelt_types::FileId;
use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
    sync::Arc,
};

/// The root that a file is checked under.
#[derive(Clone)]
pub(crate) struct Home {
    pub(crate) root: PathBuf,
    pub(crate) config: Arc<Config>,
    pub(crate) reason: Reason,
}

impl Home {
    pub(crate) fn new(root: &Root, reason: Reason) -> Self {
        Self { root: root.path.clone(), config: root.config.clone(), reason }
    }

    /// For a file that is its own root.
    pub(crate) fn alone(path: &Path, config: Arc<Config>) -> Self {
        let is_description = Config::is_settings_file(path)
            || matches!(FileKind::of(path), Some(FileKind::Mlb | FileKind::Cm));
        let reason = if is_description { Reason::Itself } else { Reason::Unlisted };
        Self { root: path.to_owned(), config, reason }
    }

    pub(crate) fn log(&self, file: &Path) {
        tracing::info!(?file, root = ?self.root, "chose a root, because {}", self.reason);
    }
}

#[derive(Default)]
pub(crate) struct Layout {
    folders: Vec<PathBuf>,
    discovery: Option<Discovery>,
    /// What `discovery` was made from.
    surveys: Surveys,
    /// The files of `discovery`, once they have been listed.
    sorted_files: Option<Vec<FileId>>,
    finder: Finder,
    pub(crate) homes: FxHashMap<FileId, Home>,
    pub(crate) untitled: FxHashSet<FileId>,
    pub(crate) neighbours: Neighbours,
    /// The sources that are [checked together](Workspace::check_together), by the root that they share.
    pub(crate) together: FxHashMap<PathBuf, Vec<PathBuf>>,
    /// The roots that the user has picked, the latest first.
    pub(crate) chosen: Vec<PathBuf>,
}

impl Layout {
    pub(crate) fn new(folders: &[PathBuf], system: &dyn System) -> Self {
        let mut layout = Self::default();
        layout.set_folders(folders, system);
        layout
    }

    pub(crate) fn set_folders(&mut self, folders: &[PathBuf], system: &dyn System) {
        self.folders = folders.iter().map(|folder| system.normalize(folder)).collect();
    }

    fn plan(&mut self, root: &Path, config: &Config, files: &dyn Files) -> Planned {
        let discovery =
            self.discovery.get_or_insert_with(|| self.surveys.discover(&self.folders, files));
        match self.together.get(root) {
            Some(sources) => self.neighbours.plan_together(root, sources, config, discovery, files),
            None => self.neighbours.plan_in_detail(root, config, discovery, files),
        }
    }

    pub(crate) fn declarers(
        &mut self,
        wanted: (Option<&str>, &Named),
        user: &Path,
        config: &Config,
        files: &dyn Files,
    ) -> Vec<PathBuf> {
        let discovery =
            self.discovery.get_or_insert_with(|| self.surveys.discover(&self.folders, files));
        self.neighbours.declarers(wanted, user, config, discovery, files)
    }

    fn chained(&mut self, sources: &[PathBuf], config: &Config, files: &dyn Files) -> Vec<PathBuf> {
        let discovery =
            self.discovery.get_or_insert_with(|| self.surveys.discover(&self.folders, files));
        self.neighbours.chained(sources, config, discovery, files)
    }

    pub(crate) fn nearest_project(&mut self, path: &Path, files: &dyn Files) -> Option<PathBuf> {
        let discovery =
            self.discovery.get_or_insert_with(|| self.surveys.discover(&self.folders, files));
        self.neighbours.nearest_project(path, discovery).map(|root| root.path.clone())
    }

    pub(crate) fn home_folder(&self, system: &dyn System) -> PathBuf {
        self.folders.first().cloned().unwrap_or_else(|| system.normalize(Path::new(".")))
    }

    pub(crate) fn forget(&mut self) {
        self.surveys = Surveys::default();
        self.forget_homes();
    }

    /// Keeps the walk of the folders, and the surveys of the roots that do not read `project_file`.
    pub(crate) fn forget_readers_of(&mut self, project_file: &Path) {
        self.surveys.forget_readers_of(project_file);
        self.forget_homes();
    }

    fn forget_homes(&mut self) {
        (self.discovery, self.sorted_files, self.finder, self.neighbours) = Default::default();
        self.homes.clear();
        self.together.clear();
    }

    pub(crate) fn discovery(&mut self, files: &dyn Files) -> &Discovery {
        self.discovery.get_or_insert_with(|| self.surveys.discover(&self.folders, files))
    }

    /// Those in the folders, or failing that those above the file.
    pub(crate) fn roots_listing(&mut self, path: &Path, files: &dyn Files) -> Vec<Arc<Root>> {
        let discovery =
            self.discovery.get_or_insert_with(|| self.surveys.discover(&self.folders, files));
        match discovery.root_of(path) {
            Some(_) => discovery.roots.iter().filter(|root| root.lists(path)).cloned().collect(),
            None => self.finder.projects_listing(discovery, path, files),
        }
    }

    fn home(&mut self, file: FileId, path: &Path, files: &dyn Files) -> Home {
        if library::holds(file) {
            return Home { root: PathBuf::new(), config: Arc::default(), reason: Reason::Library };
        }
        if !self.chosen.is_empty() {
            let listing = self.roots_listing(path, files);
            let find = |chosen: &PathBuf| listing.iter().find(|root| root.path == *chosen);
            if let Some(root) = self.chosen.iter().find_map(find) {
                return Home::new(root, Reason::Picked);
            }
        }
        let is_untitled = self.untitled.contains(&file);
        let discovery =
            self.discovery.get_or_insert_with(|| self.surveys.discover(&self.folders, files));
        match (discovery.root_of(path), discovery.config_of(path)) {
            (Some(root), _) => Home::new(root, discovery.reason_for(root)),
            (None, Some(config)) => {
                // Its project file may lie above the folders, or be ignored.
                let is_source = FileKind::of(path) == Some(FileKind::Source);
                match is_source.then(|| self.finder.find_beyond(discovery, path, files)) {
                    Some((root, reason)) if root.path != path => Home::new(&root, reason),
                    _ => Home::alone(path, config.clone()),
                }
            }
            (None, None) if is_untitled || Config::is_settings_file(path) => {
                Home::alone(path, Arc::new(Config::load(path.parent().unwrap_or(path), files)))
            }
            (None, None) => {
                let (root, reason) = self.finder.find_beyond(discovery, path, files);
                Home::new(&root, reason)
            }
        }
    }
}

impl Workspace {
    /// Plans the project of `file` if need be, and gives its root.
    pub(crate) fn plan_for(&mut self, file: FileId) -> PathBuf {
        let home = self.home(file);
        self.plan_home(home)
    }

    pub(crate) fn plan_home(&mut self, home: Home) -> PathBuf {
        let root = home.root.clone();
        self.plan_supervised(home, &Unsupervised).unwrap_or(root)
    }

    /// A root whose plan is cancelled stays as it was.
    pub(crate) fn plan_supervised(
        &mut self,
        Home { root, config, .. }: Home,
        supervisor: &dyn Supervisor,
    ) -> Result<PathBuf, Cancelled> {
        if self.unplanned.contains(&root) || !self.projects.contains_key(&root) {
            let start = self.system().now();
            let planned = if root.as_os_str().is_empty()
                || Config::is_settings_file(&root)
                || Tool::of(&root).is_some()
            {
                Plan { root: root.clone(), ..Plan::default() }.into()
            } else {
                let plan = |files: &dyn Files| self.layout.plan(&root, &config, files);
                self.sources.plan_supervised(supervisor, plan)?
            };
            self.unplanned.remove(&root);
            tracing::debug!(
                ?root,
                time = ?self.system().now().duration_since(start).unwrap_or_default(),
                sources = planned.plan.sources().len(),
                neighbours = planned.plan.neighbours.len(),
                problems = planned.plan.problems.len(),
                "planned"
            );
            let previous = self.projects.remove(&root);
            let project = Project::new(planned, config, &mut self.sources, previous);
            let problems = project.plan.problems.iter().chain(&project.config.problems);
            let faulty = problems.map(|problem| self.written_file(&problem.location.path));
            let faulty: Vec<_> = faulty.collect();
            self.projects.insert(root.clone(), project);
            self.note_plan(&root, faulty);
        }
        Ok(root)
    }

    /// The file that the user writes for `path`: its input if it is generated, or else its own.
    pub(crate) fn written_file(&mut self, path: &Path) -> FileId {
        let file = self.sources.intern(path);
        self.sources.settle_role(file);
        self.sources.written(file)
    }

    /// A lexer or grammar shares its home with its outputs.
    pub(crate) fn home(&mut self, file: FileId) -> Home {
        self.sources.settle_role(file);
        let file = self.sources.superseding(file).unwrap_or(self.sources.written(file));
        if let Some(home) = self.layout.homes.get(&file) {
            return home.clone();
        }
        let path = self.sources.planned_path(file).into_owned();
        let home = self.layout.home(file, &path, &self.sources.for_planning());
        if self.open.contains(&file) {
            home.log(&path);
        }
        self.layout.homes.insert(file, home.clone());
        home
    }

    /// The files of the projects in the workspace's folders, and their settings files.
    pub fn project_files(&mut self) -> Vec<FileId> {
        self.sources.wants_every_project = true;
        let discovery = self.layout.discovery(&self.sources.for_planning());
        let settings = discovery.configs.values().flat_map(|config| config.files());
        let mut paths: Vec<PathBuf> = settings.map(Path::to_owned).collect();
        for root in &discovery.roots {
            let outputs = root.sources.iter().filter(|path| Tool::writing(path).is_some());
            paths.extend(root.files().chain(outputs).cloned());
        }
        let mut seen = FxHashSet::default();
        paths.iter().map(|path| self.written_file(path)).filter(|file| seen.insert(*file)).collect()
    }

    /// Every source in the workspace's folders, whether or not a project lists it.
    pub fn source_files(&mut self) -> Vec<FileId> {
        let discovery = self.layout.discovery(&self.sources.for_planning());
        let (paths, inputs) = (discovery.sources.clone(), discovery.generator_inputs().to_vec());
        let mut files: IndexSet<_> = paths.iter().map(|path| self.written_file(path)).collect();
        for input in inputs {
            let file = self.written_file(&input);
            files.extend(self.sources.specification(file).map(|_| file));
        }
        files.into_iter().collect()
    }

    /// The [project files](Workspace::project_files), the [sources](Workspace::source_files) and
    /// the open files, each once and in the order of their paths.
    pub fn all_files(&mut self) -> Vec<FileId> {
        let mut files = self.layout.sorted_files.clone().unwrap_or_else(|| {
            let mut files = self.project_files();
            files.extend(self.source_files());
            files.sort_by_key(|file| (self.path(*file), *file));
            files.dedup();
            self.layout.sorted_files.insert(files).clone()
        });
        for file in self.open_files() {
            let place =
                files.binary_search_by_key(&(self.path(file), file), |it| (self.path(*it), *it));
            if let Err(place) = place {
                files.insert(place, file);
            }
        }
        files
    }

    /// What checking `file` by name covers: its settings, itself, and if it is the root of its
    /// project all the rest of that, each of which is checked in that project from now on.
    pub fn covered_by(&mut self, file: FileId) -> Vec<FileId> {
        let is_project =
            matches!(FileKind::of(self.path(file)), Some(FileKind::Mlb | FileKind::Cm));
        if is_project
            || self.layout.homes.get(&file).is_some_and(|home| home.root != self.sources.path(file))
        {
            self.layout.homes.remove(&file);
        }
        let (root, home) = (self.plan_for(file), self.home(file));
        let project = &self.projects[&root];
        let mut files: Vec<_> = home.config.files().map(|path| self.sources.intern(path)).collect();
        let settings = files.len();
        files.push(file);
        files.extend(self.sources.superseding(file));
        if root == self.sources.path(file) {
            let system = self.sources.system.clone();
            let described = project.plan.project_files.iter().filter(|path| system.is_file(path));
            // The project files that a script has read for its neighbours are not its own.
            let described = described.filter(|_| is_project || project.plan.neighbours.is_empty());
            files.extend(
                described
                    .map(|path| self.sources.intern(path))
                    .chain(project.own_files())
                    .filter(|other| *other != file),
            );
            self.layout.homes.extend(files[settings..].iter().map(|file| (*file, home.clone())));
        }
        files
    }

    /// Until the next change, those of `files` that no project lists and that build on each other
    /// share one plan. Their diagnostics are the same, and a long chain of them costs far less.
    pub fn check_together(&mut self, files: &[FileId]) {
        let mut unlisted = BTreeMap::<_, (Arc<Config>, Vec<PathBuf>)>::new();
        for &file in files {
            let Home { root, config, reason } = self.home(file);
            if reason == Reason::Unlisted && !self.is_foreign(file) {
                unlisted.entry(config.folder.clone()).or_insert((config, Vec::new())).1.push(root);
            }
        }
        for (folder, (config, sources)) in unlisted {
            let chained = self.layout.chained(&sources, &config, &self.sources.for_planning());
            let home = Home { root: folder.join("<unlisted>"), config, reason: Reason::Unlisted };
            for path in &chained {
                self.layout.homes.insert(self.sources.intern(path), home.clone());
            }
            self.unplanned.insert(home.root.clone());
            self.layout.together.insert(home.root, chained);
        }
    }

    /// Drops the projects that neither the folders nor an open file have any use for.
    pub fn forget_unused(&mut self) {
        let open: Vec<_> = self.open.iter().copied().collect();
        let mut used: FxHashSet<_> = open.into_iter().map(|file| self.home(file).root).collect();
        used.extend(
            self.layout
                .discovery(&self.sources.for_planning())
                .roots
                .iter()
                .map(|root| root.path.clone()),
        );
        self.projects
            .retain(|root, _| used.contains(root) || self.layout.together.contains_key(root));
    }

    /// Whether a source is not checked, so that its diagnostics need no analysis.
    pub fn is_foreign(&mut self, file: FileId) -> bool {
        self.foreign(file).is_some()
    }

    /// What a source is instead of Standard ML, unless a project file lists it.
    pub(crate) fn foreign(&mut self, file: FileId) -> Option<Foreign> {
        let (Home { root, config, .. }, path) = (self.home(file), self.path(file).to_owned());
        if FileKind::of(&root) != Some(FileKind::Source)
            || self.sources.specification(file).is_some()
            || self.read_error(file).is_some()
        {
            return None;
        }
        let head = self.text(file).slice(TextRange::up_to((Prover::HEAD as u32).into()));
        let kind = Foreign::of_head(&path, &head, &self.sources.for_planning());
        kind.filter(|kind| kind.stands_under(&config))
    }

    /// Whether `file` is in the project of an open file, or holds its settings.
    pub(crate) fn is_beside_open_file(&mut self, file: FileId) -> bool {
        let Home { root, config, .. } = self.home(file);
        let is_settings = Config::is_settings_file(self.path(file));
        let open: Vec<_> = self.open.iter().copied().collect();
        let mut homes = open.into_iter().map(|open| self.home(open));
        homes.any(|home| home.root == root || (is_settings && home.config.folder == config.folder))
    }

    /// Whether a project in the folders, or that of an open file, has `file` in it.
    pub(crate) fn is_watched(&mut self, file: FileId) -> bool {
        let path = self.sources.planned_path(file).into_owned();
        let discovery = self.layout.discovery(&self.sources.for_planning());
        discovery.root_of(&path).is_some()
            || discovery.configs.values().any(|config| config.files().any(|own| own == path))
            || self.is_beside_open_file(file)
    }
}
