//! `smelt/typeOfSelection`: the type of the smallest phrase around a range.

use crate::context::{Answer, Context};
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::lsp_types::{Range, TextDocumentIdentifier};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Params {
    text_document: TextDocumentIdentifier,
    range: Range,
    /// Whether the phrase must be larger than the range.
    #[serde(default)]
    grow: bool,
}

pub(crate) fn type_of_selection(context: &mut Context<'_>, params: Params) -> Answer<Value> {
    let view = context.view(&params.text_document.uri)?;
    let found =
        smelt_ide::type_of_selection(view.analysis, view.text_range(params.range), params.grow);
    let found = found.filter(|(range, _)| view.analysis.written_range(*range).is_some());
    Ok(found.map_or(Value::Null, |(range, ty)| json!({ "range": view.range(range), "type": ty })))
}
