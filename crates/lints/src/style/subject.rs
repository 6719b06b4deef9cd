//! The declaration that a rule looks at. Its HIR and its types are made when first asked for, so a
//! rule tests the shape of a phrase before the meaning of its names.

use super::Findings;
use crate::{
    Library, basis,
    words::{Token, tokens},
};
use rustc_hash::FxHashMap;
use smelt_diagnostics::{Code, Confidence, Diagnostic, Fix};
use smelt_hir::{Expr, ExprId, IdentId, Name, Node, Pat, PatId, Path, Unit};
use smelt_infer::Cursor;
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{Site, print::Visible};
use std::cell::{OnceCell, RefCell};

pub(super) struct Subject<'a> {
    pub(super) cursor: &'a Cursor<'a>,
    /// That of the rule that is running.
    pub(super) code: Code,
    library: Library,
    read_lead_in: &'a dyn Fn() -> String,
    lead_in: OnceCell<String>,
    tokens: OnceCell<Vec<Token<'a>>>,
    parents: OnceCell<FxHashMap<ExprId, Node>>,
    findings: RefCell<Vec<Diagnostic>>,
}

impl<'a> Subject<'a> {
    pub(super) fn new(
        cursor: &'a Cursor<'a>,
        library: Library,
        read_lead_in: &'a dyn Fn() -> String,
    ) -> Self {
        let (lead_in, tokens, parents, findings) = Default::default();
        Self {
            cursor,
            code: Code::Syntax,
            library,
            read_lead_in,
            lead_in,
            tokens,
            parents,
            findings,
        }
    }

    pub(super) fn into_findings(self) -> Findings {
        Findings {
            diagnostics: self.findings.into_inner().into(),
            lead_in: self.lead_in.into_inner(),
        }
    }

    /// What stands before the declaration on its first line.
    pub(super) fn lead_in(&self) -> &str {
        self.lead_in.get_or_init(self.read_lead_in)
    }

    /// `fix` must keep the meaning of the program.
    pub(super) fn report(&self, range: TextRange, message: impl Into<String>, fix: Option<Fix>) {
        self.findings.borrow_mut().push(Diagnostic {
            fixes: fix.into_iter().collect(),
            confidence: Confidence::Likely,
            ..Diagnostic::new(range, self.code, message.into())
        });
    }

    pub(super) fn unit(&self) -> &'a Unit {
        self.cursor.unit()
    }

    pub(super) fn exprs(&self) -> impl Iterator<Item = (ExprId, &'a Expr)> + use<'a> {
        self.unit().exprs.iter()
    }

    /// What `id` is, inside any parentheses.
    pub(super) fn bare(&self, id: ExprId) -> &'a Expr {
        &self.unit().exprs[self.unit().unparenthesize(id)]
    }

    pub(super) fn bare_pat(&self, mut id: PatId) -> &'a Pat {
        while let Pat::Paren(inner) = self.unit().pats[id] {
            id = inner;
        }
        &self.unit().pats[id]
    }

    pub(super) fn range(&self, id: ExprId) -> TextRange {
        self.cursor.range_of(Node::Expr(id))
    }

    /// The expression or declaration that holds `id` directly.
    pub(super) fn parent(&self, id: ExprId) -> Option<Node> {
        let parents = self.parents.get_or_init(|| {
            let (unit, mut parents) = (self.unit(), FxHashMap::default());
            let exprs = unit.exprs.iter().map(|(id, _)| Node::Expr(id));
            for parent in exprs.chain(unit.decs.iter().map(|(id, _)| Node::Dec(id))) {
                unit.children(parent, |child| {
                    if let Node::Expr(child) = child {
                        parents.insert(child, parent);
                    }
                });
            }
            parents
        });
        parents.get(&id).copied()
    }

    /// `root` and every node inside it.
    pub(super) fn descendants(&self, root: Node) -> impl Iterator<Item = Node> + use<'a> {
        let (unit, mut waiting) = (self.unit(), vec![root]);
        std::iter::from_fn(move || {
            let next = waiting.pop()?;
            unit.children(next, |child| waiting.push(child));
            Some(next)
        })
    }

    /// `root` and every expression inside it.
    pub(super) fn exprs_in(&self, root: ExprId) -> impl Iterator<Item = ExprId> + use<'a> {
        self.descendants(Node::Expr(root)).filter_map(|node| match node {
            Node::Expr(id) => Some(id),
            _ => None,
        })
    }

    pub(super) fn tokens(&self) -> &[Token<'a>] {
        self.tokens.get_or_init(|| tokens(self.cursor.green()))
    }

    /// Those that start in `range`.
    pub(super) fn tokens_in(&self, range: TextRange) -> &[Token<'a>] {
        &self.tokens()[self.token_index(range.start())..self.token_index(range.end())]
    }

    /// How many tokens start before `offset`.
    pub(super) fn token_index(&self, offset: TextSize) -> usize {
        self.tokens().partition_point(|token| token.range.start() < offset)
    }

    /// The text of whole tokens.
    pub(super) fn text(&self, range: TextRange) -> String {
        self.tokens_in(range).iter().map(|token| token.text).collect()
    }

    /// The keyword that `id` starts with.
    pub(super) fn keyword(&self, id: ExprId) -> TextRange {
        self.tokens_in(self.range(id)).first().map_or(self.range(id), |token| token.range)
    }

    pub(super) fn name(&self, ident: IdentId) -> Name {
        self.unit().idents[ident]
    }

    /// The last component of `id`, if that is a name.
    pub(super) fn ident(&self, id: ExprId) -> Option<IdentId> {
        match self.bare(id) {
            Expr::Path(path) => path.clone().next_back(),
            _ => None,
        }
    }

    pub(super) fn is_spelt(&self, id: ExprId, name: &str) -> bool {
        self.ident(id).is_some_and(|ident| self.name(ident) == name)
    }

    /// Whether `id` means what the top level of the Basis calls `name`.
    pub(super) fn is_basis(&self, id: ExprId, name: &str) -> bool {
        self.ident(id).is_some_and(|ident| self.ident_is_basis(ident, name))
    }

    pub(super) fn ident_is_basis(&self, ident: IdentId, name: &str) -> bool {
        self.name(ident) == name
            && (self.cursor.inference().use_of(ident))
                .is_some_and(|used| basis::is_top_level(self.library, &used.entry, name))
    }

    /// Whether `id` is an operand of `@`, as `xs @ [")"]` is in `["("] @ xs @ [")"]`.
    pub(super) fn is_appended(&self, id: ExprId) -> bool {
        let Some(Node::Expr(parent)) = self.parent(id) else { return false };
        matches!(self.unit().exprs[parent], Expr::Infix { operator, .. } if self.is_spelt(operator, "@"))
    }

    /// The argument, if `id` applies the Basis's `function`.
    pub(super) fn argument_of(&self, id: ExprId, function: &str) -> Option<ExprId> {
        match *self.bare(id) {
            Expr::Apply(applied, argument) if self.is_basis(applied, function) => Some(argument),
            _ => None,
        }
    }

    /// The value of `true` or `false`.
    pub(super) fn truth(&self, id: ExprId) -> Option<bool> {
        self.ident_truth(self.ident(id)?)
    }

    pub(super) fn ident_truth(&self, ident: IdentId) -> Option<bool> {
        let value: bool = self.name(ident).parse().ok()?;
        self.ident_is_basis(ident, &self.name(ident)).then_some(value)
    }

    /// Whether `name`, written at `place`, would mean what it does in the Basis.
    pub(super) fn has_basis_meaning(&self, name: &str, place: ExprId) -> bool {
        let entry = self.cursor.names(Node::Expr(place)).get(basis::value_key(name));
        entry.is_some_and(|entry| basis::is_top_level(self.library, &entry, name))
    }

    /// How to write the Basis's function `name` at `place`, where the program may hide it.
    pub(super) fn spelling(&self, name: &str, place: ExprId) -> Option<String> {
        if self.has_basis_meaning(name, place) {
            return Some(name.to_owned());
        }
        let (structure, names) = (basis::home(name)?, self.cursor.names(Node::Expr(place)));
        let entry = basis::member(|key| names.get(key), structure, name)?;
        basis::is_top_level(self.library, &entry, name).then(|| format!("{structure}.{name}"))
    }

    /// Where the variable that `ident` binds or uses is bound. A constructor is no variable.
    pub(super) fn variable(&self, ident: IdentId) -> Option<Site> {
        let used = self.cursor.inference().use_of(ident)?;
        used.entry.site().filter(|_| used.entry.value().is_some() && !used.entry.is_constructor())
    }

    /// The name that `id` is, if it has no qualifier.
    pub(super) fn plain_name(&self, id: ExprId) -> Option<IdentId> {
        match self.bare(id) {
            Expr::Path(path) => only(path),
            _ => None,
        }
    }

    pub(super) fn plain_pat_name(&self, id: PatId) -> Option<IdentId> {
        match self.bare_pat(id) {
            Pat::Path(path) => only(path),
            _ => None,
        }
    }

    /// Whether `id` is just the variable that `ident` binds or uses.
    pub(super) fn is_variable(&self, id: ExprId, ident: IdentId) -> bool {
        self.plain_name(id).is_some_and(|own| {
            self.name(own) == self.name(ident)
                && self.variable(own).is_some_and(|site| self.variable(ident) == Some(site))
        })
    }
}

fn only(path: &Path) -> Option<IdentId> {
    path.clone().next().filter(|_| path.len() == 1)
}
