//! The table of methods. A handler queues its work before its first `await`, which keeps the
//! order of the messages, and never awaits the client.

use crate::{
    capabilities::capabilities,
    context::{Answer, Context, Failure},
    documents::Documents,
    editor::{Editor, Lenses},
    features::{self, run::values::Runner},
    files, hosted,
    outbox::{self, Outbox},
    progress::{self, Progress},
    session::Session,
    transport::{
        self,
        encoded::{self, Encoded},
    },
    worker::Worker,
};
use serde::Serialize;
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
        .custom_method("smelt/bundledText", Backend::bundled_text)
        .custom_method("smelt/explain", Backend::explain)
        .custom_method("smelt/find", Backend::find)
        .custom_method("smelt/project", Backend::project)
        .custom_method("smelt/chooseProject", Backend::choose_project)
        .custom_method("smelt/searchByType", Backend::search)
        .custom_method("smelt/typeOfSelection", Backend::type_of_selection)
        .custom_method("smelt/typeOfLine", Backend::type_of_line)
        .custom_method("smelt/typing", Backend::typing)
        .custom_method("smelt/values", Backend::values)
        .custom_method(encoded::HINTS, Backend::hints)
        .custom_method(encoded::LENSES, Backend::lenses)
        .custom_method(encoded::TOKENS, Backend::tokens)
        .custom_method(encoded::RANGE_TOKENS, Backend::range_tokens)
        .custom_method(encoded::SYMBOLS, Backend::symbols)
        .custom_method(encoded::FOLDS, Backend::folds)
        .finish()
}

pub(crate) struct Backend {
    client: Client,
    documents: Arc<Documents>,
    runner: Arc<Runner>,
    started: OnceLock<(Worker, Encoding)>,
}

impl Backend {
    pub(crate) fn new(client: Client) -> Self {
        Self { client, documents: Arc::default(), runner: Arc::default(), started: OnceLock::new() }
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
        self.worker()?.ask(move |context| feature(context, params)).await
    }

    /// For what clients send unasked after every edit, often about the whole of a document.
    async fn ask_deferred<P: Send + 'static, T: Serialize + 'static>(
        &self,
        feature: fn(&mut Context<'_>, &P) -> Answer<T>,
        document: Url,
        params: P,
    ) -> Result<Encoded> {
        let question = move |context: &mut Context<'_>| {
            Encoded::new(&feature(context, &params)?).map_err(Failure)
        };
        self.worker()?.ask_deferred(Some(document), question).await
    }

    fn worker(&self) -> Result<&Worker> {
        self.started.get().map(|(worker, _)| worker).ok_or_else(Error::invalid_request)
    }

    async fn hints(&self, params: InlayHintParams) -> Result<Encoded> {
        self.ask_deferred(features::hints::hints, params.text_document.uri.clone(), params).await
    }

    async fn lenses(&self, params: CodeLensParams) -> Result<Encoded> {
        self.ask_deferred(features::hints::lenses, params.text_document.uri.clone(), params).await
    }

    async fn typing(&self, params: features::hints::Typing) {
        self.change(move |session| features::hints::note_typing(session, params));
    }

    async fn tokens(&self, params: SemanticTokensParams) -> Result<Encoded> {
        self.ask_deferred(features::semantic_tokens::full, params.text_document.uri.clone(), params)
            .await
    }

    async fn range_tokens(&self, params: SemanticTokensRangeParams) -> Result<Encoded> {
        self.ask_deferred(
            features::semantic_tokens::range,
            params.text_document.uri.clone(),
            params,
        )
        .await
    }

    async fn symbols(&self, params: DocumentSymbolParams) -> Result<Encoded> {
        self.ask_deferred(
            features::symbols::document_symbols,
            params.text_document.uri.clone(),
            params,
        )
        .await
    }

    async fn folds(&self, params: FoldingRangeParams) -> Result<Encoded> {
        self.ask_deferred(features::ranges::folds, params.text_document.uri.clone(), params).await
    }

    async fn bundled_text(&self, params: features::bundled::Params) -> Result<Option<String>> {
        self.ask(features::bundled::text, params).await
    }

    async fn explain(&self, params: features::explain::Params) -> Result<Value> {
        self.ask(features::explain::explain, params).await
    }

    async fn find(&self, params: features::calls::FindParams) -> Result<Vec<Location>> {
        self.ask(features::calls::find, params).await
    }

    async fn values(&self, params: features::run::values::Params) -> Result<Value> {
        self.runner.clone().answer(self.worker()?, params).await
    }

    async fn choose_project(&self, choice: features::project::Choice) -> Result<bool> {
        self.ask(features::project::choose, choice).await
    }

    async fn project(&self, params: features::project::Params) -> Result<Value> {
        self.ask(features::project::project, params).await
    }

    async fn search(&self, params: features::search::Params) -> Result<Value> {
        self.ask(features::search::search, params).await
    }

    async fn type_of_line(&self, params: features::hints::Typing) -> Result<Option<String>> {
        self.ask(features::hints::type_of_line, params).await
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
        let mut editor = Editor::new(params.capabilities, outbox);
        editor.lenses = Lenses::of(params.client_info.as_ref());
        hosted::spawn(outbox::deliver(messages, self.client.clone()));
        if editor.supports("/window/workDoneProgress") {
            hosted::spawn(progress::show(steps, self.client.clone()));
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
        if let Ok(worker) = self.worker().cloned() {
            self.change(|session| {
                session.watch_files(move |changes| {
                    worker.change(move |session| session.change_disk(&changes))
                })
            });
        }
    }

    /// Answered after every earlier request.
    async fn shutdown(&self) -> Result<()> {
        self.worker()?.ask_deferred(None, |_| Ok(())).await
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let document = self.documents.open(&params.text_document);
        self.change(|session| session.open(params.text_document.uri, document));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.runner.note_edit();
        let uri = params.text_document.uri.clone();
        match self.started.get().and_then(|(_, encoding)| self.documents.change(params, *encoding))
        {
            Some((document, edits)) => self.change(|session| session.edit(uri, document, edits)),
            None => self.change(move |session| {
                session.editor.outbox.log_error(format!("cannot edit {uri}, which is not open"))
            }),
        }
    }

    async fn did_save(&self, _: DidSaveTextDocumentParams) {
        self.change(|session| session.schedule.compare_soon());
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.runner.forget(&params.text_document.uri);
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
        match &*params.command {
            features::holes::COMMAND => self.ask(features::holes::execute, params).await,
            features::run::COMMAND => self.ask(features::run::script, params).await,
            _ => self.ask(features::explain::execute, params).await,
        }
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let (runner, place) = (self.runner.clone(), params.text_document_position_params.clone());
        let question = move |context: &mut Context<'_>| {
            let hover = features::hover::hover(context, params)?;
            runner.extend_hover(context, &place, hover)
        };
        self.worker()?.ask(question).await
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        self.ask(features::navigation::definition, params).await
    }

    async fn goto_declaration(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        self.ask(features::navigation::declaration, params).await
    }

    async fn goto_type_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        self.ask(features::navigation::type_definition, params).await
    }

    async fn goto_implementation(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        self.ask(features::navigation::implementation, params).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        self.ask(features::navigation::references, params).await
    }

    async fn prepare_call_hierarchy(
        &self,
        params: CallHierarchyPrepareParams,
    ) -> Result<Option<Vec<CallHierarchyItem>>> {
        self.ask(features::calls::prepare, params).await
    }

    async fn incoming_calls(
        &self,
        params: CallHierarchyIncomingCallsParams,
    ) -> Result<Option<Vec<CallHierarchyIncomingCall>>> {
        self.ask(features::calls::incoming, params).await
    }

    async fn outgoing_calls(
        &self,
        params: CallHierarchyOutgoingCallsParams,
    ) -> Result<Option<Vec<CallHierarchyOutgoingCall>>> {
        self.ask(features::calls::outgoing, params).await
    }

    async fn will_rename_files(&self, params: RenameFilesParams) -> Result<Option<WorkspaceEdit>> {
        self.ask(features::moving::will_rename, params).await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        self.ask(features::navigation::highlights, params).await
    }

    async fn document_link(&self, params: DocumentLinkParams) -> Result<Option<Vec<DocumentLink>>> {
        self.ask(features::navigation::links, params).await
    }

    async fn symbol(
        &self,
        params: WorkspaceSymbolParams,
    ) -> Result<Option<Vec<SymbolInformation>>> {
        self.ask(features::symbols::workspace_symbols, params).await
    }

    async fn selection_range(
        &self,
        params: SelectionRangeParams,
    ) -> Result<Option<Vec<SelectionRange>>> {
        self.ask(features::ranges::selections, params).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        self.ask(features::completion::completion, params).await
    }

    async fn completion_resolve(&self, params: CompletionItem) -> Result<CompletionItem> {
        self.ask(features::completion::resolve, params).await
    }

    async fn signature_help(&self, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
        self.ask(features::signature_help::signature_help, params).await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        self.ask(features::rename::prepare, params).await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        self.ask(features::rename::rename, params).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.ask(features::formatting::format, params).await
    }

    async fn range_formatting(
        &self,
        params: DocumentRangeFormattingParams,
    ) -> Result<Option<Vec<TextEdit>>> {
        self.ask(features::formatting::format_range, params).await
    }

    async fn on_type_formatting(
        &self,
        params: DocumentOnTypeFormattingParams,
    ) -> Result<Option<Vec<TextEdit>>> {
        self.ask(features::formatting::format_on_type, params).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let runner = self.runner.clone();
        let question = move |context: &mut Context<'_>| {
            let step = runner.step_action(context, &params)?;
            let mut actions = features::project::code_actions(context, params)?;
            if let Some(step) = step {
                actions.get_or_insert_default().push(step);
            }
            Ok(actions)
        };
        self.worker()?.ask(question).await
    }

    async fn code_action_resolve(&self, action: CodeAction) -> Result<CodeAction> {
        self.ask(features::actions::resolve, action).await
    }
}

/// Older clients name one folder, in either of two ways.
#[allow(deprecated)]
fn folders(params: &InitializeParams) -> Vec<Url> {
    let root =
        || params.root_uri.clone().or_else(|| files::uri_of(params.root_path.as_ref()?.as_ref()));
    match &params.workspace_folders {
        Some(folders) if !folders.is_empty() => {
            folders.iter().map(|folder| folder.uri.clone()).collect()
        }
        _ => root().into_iter().collect(),
    }
}
