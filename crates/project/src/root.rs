//! A root with the files it lists: enough to choose among projects without parsing their sources.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use smelt_syntax::{Code, Features};

use crate::library::Group;
use crate::planner::plan_in;
use crate::{
    Config, FileKind, Files, FolderEntry, Listing, Outline, ReadError, Reading, Signs,
    UseDeclaration, config, paths, walk,
};

/// A project file that is named after one of these is written for libraries that are not bundled.
const OTHER_COMPILERS: [&str; 4] = ["mlkit", "smltojs", "mosml", "lunarml"];

/// Something to [`plan`](crate::plan).
#[derive(Debug, Clone)]
pub struct Root {
    pub path: PathBuf,
    pub config: Arc<Config>,
    /// Whether the settings name it.
    pub is_configured: bool,
    pub sources: BTreeSet<PathBuf>,
    project_files: BTreeSet<PathBuf>,
    derived: BTreeSet<PathBuf>,
    /// As in its plan.
    pub(crate) excluded: BTreeMap<PathBuf, PathBuf>,
    /// The bundled libraries that it asks for.
    pub(crate) libraries: BTreeSet<Group>,
    /// Whether it needs a library that cannot be seen.
    pub(crate) lacks_library: bool,
    /// How many problems its project files have.
    pub errors: usize,
    pub warnings: usize,
}

impl Root {
    pub(crate) fn survey(path: PathBuf, config: Arc<Config>, files: &dyn Files) -> Self {
        // What every root sees says nothing about which root a file belongs to.
        let alone = Config { libraries: Vec::new(), ..Config::clone(&config) };
        let reading = Reading::plain(&alone);
        let plan = plan_in(&path, &alone, reading, None, &WithoutOutlines(files)).plan;
        let sources = plan.sources().into_iter().map(|source| source.path.clone()).collect();
        let errors = plan.problems.iter().filter(|problem| problem.is_error).count();
        let warnings = plan.problems.len() - errors;
        let lacks_library = plan.problems.iter().any(|problem| {
            problem.has_code(Code::UnknownLibrary) || problem.has_code(Code::PathVariable)
        });
        let libraries = plan.libraries();
        let project_files =
            plan.project_files.into_iter().filter(|path| FileKind::is_project(path)).collect();
        Self {
            path,
            config,
            is_configured: false,
            sources,
            project_files,
            derived: plan.derived,
            excluded: plan.excluded,
            libraries,
            lacks_library,
            errors,
            warnings,
        }
    }

    /// A source that is checked by itself.
    pub(crate) fn lone(path: &Path, config: Arc<Config>) -> Self {
        Self {
            path: path.to_owned(),
            config,
            is_configured: false,
            sources: [path.to_owned()].into(),
            project_files: BTreeSet::new(),
            derived: BTreeSet::new(),
            excluded: BTreeMap::new(),
            libraries: BTreeSet::new(),
            lacks_library: false,
            errors: 0,
            warnings: 0,
        }
    }

    pub fn lists(&self, path: &Path) -> bool {
        self.sources.contains(path) || self.project_files.contains(path)
    }

    pub(crate) fn listed(&self) -> impl Iterator<Item = &PathBuf> {
        self.sources.iter().chain(&self.project_files)
    }

    /// Its sources in the folder of `source`.
    pub(crate) fn siblings_of(&self, source: &Path) -> impl Iterator<Item = &PathBuf> {
        let folder = source.parent().unwrap_or(source);
        let below = self.sources.range(folder.to_owned()..);
        let below = below.take_while(move |path| path.starts_with(folder));
        below.filter(move |path| path.parent() == Some(folder))
    }

    /// Its sources and project files, as far as they are real.
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.sources.difference(&self.derived).chain(&self.project_files)
    }

    /// Less is better. ML Basis goes before CM because it states the order of its sources.
    pub(crate) fn rank(&self) -> (usize, usize, bool, Option<FileKind>) {
        let name = paths::file_name(&self.path).to_lowercase();
        let is_for_other = name.split(['.', '-', '_']).any(|word| OTHER_COMPILERS.contains(&word));
        (self.errors, self.warnings, is_for_other, FileKind::of(&self.path))
    }
}

/// The best of those that are about as large as any.
pub(crate) fn main_root(roots: &[Arc<Root>]) -> Option<&Arc<Root>> {
    let largest = roots.iter().map(|root| root.sources.len()).max()?;
    let large = roots.iter().filter(|root| 2 * root.sources.len() >= largest);
    large.min_by_key(|&root| (root.rank(), Reverse(root.sources.len()), &root.path))
}

/// In the order of the settings.
pub(crate) fn configured_roots(config: &Arc<Config>, files: &dyn Files) -> Vec<Arc<Root>> {
    let survey = |path| Root { is_configured: true, ..Root::survey(path, config.clone(), files) };
    configured_paths(config, files).into_iter().map(survey).map(Arc::new).collect()
}

/// Those of the [`configured_roots`].
pub(crate) fn configured_paths(config: &Config, files: &dyn Files) -> Vec<PathBuf> {
    let mut paths = Vec::new();
    for (written, _) in &config.roots {
        let literal = paths::resolve(&config.folder, written, files);
        if config::is_pattern(written) && !files.exists(&literal) {
            paths.extend(walk::matching_files(&config.folder, written, files));
        } else {
            paths.push(literal);
        }
    }
    let mut seen = BTreeSet::new();
    paths.retain(|path| seen.insert(path.clone()));
    paths
}

struct WithoutOutlines<'a>(&'a dyn Files);

impl Files for WithoutOutlines<'_> {
    fn text(&self, path: &Path) -> Result<Arc<str>, ReadError> {
        self.0.text(path)
    }

    fn exists(&self, path: &Path) -> bool {
        self.0.exists(path)
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.0.is_folder(path)
    }

    fn entries(&self, folder: &Path, listing: &Listing) -> Vec<FolderEntry> {
        self.0.entries(folder, listing)
    }

    fn resolve(&self, path: &Path) -> PathBuf {
        self.0.resolve(path)
    }

    fn home_folder(&self) -> Option<PathBuf> {
        self.0.home_folder()
    }

    fn shared_folders(&self) -> Vec<PathBuf> {
        self.0.shared_folders()
    }

    fn global_ignore_file(&self) -> Option<PathBuf> {
        self.0.global_ignore_file()
    }

    fn outlines(&self, sources: &[(PathBuf, Features)]) -> Vec<Option<Arc<Outline>>> {
        vec![None; sources.len()]
    }

    fn signs(&self, sources: &[&Path]) -> Vec<Signs> {
        vec![Signs::default(); sources.len()]
    }

    fn uses(&self, path: &Path, features: Features) -> Vec<UseDeclaration> {
        self.0.uses(path, features)
    }
}
