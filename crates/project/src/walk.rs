//! Listing the files on disk. Every result is normalised and sorted.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use ignore::overrides::OverrideBuilder;
use ignore::{DirEntry, WalkBuilder};

use crate::{Config, FileKind, normalize};

/// How many entries one walk visits, in case a whole disk is opened as a workspace.
const MAX_WALKED: usize = 500_000;

/// How many entries of one folder are searched for project files.
const MAX_LISTED: usize = 50_000;

/// The sources, project files and settings under a folder, except hidden and ignored ones.
pub(crate) fn relevant_files(folder: &Path) -> BTreeSet<PathBuf> {
    files(folder, |path| FileKind::of(path).is_some() || Config::is_settings_file(path))
}

pub(crate) fn matching_files(folder: &Path, pattern: &str) -> BTreeSet<PathBuf> {
    let pattern = format!("/{}", pattern.replace('\\', "/").trim_start_matches("./"));
    let Ok(glob) = OverrideBuilder::new(folder).add(&pattern).and_then(|it| it.build()) else {
        return BTreeSet::new();
    };
    files(folder, |path| FileKind::of(path).is_some() && glob.matched(path, false).is_whitelist())
}

/// The project files directly in a folder.
pub(crate) fn project_files(folder: &Path) -> BTreeSet<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten().take(MAX_LISTED);
    let projects = entries.filter(|entry| FileKind::is_project(Path::new(&entry.file_name())));
    projects.map(|entry| normalize(&entry.path())).filter(|path| path.is_file()).collect()
}

/// What exists at `path` once upper and lower case are not told apart.
pub(crate) fn ignoring_case(path: &Path) -> Option<PathBuf> {
    let start = path.ancestors().find(|folder| folder.exists())?;
    let mut found = start.to_owned();
    for name in path.strip_prefix(start).ok()? {
        let entries = fs::read_dir(&found).ok()?.flatten().take(MAX_LISTED);
        let names = entries.map(|entry| entry.file_name());
        found.push(names.filter(|it| it.eq_ignore_ascii_case(name)).min()?);
    }
    Some(normalize(&found)).filter(|found| found != path)
}

fn files(folder: &Path, is_wanted: impl Fn(&Path) -> bool) -> BTreeSet<PathBuf> {
    // Each linked folder is entered once, and only if it leads somewhere new: a link into the
    // folder would repeat its files, and a link to an ancestor would bring in its neighbours.
    let entered = Mutex::new(vec![folder.to_owned()]);
    let is_new = move |entry: &DirEntry| {
        if !entry.path_is_symlink() || !entry.path().is_dir() {
            return true;
        }
        let target = normalize(entry.path());
        let Ok(mut entered) = entered.lock() else { return false };
        let is_new = !entered.iter().any(|old| old.starts_with(&target) || target.starts_with(old));
        entered.extend(is_new.then_some(target));
        is_new
    };
    let mut builder = WalkBuilder::new(folder);
    builder.follow_links(true).require_git(false).filter_entry(is_new);
    let entries = builder.build().take(MAX_WALKED).flatten();
    let files = entries.filter(|entry| entry.file_type().is_some_and(|kind| kind.is_file()));
    files.filter(|entry| is_wanted(entry.path())).map(|entry| normalize(entry.path())).collect()
}
