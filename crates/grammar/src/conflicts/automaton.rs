//! The LR(0) states of a grammar. As in ML-Yacc no production is added for the start symbol: the
//! first state holds that symbol's own.

use super::{
    Budget, Stop,
    grammar::{Grammar, Symbol},
};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Item {
    pub(super) production: usize,
    /// How many of its symbols have been read.
    pub(super) dot: usize,
}

pub(super) struct State {
    /// The kernel, and then its closure.
    pub(super) items: Vec<Item>,
    /// The nonterminals that may begin here.
    pub(super) predicted: Vec<Symbol>,
    pub(super) next: BTreeMap<Symbol, usize>,
}

impl Item {
    pub(super) fn next(self, grammar: &Grammar) -> Option<Symbol> {
        grammar.productions[self.production].symbols.get(self.dot).copied()
    }
}

/// Breadth first, so the earlier a state, the shorter the way to it.
pub(super) fn states(grammar: &Grammar, budget: &mut Budget<'_>) -> Result<Vec<State>, Stop> {
    let (mut kernels, mut numbers) = (vec![Vec::new()], FxHashMap::<Vec<Item>, usize>::default());
    let mut states = Vec::new();
    while let Some(kernel) = kernels.get_mut(states.len()) {
        let mut state = close(grammar, std::mem::take(kernel));
        budget.spend(state.items.len())?;
        let mut moved = BTreeMap::<Symbol, Vec<Item>>::new();
        for item in &state.items {
            if let Some(symbol) = item.next(grammar) {
                moved.entry(symbol).or_default().push(Item { dot: item.dot + 1, ..*item });
            }
        }
        for (symbol, mut kernel) in moved {
            kernel.sort_unstable();
            let number = numbers.entry(kernel).or_insert_with_key(|kernel| {
                kernels.push(kernel.clone());
                kernels.len() - 1
            });
            state.next.insert(symbol, *number);
        }
        states.push(state);
    }
    Ok(states)
}

/// The empty kernel is that of the first state.
fn close(grammar: &Grammar, mut items: Vec<Item>) -> State {
    let (mut seen, mut predicted) = (grammar.terminals.clone(), Vec::new());
    let mut waiting: Vec<_> = items.iter().filter_map(|item| item.next(grammar)).collect();
    if items.is_empty() {
        waiting.push(grammar.start);
    }
    while let Some(symbol) = waiting.pop() {
        if !seen.put(symbol) {
            predicted.push(symbol);
            for &production in &grammar.by_head[symbol] {
                let item = Item { production, dot: 0 };
                items.push(item);
                waiting.extend(item.next(grammar));
            }
        }
    }
    State { items, predicted, next: BTreeMap::new() }
}
