//! Project files and bundled libraries to an ordered plan of sources.

pub mod library;
