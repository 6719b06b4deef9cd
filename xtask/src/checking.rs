//! Checks a program in this process.

use smelt_ide::{Severity, Unsupervised, Workspace, top_level_bindings};
use std::path::Path;

pub(crate) struct Verdict {
    /// The first error, if the program is rejected.
    pub(crate) error: Option<String>,
    pub(crate) bindings: Vec<String>,
}

pub(crate) fn check(text: &str) -> Verdict {
    let mut workspace = Workspace::new(&[], Path::new(""));
    let file = workspace.untitled("program");
    workspace.open(file, text);
    let diagnostics = workspace.diagnostics(file, &Unsupervised).unwrap_or_default();
    let error = diagnostics
        .into_iter()
        .find(|diagnostic| diagnostic.severity == Severity::Error)
        .map(|diagnostic| diagnostic.message.replace('\n', "; "));
    Verdict {
        error,
        bindings: workspace
            .analyze(file, &Unsupervised)
            .map(top_level_bindings)
            .unwrap_or_default(),
    }
}
