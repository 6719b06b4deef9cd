//! A grammar without its text: all that its conflicts depend on.

use crate::{Specification, SymbolKind, names::PRECEDENCE, tree::TokenId};
use fixedbitset::FixedBitSet;

/// The index of a declaration.
pub(super) type Symbol = usize;

#[derive(PartialEq, Eq)]
pub(crate) struct Grammar {
    pub(super) names: Vec<String>,
    pub(super) terminals: FixedBitSet,
    pub(super) with_precedence: FixedBitSet,
    /// The terminals that may follow the start symbol.
    pub(super) ends: FixedBitSet,
    pub(super) start: Symbol,
    /// One for each alternative, in order.
    pub(super) productions: Vec<Production>,
    /// The productions of each symbol.
    pub(super) by_head: Vec<Vec<usize>>,
}

#[derive(PartialEq, Eq)]
pub(super) struct Production {
    pub(super) head: Symbol,
    pub(super) symbols: Vec<Symbol>,
    /// It has that of its `%prec`, or else that of its last terminal.
    pub(super) has_precedence: bool,
}

impl Grammar {
    /// `None` unless every name is declared.
    pub(crate) fn of(specification: &Specification) -> Option<Self> {
        let (tree, meanings) = (&*specification.tree, &*specification.meanings);
        let count = tree.declarations.len();
        let set = |tokens: &mut dyn Iterator<Item = TokenId>| {
            let mut set = FixedBitSet::with_capacity(count);
            set.extend(tokens.filter_map(|token| meanings.of(token)));
            set
        };
        let terminals = tree.declarations.iter().filter(|own| own.kind == SymbolKind::Terminal);
        let terminals = set(&mut terminals.map(|own| own.span.first));
        let with_precedence = set(&mut tree.listed(&PRECEDENCE));
        let (mut productions, mut by_head) = (Vec::new(), vec![Vec::new(); count]);
        for (rule, alternative) in tree.alternatives() {
            let head = meanings.of(rule.head?)?;
            let symbols: Vec<_> = alternative
                .symbols
                .iter()
                .map(|token| meanings.of(*token))
                .collect::<Option<_>>()?;
            let decisive = match alternative.precedence {
                Some(token) => meanings.of(token),
                None => symbols.iter().copied().rfind(|symbol| terminals[*symbol]),
            };
            let has_precedence = decisive.is_some_and(|terminal| with_precedence[terminal]);
            by_head[head].push(productions.len());
            productions.push(Production { head, symbols, has_precedence });
        }
        Some(Self {
            names: specification.symbols().map(|symbol| symbol.name.to_owned()).collect(),
            ends: set(&mut tree.listed(&["%eop"])),
            start: meanings.of(tree.start()?)?,
            terminals,
            with_precedence,
            productions,
            by_head,
        })
    }

    pub(super) fn empty_set(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.names.len())
    }
}
