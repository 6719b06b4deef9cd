//! Value declarations and their generalisation.

use super::{Gatherer, Slot, Value};
use crate::{
    problem::{Giver, Label, Variable},
    solver::Ty,
};
use smelt_hir::{Dec, DecId, Expr, ExprId, Function, Node, Pat, TypeVariables, ValBinding};
use smelt_types::{builtin, grow};
use std::ops::Range;

/// Variables that one binding declares, with their definition if it is not a value.
type Declared = (Range<usize>, Option<ExprId>);

impl Gatherer<'_> {
    pub(super) fn declaration(&mut self, id: DecId) {
        grow(|| match &self.unit.decs[id] {
            Dec::Val(variables, bindings) => {
                self.scope(id, variables, |this| this.bindings(bindings))
            }
            Dec::Fun(variables, functions) => {
                self.scope(id, variables, |this| this.functions(functions));
            }
            Dec::Expr(variables, expr) => self.scope(id, variables, |this| this.it(*expr)),
            Dec::Do(variables, expr) => self.scope(id, variables, |this| {
                let value = this.expression(*expr);
                this.demand(value, &builtin::types().unit, "run by `do`", "`do` takes `unit`");
                Vec::new()
            }),
            Dec::Abstype(_, body) => body.iter().for_each(|inner| self.declaration(*inner)),
            Dec::Local(hidden, shown) => {
                hidden.iter().chain(shown).for_each(|inner| self.declaration(*inner));
            }
            _ => {}
        });
    }

    fn scope(
        &mut self,
        id: DecId,
        variables: &TypeVariables,
        declare: impl FnOnce(&mut Self) -> Vec<Declared>,
    ) {
        let is_new = |name: &_| !self.scopes.iter().any(|scope| scope.contains(name));
        let explicit = variables.explicit.iter().map(|ident| self.unit.idents[*ident]);
        let scoped = explicit.chain(variables.unguarded.iter().copied().filter(is_new)).collect();
        self.scopes.push(scoped);
        let declared = declare(self);
        self.scopes.pop();
        for (indices, expansive) in &declared {
            let Some(expr) = expansive else { continue };
            for index in indices.clone() {
                let (ty, rank) = (self.problem.variables[index].ty, self.rank());
                let is_restricted = !self.generalisable(ty).is_empty();
                self.problem.solver.lower(ty, rank);
                self.problem.variables[index].restricted_by =
                    is_restricted.then(|| self.cursor.range_of(Node::Expr(*expr)));
            }
        }
        let range = self.cursor.range_of(Node::Dec(id));
        let is_in_focus = self.focus.is_some_and(|focus| range.contains_range(focus));
        for index in declared.into_iter().flat_map(|(indices, _)| indices) {
            self.generalize(index, is_in_focus);
        }
    }

    fn generalisable(&self, ty: Ty) -> Vec<Ty> {
        let solver = &self.problem.solver;
        let is_free = |unknown: &_| {
            solver
                .sort(*unknown)
                .is_some_and(|sort| sort.rank > self.rank() && sort.class.is_none())
        };
        solver.unknowns(&[ty]).into_iter().filter(is_free).collect()
    }

    /// From here on, the type of a polymorphic name, or of a function whose type is complete, is
    /// taken as known.
    fn generalize(&mut self, index: usize, is_in_focus: bool) {
        let Variable { ty, site, .. } = self.problem.variables[index];
        let general = self.generalisable(ty);
        let unknowns = self.problem.solver.unknowns(&[ty]);
        for unknown in unknowns.iter().filter(|unknown| !general.contains(unknown)) {
            self.problem.solver.lower(*unknown, self.scopes.len() as u32);
        }
        self.problem.general.extend(&general);
        if let Some(binding) = site.and_then(|site| self.bindings.get_mut(&site)) {
            let is_complete = binding.signature.is_some() && unknowns.is_empty() && !is_in_focus;
            binding.general = (is_complete || !general.is_empty()).then_some(general);
        }
    }

    fn it(&mut self, expr: ExprId) -> Vec<Declared> {
        let (Value { ty, range, .. }, index) =
            (self.expression(expr), self.problem.variables.len());
        self.problem.variables.push(Variable {
            name: "it".into(),
            ty,
            binder: range,
            site: None,
            uses: Vec::new(),
            restricted_by: None,
            is_parameter: false,
        });
        vec![(index..index + 1, (!self.is_value(expr)).then_some(expr))]
    }

    fn bindings(&mut self, bindings: &[ValBinding]) -> Vec<Declared> {
        let patterns = bindings.iter().map(|binding| {
            let start = self.problem.variables.len();
            let pattern = self.pattern(binding.pat);
            let expansive = if self.is_value(binding.expr) { None } else { Some(binding.expr) };
            (pattern, (start..self.problem.variables.len(), expansive))
        });
        let (patterns, declared): (Vec<_>, _) = patterns.unzip();
        for (pattern, binding) in patterns.into_iter().zip(bindings) {
            let defined = match self.unit.pats[binding.pat] {
                Pat::Typed(inner, _) => self.cursor.range_of(Node::Pat(inner)),
                _ => pattern.range,
            };
            let slot = Slot { ty: pattern.ty, label: Some(Label::Code(defined)) };
            self.give(binding.expr, slot, Giver::Definition);
            if let Some(phrase) = pattern.phrase {
                let last = self.problem.ids().next_back();
                self.problem.phrases[phrase.0].consumer =
                    last.filter(|id| self.problem[*id].needed == pattern.ty);
            }
        }
        declared
    }

    /// As in inference, all parameters come before any body.
    fn functions(&mut self, functions: &[Function]) -> Vec<Declared> {
        let heads: Vec<_> = functions.iter().map(|function| self.head(function)).collect();
        for (function, (result, _)) in functions.iter().zip(&heads) {
            for (index, clause) in function.clauses.iter().enumerate() {
                let is_alone = function.clauses.len() == 1;
                let giver = if is_alone { Giver::Body } else { Giver::Clause(index) };
                self.give(clause.body, *result, giver);
            }
        }
        heads.into_iter().map(|(_, declared)| declared).collect()
    }

    /// Declares a function and its parameters, and gives the place of its result.
    fn head(&mut self, function: &Function) -> (Slot, Declared) {
        let name = function.clauses.iter().find_map(|clause| clause.name);
        let range = name.map(|name| self.cursor.range_of(Node::Ident(name))).unwrap_or_default();
        let count = function.clauses.first().map_or(0, |clause| clause.parameters.len());
        let parameters: Vec<_> = (0..count).map(|_| self.fresh()).collect();
        let result = Slot { ty: self.fresh(), label: Some(Label::Result(range)) };
        let (ty, start) = (self.arrows(&parameters, result.ty), self.problem.variables.len());
        if let Some(name) = name {
            self.declare(name, ty, Some((parameters.clone(), result.ty)));
        }
        let declared = (start..self.problem.variables.len(), None);
        for clause in &function.clauses {
            for (index, pat) in clause.parameters.iter().enumerate() {
                let ty = parameters.get(index).copied().unwrap_or_else(|| self.fresh());
                let label = Some(Label::Parameter { function: range, index, count });
                self.matching(*pat, Slot { ty, label });
            }
            if let Some(annotation) = clause.result {
                let written = self.cursor.range_of(Node::Ty(annotation));
                self.annotate_place(result.ty, Label::Result(range), written, annotation);
            }
        }
        (result, declared)
    }

    /// Whether it is non-expansive (Definition, section 4.7).
    fn is_value(&self, id: ExprId) -> bool {
        grow(|| match &self.unit.exprs[id] {
            Expr::Missing | Expr::Hole | Expr::Broken(_) | Expr::Foreign(_) => true,
            Expr::Literal(_) | Expr::Path(_) | Expr::Selector(_) | Expr::Fn(_) => true,
            Expr::Record(fields) => fields.iter().all(|field| self.is_value(field.1)),
            Expr::Tuple(items) | Expr::List(items) | Expr::Vector(items) => {
                items.iter().all(|item| self.is_value(*item))
            }
            Expr::Paren(inner) | Expr::Typed(inner, _) => self.is_value(*inner),
            Expr::Apply(function, argument) => {
                self.is_pure_constructor(*function) && self.is_value(*argument)
            }
            Expr::Infix { left, operator, right } => {
                self.is_pure_constructor(*operator) && self.is_value(*left) && self.is_value(*right)
            }
            _ => false,
        })
    }

    fn is_pure_constructor(&self, mut id: ExprId) -> bool {
        while let Expr::Paren(inner) | Expr::Typed(inner, _) = self.unit.exprs[id] {
            id = inner;
        }
        let Expr::Path(path) = &self.unit.exprs[id] else { return false };
        let used = path.clone().next_back().and_then(|ident| self.cursor.inference().use_of(ident));
        used.is_none_or(|used| used.entry.is_pure_constructor())
    }
}
