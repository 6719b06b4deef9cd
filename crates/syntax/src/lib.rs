//! Standard ML text to a lossless syntax tree.

mod features;

pub use features::{Feature, Features};
