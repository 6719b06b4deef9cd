//! Inference failures to ranked locations, wording and checked fixes.
//!
//! Data flows one way, and a module imports only those of earlier lines:
//!
//! ```text
//! code, diagnostic, context, declaration   what is looked at, and what comes out
//! tokens, profile, lookup, records,
//! signatures                               means to look at it
//! proposal, fixes/                         propose: changes that may mend a mistake
//! splice, verify                           verify: the only maker of a verified fix
//! blame/                                   rank: places and fixes, the likeliest first
//! finding, collect/                        collect: what is wrong, as data
//! suppress                                 suppress: what follows from another mistake
//! render/                                  render: a finding as text
//! pipeline/                                run the stages in order
//! merge_conflict, recurrence               what only the whole file shows
//! cache, file, fitting                     the entry points
//! ```
//!
//! Only declarations with something wrong are looked at, so well-typed code costs nothing here.
//! Nothing here knows about the protocol.

mod blame;
mod cache;
mod code;
mod collect;
mod context;
mod declaration;
mod dependency;
mod diagnostic;
mod file;
mod finding;
pub mod fitting;
mod fixes;
mod lookup;
mod merge_conflict;
mod pipeline;
mod profile;
mod proposal;
mod records;
mod recurrence;
mod render;
mod signatures;
mod splice;
mod suppress;
mod tokens;
mod verify;

pub use cache::{Cache, KnownFix};
pub use code::{CODES, Code, Severity};
pub use context::{FileContext, FileContext as Surroundings};
pub use diagnostic::{Alternative, Confidence, Diagnostic, Related};
pub use file::diagnose;
pub use fitting::{Evidence, evidence};
pub use smelt_syntax::Fix;
