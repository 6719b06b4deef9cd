//! The sources as the planner sees them: what it asks of the disk is recorded, and what it has
//! parsed is kept for the check.

use super::{Seen, Sources};
use crate::{
    Text,
    workspace::{
        parsing::{Goal, Syntax},
        threads,
    },
};
use smelt_project::{
    FileKind, Files, FolderEntry, Interface, Listing, Outline, ReadError, Root, UseDeclaration,
    may_load, mentions_loading, module_names, use_declarations,
};
use smelt_syntax::Features;
use std::{
    cell::RefCell,
    collections::BTreeSet,
    path::{Path, PathBuf},
    sync::Arc,
};

pub(super) struct Planning<'a>(RefCell<&'a mut Sources>);

impl<'a> Planning<'a> {
    pub(super) fn of(sources: &'a mut Sources) -> Self {
        Self(RefCell::new(sources))
    }

    fn loaded_text(&self, path: &Path) -> Option<Result<String, ReadError>> {
        let sources = self.0.borrow();
        let text = sources.source(sources.find(path)?).text.as_ref()?;
        Some(text.as_ref().map(Text::contents).map_err(Clone::clone))
    }

    /// What plans have seen of each source in `slot`, which is filled if this is the first to look.
    fn seen<T>(
        &self,
        wanted: &[(PathBuf, Features)],
        goal: Goal,
        slot: fn(&mut Seen) -> &mut Option<Arc<T>>,
        current: fn(&Syntax) -> &Arc<T>,
    ) -> Vec<Option<Arc<T>>> {
        let mut sources = self.0.borrow_mut();
        let wanted = sources.reach_all(wanted, goal);
        let look = |(file, features)| {
            // Changing a tree copies it if a snapshot has it too.
            slot(&mut sources.tree(file, features)?.seen.clone()).take().or_else(|| {
                let tree = sources.tree_mut(file, features)?;
                Some(slot(&mut tree.seen).insert(current(&tree.syntax).clone()).clone())
            })
        };
        wanted.into_iter().map(look).collect()
    }
}

impl Files for Planning<'_> {
    fn text(&self, path: &Path) -> Result<Arc<str>, ReadError> {
        let text = self.loaded_text(path).map(|text| text.map(Arc::from));
        text.unwrap_or_else(|| self.0.borrow_mut().observations.text(path))
    }

    fn exists(&self, path: &Path) -> bool {
        let mut sources = self.0.borrow_mut();
        sources.find(path).is_some_and(|file| sources.is_open(file))
            || sources.observations.is_file(path)
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.0.borrow_mut().observations.is_folder(path)
    }

    fn entries(&self, folder: &Path, listing: &Listing) -> Vec<FolderEntry> {
        self.0.borrow_mut().observations.entries(folder, listing)
    }

    fn resolve(&self, path: &Path) -> PathBuf {
        self.0.borrow_mut().observations.resolve(path)
    }

    fn found(&self, root: &Root) {
        let mut sources = self.0.borrow_mut();
        if sources.wants_every_project && threads::count() > 1 {
            let is_cm = FileKind::of(&root.path) == Some(FileKind::Cm);
            let goal = if is_cm { Goal::Outline } else { Goal::Tree };
            let files: Vec<_> = root.sources.iter().map(|path| sources.intern(path)).collect();
            sources.parse_ahead(files.into_iter().map(|file| (file, root.config.features, goal)));
        }
    }

    fn mentions_loading(&self, path: &Path) -> bool {
        let known =
            self.loaded_text(path).map(|text| text.is_ok_and(|text| mentions_loading(&text)));
        self.0.borrow_mut().observations.mentions_loading(path, known)
    }

    fn outlines(&self, wanted: &[(PathBuf, Features)]) -> Vec<Option<Arc<Outline>>> {
        self.seen(wanted, Goal::Outline, |seen| &mut seen.outline, Syntax::outline)
    }

    fn candidate_outlines(&self, wanted: &[(PathBuf, Features)]) -> Vec<Option<Arc<Outline>>> {
        self.seen(wanted, Goal::Outline, |seen| &mut seen.candidate_outline, Syntax::outline)
    }

    fn module_names(&self, path: &Path) -> BTreeSet<String> {
        match self.loaded_text(path) {
            Some(text) => text.map(|text| module_names(&text)).unwrap_or_default(),
            None => self.0.borrow_mut().observations.module_names(path),
        }
    }

    fn interfaces(&self, wanted: &[(PathBuf, Features)]) -> Vec<Option<Arc<Interface>>> {
        self.seen(wanted, Goal::Interface, |seen| &mut seen.interface, Syntax::interface)
    }

    fn uses(&self, path: &Path, features: Features) -> Vec<UseDeclaration> {
        let mut sources = self.0.borrow_mut();
        let file = sources.intern(path);
        sources.parse_ahead([(file, features, Goal::Tree)].into_iter());
        let Some(tree) = sources.tree_mut(file, features) else { return Vec::new() };
        let uses = tree.uses.get_or_insert_with(|| {
            tree.may_load = may_load(tree.syntax.parse(), None);
            if tree.may_load { use_declarations(tree.syntax.parse()) } else { Vec::new() }
        });
        uses.clone()
    }
}
