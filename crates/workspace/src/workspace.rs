//! The files being worked on, the projects they belong to, and what is known of them.
//!
//! Changes only note what they invalidate. The work is done when an answer is asked for, and only
//! as far as that answer needs.

use crate::{
    Analysis, Cancelled, Project, RealSystem, Sources, Supervisor, System, Text,
    diagnose::Grammars, layout::Layout, library, report,
};
use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_project::{Config, FileKind, ReadError};
use smelt_syntax::{TextRange, TextSize};
use smelt_types::FileId;
use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

/// Below this size, the place of an edited file in a CM project is worked out before it is checked.
pub(crate) const PROMPT_OUTLINE_SIZE: TextSize = TextSize::new(32 << 10);

/// It recurses as deep as programs nest, so it needs a thread with [`crate::STACK_SIZE`].
pub struct Workspace {
    pub(crate) sources: Sources,
    pub(crate) layout: Layout,
    /// By the path of their root.
    pub(crate) projects: FxHashMap<PathBuf, Project>,
    /// The roots whose plan may be out of date.
    pub(crate) unplanned: FxHashSet<PathBuf>,
    /// Edited files whose place in a CM project has not been looked at again.
    unoutlined: IndexSet<FileId>,
    pub(crate) open: IndexSet<FileId>,
    pub(crate) reports: report::Reports,
    /// What all the projects use, if that has been worked out since the last change.
    pub(crate) used: Option<Arc<smelt_lints::Used>>,
    pub(crate) grammars: Grammars,
}

impl Workspace {
    /// Library files are said to be in `library_folder`, where [`Workspace::text`] can be saved
    /// for an editor to show.
    pub fn new(folders: &[PathBuf], library_folder: &Path) -> Self {
        Self::with_system(folders, library_folder, Arc::new(RealSystem))
    }

    /// The same on other files than those of this machine.
    pub fn with_system(
        folders: &[PathBuf],
        library_folder: &Path,
        system: Arc<dyn System>,
    ) -> Self {
        Self {
            layout: Layout::new(folders, &*system),
            sources: Sources::new(library_folder, system),
            projects: FxHashMap::default(),
            unplanned: FxHashSet::default(),
            unoutlined: IndexSet::new(),
            open: IndexSet::new(),
            reports: report::Reports::default(),
            used: None,
            grammars: Grammars::default(),
        }
    }

    pub(crate) fn system(&self) -> &dyn System {
        &*self.sources.system
    }

    pub fn set_folders(&mut self, folders: &[PathBuf]) {
        self.layout.set_folders(folders, &*self.sources.system);
        self.survey_again();
    }

    /// The number of a file, which is the same for every spelling of its path.
    pub fn file(&mut self, path: &Path) -> FileId {
        let file = self.sources.find(path).filter(|file| library::holds(*file));
        let file = file.unwrap_or_else(|| self.sources.intern(&self.system().normalize(path)));
        self.sources.on_disk(file)
    }

    /// A file that exists only once it is opened. Its `use`s start from the first folder.
    pub fn untitled(&mut self, name: &str) -> FileId {
        let path = self
            .layout
            .home_folder(self.system())
            .join(format!("<{}>", name.replace(['/', '\\'], "_")));
        let file = self.sources.intern(&path);
        self.layout.untitled.insert(file);
        file
    }

    pub fn path(&self, file: FileId) -> &Path {
        self.sources.path(file)
    }

    /// The files that the editor has open.
    pub fn open_files(&self) -> impl Iterator<Item = FileId> {
        self.open.iter().copied()
    }

    pub fn is_library(&self, file: FileId) -> bool {
        library::holds(file)
    }

    /// Empty if the file cannot be read.
    pub fn text(&mut self, file: FileId) -> &Text {
        self.sources.load(file);
        self.sources.text(file)
    }

    /// Why the file has no text, if it has none.
    pub fn read_error(&mut self, file: FileId) -> Option<&ReadError> {
        self.sources.load(file);
        self.sources.error(file)
    }

    /// From now on the file has this text and its edits, whatever is on disk. Library files
    /// cannot be changed.
    pub fn open(&mut self, file: FileId, text: &str) {
        if !library::holds(file) {
            self.sources.observations.forget_answers();
            let is_opening = self.open.insert(file);
            let is_new = is_opening
                && !self.layout.untitled.contains(&file)
                && self.system().metadata(self.path(file)).is_none();
            let change = self.sources.set(file, Ok(text), true);
            self.changed(file, change.map(|loads_differ| loads_differ || is_new));
            self.reports.prioritise(file);
            self.reports.note_opening();
            if let Some(home) = self.layout.homes.get(&file).filter(|_| is_opening) {
                home.log(self.sources.path(file));
            }
        }
    }

    pub fn edit(&mut self, file: FileId, range: TextRange, replacement: &str) {
        if self.open.contains(&file) {
            let loads_differ = self.sources.edit(file, range, replacement);
            self.changed(file, Some(loads_differ));
        }
    }

    /// The file has the text on disk again.
    pub fn close(&mut self, file: FileId) {
        if self.open.shift_remove(&file) {
            self.reload(file);
            self.reports.texts_when_gone.remove(&file);
            self.reports.prioritise(file);
            self.forget_unused();
            // The other files of its project may have been shown only for its sake.
            self.reports.note_closing();
            self.reports.note_opening();
        }
    }

    /// Whether a project has, or wants, a file at or under `path`.
    pub fn mentions(&self, path: &Path) -> bool {
        let path = self.system().normalize(path);
        self.projects.values().any(|project| {
            let described = project.plan.project_files.iter().map(PathBuf::as_path);
            described
                .chain(project.files().map(|file| self.path(file)))
                .any(|own| own.starts_with(&path))
        })
    }

    /// The file as checked in its project, which is brought up to date as far as the file.
    pub fn analyze(
        &mut self,
        file: FileId,
        supervisor: &dyn Supervisor,
    ) -> Result<Analysis<'_>, Cancelled> {
        self.analyze_up_to(file, Some(file), supervisor)
    }

    /// Like [`Workspace::analyze`], with the whole project up to date.
    pub fn analyze_project(
        &mut self,
        file: FileId,
        supervisor: &dyn Supervisor,
    ) -> Result<Analysis<'_>, Cancelled> {
        self.refresh_outlines(TextSize::new(u32::MAX));
        self.analyze_up_to(file, None, supervisor)
    }

    /// How many declarations the present projects have inferred.
    pub fn inferred(&self) -> usize {
        self.projects.values().map(|project| project.inferred).sum()
    }

    fn analyze_up_to(
        &mut self,
        file: FileId,
        last: Option<FileId>,
        supervisor: &dyn Supervisor,
    ) -> Result<Analysis<'_>, Cancelled> {
        let root = self.update(file, last, supervisor)?;
        Ok(Analysis { sources: &self.sources, project: &self.projects[&root], file })
    }

    /// Brings the project of `file` up to date as far as `last`, and gives its root.
    pub(crate) fn update(
        &mut self,
        file: FileId,
        last: Option<FileId>,
        supervisor: &dyn Supervisor,
    ) -> Result<PathBuf, Cancelled> {
        self.refresh_outlines(PROMPT_OUTLINE_SIZE);
        self.sources.load(file);
        let root = self.plan_for(file);
        self.update_project(&root, last, supervisor)?;
        Ok(root)
    }

    pub(crate) fn update_project(
        &mut self,
        root: &Path,
        last: Option<FileId>,
        supervisor: &dyn Supervisor,
    ) -> Result<(), Cancelled> {
        let Some(project) = self.projects.get_mut(root) else { return Ok(()) };
        self.sources.parse_ahead(project.trees_wanted(last));
        project.start_helper(&self.sources);
        let result = project.update(last, &self.sources, supervisor);
        self.schedule_affected(root);
        result
    }

    fn reload(&mut self, file: FileId) {
        let change = self.sources.reload(file);
        self.changed(file, change);
    }

    /// `change` says whether the file now loads other files, or is `None` if it is as it was.
    pub(crate) fn changed(&mut self, file: FileId, change: Option<bool>) {
        let Some(loads_differ) = change else { return };
        self.sources.observations.forget_answers();
        let path = self.sources.path(file);
        if loads_differ
            || !self.layout.together.is_empty()
            || self.sources.has_begun_to_load(file)
            || Config::is_settings_file(path)
        {
            self.survey_again();
        } else if matches!(FileKind::of(path), Some(FileKind::Mlb | FileKind::Cm)) {
            self.survey_readers_of(file);
        }
        self.projects.values_mut().for_each(|project| project.note_edit(file));
        self.unoutlined.insert(file);
        self.used = None;
        self.reports.note_edit(self.sources.written(file));
        if let Some(input) = self.sources.superseding(file) {
            self.reports.schedule([input].into_iter());
        }
        for (output, loads_differ) in std::mem::take(&mut self.sources.retranslated) {
            self.changed(output, Some(loads_differ));
        }
    }

    pub(crate) fn refresh_outlines(&mut self, largest: TextSize) {
        let (sources, neighbours) = (&mut self.sources, &mut self.layout.neighbours);
        let (mut changed, mut scripts_changed) = (false, false);
        self.unoutlined.retain(|file| {
            let is_due = sources.text(*file).end() <= largest;
            if is_due {
                changed |= sources.refresh_outline(*file) | sources.refresh_signs(*file);
                scripts_changed |= sources.refresh_interface(*file);
                let path = sources.path(*file).to_owned();
                scripts_changed |= neighbours.refresh(&path, &sources.for_planning());
            }
            !is_due
        });
        let is_stale = |project: &Project| {
            changed
                || (scripts_changed && (project.is_script() || project.details.reads_interfaces))
        };
        let stale = self.projects.iter().filter(|(_, project)| is_stale(project));
        self.unplanned.extend(stale.map(|(root, _)| root.clone()));
    }

    pub(crate) fn survey_again(&mut self) {
        self.used = None;
        self.layout.forget();
        self.sources.observations.forget();
        self.unplanned.extend(self.projects.keys().cloned());
        self.reports.schedule_everything();
    }

    /// Like [`Workspace::survey_again`], when only the text of a project file has changed.
    fn survey_readers_of(&mut self, project_file: FileId) {
        let path = self.sources.path(project_file).to_owned();
        self.layout.forget_readers_of(&path);
        self.sources.observations.forget_text(&path);
        let stale = self.projects.iter().filter(|(_, project)| project.may_depend_on(&path));
        self.unplanned.extend(stale.map(|(root, _)| root.clone()));
        self.reports.schedule_everything();
    }
}
