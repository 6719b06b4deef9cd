//! When the workspace is compared with the disk.

use crate::{
    outbox::Outbox,
    watcher::{Changes, Watcher},
};
use smelt_ide::Workspace;

#[derive(Default)]
pub(crate) struct Disk {
    watcher: Option<Watcher>,
    /// The workspace's revision when the watches were last set.
    watched: Option<u64>,
    is_comparison_due: bool,
}

impl Disk {
    pub(crate) fn watch(&mut self, report: impl Fn(Changes) + Send + 'static) {
        (self.watcher, self.watched) = (Watcher::new(report).ok(), None);
    }

    pub(crate) fn note_changes(&mut self, changes: &Changes, workspace: &mut Workspace) {
        if let Some(watcher) = self.watcher.as_mut().filter(|_| changes.upsets_watches) {
            watcher.reset();
            self.watched = None;
        }
        workspace.follow_disk(&changes.paths);
    }

    /// Where watching has failed, edits stand in for events.
    pub(crate) fn note_edit(&mut self) {
        self.is_comparison_due |= self.watcher.as_ref().is_none_or(|it| it.failure().is_some());
    }

    /// On a network drive a watch can succeed and never fire, so opening and saving always count.
    pub(crate) fn compare_soon(&mut self) {
        self.is_comparison_due = true;
    }

    pub(crate) fn note_new_workspace(&mut self) {
        self.watched = None;
    }

    /// Whether the workspace has read something that is not watched yet.
    pub(crate) fn is_behind(&self, workspace: &Workspace) -> bool {
        self.watched != Some(workspace.consulted_revision())
    }

    /// For when nothing else waits. Says whether the workspace has changed.
    pub(crate) fn catch_up(&mut self, workspace: &mut Workspace, outbox: &Outbox) -> bool {
        let is_behind = self.is_behind(workspace);
        self.watched = Some(workspace.consulted_revision());
        if let Some(watcher) = self.watcher.as_mut().filter(|_| is_behind) {
            let had_failed = watcher.failure().is_some();
            self.is_comparison_due |= watcher.watch(workspace.consulted_paths());
            if let Some(reason) = watcher.failure().filter(|_| !had_failed) {
                outbox.log_error(format!(
                    "cannot watch the disk, so changes there are seen after an edit or a save: {reason}"
                ));
            }
        }
        std::mem::take(&mut self.is_comparison_due) && workspace.follow_disk(&[])
    }
}
