//! The groups that check the neighbours of a source, and the guesses that bring in their names.
//!
//! Neighbours must agree. If `front/` and `back/` each have an `ast.sml`, a source that needs both
//! folders gets one `Ast`: the copy that is chosen first stands for the other.

use std::collections::hash_map::Entry;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_syntax::Code;

use super::modules::{ModuleChoice, Supply};
use super::names::NameChoice;
use super::neighbourhood::{Needs, Neighbourhood};
use crate::lookup::Target;
use crate::outline::Symbol;
use crate::planner::{Planner, describe_cycle};
use crate::{
    Borrowing, Config, FileKind, Files, Guess, Interface, Location, Named, Plan, Planned, Reading,
    Root, Source, Step, generated, paths,
};

/// A longer source is a whole program, and listing its names after each edit would hold up the next.
const MAX_SIZE: usize = 512 << 10;

pub(super) fn is_too_long(path: &Path, files: &dyn Files) -> bool {
    files.text(path).is_ok_and(|text| text.len() > MAX_SIZE)
}

/// `alone` is the plan of the root without neighbours.
pub(super) fn plan(
    alone: Planned,
    config: &Config,
    reading: Reading,
    mut neighbourhood: Neighbourhood<'_>,
) -> Planned {
    let (root, files) = (&alone.plan.root, neighbourhood.files);
    if is_too_long(root, files) {
        return alone;
    }
    let needs = needs_of(&alone.plan, files);
    let choices = Choices::new(root, &needs, &mut neighbourhood);
    if choices.modules.is_empty() && choices.names.is_empty() {
        return alone;
    }
    let mut search = Search::start(root, config, reading, neighbourhood);
    let own = alone.plan.sources();
    for source in own.iter().filter(|source| source.path != *root) {
        search.note_copy(&source.path);
    }
    search.active.insert(root.clone(), !needs.has_open());
    let (guesses, borrowing) = search.supply(root, &needs, choices);
    search.index_groups();
    let Search { mut planner, mut planned, .. } = search;
    own.iter().for_each(|source| _ = planned.remove(&source.path));
    planner.plan.neighbours.extend(planned);
    planner.plan.missing_uses = borrowing.missing_uses.clone();
    let group = planner.add_root_script(guesses);
    planner.details.borrowings.insert(group, borrowing);
    planner.finish()
}

fn needs_of(alone: &Plan, files: &dyn Files) -> Needs {
    let sources = alone.sources();
    let interfaces = |is_wanted: &dyn Fn(&Source) -> bool| -> Vec<_> {
        let wanted = sources.iter().filter(|source| is_wanted(source));
        let wanted: Vec<_> = wanted.map(|source| (source.path.clone(), source.features)).collect();
        files.interfaces(&wanted).into_iter().flatten().collect()
    };
    // A project that the root makes, or a library of the settings, needs no neighbours.
    let users = interfaces(&|source| source.part == Some(0));
    // A CM file passes on only modules, so few of its sources need a closer look.
    let has_mlb = alone.project_files.iter().any(|path| FileKind::of(path) == Some(FileKind::Mlb));
    let definers = interfaces(&|source| match source.part {
        Some(part) => part == 0,
        None if has_mlb => true,
        None => {
            let names = files.module_names(&source.path);
            let mut wanted = users.iter().flat_map(|user| &user.free_modules);
            wanted.any(|symbol| names.contains(&*symbol.name))
        }
    });
    let lacks_file =
        alone.problems.iter().any(|problem| problem.code == Code::MissingFile.as_str());
    Needs { users, definers, lacks_file }
}

/// What a source would take from where, were it the only one in the plan.
pub(super) struct Choices {
    pub(super) modules: Vec<ModuleChoice>,
    pub(super) names: Vec<NameChoice>,
}

impl Choices {
    pub(super) fn new(user: &Path, needs: &Needs, near: &mut Neighbourhood<'_>) -> Self {
        let modules = near.choose_modules(user, needs);
        let is_unseen = |choice: &ModuleChoice| matches!(choice.supply, Supply::Unseen(_));
        // What is opened may then be where any free name comes from.
        if needs.has_open() && modules.iter().any(is_unseen) {
            return Self { modules, names: Vec::new() };
        }
        // An unlisted source that supplies a module brings all that it declares.
        let suppliers = modules.iter().filter_map(ModuleChoice::only_source);
        let unlisted = suppliers.filter(|path| near.discovery.project_of(path).is_none());
        let seen: Vec<_> = unlisted.filter_map(|path| near.interface(path)).collect();
        Self { names: near.choose_names(user, needs, &seen), modules }
    }
}

impl ModuleChoice {
    pub(super) fn only_source(&self) -> Option<&PathBuf> {
        match &self.supply {
            Supply::Sources(sources) if sources.len() == 1 => sources.first(),
            _ => None,
        }
    }
}

pub(super) struct Search<'a> {
    pub(super) planner: Planner<'a>,
    neighbourhood: Neighbourhood<'a>,
    /// The sources whose neighbours are being planned, outermost first. Each is with whether it
    /// surely needs the next, which an `open` puts in doubt.
    active: IndexMap<PathBuf, bool>,
    /// The sources of the first `indexed_groups` groups.
    planned: FxHashSet<PathBuf>,
    indexed_groups: usize,
    /// The first source chosen with each file name.
    copies: FxHashMap<OsString, PathBuf>,
    /// Whether each project met so far has other copies of those.
    disagreeing: FxHashMap<PathBuf, bool>,
}

impl<'a> Search<'a> {
    pub(super) fn start(
        root: &Path,
        config: &'a Config,
        reading: Reading,
        neighbourhood: Neighbourhood<'a>,
    ) -> Self {
        let Neighbourhood { discovery, files, .. } = neighbourhood;
        let planner = Planner::start(root, config, reading, Some(discovery), files);
        let (active, planned, copies, disagreeing) = Default::default();
        Self { planner, neighbourhood, active, planned, indexed_groups: 0, copies, disagreeing }
    }

    /// Has the chosen neighbours checked, and says what `user` sees of them.
    fn supply(&mut self, user: &Path, needs: &Needs, choices: Choices) -> (Vec<Guess>, Borrowing) {
        for source in choices.modules.iter().filter_map(ModuleChoice::only_source) {
            self.note_copy(source);
        }
        let (mut whole, mut named) = (Vec::new(), Vec::new());
        // A tie may be settled by what the others bring.
        let (sure, unsure): (Vec<_>, Vec<_>) =
            choices.modules.into_iter().partition(|choice| choice.only_source().is_some());
        for ModuleChoice { symbol, supply, .. } in sure.into_iter().chain(unsure) {
            let guess = self.supply_module(user, &symbol, supply);
            if let Some(Guess::Module { source: Some(path), .. }) = &guess {
                whole.extend(self.planner.neighbour_groups.get(path).copied());
            }
            named.extend(guess.filter(|guess| !named.contains(guess)));
        }
        let mut borrowing = Borrowing::default();
        // The best goes last, where it hides the others.
        for NameChoice { source, only } in choices.names.into_iter().rev() {
            let Some(group) = self.add_source(&source, true) else { continue };
            match only {
                Some(names) => borrowing.picked.extend(names.into_iter().map(|name| (group, name))),
                None => whole.push(group),
            }
            borrowing.missing_uses.push(source);
        }
        if !whole.is_empty() {
            borrowing.withheld = needs.users.iter().flat_map(|user| own_names(user)).collect();
        }
        let mut seen = FxHashSet::default();
        let groups = whole.into_iter().filter(|group| seen.insert(*group)).map(Guess::Group);
        (groups.chain(named).collect(), borrowing)
    }

    fn supply_module(&mut self, user: &Path, symbol: &Symbol, supply: Supply) -> Option<Guess> {
        let name = symbol.name.to_string();
        let found = match supply {
            Supply::Sources(sources) => match self.agreeing(&sources, symbol) {
                Some(source) if self.add_definer(user, &source, symbol) => Ok(source),
                Some(source) if self.active.contains_key(&source) => Err(format!(
                    "`{}` and `{}` need each other",
                    paths::file_name(user),
                    paths::file_name(&source)
                )),
                Some(source) => Err(format!("`{}` is not checked", paths::file_name(&source))),
                // Outside a workspace, a folder may well be a collection of unrelated programs.
                None if !self.neighbourhood.is_in_workspace => return None,
                None => Err(describe_tie(symbol, &sources, &self.planner.config.folder)),
            },
            Supply::Additions(source) => {
                return self
                    .add_definer(user, &source, symbol)
                    .then_some(Guess::Extension { name, source });
            }
            Supply::Unseen(reason) => Err(reason),
            Supply::Library(project) => {
                let reason = format!(
                    "the nearest project, `{}`, needs a library that cannot be seen",
                    paths::file_name(&project)
                );
                self.planner.details.unseen.push(reason);
                return Some(Guess::UnknownModules);
            }
        };
        let source = found.map_err(|reason| self.planner.details.unseen.push(reason)).ok();
        Some(Guess::Module { kind: symbol.kind, name, source })
    }

    /// The one of `sources`, or the copy of one, that the other neighbours use.
    fn agreeing(&mut self, sources: &[PathBuf], symbol: &Symbol) -> Option<PathBuf> {
        self.index_groups();
        let planned: Vec<_> = sources.iter().filter(|path| self.planned.contains(*path)).collect();
        match planned[..] {
            [] => {}
            [only] => return Some(only.clone()),
            _ => return None,
        }
        let copies = sources.iter().filter_map(|path| self.copies.get(path.file_name()?));
        let mut copies: Vec<_> = copies.cloned().collect();
        copies.sort();
        copies.dedup();
        match (&self.neighbourhood.declaring(copies, symbol)[..], sources) {
            ([only], _) | ([], [only]) => Some(only.clone()),
            _ => None,
        }
    }

    fn note_copy(&mut self, source: &Path) {
        let name = source.file_name().unwrap_or_default();
        if !self.copies.contains_key(name) {
            self.copies.insert(name.to_owned(), source.to_owned());
        }
    }

    /// Has `definer` checked, in its project if that agrees with the other neighbours. Says whether it is.
    fn add_definer(&mut self, user: &Path, definer: &Path, symbol: &Symbol) -> bool {
        if self.planned.contains(definer) {
            return true;
        }
        let nearest = self.neighbourhood.nearest_project(user).filter(|root| root.lists(definer));
        let root = nearest.or_else(|| self.neighbourhood.discovery.project_of(definer).cloned());
        match root.filter(|root| !self.disagrees(root)) {
            Some(root) => {
                self.planner.add_project(&root.path, &mut self.neighbourhood.known.projects)
            }
            None => _ = self.add_source(definer, symbol.library().is_none()),
        }
        self.index_groups();
        self.planned.contains(definer)
    }

    /// Whether `project` has its own copy of a source that has been chosen.
    fn disagrees(&mut self, project: &Arc<Root>) -> bool {
        let files = self.planner.files;
        let is_other_copy = |own: &PathBuf| {
            let chosen = own.file_name().and_then(|name| self.copies.get(name));
            chosen.is_some_and(|chosen| {
                !project.sources.contains(chosen) && {
                    let names = files.module_names(own);
                    !names.is_empty() && names == files.module_names(chosen)
                }
            })
        };
        match self.disagreeing.entry(project.path.clone()) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(place) => *place.insert(project.sources.iter().any(is_other_copy)),
        }
    }

    /// The group that checks a source after what it loads and its own neighbours. `None` for one
    /// that is waiting for this very source, or is not checked. `is_needed` says whether nothing
    /// bundled could be meant instead.
    pub(super) fn add_source(&mut self, path: &Path, is_needed: bool) -> Option<usize> {
        if let Some(group) = self.planner.neighbour_groups.get(path) {
            return Some(*group);
        }
        if let Some(place) = self.active.get_index_of(path) {
            if place == 0 && is_needed && self.active.values().all(|is_sure| *is_sure) {
                self.report_cycle(path);
            }
            return None;
        }
        if super::is_foreign(path, self.planner.config, self.planner.files) {
            return None;
        }
        let own = self.neighbourhood.interface(path);
        self.active
            .insert(path.to_owned(), is_needed && own.as_ref().is_some_and(|own| !own.has_open));
        let group = crate::with_stack(|| self.source_group(path, own));
        self.active.pop();
        self.planner.neighbour_groups.insert(path.to_owned(), group);
        Some(group)
    }

    fn report_cycle(&mut self, root: &Path) {
        let location = Location::new(root, Default::default());
        if self.planner.plan.problems.iter().all(|problem| problem.location != location) {
            let cycle = describe_cycle(self.active.keys().map(PathBuf::as_path));
            let message = format!("these sources need each other, so no order loads them: {cycle}");
            self.planner.warn(&location, Code::ProjectCycle, message);
        }
    }

    fn source_group(&mut self, path: &Path, own: Option<Arc<Interface>>) -> usize {
        let (files, features) = (self.planner.files, self.planner.reading.features);
        if generated::is_derived(path, files) {
            self.planner.plan.derived.insert(path.to_owned());
        }
        let users = Vec::from_iter(own);
        let (mut steps, mut definers) = (Vec::new(), users.clone());
        for load in files.uses(path, features).iter().flat_map(|declaration| &declaration.loads) {
            let location = Location::new(path, load.range);
            steps.push(match self.planner.target_of(load, &location) {
                Target::File(used) if FileKind::is_project(&used) => {
                    self.planner.import(&used, &location).0
                }
                Target::File(used) => {
                    definers.extend(self.neighbourhood.interface(&used));
                    self.add_source(&used, true).map_or(Step::Unknown, Step::Import)
                }
                Target::Bundled(group) => Step::Library(group),
                Target::Unknown => Step::Unknown,
            });
        }
        let needs = Needs { users, definers, lacks_file: false };
        let choices = Choices::new(path, &needs, &mut self.neighbourhood);
        let (guesses, borrowing) = self.supply(path, &needs, choices);
        steps.push(Step::Source(Source::whole(path.to_owned(), features)));
        let group = self.planner.add_guessing_group(steps, guesses);
        if borrowing != Borrowing::default() {
            self.planner.details.borrowings.insert(group, borrowing);
        }
        group
    }

    fn index_groups(&mut self) {
        let sources = self.planner.plan.sources_from(self.indexed_groups);
        let paths: Vec<_> = sources.into_iter().map(|source| source.path.clone()).collect();
        paths.iter().for_each(|path| self.note_copy(path));
        self.planned.extend(paths);
        self.indexed_groups = self.planner.plan.groups.len();
    }
}

/// What a source declares without building on an earlier namesake.
fn own_names(source: &Interface) -> impl Iterator<Item = Named> {
    let modules = source.declared_modules.difference(&source.extended_modules);
    modules.map(Named::from).chain(source.declared_names.iter().cloned())
}

fn describe_tie(symbol: &Symbol, sources: &[PathBuf], folder: &Path) -> String {
    let names: Vec<_> =
        sources.iter().take(2).map(|path| crate::relative_path(folder, path)).collect();
    format!(
        "`{}` is declared in both `{}`; a `use` or a project file would say which is meant",
        symbol.name,
        names.join("` and `")
    )
}
