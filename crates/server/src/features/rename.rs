//! `textDocument/prepareRename` and `textDocument/rename`

use crate::{
    context::{Answer, Context, Failure},
    editor::Editor,
};
use smelt_ide::{Cancelled, RenameError};
use std::collections::BTreeSet;
use tower_lsp::lsp_types::{
    OneOf, PrepareRenameResponse, RenameOptions, RenameParams, TextDocumentPositionParams,
    WorkspaceEdit,
};

/// A rename starts again if a file that it edits has changed on disk in the meantime.
const ATTEMPTS: usize = 3;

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
    let place = &params.text_document_position;
    for _ in 0..ATTEMPTS {
        context.follow_disk();
        let (view, offset) = context.view_at(place)?;
        let (file, workspace) = (view.analysis.file(), &mut context.session.workspace);
        let edits =
            smelt_ide::rename(workspace, file, offset, &params.new_name, context.supervisor)?;
        let edited: BTreeSet<_> = edits.iter().map(|(location, _)| location.file).collect();
        if !context.differs_from_disk(edited) {
            return Ok(Some(context.view(&place.text_document.uri)?.workspace_edit(edits)));
        }
    }
    Err(Failure::refusal("the files to edit keep changing on disk; try again".to_owned()))
}

impl From<RenameError> for Failure {
    fn from(error: RenameError) -> Self {
        match error {
            RenameError::Refused(reason) => Self::refusal(reason),
            RenameError::Cancelled => Cancelled.into(),
        }
    }
}
