//! Findings in a checked file that are not failures of inference, one kind to a file.

mod dead;
mod declaration;
mod effects;
mod missing_use;
mod near_miss;
mod unused;

pub use dead::{Dead, DeadCodeSearch, Used, scope_end};
pub use declaration::{functions, has_error};
pub use effects::{Effect, Effects, is_irrefutable};
pub use missing_use::missing_use;
pub use near_miss::near_misses;
pub use unused::{UNUSED_VARIABLE, unused_variables};
