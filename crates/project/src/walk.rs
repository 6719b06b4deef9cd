//! Listing the files on disk. Every result is normalised and sorted.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use ignore::overrides::OverrideBuilder;

use crate::ignores::Ignores;
use crate::listing::{EntryKind, is_hidden};
use crate::{Config, FileKind, Files, FolderEntry, Listing, generated};

/// How many entries one walk visits, in case a whole disk is opened as a workspace.
const MAX_WALKED: usize = 500_000;

/// The sources, project files, settings and grammars under a folder, except hidden and ignored ones.
pub(crate) fn relevant_files(folder: &Path, files: &dyn Files) -> BTreeSet<PathBuf> {
    walk(folder, files, |path| {
        FileKind::of(path).is_some() || Config::is_settings_file(path) || generated::is_input(path)
    })
}

pub(crate) fn matching_files(folder: &Path, pattern: &str, files: &dyn Files) -> BTreeSet<PathBuf> {
    let pattern = format!("/{}", pattern.replace('\\', "/").trim_start_matches("./"));
    let Ok(glob) = OverrideBuilder::new(folder).add(&pattern).and_then(|builder| builder.build())
    else {
        return BTreeSet::new();
    };
    walk(folder, files, |path| {
        FileKind::of(path).is_some() && glob.matched(path, false).is_whitelist()
    })
}

/// The project files directly in a folder.
pub(crate) fn project_files(folder: &Path, files: &dyn Files) -> BTreeSet<PathBuf> {
    existing(folder, files.entries(&files.resolve(folder), &Listing::ProjectFiles), files)
}

/// The files among some entries of a folder.
pub(crate) fn existing(
    folder: &Path,
    entries: Vec<FolderEntry>,
    files: &dyn Files,
) -> BTreeSet<PathBuf> {
    let paths = entries.into_iter().map(|entry| files.resolve(&folder.join(entry.name)));
    paths.filter(|path| files.exists(path)).collect()
}

/// What exists at `path` once upper and lower case are not told apart.
pub(crate) fn ignoring_case(path: &Path, files: &dyn Files) -> Option<PathBuf> {
    let start = path.ancestors().find(|folder| files.is_folder(folder))?;
    let mut found = start.to_owned();
    for name in path.strip_prefix(start).ok()? {
        let entry = files.entries(&found, &Listing::Named(name.into())).into_iter().next()?;
        found = files.resolve(&found.join(entry.name));
    }
    Some(found).filter(|found| found != path)
}

/// `is_wanted` is given a path through the links that lead to it, as ignore files are.
fn walk(top: &Path, files: &dyn Files, is_wanted: impl Fn(&Path) -> bool) -> BTreeSet<PathBuf> {
    let (mut found, mut entered, mut visited) = (BTreeSet::new(), vec![top.to_owned()], 0);
    let mut waiting = vec![(top.to_owned(), top.to_owned(), Ignores::above(top, files))];
    while let Some((folder, real_folder, mut ignores)) = waiting.pop()
        && visited < MAX_WALKED
    {
        let entries = files.entries(&real_folder, &Listing::Workspace);
        visited += entries.len();
        ignores.enter(&folder, |name| entries.iter().any(|entry| entry.name == name), files);
        for entry in entries.iter().filter(|entry| !is_hidden(entry.name.as_ref())) {
            let (path, mut real) = (folder.join(&entry.name), real_folder.join(&entry.name));
            let is_link = entry.kind == EntryKind::Link;
            if is_link {
                real = files.resolve(&real);
            }
            let is_folder = entry.kind == EntryKind::Folder || (is_link && files.is_folder(&real));
            if ignores.excludes(&path, is_folder) {
                continue;
            }
            if !is_folder {
                if is_wanted(&path) && (!is_link || files.exists(&real)) {
                    found.insert(real);
                }
                continue;
            }
            // Each linked folder is entered once, and only if it leads somewhere new: a link into
            // the folder would repeat its files, and one to an ancestor would bring in neighbours.
            if is_link {
                if entered.iter().any(|old| old.starts_with(&real) || real.starts_with(old)) {
                    continue;
                }
                entered.push(real.clone());
            }
            waiting.push((path, real, ignores.clone()));
        }
    }
    found
}
