//! What a declaration sees of the code before it, and the record of what it asked.
//!
//! Inference reads scopes, and the incremental walk builds them and compares their answers. Both
//! depend on this module, and it depends on neither.

mod bindings;
mod frame;
mod inherited;
mod levels;
mod path;
mod reads;
mod settlement;
mod table;

pub(crate) use bindings::{Bindings, Part};
pub(crate) use frame::Frame;
pub use inherited::Settlements;
pub use levels::Basis;
pub(crate) use levels::{Scope, solution_in_file};
pub(crate) use path::{Found, component};
pub(crate) use reads::{Read, Reads, Subject};
pub(crate) use settlement::{Settlement, Topic};
pub(crate) use table::{Exports, Table};
