//! The quick fixes that write an `allow` comment for a warning.

use crate::{
    context::{Answer, Context},
    diagnostics,
};
use smelt_ide::Location;
use tower_lsp::lsp_types::{CodeAction, CodeActionParams};

pub(super) fn allowing(
    context: &mut Context<'_>,
    params: &CodeActionParams,
) -> Answer<Vec<CodeAction>> {
    let uri = &params.text_document.uri;
    let view = context.written_view(uri)?;
    let (file, range) = (view.analysis.file(), view.text_range(params.range));
    let found = context.session.workspace.diagnostics(file, context.supervisor)?;
    let mut actions = Vec::<CodeAction>::new();
    for diagnostic in found.iter().filter(|found| found.range.intersect(range).is_some()) {
        let converted = diagnostics::convert(context.session, file, diagnostic);
        let view = context.written_view(uri)?;
        for fix in view.analysis.allowing(diagnostic) {
            if actions.iter().any(|action| action.title == fix.title) {
                continue;
            }
            let edits = fix.edits.into_iter().map(|(range, text)| (Location { file, range }, text));
            actions.push(CodeAction {
                title: fix.title,
                diagnostics: Some(vec![converted.clone()]),
                edit: Some(view.workspace_edit(edits)),
                ..CodeAction::default()
            });
        }
    }
    Ok(actions)
}
