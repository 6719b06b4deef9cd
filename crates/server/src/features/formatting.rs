//! `textDocument/formatting`

use crate::context::{Answer, Context, Failure};
use smelt_ide::{Cancelled, FormatError, Formatter};
use std::path::PathBuf;
use tower_lsp::lsp_types::{DocumentFormattingParams, TextEdit};

pub(crate) fn formatter(folders: &[PathBuf]) -> Option<Formatter> {
    Formatter::find(&std::env::var_os("PATH")?, folders)
}

pub(crate) fn format(
    context: &mut Context<'_>,
    params: DocumentFormattingParams,
) -> Answer<Option<Vec<TextEdit>>> {
    let supervisor = context.supervisor;
    let view = context.view(&params.text_document.uri)?;
    if !view.analysis.is_source() || view.analysis.is_library() {
        return Ok(None);
    }
    let folders: Vec<_> = view.editor.folders.iter().map(|it| it.0.clone()).collect();
    let formatter = formatter(&folders).ok_or_else(|| {
        Failure::refusal("there is no smlfmt on PATH outside the workspace".to_owned())
    })?;
    match formatter.format(view.analysis.text(), supervisor) {
        Ok(edit) => Ok(Some(
            edit.into_iter().map(|(range, text)| TextEdit::new(view.range(range), text)).collect(),
        )),
        Err(FormatError::Failed(reason)) => Err(Failure::refusal(reason)),
        Err(FormatError::Cancelled) => Err(Cancelled.into()),
    }
}
