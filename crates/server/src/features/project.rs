//! `smelt/project` and `smelt/chooseProject`: the project in which a file is checked.

use crate::{
    context::{Answer, Context},
    editor::Editor,
};
use serde::Deserialize;
use serde_json::{Value, json};
use smelt_ide::{Code, ProjectEdit};
use std::path::{Path, PathBuf};
use tower_lsp::lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, CodeActionResponse, CreateFile, Diagnostic,
    DocumentChangeOperation, DocumentChanges, NumberOrString, ResourceOp, TextDocumentIdentifier,
    WorkspaceEdit,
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
    let file = context.written_view(&params.text_document.uri)?.analysis.file();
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
        "uri": placement.root.as_deref().and_then(|root| context.session.editor.path_uri(root)),
        "label": placement.root.as_deref().map(label),
        "candidates": placement.candidates.iter().map(describe).collect::<Vec<_>>(),
        "neighbours": placement.neighbours.iter().map(|path| label(path)).collect::<Vec<_>>(),
    }))
}

/// Says whether there is such a project.
pub(crate) fn choose(context: &mut Context<'_>, choice: Choice) -> Answer<bool> {
    Ok(context.session.choose_project(&choice.root))
}

/// The actions on a file's own text, and then those on its project.
pub(crate) fn code_actions(
    context: &mut Context<'_>,
    params: CodeActionParams,
) -> Answer<Option<CodeActionResponse>> {
    let only = params.context.only.as_ref();
    let kinds = [CodeActionKind::QUICKFIX, CodeActionKind::EMPTY];
    let is_wanted = only.is_none_or(|only| kinds.iter().any(|kind| only.contains(kind)));
    let mut listing = Vec::new();
    if is_wanted {
        listing.extend(declaring_actions(context, &params)?);
        listing.extend(listing_action(context, &params)?);
    }
    let mut actions = super::code_actions::code_actions(context, params)?.unwrap_or_default();
    actions.extend(listing.into_iter().map(Into::into));
    Ok(Some(actions))
}

fn has_code(diagnostic: &Diagnostic, code: Code) -> bool {
    matches!(&diagnostic.code, Some(NumberOrString::String(name)) if name == code.as_str())
}

/// Offers to add the source that declares an unbound name to the project, or to `libraries`, and
/// the new path of a file that cannot be found.
fn declaring_actions(
    context: &mut Context<'_>,
    params: &CodeActionParams,
) -> Answer<Vec<CodeAction>> {
    let (uri, mut actions) = (&params.text_document.uri, Vec::<CodeAction>::new());
    let is_mendable =
        |own: &&Diagnostic| has_code(own, Code::UnboundName) || has_code(own, Code::MissingFile);
    for diagnostic in params.context.diagnostics.iter().filter(is_mendable) {
        let view = context.view(uri)?;
        let (file, range) = (view.analysis.file(), view.text_range(diagnostic.range));
        let workspace = &mut context.session.workspace;
        let edits = if has_code(diagnostic, Code::MissingFile) {
            workspace.moved_file_edits(file, range)
        } else {
            workspace.declaring_edits(file, range, context.supervisor)?
        };
        for edit in edits {
            let ProjectEdit { title, place, text, is_new, .. } = edit;
            let view = context.view(uri)?;
            let mut edit = view.workspace_edit([(place, text)]);
            if is_new {
                let Some(creating) = creating(edit, &context.session.editor) else { continue };
                edit = creating;
            }
            if actions.iter().all(|action| action.title != title) {
                let (kind, diagnostics) =
                    (Some(CodeActionKind::QUICKFIX), Some(vec![diagnostic.clone()]));
                actions.push(CodeAction {
                    title,
                    kind,
                    diagnostics,
                    edit: Some(edit),
                    ..CodeAction::default()
                });
            }
        }
    }
    Ok(actions)
}

/// The same edit of one file after its creation, if the client can create files.
fn creating(edit: WorkspaceEdit, editor: &Editor) -> Option<WorkspaceEdit> {
    let Some(DocumentChanges::Edits(mut edits)) = edit.document_changes else { return None };
    let can_create = editor.lists("/workspace/workspaceEdit/resourceOperations", "create");
    let edit = edits.pop().filter(|_| can_create)?;
    let create =
        CreateFile { uri: edit.text_document.uri.clone(), options: None, annotation_id: None };
    let steps = vec![
        DocumentChangeOperation::Op(ResourceOp::Create(create)),
        DocumentChangeOperation::Edit(edit),
    ];
    Some(WorkspaceEdit {
        document_changes: Some(DocumentChanges::Operations(steps)),
        ..WorkspaceEdit::default()
    })
}

/// Offers to add a source that no project lists to the nearest one: on its first line, and where
/// it lacks a name.
fn listing_action(context: &mut Context<'_>, params: &CodeActionParams) -> Answer<Vec<CodeAction>> {
    let lacks_name = params.context.diagnostics.iter().any(|diagnostic| {
        has_code(diagnostic, Code::UnboundName) || has_code(diagnostic, Code::MissingUse)
    });
    if params.range.start.line > 0 && !lacks_name {
        return Ok(Vec::new());
    }
    let uri = &params.text_document.uri;
    let file = context.written_view(uri)?.analysis.file();
    let Some(project) = context.session.workspace.nearest_project_name(file) else {
        return Ok(Vec::new());
    };
    let title = format!("Add this file to `{project}`");
    let action =
        CodeAction { title, kind: Some(CodeActionKind::QUICKFIX), ..CodeAction::default() };
    Ok(Vec::from_iter(super::actions::pending(
        context,
        action,
        super::actions::ADD_TO_PROJECT,
        params,
    )?))
}
