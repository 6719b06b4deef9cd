//! A source reduced to the modules that it binds, opens and mentions.
//!
//! ```sml
//! structure A = struct open B  val x = C.f 1 end
//! ```
//!
//! The outline is `Bind(A, Body[Open(B), Mention(C)])`. An edit of the `1` leaves it equal.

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
        self.bindings().into_iter().map(|(symbol, _)| symbol).collect()
    }

    fn bindings(&self) -> Vec<&(Symbol, Module)> {
        let mut found = Vec::new();
        let mut pending: Vec<_> = self.items.iter().collect();
        while let Some(item) = pending.pop() {
            match item {
                Item::Bind(bindings) => found.extend(bindings),
                Item::Local(_, shown) => pending.extend(shown),
                Item::Mention(_) | Item::Open(_) => {}
            }
        }
        found
    }

    /// The modules whose declaration starts from an earlier namesake, as in
    /// `structure A = struct open A ... end`.
    pub(crate) fn extended(&self) -> BTreeSet<&Symbol> {
        let bindings = self.bindings().into_iter();
        bindings
            .filter(|(symbol, module)| module.takes_whole(symbol))
            .map(|(symbol, _)| symbol)
            .collect()
    }

    /// The modules that it mentions without binding them, some of which an `open` may supply.
    pub(crate) fn free(&self) -> BTreeSet<&Symbol> {
        free::symbols(&self.items)
    }
}

impl Module {
    /// Whether it names `symbol` as a module, and not just a member of it.
    fn takes_whole(&self, symbol: &Symbol) -> bool {
        let any = |items: &[Item]| items.iter().any(|item| item.takes_whole(symbol));
        crate::with_stack(|| match self {
            Self::Path(head, members) => head == symbol && members.is_empty(),
            Self::Body(items) => any(items),
            Self::Let(items, result) => any(items) || result.takes_whole(symbol),
            Self::Unknown => false,
        })
    }
}

impl Item {
    fn takes_whole(&self, symbol: &Symbol) -> bool {
        crate::with_stack(|| match self {
            Self::Mention(_) => false,
            Self::Bind(bindings) => bindings.iter().any(|(_, module)| module.takes_whole(symbol)),
            Self::Open(modules) => modules.iter().any(|module| module.takes_whole(symbol)),
            Self::Local(hidden, shown) => {
                hidden.iter().chain(shown).any(|item| item.takes_whole(symbol))
            }
        })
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
