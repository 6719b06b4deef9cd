//! `smelt/project`: the project in which a file is checked.

use crate::context::{Answer, Context};
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::lsp_types::TextDocumentIdentifier;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Params {
    text_document: TextDocumentIdentifier,
}

pub(crate) fn project(context: &mut Context<'_>, params: Params) -> Answer<Value> {
    let root = context.view(&params.text_document.uri)?.analysis.project_root();
    Ok(json!({ "root": root.map(|root| root.to_string_lossy()) }))
}
