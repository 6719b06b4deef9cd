//! The command line, and the files and limits that it meets.

mod advice;
mod dialects;
mod files;
mod foreign;
mod honesty;
mod interface;
mod layouts;
mod limits;
mod paths;
mod plan;
mod terminal;
mod unseen;
mod workspaces;
