//! Large results, encoded where they are made.
//!
//! tower-lsp turns a result into a tree of JSON values, on the task that also takes in edits. For
//! the hints of a large file that tree costs more time and memory than finding them does.

use super::{framing, write};
use serde::Serialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Request, Response, Result};

// tower-lsp fixes the result types of the protocol's methods, so the handlers go by other names.
const PREFIX: &str = "$/smelt/";
pub(crate) const HINTS: &str = "$/smelt/textDocument/inlayHint";
pub(crate) const LENSES: &str = "$/smelt/textDocument/codeLens";
pub(crate) const TOKENS: &str = "$/smelt/textDocument/semanticTokens/full";
pub(crate) const RANGE_TOKENS: &str = "$/smelt/textDocument/semanticTokens/range";
pub(crate) const SYMBOLS: &str = "$/smelt/textDocument/documentSymbol";
pub(crate) const FOLDS: &str = "$/smelt/textDocument/foldingRange";

/// The request under the name of its handler, if that gives an [`Encoded`].
pub(super) fn redirect(request: &Request) -> Option<Request> {
    let mut names = [HINTS, LENSES, TOKENS, RANGE_TOKENS, SYMBOLS, FOLDS].into_iter();
    let name = names.find(|name| name.strip_prefix(PREFIX) == Some(request.method()))?;
    let params = request.params().cloned().unwrap_or_default();
    Some(Request::build(name).id(request.id()?.clone()).params(params).finish())
}

/// JSON text, which passes through tower-lsp as one string.
#[derive(Serialize)]
pub(crate) struct Encoded(String);

impl Encoded {
    pub(crate) fn new(result: &impl Serialize) -> Result<Self> {
        serde_json::to_string(result)
            .map(Self)
            .map_err(|error| Error { message: error.to_string().into(), ..Error::internal_error() })
    }
}

/// Writes the response if it holds a result, and otherwise gives it back.
pub(super) fn send(response: Response) -> Option<Response> {
    let Some(Value::String(result)) = response.result() else { return Some(response) };
    let end = format!(r#","id":{}}}"#, json!(response.id()));
    let parts = [r#"{"jsonrpc":"2.0","result":"#, result, &end];
    let header = framing::header(parts.iter().map(|part| part.len()).sum());
    write([header.as_str()].into_iter().chain(parts).map(str::as_bytes));
    None
}
