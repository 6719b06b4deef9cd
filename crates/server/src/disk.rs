//! Keeping watches on all that the workspace has read.

use crate::{
    editor::Editor,
    hosted,
    watcher::{Changes, Watcher},
};
use smelt_ide::Workspace;

#[derive(Default)]
pub(crate) struct Disk {
    watcher: Option<Watcher>,
    /// The workspace's revision when the watches were last set.
    watched: Option<u64>,
}

impl Disk {
    pub(crate) fn watch(&mut self, report: impl Fn(Changes) + Send + 'static) {
        self.watcher = if hosted::is_hosted() { None } else { Watcher::new(report).ok() };
        self.watched = None;
    }

    pub(crate) fn note_changes(&mut self, changes: &Changes, workspace: &mut Workspace) {
        if let Some(watcher) = self.watcher.as_mut().filter(|_| changes.upsets_watches) {
            watcher.reset();
            self.watched = None;
        }
        workspace.follow_disk(&changes.paths);
    }

    /// Whether changes on disk send events. The client of a hosted server has to send them.
    pub(crate) fn is_watched(&self) -> bool {
        hosted::is_hosted()
            || self.watcher.as_ref().is_some_and(|watcher| watcher.failure().is_none())
    }

    pub(crate) fn note_new_workspace(&mut self) {
        self.watched = None;
    }

    /// Whether the workspace has read something that is not watched yet.
    pub(crate) fn is_behind(&self, workspace: &Workspace) -> bool {
        self.watched != Some(workspace.consulted_revision())
    }

    /// Watches what has been read since the last call. Says whether a change may have gone unseen.
    pub(crate) fn catch_up(&mut self, workspace: &Workspace, editor: &Editor) -> bool {
        let is_behind = self.is_behind(workspace);
        self.watched = Some(workspace.consulted_revision());
        let Some(watcher) = self.watcher.as_mut().filter(|_| is_behind) else { return false };
        let had_failed = watcher.failure().is_some();
        let folders: Vec<_> = editor.folders.iter().map(|(real, _)| real.clone()).collect();
        let has_grown = watcher.watch(workspace.consulted_paths(), &folders);
        if let Some(reason) = watcher.failure().filter(|_| !had_failed) {
            editor.outbox.log_error(format!(
                "cannot watch the disk, so changes there are seen after an edit or a save: {reason}"
            ));
        }
        has_grown
    }
}
