//! Files, trees, plans and checks, kept true to the editor and the disk.
//!
//! A [`Workspace`] takes edits and schedules the work; an [`Analysis`] of one file is what editor
//! features answer from. Nothing here knows any such feature, and all access to files and time
//! goes through a [`System`].

// rustdoc works out the auto traits of types that nest deeper than its default limit.
#![recursion_limit = "256"]

mod analysis;
mod batch;
mod bindings;
mod change;
mod choosing;
mod dead_code;
mod declarers;
mod diagnose;
mod disk;
mod generated;
mod helper;
mod inspection;
mod layout;
pub mod library;
mod listing;
mod mentions;
mod moving;
mod observations;
mod open_comment;
mod parsing;
mod pass;
mod pool_helpers;
mod program;
mod project;
mod project_fixes;
mod report;
mod run;
mod shared_checks;
mod sharing;
mod sources;
mod stamp;
mod supervisor;
mod system;
mod text;
mod threads;
mod tokens;
mod trial;
mod verify;
mod words;
mod workspace;

pub use analysis::{Analysis, Location};
pub use change::{Change, Piece, Retypes};
pub use choosing::Placement;
pub use declarers::ProjectEdit;
pub use inspection::{FilePlan, FolderPlan, ProjectPlan};
pub use project_fixes::ProjectFix;
pub use report::ReportScope;
pub use sharing::Projects;
pub use smelt_lints::UNUSED_VARIABLE;
pub use sources::difference;
pub use supervisor::{Supervisor, Unsupervised};
pub use system::{MemorySystem, Metadata, RealSystem, System};
pub use text::{Encoding, Position, Positions, Text};
pub use threads::thread_count;
pub use trial::Trial;
pub use verify::Objection;
pub use words::Words;
pub use workspace::Workspace;

use project::Project;
use smelt_diagnostics::{Diagnostic, Severity};
use smelt_infer::Cancelled;
use sources::Sources;
