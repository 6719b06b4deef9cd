//! Checking a file declaration by declaration, and reusing what an edit leaves valid.

mod ahead;
mod align;
mod changes;
mod cursor;
mod file_memo;
mod fixity;
mod memo;
mod names;
mod parallel;
mod same_types;
mod tree;
mod vocabulary;
mod walk;

pub use cursor::Cursor;
pub use names::Names;
pub use tree::CheckedFile;
pub use walk::{Cancelled, Input, check, check_on_threads, check_with_helpers};
