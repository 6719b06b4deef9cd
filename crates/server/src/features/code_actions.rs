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

/// The sources of actions other than [`super::actions`], with the kind that they all have. These
/// come before its fixes.
const MENDS: &[(CodeActionKind, Provider)] =
    &[(CodeActionKind::QUICKFIX, quick_fixes), (CodeActionKind::QUICKFIX, project_fixes)];
const OTHERS: &[(CodeActionKind, Provider)] = &[
    (CodeActionKind::QUICKFIX, super::explain::error_action),
    (CodeActionKind::QUICKFIX, super::allow::allowing),
    (CodeActionKind::EMPTY, super::explain::type_action),
];

/// Without it a client understands only commands, which cannot carry an edit.
const LITERALS: &str = "/textDocument/codeAction/codeActionLiteralSupport";

pub(crate) fn capability(editor: &Editor) -> Option<CodeActionProviderCapability> {
    let kinds = [&[CodeActionKind::QUICKFIX][..], &super::actions::KINDS, &[CodeActionKind::EMPTY]];
    let options = CodeActionOptions {
        code_action_kinds: Some(kinds.concat()),
        resolve_provider: Some(true),
        ..Default::default()
    };
    editor.supports(LITERALS).then(|| options.into())
}

pub(crate) fn code_actions(
    context: &mut Context<'_>,
    params: CodeActionParams,
) -> Answer<Option<CodeActionResponse>> {
    let is_wanted = |kind: &CodeActionKind| {
        let includes = |wanted: &CodeActionKind| {
            let rest = kind.as_str().strip_prefix(wanted.as_str());
            rest.is_some_and(|rest| {
                rest.is_empty() || rest.starts_with('.') || *wanted == CodeActionKind::EMPTY
            })
        };
        params.context.only.as_ref().is_none_or(|only| only.iter().any(includes))
    };
    let provided = |context: &mut Context<'_>, providers: &[(CodeActionKind, Provider)]| {
        let mut actions = Vec::new();
        for (kind, provider) in providers.iter().filter(|(kind, _)| is_wanted(kind)) {
            let found = provider(context, &params)?.into_iter();
            actions.extend(found.map(|action| CodeAction { kind: Some(kind.clone()), ..action }));
        }
        Answer::Ok(actions)
    };
    let mut actions = provided(context, MENDS)?;
    actions.extend(super::actions::listed(context, &params, &is_wanted)?);
    actions.extend(provided(context, OTHERS)?);
    actions.sort_by_key(|action| action.kind != Some(CodeActionKind::QUICKFIX));
    Ok(Some(actions.into_iter().map(Into::into).collect()))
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
        if !context.session.workspace.has_sound_fixes(file, diagnostic, context.supervisor)? {
            continue;
        }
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
