//! `textDocument/codeAction`

use crate::{
    context::{Answer, Context},
    diagnostics,
    editor::Editor,
};
use smelt_ide::Location;
use std::collections::BTreeSet;
use tower_lsp::lsp_types::{
    CodeAction, CodeActionKind, CodeActionOptions, CodeActionParams, CodeActionProviderCapability,
    CodeActionResponse,
};

type Provider = fn(&mut Context<'_>, &CodeActionParams) -> Answer<Vec<CodeAction>>;

/// Each source of actions, with the kind that they all have.
const PROVIDERS: &[(CodeActionKind, Provider)] = &[
    (CodeActionKind::QUICKFIX, quick_fixes),
    (CodeActionKind::QUICKFIX, project_fixes),
    (CodeActionKind::QUICKFIX, super::actions::completing),
    (CodeActionKind::QUICKFIX, super::explain::error_action),
    (CodeActionKind::REFACTOR_REWRITE, super::actions::rewriting),
    (CodeActionKind::EMPTY, super::explain::type_action),
];

/// Without it a client understands only commands, which cannot carry an edit.
const LITERALS: &str = "/textDocument/codeAction/codeActionLiteralSupport";

pub(crate) fn capability(editor: &Editor) -> Option<CodeActionProviderCapability> {
    let mut kinds: Vec<_> = PROVIDERS.iter().map(|(kind, _)| kind.clone()).collect();
    kinds.dedup();
    editor
        .supports(LITERALS)
        .then(|| CodeActionOptions { code_action_kinds: Some(kinds), ..Default::default() }.into())
}

pub(crate) fn code_actions(
    context: &mut Context<'_>,
    params: CodeActionParams,
) -> Answer<Option<CodeActionResponse>> {
    let mut actions = Vec::new();
    for (kind, provider) in PROVIDERS {
        let includes = |wanted: &CodeActionKind| {
            let rest = kind.as_str().strip_prefix(wanted.as_str());
            rest.is_some_and(|rest| {
                rest.is_empty() || rest.starts_with('.') || *wanted == CodeActionKind::EMPTY
            })
        };
        if params.context.only.as_ref().is_none_or(|only| only.iter().any(includes)) {
            let found = provider(context, &params)?;
            actions.extend(
                found
                    .into_iter()
                    .map(|action| CodeAction { kind: Some(kind.clone()), ..action }.into()),
            );
        }
    }
    Ok(Some(actions))
}

/// The fixes of the diagnostics that touch the range.
fn quick_fixes(context: &mut Context<'_>, params: &CodeActionParams) -> Answer<Vec<CodeAction>> {
    let uri = &params.text_document.uri;
    let view = context.written_view(uri)?;
    let (file, range) = (view.analysis.file(), view.text_range(params.range));
    let found = context.session.workspace.diagnostics(file, context.supervisor)?;
    let mut actions = Vec::new();
    for diagnostic in found
        .iter()
        .filter(|found| found.range.intersect(range).is_some() && !found.fixes.is_empty())
    {
        let converted = diagnostics::convert(context.session, file, diagnostic);
        let view = context.written_view(uri)?;
        actions.extend(diagnostic.fixes_with_confidence().map(|(fix, confidence)| {
            let edits = fix
                .edits
                .iter()
                .map(|(range, text)| (Location { file, range: *range }, text.clone()));
            CodeAction {
                title: fix.title.clone(),
                diagnostics: Some(vec![converted.clone()]),
                edit: Some(view.workspace_edit(edits)),
                is_preferred: Some(confidence.is_likely()),
                ..CodeAction::default()
            }
        }));
    }
    Ok(actions)
}

/// The fixes of those diagnostics that reach further: into another file, or wherever the mistake recurs.
fn project_fixes(context: &mut Context<'_>, params: &CodeActionParams) -> Answer<Vec<CodeAction>> {
    let uri = &params.text_document.uri;
    let view = context.written_view(uri)?;
    let (file, range) = (view.analysis.file(), view.text_range(params.range));
    let fixes = context.session.workspace.project_fixes(file, range, context.supervisor)?;
    let edited: BTreeSet<_> =
        fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.0.file).collect();
    // Edits that were made for an older text would damage the file.
    if context.differs_from_disk(edited) {
        return Ok(Vec::new());
    }
    let view = context.written_view(uri)?;
    let actions = fixes.into_iter().map(|fix| CodeAction {
        title: fix.title,
        edit: Some(view.workspace_edit(fix.edits)),
        ..CodeAction::default()
    });
    Ok(actions.collect())
}
