//! An edit in an action of a grammar, beside the same edit in a source of its project.

use super::{
    editing::{EDITS, Subject, timed, toggle},
    process,
    server::Program,
    table::Measures,
};
use anyhow::{Context, Result};
use smelt_grammar::{Specification, Tool};
use smelt_ide::{Encoding, Text, TextSize};
use std::path::Path;

/// What the middlemost action is made to begin with, so that it has a `1` to edit as a source does.
const SUM: &str = "0 + 1; ";

/// For the source, and then for the grammar.
pub(super) fn edits(smelt: &Program, source: &Subject, path: &Path) -> Result<[Measures; 2]> {
    let mut text = std::fs::read_to_string(path)?;
    let actions = Vec::from_iter(Specification::new(Tool::Yacc, &text).actions());
    let start = actions.get(actions.len() / 2).context("the grammar has no action")?.start()
        + TextSize::of('(');
    text.insert_str(start.into(), SUM);
    let constant = Text::new(&text).position(start + TextSize::of("0 + "), Encoding::Utf16);
    let grammar = source.beside(path, text, constant);
    Ok([measure(smelt, source)?, measure(smelt, &grammar)?])
}

fn measure(smelt: &Program, subject: &Subject) -> Result<Measures> {
    let server = &mut subject.open(smelt)?;
    process::await_quiet(server.process.id());
    let kinds = [
        ("Edit making or mending a type error", "\"s\""),
        ("Edit making or mending a syntax error", "1 then"),
        ("Edit opening or closing a parenthesis", "(1"),
    ];
    let measure = |(name, bad)| {
        Ok((name, "ms", timed(EDITS, |run| toggle(server, run, subject.constant, ["1", bad]))?))
    };
    kinds.into_iter().map(measure).collect()
}
