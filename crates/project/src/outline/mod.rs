//! A source reduced to the modules that it binds, opens and mentions.

mod extract;
mod free;

use std::collections::BTreeSet;
use std::fmt;

use smelt_syntax::Parse;

use crate::library::{self, Group, ModuleKind};

/// All that ordering the sources of a CM file needs. It holds no positions, so a plan stays valid
/// while the outlines of its sources stay equal.
#[derive(Debug, PartialEq, Eq)]
pub struct Outline {
    pub(crate) items: Vec<Item>,
    /// Whether it may declare values, types or fixities at the top level.
    pub(crate) declares_core: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Symbol {
    pub(crate) kind: ModuleKind,
    pub(crate) name: Box<str>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Item {
    /// The first name of a qualified value or type.
    Mention(Symbol),
    /// Simultaneous bindings.
    Bind(Vec<(Symbol, Module)>),
    Open(Vec<Module>),
    Local(Vec<Item>, Vec<Item>),
}

/// A structure, a signature or the result of a functor.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Module {
    /// A name, and the substructures selected from it.
    Path(Symbol, Vec<Symbol>),
    Body(Vec<Item>),
    Let(Vec<Item>, Box<Module>),
    Unknown,
}

impl Outline {
    pub fn of(parse: &Parse) -> Self {
        extract::outline(parse)
    }

    /// The modules that it declares at the top level.
    pub(crate) fn defined(&self) -> BTreeSet<&Symbol> {
        let mut symbols = BTreeSet::new();
        let mut pending: Vec<_> = self.items.iter().collect();
        while let Some(item) = pending.pop() {
            match item {
                Item::Bind(bindings) => symbols.extend(bindings.iter().map(|(symbol, _)| symbol)),
                Item::Local(_, shown) => pending.extend(shown),
                Item::Mention(_) | Item::Open(_) => {}
            }
        }
        symbols
    }

    /// The modules that it mentions without binding them, some of which an `open` may supply.
    pub(crate) fn free(&self) -> BTreeSet<&Symbol> {
        free::symbols(&self.items)
    }
}

impl Symbol {
    /// The bundled library that has a module of this name.
    pub(crate) fn library(&self) -> Option<Group> {
        library::find(self.kind, &self.name).map(|file| library::FILES[file].group)
    }

    pub(crate) fn new(kind: ModuleKind, name: &str) -> Self {
        Self { kind, name: name.into() }
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} {}", self.kind.keyword(), self.name)
    }
}
