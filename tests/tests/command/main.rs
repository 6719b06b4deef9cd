//! The command line, and the files and limits that it meets.

mod advice;
mod baseline;
mod dialects;
mod files;
mod fixing;
mod foreign;
mod gate;
mod honesty;
mod interface;
mod layouts;
mod limits;
mod paths;
mod plan;
mod rules;
mod running;
mod terminal;
mod unseen;
mod workspaces;
