//! Workspaces written to disk, and what is made of them.

mod cm;
mod config;
mod discovery;
mod fixture;
mod mlb;
mod robustness;
mod scripts;
