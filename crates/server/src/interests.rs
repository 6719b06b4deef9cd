//! The paths that matter on disk, and the watches that take them in.

use crate::watcher::Changes;
use notify::{Event, EventKind, event::ModifyKind};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_project::{FileKind, Listing, normalize};
use std::{
    collections::BTreeSet,
    env, fs,
    path::{Path, PathBuf},
};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Watch {
    pub(crate) folder: PathBuf,
    pub(crate) is_recursive: bool,
}

impl Watch {
    fn tree(folder: &Path) -> Self {
        Self { folder: folder.to_owned(), is_recursive: true }
    }
}

#[derive(Default, PartialEq)]
pub(crate) struct Interests {
    paths: FxHashSet<PathBuf>,
    listings: FxHashMap<PathBuf, Vec<Listing>>,
    /// Those that are listed, and all that lead to a path.
    folders: FxHashSet<PathBuf>,
}

impl Interests {
    pub(crate) fn new(consulted: Vec<(PathBuf, Option<Listing>)>) -> Self {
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

    pub(crate) fn covers(&self, other: &Self) -> bool {
        other.paths.is_subset(&self.paths)
            && other.listings.iter().all(|(folder, wanted)| {
                let known = self.listings.get(folder);
                known.is_some_and(|known| wanted.iter().all(|listing| known.contains(listing)))
            })
    }

    /// Outer ones first.
    pub(crate) fn folders(&self) -> BTreeSet<PathBuf> {
        self.folders.iter().cloned().collect()
    }

    /// A watch for each folder. The `busy` ones and those above them are left out while they only
    /// might come to hold settings.
    pub(crate) fn folders_to_watch(&self, busy: &[PathBuf]) -> BTreeSet<Watch> {
        let is_needed = |folder: &Path| {
            self.listings.contains_key(folder)
                || inside(&self.paths, folder)
                    .any(|path| is_program(path) || path.is_file() || path.is_symlink())
                || inside(&self.folders, folder).any(|inner| !inner.exists())
        };
        let needed =
            self.folders.iter().filter(|folder| !leads_to(folder, busy) || is_needed(folder));
        needed.map(|folder| Watch { folder: folder.clone(), is_recursive: false }).collect()
    }

    /// A recursive watch for each folder of the `workspace`, and for each tree outside it. A folder
    /// above those, or a `busy` one, is watched only for a file that has been read or named there.
    pub(crate) fn trees_to_watch(
        &self,
        workspace: &[PathBuf],
        busy: &[PathBuf],
    ) -> BTreeSet<Watch> {
        let is_within = |folder: &Path| workspace.iter().any(|root| folder.starts_with(root));
        let is_above = |folder: &Path| {
            !is_within(folder) && (leads_to(folder, workspace) || leads_to(folder, busy))
        };
        let is_nested = |root: &&PathBuf| root.parent().is_some_and(is_within);
        let roots = workspace.iter().filter(|root| !is_nested(root));
        let mut watches: BTreeSet<_> = roots.map(|root| Watch::tree(root)).collect();
        for folder in self.folders.iter().filter(|folder| !is_within(folder)) {
            if is_above(folder) {
                let is_read = |path: &PathBuf| !leads_to(folder, busy) && path.is_file();
                let holds_program = |inner: &PathBuf| {
                    self.paths.iter().any(|path| path.starts_with(inner) && is_program(path))
                };
                if inside(&self.paths, folder).any(|path| is_program(path) || is_read(path))
                    || inside(&self.folders, folder).any(|it| !it.exists() && holds_program(it))
                {
                    watches.insert(Watch { folder: folder.clone(), is_recursive: false });
                }
            } else if folder.parent().is_none_or(is_above) && folder.is_dir() {
                watches.insert(self.smallest_tree(folder));
            }
        }
        watches
    }

    /// The innermost folder that has all that matters under `top`.
    fn smallest_tree(&self, top: &Path) -> Watch {
        let mut folder = top;
        loop {
            let is_passage = !self.listings.contains_key(folder)
                && !inside(&self.paths, folder).any(|path| is_program(path) || path.exists());
            match inside(&self.folders, folder).collect::<Vec<_>>()[..] {
                [only] if is_passage && only.is_dir() => folder = only,
                _ => return Watch::tree(folder),
            }
        }
    }

    pub(crate) fn sift(&self, Event { kind, mut paths, .. }: Event) -> Changes {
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

/// The home folder and the temporary one, in which something is always changing.
pub(crate) fn busy_folders() -> Vec<PathBuf> {
    env::home_dir().into_iter().chain([env::temp_dir()]).map(|folder| normalize(&folder)).collect()
}

fn inside<'a>(paths: &'a FxHashSet<PathBuf>, folder: &Path) -> impl Iterator<Item = &'a PathBuf> {
    paths.iter().filter(move |path| path.parent() == Some(folder))
}

/// Whether `folder` is one of `others` or above one.
fn leads_to(folder: &Path, others: &[PathBuf]) -> bool {
    others.iter().any(|other| other.starts_with(folder))
}

/// Whether it is named as a source or a project file is.
fn is_program(path: &Path) -> bool {
    FileKind::of(path).is_some()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The watches on macOS and Windows, from the home folder. A recursive one ends in `/**`.
    fn trees(workspace: &[&str], present: &[&str], absent: &[&str]) -> Vec<String> {
        let home = tempfile::tempdir().unwrap();
        let at = |name: &&str| home.path().join(name);
        for path in present.iter().map(at) {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, "").unwrap();
        }
        let consulted = present.iter().chain(absent).map(|name| (at(name), None)).collect();
        let workspace: Vec<_> = workspace.iter().map(at).collect();
        let watches = Interests::new(consulted).trees_to_watch(&workspace, &[home.path().into()]);
        let show = |watch: Watch| {
            let name = watch.folder.strip_prefix(home.path()).unwrap().to_str().unwrap();
            name.replace('\\', "/") + if watch.is_recursive { "/**" } else { "" }
        };
        watches.into_iter().map(show).collect()
    }

    #[test]
    fn a_workspace_of_many_folders_is_watched_once() {
        let names: Vec<_> = (0..50).map(|n| format!("code/p/src/{n}/a.sml")).collect();
        let mut present: Vec<_> = names.iter().map(String::as_str).collect();
        present.push(".gitignore");
        let absent = ["smelt.toml", "code/smelt.toml", ".git/info/exclude", "code/p/gone/a.sml"];
        assert_eq!(trees(&["code/p", "code/p/src"], &present, &absent), ["code/p/**"]);
    }

    #[test]
    fn a_tree_outside_is_watched_where_it_branches() {
        let present = ["p/a.sml", "opt/sml/lib/one/a.sml", "opt/sml/lib/two/b.sml"];
        assert_eq!(trees(&["p"], &present, &[]), ["opt/sml/lib/**", "p/**"]);
        assert_eq!(trees(&[], &present[..1], &[]), ["p/**"]);
    }

    #[test]
    fn a_folder_above_is_watched_for_what_is_read_or_named_in_it() {
        let source = "code/p/a.sml";
        assert_eq!(trees(&["code/p"], &[source, "code/smelt.toml"], &[]), ["code", "code/p/**"]);
        assert_eq!(trees(&["code/p"], &[source], &["far/away/b.sml"]), ["", "code/p/**"]);
    }
}
