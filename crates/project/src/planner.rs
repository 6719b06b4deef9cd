//! One root to its plan: the state and limits that every kind of project file shares.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use smelt_syntax::Code;

use crate::lookup::Target;
use crate::scanner::Word;
use crate::shapes::{Exports, Shapes};
use crate::variables::Variables;
use crate::{
    Config, Details, Discovery, FileKind, Files, Guess, Location, Plan, Planned, Problem, Reading,
    Step, library, paths,
};

/// How deep files may include each other, counting the constructs that enclose each inclusion.
const MAX_DEPTH: usize = 200;

const PATH_MAP: &str = "mlb-path-map";

/// Plans a project file, or any other file as a source alone with what it loads.
///
/// `root` is a normalised path, or any relative name that `files` knows an unsaved text by.
pub fn plan(root: &Path, config: &Config, files: &dyn Files) -> Plan {
    plan_alone(root, config, None, files).0.plan
}

/// Also says how the root is read if it is a source. `discovery` may have files that have moved.
pub(crate) fn plan_alone(
    root: &Path,
    config: &Config,
    discovery: Option<&Discovery>,
    files: &dyn Files,
) -> (Planned, Reading) {
    let plain = plan_in(root, config, Reading::plain(config), discovery, files);
    let reading = Reading::of_script(root, &plain.plan.sources(), config, files);
    if reading == Reading::plain(config) {
        return (plain, reading);
    }
    (plan_in(root, config, reading.clone(), discovery, files), reading)
}

/// The dialect changes how a script is parsed, but hardly what it loads.
pub(crate) fn plan_in(
    root: &Path,
    config: &Config,
    reading: Reading,
    discovery: Option<&Discovery>,
    files: &dyn Files,
) -> Planned {
    let mut planner = Planner::start(root, config, reading, discovery, files);
    let location = Location::new(root, Default::default());
    if FileKind::is_project(root) {
        let loaded = planner.project(root, &location);
        if loaded.map(|loaded| loaded.group + 1) != Some(planner.plan.groups.len()) {
            let step = planner.import(root, &location).0;
            planner.plan.groups.push(vec![step]);
            planner.details.readings.push(Reading::plain(config));
        }
    } else {
        planner.add_root_script(Vec::new());
    }
    planner.finish()
}

/// A project file that has become a group of the plan.
#[derive(Clone)]
pub(crate) struct Loaded {
    pub(crate) group: usize,
    /// Whether it may declare names that the plan knows nothing of.
    pub(crate) declares_unknown: bool,
    /// Only a CM file's exports are known without type checking.
    pub(crate) exports: Option<Arc<Exports>>,
}

/// The roots that have been added to other plans, by the folder of the settings and their own path.
/// Each source that no project lists may need the same large one.
#[derive(Default)]
pub(crate) struct PlannedProjects(FxHashMap<(PathBuf, PathBuf), PlannedProject>);

struct PlannedProject {
    plan: Plan,
    details: Details,
    shapes: Shapes,
    loaded: FxHashMap<PathBuf, Loaded>,
    incomplete: FxHashSet<usize>,
}

pub(crate) struct Planner<'a> {
    pub(crate) config: &'a Config,
    pub(crate) files: &'a dyn Files,
    pub(crate) discovery: Option<&'a Discovery>,
    pub(crate) plan: Plan,
    pub(crate) details: Details,
    pub(crate) variables: Variables,
    pub(crate) shapes: Shapes,
    /// How often each source has been loaded by `use`.
    pub(crate) use_counts: FxHashMap<PathBuf, usize>,
    /// Of the sources that no project file lists.
    pub(crate) reading: Reading,
    /// The group of each source that is checked as a neighbour.
    pub(crate) neighbour_groups: FxHashMap<PathBuf, usize>,
    /// The group of the configured libraries, which every later group sees.
    libraries: Option<usize>,
    loaded: FxHashMap<PathBuf, Loaded>,
    /// The groups that depend on code that cannot be seen.
    incomplete: FxHashSet<usize>,
    /// The files being loaded, outermost first.
    active: Vec<PathBuf>,
    depth: usize,
}

impl<'a> Planner<'a> {
    pub(crate) fn start(
        root: &Path,
        config: &'a Config,
        reading: Reading,
        discovery: Option<&'a Discovery>,
        files: &'a dyn Files,
    ) -> Self {
        let mut planner = Self {
            reading,
            discovery,
            details: Details::default(),
            neighbour_groups: FxHashMap::default(),
            config,
            files,
            plan: Plan { root: root.to_owned(), ..Plan::default() },
            variables: Variables::new(),
            shapes: Shapes::default(),
            use_counts: FxHashMap::default(),
            libraries: None,
            loaded: FxHashMap::default(),
            incomplete: FxHashSet::default(),
            active: Vec::new(),
            depth: 0,
        };
        planner.read_variables();
        planner.load_libraries();
        planner
    }

    /// Adds the groups of another root, which has its own path variables.
    pub(crate) fn add_project(&mut self, path: &Path, known: &mut PlannedProjects) {
        // Until this plan has a project file, the other root means here what it does alone.
        if self.loaded.is_empty() && self.config.libraries.is_empty() && self.active.is_empty() {
            let key = (self.config.folder.clone(), path.to_owned());
            let alone = known.0.entry(key).or_insert_with(|| self.plan_alone(path));
            return self.append(alone);
        }
        let root = std::mem::replace(&mut self.plan.root, path.to_owned());
        let variables = std::mem::replace(&mut self.variables, Variables::new());
        self.read_variables();
        self.project(path, &Location::new(path, Default::default()));
        (self.plan.root, self.variables) = (root, variables);
    }

    fn plan_alone(&self, path: &Path) -> PlannedProject {
        let reading = Reading::plain(self.config);
        let mut planner = Planner::start(path, self.config, reading, self.discovery, self.files);
        planner.project(path, &Location::new(path, Default::default()));
        let Planner { plan, details, shapes, loaded, incomplete, .. } = planner;
        PlannedProject { plan, details, shapes, loaded, incomplete }
    }

    fn append(
        &mut self,
        PlannedProject { plan, details, shapes, loaded, incomplete }: &PlannedProject,
    ) {
        let first = self.plan.groups.len();
        self.plan.append(plan);
        self.details.append(details);
        self.shapes = shapes.clone();
        self.incomplete.extend(incomplete.iter().map(|group| first + group));
        self.loaded.extend(loaded.iter().map(|(path, file)| {
            (path.clone(), Loaded { group: first + file.group, ..file.clone() })
        }));
    }

    /// Adds a group of sources that no project file lists.
    pub(crate) fn add_guessing_group(&mut self, steps: Vec<Step>, guesses: Vec<Guess>) -> usize {
        let group = self.add_group(steps, self.reading.clone());
        if !guesses.is_empty() {
            self.plan.guesses.entry(group).or_default().extend(guesses);
        }
        group
    }

    /// The folder that paths written in `file` start from.
    pub(crate) fn folder_of(&self, file: &Path) -> PathBuf {
        file.parent().filter(|_| file.has_root()).unwrap_or(&self.config.folder).to_owned()
    }

    /// Nearer path maps win over farther ones, and the settings win over all.
    fn read_variables(&mut self) {
        if FileKind::is_project(&self.plan.root) || !self.config.libraries.is_empty() {
            let start = self.folder_of(&self.plan.root);
            let mut folders: Vec<_> = start.ancestors().collect();
            folders.retain(|folder| *folder == start || folder.starts_with(&self.config.folder));
            for folder in folders.into_iter().rev() {
                let path = folder.join(PATH_MAP);
                if let Ok(text) = self.files.text(&path) {
                    self.variables.read_path_map(folder, &text);
                }
                self.plan.project_files.push(path);
            }
        }
        self.variables.extend(&self.config.variables);
    }

    fn load_libraries(&mut self) {
        let config = self.config;
        let mut steps = Vec::new();
        for (written, location) in &config.libraries {
            match self.look_up(written, location) {
                // A library sees those before it, but not itself.
                Target::File(path) if path == self.plan.root => break,
                Target::File(path) if FileKind::is_project(&path) => {
                    steps.push(self.import(&path, location).0);
                }
                Target::File(path) => self.script(&path, location, &mut steps),
                Target::Bundled(group) => steps.push(Step::Library(group)),
                Target::Unknown => steps.push(Step::Unknown),
            }
        }
        if !steps.is_empty() {
            self.libraries = Some(self.add_guessing_group(steps, Vec::new()));
        }
    }

    /// The step that imports a project file, and whether it may declare unknown names.
    pub(crate) fn import(&mut self, path: &Path, location: &Location) -> (Step, bool) {
        match self.project(path, location) {
            Some(loaded) => (Step::Import(loaded.group), loaded.declares_unknown),
            None => (Step::Unknown, true),
        }
    }

    /// Loads a project file once, however often it is named. `None` has been reported.
    pub(crate) fn project(&mut self, path: &Path, location: &Location) -> Option<Loaded> {
        if let Some(loaded) = self.loaded.get(path) {
            return Some(loaded.clone());
        }
        self.plan.project_files.push(path.to_owned());
        let text = match self.files.text(path) {
            Ok(text) => text,
            Err(error) => {
                let message = format!("cannot read `{}`: {error}", paths::file_name(path));
                self.error(location, Code::UnreadableFile, message);
                return None;
            }
        };
        let loaded = self.within(path, location, |planner| match FileKind::of(path) {
            Some(FileKind::Mlb) => planner.mlb(path, &text),
            _ => planner.cm(path, &text),
        })?;
        self.loaded.insert(path.to_owned(), loaded.clone());
        Some(loaded)
    }

    /// Runs `load` on behalf of a file, unless that would close a cycle or go too deep.
    pub(crate) fn within<T>(
        &mut self,
        path: &Path,
        location: &Location,
        load: impl FnOnce(&mut Self) -> T,
    ) -> Option<T> {
        if let Some(start) = self.active.iter().position(|active| active == path) {
            let cycle = describe_cycle(self.active[start..].iter().map(PathBuf::as_path));
            self.error(location, Code::ProjectCycle, format!("this file loads itself: {cycle}"));
            return None;
        }
        if self.depth >= MAX_DEPTH {
            let message = format!("files load each other more than {MAX_DEPTH} levels deep here");
            self.error(location, Code::ProjectLimit, message);
            return None;
        }
        self.active.push(path.to_owned());
        let result = self.deeper(load);
        self.active.pop();
        Some(result)
    }

    pub(crate) fn deeper<T>(&mut self, run: impl FnOnce(&mut Self) -> T) -> T {
        self.depth += 1;
        let result = crate::with_stack(|| run(self));
        self.depth -= 1;
        result
    }

    pub(crate) fn add_group(&mut self, steps: Vec<Step>, reading: Reading) -> usize {
        let guesses = reading.guesses();
        if !guesses.is_empty() {
            self.plan.guesses.insert(self.plan.groups.len(), guesses);
        }
        self.details.unseen.extend(reading.unseen());
        self.details.reads_interfaces |= reading.reads_interfaces;
        self.details.readings.push(reading);
        let mut hidden: Vec<_> = self.libraries.map(Step::Import).into_iter().collect();
        if self.reaches_unknown(&hidden) || self.reaches_unknown(&steps) {
            self.incomplete.insert(self.plan.groups.len());
            hidden.insert(0, Step::Hide(&library::OPTIONAL));
        }
        self.plan.groups.push(if hidden.is_empty() {
            steps
        } else {
            vec![Step::Local(hidden, steps)]
        });
        self.plan.groups.len() - 1
    }

    fn reaches_unknown(&self, steps: &[Step]) -> bool {
        steps.iter().any(|step| match step {
            Step::Unknown | Step::UnknownBasis => true,
            Step::Import(group) => self.incomplete.contains(group),
            Step::Local(hidden, shown) => {
                crate::with_stack(|| self.reaches_unknown(hidden) || self.reaches_unknown(shown))
            }
            Step::BindBasis(_, steps) => crate::with_stack(|| self.reaches_unknown(steps)),
            _ => false,
        })
    }

    pub(crate) fn is_loading(&self, path: &Path) -> bool {
        self.active.iter().any(|active| active == path)
    }

    pub(crate) fn error(&mut self, location: &Location, code: Code, message: String) {
        self.plan.problems.push(Problem::error(location, code, message));
    }

    pub(crate) fn warn(&mut self, location: &Location, code: Code, message: String) {
        self.plan.problems.push(Problem::warning(location, code, message));
    }

    pub(crate) fn syntax_errors(&mut self, path: &Path, errors: Vec<Word>) {
        for Word { text, range } in errors {
            self.error(&Location::new(path, range), Code::ProjectSyntax, text);
        }
    }

    /// A file that is `use`d twice has been visited twice.
    pub(crate) fn finish(mut self) -> Planned {
        fn drop_repeats<T: Eq + std::hash::Hash>(items: &mut Vec<T>) {
            let mut seen = FxHashSet::with_capacity_and_hasher(items.len(), Default::default());
            let is_first: Vec<_> = items.iter().map(|item| seen.insert(item)).collect();
            let mut is_first = is_first.into_iter();
            items.retain(|_| is_first.next() == Some(true));
        }
        drop_repeats(&mut self.plan.problems);
        drop_repeats(&mut self.plan.project_files);
        drop_repeats(&mut self.plan.links);
        drop_repeats(&mut self.details.unseen);
        Planned { plan: self.plan, details: self.details }
    }
}

/// `a -> b -> a`, with the middle of a long cycle left out.
pub(crate) fn describe_cycle<'a>(paths: impl ExactSizeIterator<Item = &'a Path>) -> String {
    const SHOWN: usize = 8;
    let is_long = paths.len() > SHOWN;
    let mut names: Vec<_> = paths.take(SHOWN).map(paths::file_name).collect();
    if is_long {
        names.push("...".to_owned());
    }
    names.extend(names.first().cloned());
    names.join(" -> ")
}
