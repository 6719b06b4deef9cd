//! What smelt accepts and rejects, and what it says.

mod expectations;
mod fixes;
mod manual;
mod messages;
