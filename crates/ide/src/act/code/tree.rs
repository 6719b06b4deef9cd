//! One declaration, with the way up from each node.

use super::{Fragment, Rewrite, code};
use crate::{
    Analysis,
    act::starts_line,
    documentation::above,
    syntax_at::{has_error, is_infix, is_letter},
};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_hir::{
    Clause, Dec, DecId, Expr, ExprId, Function, IdentId, Item, Node, Pat, PatId, Unit,
};
use smelt_infer::{Cursor, Names, Use};
use smelt_syntax::{KEYWORDS, TextRange, TextSize};
use smelt_types::{Key, Name, Namespace, Site, print::Visible};
use std::rc::Rc;

#[derive(Clone)]
pub(in crate::act) struct Tree<'a> {
    pub(in crate::act) analysis: Analysis<'a>,
    pub(in crate::act) cursor: Cursor<'a>,
    pub(in crate::act) unit: &'a Unit,
    parents: Rc<FxHashMap<Node, Node>>,
}

impl<'a> Tree<'a> {
    pub(in crate::act) fn new(analysis: Analysis<'a>, cursor: Cursor<'a>) -> Self {
        let (unit, mut parents) = (cursor.unit(), FxHashMap::default());
        for (node, _) in cursor.nodes() {
            unit.children(node, |child| _ = parents.insert(child, node));
        }
        Self { analysis: analysis.other(cursor.file_id()), cursor, unit, parents: Rc::new(parents) }
    }

    pub(in crate::act) fn is_sound(&self) -> bool {
        !has_error(&self.cursor)
    }

    pub(in crate::act) fn range(&self, node: Node) -> TextRange {
        self.cursor.range_of(node)
    }

    pub(in crate::act) fn expr_range(&self, id: ExprId) -> TextRange {
        self.range(Node::Expr(id))
    }

    pub(in crate::act) fn pat_range(&self, id: PatId) -> TextRange {
        self.range(Node::Pat(id))
    }

    /// The text of `node` as it stands.
    pub(in crate::act) fn copy(&self, node: Node) -> Fragment {
        Rewrite::new(self.analysis).take(self.range(node))
    }

    pub(in crate::act) fn parent(&self, node: Node) -> Option<Node> {
        self.parents.get(&node).copied()
    }

    pub(in crate::act) fn parent_expr(&self, node: Node) -> Option<(ExprId, &'a Expr)> {
        if let Node::Expr(id) = self.parent(node)? {
            Some((id, &self.unit.exprs[id]))
        } else {
            None
        }
    }

    /// Innermost first, without `node`.
    pub(in crate::act) fn ancestors(&self, node: Node) -> impl Iterator<Item = Node> {
        std::iter::successors(self.parent(node), |node| self.parent(*node))
    }

    /// `id` with the parentheses around it.
    pub(in crate::act) fn with_parentheses(&self, mut id: ExprId) -> ExprId {
        while let Some((outer, Expr::Paren(_))) = self.parent_expr(Node::Expr(id)) {
            id = outer;
        }
        id
    }

    pub(in crate::act) fn bare_pattern(&self, mut id: PatId) -> PatId {
        while let Pat::Paren(inner) = self.unit.pats[id] {
            id = inner;
        }
        id
    }

    /// The applications that give `function` one argument after another, each with its argument.
    pub(in crate::act) fn applications(&self, mut function: ExprId) -> Vec<(ExprId, ExprId)> {
        let mut found = Vec::new();
        while let Some((outer, Expr::Apply(inner, argument))) =
            self.parent_expr(Node::Expr(function))
            && *inner == function
        {
            found.push((outer, *argument));
            function = outer;
        }
        found
    }

    pub(in crate::act) fn usage(&self, ident: IdentId) -> Option<&'a Use> {
        self.cursor.inference().use_of(ident)
    }

    pub(in crate::act) fn site(&self, ident: IdentId) -> Option<Site> {
        self.usage(ident)?.entry.site()
    }

    /// The identifier at `offset`. Of the two in a pun it is the variable.
    pub(in crate::act) fn ident_at(&self, offset: TextSize) -> Option<IdentId> {
        let (cursor, ident) = self.analysis.ident_at(offset)?;
        (cursor.identity() == self.cursor.identity()).then_some(ident)
    }

    /// The variable that `pat` is.
    pub(in crate::act) fn variable(&self, pat: PatId) -> Option<IdentId> {
        let Pat::Path(path) = &self.unit.pats[pat] else { return None };
        path.clone().next_back().filter(|ident| self.usage(*ident).is_some_and(|usage| usage.binds))
    }

    /// The expressions that refer to `site`, in order.
    pub(in crate::act) fn uses_of(&self, site: Site) -> Vec<ExprId> {
        let uses = self.cursor.inference().uses().filter(|(_, it)| it.entry.site() == Some(site));
        let mut found: Vec<_> =
            uses.filter_map(|(ident, _)| Some(self.parent_expr(Node::Ident(ident))?.0)).collect();
        found.sort_by_key(|id| self.expr_range(*id).start());
        found
    }

    /// Whether `node` is the value of a field that is written only as its label.
    pub(in crate::act) fn is_pun(&self, node: Node) -> bool {
        let start = self.range(node).start();
        let starts_there = |label: IdentId| self.range(Node::Ident(label)).start() == start;
        self.ancestors(node).take(2).any(|outer| match outer {
            Node::Expr(id) => matches!(&self.unit.exprs[id], Expr::Record(fields) if fields.iter().any(|it| starts_there(it.0))),
            Node::Pat(id) => matches!(&self.unit.pats[id], Pat::Record { fields, .. } if fields.iter().any(|it| starts_there(it.0))),
            _ => false,
        })
    }

    /// Whether `id` is the operator of an infix expression.
    pub(in crate::act) fn is_operator(&self, id: ExprId) -> bool {
        matches!(self.parent_expr(Node::Expr(id)), Some((_, Expr::Infix { operator, .. })) if *operator == id)
    }

    /// Whether `ident` is alphanumeric and not infix, so that it can be written anywhere as it is.
    pub(in crate::act) fn is_plain(&self, ident: IdentId) -> bool {
        let name = self.unit.idents[ident];
        name.starts_with(is_letter) && !is_infix(&self.cursor.names(Node::Ident(ident)), name)
    }

    /// The function one of whose clauses `ident` names.
    pub(in crate::act) fn function_named(&self, ident: IdentId) -> Option<(DecId, &'a Function)> {
        let Node::Dec(id) = self.parent(Node::Ident(ident))? else { return None };
        let Dec::Fun(_, functions) = &self.unit.decs[id] else { return None };
        let names_it = |clause: &Clause| clause.name == Some(ident);
        Some((id, functions.iter().find(|function| function.clauses.iter().any(names_it))?))
    }

    pub(in crate::act) fn is_root(&self, dec: DecId) -> bool {
        self.unit.root == Item::Core(dec)
    }

    /// Puts a declaration before `dec` and the comment above that.
    pub(in crate::act) fn insert_before(
        &self,
        rewrite: &mut Rewrite<'_>,
        dec: DecId,
        new: Fragment,
    ) {
        let start = self.range(Node::Dec(dec)).start();
        let comment = above(self.analysis, start).first().map(|it| it.text_range().start());
        let start = comment.filter(|start| starts_line(self.analysis, *start)).unwrap_or(start);
        let gap =
            if self.is_root(dec) && starts_line(self.analysis, start) { "\n\n" } else { "\n" };
        rewrite.replace(TextRange::empty(start), code![new, gap]);
    }

    /// Names that neither the declaration nor the scope of `node` has.
    pub(in crate::act) fn fresh(&self, node: Node) -> Fresh<'a> {
        Fresh {
            taken: self.unit.idents.values().copied().collect(),
            ..Fresh::in_scope(self.cursor.names(node))
        }
    }

    /// Names for a pattern at `node` that hide nothing which the text in `range` uses.
    pub(in crate::act) fn fresh_within(&self, node: Node, range: TextRange) -> Fresh<'a> {
        let uses = self.cursor.inference().uses().map(|(ident, _)| ident);
        let used = uses.filter(|ident| range.contains_range(self.range(Node::Ident(*ident))));
        Fresh {
            taken: used.map(|ident| self.unit.idents[ident]).collect(),
            ..Fresh::for_patterns(self.cursor.names(node))
        }
    }
}

pub(in crate::act) struct Fresh<'a> {
    taken: FxHashSet<Name>,
    scope: Names<'a>,
    may_hide_variables: bool,
}

impl<'a> Fresh<'a> {
    pub(in crate::act) fn in_scope(scope: Names<'a>) -> Self {
        Self { taken: FxHashSet::default(), scope, may_hide_variables: false }
    }

    /// Only constructors and operators are in the way of these.
    pub(in crate::act) fn for_patterns(scope: Names<'a>) -> Self {
        Self { may_hide_variables: true, ..Self::in_scope(scope) }
    }

    /// `stem`, or else `stem2` and so on.
    pub(in crate::act) fn name(&mut self, stem: &str) -> String {
        let numbered = (2..).map(|number| format!("{stem}{number}"));
        let mut names = [stem.to_owned()].into_iter().chain(numbered);
        let is_free = |text: &String| {
            let name = Name::from(text);
            let bound = self.scope.get(Key::new(Namespace::Value, name));
            bound.is_none_or(|entry| self.may_hide_variables && !entry.is_constructor())
                && !is_infix(&self.scope, name)
                && !KEYWORDS.contains(&text.as_str())
                && self.taken.insert(name)
        };
        names.find(is_free).unwrap_or_default()
    }
}
