//! The sources as the planner sees them: what it asks of the disk is recorded, and what it has
//! parsed is kept for the check.
//!
//! The planner knows nothing of cancellation, so a plan is given up by unwinding from its next
//! question. Whatever it keeps between plans must therefore be stored only once it is whole.

use super::{Seen, Sources};
use crate::{
    Cancelled, Supervisor, Text, Unsupervised,
    parsing::{Goal, Syntax},
    threads,
};
use smelt_grammar::Tool;
use smelt_project::{
    FileKind, Files, FolderEntry, Interface, Listing, Outline, ReadError, Root, Signs,
    UseDeclaration, core_names, may_load, mentions_loading, module_names, use_declarations,
};
use smelt_syntax::Features;
use smelt_types::FileId;
use std::{
    cell::{RefCell, RefMut},
    collections::BTreeSet,
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
    path::{Path, PathBuf},
    sync::Arc,
};

impl Sources {
    /// These sources as the planner wants them.
    pub(crate) fn for_planning(&mut self) -> impl Files {
        Planning { sources: RefCell::new(self), supervisor: &Unsupervised }
    }

    /// Has `plan` work on these sources for as long as the supervisor lets it.
    pub(crate) fn plan_supervised<T>(
        &mut self,
        supervisor: &dyn Supervisor,
        plan: impl FnOnce(&dyn Files) -> T,
    ) -> Result<T, Cancelled> {
        let files = Planning { sources: RefCell::new(self), supervisor };
        catch_unwind(AssertUnwindSafe(|| plan(&files)))
            .map_err(|cause| *cause.downcast().unwrap_or_else(|panic| resume_unwind(panic)))
    }
}

struct Planning<'a> {
    sources: RefCell<&'a mut Sources>,
    supervisor: &'a dyn Supervisor,
}

impl<'a> Planning<'a> {
    fn sources(&self) -> RefMut<'_, &'a mut Sources> {
        if cfg!(panic = "unwind") && self.supervisor.is_cancelled() {
            resume_unwind(Box::new(Cancelled));
        }
        self.sources.borrow_mut()
    }

    fn reach_all(&self, wanted: &[(PathBuf, Features)], goal: Goal) -> Vec<(FileId, Features)> {
        let mut sources = self.sources();
        let wanted: Vec<_> =
            wanted.iter().map(|(path, features)| (sources.intern(path), *features)).collect();
        sources.parse_ahead(wanted.iter().map(|&(file, features)| (file, features, goal)));
        drop(sources);
        wanted.iter().for_each(|&(file, features)| self.sources().reach(file, features, goal));
        wanted
    }

    fn loaded_text(&self, path: &Path) -> Option<Result<String, ReadError>> {
        let mut sources = self.sources();
        if Tool::writing(path).is_some() {
            let output = sources.intern(path);
            sources.settle_role(output);
        }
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
        let wanted = self.reach_all(wanted, goal);
        let mut sources = self.sources();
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
        text.unwrap_or_else(|| self.sources().observations.text(path))
    }

    /// An open document is no proof: an editor keeps one open after its file has gone.
    fn exists(&self, path: &Path) -> bool {
        self.sources().observations.is_file(path)
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.sources().observations.is_folder(path)
    }

    fn entries(&self, folder: &Path, listing: &Listing) -> Vec<FolderEntry> {
        self.sources().observations.entries(folder, listing)
    }

    fn resolve(&self, path: &Path) -> PathBuf {
        self.sources().observations.resolve(path)
    }

    fn home_folder(&self) -> Option<PathBuf> {
        self.sources().system.home_folder()
    }

    fn shared_folders(&self) -> Vec<PathBuf> {
        self.sources().system.shared_folders()
    }

    fn global_ignore_file(&self) -> Option<PathBuf> {
        self.sources().system.global_ignore_file()
    }

    fn found(&self, root: &Root) {
        let mut sources = self.sources();
        if sources.wants_every_project && threads::count() > 1 {
            tracing::debug!(root = ?root.path, "began to parse while the search goes on");
            let is_cm = FileKind::of(&root.path) == Some(FileKind::Cm);
            let goal = if is_cm { Goal::Outline } else { Goal::Tree };
            let files: Vec<_> = root.sources.iter().map(|path| sources.intern(path)).collect();
            sources.parse_ahead(files.into_iter().map(|file| (file, root.config.features, goal)));
        }
    }

    fn mentions_loading(&self, path: &Path) -> bool {
        let known =
            self.loaded_text(path).map(|text| text.is_ok_and(|text| mentions_loading(&text)));
        self.sources().observations.mentions_loading(path, known)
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
            None => self.sources().observations.module_names(path),
        }
    }

    fn core_names(&self, path: &Path) -> BTreeSet<String> {
        match self.loaded_text(path) {
            Some(text) => text.map(|text| core_names(&text)).unwrap_or_default(),
            None => self.sources().observations.core_names(path),
        }
    }

    fn signs(&self, paths: &[&Path]) -> Vec<Signs> {
        let mut sources = self.sources();
        let files: Vec<_> = paths.iter().map(|path| sources.intern(path)).collect();
        sources.load_all(files.iter().copied());
        files.into_iter().map(|file| sources.signs(file)).collect()
    }

    fn interfaces(&self, wanted: &[(PathBuf, Features)]) -> Vec<Option<Arc<Interface>>> {
        self.seen(wanted, Goal::Interface, |seen| &mut seen.interface, Syntax::interface)
    }

    fn uses(&self, path: &Path, features: Features) -> Vec<UseDeclaration> {
        let mut sources = self.sources();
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

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::Cell;

    fn empty() -> Sources {
        Sources::new(Path::new(""), Arc::new(crate::MemorySystem::default()))
    }

    struct Switch(Cell<bool>);

    impl Supervisor for Switch {
        fn is_cancelled(&self) -> bool {
            self.0.get()
        }
    }

    #[test]
    fn a_plan_stops_at_its_next_question() {
        let (switch, mut answered) = (Switch(false.into()), 0);
        let outcome = empty().plan_supervised(&switch, |files| {
            for index in 0..10 {
                switch.0.set(index >= 3);
                answered += usize::from(!files.exists(Path::new("absent.sml")));
            }
        });
        assert_eq!((outcome, answered), (Err(Cancelled), 3));
    }

    #[test]
    #[should_panic = "a fault"]
    fn a_panic_is_not_taken_for_a_cancellation() {
        _ = empty().plan_supervised(&Unsupervised, |_| panic!("a fault"));
    }
}
