//! `smelt lsp`, driven over stdio.

mod changing;
mod disk;
mod documents;
mod editing;
mod explain;
mod features;
mod gate;
mod grammars;
mod lifecycle;
mod log;
mod malformed;
mod navigation;
mod notices;
mod paths;
mod project_fixes;
mod projects;
mod random_disk;
mod run;
mod typing;
mod workspace;
mod write_back;

use serde_json::{Value, json};
use smelt_tests::client::Client;

/// The settings under which the files of every project have their diagnostics, open or not.
fn whole_workspace() -> Value {
    json!({ "diagnostics": { "scope": "workspace" } })
}

fn start_with_whole_workspace(files: &[(&str, &str)]) -> Client {
    let mut client = Client::spawn(files);
    client.initialize(json!({ "initializationOptions": whole_workspace() }));
    client
}

/// A hover that has code and no comment.
fn fenced(code: &str) -> String {
    format!("```sml\n{code}\n```")
}
