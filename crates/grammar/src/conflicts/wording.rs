//! The message for the conflicts at one rule.
//!
//! ```text
//! 1 shift/reduce conflict: before `ELSE`, the parser can end this rule or read on
//! for example at `IF ID THEN IF ID THEN SKIP • ELSE`
//! ending it gives `IF exp THEN [IF exp THEN stm] ELSE`
//! reading on gives `IF exp THEN [IF exp THEN stm ELSE stm]`, which ML-Yacc chooses
//! ```

use super::{
    Conflict, Kind,
    automaton::Item,
    grammar::{Grammar, Symbol},
};
use std::collections::BTreeSet;

const MAX_TERMINALS: usize = 6;
const MAX_SYMBOLS: usize = 24;

/// `read` are the symbols before the first of `group`, and `input` the terminals that they stand for.
pub(super) fn message(
    grammar: &Grammar,
    kind: Kind,
    production: usize,
    group: &[Conflict],
    read: &[Symbol],
    input: &[Symbol],
) -> String {
    let Conflict { terminal, rival, .. } = group[0];
    let (count, next) = (group.len(), &grammar.names[terminal]);
    let plural = if count == 1 { "" } else { "s" };
    let own = Item { production, dot: grammar.productions[production].symbols.len() };
    let (ended, other) = (reading(grammar, read, own), reading(grammar, read, rival));
    let terminals = terminals(grammar, group);
    let example =
        format!("for example at `{}`", format!("{} • {next}", spell(grammar, input)).trim_start());
    match kind {
        Kind::ShiftReduce => format!(
            "{count} shift/reduce conflict{plural}: before {terminals}, the parser can end this rule or read on\n\
             {example}\n\
             ending it gives `{ended} {next}`\n\
             reading on gives `{other}`, which ML-Yacc chooses"
        ),
        Kind::ReduceReduce => {
            let [head, rival_head] =
                [own, rival].map(|item| &grammar.names[grammar.productions[item.production].head]);
            format!(
                "{count} reduce/reduce conflict{plural}: before {terminals}, the parser can end this rule or an earlier one\n\
                 {example}\n\
                 this rule makes `{head}` of `{ended} {next}`\n\
                 the earlier one makes `{rival_head}` of `{other} {next}`, which ML-Yacc prefers"
            )
        }
    }
}

/// `read`, with brackets around the whole production of `item`.
fn reading(grammar: &Grammar, read: &[Symbol], item: Item) -> String {
    let before = spell(grammar, &read[..read.len().saturating_sub(item.dot)]);
    let inside = spell(grammar, &grammar.productions[item.production].symbols);
    format!("{before} [{inside}]").trim_start().to_owned()
}

/// Only the end of a long run.
fn spell(grammar: &Grammar, symbols: &[Symbol]) -> String {
    let cut = symbols.len().saturating_sub(MAX_SYMBOLS);
    let names = symbols[cut..].iter().map(|symbol| &*grammar.names[*symbol]);
    Vec::from_iter((cut > 0).then_some("...").into_iter().chain(names)).join(" ")
}

fn terminals(grammar: &Grammar, group: &[Conflict]) -> String {
    let all: BTreeSet<_> = group.iter().map(|conflict| conflict.terminal).collect();
    let mut names: Vec<_> =
        all.iter().take(MAX_TERMINALS).map(|own| format!("`{}`", grammar.names[*own])).collect();
    if all.len() > MAX_TERMINALS {
        names.push(format!("{} more", all.len() - MAX_TERMINALS));
    }
    match names.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => names.concat(),
    }
}
