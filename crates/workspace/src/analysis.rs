//! One checked file, from which features answer.

use crate::{Project, Sources, System, Text, library};
use smelt_diagnostics::{Evidence, evidence};
use smelt_hir::{IdentId, Node};
use smelt_infer::{CheckedFile, Cursor, Names};
use smelt_project::Plan;
use smelt_syntax::{Parse, TextRange, TextSize};
use smelt_types::{Entry, FileId, Fingerprint, Key, Site};
use std::{any::Any, path::Path, sync::Arc};

/// A file in the project that it is checked in. It and the files before it are up to date; the
/// ones after it are too if it came from [`crate::Workspace::analyze_project`].
#[derive(Clone, Copy)]
pub struct Analysis<'a> {
    pub(crate) sources: &'a Sources,
    pub(crate) project: &'a Project,
    pub(crate) file: FileId,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Location {
    pub file: FileId,
    pub range: TextRange,
}

impl<'a> Analysis<'a> {
    pub fn file(self) -> FileId {
        self.file
    }

    pub fn path(self) -> &'a Path {
        self.sources.path(self.file)
    }

    pub fn text(self) -> &'a Text {
        self.sources.text(self.file)
    }

    /// The project file, or the source that loads the others, that the file is checked in.
    pub fn root(self) -> &'a Path {
        &self.project.plan.root
    }

    pub fn plan(self) -> &'a Plan {
        &self.project.plan
    }

    pub fn system(self) -> &'a dyn System {
        &*self.sources.system
    }

    /// Where the project's own files name a module, as in an export list.
    pub fn project_mentions(self) -> &'a [(Key, Entry, Location)] {
        &self.project.mentions
    }

    /// How many of the modules and bases that the project's own files name are unbound.
    pub fn unbound_in_project_files(self) -> usize {
        self.project.problems.len()
    }

    /// Like [`Analysis::root`], but `None` for a file that is checked alone.
    pub fn project_root(self) -> Option<&'a Path> {
        let is_alone = self.project.is_script() && self.project.own_files().nth(1).is_none();
        (!is_alone).then(|| self.root())
    }

    /// Changes when anything that the file sees of other files does.
    pub fn imports_fingerprint(self) -> u64 {
        if self.translated().file != self.file {
            return self.translated().imports_fingerprint();
        }
        if self.parts().nth(1).is_none() {
            return self.parts().next().map_or(0, |part| part.basis().fingerprint().0);
        }
        // Later parts also see the earlier ones, and an edit of those is no change in other files.
        let others =
            self.project.up_to(self.file).iter().filter(|instance| instance.file != self.file);
        let checks = others.filter_map(|instance| instance.checked.as_deref());
        checks.map(CheckedFile::fingerprint).fold(Fingerprint::default(), Fingerprint::and).0
    }

    /// For how many declarations hints, tokens or symbols have been worked out, as opposed to
    /// reused, since the file was last checked.
    pub fn memos_made(self) -> usize {
        self.parts().map(CheckedFile::memos_made).sum()
    }

    pub fn is_library(self) -> bool {
        library::holds(self.file)
    }

    /// Whether it holds Standard ML, as opposed to a project's description or settings.
    pub fn is_source(self) -> bool {
        self.parse().is_some()
    }

    /// Another file of the same project, or a library file.
    pub fn other(self, file: FileId) -> Self {
        Self { file, ..self }
    }

    /// `None` for a project file, and for a file that cannot be read.
    pub fn parse(self) -> Option<&'a Parse> {
        match library::loaded(self.file) {
            Some(library) => Some(&library.parse),
            None => self
                .sources
                .parse(self.file, self.project.instances_of(self.file).next()?.source.features),
        }
    }

    /// The checked stretches of the file, in order: one, unless `use` divides it.
    pub fn parts(self) -> impl Iterator<Item = &'a CheckedFile> {
        let instances =
            self.project.instances_of(self.file).filter(|instance| instance.occurrence == 0);
        library::loaded(self.file)
            .map(|loaded| &loaded.checked)
            .into_iter()
            .chain(instances.filter_map(|instance| instance.checked.as_deref()))
    }

    /// The result of `work`, which is kept with the file's check under its type and `variant`.
    /// Nothing is kept for a file that `use` divides, since its parts are checked apart.
    pub fn remember<T: Any + Send + Sync, E>(
        self,
        variant: u64,
        work: impl FnOnce() -> Result<T, E>,
    ) -> Result<Arc<T>, E> {
        let mut parts = self.parts();
        let (Some(whole), None) = (parts.next(), parts.next()) else { return work().map(Arc::new) };
        match whole.remembered(variant) {
            Some(known) => Ok(known),
            None => Ok(whole.remember(variant, work()?)),
        }
    }

    /// The sources of the project in order, and this file if it is of the library.
    pub fn files(self) -> Vec<FileId> {
        let mut files = if self.is_library() { vec![self.file] } else { Vec::new() };
        files.extend(self.project.searched_files());
        files
    }

    /// Like [`Analysis::parts`], with each further time that the project checks the file.
    pub fn checks(self) -> impl Iterator<Item = &'a CheckedFile> {
        let instances =
            self.project.instances_of(self.file).filter_map(|instance| instance.checked.as_deref());
        library::loaded(self.file).map(|loaded| &loaded.checked).into_iter().chain(instances)
    }

    /// The innermost declaration that holds all of `range`; of two that touch it, the later.
    pub fn covering(self, range: TextRange) -> Option<Cursor<'a>> {
        self.parts().filter_map(|part| part.covering(range)).last()
    }

    /// The declarations at any depth that overlap or touch `range`, parents first.
    pub fn touching(self, range: TextRange) -> Vec<Cursor<'a>> {
        self.parts().flat_map(|part| part.touching(range)).collect()
    }

    /// The names that a new declaration at `offset` would see.
    pub fn names_at(self, offset: TextSize) -> Option<Names<'a>> {
        Some(
            self.parts().take_while(|part| part.range().start() <= offset).last()?.names_at(offset),
        )
    }

    /// The declaration that holds `site`.
    pub fn declaration(self, site: Site) -> Option<Cursor<'a>> {
        let library = library::loaded(site.file).map(|loaded| &loaded.checked);
        let instances =
            self.project.instances_of(site.file).filter_map(|instance| instance.checked.as_deref());
        library.into_iter().chain(instances).find_map(|checked| checked.find(site.declaration))
    }

    /// The identifier that binds `site`; there is none for the `it` of a bare expression.
    pub fn binder(self, site: Site) -> Option<(Cursor<'a>, IdentId)> {
        let cursor = self.declaration(site)?;
        let ident = cursor.inference().binder(site)?;
        Some((cursor, ident))
    }

    /// What is known of each place that may be to blame for the file's first type error.
    pub fn blame_evidence(self) -> Vec<Evidence> {
        let reporting = self.parts().flat_map(CheckedFile::with_findings);
        reporting
            .map(|cursor| evidence(&cursor, &self))
            .find(|found| !found.is_empty())
            .unwrap_or_default()
    }

    /// Whether the file only stands for what a generator would write.
    pub fn is_derived(self) -> bool {
        self.sources.is_derived(self.file)
    }

    /// Where `site` is written. That is nowhere for a name in a template that has yet to be filled in.
    pub fn locate(self, site: Site) -> Option<Location> {
        let holder = self.other(site.file);
        if holder.is_derived() && holder.translation().is_none() {
            return None;
        }
        let range = match self.binder(site) {
            Some((cursor, ident)) => cursor.range_of(Node::Ident(ident)),
            None => self.declaration(site)?.range(),
        };
        Some(Location { file: site.file, range })
    }
}
