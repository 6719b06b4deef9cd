//! Where the mistake behind a type error most likely is, and which fix was most likely meant.
//!
//! [`search`] finds the places whose replacement by a hole mends the error. [`places`] and [`mends`]
//! say which [`features`] hold of a place and of a checked fix, [`model`] weighs those, and [`rank`]
//! puts both in order. Nothing here makes a fix or a sentence.

pub(crate) mod agreement;
pub(crate) mod features;
pub(crate) mod mends;
pub(crate) mod model;
pub(crate) mod places;
pub(crate) mod rank;
pub(crate) mod search;
mod vocabulary;
#[rustfmt::skip]
mod weights;
