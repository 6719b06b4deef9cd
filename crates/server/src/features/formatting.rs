//! `textDocument/formatting`, `rangeFormatting` and `onTypeFormatting`

use crate::context::{Answer, Context, Failure, View};
use smelt_ide::{
    Arrival, Cancelled, FormatError, Formatter, INDENTING_KEYS, IndentStyle, TextRange,
};
use tower_lsp::lsp_types::{
    DocumentFormattingParams, DocumentOnTypeFormattingOptions, DocumentOnTypeFormattingParams,
    DocumentRangeFormattingParams, FormattingOptions, FormattingProperty, TextEdit,
};

pub(crate) fn on_type_capability() -> DocumentOnTypeFormattingOptions {
    DocumentOnTypeFormattingOptions {
        first_trigger_character: "\n".into(),
        more_trigger_character: Some(INDENTING_KEYS.map(String::from).into()),
    }
}

/// With `smlfmt` if there is one, and otherwise by moving the lines that are out of place.
pub(crate) fn format(
    context: &mut Context<'_>,
    params: DocumentFormattingParams,
) -> Answer<Option<Vec<TextEdit>>> {
    let supervisor = context.supervisor;
    let view = context.view(&params.text_document.uri)?;
    let folders: Vec<_> = view.editor.folders.iter().map(|(real, _)| real.clone()).collect();
    let formatter = std::env::var_os("PATH").and_then(|path| Formatter::find(&path, &folders));
    let text = view.analysis.text();
    convert(view, || match formatter.map(|formatter| formatter.format(text, supervisor)) {
        None => Ok(smelt_ide::indent_range(
            view.analysis,
            TextRange::up_to(text.end()),
            style(&params.options),
        )),
        Some(Ok(edit)) => Ok(edit.into_iter().collect()),
        Some(Err(FormatError::Failed(reason))) => Err(Failure::refusal(reason)),
        Some(Err(FormatError::Cancelled)) => Err(Cancelled.into()),
    })
}

pub(crate) fn format_range(
    context: &mut Context<'_>,
    params: DocumentRangeFormattingParams,
) -> Answer<Option<Vec<TextEdit>>> {
    let view = context.view(&params.text_document.uri)?;
    let (range, style) = (view.text_range(params.range), style(&params.options));
    convert(view, || {
        Ok(match arrival(&params.options) {
            Some(arrival) => smelt_ide::indent_arrived(view.analysis, range, arrival, style),
            None => smelt_ide::indent_range(view.analysis, range, style),
        })
    })
}

pub(crate) fn format_on_type(
    context: &mut Context<'_>,
    params: DocumentOnTypeFormattingParams,
) -> Answer<Option<Vec<TextEdit>>> {
    let (view, offset) = context.view_at(&params.text_document_position)?;
    let Some(key) = params.ch.chars().next_back() else { return Ok(None) };
    convert(view, || {
        Ok(smelt_ide::indent_after_key(view.analysis, offset, key, style(&params.options)))
    })
}

fn style(options: &FormattingOptions) -> IndentStyle {
    let size = if options.tab_size == 0 { 2 } else { options.tab_size };
    IndentStyle { size, uses_tabs: !options.insert_spaces }
}

/// smelt's own option, for lines that have just come from elsewhere.
fn arrival(options: &FormattingOptions) -> Option<Arrival> {
    match options.properties.get("arrival")? {
        FormattingProperty::String(how) if how == "pasted" => Some(Arrival::Pasted),
        FormattingProperty::String(how) if how == "moved" => Some(Arrival::Moved),
        _ => None,
    }
}

/// Only the user's own sources are formatted.
fn convert(
    view: View<'_>,
    replacements: impl FnOnce() -> Answer<Vec<(TextRange, String)>>,
) -> Answer<Option<Vec<TextEdit>>> {
    if !view.written().analysis.is_source() || view.analysis.is_library() {
        return Ok(None);
    }
    Ok(Some(
        replacements()?
            .into_iter()
            .map(|(range, text)| TextEdit::new(view.range(range), text))
            .collect(),
    ))
}
