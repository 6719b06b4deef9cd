//! The table of methods. A handler queues its work before its first `await`, which keeps the
//! order of the messages, and never awaits the client.

use crate::{
    capabilities::capabilities,
    context::{Answer, Context},
    documents::Documents,
    editor::Editor,
    features,
    outbox::{self, Outbox},
    progress::{self, Progress},
    session::Session,
    transport,
    worker::Worker,
};
use serde_json::Value;
use smelt_ide::Encoding;
use std::sync::{Arc, OnceLock};
use tower_lsp::{
    Client, ClientSocket, LanguageServer, LspService,
    jsonrpc::{Error, Result},
    lsp_types::*,
};

pub(crate) fn service() -> (LspService<Backend>, ClientSocket) {
    LspService::build(Backend::new)
        .custom_method("smelt/explain", Backend::explain)
        .custom_method("smelt/project", Backend::project)
        .custom_method("smelt/typeOfSelection", Backend::type_of_selection)
        .finish()
}

pub(crate) struct Backend {
    client: Client,
    documents: Arc<Documents>,
    started: OnceLock<(Worker, Encoding)>,
}

impl Backend {
    pub(crate) fn new(client: Client) -> Self {
        Self { client, documents: Arc::default(), started: OnceLock::new() }
    }

    fn change(&self, change: impl FnOnce(&mut Session) + Send + 'static) {
        if let Some((worker, _)) = self.started.get() {
            worker.change(change);
        }
    }

    async fn ask<P: Send + 'static, T: Send + 'static>(
        &self,
        feature: fn(&mut Context<'_>, P) -> Answer<T>,
        params: P,
    ) -> Result<T> {
        let (worker, _) = self.started.get().ok_or_else(Error::invalid_request)?;
        worker.ask(move |context| feature(context, params)).await
    }

    async fn explain(&self, params: features::explain::Params) -> Result<Value> {
        self.ask(features::explain::explain, params).await
    }

    async fn project(&self, params: features::project::Params) -> Result<Value> {
        self.ask(features::project::project, params).await
    }

    async fn type_of_selection(&self, params: features::selection_type::Params) -> Result<Value> {
        self.ask(features::selection_type::type_of_selection, params).await
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let ((outbox, messages), (progress, steps)) = (Outbox::new(), Progress::new());
        let folders = folders(&params);
        let editor = Editor::new(params.capabilities, outbox);
        tokio::spawn(outbox::deliver(messages, self.client.clone()));
        if editor.supports("/window/workDoneProgress") {
            tokio::spawn(progress::show(steps, self.client.clone()));
        }
        let (capabilities, encoding, documents) =
            (capabilities(&editor), editor.encoding, self.documents.clone());
        let start = move || {
            let mut session = Session::new(editor, folders, documents);
            session.read_settings(&params.initialization_options.unwrap_or_default());
            session
        };
        let worker = Worker::spawn(start, progress).map_err(|error| Error {
            message: format!("cannot start a thread: {error}").into(),
            ..Error::internal_error()
        })?;
        self.started.get_or_init(|| (worker, encoding));
        params.process_id.into_iter().for_each(transport::end_with_process);
        let server_info = Some(ServerInfo {
            name: "smelt".into(),
            version: Some(env!("CARGO_PKG_VERSION").into()),
        });
        Ok(InitializeResult { capabilities, server_info })
    }

    async fn initialized(&self, _: InitializedParams) {
        self.change(Session::watch_files);
    }

    /// Answered after every earlier request.
    async fn shutdown(&self) -> Result<()> {
        self.ask(|_, ()| Ok(()), ()).await
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let document = self.documents.open(&params.text_document);
        self.change(|session| session.open(params.text_document.uri, document));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        let uri = params.text_document.uri.clone();
        match self.started.get().and_then(|(_, encoding)| self.documents.change(params, *encoding))
        {
            Some((document, edits)) => self.change(|session| session.edit(uri, document, edits)),
            None => self.change(move |session| {
                session.editor.outbox.log_error(format!("cannot edit {uri}, which is not open"))
            }),
        }
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.documents.close(&params.text_document.uri);
        self.change(move |session| session.close(&params.text_document.uri));
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        self.change(move |session| {
            if session.read_settings(&params.settings) {
                session.refresh_hints();
            }
        });
    }

    async fn did_change_watched_files(&self, params: DidChangeWatchedFilesParams) {
        self.change(move |session| session.change_files(&params.changes));
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        self.change(move |session| session.change_folders(&params.event));
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        self.ask(features::explain::execute, params).await
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        self.ask(features::hover::hover, params).await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.ask(features::hints::hints, params).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        self.ask(features::code_actions::code_actions, params).await
    }
}

/// Older clients name one folder, in either of two ways.
#[allow(deprecated)]
fn folders(params: &InitializeParams) -> Vec<Url> {
    let root =
        || params.root_uri.clone().or_else(|| Url::from_file_path(params.root_path.as_ref()?).ok());
    match &params.workspace_folders {
        Some(folders) if !folders.is_empty() => {
            folders.iter().map(|folder| folder.uri.clone()).collect()
        }
        _ => root().into_iter().collect(),
    }
}
