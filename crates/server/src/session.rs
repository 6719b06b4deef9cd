//! The workspace, kept in step with the editor.

use crate::{
    cache,
    context::Context,
    diagnostics,
    disk::Disk,
    documents::{Document, Documents, Edit},
    editor::Editor,
    files, hosted, log,
    schedule::Schedule,
    settings::Settings,
    watcher::Changes,
    watching,
};
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::Value;
use smelt_ide::{Cancelled, FileId, Supervisor, Workspace};
use std::{
    path::{Path, PathBuf},
    sync::Arc,
};
use tower_lsp::lsp_types::{
    Diagnostic, FileEvent, MessageType, PublishDiagnosticsParams, Url, WorkspaceFoldersChangeEvent,
    notification::PublishDiagnostics,
    request::{
        CodeLensRefresh, InlayHintRefreshRequest, RegisterCapability, SemanticTokensRefresh,
    },
};

pub(crate) struct Session {
    pub(crate) workspace: Workspace,
    pub(crate) editor: Editor,
    pub(crate) disk: Disk,
    pub(crate) schedule: Schedule,
    newest: Arc<Documents>,
    /// The open documents as of the last job.
    open: FxHashMap<Url, (FileId, Document)>,
    /// Where the client shows diagnostics.
    marked: FxHashSet<Url>,
    /// What each open file saw of the files before it, when the client was last up to date on it.
    pub(crate) imports: FxHashMap<FileId, u64>,
}

impl Session {
    pub(crate) fn new(mut editor: Editor, folders: Vec<Url>, newest: Arc<Documents>) -> Self {
        editor.folders = folders.iter().filter_map(folder).collect();
        let (disk, schedule, open, marked, imports) = Default::default();
        Self {
            workspace: new_workspace(&editor),
            editor,
            disk,
            schedule,
            newest,
            open,
            marked,
            imports,
        }
    }

    pub(crate) fn context<'a>(&'a mut self, supervisor: &'a dyn Supervisor) -> Context<'a> {
        Context { session: self, supervisor, has_compared: false }
    }

    /// Forgets all analysis, which a change that stopped halfway leaves in doubt.
    pub(crate) fn start_afresh(&mut self) {
        self.workspace = new_workspace(&self.editor);
        self.disk.note_new_workspace();
        (self.editor.uris, self.editor.versions, self.imports) = Default::default();
        for uri in self.marked.clone() {
            self.publish(uri, Vec::new(), None);
        }
        for (uri, (_, document)) in std::mem::take(&mut self.open) {
            self.open(uri, document);
        }
    }

    /// The client is asked too, because it may see a remote disk that the server cannot watch.
    pub(crate) fn watch_files(&mut self, report: impl Fn(Changes) + Send + 'static) {
        self.disk.watch(report);
        if self.editor.supports("/workspace/didChangeWatchedFiles/dynamicRegistration") {
            self.editor.outbox.request::<RegisterCapability>(watching::registration());
        }
    }

    /// Says whether the settings changed.
    pub(crate) fn read_settings(&mut self, value: &Value) -> bool {
        match Settings::read(value) {
            Some(Ok(settings)) => {
                log::set_level(settings.log.level);
                let has_changed = settings != self.editor.settings;
                self.editor.settings = settings;
                return has_changed;
            }
            Some(Err(error)) => self.editor.outbox.tell_user(
                MessageType::WARNING,
                format!("smelt cannot use these settings: {error}"),
            ),
            None => {}
        }
        false
    }

    pub(crate) fn refresh_hints(&self) {
        if self.editor.supports("/workspace/inlayHint/refreshSupport") {
            self.editor.outbox.request::<InlayHintRefreshRequest>(());
        }
        if self.editor.supports("/workspace/codeLens/refreshSupport") {
            self.editor.outbox.request::<CodeLensRefresh>(());
        }
    }

    /// `None` if the document is not open.
    pub(crate) fn document(&self, uri: &Url) -> Option<&Document> {
        self.open.get(uri).map(|(_, document)| document)
    }

    /// The file that a request about `uri` is answered from.
    pub(crate) fn file(&mut self, uri: &Url) -> FileId {
        let Some((file, document)) = self.open.get(uri).cloned() else {
            return match files::path_of(uri) {
                Some(path) => self.workspace.file(&path),
                None => self.workspace.untitled(uri.as_str()),
            };
        };
        // One file can be open under two names, each with a text of its own. The last used counts.
        if self.editor.uris.get(&file) != Some(uri) {
            self.open(uri.clone(), document);
        }
        file
    }

    pub(crate) fn open(&mut self, uri: Url, document: Document) {
        let file = self.open.get(&uri).map(|(file, _)| *file).unwrap_or_else(|| self.file(&uri));
        let earlier = self.editor.uri(file, self.workspace.path(file), None);
        if let Some(earlier) = earlier.filter(|other| *other != uri && self.marked.contains(other))
        {
            self.publish(earlier, Vec::new(), None);
        }
        self.editor.uris.insert(file, uri.clone());
        self.editor.versions.insert(file, document.version);
        let text = document.text.to_string();
        self.open.insert(uri, (file, document));
        self.schedule.note_edit();
        // On a network drive a watch can succeed and never fire, so opening and saving always count.
        self.schedule.compare_soon();
        self.workspace.open(file, &text);
    }

    /// `document` is what the edits lead to.
    pub(crate) fn edit(&mut self, uri: Url, document: Document, edits: Vec<Edit>) {
        let file = self.file(&uri);
        self.editor.versions.insert(file, document.version);
        self.open.insert(uri, (file, document));
        self.schedule.note_edit();
        // Where watching has failed, edits stand in for events.
        if !self.disk.is_watched() {
            self.schedule.compare_soon();
        }
        if edits.is_empty() {
            // The new version still wants its diagnostics.
            self.workspace.edit(file, Default::default(), "");
        }
        for Edit { range, text } in edits {
            match range {
                Some(range) => self.workspace.edit(file, range, &text),
                None => self.workspace.open(file, &text),
            }
        }
    }

    pub(crate) fn close(&mut self, uri: &Url) {
        let Some((file, _)) = self.open.remove(uri) else { return };
        match self.open.iter().find(|(_, (other, _))| *other == file) {
            Some((other_name, (_, document))) => self.open(other_name.clone(), document.clone()),
            None => {
                self.editor.versions.remove(&file);
                self.imports.remove(&file);
                self.workspace.close(file);
            }
        }
    }

    pub(crate) fn change_files(&mut self, events: &[FileEvent]) {
        let paths = events.iter().filter_map(|event| {
            let path = files::path_of(&event.uri)?;
            (watching::may_matter(&path, event.typ) || self.workspace.mentions(&path))
                .then(|| hosted::system().normalize(&path))
        });
        let paths: Vec<_> = paths.collect();
        if !paths.is_empty() {
            self.workspace.follow_disk(&paths);
        }
    }

    pub(crate) fn change_disk(&mut self, changes: &Changes) {
        self.disk.note_changes(changes, &mut self.workspace);
    }

    /// A request may have read files that are not watched yet.
    pub(crate) fn note_answer(&mut self) {
        if self.disk.is_behind(&self.workspace) {
            self.schedule.note_change();
        }
    }

    pub(crate) fn change_folders(&mut self, event: &WorkspaceFoldersChangeEvent) {
        let removed: Vec<_> =
            event.removed.iter().filter_map(|removed| files::path_of(&removed.uri)).collect();
        self.editor.folders.retain(|(_, spelled)| !removed.contains(spelled));
        self.editor.folders.extend(event.added.iter().filter_map(|added| folder(&added.uri)));
        self.disk.note_new_workspace();
        self.workspace.set_folders(&real_folders(&self.editor));
    }

    pub(crate) fn choose_project(&mut self, root: &Path) -> bool {
        self.schedule.note_change();
        self.workspace.choose_project(root)
    }

    /// Publishes the diagnostics of one file or, when there are no more, catches up with the disk.
    pub(crate) fn report(&mut self, supervisor: &dyn Supervisor) -> Result<(), Cancelled> {
        self.workspace.set_report_scope(self.editor.settings.diagnostics.scope);
        let next = self.workspace.next_report(supervisor)?;
        self.schedule.note_report();
        let Some((file, found)) = next else {
            self.refresh_dependents(supervisor)?;
            if self.disk.catch_up(&self.workspace, &self.editor) {
                self.schedule.compare_soon();
            }
            if !(self.schedule.take_comparison() && self.workspace.follow_disk(&[])) {
                self.schedule.finish_reports();
            }
            return Ok(());
        };
        let version = self.editor.versions.get(&file).copied();
        if let Some(uri) = self.editor.uri(file, self.workspace.path(file), None)
            && !version.is_some_and(|version| self.newest.is_ahead(&uri, version))
        {
            let converted =
                found.iter().map(|found| diagnostics::convert(self, file, found)).collect();
            self.publish(uri, converted, version);
        }
        Ok(())
    }

    fn publish(&mut self, uri: Url, diagnostics: Vec<Diagnostic>, version: Option<i32>) {
        tracing::debug!(uri = uri.as_str(), version, count = diagnostics.len(), "published");
        if diagnostics.is_empty() {
            self.marked.remove(&uri);
        } else {
            self.marked.insert(uri.clone());
        }
        self.editor.outbox.notify::<PublishDiagnostics>(PublishDiagnosticsParams {
            uri,
            diagnostics,
            version,
        });
    }

    /// A client asks again about a file that it edits, but not about those that depend on it.
    fn refresh_dependents(&mut self, supervisor: &dyn Supervisor) -> Result<(), Cancelled> {
        let mut imports = FxHashMap::default();
        for file in self.imports.keys() {
            imports.insert(*file, self.workspace.analyze(*file, supervisor)?.imports_fingerprint());
        }
        if imports != self.imports {
            self.imports = imports;
            self.refresh_hints();
            if self.editor.supports("/workspace/semanticTokens/refreshSupport") {
                self.editor.outbox.request::<SemanticTokensRefresh>(());
            }
        }
        Ok(())
    }
}

fn new_workspace(editor: &Editor) -> Workspace {
    let mut workspace =
        Workspace::with_system(&real_folders(editor), &cache::library_folder(), hosted::system());
    // A client that cannot fade text would show each as a message.
    if editor.supports("/textDocument/publishDiagnostics/tagSupport") {
        workspace.report_unused_variables();
    }
    workspace
}

fn real_folders(editor: &Editor) -> Vec<PathBuf> {
    editor.folders.iter().map(|(real, _)| real.clone()).collect()
}

fn folder(uri: &Url) -> Option<(PathBuf, PathBuf)> {
    files::path_of(uri).map(|path| (hosted::system().normalize(&path), path))
}
