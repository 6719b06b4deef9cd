//! Applies each action, and the rename of a label, at many places in a project. The project must
//! then check as it did, with the same comments.

use super::places::Places;
use anyhow::{Context, Result};
use smelt_ide::{
    FileId, Location, Offered, RenameError, TextRange, Unsupervised, Workspace, offered_actions,
    resolve_action,
};
use smelt_infer::Fault;
use smelt_syntax::{Features, lex};
use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
};

const LABEL: &str = "rename-label";
const UPDATE: &str = "update-specification";
const REMOVAL: &str = "remove-dead-code";
/// Patterns, references and expressions are many, so only this many times the count are visited.
const VISITS: usize = 10;

type Edits = Vec<(Location, String)>;

#[derive(Default)]
struct Tally {
    applied: usize,
    leave_errors: usize,
    /// By the reason, less its names and places.
    refusals: BTreeMap<String, usize>,
}

impl Tally {
    fn tried(&self) -> usize {
        self.applied + self.refusals.values().sum::<usize>()
    }
}

pub(super) struct Sweep {
    workspace: Workspace,
    /// A source of the project.
    file: FileId,
    /// How often each action is tried.
    count: usize,
    /// The only action to try, whose every result is printed.
    shown: Option<String>,
    errors: usize,
    tallies: BTreeMap<&'static str, Tally>,
    pub(super) faults: Vec<String>,
}

impl Sweep {
    pub(super) fn new(
        folder: &Path,
        project: &Path,
        count: usize,
        shown: Option<String>,
    ) -> Result<Self> {
        let mut workspace = Workspace::new(&[folder.to_owned()], Path::new(""));
        workspace.choose_project(project);
        let root = workspace.file(project);
        let file = *workspace.covered_by(root).last().context("the project is empty")?;
        let mut sweep = Self {
            workspace,
            file,
            count,
            shown,
            errors: 0,
            tallies: BTreeMap::new(),
            faults: Vec::new(),
        };
        sweep.errors = sweep.errors();
        Ok(sweep)
    }

    pub(super) fn run(&mut self, seed: u64) {
        let places = Places::of(self.analysis(), &mut fastrand::Rng::with_seed(seed));
        let common = [&places.patterns, &places.references, &places.selections];
        let common = common.map(|places| &places[..places.len().min(self.count * VISITS)]);
        for place in places.declared.iter().chain(common.into_iter().flatten()) {
            for action in self.offered(*place) {
                if self.wants(action.id) {
                    let result = self.resolve(*place, &action);
                    self.judge(action.id, *place, result, self.errors);
                }
            }
        }
        for place in places.labels.iter().take(self.quota(LABEL)) {
            let result = smelt_ide::rename(
                &mut self.workspace,
                place.file,
                place.range.start(),
                "sweptLabel",
                &Unsupervised,
            );
            self.judge(LABEL, *place, result, self.errors);
        }
        for callee in places.callees.iter().take(self.quota("create-function")) {
            let place = Location { range: TextRange::empty(callee.range.start()), ..*callee };
            self.mend("create-function", (*callee, "sweptFunction"), |_| Some(place));
        }
        for (name, ty) in places.specifications.iter().take(self.quota(UPDATE)) {
            self.mend(UPDATE, (*ty, "unit * unit"), |workspace| {
                let analysis = workspace.analyze_project(name.file, &Unsupervised).ok()?;
                smelt_ide::implementations(analysis, name.range.start()).first().copied()
            });
        }
        for (id, tally) in &self.tallies {
            println!("{id}: {} tried, {} applied", tally.tried(), tally.applied);
            if tally.leave_errors > 0 {
                println!("  {} leave errors in other code", tally.leave_errors);
            }
            tally
                .refusals
                .iter()
                .for_each(|(reason, count)| println!("  {count} refused: {reason}"));
        }
    }

    fn quota(&self, id: &str) -> usize {
        if self.shown.as_ref().is_none_or(|shown| shown == id) { self.count } else { 0 }
    }

    fn wants(&self, id: &str) -> bool {
        self.tallies.get(id).map_or(0, Tally::tried) < self.quota(id)
    }

    /// Some actions apply only to a mistake, so one is planted. They may not add to its errors, though
    /// a new specification may well show some in the users of the old one.
    fn mend(
        &mut self,
        id: &'static str,
        (wrong, text): (Location, &str),
        place: impl FnOnce(&mut Workspace) -> Option<Location>,
    ) {
        let originals = self.apply(vec![(wrong, text.to_owned())]);
        if let Some(place) = place(&mut self.workspace)
            && let Some(action) = self.offered(place).into_iter().find(|action| action.id == id)
        {
            let (errors, result) = (self.errors(), self.resolve(place, &action));
            self.judge(id, place, result, if id == UPDATE { usize::MAX } else { errors });
        }
        self.restore(originals);
    }

    /// Removes dead code until none is left.
    pub(super) fn remove_dead_code(&mut self, writes: bool) -> Result<()> {
        let (mut removals, mut kept, mut changed) = (0, BTreeSet::new(), BTreeSet::new());
        for file in self.analysis().files() {
            while let Some(edits) = self.next_removal(file, &mut kept) {
                changed.extend(self.apply(edits).into_keys());
                removals += 1;
            }
        }
        println!("dead code: {removals} removals in {} files", changed.len());
        self.faults.extend(kept);
        if self.errors() > self.errors {
            self.faults.push("without its dead code the project has errors".to_owned());
        }
        for file in changed.into_iter().filter(|_| writes) {
            let text = self.workspace.text(file).to_string();
            fs::write(self.workspace.path(file), text)?;
        }
        Ok(())
    }

    /// If there is none, what is still called dead is added to `kept`.
    fn next_removal(&mut self, file: FileId, kept: &mut BTreeSet<String>) -> Option<Edits> {
        let mut refusals = Vec::new();
        for dead in self
            .workspace
            .dead_code(file, &Unsupervised)
            .ok()?
            .iter()
            .filter(|it| it.diagnostic.is_some())
        {
            let place = Location { file, range: dead.range };
            let action = self.offered(place).into_iter().find(|action| action.id == REMOVAL);
            match action.map(|action| self.resolve(place, &action)) {
                Some(Ok(edits)) if !edits.is_empty() => return Some(edits),
                other => refusals.push(format!(
                    "{}: `{}` cannot be removed: {other:?}",
                    self.describe(place),
                    dead.name
                )),
            }
        }
        kept.extend(refusals);
        None
    }

    fn analysis(&mut self) -> smelt_ide::Analysis<'_> {
        self.workspace.analyze_project(self.file, &Unsupervised).expect("nothing cancels it")
    }

    fn offered(&mut self, place: Location) -> Vec<Offered> {
        offered_actions(&mut self.workspace, place.file, place.range, &Unsupervised)
            .unwrap_or_default()
    }

    fn resolve(&mut self, place: Location, action: &Offered) -> Result<Edits, RenameError> {
        resolve_action(&mut self.workspace, place, (action.id, &action.title), &Unsupervised)
    }

    fn judge(
        &mut self,
        id: &'static str,
        place: Location,
        result: Result<Edits, RenameError>,
        errors: usize,
    ) {
        let (at, is_shown) = (self.describe(place), self.shown.as_deref() == Some(id));
        let edits = match result {
            Ok(edits) => edits,
            Err(error) => {
                let reason = if let RenameError::Refused(reason) = error {
                    reason
                } else {
                    "cancelled".to_owned()
                };
                if is_shown {
                    println!("{at}: {reason}\n");
                }
                *self
                    .tallies
                    .entry(id)
                    .or_default()
                    .refusals
                    .entry(kind_of(&reason))
                    .or_default() += 1;
                return;
            }
        };
        if is_shown {
            for (location, text) in &edits {
                let old = self.workspace.text(location.file).slice(location.range);
                println!("{at} edits {}\n- {old}\n+ {text}\n", self.describe(*location));
            }
        }
        self.tallies.entry(id).or_default().applied += 1;
        let originals = self.apply(edits);
        let before = comments(originals.values().cloned());
        let after = comments(originals.keys().map(|file| self.workspace.text(*file).to_string()));
        let left = self.errors();
        if id == UPDATE && left > self.errors {
            self.tallies.entry(id).or_default().leave_errors += 1;
        }
        if left > errors {
            self.faults.push(format!("{at}: {id} leaves an error"));
        } else if before != after && id != REMOVAL {
            self.faults.push(format!("{at}: {id} changes the comments"));
        }
        self.restore(originals);
    }

    /// Gives the texts as they were.
    fn apply(&mut self, edits: Edits) -> BTreeMap<FileId, String> {
        let mut originals = BTreeMap::new();
        for (Location { file, range }, replacement) in edits.into_iter().rev() {
            originals.entry(file).or_insert_with(|| {
                let text = self.workspace.text(file).to_string();
                self.workspace.open(file, &text);
                text
            });
            self.workspace.edit(file, range, &replacement);
        }
        originals
    }

    fn restore(&mut self, originals: BTreeMap<FileId, String>) {
        originals.iter().for_each(|(file, text)| self.workspace.open(*file, text));
    }

    /// Holes do not count.
    fn errors(&mut self) -> usize {
        let (analysis, mut count) = (self.analysis(), 0);
        for file in analysis.files().into_iter().map(|file| analysis.other(file)) {
            count += file.parse().map_or(0, |parse| parse.errors().len());
            for cursor in file.checks().flat_map(|checked| checked.with_findings()) {
                let faults = cursor.failures().into_iter().map(|failure| failure.fault);
                count += cursor.problems().len()
                    + faults.filter(|it| it.is_error() && !matches!(it, Fault::Hole)).count();
            }
        }
        count
    }

    fn describe(&mut self, Location { file, range }: Location) -> String {
        let position = self.workspace.text(file).position(range.start(), smelt_ide::Encoding::Utf8);
        format!(
            "{}:{}:{}",
            self.workspace.path(file).display(),
            position.line + 1,
            position.column + 1
        )
    }
}

fn comments(texts: impl Iterator<Item = String>) -> Vec<String> {
    let mut comments = Vec::new();
    for text in texts {
        let own =
            lex(&text, Features::default()).into_iter().filter(|token| token.kind.is_comment());
        comments.extend(own.map(|token| text[token.range].to_owned()));
    }
    comments.sort_unstable();
    comments
}

/// A reason without its names and places.
fn kind_of(reason: &str) -> String {
    let plain = reason.split('`').step_by(2).collect::<Vec<_>>().join("…");
    let words = plain.split(' ').map(|word| if word.contains('.') { "…" } else { word });
    words.collect::<Vec<_>>().join(" ")
}
