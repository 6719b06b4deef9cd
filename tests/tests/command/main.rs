//! The command line, and the files and limits that it meets.

mod advice;
mod dialects;
mod files;
mod foreign;
mod interface;
mod limits;
mod paths;
mod plan;
mod terminal;
mod unseen;
mod workspaces;
