//! What the plans have asked of the disk, misses included, with the fingerprints of the answers.
//! They are right for as long as every answer would be the same.

use super::{sources::read_source, stamp::Stamp};
use rustc_hash::FxHashMap;
use smelt_project::{
    FileKind, FolderEntry, Listing, ReadError, mentions_loading, module_names, normalize, read,
};
use std::{
    collections::BTreeSet,
    ffi::OsString,
    fs,
    hash::{DefaultHasher, Hash, Hasher},
    path::{Component, Path, PathBuf},
    sync::Arc,
};

#[derive(Default)]
pub(super) struct Observations {
    by_path: FxHashMap<PathBuf, Vec<Observation>>,
    /// Whether one question has had two answers, so that some plan is wrong whatever is there now.
    is_contradictory: bool,
    /// By the spelling of the path. Many plans ask the same, and the disk is slow to answer.
    answers: FxHashMap<OsString, Answers>,
    /// Rises whenever something new is read.
    pub(super) revision: u64,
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
    pub(super) fn text(&mut self, path: &Path) -> Result<Arc<str>, ReadError> {
        if let Some(text) = self.answers.get(path.as_os_str()).and_then(|known| known.text.clone())
        {
            return text;
        }
        let (stamp, text) = (Stamp::of(path), read(path));
        self.record(path, Question::Text, text_fingerprint(&text), stamp);
        let text = text.map(Arc::from);
        if FileKind::of(path) != Some(FileKind::Source) {
            self.answers.entry(path.into()).or_default().text = Some(text.clone());
        }
        text
    }

    /// `known` is the answer for a file whose text is loaded.
    pub(super) fn mentions_loading(&mut self, path: &Path, known: Option<bool>) -> bool {
        let stamp = if known.is_none() { Stamp::of(path) } else { Stamp::default() };
        let answer = known.unwrap_or_else(|| file_mentions_loading(path));
        self.record(path, Question::MentionsLoading, answer.into(), stamp);
        answer
    }

    pub(super) fn module_names(&mut self, path: &Path) -> BTreeSet<String> {
        let (stamp, names) = (Stamp::of(path), file_module_names(path));
        self.record(path, Question::ModuleNames, fingerprint(&names), stamp);
        names
    }

    pub(super) fn is_file(&mut self, path: &Path) -> bool {
        self.kind(path).is_file
    }

    pub(super) fn is_folder(&mut self, path: &Path) -> bool {
        self.kind(path).is_folder
    }

    pub(super) fn entries(&mut self, folder: &Path, listing: &Listing) -> Vec<FolderEntry> {
        let (stamp, entries) = (Stamp::of(folder), listing.read(folder));
        self.record(folder, Question::Entries(listing.clone()), fingerprint(&entries), stamp);
        entries
    }

    pub(super) fn resolve(&mut self, path: &Path) -> PathBuf {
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

    /// The same as [`normalize`], but asks about each folder once. Only Linux spells a name that is
    /// no link as it was given.
    fn normalize(&mut self, path: &Path) -> PathBuf {
        let split = path.parent().zip(path.file_name());
        let Some((folder, name)) = split.filter(|_| cfg!(target_os = "linux") && path.has_root())
        else {
            return normalize(path);
        };
        let known = self.answers.entry(folder.into()).or_default();
        let target = known.as_folder.get_or_insert_with(|| normalize(folder)).join(name);
        let known = self.answers.entry(target.clone().into()).or_default();
        if known.kind.get_or_insert_with(|| Kind::of(&target)).is_link {
            normalize(path)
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
        let kind = *known.kind.get_or_insert_with(|| Kind::of(path));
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

    pub(super) fn note_growth(&mut self) {
        self.revision += 1;
    }

    /// Has later plans ask the disk again, since time has passed.
    pub(super) fn forget_answers(&mut self) {
        self.answers = FxHashMap::default();
    }

    pub(super) fn forget(&mut self) {
        self.forget_answers();
        self.by_path.clear();
        self.is_contradictory = false;
    }

    /// Whether the file was found not to mention loading others.
    pub(super) fn is_passed_over(&self, path: &Path) -> bool {
        let mut known = self.by_path.get(path).into_iter().flatten();
        known.any(|seen| seen.question == Question::MentionsLoading && seen.answer == 0)
    }

    /// Whether every answer is still the same. The stamps of `is_suspect` paths are not trusted.
    /// `loaded_text` gives the text of a file that has been loaded since it was asked about.
    pub(super) fn still_hold(
        &mut self,
        is_suspect: impl Fn(&Path) -> bool,
        loaded_text: impl Fn(&Path) -> Option<String>,
    ) -> bool {
        let holds = |path: &Path, seen: &mut Observation| {
            if !is_suspect(path) && seen.stamp.still_holds(path) {
                return true;
            }
            let text = (seen.question == Question::MentionsLoading).then(|| loaded_text(path));
            let known = text.flatten().map(|text| mentions_loading(&text).into());
            known.unwrap_or_else(|| seen.ask_again(path)) == seen.answer
        };
        !self.is_contradictory
            && self
                .by_path
                .iter_mut()
                .all(|(path, all)| all.iter_mut().all(|seen| holds(path, seen)))
    }

    /// Each normalised path that an answer depends on, with which entries if it was listed.
    pub(super) fn paths(&self) -> Vec<(PathBuf, Option<Listing>)> {
        let mut paths = Vec::new();
        for (path, known) in &self.by_path {
            for seen in known {
                match &seen.question {
                    Question::Entries(listing) => paths.push((path.clone(), Some(listing.clone()))),
                    // Any step of the way may be a link.
                    Question::Target => paths.extend(path.ancestors().filter_map(|step| {
                        Some((normalize(step.parent()?).join(step.file_name()?), None))
                    })),
                    _ => paths.push((path.clone(), None)),
                }
            }
        }
        paths
    }
}

impl Observation {
    fn ask_again(&mut self, path: &Path) -> u64 {
        if !matches!(self.question, Question::Kind | Question::Target) {
            self.stamp = Stamp::of(path);
        }
        match &self.question {
            Question::Text => text_fingerprint(&read(path)),
            Question::MentionsLoading => file_mentions_loading(path).into(),
            Question::ModuleNames => fingerprint(file_module_names(path)),
            Question::Kind => fingerprint(Kind::of(path)),
            Question::Entries(listing) => fingerprint(listing.read(path)),
            Question::Target => fingerprint(normalize(path)),
        }
    }
}

impl Kind {
    fn of(path: &Path) -> Self {
        let Ok(own) = fs::symlink_metadata(path) else { return Self::default() };
        let is_link = own.is_symlink();
        let target = if is_link { fs::metadata(path).unwrap_or(own) } else { own };
        Self { is_file: target.is_file(), is_folder: target.is_dir(), is_link }
    }
}

fn file_mentions_loading(path: &Path) -> bool {
    read(path).is_ok_and(|text| mentions_loading(&text))
}

fn file_module_names(path: &Path) -> BTreeSet<String> {
    read_source(path).0.map(|text| module_names(&text)).unwrap_or_default()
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
