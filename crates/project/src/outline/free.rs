//! The modules that an outline takes from outside.

use std::collections::BTreeSet;

use super::{Item, Module, Symbol};
use crate::with_stack;

pub(super) fn symbols(items: &[Item]) -> BTreeSet<&Symbol> {
    let mut search = Search { scopes: Vec::new(), free: BTreeSet::new() };
    search.enter(items);
    search.free
}

struct Search<'a> {
    scopes: Vec<BTreeSet<&'a Symbol>>,
    free: BTreeSet<&'a Symbol>,
}

impl<'a> Search<'a> {
    /// Leaves a new innermost scope that holds what the items bind.
    fn enter(&mut self, items: &'a [Item]) {
        let level = self.scopes.len();
        self.scopes.push(BTreeSet::new());
        for item in items {
            with_stack(|| match item {
                Item::Mention(symbol) => self.mention(symbol),
                Item::Bind(bindings) => {
                    bindings.iter().for_each(|(_, module)| self.module(module));
                    self.scopes[level].extend(bindings.iter().map(|(symbol, _)| symbol));
                }
                Item::Open(modules) => modules.iter().for_each(|module| self.module(module)),
                Item::Local(hidden, shown) => {
                    self.enter(hidden);
                    self.enter(shown);
                    let shown = self.scopes.pop().unwrap_or_default();
                    self.scopes.pop();
                    self.scopes[level].extend(shown);
                }
            });
        }
    }

    fn module(&mut self, module: &'a Module) {
        match module {
            Module::Path(head, _) => self.mention(head),
            Module::Body(items) => {
                self.enter(items);
                self.scopes.pop();
            }
            Module::Let(items, result) => {
                self.enter(items);
                with_stack(|| self.module(result));
                self.scopes.pop();
            }
            Module::Unknown => {}
        }
    }

    fn mention(&mut self, symbol: &'a Symbol) {
        if !self.scopes.iter().any(|scope| scope.contains(symbol)) {
            self.free.insert(symbol);
        }
    }
}
