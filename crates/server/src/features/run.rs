//! The command `smelt.runScript`: how a compiler loads a file with its project. Nothing is run here.

use crate::context::{Answer, Context, Failure};
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::{
    jsonrpc::Error,
    lsp_types::{ExecuteCommandParams, TextDocumentIdentifier},
};

pub(crate) const COMMAND: &str = "smelt.runScript";

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Params {
    text_document: TextDocumentIdentifier,
    /// The compiler's path or name.
    #[serde(default)]
    compiler: std::path::PathBuf,
}

pub(crate) fn script(
    context: &mut Context<'_>,
    params: ExecuteCommandParams,
) -> Answer<Option<Value>> {
    let params = Params::deserialize(params.arguments.first().unwrap_or(&Value::Null))
        .map_err(|error| Failure(Error::invalid_params(error.to_string())))?;
    let name = params.compiler.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    let has_cm = name == "sml" || name.starts_with("sml-") || name.starts_with("smlnj");
    context.follow_disk();
    let file = context.written_view(&params.text_document.uri)?.analysis.file();
    let run = context.session.workspace.run(file, has_cm, context.supervisor)?;
    let editor = &context.session.editor;
    let open = run.files.iter().filter(|file| editor.versions.contains_key(file));
    let documents: Vec<_> = open.filter_map(|file| editor.uris.get(file)).collect();
    let folder = run.folder.to_string_lossy();
    Ok(Some(json!({ "folder": folder, "script": run.script, "documents": documents })))
}
