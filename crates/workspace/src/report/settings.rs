//! What `exclude` leaves out, and the names in `[forbid]` that forbid nothing.

use crate::{Diagnostic, Workspace, library};
use smelt_diagnostics::Code;
use smelt_lints::library_has;
use smelt_project::Config;
use smelt_types::FileId;
use std::sync::Arc;

impl Workspace {
    /// Those that `file` is checked under.
    pub fn settings(&mut self, file: FileId) -> Arc<Config> {
        self.home(file).config
    }

    /// Whether the settings keep the diagnostics of `file` from being reported. It is still checked
    /// for the files that use it.
    pub fn is_excluded(&mut self, file: FileId) -> bool {
        self.settings(file).excludes(self.path(file))
    }

    /// In the settings `file`, where a slip would let every use pass.
    pub(super) fn unknown_forbidden_names(&mut self, file: FileId) -> Vec<Diagnostic> {
        let (mut found, path) = (Vec::new(), self.path(file).to_owned());
        let config = self.settings(file);
        for (name, _, place) in config.forbidden_names().filter(|(.., place)| place.path == path) {
            let (has_start, has_all) = library_has(library::get, name);
            if !has_all && !self.may_declare(name, has_start) {
                let message = format!("nothing is called `{name}`, so this forbids nothing");
                found.push(Diagnostic::new(place.range, Code::ConfigBadValue, message));
            }
        }
        found
    }

    /// Whether the sources have every word of `name`. With no folder to look in, only a name that
    /// starts in the library is sure to be wrong.
    fn may_declare(&mut self, name: &str, starts_in_library: bool) -> bool {
        let mut files = self.source_files();
        if files.is_empty() {
            return !starts_in_library;
        }
        files.extend(self.project_files());
        files.retain(|file| !Config::is_settings_file(self.path(*file)));
        name.split('.').all(|word| {
            !word.is_empty()
                && files.iter().any(|file| has_word(&self.text(*file).to_string(), word))
        })
    }
}

fn has_word(text: &str, word: &str) -> bool {
    let is_in_word = |it: char| it.is_alphanumeric() || it == '_' || it == '\'';
    let is_symbol = !word.starts_with(is_in_word);
    text.match_indices(word).any(|(start, _)| {
        is_symbol
            || !(text[..start].ends_with(is_in_word)
                || text[start + word.len()..].starts_with(is_in_word))
    })
}
