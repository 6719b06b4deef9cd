//! Where each part of a unit was written.

use crate::{Dec, Expr, Name, Node, Pat, SigExpr, Spec, StrExpr, Ty};
use la_arena::{Idx, RawIdx};
use std::marker::PhantomData;
use text_size::TextRange;

/// Ranges relative to the start of the declaration, so that an edit above it changes nothing.
/// No range includes leading or trailing blanks or comments.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct SourceMap {
    pub(crate) idents: Ranges<Name>,
    pub(crate) exprs: Ranges<Expr>,
    pub(crate) pats: Ranges<Pat>,
    pub(crate) tys: Ranges<Ty>,
    pub(crate) decs: Ranges<Dec>,
    pub(crate) str_exprs: Ranges<StrExpr>,
    pub(crate) sig_exprs: Ranges<SigExpr>,
    pub(crate) specs: Ranges<Spec>,
}

impl SourceMap {
    pub fn range(&self, node: Node) -> TextRange {
        match node {
            Node::Ident(id) => self.idents.get(id),
            Node::Expr(id) => self.exprs.get(id),
            Node::Pat(id) => self.pats.get(id),
            Node::Ty(id) => self.tys.get(id),
            Node::Dec(id) => self.decs.get(id),
            Node::StrExpr(id) => self.str_exprs.get(id),
            Node::SigExpr(id) => self.sig_exprs.get(id),
            Node::Spec(id) => self.specs.get(id),
        }
    }

    /// Every node of the unit with its range, sort by sort.
    pub fn nodes(&self) -> impl Iterator<Item = (Node, TextRange)> + '_ {
        (self.idents.nodes(Node::Ident))
            .chain(self.exprs.nodes(Node::Expr))
            .chain(self.pats.nodes(Node::Pat))
            .chain(self.tys.nodes(Node::Ty))
            .chain(self.decs.nodes(Node::Dec))
            .chain(self.str_exprs.nodes(Node::StrExpr))
            .chain(self.sig_exprs.nodes(Node::SigExpr))
            .chain(self.specs.nodes(Node::Spec))
    }
}

/// One range for each entry of an arena, in the arena's order.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Ranges<T>(Vec<TextRange>, PhantomData<T>);

impl<T> Default for Ranges<T> {
    fn default() -> Self {
        Self(Vec::new(), PhantomData)
    }
}

impl<T> Ranges<T> {
    pub(crate) fn new(ranges: Vec<TextRange>) -> Self {
        Self(ranges, PhantomData)
    }

    fn get(&self, id: Idx<T>) -> TextRange {
        self.0[id.into_raw().into_u32() as usize]
    }

    fn nodes(&self, node: fn(Idx<T>) -> Node) -> impl Iterator<Item = (Node, TextRange)> + '_ {
        let ids = (0..).map(move |index| node(Idx::from_raw(RawIdx::from_u32(index))));
        ids.zip(self.0.iter().copied())
    }
}
