//! One pass over the steps of a plan, which gives each source its basis.

use crate::{Project, Supervisor, bindings::Bindings, library, sources::Sources};
use smelt_hir::intern;
use smelt_infer::{Basis, Settlements};
use smelt_project::{Binding, Borrowing, Guess, Location, NameKind, Named, Problem, Step};
use smelt_syntax::{Code, Feature};
use smelt_types::{Entry, Key, Name, Namespace, ScopeFlag};
use std::{path::Path, sync::Arc};

pub(crate) enum Stop {
    /// The source that was asked for is up to date.
    Reached,
    Cancelled,
}

pub(crate) struct Pass<'a> {
    project: &'a mut Project,
    sources: &'a Sources,
    supervisor: &'a dyn Supervisor,
    last: Option<usize>,
    next: usize,
    /// What each group declares, once it has been carried out.
    groups: Vec<Bindings>,
    /// What had been settled by the end of each of those.
    settled_by_group: Vec<Settlements>,
    /// What the group being carried out, and those that it has imported, have settled so far.
    settled: Settlements,
    pub(crate) problems: Vec<Problem>,
    pub(crate) mentions: Vec<(Key, Entry, crate::Location)>,
}

impl<'a> Pass<'a> {
    /// It stops after the source at the place `last`.
    pub(crate) fn new(
        project: &'a mut Project,
        last: Option<usize>,
        sources: &'a Sources,
        supervisor: &'a dyn Supervisor,
    ) -> Self {
        let groups = vec![Bindings::default(); project.plan.groups.len()];
        let settled_by_group = vec![Settlements::default(); groups.len()];
        let (settled, problems, mentions) = Default::default();
        Self {
            project,
            sources,
            supervisor,
            last,
            next: 0,
            groups,
            settled_by_group,
            settled,
            problems,
            mentions,
        }
    }

    /// Carries out the group that follows those before it.
    pub(crate) fn group(&mut self, index: usize) -> Result<(), Stop> {
        let plan = self.project.plan.clone();
        let guesses = plan.guesses.get(&index).map_or(&[][..], Vec::as_slice);
        let details = self.project.details.clone();
        let scope =
            self.guessed(guesses, details.borrowings.get(&index).unwrap_or(&Borrowing::default()));
        self.groups[index] = self.steps(&plan.groups[index], scope)?;
        self.settled_by_group[index] = std::mem::take(&mut self.settled);
        Ok(())
    }

    /// Carries out any group whose imports have been. Its first source has the place `first`.
    pub(crate) fn group_out_of_order(&mut self, index: usize, first: usize) -> Result<(), Stop> {
        (self.next, self.project.verified) = (first, first);
        self.group(index)
    }

    fn guessed(&mut self, guesses: &[Guess], borrowing: &Borrowing) -> Bindings {
        let mut scope = Bindings::default();
        for guess in guesses {
            match guess {
                Guess::Group(group) => {
                    self.settled.extend(&self.settled_by_group[*group]);
                    let mut offered = self.groups[*group].clone();
                    borrowing.withheld.iter().for_each(|named| offered.unbind(key_of(named)));
                    scope.extend_by_guess(&offered);
                }
                Guess::Module { kind, name, source } => {
                    let key = Key::new(library::namespace(*kind), intern(name));
                    let entry = source.as_ref().and_then(|path| self.export(path, key));
                    let entry =
                        entry.map(|own| library::backed_by_namesake(key, &own).unwrap_or(own));
                    scope.bind(key, entry.unwrap_or_else(Entry::unknown_module));
                }
                Guess::Extension { name, source } => {
                    let key = Key::new(Namespace::Structure, Name::from(name));
                    if let Some(entry) =
                        self.export(source, key).and_then(|own| library::with_additions(key, &own))
                    {
                        scope.bind(key, entry);
                    }
                }
                Guess::UnknownModules => scope.set(ScopeFlag::UnknownModules),
                Guess::Open(name) => {
                    let entry = library::get(Key::new(Namespace::Structure, Name::from(name)));
                    let members = entry
                        .iter()
                        .filter_map(Entry::structure)
                        .flat_map(|structure| structure.entries());
                    members.for_each(|(key, entry)| scope.bind(key, entry));
                }
            }
        }
        for (group, named) in &borrowing.picked {
            self.settled.extend(&self.settled_by_group[*group]);
            if let Some(entry) = self.groups[*group].get(key_of(named)) {
                scope.bind(key_of(named), entry);
            }
        }
        scope
    }

    /// What the first check of a source declared under `key`. What its group settled comes with it.
    fn export(&mut self, path: &Path, key: Key) -> Option<Entry> {
        let instance = self.project.instances_of(self.sources.find(path)?).next()?;
        self.settled.extend(&self.settled_by_group[instance.group]);
        let exports = instance.checked.as_ref()?.open_exports();
        exports.iter().rfind(|(own, _)| *own == key).map(|(_, entry)| entry.clone())
    }

    /// What `steps` declare, starting from `scope`.
    fn steps(&mut self, steps: &[Step], mut scope: Bindings) -> Result<Bindings, Stop> {
        let mut declared = Bindings::default();
        for (index, step) in steps.iter().enumerate() {
            let own = smelt_types::grow(|| self.step(step, &scope))?;
            if index + 1 < steps.len() {
                scope.extend(&own);
            }
            declared.extend(&own);
        }
        Ok(declared)
    }

    fn step(&mut self, step: &Step, scope: &Bindings) -> Result<Bindings, Stop> {
        let mut declared = Bindings::default();
        match step {
            Step::Source(_) => self.source(scope, &mut declared)?,
            Step::Import(group) => {
                self.settled.extend(&self.settled_by_group[*group]);
                declared = self.groups[*group].clone();
            }
            Step::Local(hidden, shown) => {
                let mut inner = scope.clone();
                for step in hidden {
                    inner.extend(&smelt_types::grow(|| self.step(step, &inner))?);
                }
                declared = self.steps(shown, inner)?;
            }
            Step::BindBasis(name, steps) => {
                declared.bind_basis(name, self.steps(steps, scope.clone())?)
            }
            Step::OpenBasis(name, location) => match scope.basis(name) {
                Some(basis) => declared = basis.clone(),
                None => self.unbound("basis", name, location, scope, &mut declared),
            },
            Step::Bind(bindings) => {
                for Binding { kind, name, target, location } in bindings {
                    let key = |name: &str| Key::new(library::namespace(*kind), intern(name));
                    match scope.get(key(target)) {
                        Some(entry) => {
                            self.mention(key(target), &entry, location);
                            declared.bind(key(name), entry)
                        }
                        None => self.unbound(
                            &format!("{kind:?}").to_lowercase(),
                            target,
                            location,
                            scope,
                            &mut declared,
                        ),
                    }
                }
            }
            Step::Library(group) => declared.open_library(*group),
            Step::Unknown => self.unknown(scope, &mut declared),
            Step::Smlnj => declared.set(ScopeFlag::Smlnj),
            Step::UnknownBasis => {
                self.unknown(scope, &mut declared);
                declared.set(ScopeFlag::UnknownNames);
            }
            Step::Hide(groups) => declared = Bindings::hiding(groups),
        }
        Ok(declared)
    }

    fn source(&mut self, scope: &Bindings, declared: &mut Bindings) -> Result<(), Stop> {
        let place = self.next;
        self.next += 1;
        if place >= self.project.verified {
            if self.supervisor.is_cancelled() {
                return Err(Stop::Cancelled);
            }
            self.supervisor
                .progress(place, self.last.map_or(self.project.instances.len(), |last| last + 1));
            let mut scope = scope.clone();
            scope.settlements = self.settled.clone();
            let instance = &self.project.instances[place];
            if let Some(reading) = self.project.details.readings.get(instance.group) {
                scope.set_dialect(reading.dialect);
            }
            if instance.source.features.has(Feature::LateDefaulting) {
                scope.set(ScopeFlag::LateDefaulting);
            }
            self.project
                .check(place, Arc::new(scope), self.last, self.sources, self.supervisor)
                .map_err(|_| Stop::Cancelled)?;
            self.project.verified = place + 1;
        }
        if self.last == Some(place) {
            return Err(Stop::Reached);
        }
        match &self.project.instances[place].checked {
            Some(checked) => {
                self.settled.add_file(checked);
                checked
                    .open_exports()
                    .iter()
                    .for_each(|(key, entry)| declared.bind(*key, entry.clone()));
                if checked.is_incomplete() {
                    declared.set(ScopeFlag::UnknownNames);
                }
            }
            None => self.unknown(scope, declared),
        }
        Ok(())
    }

    fn mention(&mut self, key: Key, entry: &Entry, Location { path, range }: &Location) {
        let latest = self.mentions.last().map(|(.., place)| place.file);
        let latest = latest.filter(|file| self.sources.path(*file).as_os_str() == path.as_os_str());
        if let Some(file) = latest.or_else(|| self.sources.find(path)) {
            self.mentions.push((key, entry.clone(), crate::Location { file, range: *range }));
        }
    }

    /// Project files pass modules between them; scripts pass names of every kind.
    fn unknown(&self, scope: &Bindings, declared: &mut Bindings) {
        let is_script = self.project.is_script() && !scope.has(ScopeFlag::Smlnj);
        declared.set(if is_script { ScopeFlag::UnknownNames } else { ScopeFlag::UnknownModules });
        if self.project.plan.may_extend_basis {
            declared.extend_basis();
        }
    }

    fn unbound(
        &mut self,
        kind: &str,
        name: &str,
        location: &Location,
        scope: &Bindings,
        declared: &mut Bindings,
    ) {
        if !scope.is_incomplete() {
            let message = format!("no {kind} named `{name}` is declared here");
            self.problems.push(Problem::error(location, Code::UnboundName, message));
        }
        self.unknown(scope, declared);
    }
}

fn key_of(Named { kind, name, .. }: &Named) -> Key {
    let namespace = match kind {
        NameKind::Module(kind) => library::namespace(*kind),
        NameKind::Type => Namespace::Type,
        NameKind::Fixity => Namespace::Fixity,
        _ => Namespace::Value,
    };
    Key::new(namespace, intern(name))
}
