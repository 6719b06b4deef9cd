//! `textDocument/inlayHint`

use crate::context::{Answer, Context};
use tower_lsp::lsp_types::{InlayHint, InlayHintKind, InlayHintParams, InlayHintTooltip, TextEdit};

pub(crate) fn hints(
    context: &mut Context<'_>,
    params: InlayHintParams,
) -> Answer<Option<Vec<InlayHint>>> {
    let supervisor = context.supervisor;
    let view = context.view_after_diagnostics(&params.text_document.uri)?;
    let hints = smelt_ide::hints(
        view.analysis,
        view.text_range(params.range),
        view.editor.settings.hints,
        supervisor,
    )?;
    let convert = |hint: smelt_ide::Hint| {
        let edits = hint.insertions.into_iter().map(|(offset, text)| {
            TextEdit::new(view.range(smelt_ide::TextRange::empty(offset)), text)
        });
        InlayHint {
            position: view.position(hint.offset),
            label: hint.label.into(),
            kind: Some(InlayHintKind::TYPE),
            text_edits: Some(edits.collect()).filter(|edits: &Vec<_>| !edits.is_empty()),
            tooltip: hint.whole.map(InlayHintTooltip::String),
            padding_left: None,
            padding_right: None,
            data: None,
        }
    };
    Ok(Some(hints.into_iter().map(convert).collect()))
}
