//! The sources that declare a name which another source lacks, for its error to point to.

use std::path::{Path, PathBuf};

use super::Neighbours;
use super::index::Words;
use super::neighbourhood::Neighbourhood;
use crate::library::ModuleKind;
use crate::{Config, Discovery, Files, Interface, NameKind, Named, Reading};

impl Neighbours {
    /// The nearest sources that declare `named`, or with a `structure`, have it in one of that name.
    pub fn declarers(
        &mut self,
        (structure, named): (Option<&str>, &Named),
        user: &Path,
        config: &Config,
        discovery: &Discovery,
        files: &dyn Files,
    ) -> Vec<PathBuf> {
        let words = match (structure, named.kind) {
            (Some(_), NameKind::Module(_)) => return Vec::new(),
            (None, NameKind::Module(_)) => Words::Modules,
            _ => Words::Core,
        };
        let structure =
            structure.map(|name| Named::new(NameKind::Module(ModuleKind::Structure), name));
        let declares = |path: &Path, own: &Interface| match &structure {
            Some(structure) => own.declares(structure),
            None => own.may_declare(named, path, files),
        };
        let mut near = Neighbourhood::new(self, user, &Reading::plain(config), discovery, files);
        let siblings = near.siblings_with(words, &named.name, user);
        let mut found = near.keep(siblings, declares);
        if found.is_empty() {
            found = near
                .nearest_with(words, &named.name, user, |near, paths| near.keep(paths, declares));
        }
        // What the file declares itself, it means.
        if !found.is_empty()
            && !near
                .keep(vec![user.to_owned()], |_, own| {
                    own.declares(structure.as_ref().unwrap_or(named))
                })
                .is_empty()
        {
            found.clear();
        }
        found
    }
}
