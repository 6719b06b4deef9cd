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
    let convert = |it: smelt_ide::Found| {
        let location = it.location.and_then(|it| view.location(it));
        json!({ "name": it.name, "type": it.ty, "documentation": it.documentation, "location": location })
    };
    Ok(found.into_iter().map(convert).collect())
}
