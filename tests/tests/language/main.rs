//! What smelt accepts and rejects, and what it says.

mod expectations;
mod manual;
mod messages;
