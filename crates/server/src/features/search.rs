//! `smelt/searchByType`: the values that can be used at a type.

use crate::context::{Answer, Context, Failure};
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::lsp_types::TextDocumentPositionParams;

const LIMIT: usize = 50;

#[derive(Deserialize)]
pub(crate) struct Params {
    #[serde(flatten)]
    place: TextDocumentPositionParams,
    query: String,
}

pub(crate) fn search(context: &mut Context<'_>, params: Params) -> Answer<Value> {
    let (view, offset) = context.project_view_at(&params.place)?;
    let found =
        smelt_ide::search(view.analysis, offset, &params.query, LIMIT).map_err(Failure::refusal)?;
    let convert = |value: smelt_ide::Found| {
        let location = value.location.and_then(|location| view.location(location));
        json!({ "name": value.name, "type": value.ty, "documentation": value.documentation, "location": location })
    };
    Ok(found.into_iter().map(convert).collect())
}
