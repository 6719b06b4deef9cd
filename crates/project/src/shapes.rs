//! The shape of a module: its substructures and nothing else.
//!
//! That is all that CM's dependency analysis needs, and it is known without type checking.
//! `struct val x = 1  structure B = struct end end` has the shape `{B: {}}`.

use std::ops::Index;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::outline::Symbol;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct ShapeId(usize);

/// A module's members, or a scope. A signature has the shape of its structures, and a functor
/// that of its result.
#[derive(Default, Clone)]
pub(crate) struct Shape {
    pub(crate) members: FxHashMap<Symbol, ShapeId>,
    /// Whether it may have members that are not listed.
    pub(crate) is_partial: bool,
}

impl Shape {
    pub(crate) fn extend(&mut self, other: &Self) {
        self.members.extend(other.members.iter().map(|(symbol, id)| (symbol.clone(), *id)));
        self.is_partial |= other.is_partial;
    }
}

/// Shapes refer to each other by index, so sharing is free and dropping is not recursive.
#[derive(Clone)]
pub(crate) struct Shapes {
    arena: Vec<Arc<Shape>>,
    /// Those of the bundled library's modules that have been needed so far.
    pub(crate) bundled: FxHashMap<Symbol, ShapeId>,
}

pub(crate) const UNKNOWN: ShapeId = ShapeId(0);

impl Default for Shapes {
    fn default() -> Self {
        let unknown = Shape { is_partial: true, ..Shape::default() };
        Self { arena: vec![Arc::new(unknown)], bundled: FxHashMap::default() }
    }
}

impl Shapes {
    pub(crate) fn add(&mut self, shape: Shape) -> ShapeId {
        self.arena.push(Arc::new(shape));
        ShapeId(self.arena.len() - 1)
    }
}

impl Index<ShapeId> for Shapes {
    type Output = Shape;

    fn index(&self, id: ShapeId) -> &Shape {
        &self.arena[id.0]
    }
}

/// The modules that a CM file exports.
pub(crate) struct Exports {
    pub(crate) is_library: bool,
    pub(crate) shapes: FxHashMap<Symbol, ShapeId>,
}
