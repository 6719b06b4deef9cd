//! Checking a file declaration by declaration, and reusing what an edit leaves valid.

mod ahead;
mod align;
mod bindings;
mod changes;
mod cursor;
mod inherited;
mod memo;
mod parallel;
mod reads;
mod same_types;
mod scope;
mod table;
mod tree;
mod vocabulary;
mod walk;

pub(crate) use bindings::{Bindings, Part};
pub use cursor::Cursor;
pub use inherited::Settlements;
pub(crate) use reads::{Read, Reads};
pub(crate) use scope::Scope;
pub use scope::{Basis, Names};
pub(crate) use table::Table;
pub use tree::CheckedFile;
pub use walk::{Cancelled, Input, check, check_on_threads, check_with_helpers};
