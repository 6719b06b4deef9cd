//! One plan, carried out: its sources checked in order, each in the basis that the plan gives it.

use crate::{
    Supervisor,
    helper::Helper,
    parsing::Goal,
    pass::{Pass, Stop},
    pool_helpers::PoolHelpers,
    sources::Sources,
    threads,
};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;
use smelt_infer::{Basis, Cancelled, CheckedFile, Input, check, check_with_helpers};
use smelt_project::{Borrowing, Config, Details, FileKind, Plan, Planned, Problem, Source, Step};
use smelt_syntax::{Code, Features, TextRange, TextSize};
use smelt_types::{Entry, FileId, Fingerprint, Key};
use std::{collections::BTreeSet, iter::repeat, path::Path, sync::Arc};
use tracing::Level;

/// From this length, a second thread saves a first check more time than it takes to start.
const LONG_SOURCE: TextSize = TextSize::new(128 << 10);

#[derive(Default)]
pub(crate) struct Project {
    pub(crate) plan: Arc<Plan>,
    pub(crate) details: Arc<Details>,
    pub(crate) config: Arc<Config>,
    /// The source steps, in order.
    pub(crate) instances: Vec<Instance>,
    places: FxHashMap<FileId, Vec<usize>>,
    /// The sources that are translations of a lexer or grammar, each with that input.
    inputs: IndexMap<FileId, FileId>,
    /// The instances before this one were checked in the basis that they still have.
    pub(crate) verified: usize,
    /// Whether the steps after the last source have been carried out too.
    is_complete: bool,
    /// The instances whose text has changed since they were checked.
    edited: BTreeSet<usize>,
    /// The instances that ended in an open comment when they were last checked.
    with_open_comment: BTreeSet<usize>,
    /// What only carrying out the plan shows to be wrong with it.
    pub(crate) problems: Vec<Problem>,
    /// Where project files name a module, as in an export list.
    pub(crate) mentions: Vec<(Key, Entry, crate::Location)>,
    /// The files whose basis changed when they were last checked.
    pub(crate) affected: Vec<FileId>,
    pub(crate) inferred: usize,
    helper: Option<Helper>,
}

#[derive(Clone)]
pub(crate) struct Instance {
    pub(crate) file: FileId,
    pub(crate) source: Source,
    /// The group of the plan that has the step.
    pub(crate) group: usize,
    /// How many earlier steps check the same text.
    pub(crate) occurrence: usize,
    pub(crate) checked: Option<Arc<CheckedFile>>,
    /// A better start for the next check than `checked`: the last one before a comment was
    /// left open here or in an earlier file.
    before_comment: Option<Arc<CheckedFile>>,
}

/// The check of each instance, with its file.
pub(crate) struct SavedChecks(Vec<(FileId, Option<Arc<CheckedFile>>)>);

impl Project {
    /// Takes over the results of `previous`, to reuse what the new plan leaves valid.
    pub(crate) fn new(
        Planned { plan, details, .. }: Planned,
        config: Arc<Config>,
        sources: &mut Sources,
        previous: Option<Self>,
    ) -> Self {
        let inferred = previous.as_ref().map_or(0, |project| project.inferred);
        let earlier = previous.into_iter().flat_map(|project| project.instances);
        let mut earlier: FxHashMap<_, _> = earlier
            .map(|old| {
                ((old.file, old.source.part, old.occurrence), (old.checked, old.before_comment))
            })
            .collect();
        let (mut instances, mut places) =
            (Vec::<Instance>::new(), FxHashMap::<_, Vec<usize>>::default());
        let mut inputs = IndexMap::new();
        let steps =
            (0..plan.groups.len()).flat_map(|group| repeat(group).zip(plan.steps_of(group)));
        for (group, step) in steps {
            let Step::Source(source) = step else { continue };
            let file = sources.intern(&source.path);
            sources.settle_role(file);
            inputs.extend(sources.input_of(file).map(|(input, _)| (file, input)));
            let own = places.entry(file).or_default();
            let is_same_text = |other: Option<usize>| {
                other == source.part || other.is_none() || source.part.is_none()
            };
            let occurrence =
                own.iter().filter(|place| is_same_text(instances[**place].source.part)).count();
            own.push(instances.len());
            let (checked, before_comment) =
                earlier.remove(&(file, source.part, occurrence)).unwrap_or_default();
            instances.push(Instance {
                file,
                source: source.clone(),
                group,
                occurrence,
                checked,
                before_comment,
            });
        }
        load_mentioning_files(&plan, sources);
        let (plan, details) = (Arc::new(plan), Arc::new(details));
        Self { plan, details, config, instances, places, inputs, inferred, ..Self::default() }
    }

    /// For a project that is about to be checked while the other threads have none.
    pub(crate) fn start_helper(&mut self, sources: &Sources) {
        if self.verified == 0 && self.helper.is_none() {
            self.helper = Helper::start(self, sources);
        }
    }

    /// Another project with the same plan. This one must have checked nothing.
    pub(crate) fn with_same_plan(&self) -> Self {
        Self {
            plan: self.plan.clone(),
            details: self.details.clone(),
            config: self.config.clone(),
            instances: self.instances.clone(),
            places: self.places.clone(),
            inputs: self.inputs.clone(),
            ..Self::default()
        }
    }

    pub(crate) fn instances_of(&self, file: FileId) -> impl Iterator<Item = &Instance> {
        self.places.get(&file).into_iter().flatten().map(|place| &self.instances[*place])
    }

    /// What the group of `file` takes from neighbours.
    pub(crate) fn borrowing_of(&self, file: FileId) -> Option<&Borrowing> {
        self.details.borrowings.get(&self.instances_of(file).next()?.group)
    }

    /// The instances as far as the last of `file`.
    pub(crate) fn up_to(&self, file: FileId) -> &[Instance] {
        &self.instances[..self.last_place(Some(file)).map_or(0, |last| last + 1)]
    }

    /// The sources that exist, in the order in which they are first checked, and then the inputs
    /// of its translations.
    pub(crate) fn files(&self) -> impl Iterator<Item = FileId> {
        let real = self.first_instances().filter(|instance| !self.is_absent(instance));
        let inputs: IndexSet<_> = self.inputs.values().copied().collect();
        real.map(|instance| instance.file).chain(inputs)
    }

    /// The sources that features search, in order: those that the user writes, and translations.
    pub(crate) fn searched_files(&self) -> impl Iterator<Item = FileId> {
        self.searched_instances().map(|instance| instance.file)
    }

    /// The files that the user writes and that are not just neighbours.
    pub(crate) fn own_files(&self) -> impl Iterator<Item = FileId> {
        let is_own = |instance: &&Instance| !self.plan.neighbours.contains(&instance.source.path);
        let mut seen = IndexSet::new();
        self.searched_instances().filter(is_own).filter_map(move |instance| {
            match self.inputs.get(&instance.file) {
                Some(&input) => seen.insert(input).then_some(input),
                None => Some(instance.file),
            }
        })
    }

    fn searched_instances(&self) -> impl Iterator<Item = &Instance> {
        self.first_instances()
            .filter(|own| !self.is_absent(own) || self.inputs.contains_key(&own.file))
    }

    fn first_instances(&self) -> impl Iterator<Item = &Instance> {
        let is_first = |(place, own): &(usize, &Instance)| self.places[&own.file][0] == *place;
        self.instances.iter().enumerate().filter(is_first).map(|(_, instance)| instance)
    }

    fn is_absent(&self, instance: &Instance) -> bool {
        self.plan.derived.contains(&instance.source.path)
    }

    pub(crate) fn is_script(&self) -> bool {
        !matches!(FileKind::of(&self.plan.root), Some(FileKind::Mlb | FileKind::Cm))
    }

    /// Whether an edit of `project_file` may change the plan. That of a script depends on which
    /// sources the other projects list, and so does the stand-in for a missing source.
    pub(crate) fn may_depend_on(&self, project_file: &Path) -> bool {
        self.is_script()
            || !self.plan.neighbours.is_empty()
            || self.plan.problems.iter().any(|problem| problem.has_code(Code::MissingFile))
            || self.plan.project_files.iter().any(|own| own == project_file)
    }

    pub(crate) fn note_edit(&mut self, file: FileId) {
        self.edited.extend(self.places.get(&file).into_iter().flatten());
    }

    pub(crate) fn save_checks(&self) -> SavedChecks {
        SavedChecks(self.instances.iter().map(|it| (it.file, it.checked.clone())).collect())
    }

    /// Has the next pass start from the saved checks. It takes each as it is if it still holds.
    pub(crate) fn restore_checks(&mut self, SavedChecks(saved): SavedChecks) {
        for (place, (instance, (file, checked))) in self.instances.iter_mut().zip(saved).enumerate()
        {
            let Some(checked) = checked.filter(|_| instance.file == file) else { continue };
            if instance.checked.as_ref().is_none_or(|own| !Arc::ptr_eq(own, &checked)) {
                instance.checked = Some(checked);
                self.verified = self.verified.min(place);
                self.is_complete = false;
            }
        }
    }

    pub(crate) fn is_current(&self) -> bool {
        self.is_complete && self.edited.is_empty()
    }

    /// What [`Sources::parse_ahead`] must be given before an update as far as `file`.
    pub(crate) fn trees_wanted(
        &self,
        file: Option<FileId>,
    ) -> impl Iterator<Item = (FileId, Features, Goal)> {
        let end = self.last_place(file).map_or(self.instances.len(), |last| last + 1);
        let places = self.edited.range(..self.verified.min(end)).copied().chain(self.verified..end);
        let instances = places.map(|place| &self.instances[place]);
        instances.map(|instance| (instance.file, instance.source.features, Goal::Tree))
    }

    /// That of an input is the last of its outputs.
    fn last_place(&self, file: Option<FileId>) -> Option<usize> {
        let file = file?;
        let outputs =
            self.inputs.iter().filter(|(_, input)| **input == file).map(|(output, _)| output);
        outputs.chain([&file]).filter_map(|own| self.places.get(own)?.last().copied()).max()
    }

    /// Brings `file` and those before it up to date, or with `None` the whole project.
    pub(crate) fn update(
        &mut self,
        file: Option<FileId>,
        sources: &Sources,
        supervisor: &dyn Supervisor,
    ) -> Result<(), Cancelled> {
        let (start, before) =
            (tracing::enabled!(Level::DEBUG).then(|| sources.system.now()), self.inferred);
        let result = self.update_to(self.last_place(file), sources, supervisor);
        if let Some(start) = start.filter(|_| before < self.inferred) {
            let (root, declarations) = (&self.plan.root, self.inferred - before);
            let time = sources.system.now().duration_since(start).unwrap_or_default();
            tracing::debug!(?root, ?time, declarations, "checked");
        }
        result
    }

    fn update_to(
        &mut self,
        last: Option<usize>,
        sources: &Sources,
        supervisor: &dyn Supervisor,
    ) -> Result<(), Cancelled> {
        let is_wanted = |place: usize| last.is_none_or(|last| place <= last);
        // An edit that leaves a file's exports alone needs no pass over the plan.
        while let Some(place) =
            self.edited.first().copied().filter(|&place| place < self.verified && is_wanted(place))
        {
            let before = self.instances[place]
                .checked
                .as_ref()
                .map(|checked| (checked.basis().clone(), checked.fingerprint()));
            let unchanged = match before {
                Some((basis, fingerprint)) => {
                    self.check(place, basis, last, sources, supervisor)?
                        .map(CheckedFile::fingerprint)
                        == Some(fingerprint)
                }
                None => false,
            };
            if !unchanged {
                self.verified = if self.edited.contains(&place) { place } else { place + 1 };
                self.is_complete = false;
            }
        }
        if last.map_or(self.is_complete, |last| last < self.verified) {
            return Ok(());
        }
        let groups = 0..self.plan.groups.len();
        let mut pass = Pass::new(self, last, sources, supervisor);
        match groups.into_iter().try_for_each(|index| pass.group(index)) {
            Ok(()) => {}
            Err(Stop::Reached) => return Ok(()),
            Err(Stop::Cancelled) => return Err(Cancelled),
        }
        let Pass { problems, mentions, .. } = pass;
        (self.mentions, self.helper) = (mentions, None);
        if self.problems != problems {
            let mentioned = self.problems.iter().chain(&problems);
            self.affected
                .extend(mentioned.filter_map(|problem| sources.find(&problem.location.path)));
        }
        (self.problems, self.is_complete) = (problems, true);
        Ok(())
    }

    /// `None` if the file cannot be read.
    pub(crate) fn check(
        &mut self,
        place: usize,
        basis: Arc<dyn Basis>,
        last: Option<usize>,
        sources: &Sources,
        supervisor: &dyn Supervisor,
    ) -> Result<Option<&CheckedFile>, Cancelled> {
        let Instance { file, source, occurrence, checked, before_comment, .. } =
            &mut self.instances[place];
        self.with_open_comment.remove(&place);
        let (Some(parse), Some(shared)) =
            (sources.parse(*file, source.features), sources.checks(*file, source.features))
        else {
            *checked = None;
            self.edited.remove(&place);
            return Ok(None);
        };
        let uses = sources.uses(*file, source.features);
        let boundary = |part: Option<usize>| Some(uses.get(part?)?.range.end());
        let start = boundary(source.part.and_then(|part| part.checked_sub(1))).unwrap_or_default();
        let range = TextRange::new(
            start,
            boundary(source.part).unwrap_or(TextSize::new(u32::MAX)).max(start),
        );
        if checked.as_ref().is_none_or(|old| old.basis().fingerprint() != basis.fingerprint()) {
            self.affected.push(sources.written(*file));
        }
        let seed = Fingerprint(source.part.unwrap_or_default() as u64).number(*occurrence as u64);
        let inputs = seed
            .and(basis.fingerprint())
            .number(u32::from(range.start()).into())
            .number(u32::from(range.end()).into());
        let input =
            Input { file: *file, seed, root: parse.green(), range, basis, is_library: false };
        // The first check on the way to a file is never abandoned: all that follows is incremental.
        let is_cancelled = || (checked.is_some() || last.is_none()) && supervisor.is_cancelled();
        if parse.ends_in_comment() {
            self.with_open_comment.insert(place);
        }
        let follows_open_comment =
            self.with_open_comment.first().is_some_and(|first| *first <= place);
        let previous =
            before_comment.as_ref().filter(|_| !follows_open_comment).or(checked.as_ref());
        let is_long = range.end().min(parse.green().text_len()) >= range.start() + LONG_SOURCE;
        let meanwhile =
            || !supervisor.is_cancelled() && (sources.queue.run_one() || threads::do_other_job());
        let result = shared.get_or_check(seed, inputs, meanwhile, |theirs| {
            let result = match previous.map(Arc::as_ref).or(theirs) {
                None if is_long && threads::count() > 1 => {
                    check_with_helpers(input, &PoolHelpers::to("check a long file"), &is_cancelled)
                }
                previous => check(input, previous, &is_cancelled),
            }?;
            self.inferred += result.inferred();
            Ok(result)
        })?;
        if !follows_open_comment {
            *before_comment = None;
        } else if before_comment.is_none() {
            *before_comment = checked.take();
        }
        self.edited.remove(&place);
        Ok(Some(checked.insert(result)))
    }
}

/// Numbers and reads the files in which the plan names modules or bases, since a pass cannot.
fn load_mentioning_files(plan: &Plan, sources: &mut Sources) {
    let mut paths = Vec::new();
    for step in plan.steps() {
        match step {
            Step::Bind(bindings) => paths.extend(bindings.iter().map(|bound| &bound.location.path)),
            Step::OpenBasis(_, location) => paths.push(&location.path),
            _ => {}
        }
    }
    paths.dedup_by_key(|path| path.as_os_str());
    for path in paths {
        let file = sources.intern(path);
        sources.load(file);
    }
}
