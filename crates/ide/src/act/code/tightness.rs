//! Where an expression or a pattern needs parentheses.

use super::{Fragment, Rewrite, Tree, code};
use smelt_hir::{Expr, ExprId, Node, Pat, PatId};
use smelt_syntax::SyntaxKind;

/// How firmly a phrase holds together, from the firmest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::act) enum Tightness {
    Atom,
    Application,
    Infix,
    /// It extends as far right as it can.
    Open,
    /// It would take a `|` after it, too.
    Match,
    /// `a; b` as the body of a `let`.
    Sequence,
}

impl Tree<'_> {
    pub(in crate::act) fn tightness(&self, id: ExprId) -> Tightness {
        let ending_in =
            |last: &ExprId| smelt_types::grow(|| self.tightness(*last)).max(Tightness::Open);
        match &self.unit.exprs[id] {
            Expr::Sequence(items)
                if self.expr_range(items[0]).start() == self.expr_range(id).start() =>
            {
                Tightness::Sequence
            }
            Expr::Missing
            | Expr::Hole
            | Expr::Literal(_)
            | Expr::Path(_)
            | Expr::Record(_)
            | Expr::Selector(_)
            | Expr::Tuple(_)
            | Expr::List(_)
            | Expr::Vector(_)
            | Expr::Sequence(_)
            | Expr::Paren(_) => Tightness::Atom,
            // As an argument, a `let` reads better in parentheses.
            Expr::Apply(..) | Expr::Let(..) => Tightness::Application,
            Expr::Infix { .. } => Tightness::Infix,
            Expr::Typed(..) | Expr::Foreign(_) | Expr::Broken(_) => Tightness::Open,
            Expr::Andalso(_, last)
            | Expr::Orelse(_, last)
            | Expr::Raise(last)
            | Expr::While(_, last)
            | Expr::If { otherwise: last, .. } => ending_in(last),
            Expr::Handle(..) | Expr::Case(..) | Expr::Fn(_) => Tightness::Match,
        }
    }

    /// The loosest phrase that can stand in the place of `id`.
    pub(in crate::act) fn room(&self, id: ExprId) -> Tightness {
        match self.parent_expr(Node::Expr(id)).map(|(_, parent)| parent) {
            Some(Expr::Apply(_, argument)) if *argument == id => Tightness::Atom,
            Some(Expr::Apply(..) | Expr::Infix { .. }) => Tightness::Application,
            Some(Expr::Typed(..) | Expr::Andalso(..) | Expr::Orelse(..)) => Tightness::Infix,
            Some(Expr::Handle(subject, _) | Expr::Case(subject, _)) if *subject == id => {
                Tightness::Infix
            }
            Some(Expr::Let(..)) => Tightness::Sequence,
            _ if self.is_before_bar(id) => Tightness::Open,
            _ => Tightness::Match,
        }
    }

    fn is_before_bar(&self, id: ExprId) -> bool {
        let next =
            |token: &smelt_syntax::SyntaxToken| self.analysis.token_after(token.text_range().end());
        let mut tokens =
            std::iter::successors(self.analysis.token_after(self.expr_range(id).end()), next);
        tokens
            .find(|token| !token.kind().is_trivia())
            .is_some_and(|token| token.kind() == SyntaxKind::Bar)
    }

    /// Puts `new` in the place of `id`, with the parentheses that it needs and no others.
    pub(in crate::act) fn substitute(
        &self,
        rewrite: &mut Rewrite<'_>,
        mut id: ExprId,
        new: Fragment,
        tightness: Tightness,
    ) {
        if let Some((outer, Expr::Paren(_))) = self.parent_expr(Node::Expr(id))
            && tightness == Tightness::Atom
            && self.unparenthesized(outer) != outer
        {
            id = outer;
        }
        let range = self.expr_range(id);
        let mut new = new.parenthesized_if(tightness > self.room(id));
        if self.is_pun(Node::Expr(id)) {
            new = code![&self.analysis.text().slice(range), " = ", new];
        }
        rewrite.replace(range, new);
    }

    /// `id` without the parentheses around it, unless there is a comment beside them.
    pub(in crate::act) fn unparenthesized(&self, mut id: ExprId) -> ExprId {
        while let Expr::Paren(inner) = self.unit.exprs[id]
            && self.has_only_parentheses(Node::Expr(id), Node::Expr(inner))
        {
            id = inner;
        }
        id
    }

    pub(in crate::act) fn unparenthesized_pattern(&self, mut id: PatId) -> PatId {
        while let Pat::Paren(inner) = self.unit.pats[id]
            && self.has_only_parentheses(Node::Pat(id), Node::Pat(inner))
        {
            id = inner;
        }
        id
    }

    pub(in crate::act) fn has_only_parentheses(&self, outer: Node, inner: Node) -> bool {
        let (outer, inner, text) = (self.range(outer), self.range(inner), self.analysis.text());
        let before = text.slice(smelt_syntax::TextRange::new(outer.start(), inner.start()));
        let after = text.slice(smelt_syntax::TextRange::new(inner.end(), outer.end()));
        (before.trim(), after.trim()) == ("(", ")")
    }

    pub(in crate::act) fn is_atomic_pattern(&self, id: PatId) -> bool {
        !matches!(
            self.unit.pats[id],
            Pat::Construct(..)
                | Pat::Infix { .. }
                | Pat::Typed(..)
                | Pat::Layered { .. }
                | Pat::Or(_)
                | Pat::Broken(_)
        )
    }

    /// Whether any pattern can stand in the place of `id` without parentheses.
    pub(in crate::act) fn admits_any_pattern(&self, id: PatId) -> bool {
        match self.parent(Node::Pat(id)) {
            Some(Node::Pat(outer)) => self.is_atomic_pattern(outer),
            Some(Node::Dec(dec)) => matches!(self.unit.decs[dec], smelt_hir::Dec::Val(..)),
            _ => true,
        }
    }
}
