//! Type variables: their store, unification and generalisation. Nothing here walks the HIR.

mod generalize;
mod store;
mod unify;

pub use generalize::TYPE_SIZE_LIMIT;
pub(crate) use store::{Open, Store};
pub(crate) use unify::field;
