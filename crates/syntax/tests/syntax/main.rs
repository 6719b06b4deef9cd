//! Tests of the parser through its public interface.

mod editing;
mod limits;
mod messages;
mod recovery;
mod trees;
