//! Between the client's URIs and the workspace's paths.

use crate::hosted;
use std::path::{Path, PathBuf};
use tower_lsp::lsp_types::Url;

pub(crate) fn path_of(uri: &Url) -> Option<PathBuf> {
    #[cfg(not(target_family = "wasm"))]
    if !hosted::is_hosted() {
        // `Url::to_file_path` does not look at the scheme.
        return uri.to_file_path().ok().filter(|_| uri.scheme() == "file");
    }
    hosted::path_of(uri)
}

pub(crate) fn uri_of(path: &Path) -> Option<Url> {
    #[cfg(not(target_family = "wasm"))]
    if !hosted::is_hosted() {
        return Url::from_file_path(path).ok();
    }
    hosted::uri_of(path)
}
