//! Findings in a checked file that are not failures of inference, one kind to a file.

mod allow;
mod basis;
mod dead;
mod declaration;
mod effects;
mod forbidden;
mod missing_use;
mod near_miss;
mod style;
mod unused;
mod words;

pub use allow::{Allow, allowing, allowing_in_file, allows, allows_by_line};
pub use basis::Library;
pub use dead::{Dead, DeadCodeSearch, Used, scope_end};
pub use declaration::{functions, has_error, repeated_names};
pub use effects::{Effect, Effects, is_irrefutable};
pub use forbidden::{drop_forbidden_fixes, forbidden, library_has};
pub use missing_use::missing_use;
pub use near_miss::near_misses;
pub use style::style;
pub use unused::{UNUSED_VARIABLE, unused_variables};
