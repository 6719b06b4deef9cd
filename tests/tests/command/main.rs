//! The command line, and the files and limits that it meets.

mod files;
mod findings;
mod interface;
mod limits;
mod unseen;
