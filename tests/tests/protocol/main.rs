//! `smelt lsp`, driven over stdio.

mod disk;
mod documents;
mod editing;
mod explain;
mod features;
mod lifecycle;
mod malformed;
mod navigation;
mod notices;
mod random_disk;
mod run;
mod typing;
mod workspace;

/// A hover that has code and no comment.
fn fenced(code: &str) -> String {
    format!("```sml\n{code}\n```")
}
