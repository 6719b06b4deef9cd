//! `smelt/bundledText`: a file of the library or an entry of the manual, for a client of a server
//! that has no disk to save them on.

use crate::{
    cache,
    context::{Answer, Context},
    files, manual,
};
use serde::Deserialize;
use tower_lsp::lsp_types::Url;

#[derive(Deserialize)]
pub(crate) struct Params {
    uri: Url,
}

pub(crate) fn text(context: &mut Context<'_>, params: Params) -> Answer<Option<String>> {
    let Some(path) = files::path_of(&params.uri) else { return Ok(None) };
    if path.starts_with(cache::manual_folder()) {
        let code = path.file_stem().unwrap_or_default().to_string_lossy();
        return Ok(manual::manual_entry(&code));
    }
    let workspace = &mut context.session.workspace;
    let file = workspace.file(&path);
    if !workspace.is_library(file) {
        return Ok(None);
    }
    Ok(Some(workspace.text(file).to_string()))
}
