//! The LALR(1) lookaheads, after DeRemer and Pennello.
//!
//! A *goal* is a nonterminal that may begin in a state. Reading one of its productions from there
//! meets other goals, and ends in a state that may reduce it. What follows an inner goal is what
//! begins the rest of the production and, if that can be empty, what follows the outer goal.

use super::{
    Budget, Stop,
    automaton::{Item, State},
    grammar::{Grammar, Symbol},
};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// The start symbol, in the first state.
pub(super) const FIRST_GOAL: usize = 0;

/// What can begin some symbols.
#[derive(Clone)]
pub(super) struct Beginning {
    pub(super) terminals: FixedBitSet,
    pub(super) can_be_empty: bool,
}

pub(super) struct Lookaheads {
    /// For each goal, the goals that its productions meet, each with the item that stands before it.
    pub(super) inner: Vec<Vec<(usize, Item)>>,
    /// For each state, the productions that end there, each with the goals that it was read for.
    pub(super) reductions: Vec<BTreeMap<usize, Vec<usize>>>,
    /// By production and dot.
    rests: Vec<Vec<Beginning>>,
    follows: Vec<FixedBitSet>,
}

impl Lookaheads {
    pub(super) fn new(
        grammar: &Grammar,
        states: &[State],
        budget: &mut Budget<'_>,
    ) -> Result<Self, Stop> {
        let goals = states.iter().enumerate();
        let goals: Vec<(usize, Symbol)> = goals
            .flat_map(|(number, state)| state.predicted.iter().map(move |own| (number, *own)))
            .collect();
        budget.spend_on_sets(goals.len(), grammar)?;
        let numbers: FxHashMap<_, _> = goals.iter().copied().zip(0..).collect();
        let mut found = Self {
            inner: vec![Vec::new(); goals.len()],
            reductions: vec![BTreeMap::new(); states.len()],
            rests: rests(grammar, budget)?,
            follows: vec![grammar.empty_set(); goals.len()],
        };
        for (goal, &(origin, symbol)) in goals.iter().enumerate() {
            for &production in &grammar.by_head[symbol] {
                let (mut state, symbols) = (origin, &grammar.productions[production].symbols);
                budget.spend(symbols.len())?;
                for (dot, &read) in symbols.iter().enumerate() {
                    if let Some(&inner) = numbers.get(&(state, read)) {
                        found.inner[goal].push((inner, Item { production, dot }));
                        found.follows[inner]
                            .union_with(&found.rests[production][dot + 1].terminals);
                    }
                    state = states[state].next[&read];
                }
                found.reductions[state].entry(production).or_default().push(goal);
            }
        }
        found.follows[FIRST_GOAL].union_with(&grammar.ends);
        found.propagate(budget)?;
        Ok(found)
    }

    fn propagate(&mut self, budget: &mut Budget<'_>) -> Result<(), Stop> {
        let mut waiting: Vec<_> = (0..self.follows.len()).rev().collect();
        while let Some(goal) = waiting.pop() {
            budget.spend(self.inner[goal].len())?;
            let outer = self.follows[goal].clone();
            for &(inner, item) in &self.inner[goal] {
                if self.after(item).can_be_empty && !outer.is_subset(&self.follows[inner]) {
                    self.follows[inner].union_with(&outer);
                    waiting.push(inner);
                }
            }
        }
        Ok(())
    }

    /// Of what follows the symbol after the dot.
    pub(super) fn after(&self, item: Item) -> &Beginning {
        &self.rests[item.production][item.dot + 1]
    }

    /// The terminals that may follow any of `goals`.
    pub(super) fn following(&self, goals: &[usize]) -> FixedBitSet {
        let mut terminals = FixedBitSet::new();
        goals.iter().for_each(|goal| terminals.union_with(&self.follows[*goal]));
        terminals
    }
}

/// What begins each tail of each production.
fn rests(grammar: &Grammar, budget: &mut Budget<'_>) -> Result<Vec<Vec<Beginning>>, Stop> {
    let size = grammar.productions.iter().map(|own| own.symbols.len() + 1).sum::<usize>();
    budget.spend_on_sets(size + grammar.names.len(), grammar)?;
    let nothing = Beginning { terminals: grammar.empty_set(), can_be_empty: false };
    let mut beginnings = vec![nothing; grammar.names.len()];
    grammar.terminals.ones().for_each(|terminal| beginnings[terminal].terminals.insert(terminal));
    loop {
        let (mut rests, mut has_grown) = (Vec::new(), false);
        for production in &grammar.productions {
            budget.spend(production.symbols.len())?;
            let mut tails = vec![Beginning { terminals: grammar.empty_set(), can_be_empty: true }];
            for &symbol in production.symbols.iter().rev() {
                let (mut tail, rest) = (beginnings[symbol].clone(), &tails[tails.len() - 1]);
                if tail.can_be_empty {
                    tail.terminals.union_with(&rest.terminals);
                    tail.can_be_empty = rest.can_be_empty;
                }
                tails.push(tail);
            }
            tails.reverse();
            let (whole, head) = (&tails[0], &mut beginnings[production.head]);
            has_grown |= !whole.terminals.is_subset(&head.terminals)
                || (whole.can_be_empty && !head.can_be_empty);
            head.terminals.union_with(&whole.terminals);
            head.can_be_empty |= whole.can_be_empty;
            rests.push(tails);
        }
        if !has_grown {
            return Ok(rests);
        }
    }
}
