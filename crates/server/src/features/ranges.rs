//! `textDocument/foldingRange` and `textDocument/selectionRange`

use crate::context::{Answer, Context};
use smelt_ide::TextRange;
use tower_lsp::lsp_types::{
    FoldingRange, FoldingRangeKind, FoldingRangeParams, SelectionRange, SelectionRangeParams,
};

/// The answer nests, and JSON readers limit how deep.
const DEEPEST_SELECTION: usize = 100;

pub(crate) fn folds(
    context: &mut Context<'_>,
    params: &FoldingRangeParams,
) -> Answer<Option<Vec<FoldingRange>>> {
    let folds = smelt_ide::folds(context.written_view(&params.text_document.uri)?.analysis);
    let convert = |fold: smelt_ide::Fold| FoldingRange {
        start_line: fold.first,
        end_line: fold.last,
        kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
        ..FoldingRange::default()
    };
    Ok(Some(folds.into_iter().map(convert).collect()))
}

pub(crate) fn selections(
    context: &mut Context<'_>,
    params: SelectionRangeParams,
) -> Answer<Option<Vec<SelectionRange>>> {
    let view = context.view(&params.text_document.uri)?;
    let chains = params.positions.into_iter().filter_map(|position| {
        let ranges = smelt_ide::selection_ranges(view.analysis, view.offset(position)).into_iter();
        let mut ranges: Vec<_> =
            ranges.filter_map(|range| view.analysis.written_range(range)).collect();
        if ranges.is_empty() {
            ranges.push(TextRange::empty(view.written().offset(position)));
        }
        ranges.into_iter().take(DEEPEST_SELECTION).rfold(None, |parent, range| {
            Some(SelectionRange {
                range: view.written().range(range),
                parent: parent.map(Box::new),
            })
        })
    });
    Ok(Some(chains.collect()))
}
