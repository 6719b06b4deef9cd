//! What smelt accepts and rejects, and what it says.

mod advice;
mod expectations;
mod fixes;
mod manual;
mod messages;
mod reuse;
