//! The changes on disk that a client is asked to report, and which of those matter.

use crate::hosted;
use serde_json::json;
use std::path::Path;
use tower_lsp::lsp_types::{
    FileChangeType, Registration, RegistrationParams,
    notification::{DidChangeWatchedFiles, Notification},
};

const EXTENSIONS: [&str; 12] =
    ["sml", "sig", "fun", "ml", "mlb", "cm", "grm", "yacc", "lex", "y", "l", "toml"];
/// In `.cm`, SML/NJ keeps compiled code under the names of its sources.
const TOOL_FOLDERS: [&str; 2] = [".git", ".cm"];
const IGNORE_FILES: [&str; 2] = [".gitignore", ".ignore"];

/// Everything is watched, because a folder that is moved or deleted is one event with its name.
pub(crate) fn registration() -> RegistrationParams {
    let registration = Registration {
        id: "smelt/files".into(),
        method: DidChangeWatchedFiles::METHOD.into(),
        register_options: Some(json!({ "watchers": [{ "globPattern": "**/*" }] })),
    };
    RegistrationParams { registrations: vec![registration] }
}

/// Whether a change to a path that no project mentions could still change a project.
pub(crate) fn may_matter(path: &Path, change: FileChangeType) -> bool {
    let is_named_so = path
        .extension()
        .is_some_and(|found| EXTENSIONS.iter().any(|known| found.eq_ignore_ascii_case(known)))
        || IGNORE_FILES.iter().any(|name| path.ends_with(name));
    let is_new_folder = || change == FileChangeType::CREATED && hosted::system().is_folder(path);
    !path.iter().any(|part| TOOL_FOLDERS.iter().any(|folder| part == *folder))
        && (is_named_so || is_new_folder())
}
