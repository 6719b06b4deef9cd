//! A shortest input after which a production may be reduced with a given terminal next.
//!
//! The shortest way to the state will not do. After `IF e THEN s`, nothing lets an `ELSE` follow the
//! whole statement; that takes `IF e THEN IF e THEN s`. So the search runs over goals, each with
//! whether the terminal may follow it.

use super::{
    Budget, Stop,
    automaton::Item,
    grammar::{Grammar, Symbol},
    lookahead::{FIRST_GOAL, Lookaheads},
};
use rustc_hash::FxHashMap;
use std::{cmp::Reverse, collections::BinaryHeap};

/// A nonterminal whose shortest text is longer than this is shown by its name.
const LONGEST_TEXT: usize = 12;

/// A goal, and whether the terminal may follow it.
type Node = (usize, bool);

pub(super) struct Examples<'a> {
    grammar: &'a Grammar,
    lookaheads: &'a Lookaheads,
    /// The shortest text of each symbol.
    texts: Vec<Option<Vec<Symbol>>>,
}

impl<'a> Examples<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        lookaheads: &'a Lookaheads,
        budget: &mut Budget<'_>,
    ) -> Result<Self, Stop> {
        let text = |symbol| grammar.terminals[symbol].then(|| vec![symbol]);
        let mut texts: Vec<_> = (0..grammar.names.len()).map(text).collect();
        let mut has_shrunk = true;
        while std::mem::take(&mut has_shrunk) {
            budget.spend(grammar.productions.len())?;
            for production in &grammar.productions {
                let parts: Option<Vec<_>> =
                    production.symbols.iter().map(|own| texts[*own].as_deref()).collect();
                let Some(text) = parts.map(|parts| parts.concat()) else { continue };
                let best = texts[production.head].as_ref().map_or(LONGEST_TEXT + 1, Vec::len);
                if text.len() < best {
                    texts[production.head] = Some(text);
                    has_shrunk = true;
                }
            }
        }
        Ok(Self { grammar, lookaheads, texts })
    }

    /// `symbols` as terminals.
    pub(super) fn text(&self, symbols: &[Symbol]) -> Vec<Symbol> {
        symbols
            .iter()
            .flat_map(|symbol| self.texts[*symbol].clone().unwrap_or(vec![*symbol]))
            .collect()
    }

    fn before(&self, item: Item) -> &'a [Symbol] {
        &self.grammar.productions[item.production].symbols[..item.dot]
    }

    /// The symbols that are read before the nearest of `goals` that `terminal` may follow.
    pub(super) fn prefix(
        &self,
        goals: &[usize],
        terminal: Symbol,
        budget: &mut Budget<'_>,
    ) -> Result<Vec<Symbol>, Stop> {
        let mut ways = FxHashMap::<Node, Option<(Node, Item)>>::default();
        let mut queue =
            BinaryHeap::from([Reverse((0, (FIRST_GOAL, self.grammar.ends[terminal]), None))]);
        while let Some(Reverse((length, node, way))) = queue.pop() {
            if ways.contains_key(&node) {
                continue;
            }
            ways.insert(node, way);
            let (goal, may_follow) = node;
            if may_follow && goals.binary_search(&goal).is_ok() {
                let steps = std::iter::successors(way, |(earlier, _)| ways[earlier]);
                let mut parts: Vec<_> = steps.map(|(_, item)| self.before(item)).collect();
                parts.reverse();
                return Ok(parts.concat());
            }
            budget.spend(self.lookaheads.inner[goal].len())?;
            for &(inner, item) in &self.lookaheads.inner[goal] {
                let after = self.lookaheads.after(item);
                let next = (inner, after.terminals[terminal] || (after.can_be_empty && may_follow));
                if !ways.contains_key(&next) {
                    let lengths = self
                        .before(item)
                        .iter()
                        .map(|own| self.texts[*own].as_ref().map_or(LONGEST_TEXT, Vec::len));
                    queue.push(Reverse((
                        length + lengths.sum::<usize>(),
                        next,
                        Some((node, item)),
                    )));
                }
            }
        }
        Ok(Vec::new())
    }
}
