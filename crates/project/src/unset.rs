//! Values for the path variables that no settings give, found on the disk.

use std::path::{Path, PathBuf};

use crate::planner::Planner;
use crate::variables::ExpansionError;
use crate::{FileKind, Listing, Location, lookup};

/// Where CM's anchors may be set, from a folder at or above a CM file.
const PATH_CONFIGS: [&str; 3] = ["pathconfig", "lib/pathconfig", USERS_PATH_CONFIG];

/// The one that is also read from the home folder.
const USERS_PATH_CONFIG: &str = ".smlnj-pathconfig";

/// How many folders are searched, counting that of the project file.
const MAX_ANCESTORS: usize = 8;

impl Planner<'_> {
    /// Sets the first unset variable in `written`, if a `pathconfig` has it, or if some value makes
    /// the path lead to a file.
    pub(crate) fn set_from_disk(&mut self, written: &str, location: &Location) {
        let Err(ExpansionError::Undefined(name)) = self.variables.expand_written(written) else {
            return;
        };
        let folders = self.folders_above(&location.path);
        let is_mlb = FileKind::of(&location.path) == Some(FileKind::Mlb);
        if !is_mlb {
            let near = folders.iter().flat_map(|folder| PATH_CONFIGS.map(|name| folder.join(name)));
            for path in
                near.chain(self.files.home_folder().map(|home| home.join(USERS_PATH_CONFIG)))
            {
                if let (Ok(text), Some(folder)) = (self.files.text(&path), path.parent())
                    && self.variables.read_anchor(&name, folder, &text)
                {
                    return;
                }
            }
        }
        // In an ML Basis file, a leading variable usually names a library somewhere else.
        if lookup::is_system(written) || (is_mlb && written.starts_with('$')) {
            return;
        }
        for value in self.possible_values(written, &name, &folders) {
            self.variables.set(&name, Some(value.clone()));
            let candidates = self.candidates(written, location).unwrap_or_default();
            if candidates.iter().any(|path| !self.is_loading(path) && self.files.exists(path)) {
                let guess = format!(
                    "the path variable `{name}` is not set, and is taken to be `{value}`; \
                     give it a value under `[path-variables]` in smelt.toml"
                );
                self.details.guessed_paths.push((location.clone(), guess));
                return;
            }
        }
        self.variables.set(&name, None);
    }

    /// Nearest first, and no further than the top of a repository.
    fn folders_above(&self, file: &Path) -> Vec<PathBuf> {
        let (start, shared) = (self.folder_of(file), self.files.shared_folders());
        let mut folders = Vec::new();
        for folder in start.ancestors().take(MAX_ANCESTORS) {
            if folder != start
                && (folder.parent().is_none() || shared.iter().any(|known| known == folder))
            {
                break;
            }
            folders.push(folder.to_owned());
            if self.files.is_folder(&folder.join(".git")) {
                break;
            }
        }
        folders
    }

    /// The likeliest first.
    fn possible_values(&self, written: &str, name: &str, folders: &[PathBuf]) -> Vec<String> {
        let written = self.variables.anchor_to_variable(written);
        let Some((before, after)) = written.split_once(&format!("$({name})")) else {
            return Vec::new();
        };
        // A variable that is the whole start of a path names a folder of the project.
        if before.is_empty() && after.starts_with('/') {
            return folders.iter().map(|folder| folder.to_string_lossy().into_owned()).collect();
        }
        let (Ok(before), Some(own)) = (self.variables.expand(before), folders.first()) else {
            return Vec::new();
        };
        let start = before.text.rfind('/').map_or(0, |slash| slash + 1);
        let (folder, prefix) = before.text.split_at(start);
        let suffix = after.split('/').next().unwrap_or_default();
        let folder = self.files.resolve(&own.join(folder));
        let entries = self.files.entries(&folder, &Listing::Workspace);
        let values = entries.iter().filter_map(|entry| {
            Some(entry.name.to_str()?.strip_prefix(prefix)?.strip_suffix(suffix)?.to_owned())
        });
        let mut values: Vec<_> = values.collect();
        values.sort_by_key(|value| value != "mlton");
        values
    }
}
