//! The code actions that do not come with a diagnostic, and `codeAction/resolve`, which makes their edits.

use crate::context::{Answer, Context, Failure};
use serde::{Deserialize, Serialize};
use serde_json::json;
use smelt_ide::{ActionKind, Location, RenameError};
use std::collections::BTreeSet;
use tower_lsp::lsp_types::{
    CodeAction, CodeActionDisabled, CodeActionKind, CodeActionParams, MessageType, Range, Url,
};

pub(super) const KINDS: [CodeActionKind; 3] = [
    CodeActionKind::REFACTOR_EXTRACT,
    CodeActionKind::REFACTOR_INLINE,
    CodeActionKind::REFACTOR_REWRITE,
];

/// The id of the one action that edits a project file.
pub(super) const ADD_TO_PROJECT: &str = "add-to-project";

/// What an action is found again by.
#[derive(Serialize, Deserialize)]
struct Data {
    id: String,
    uri: Url,
    range: Range,
}

pub(super) fn listed(
    context: &mut Context<'_>,
    params: &CodeActionParams,
    is_wanted: &dyn Fn(&CodeActionKind) -> bool,
) -> Answer<Vec<CodeAction>> {
    let uri = &params.text_document.uri;
    let view = context.view(uri)?;
    let (file, range) = (view.analysis.file(), view.text_range(params.range));
    let mut actions = Vec::new();
    for offered in
        smelt_ide::offered_actions(&mut context.session.workspace, file, range, context.supervisor)?
    {
        let kind = match offered.kind {
            ActionKind::Fix => CodeActionKind::QUICKFIX,
            ActionKind::Extract => CodeActionKind::REFACTOR_EXTRACT,
            ActionKind::Inline => CodeActionKind::REFACTOR_INLINE,
            _ => CodeActionKind::REFACTOR_REWRITE,
        };
        if is_wanted(&kind) {
            let action =
                CodeAction { title: offered.title, kind: Some(kind), ..CodeAction::default() };
            actions.extend(pending(context, action, offered.id, params)?);
        }
    }
    Ok(actions)
}

/// `action`, ready to be resolved. A client that cannot ask for that gets the edit at once, and no
/// action that would be refused.
pub(super) fn pending(
    context: &mut Context<'_>,
    action: CodeAction,
    id: &str,
    params: &CodeActionParams,
) -> Answer<Option<CodeAction>> {
    let data =
        Data { id: id.to_owned(), uri: params.text_document.uri.clone(), range: params.range };
    let mut action = CodeAction { data: Some(json!(data)), ..action };
    let can_resolve =
        context.session.editor.lists("/textDocument/codeAction/resolveSupport/properties", "edit");
    if !can_resolve && add_edit(context, &mut action, &data)?.is_err() {
        return Ok(None);
    }
    Ok(Some(action))
}

/// Editors hide the error of this request or bury it in a log, so a refusal is shown as a message.
pub(crate) fn resolve(context: &mut Context<'_>, mut action: CodeAction) -> Answer<CodeAction> {
    let data = action.data.as_ref().and_then(|data| Data::deserialize(data).ok());
    let Some(data) = data.filter(|_| action.edit.is_none()) else { return Ok(action) };
    context.follow_disk();
    if let Err(reason) = add_edit(context, &mut action, &data)? {
        context
            .session
            .editor
            .outbox
            .tell_user(MessageType::WARNING, format!("{}: {reason}", action.title));
        action.disabled = Some(CodeActionDisabled { reason });
    }
    Ok(action)
}

/// The inner error is why the action is refused.
fn add_edit(
    context: &mut Context<'_>,
    action: &mut CodeAction,
    data: &Data,
) -> Answer<Result<(), String>> {
    let view = context.view(&data.uri)?;
    let place = Location { file: view.analysis.file(), range: view.text_range(data.range) };
    let workspace = &mut context.session.workspace;
    let result = if data.id == ADD_TO_PROJECT {
        let listing = workspace.checked_listing(place.file, context.supervisor)?;
        listing.map(|edit| vec![edit]).map_err(RenameError::Refused)
    } else {
        smelt_ide::resolve_action(workspace, place, (&data.id, &action.title), context.supervisor)
    };
    let edits = match result {
        Ok(edits) => edits,
        Err(RenameError::Refused(reason)) => return Ok(Err(reason)),
        Err(error) => return Err(Failure::from(error)),
    };
    // Edits that were made for an older text would damage the file.
    if context.differs_from_disk(edits.iter().map(|edit| edit.0.file).collect::<BTreeSet<_>>()) {
        return Ok(Err("a file to edit has just changed on disk; try again".to_owned()));
    }
    let view = context.view(&data.uri)?;
    if action.kind == Some(CodeActionKind::QUICKFIX) {
        let own = edits.iter().filter(|(location, _)| location.file == place.file);
        let insertions = own.map(|(location, text)| {
            location.range.is_empty().then(|| (location.range.start(), text.clone()))
        });
        action.command = insertions
            .collect::<Option<Vec<_>>>()
            .and_then(|it| super::holes::select_first(view, &it));
    }
    action.edit = Some(view.workspace_edit(edits));
    Ok(Ok(()))
}
