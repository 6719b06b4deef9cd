//! `textDocument/inlayHint`

use crate::context::{Answer, Context};
use tower_lsp::lsp_types::{
    InlayHint, InlayHintKind, InlayHintParams, InlayHintTooltip, Range, TextEdit,
};

pub(crate) fn hints(
    context: &mut Context<'_>,
    params: &InlayHintParams,
) -> Answer<Option<Vec<InlayHint>>> {
    let supervisor = context.supervisor;
    let view = context.view(&params.text_document.uri)?;
    let hints = smelt_ide::hints(
        view.analysis,
        view.text_range(params.range),
        view.editor.settings.hints,
        supervisor,
    )?;
    let mut position = view.positions();
    let convert = |hint: smelt_ide::Hint| {
        let edits = hint.insertions.into_iter().map(|(offset, text)| {
            let place = position(offset);
            TextEdit::new(Range::new(place, place), text)
        });
        let edits: Vec<_> = edits.collect();
        InlayHint {
            position: position(hint.offset),
            label: hint.label.into(),
            kind: Some(InlayHintKind::TYPE),
            text_edits: Some(edits).filter(|edits| !edits.is_empty()),
            tooltip: hint.whole.map(InlayHintTooltip::String),
            padding_left: None,
            padding_right: None,
            data: None,
        }
    };
    Ok(Some(hints.into_iter().map(convert).collect()))
}
