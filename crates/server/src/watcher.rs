//! The server's own watch on the disk. Clients report few changes, or none.
//!
//! An event only prompts a comparison with the disk, so one too many costs time and nothing else.

use notify::{
    Config, ErrorKind, Event, EventKind, EventKindMask, PathOp, RecommendedWatcher, Watcher as _,
    event::ModifyKind,
};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_project::{FileKind, Listing, normalize};
use std::{
    collections::BTreeSet,
    env, fs,
    path::{Path, PathBuf},
    sync::{
        Arc, Mutex, MutexGuard, PoisonError,
        mpsc::{Receiver, Sender, channel},
    },
    thread,
    time::{Duration, Instant},
};

/// Events are gathered until they pause for this long, so that a half-written file is seldom read.
const PAUSE: Duration = Duration::from_millis(25);
const LONGEST_GATHERING: Duration = Duration::from_millis(500);

/// Each folder costs the user one of a limited number of watches, which other programs need too.
const MAX_FOLDERS: usize = 20_000;

/// Some events that may matter.
#[derive(Default)]
pub(crate) struct Changes {
    pub(crate) paths: Vec<PathBuf>,
    /// Whether a watched folder has come, gone or moved, or events were lost.
    pub(crate) upsets_watches: bool,
}

pub(crate) struct Watcher {
    interests: Arc<Mutex<Interests>>,
    changes: Sender<Changes>,
    system: Option<RecommendedWatcher>,
    /// Those that are absent are watched through the folders above them.
    folders: BTreeSet<PathBuf>,
    /// Why some folder is not watched.
    failure: Option<String>,
}

#[derive(Default, PartialEq)]
struct Interests {
    paths: FxHashSet<PathBuf>,
    listings: FxHashMap<PathBuf, Vec<Listing>>,
    /// Those that are listed, and all that lead to a path.
    folders: FxHashSet<PathBuf>,
}

impl Watcher {
    /// `report` is called on a thread of its own.
    pub(crate) fn new(report: impl Fn(Changes) + Send + 'static) -> std::io::Result<Self> {
        let (changes, receiver) = channel();
        thread::Builder::new().name("disk".into()).spawn(move || gather(&receiver, report))?;
        let (interests, system, folders, failure) = Default::default();
        Ok(Self { interests, changes, system, folders, failure })
    }

    pub(crate) fn failure(&self) -> Option<&str> {
        self.failure.as_deref()
    }

    /// A watch follows a folder and not its name, so after a move none can be trusted.
    pub(crate) fn reset(&mut self) {
        (self.system, self.folders, self.failure) = Default::default();
    }

    /// Watches just these paths. Says whether a change to one may have gone unseen until now.
    pub(crate) fn watch(&mut self, consulted: Vec<(PathBuf, Option<Listing>)>) -> bool {
        let interests = Interests::new(consulted);
        let folders = interests.folders_to_watch();
        let has_grown = {
            let mut current = lock(&self.interests);
            let has_grown = !current.covers(&interests);
            *current = interests;
            has_grown
        };
        let (removed, added) = (&self.folders - &folders, &folders - &self.folders);
        let has_grown = has_grown || !added.is_empty();
        self.folders = folders;
        if let Err(error) = self.update(removed, added) {
            self.failure = Some(error.to_string());
        }
        has_grown
    }

    /// An outer folder goes first, so that an inner one cannot appear unseen.
    fn update(
        &mut self,
        removed: BTreeSet<PathBuf>,
        added: BTreeSet<PathBuf>,
    ) -> notify::Result<()> {
        if self.folders.len() > MAX_FOLDERS {
            (self.system, self.folders) = Default::default();
            return Err(notify::Error::generic("there are too many folders"));
        }
        let system = match &mut self.system {
            Some(system) => system,
            None => {
                let started = self.start().inspect_err(|_| self.folders.clear())?;
                self.system.insert(started)
            }
        };
        let removals = removed.into_iter().map(PathOp::unwatch);
        let mut operations: Vec<_> =
            removals.chain(added.into_iter().map(PathOp::watch_non_recursive)).collect();
        let mut result = Ok(());
        while !operations.is_empty()
            && let Err(error) = system.update_paths(operations)
        {
            match (&error.origin, &error.source.kind) {
                (None, _) | (_, ErrorKind::MaxFilesWatch) => return Err(error.source),
                (_, ErrorKind::PathNotFound) => {}
                (Some(PathOp::Watch(folder, _)), _) if fs::read_dir(folder).is_ok() => {
                    result = Err(error.source)
                }
                _ => {}
            }
            operations = error.remaining;
        }
        result
    }

    fn start(&self) -> notify::Result<RecommendedWatcher> {
        let (interests, changes) = (self.interests.clone(), self.changes.clone());
        let handle = move |event: notify::Result<Event>| {
            let found = match event {
                Ok(event) if !event.need_rescan() => lock(&interests).sift(event),
                _ => Changes { paths: Vec::new(), upsets_watches: true },
            };
            if found.upsets_watches || !found.paths.is_empty() {
                let _ = changes.send(found);
            }
        };
        RecommendedWatcher::new(handle, Config::default().with_event_kinds(EventKindMask::CORE))
    }
}

impl Interests {
    fn new(consulted: Vec<(PathBuf, Option<Listing>)>) -> Self {
        let mut interests = Self::default();
        for (path, listing) in consulted {
            for folder in path.ancestors().skip(usize::from(listing.is_none())) {
                if interests.folders.contains(folder) {
                    break;
                }
                interests.folders.insert(folder.to_owned());
            }
            match listing {
                Some(listing) => interests.listings.entry(path).or_default().push(listing),
                None => _ = interests.paths.insert(path),
            }
        }
        interests
    }

    fn covers(&self, other: &Self) -> bool {
        other.paths.is_subset(&self.paths)
            && other.listings.iter().all(|(folder, wanted)| {
                let known = self.listings.get(folder);
                known.is_some_and(|known| wanted.iter().all(|listing| known.contains(listing)))
            })
    }

    /// The home folder, the temporary one and those above them are busy, and some systems can only
    /// watch all that is under a folder. They are left out while they only might come to hold settings.
    fn folders_to_watch(&self) -> BTreeSet<PathBuf> {
        let busy =
            env::home_dir().into_iter().chain([env::temp_dir()]).map(|folder| normalize(&folder));
        let busy: Vec<_> = busy.collect();
        let is_needed = |folder: &Path| {
            let is_inside = |path: &&PathBuf| path.parent() == Some(folder);
            let is_vital = |path: &PathBuf| {
                FileKind::of(path).is_some() || path.is_file() || path.is_symlink()
            };
            self.listings.contains_key(folder)
                || self.paths.iter().filter(is_inside).any(is_vital)
                || self.folders.iter().filter(is_inside).any(|inner| !inner.exists())
        };
        let is_busy = |folder: &Path| busy.iter().any(|inner| inner.starts_with(folder));
        self.folders
            .iter()
            .filter(|folder| !is_busy(folder) || is_needed(folder))
            .cloned()
            .collect()
    }

    fn sift(&self, Event { kind, mut paths, .. }: Event) -> Changes {
        let alters_entries = match kind {
            EventKind::Modify(kind) => matches!(kind, ModifyKind::Name(_)),
            kind => !kind.is_access(),
        };
        let upsets_watches = alters_entries && paths.iter().any(|path| self.folders.contains(path));
        let is_listed = |path: &Path| {
            let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else {
                return false;
            };
            let is_plain_file =
                || fs::symlink_metadata(path).ok().is_none_or(|found| found.is_file());
            let mut listings = self.listings.get(folder).into_iter().flatten();
            listings.any(|listing| listing.includes(name.as_ref(), is_plain_file()))
        };
        paths.retain(|path| {
            self.paths.contains(path)
                || self.folders.contains(path)
                || (alters_entries && is_listed(path))
        });
        Changes { paths, upsets_watches }
    }
}

fn gather(receiver: &Receiver<Changes>, report: impl Fn(Changes)) {
    while let Ok(mut all) = receiver.recv() {
        let start = Instant::now();
        while start.elapsed() < LONGEST_GATHERING
            && let Ok(more) = receiver.recv_timeout(PAUSE)
        {
            all.paths.extend(more.paths);
            all.upsets_watches |= more.upsets_watches;
        }
        report(all);
    }
}

fn lock(interests: &Mutex<Interests>) -> MutexGuard<'_, Interests> {
    interests.lock().unwrap_or_else(PoisonError::into_inner)
}
