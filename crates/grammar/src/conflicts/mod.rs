//! The conflicts of a grammar, counted as ML-Yacc counts them.
//!
//! In each state and for each terminal, every reduction after the first is one reduce/reduce
//! conflict. If the terminal can also be shifted, and it or the first of those rules has no
//! precedence, that is one shift/reduce conflict. Those of one kind at one rule share a message.

mod automaton;
mod example;
mod grammar;
mod lookahead;
mod wording;

pub(crate) use grammar::Grammar;

use crate::{mistake::Fault, tree::Tree};
use automaton::{Item, State};
use example::Examples;
use grammar::Symbol;
use lookahead::Lookaheads;
use smelt_syntax::Code;
use std::collections::BTreeMap;

/// About a hundred times what a grammar of Standard ML takes. States can be exponentially many.
const MAX_STEPS: usize = 20_000_000;

pub(crate) enum Conflicts {
    Found(Vec<Report>),
    TooLarge,
}

/// The conflicts of one kind at one production.
pub(crate) struct Report {
    production: usize,
    /// The production that the example could be read by instead.
    rival: usize,
    message: String,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    ShiftReduce,
    ReduceReduce,
}

struct Conflict {
    state: usize,
    terminal: Symbol,
    /// What the parser does instead of reducing.
    rival: Item,
}

enum Stop {
    Cancelled,
    TooLarge,
}

struct Budget<'a> {
    steps: usize,
    is_cancelled: &'a dyn Fn() -> bool,
}

impl Budget<'_> {
    fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        self.steps = self.steps.checked_sub(steps + 1).ok_or(Stop::TooLarge)?;
        if (self.is_cancelled)() { Err(Stop::Cancelled) } else { Ok(()) }
    }

    /// For the memory of `count` sets of symbols.
    fn spend_on_sets(&mut self, count: usize, grammar: &Grammar) -> Result<(), Stop> {
        self.spend(count.saturating_mul(8 + grammar.names.len() / 64))
    }
}

/// `None` if it is cancelled.
pub(crate) fn find(grammar: &Grammar, is_cancelled: &dyn Fn() -> bool) -> Option<Conflicts> {
    match reports(grammar, &mut Budget { steps: MAX_STEPS, is_cancelled }) {
        Ok(reports) => Some(Conflicts::Found(reports)),
        Err(Stop::TooLarge) => Some(Conflicts::TooLarge),
        Err(Stop::Cancelled) => None,
    }
}

fn reports(grammar: &Grammar, budget: &mut Budget<'_>) -> Result<Vec<Report>, Stop> {
    let states = automaton::states(grammar, budget)?;
    let lookaheads = Lookaheads::new(grammar, &states, budget)?;
    let groups = conflicts(grammar, &states, &lookaheads, budget)?;
    let examples = Examples::new(grammar, &lookaheads, budget)?;
    let mut reports = Vec::new();
    for ((production, kind), group) in groups {
        let Conflict { state, terminal, rival } = group[0];
        let mut read =
            examples.prefix(&lookaheads.reductions[state][&production], terminal, budget)?;
        read.extend(&grammar.productions[production].symbols);
        let message =
            wording::message(grammar, kind, production, &group, &read, &examples.text(&read));
        reports.push(Report { production, rival: rival.production, message });
    }
    Ok(reports)
}

/// By the production that is not reduced, each in the order of the states.
fn conflicts(
    grammar: &Grammar,
    states: &[State],
    lookaheads: &Lookaheads,
    budget: &mut Budget<'_>,
) -> Result<BTreeMap<(usize, Kind), Vec<Conflict>>, Stop> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for (state, own) in states.iter().enumerate() {
        let mut reduced = BTreeMap::<Symbol, usize>::new();
        for (&production, goals) in &lookaheads.reductions[state] {
            let terminals = lookaheads.following(goals);
            budget.spend(terminals.count_ones(..))?;
            for terminal in terminals.ones() {
                let first = *reduced.entry(terminal).or_insert(production);
                if first != production {
                    let rival =
                        Item { production: first, dot: grammar.productions[first].symbols.len() };
                    groups.entry((production, Kind::ReduceReduce)).or_default().push(Conflict {
                        state,
                        terminal,
                        rival,
                    });
                }
            }
        }
        for (terminal, production) in reduced {
            let is_settled =
                grammar.with_precedence[terminal] && grammar.productions[production].has_precedence;
            if !is_settled
                && own.next.contains_key(&terminal)
                && let Some(&rival) =
                    own.items.iter().find(|item| item.next(grammar) == Some(terminal))
            {
                groups.entry((production, Kind::ShiftReduce)).or_default().push(Conflict {
                    state,
                    terminal,
                    rival,
                });
            }
        }
    }
    Ok(groups)
}

impl Conflicts {
    /// `tree` must be one that has this grammar.
    pub(crate) fn faults(&self, tree: &Tree) -> Vec<Fault> {
        let Self::Found(reports) = self else {
            let message = "this grammar has too many states, so its conflicts are not checked";
            return vec![Fault::new(
                tree.separators.last().copied().unwrap_or_default(),
                Code::NotChecked,
                message,
            )];
        };
        let spans: Vec<_> = tree.alternatives().map(|(_, alternative)| alternative.span).collect();
        let fault = |Report { production, rival, message }: &Report| {
            let fault = Fault::new(spans[*production], Code::GrammarConflict, message);
            if rival == production {
                fault
            } else {
                fault.relate(spans[*rival], "this is the other rule")
            }
        };
        reports.iter().map(fault).collect()
    }
}
