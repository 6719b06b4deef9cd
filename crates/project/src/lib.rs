//! Project files and bundled libraries to an ordered plan of sources.
//!
//! [`discover`] finds the roots of a workspace and [`Finder`] the root of a single file; [`plan`]
//! turns a root into steps. Nothing here knows about types, and no fault in a file stops a plan.

mod cm;
mod config;
mod decode;
mod details;
mod dialect;
mod discovery;
mod files;
mod finder;
mod generated;
mod ignores;
mod interface;
pub mod library;
mod listing;
pub mod loading;
mod loads;
mod lookup;
mod mlb;
mod neighbours;
mod outline;
mod pasted;
mod paths;
mod plan;
mod planner;
mod reason;
mod root;
mod scanner;
mod script;
mod shapes;
mod surveys;
mod tools;
mod unfetched;
mod unset;
mod variables;
mod walk;

pub use config::{Config, Severity};
pub use decode::{MAX_FILE_SIZE, ReadError, decode, read};
pub use details::{Annotations, Borrowing, Details, Level, Planned};
pub use dialect::{
    Dialect, Evidence, Foreign, Prover, Reading, Signs, first_primitive, may_switch_dialect,
    primitive_names,
};
pub use discovery::{Discovery, discover};
pub use files::{Disk, Files};
pub use finder::Finder;
pub use generated::{derive, generator_input};
pub use interface::{Interface, NameKind, Named};
pub use listing::{FolderEntry, Listing};
pub use loads::{Load, LoadKind, UseDeclaration, may_load, mentions_loading, use_declarations};
pub use neighbours::{Neighbours, core_names, module_names};
pub use outline::Outline;
pub use paths::{FileKind, normalize, relative_path};
pub use plan::{Binding, Guess, Location, Plan, Problem, Source, Step};
pub use planner::plan;
pub use reason::Reason;
pub use root::Root;
pub use surveys::Surveys;

/// For recursion whose depth the user's files decide.
fn with_stack<T>(run: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 4 << 20, run)
}
