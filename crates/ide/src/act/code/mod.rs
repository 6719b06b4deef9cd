//! What actions share: reading a declaration, and writing code that fits where it is put.

mod ascription;
mod deriving;
mod evaluation;
mod fragment;
mod inlining;
mod removal;
mod rewrite;
mod tightness;
mod tree;

pub(super) use ascription::Ascription;
pub(super) use deriving::{Derivation, Variant, Writer, capitalized, clause, record_pattern};
pub(super) use evaluation::Earlier;
pub(super) use fragment::{Fragment, code};
pub(super) use inlining::Inlining;
pub(super) use rewrite::Rewrite;
pub(super) use tightness::Tightness;
pub(super) use tree::{Fresh, Tree};
