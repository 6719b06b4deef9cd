//! Emacs and Helix, set up as the manual says and driven by keys. They need those programs and tmux:
//! `cargo test --workspace --test terminal -- --ignored`.
#![cfg(unix)]

mod emacs;
mod helix;
mod tmux;

const HOMEWORK: &str = include_str!("../../typing/homework.sml");
const QUEUE: &str = include_str!("../../typing/queue.sml");
const KEYS: &str = include_str!("../../typing/keys.sml");
const OWN: &str = include_str!("../../layouts/own.sml");

/// A functor with a mistake in its third line.
const MISTAKEN: &str =
    "functor F () = struct\n  fun twice n = [n + 1, n]\n  val count = lenght (twice 2)\nend\n";
const COMMENTED: &str = "(* Adds one. *)\nfun next n =\n  n (* no more *) + 1\n";

/// The first block of code under a heading of the manual.
fn snippet(heading: &str) -> &'static str {
    let manual = include_str!("../../../docs/editors.md");
    let (_, section) = manual.split_once(&format!("\n## {heading}\n")).unwrap();
    section.split("```").nth(1).unwrap().split_once('\n').unwrap().1
}

fn stripped(program: &str) -> String {
    program.split_inclusive('\n').map(|line| line.trim_start_matches(' ')).collect()
}
