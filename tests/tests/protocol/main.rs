//! `smelt lsp`, driven over stdio.

mod documents;
mod editing;
mod explain;
mod features;
mod lifecycle;
mod malformed;
mod navigation;
mod workspace;

/// A hover that has code and no comment.
fn fenced(code: &str) -> String {
    format!("```sml\n{code}\n```")
}
