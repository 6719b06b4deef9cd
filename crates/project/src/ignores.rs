//! Ignore files, which count as they do for git: up to the top of the repository, and no further.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use ignore::gitignore::{Gitignore, GitignoreBuilder};

use crate::{Files, paths};

const REPOSITORY: &str = ".git";
/// The later one wins.
const FILE_NAMES: [&str; 2] = [".gitignore", ".ignore"];

pub(crate) fn is_decided_by(name: &Path) -> bool {
    name == REPOSITORY || FILE_NAMES.iter().any(|known| name == *known)
}

/// The rules in force in a folder, the weakest first.
#[derive(Clone, Default)]
pub(crate) struct Ignores(Vec<Rc<Gitignore>>);

impl Ignores {
    /// What the folders above `folder` say. Whoever opens a folder that they ignore wants its
    /// files, so then they say nothing.
    pub(crate) fn above(folder: &Path, files: &dyn Files) -> Self {
        let has = |path: &Path| files.exists(path) || files.is_folder(path);
        let Some(depth) = folder.ancestors().position(|outer| has(&outer.join(REPOSITORY))) else {
            return Self::default();
        };
        let chain: Vec<_> = folder.ancestors().take(depth + 1).collect();
        let mut ignores = Self::default();
        for pair in chain.windows(2).rev() {
            let (inner, outer) = (pair[0], pair[1]);
            ignores.enter(outer, |name| has(&outer.join(name)), files);
            if ignores.excludes(inner, true) {
                return Self::default();
            }
        }
        ignores
    }

    /// Adds the rules of `folder`. `has` says whether it has an entry with some name.
    pub(crate) fn enter(&mut self, folder: &Path, has: impl Fn(&str) -> bool, files: &dyn Files) {
        let mut rule_files = Vec::new();
        if has(REPOSITORY) {
            self.0.clear();
            rule_files.extend(files.global_ignore_file());
            rule_files.push(common_folder(folder, files).join("info/exclude"));
        }
        rule_files.extend(FILE_NAMES.iter().filter(|name| has(name)).map(|name| folder.join(name)));
        for text in rule_files.iter().filter_map(|path| files.text(&files.resolve(path)).ok()) {
            let mut builder = GitignoreBuilder::new(folder);
            for line in text.lines() {
                // git too passes over a pattern that it cannot read.
                let _ = builder.add_line(None, line);
            }
            self.0.extend(builder.build().ok().filter(|rules| !rules.is_empty()).map(Rc::new));
        }
    }

    pub(crate) fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        let mut verdicts = self.0.iter().rev().map(|rules| rules.matched(path, is_folder));
        verdicts.find(|verdict| !verdict.is_none()).is_some_and(|verdict| verdict.is_ignore())
    }
}

/// In a submodule or a second work tree, `.git` is a file that says where the real folder is.
fn common_folder(top: &Path, files: &dyn Files) -> PathBuf {
    let follow = |folder: &Path, name, prefix| {
        let text = files.text(&folder.join(name)).ok()?;
        Some(paths::resolve(folder, text.strip_prefix(prefix)?.trim(), files))
    };
    match follow(top, REPOSITORY, "gitdir:") {
        Some(own) => follow(&own, "commondir", "").unwrap_or(own),
        None => top.join(REPOSITORY),
    }
}
