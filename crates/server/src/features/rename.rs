//! `textDocument/prepareRename` and `textDocument/rename`

use crate::{
    context::{Answer, Context, Failure},
    editor::Editor,
};
use smelt_ide::{Cancelled, RenameError};
use tower_lsp::lsp_types::{
    OneOf, PrepareRenameResponse, RenameOptions, RenameParams, TextDocumentPositionParams,
    WorkspaceEdit,
};

pub(crate) fn capability(editor: &Editor) -> OneOf<bool, RenameOptions> {
    let options = RenameOptions {
        prepare_provider: Some(true),
        work_done_progress_options: Default::default(),
    };
    if editor.supports("/textDocument/rename/prepareSupport") {
        OneOf::Right(options)
    } else {
        OneOf::Left(true)
    }
}

pub(crate) fn prepare(
    context: &mut Context<'_>,
    params: TextDocumentPositionParams,
) -> Answer<Option<PrepareRenameResponse>> {
    let (view, offset) = context.view_at(&params)?;
    Ok(Some(PrepareRenameResponse::Range(
        view.range(smelt_ide::prepare_rename(view.analysis, offset)?),
    )))
}

pub(crate) fn rename(
    context: &mut Context<'_>,
    params: RenameParams,
) -> Answer<Option<WorkspaceEdit>> {
    let (view, offset) = context.view_at(&params.text_document_position)?;
    let (file, workspace) = (view.analysis.file(), &mut context.session.workspace);
    let edits = smelt_ide::rename(workspace, file, offset, &params.new_name, context.supervisor)?;
    Ok(Some(context.view(&params.text_document_position.text_document.uri)?.workspace_edit(edits)))
}

impl From<RenameError> for Failure {
    fn from(error: RenameError) -> Self {
        match error {
            RenameError::Refused(reason) => Self::refusal(reason),
            RenameError::Cancelled => Cancelled.into(),
        }
    }
}
