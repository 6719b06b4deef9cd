//! `smelt/project` and `smelt/chooseProject`: the project in which a file is checked.

use crate::context::{Answer, Context};
use serde::Deserialize;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};
use tower_lsp::lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, CodeActionResponse, NumberOrString,
    TextDocumentIdentifier,
};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Params {
    text_document: TextDocumentIdentifier,
    /// Whether more than the root is wanted.
    #[serde(default)]
    details: bool,
}

#[derive(Deserialize)]
pub(crate) struct Choice {
    root: PathBuf,
}

pub(crate) fn project(context: &mut Context<'_>, params: Params) -> Answer<Value> {
    let file = context.view(&params.text_document.uri)?.analysis.file();
    let placement = context.session.workspace.placement(file);
    let root = placement.root.as_deref().map(Path::to_string_lossy);
    if !params.details {
        return Ok(json!({ "root": root }));
    }
    let folders = &context.session.editor.folders;
    let label = |path: &Path| {
        let inside = folders.iter().find_map(|(real, _)| path.strip_prefix(real).ok());
        let name = path.file_name().map_or(path, Path::new);
        inside.unwrap_or(name).to_string_lossy().into_owned()
    };
    let describe = |path: &PathBuf| json!({ "root": path.to_string_lossy(), "label": label(path) });
    Ok(json!({
        "root": root,
        "label": placement.root.as_deref().map(label),
        "candidates": placement.candidates.iter().map(describe).collect::<Vec<_>>(),
        "neighbours": placement.neighbours.iter().map(|path| label(path)).collect::<Vec<_>>(),
    }))
}

/// Says whether there is such a project.
pub(crate) fn choose(context: &mut Context<'_>, choice: Choice) -> Answer<bool> {
    Ok(context.session.choose_project(&choice.root))
}

/// The actions on a file's own text, and then the one on its project.
pub(crate) fn code_actions(
    context: &mut Context<'_>,
    params: CodeActionParams,
) -> Answer<Option<CodeActionResponse>> {
    let only = params.context.only.as_ref();
    let kinds = [CodeActionKind::QUICKFIX, CodeActionKind::EMPTY];
    let is_wanted = only.is_none_or(|only| kinds.iter().any(|kind| only.contains(kind)));
    let listing = if is_wanted { listing_action(context, &params)? } else { Vec::new() };
    let mut actions = super::code_actions::code_actions(context, params)?.unwrap_or_default();
    actions.extend(listing.into_iter().map(Into::into));
    Ok(Some(actions))
}

/// Offers to add a source that no project lists to the nearest one: on its first line, and where
/// it lacks a name.
fn listing_action(context: &mut Context<'_>, params: &CodeActionParams) -> Answer<Vec<CodeAction>> {
    let mut codes =
        params.context.diagnostics.iter().filter_map(|diagnostic| diagnostic.code.as_ref());
    let lacks_name = codes.any(|code| {
        matches!(code, NumberOrString::String(code) if code == "unbound-name" || code == "missing-use")
    });
    if params.range.start.line > 0 && !lacks_name {
        return Ok(Vec::new());
    }
    let uri = &params.text_document.uri;
    let file = context.view(uri)?.analysis.file();
    let Some((project, place, text)) = context.session.workspace.listing_edit(file) else {
        return Ok(Vec::new());
    };
    Ok(vec![CodeAction {
        title: format!("Add this file to `{project}`"),
        kind: Some(CodeActionKind::QUICKFIX),
        edit: Some(context.view(uri)?.workspace_edit([(place, text)].into_iter())),
        ..CodeAction::default()
    }])
}
