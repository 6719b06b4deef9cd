//! Lowering ahead of the first check of a long file, by a thread that would otherwise wait.
//!
//! Lowering needs fixities, which only the walk knows for sure. They are guessed from the fixity
//! declarations that have been passed, and the walk takes a result only if every guess was right.

use super::{
    align::{Child, children},
    fixity::fixity_of,
};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_hir::{Dec, Expr, Fixity, Item, Lowered, lower};
use smelt_syntax::GreenNodeData;
use smelt_types::{Entry, Key, Name, Namespace};
use std::sync::Arc;

pub(super) struct Guessed {
    pub(super) lowered: Arc<Lowered>,
    /// The fixities that lowering asked for, as they were guessed.
    pub(super) fixities: Vec<(Name, Fixity)>,
}

fn address(green: &GreenNodeData) -> usize {
    std::ptr::from_ref(green).addr()
}

/// Lowered declarations, by the address of their node.
pub(super) struct Ahead(FxHashMap<usize, Guessed>);

impl Ahead {
    /// Lowers `children`, and the declarations in their blocks.
    pub(super) fn ready(children: &[Child<'_>], basis: &dyn Fn(Key) -> Option<Entry>) -> Self {
        let (lowered, declared, outer, structures) = Default::default();
        let mut lowering = Lowering { basis, lowered, declared, outer, structures };
        lowering.block(children);
        Self(lowering.lowered)
    }

    pub(super) fn take(&mut self, green: &GreenNodeData) -> Option<Guessed> {
        self.0.remove(&address(green))
    }
}

struct Lowering<'a> {
    basis: &'a dyn Fn(Key) -> Option<Entry>,
    lowered: FxHashMap<usize, Guessed>,
    /// The fixities that the file has declared so far and that still seem to be in scope.
    declared: FxHashMap<Name, Fixity>,
    /// Those of the basis, as far as they have been asked for.
    outer: FxHashMap<Name, Fixity>,
    /// The structures that have been looked up.
    structures: FxHashSet<Name>,
}

impl Lowering<'_> {
    fn block(&mut self, list: &[Child<'_>]) {
        for child in list {
            let mut fixities = Vec::new();
            let lowered = Arc::new(lower(child.green, &mut |name| {
                let fixity = self.guess(name);
                fixities.push((name, fixity));
                fixity
            }));
            self.note(&lowered);
            let (blocks, is_local) =
                (lowered.blocks.clone(), matches!(lowered.unit.root, Item::Local(..)));
            self.lowered.insert(address(child.green), Guessed { lowered, fixities });
            let before = (!blocks.is_empty() && !is_local).then(|| self.declared.clone());
            blocks.iter().for_each(|(_, block)| self.block(&children(block, None)));
            if let Some(before) = before {
                self.declared = before;
            }
        }
    }

    fn guess(&mut self, name: Name) -> Fixity {
        let outer = || fixity_of((self.basis)(Key::new(Namespace::Fixity, name)));
        self.declared
            .get(&name)
            .copied()
            .unwrap_or_else(|| *self.outer.entry(name).or_insert_with(outer))
    }

    fn note(&mut self, Lowered { unit, .. }: &Lowered) {
        if let Item::Core(root) = unit.root
            && let Dec::Fixity(fixity, names) = &unit.decs[root]
        {
            self.declared.extend(names.iter().map(|name| (unit.idents[*name], *fixity)));
        }
        // A library structure is loaded when it is first looked up, which may as well be here.
        for expr in unit.exprs.values() {
            if let Expr::Path(path) = expr
                && let [structure, _, ..] = unit.idents[path.clone()]
                && self.structures.insert(structure)
            {
                (self.basis)(Key::new(Namespace::Structure, structure));
            }
        }
    }
}
