//! What the plans have asked of the disk, misses included, with the fingerprints of the answers.
//! They are right for as long as every answer would be the same.

use crate::{Metadata, System, sources::read_source, stamp::Stamp};
use rustc_hash::FxHashMap;
use smelt_project::{
    FileKind, FolderEntry, Listing, ReadError, core_names, mentions_loading, module_names,
};
use std::{
    collections::BTreeSet,
    ffi::OsString,
    hash::{DefaultHasher, Hash, Hasher},
    path::{Component, Path, PathBuf},
    sync::Arc,
};

pub(crate) struct Observations {
    system: Arc<dyn System>,
    by_path: FxHashMap<PathBuf, Vec<Observation>>,
    /// Whether one question has had two answers, so that some plan is wrong whatever is there now.
    is_contradictory: bool,
    /// By the spelling of the path. Many plans ask the same, and the disk is slow to answer.
    answers: FxHashMap<OsString, Answers>,
    /// Rises whenever something new is read.
    pub(crate) revision: u64,
}

#[derive(Default)]
struct Answers {
    kind: Option<Kind>,
    /// Not if it has been needed only to resolve the path.
    is_kind_recorded: bool,
    /// Not of a source, which is loaded if it is needed often.
    text: Option<Result<Arc<str>, ReadError>>,
    target: Option<PathBuf>,
    /// The target again, if it has been needed only for the paths inside, and so is not recorded.
    as_folder: Option<PathBuf>,
}

struct Observation {
    question: Question,
    answer: u64,
    stamp: Stamp,
}

#[derive(PartialEq)]
enum Question {
    Text,
    MentionsLoading,
    ModuleNames,
    CoreNames,
    Kind,
    Entries(Listing),
    /// Where a path that has a link in it leads.
    Target,
}

#[derive(Clone, Copy, Default, Hash)]
struct Kind {
    is_file: bool,
    is_folder: bool,
    is_link: bool,
}

impl Observations {
    pub(crate) fn new(system: Arc<dyn System>) -> Self {
        let (by_path, answers) = Default::default();
        Self { system, by_path, is_contradictory: false, answers, revision: 0 }
    }

    pub(crate) fn text(&mut self, path: &Path) -> Result<Arc<str>, ReadError> {
        if let Some(text) = self.answers.get(path.as_os_str()).and_then(|known| known.text.clone())
        {
            return text;
        }
        let (stamp, text) = (Stamp::of(path, &*self.system), self.system.read(path));
        self.record(path, Question::Text, text_fingerprint(&text), stamp);
        let text = text.map(Arc::from);
        if FileKind::of(path) != Some(FileKind::Source) {
            self.answers.entry(path.into()).or_default().text = Some(text.clone());
        }
        text
    }

    /// `known` is the answer for a file whose text is loaded.
    pub(crate) fn mentions_loading(&mut self, path: &Path, known: Option<bool>) -> bool {
        let stamp = if known.is_none() { Stamp::of(path, &*self.system) } else { Stamp::default() };
        let answer = known.unwrap_or_else(|| file_mentions_loading(path, &*self.system));
        self.record(path, Question::MentionsLoading, answer.into(), stamp);
        answer
    }

    pub(crate) fn module_names(&mut self, path: &Path) -> BTreeSet<String> {
        self.names(path, Question::ModuleNames, module_names)
    }

    pub(crate) fn core_names(&mut self, path: &Path) -> BTreeSet<String> {
        self.names(path, Question::CoreNames, core_names)
    }

    fn names(&mut self, path: &Path, question: Question, find: FindNames) -> BTreeSet<String> {
        let (stamp, names) =
            (Stamp::of(path, &*self.system), file_names(path, &*self.system, find));
        self.record(path, question, fingerprint(&names), stamp);
        names
    }

    pub(crate) fn is_file(&mut self, path: &Path) -> bool {
        self.kind(path).is_file
    }

    pub(crate) fn is_folder(&mut self, path: &Path) -> bool {
        self.kind(path).is_folder
    }

    pub(crate) fn entries(&mut self, folder: &Path, listing: &Listing) -> Vec<FolderEntry> {
        let (stamp, entries) =
            (Stamp::of(folder, &*self.system), self.system.entries(folder, listing));
        self.record(folder, Question::Entries(listing.clone()), fingerprint(&entries), stamp);
        entries
    }

    pub(crate) fn resolve(&mut self, path: &Path) -> PathBuf {
        if let Some(target) =
            self.answers.get(path.as_os_str()).and_then(|known| known.target.clone())
        {
            return target;
        }
        let target = self.normalize(path);
        self.answers.entry(path.into()).or_default().target = Some(target.clone());
        if target != without_dots(path) {
            self.record(path, Question::Target, fingerprint(&target), Stamp::default());
        }
        target
    }

    /// The same as [`System::normalize`], but asks about each folder once. Only Linux spells a name that is
    /// no link as it was given.
    fn normalize(&mut self, path: &Path) -> PathBuf {
        let split = path.parent().zip(path.file_name());
        let Some((folder, name)) = split.filter(|_| cfg!(target_os = "linux") && path.has_root())
        else {
            return self.system.normalize(path);
        };
        let known = self.answers.entry(folder.into()).or_default();
        let target =
            known.as_folder.get_or_insert_with(|| self.system.normalize(folder)).join(name);
        let known = self.answers.entry(target.clone().into()).or_default();
        if known.kind.get_or_insert_with(|| Kind::of(&target, &*self.system)).is_link {
            self.system.normalize(path)
        } else {
            target
        }
    }

    fn kind(&mut self, path: &Path) -> Kind {
        let recorded = self.answers.get(path.as_os_str()).filter(|known| known.is_kind_recorded);
        if let Some(kind) = recorded.and_then(|known| known.kind) {
            return kind;
        }
        let known = self.answers.entry(path.into()).or_default();
        let kind = *known.kind.get_or_insert_with(|| Kind::of(path, &*self.system));
        known.is_kind_recorded = true;
        self.record(path, Question::Kind, fingerprint(kind), Stamp::default());
        kind
    }

    fn record(&mut self, path: &Path, question: Question, answer: u64, stamp: Stamp) {
        let known = self.by_path.entry(path.to_owned()).or_default();
        match known.iter().find(|earlier| earlier.question == question) {
            Some(earlier) => self.is_contradictory |= earlier.answer != answer,
            None => {
                known.push(Observation { question, answer, stamp });
                self.note_growth();
            }
        }
    }

    pub(crate) fn note_growth(&mut self) {
        self.revision += 1;
    }

    /// Has later plans ask the disk again, since time has passed.
    pub(crate) fn forget_answers(&mut self) {
        self.answers = FxHashMap::default();
    }

    pub(crate) fn forget(&mut self) {
        self.forget_answers();
        self.by_path.clear();
        self.is_contradictory = false;
    }

    /// For a file that is now loaded, and so is compared with the disk as a source is.
    pub(crate) fn forget_text(&mut self, path: &Path) {
        if let Some(known) = self.by_path.get_mut(path) {
            known.retain(|seen| seen.question != Question::Text);
        }
    }

    /// Whether the file was found not to mention loading others.
    pub(crate) fn is_passed_over(&self, path: &Path) -> bool {
        let mut known = self.by_path.get(path).into_iter().flatten();
        known.any(|seen| seen.question == Question::MentionsLoading && seen.answer == 0)
    }

    /// Whether every answer is still the same. The stamps of `is_suspect` paths are not trusted.
    /// `loaded_text` gives the text of a file that has been loaded since it was asked about.
    pub(crate) fn still_hold(
        &mut self,
        is_suspect: impl Fn(&Path) -> bool,
        loaded_text: impl Fn(&Path) -> Option<String>,
    ) -> bool {
        let system = &*self.system;
        let holds = |path: &Path, seen: &mut Observation| {
            if !is_suspect(path) && seen.stamp.still_holds(path, system) {
                return true;
            }
            let text = (seen.question == Question::MentionsLoading).then(|| loaded_text(path));
            let known = text.flatten().map(|text| mentions_loading(&text).into());
            known.unwrap_or_else(|| seen.ask_again(path, system)) == seen.answer
        };
        !self.is_contradictory
            && self
                .by_path
                .iter_mut()
                .all(|(path, all)| all.iter_mut().all(|seen| holds(path, seen)))
    }

    /// Each normalised path that an answer depends on, with which entries if it was listed.
    pub(crate) fn paths(&self) -> Vec<(PathBuf, Option<Listing>)> {
        let mut paths = Vec::new();
        for (path, known) in &self.by_path {
            for seen in known {
                match &seen.question {
                    Question::Entries(listing) => paths.push((path.clone(), Some(listing.clone()))),
                    Question::Target => paths
                        .extend(steps_to(path, &*self.system).into_iter().map(|step| (step, None))),
                    _ => paths.push((path.clone(), None)),
                }
            }
        }
        paths
    }
}

impl Observation {
    fn ask_again(&mut self, path: &Path, system: &dyn System) -> u64 {
        if !matches!(self.question, Question::Kind | Question::Target) {
            self.stamp = Stamp::of(path, system);
        }
        match &self.question {
            Question::Text => text_fingerprint(&system.read(path)),
            Question::MentionsLoading => file_mentions_loading(path, system).into(),
            Question::ModuleNames => fingerprint(file_names(path, system, module_names)),
            Question::CoreNames => fingerprint(file_names(path, system, core_names)),
            Question::Kind => fingerprint(Kind::of(path, system)),
            Question::Entries(listing) => fingerprint(system.entries(path, listing)),
            Question::Target => fingerprint(system.normalize(path)),
        }
    }
}

impl Kind {
    fn of(path: &Path, system: &dyn System) -> Self {
        let Metadata { is_file, is_folder, is_link, .. } =
            system.metadata(path).unwrap_or_default();
        Self { is_file, is_folder, is_link }
    }
}

/// Each entry that is looked at on the way to where `path` leads, since any may become or be a link.
pub(crate) fn steps_to(path: &Path, system: &dyn System) -> BTreeSet<PathBuf> {
    let (mut steps, mut waiting) = (BTreeSet::new(), vec![path.to_owned()]);
    while let Some(path) = waiting.pop() {
        for (folder, name) in
            path.ancestors().filter_map(|step| step.parent().zip(step.file_name()))
        {
            let folder = system.normalize(folder);
            let step = folder.join(name);
            let target = system.read_link(&step);
            if steps.insert(step) {
                waiting.extend(target.map(|target| folder.join(target)));
            }
        }
    }
    steps
}

fn file_mentions_loading(path: &Path, system: &dyn System) -> bool {
    system.read(path).is_ok_and(|text| mentions_loading(&text))
}

type FindNames = fn(&str) -> BTreeSet<String>;

fn file_names(path: &Path, system: &dyn System, find: FindNames) -> BTreeSet<String> {
    read_source(path, system).0.map(|text| find(&text)).unwrap_or_default()
}

fn text_fingerprint(text: &Result<String, ReadError>) -> u64 {
    fingerprint(text.as_ref().map_err(ReadError::to_string))
}

fn fingerprint(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// What `path` normalises to if it has no links.
fn without_dots(path: &Path) -> PathBuf {
    path.components().fold(PathBuf::new(), |mut result, component| {
        match component {
            Component::ParentDir => _ = result.pop(),
            _ => result.push(component),
        }
        result
    })
}
