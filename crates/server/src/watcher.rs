//! The server's own watch on the disk. Clients report few changes, or none.
//!
//! An event only prompts a comparison with the disk, so one too many costs time and nothing else.

use crate::interests::{Interests, Watch, busy_folders};
use notify::{Config, ErrorKind, Event, EventKindMask, PathOp, RecommendedWatcher, Watcher as _};
use smelt_project::Listing;
use std::{
    collections::BTreeSet,
    fs,
    path::PathBuf,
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

/// On macOS a process gets some twenty watches, and each hears of all that is under its folder. On
/// Windows a watch keeps the folders above it from being renamed. Both watch a tree at no extra cost.
const WATCHES_TREES: bool = cfg!(any(target_os = "macos", windows));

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
    /// Folders that are absent are watched through those above them.
    watches: BTreeSet<Watch>,
    /// Why some folder is not watched.
    failure: Option<String>,
}

impl Watcher {
    /// `report` is called on a thread of its own.
    pub(crate) fn new(report: impl Fn(Changes) + Send + 'static) -> std::io::Result<Self> {
        let (changes, receiver) = channel();
        thread::Builder::new().name("disk".into()).spawn(move || gather(&receiver, report))?;
        let (interests, system, watches, failure) = Default::default();
        Ok(Self { interests, changes, system, watches, failure })
    }

    pub(crate) fn failure(&self) -> Option<&str> {
        self.failure.as_deref()
    }

    /// A watch follows a folder and not its name, so after a move none can be trusted.
    pub(crate) fn reset(&mut self) {
        (self.system, self.watches, self.failure) = Default::default();
    }

    /// Watches just these paths. Says whether a change to one may have gone unseen until now.
    pub(crate) fn watch(
        &mut self,
        consulted: Vec<(PathBuf, Option<Listing>)>,
        workspace: &[PathBuf],
    ) -> bool {
        let interests = Interests::new(consulted);
        let watches = if WATCHES_TREES {
            interests.trees_to_watch(workspace, &busy_folders())
        } else {
            interests.folders_to_watch(&busy_folders())
        };
        let has_grown = {
            let mut current = lock(&self.interests);
            let has_grown = !current.covers(&interests);
            *current = interests;
            has_grown
        };
        let (removed, added) = (&self.watches - &watches, &watches - &self.watches);
        let has_grown = has_grown || !added.is_empty();
        self.watches = watches;
        if let Err(error) = self.update(removed, added) {
            self.failure = Some(error.to_string());
        }
        // Wine extends a watch only to the folders that are opened after it is set, outer ones first.
        if cfg!(windows) && has_grown {
            let folders = lock(&self.interests).folders();
            folders.iter().for_each(|folder| drop(fs::read_dir(folder)));
        }
        has_grown
    }

    /// An outer folder goes first, so that an inner one cannot appear unseen.
    fn update(&mut self, removed: BTreeSet<Watch>, added: BTreeSet<Watch>) -> notify::Result<()> {
        if self.watches.len() > MAX_FOLDERS {
            (self.system, self.watches) = Default::default();
            return Err(notify::Error::generic("there are too many folders"));
        }
        let system = match &mut self.system {
            Some(system) => system,
            None => {
                let started = self.start().inspect_err(|_| self.watches.clear())?;
                self.system.insert(started)
            }
        };
        let removals = removed.into_iter().map(|watch| PathOp::unwatch(watch.folder));
        let additions = added.into_iter().map(|Watch { folder, is_recursive }| {
            if is_recursive {
                PathOp::watch_recursive(folder)
            } else {
                PathOp::watch_non_recursive(folder)
            }
        });
        let mut operations: Vec<_> = removals.chain(additions).collect();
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
