//! The groups that check the neighbours of a source, and the guesses that bring in their names.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;
use smelt_syntax::Features;

use super::Neighbourhood;
use super::choice::{self, Choice, Distance};
use crate::library::{Group, ModuleKind};
use crate::lookup::Target;
use crate::outline::Symbol;
use crate::planner::Planner;
use crate::script::{Dialect, MOSCOW_TOP_LEVEL};
use crate::{
    Config, FileKind, Foreign, Guess, Interface, Location, Plan, Root, Source, Step, generated,
};

/// How long a chain of neighbours, each needing the next, is followed.
const MAX_CHAIN: usize = 200;

/// A longer source is a whole program, and listing its names after each edit would hold up the next.
const MAX_SIZE: usize = 512 << 10;

/// How many of the sources in a folder are searched for Core names.
const MAX_SIBLINGS: usize = 300;

/// Moscow ML's modules that differ from the bundled ones of the same name.
const MOSCOW_NAMESAKES: [&str; 2] = ["Random", "PP"];

/// SML# gives each source a file with this extension, and has libraries that are not bundled.
const SML_SHARP_INTERFACE: &str = "smi";

/// The types that only Moscow ML has at the top level.
const MOSCOW_TYPES: [&str; 2] = ["frag", "word8"];

pub(super) fn plan(root: &Path, config: &Config, neighbourhood: Neighbourhood<'_>) -> Plan {
    let files = neighbourhood.files;
    let alone = crate::plan(root, config, files);
    if !neighbourhood.has_others(root) || files.text(root).is_ok_and(|text| text.len() > MAX_SIZE) {
        return alone;
    }
    let dialect = Dialect::of(&alone, config, files);
    let mut search = Search {
        planner: Planner::start(root, config, dialect, files),
        neighbourhood,
        active: vec![root.to_owned()],
        planned: FxHashSet::default(),
        indexed_groups: 0,
        reach: if alone.problems.is_empty() { Distance::Workspace } else { Distance::Folder },
    };
    let sources = alone.sources();
    let interfaces = |sources: &[&Source]| -> Vec<_> {
        let wanted: Vec<_> =
            sources.iter().map(|source| (source.path.clone(), source.features)).collect();
        files.interfaces(&wanted).into_iter().flatten().collect()
    };
    // A project that the root makes, or a library of the settings, needs no neighbours.
    let loaded: Vec<_> = sources.iter().copied().filter(|source| source.part == Some(0)).collect();
    let users = interfaces(&loaded);
    // A CM file passes on only modules, so few of its sources need a closer look.
    let is_mlb = |path: &PathBuf| FileKind::of(path) == Some(FileKind::Mlb);
    let has_only_cm = !alone.project_files.iter().any(is_mlb);
    let wanted: BTreeSet<_> = users.iter().flat_map(|user| &user.free_modules).collect();
    let may_define = |source: &&Source| {
        source.part.is_some() || !has_only_cm || {
            let names = files.module_names(&source.path);
            wanted.iter().any(|symbol| names.contains(&*symbol.name))
        }
    };
    let definers = interfaces(&sources.iter().copied().filter(may_define).collect::<Vec<_>>());
    let needs = Needs { users, definers };
    let (guesses, missing_uses) = search.guesses(root, &needs);
    if guesses.is_empty() {
        return alone;
    }
    search.index_groups();
    let Search { mut planner, mut planned, .. } = search;
    sources.iter().for_each(|source| _ = planned.remove(&source.path));
    planner.plan.neighbours = planned.into_iter().collect();
    planner.plan.missing_uses = missing_uses;
    planner.add_root_script(guesses);
    planner.finish()
}

/// Sources that are checked together.
struct Needs {
    /// Those whose free names are wanted.
    users: Vec<Arc<Interface>>,
    /// Those that are seen without any guess.
    definers: Vec<Arc<Interface>>,
}

impl Needs {
    /// Whether `symbol` is of the Basis, and a member of it is named that no structure there has.
    fn exceeds_basis(&self, symbol: &Symbol) -> bool {
        symbol.library() == Some(Group::Basis)
            && self.users.iter().any(|user| user.members_of(symbol).any(|member| member.is_none()))
    }
}

struct Search<'a, 'b> {
    planner: Planner<'a>,
    neighbourhood: Neighbourhood<'b>,
    /// The sources whose neighbours are being planned, outermost first.
    active: Vec<PathBuf>,
    /// The sources of the first `indexed_groups` groups.
    planned: FxHashSet<PathBuf>,
    indexed_groups: usize,
    /// A module that is far away is less likely to be meant than one in a file that is missing.
    reach: Distance,
}

impl Search<'_, '_> {
    /// Also gives the neighbours that are there for their Core names alone.
    fn guesses(&mut self, user: &Path, needs: &Needs) -> (Vec<Guess>, Vec<PathBuf>) {
        let (mut whole, mut named) = (Vec::new(), Vec::new());
        let mut definers = needs.definers.clone();
        let wanted = wanted_modules(needs);
        let is_moscow = self.planner.dialect.is_moscow()
            || wanted.iter().any(|symbol| symbol.library() == Some(Group::MoscowMl));
        let project = self.nearest_project(user);
        let project = project.as_deref();
        let lacks_library = project.is_some_and(|root| root.lacks_library)
            || self.planner.files.exists(&user.with_extension(SML_SHARP_INTERFACE));
        let is_built_on = project.is_some_and(|root| {
            root.siblings_of(user).next().is_some() || self.takes_from(root, user, &wanted, needs)
        });
        for symbol in wanted {
            // A program that only lies near a project does not mean its versions of the Basis.
            let is_plain = !is_built_on && symbol.library() == Some(Group::Basis);
            let project = project.filter(|_| !is_plain);
            let choice = match self.choose_module(user, symbol, project, needs) {
                _ if is_moscow && MOSCOW_NAMESAKES.contains(&&*symbol.name) => Choice::Ambiguous,
                Some(choice) => choice,
                None if symbol.kind == ModuleKind::Structure
                    && self.neighbourhood.has_unit(&symbol.name, user) =>
                {
                    Choice::Ambiguous
                }
                None if lacks_library && symbol.library().is_none() => {
                    whole.extend(
                        (!whole.contains(&Guess::UnknownModules)).then_some(Guess::UnknownModules),
                    );
                    continue;
                }
                None => continue,
            };
            let source = match choice {
                Choice::Source(source) if choice::only_extends(user, symbol, &source, project) => {
                    let extension =
                        Guess::Extension { name: symbol.name.to_string(), source: source.clone() };
                    named.extend(self.add_definer(user, &source).then_some(extension));
                    continue;
                }
                Choice::Source(path) => {
                    let is_planned = self.add_definer(user, &path);
                    if let Some(&group) = self.planner.neighbour_groups.get(&path)
                        && !whole.contains(&Guess::Group(group))
                    {
                        whole.push(Guess::Group(group));
                        definers.extend(self.interface(&path));
                    }
                    is_planned.then_some(path)
                }
                Choice::Ambiguous if self.neighbourhood.is_in_workspace => None,
                Choice::Ambiguous => continue,
            };
            named.push(Guess::Module { kind: symbol.kind, name: symbol.name.to_string(), source });
        }
        let mut missing_uses = Vec::new();
        let free = needs.users.iter().flat_map(|user| &user.free_names).map(|name| &**name);
        // A source that lacks a type may declare a value of that name.
        let is_declared = |name: &str| {
            let mut namesakes =
                definers.iter().filter(|definer| definer.declared_names.contains(name));
            namesakes.any(|definer| !definer.free_names.contains(name))
        };
        let mut wanted: BTreeSet<_> = free.filter(|name| !is_declared(name)).collect();
        let has_open = needs.users.iter().any(|interface| interface.has_open);
        for path in self.choose_names(user, &mut wanted, has_open) {
            whole.extend(self.add_source(&path).map(Guess::Group));
            missing_uses.push(path);
        }
        if MOSCOW_TYPES.iter().any(|name| wanted.contains(name)) {
            whole.insert(0, Guess::Open(MOSCOW_TOP_LEVEL));
        }
        whole.extend(named);
        (whole, missing_uses)
    }

    /// Whether `project` supplies any of the `wanted` modules in a way that nothing bundled could.
    fn takes_from(
        &mut self,
        project: &Root,
        user: &Path,
        wanted: &BTreeSet<&Symbol>,
        needs: &Needs,
    ) -> bool {
        let is_own = |symbol: &&&Symbol| symbol.library().is_none() || needs.exceeds_basis(symbol);
        wanted.iter().filter(is_own).any(|symbol| {
            let choice = self.choose_module(user, symbol, Some(project), needs);
            matches!(choice, Some(Choice::Source(path)) if project.sources.contains(&path))
        })
    }

    fn choose_module(
        &mut self,
        user: &Path,
        symbol: &Symbol,
        project: Option<&Root>,
        needs: &Needs,
    ) -> Option<Choice> {
        let reach = choice::reach_beside(symbol, project).min(self.reach);
        let mut candidates = self.neighbourhood.candidates(&symbol.name, user);
        let distance = |path: &Path| choice::distance(user, path, project);
        candidates.retain(|path| distance(path) <= reach.max(Distance::Folder));
        // Elsewhere, a namesake of one compiler's structure is a stub for the other compilers.
        if choice::reach(symbol) == Distance::Folder {
            candidates.retain(|path| path.parent() == user.parent());
        }
        // Most name it only as a part of another module, which their outlines show at less cost.
        let wanted = self.with_features(&candidates);
        let mut outlines = self.planner.files.candidate_outlines(&wanted).into_iter();
        candidates.retain(|_| {
            outlines.next().flatten().is_some_and(|own| own.defined().contains(symbol))
        });
        // A sibling that extends a module of the Basis has all that the Basis has.
        let defines = |(path, interface): &(PathBuf, Arc<Interface>)| {
            interface.declared_modules.contains(symbol)
                && (distance(path) <= reach || interface.free_modules.contains(symbol))
                && (distance(path) == Distance::SameStem
                    || !needs.users.iter().any(|user| user.needs_bundled(symbol, interface)))
        };
        let definers = self.interfaces(candidates).into_iter().filter(defines);
        let definers: Vec<_> = definers.map(|(path, _)| path).collect();
        self.index_groups();
        choice::module_definer(user, symbol, &definers, project, |path| self.planned.contains(path))
    }

    /// Takes from `wanted` the names that the chosen sources declare.
    fn choose_names(
        &self,
        user: &Path,
        wanted: &mut BTreeSet<&str>,
        has_open: bool,
    ) -> Vec<PathBuf> {
        if wanted.is_empty() {
            return Vec::new();
        }
        let mut paths = self.neighbourhood.siblings(user);
        let is_subject = |path: &PathBuf| choice::is_subject_of(user, path);
        if !self.neighbourhood.is_in_workspace || paths.len() > MAX_SIBLINGS {
            paths.retain(is_subject);
        }
        if self.neighbourhood.is_in_workspace && choice::is_test(user) {
            let all = self.neighbourhood.discovery.sources.iter();
            paths.extend(
                all.filter(|path| path.parent() != user.parent() && is_subject(path)).cloned(),
            );
        }
        // Nothing but another test takes its names from a test.
        paths.retain(|path| {
            !self.active.contains(path) && (choice::is_test(user) || !choice::is_test(path))
        });
        let candidates = self.interfaces(paths);
        let is_planned = |path: &Path| self.planner.neighbour_groups.contains_key(path);
        let mut chosen = Vec::new();
        while let Some((path, interface)) =
            choice::name_definer(user, wanted, has_open, &candidates, is_planned)
        {
            wanted.retain(|name| !interface.declared_names.contains(*name));
            chosen.push(path.clone());
        }
        // The best goes last, where it hides the others.
        chosen.reverse();
        chosen
    }

    /// Has `definer` checked, in its project if it has one. Says whether it is.
    fn add_definer(&mut self, user: &Path, definer: &Path) -> bool {
        if self.planned.contains(definer) {
            return true;
        }
        let nearest = self.nearest_project(user).filter(|root| root.lists(definer));
        let root = nearest.or_else(|| self.neighbourhood.discovery.root_of(definer).cloned());
        match root.filter(|root| FileKind::is_project(&root.path)) {
            Some(root) => {
                self.planner.add_project(&root.path, &mut self.neighbourhood.known.projects)
            }
            None => _ = self.add_source(definer),
        }
        self.index_groups();
        self.planned.contains(definer)
    }

    /// The group that checks a source after what it loads and its own neighbours. `None` for one
    /// that is waiting for this very source, or is not checked.
    fn add_source(&mut self, path: &Path) -> Option<usize> {
        if let Some(group) = self.planner.neighbour_groups.get(path) {
            return Some(*group);
        }
        if self.active.iter().any(|active| active == path) || self.active.len() > MAX_CHAIN {
            return None;
        }
        if Foreign::of(path, self.planner.files).is_some() {
            return None;
        }
        self.active.push(path.to_owned());
        let group = crate::with_stack(|| self.source_group(path));
        self.active.pop();
        self.planner.neighbour_groups.insert(path.to_owned(), group);
        Some(group)
    }

    fn source_group(&mut self, path: &Path) -> usize {
        let (files, features) = (self.planner.files, self.planner.dialect.features);
        if generated::is_derived(path, files) {
            self.planner.plan.derived.insert(path.to_owned());
        }
        let users: Vec<_> = self.interface(path).into_iter().collect();
        let (mut steps, mut definers) = (Vec::new(), users.clone());
        for load in files.uses(path, features).iter().flat_map(|declaration| &declaration.loads) {
            let location = Location::new(path, load.range);
            steps.push(match self.planner.target_of(load, &location) {
                Target::File(used) if FileKind::is_project(&used) => {
                    self.planner.import(&used, &location).0
                }
                Target::File(used) => {
                    definers.extend(self.interface(&used));
                    self.add_source(&used).map_or(Step::Unknown, Step::Import)
                }
                Target::Bundled(group) => Step::Library(group),
                Target::Unknown => Step::Unknown,
            });
        }
        let guesses = self.guesses(path, &Needs { users, definers }).0;
        steps.push(Step::Source(Source::whole(path.to_owned(), features)));
        self.planner.add_guessing_group(steps, guesses)
    }

    fn index_groups(&mut self) {
        let plan = &self.planner.plan;
        let sources = plan.sources_from(self.indexed_groups);
        self.planned.extend(sources.into_iter().map(|source| source.path.clone()));
        self.indexed_groups = plan.groups.len();
    }

    fn nearest_project(&mut self, source: &Path) -> Option<Arc<Root>> {
        self.neighbourhood.known.nearest_project(source, self.neighbourhood.discovery)
    }

    fn interface(&self, path: &Path) -> Option<Arc<Interface>> {
        self.interfaces(vec![path.to_owned()]).pop().map(|(_, interface)| interface)
    }

    fn interfaces(&self, paths: Vec<PathBuf>) -> Vec<(PathBuf, Arc<Interface>)> {
        let interfaces = self.planner.files.interfaces(&self.with_features(&paths));
        let found = paths.into_iter().zip(interfaces);
        found.filter_map(|(path, interface)| Some((path, interface?))).collect()
    }

    fn with_features(&self, paths: &[PathBuf]) -> Vec<(PathBuf, Features)> {
        paths.iter().map(|path| (path.clone(), self.planner.dialect.features)).collect()
    }
}

/// Sources that mention nothing but the Basis and its members need no search at all.
fn wanted_modules(needs: &Needs) -> BTreeSet<&Symbol> {
    let is_declared = |symbol: &Symbol| {
        // `structure Main = Main` means an earlier one.
        needs.definers.iter().any(|definer| {
            definer.declared_modules.contains(symbol)
                && (!definer.free_modules.contains(symbol) || symbol.library().is_some())
        })
    };
    let free = needs.users.iter().flat_map(|interface| &interface.free_modules);
    let mut wanted: BTreeSet<_> = free.filter(|symbol| !is_declared(symbol)).collect();
    if wanted.iter().all(|symbol| symbol.library() == Some(Group::Basis)) {
        wanted.retain(|symbol| needs.exceeds_basis(symbol));
    }
    wanted
}
