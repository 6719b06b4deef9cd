//! The order in which the parts of a declaration are evaluated.

use super::Tree;
use crate::library;
use smelt_hir::{Dec, Expr, Node};
use smelt_lints::{Effect, Effects, is_irrefutable};

/// What a phrase evaluates before one of its parts.
pub(in crate::act) struct Earlier {
    pub(in crate::act) parent: Node,
    pub(in crate::act) nodes: Vec<Node>,
}

impl Tree<'_> {
    pub(in crate::act) fn effect(&self, node: Node) -> Effect {
        let declaration = |site| self.analysis.declaration(site);
        Effects::new(library::holds, &declaration).of(&self.cursor, node)
    }

    pub(in crate::act) fn commutes_with_all(&self, effect: Effect, others: &[Node]) -> bool {
        effect <= Effect::Allocates
            || others.iter().all(|other| effect.commutes_with(self.effect(*other)))
    }

    /// `None` unless the phrase around `node` evaluates it exactly once, and catches nothing that it raises.
    pub(in crate::act) fn earlier(&self, node: Node) -> Option<Earlier> {
        let parent = self.parent(node)?;
        let mut nodes = Vec::new();
        self.unit.children(parent, |child| nodes.push(child));
        nodes.truncate(nodes.iter().position(|child| *child == node)?);
        let is_strict = match parent {
            Node::Expr(id) => match self.unit.exprs[id] {
                Expr::Record(_)
                | Expr::Tuple(_)
                | Expr::List(_)
                | Expr::Vector(_)
                | Expr::Sequence(_)
                | Expr::Paren(_)
                | Expr::Let(..)
                | Expr::Apply(..)
                | Expr::Infix { .. }
                | Expr::Typed(..)
                | Expr::Raise(_) => true,
                Expr::Andalso(..) | Expr::Orelse(..) | Expr::If { .. } | Expr::Case(..) => {
                    nodes.is_empty()
                }
                _ => false,
            },
            Node::Dec(id) => match &self.unit.decs[id] {
                // An earlier pattern that may fail would come first.
                Dec::Val(_, bindings) => {
                    let mut earlier = bindings.iter().take_while(|it| Node::Expr(it.expr) != node);
                    earlier.all(|it| is_irrefutable(&self.cursor, it.pat))
                        && bindings.iter().all(|it| !it.recursive)
                }
                Dec::Local(..) | Dec::Expr(..) | Dec::Do(..) => true,
                _ => false,
            },
            _ => false,
        };
        is_strict.then_some(Earlier { parent, nodes })
    }
}
