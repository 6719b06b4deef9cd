//! The code actions that do not come with a diagnostic.

use crate::context::{Answer, Context};
use smelt_ide::{Action, Analysis, Location, TextRange};
use tower_lsp::lsp_types::{CodeAction, CodeActionParams};

pub(super) fn completing(
    context: &mut Context<'_>,
    params: &CodeActionParams,
) -> Answer<Vec<CodeAction>> {
    offer(context, params, smelt_ide::completing_actions)
}

pub(super) fn rewriting(
    context: &mut Context<'_>,
    params: &CodeActionParams,
) -> Answer<Vec<CodeAction>> {
    offer(context, params, smelt_ide::rewriting_actions)
}

fn offer(
    context: &mut Context<'_>,
    params: &CodeActionParams,
    find: fn(Analysis<'_>, TextRange) -> Vec<Action>,
) -> Answer<Vec<CodeAction>> {
    let view = context.view(&params.text_document.uri)?;
    if view.analysis.is_library() {
        return Ok(Vec::new());
    }
    let place = |offset| Location { file: view.analysis.file(), range: TextRange::empty(offset) };
    let convert = |Action { title, insertions }| CodeAction {
        title,
        command: super::holes::select_first(view, &insertions),
        edit: Some(
            view.workspace_edit(insertions.into_iter().map(|(offset, text)| (place(offset), text))),
        ),
        ..CodeAction::default()
    };
    Ok(find(view.analysis, view.text_range(params.range)).into_iter().map(convert).collect())
}
