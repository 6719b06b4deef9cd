//! Value declarations and their generalisation (rules 15, 25 and 26; sections 4.6 to 4.8).

use super::{
    annotation::is_equality,
    pattern::{Binder, variable},
};
use crate::{Fault, Limit, MatchKind, Reason, unit::Checker};
use smelt_hir::{
    Clause, DecId, Expr, ExprId, Function, IdentId, Node, Pat, PatId, TypeVariables, ValBinding,
};
use smelt_types::{Entry, Flags, Key, Name, Namespace, Scheme, Site, Type, builtin};

/// A name that a value declaration binds.
pub(super) struct Bound {
    /// `None` for the `it` of a bare expression.
    binder: Option<Binder>,
    ty: Type,
    is_general: bool,
    /// Given early to a recursive binding.
    site: Option<Site>,
}

impl Bound {
    fn new(binder: Binder, is_general: bool, site: Option<Site>) -> Self {
        Self { ty: binder.ty.clone(), binder: Some(binder), is_general, site }
    }
}

impl<'a> Checker<'a> {
    /// Rule 15: scopes the type variables, runs `bindings` one rank deeper, and generalises.
    pub(super) fn value_declaration(
        &mut self,
        id: DecId,
        variables: &TypeVariables,
        bindings: impl FnOnce(&mut Self) -> Vec<Bound>,
    ) {
        let (outer, mark) = (self.type_variables.len(), self.out.locals.mark());
        self.rank += 1;
        let explicit: Vec<_> =
            variables.explicit.iter().map(|variable| self.name(*variable)).collect();
        for (index, name) in explicit.iter().chain(&variables.unguarded).enumerate() {
            if index < explicit.len()
                || self.type_variables.iter().all(|(scoped, _)| *scoped != *name)
            {
                self.out.store.cause = None;
                let rigid = self.out.store.rigid(*name, is_equality(*name), self.rank);
                self.type_variables.push((*name, rigid));
            }
        }
        let failures = self.out.failures.len();
        let bound = bindings(self);
        self.rank -= 1;
        self.out.locals.restore(mark);
        let scoped = self.type_variables.split_off(outer);
        let escaped = self.escaped(&scoped);
        for binding in bound.iter().filter(|binding| !binding.is_general) {
            // No datatype is deeper than the declaration that can name it.
            let _ = self.out.store.lower(&binding.ty, self.rank);
        }
        if let Some(name) = self.escaped(&scoped).filter(|_| self.out.failures.len() == failures) {
            self.fail(Node::Dec(id), Fault::Ungeneralisable { name, expansive: escaped.is_none() });
        }
        for binding in bound {
            self.generalize(id, binding);
        }
    }

    fn escaped(&self, scoped: &[(Name, Type)]) -> Option<Name> {
        scoped
            .iter()
            .find(|(_, variable)| self.out.store.has_escaped(variable, self.rank + 1))
            .map(|(name, _)| *name)
    }

    fn generalize(&mut self, id: DecId, bound: Bound) {
        let node = bound.binder.as_ref().map_or(Node::Dec(id), |binder| Node::Ident(binder.ident));
        let (scheme, variables) =
            self.out.store.generalize(&bound.ty, self.rank).unwrap_or_else(|| {
                self.fail(node, Fault::Limit(Limit::TypeSize));
                self.out.store.poison(&bound.ty);
                (Scheme::monomorphic(Type::error()), Box::default())
            });
        let name =
            bound.binder.as_ref().map_or_else(|| "it".into(), |binder| self.name(binder.ident));
        if name == "=" {
            self.fail(node, Fault::ReboundEquality);
        }
        let key = Key::new(Namespace::Value, name);
        let site = bound.site.unwrap_or_else(|| self.site(key));
        let Some(binder) = bound.binder else {
            return self.bind_all([(key, Entry::new(variable(scheme), Some(site)))]);
        };
        let binding = self.declare_at(binder.ident, Namespace::Value, variable(scheme), site);
        self.set_arguments(binder.ident, variables);
        for ident in binder.repeats {
            self.refer(ident, Namespace::Value, &binding.1);
        }
        self.bind_all([binding]);
    }

    pub(super) fn val_it(&mut self, id: DecId, variables: &TypeVariables, expr: ExprId) {
        self.value_declaration(id, variables, |this| {
            let ty = this.infer(expr);
            vec![Bound { binder: None, ty, is_general: this.is_nonexpansive(expr), site: None }]
        });
    }

    /// Rules 25 and 26.
    pub(super) fn val(&mut self, id: DecId, variables: &TypeVariables, bindings: &[ValBinding]) {
        let (plain, recursive) =
            bindings.split_at(bindings.iter().take_while(|binding| !binding.recursive).count());
        self.value_declaration(id, variables, |this| {
            let (mut binders, mut expansive) = (Vec::new(), Vec::new());
            for binding in plain {
                let start = binders.len();
                this.plain_binding(id, binding, &mut binders);
                if !this.is_nonexpansive(binding.expr) {
                    expansive.extend(binders[start..].iter().map(|binder| binder.ident));
                }
            }
            let first_recursive = binders.len();
            let types: Vec<_> = recursive
                .iter()
                .map(|binding| this.recursive_pattern(binding.pat, &mut binders))
                .collect();
            let recursive_idents: Vec<_> =
                binders[first_recursive..].iter().map(|binder| binder.ident).collect();
            this.remove_duplicates(&mut binders);
            expansive.sort_unstable();
            let bound = binders.into_iter().map(|binder| {
                if recursive_idents.contains(&binder.ident) {
                    this.bind_recursive(binder)
                } else {
                    let is_general = expansive.binary_search(&binder.ident).is_err();
                    Bound::new(binder, is_general, None)
                }
            });
            let bound = bound.collect();
            for (binding, ty) in recursive.iter().zip(&types) {
                this.check(binding.expr, ty, Reason::Bound(binding.pat));
            }
            bound
        });
    }

    fn plain_binding(&mut self, id: DecId, binding: &ValBinding, binders: &mut Vec<Binder>) {
        let name = match &self.unit.pats[binding.pat] {
            Pat::Path(path) => path.clone().next_back(),
            _ => None,
        };
        if let Some(ty) = self.held_to(id, name, Some(binding.expr)) {
            self.pat(binding.pat, Some((&ty, Reason::Matched(binding.expr))), binders);
            self.check(binding.expr, &ty, Reason::Bound(binding.pat));
        } else if matches!(self.unit.pats[binding.pat], Pat::Path(_) | Pat::Wildcard) {
            let ty = self.infer(binding.expr);
            self.pat(binding.pat, Some((&ty, Reason::Matched(binding.expr))), binders);
        } else if let Some((whole, taken)) = self.match_wide(binding.pat, binding.expr) {
            self.pat(binding.pat, Some((&taken, Reason::Matched(binding.expr))), binders);
            self.out.pats.insert(binding.pat, whole);
        } else {
            let ty = self.pat(binding.pat, None, binders);
            let reason = match self.unit.pats[binding.pat] {
                Pat::Typed(_, annotation) => Reason::Annotation(annotation),
                _ => Reason::Bound(binding.pat),
            };
            self.check(binding.expr, &ty, reason);
        }
        // Section 4.11 exempts the top level, where `val true = test ()` is an idiom.
        if self.lets > 0 && self.unit.root != smelt_hir::Item::Core(id) {
            self.queue_match_lint(Node::Pat(binding.pat), MatchKind::Binding, vec![binding.pat], 1);
        }
    }

    /// The type that a probe holds `name` to. A polymorphic one is of no use if `expr` cannot be
    /// generalised, or beside type variables that the declaration writes.
    fn held_to(&mut self, id: DecId, name: Option<IdentId>, expr: Option<ExprId>) -> Option<Type> {
        let (specified, scheme) = self.probe?.specified.as_ref()?;
        if self.unit.root != smelt_hir::Item::Core(id) || self.name(name?) != *specified {
            return None;
        }
        let may_be_general =
            self.type_variables.is_empty() && expr.is_none_or(|expr| self.is_nonexpansive(expr));
        (scheme.parameters().is_empty() || may_be_general).then(|| {
            self.is_higher_rank |= scheme.has(Flags::FORALL);
            let scheme = self.import(scheme);
            scheme.body.substitute(&self.rigid_parameters(&scheme, self.rank))
        })
    }

    /// Rule 26 lets `val rec` rebind a constructor as a variable.
    fn recursive_pattern(&mut self, id: PatId, binders: &mut Vec<Binder>) -> Type {
        let ty = match &self.unit.pats[id] {
            Pat::Path(path) if path.len() == 1 => {
                let ty = self.out.store.placeholder(self.rank);
                binders.extend(path.clone().map(|ident| Binder::new(ident, ty.clone())));
                ty
            }
            Pat::Paren(inner) => smelt_types::grow(|| self.recursive_pattern(*inner, binders)),
            Pat::Typed(inner, annotation) => {
                let ty = self.annotation(*annotation);
                let found = smelt_types::grow(|| self.recursive_pattern(*inner, binders));
                self.expect(
                    Node::Pat(*inner),
                    &found,
                    Some((&ty, Reason::Annotation(*annotation))),
                );
                ty
            }
            _ => return self.pat(id, None, binders),
        };
        self.out.locals.record(Node::Pat(id));
        self.out.pats.insert(id, ty.clone());
        ty
    }

    fn bind_recursive(&mut self, binder: Binder) -> Bound {
        let binding = self.declare(
            binder.ident,
            Namespace::Value,
            variable(Scheme::monomorphic(binder.ty.clone())),
        );
        let site = binding.1.site();
        self.bind_all([binding]);
        Bound::new(binder, true, site)
    }

    /// `fun` as `val rec`. All parameters are typed before any body, so that every call sees
    /// their annotations.
    pub(super) fn fun(&mut self, id: DecId, variables: &TypeVariables, functions: &'a [Function]) {
        self.value_declaration(id, variables, |this| {
            let mut binders = Vec::new();
            let heads: Vec<_> = functions
                .iter()
                .map(|function| this.function_head(id, function, &mut binders))
                .collect();
            this.remove_duplicates(&mut binders);
            let bound = binders.into_iter().map(|binder| this.bind_recursive(binder)).collect();
            for (function, (result, clauses)) in functions.iter().zip(heads) {
                let name = function.clauses.iter().find_map(|clause| clause.name);
                for (clause, parameters) in function.clauses.iter().zip(clauses) {
                    this.clause_body(clause, name, parameters, &result);
                }
                let width = function.clauses.first().map_or(0, |clause| clause.parameters.len());
                let pats = function
                    .clauses
                    .iter()
                    .flat_map(|clause| clause.parameters.iter().copied())
                    .collect();
                this.queue_match_lint(
                    name.map_or(Node::Dec(id), Node::Ident),
                    MatchKind::Function(name),
                    pats,
                    width,
                );
            }
            bound
        });
    }

    /// The result type of a function, and the variables of each clause.
    fn function_head(
        &mut self,
        id: DecId,
        function: &Function,
        functions: &mut Vec<Binder>,
    ) -> (Type, Vec<Vec<Binder>>) {
        let width = function.clauses.first().map_or(0, |clause| clause.parameters.len());
        let is_even = function.clauses.iter().all(|clause| clause.parameters.len() == width);
        let mut names = function.clauses.iter().filter_map(|clause| clause.name);
        let name = names.next();
        let parameters: Vec<_> =
            (0..width).map(|_| self.out.store.placeholder(self.rank)).collect();
        let result = if is_even { self.out.store.placeholder(self.rank) } else { Type::error() };
        let arrows = || {
            parameters
                .iter()
                .rev()
                .fold(result.clone(), |ty, parameter| Type::arrow(parameter.clone(), ty))
        };
        if let Some(specified) = self.held_to(id, name, None) {
            // A function with too many parameters has no one place to blame.
            let _ = self.out.store.attempt(|store| store.unify(&specified, &arrows()));
        }
        let clauses = function.clauses.iter().map(|clause| {
            let mut binders = Vec::new();
            for (index, pat) in clause.parameters.iter().enumerate() {
                let expected = parameters.get(index).filter(|_| is_even);
                let reason =
                    function.clauses[0].parameters.get(index).map(|pat| Reason::Rule(*pat));
                self.pat(*pat, expected.zip(reason), &mut binders);
            }
            if let Some(annotation) = clause.result {
                let ty = self.annotation(annotation);
                self.expect(Node::Ty(annotation), &ty, Some((&result, Reason::Result(name))));
            }
            binders
        });
        let clauses = clauses.collect();
        parameters.iter().for_each(|parameter| self.close_parameter(parameter));
        let ty = if is_even && width > 0 { arrows() } else { Type::error() };
        if let Some(ident) = name {
            let repeats = names.filter(|other| self.name(*other) == self.name(ident)).collect();
            functions.push(Binder { ident, ty, repeats });
        }
        (result, clauses)
    }

    fn clause_body(
        &mut self,
        clause: &'a Clause,
        name: Option<smelt_hir::IdentId>,
        parameters: Vec<Binder>,
        result: &Type,
    ) {
        let mark = self.out.locals.mark();
        self.bind_variables(parameters);
        self.lints.enter(name, clause);
        self.check(
            clause.body,
            result,
            clause.result.map_or(Reason::Result(name), Reason::Annotation),
        );
        self.lints.leave();
        self.out.locals.restore(mark);
    }

    /// Section 4.7.
    pub(super) fn is_nonexpansive(&self, id: ExprId) -> bool {
        let (mut first, mut waiting) = (Some(id), Vec::new());
        while let Some(id) = first.take().or_else(|| waiting.pop()) {
            match &self.unit.exprs[id] {
                _ if self.is_hole(Node::Expr(id)) || self.is_cut(Node::Expr(id)) => {}
                Expr::Missing | Expr::Hole | Expr::Broken(_) | Expr::Foreign(..) => {}
                Expr::Literal(_) | Expr::Path(_) | Expr::Selector(_) | Expr::Fn(_) => {}
                Expr::Record(fields) => waiting.extend(fields.iter().map(|field| field.1)),
                Expr::Tuple(items) | Expr::List(items) | Expr::Vector(items) => {
                    waiting.extend(items)
                }
                Expr::Paren(inner) | Expr::Typed(inner, _) => waiting.push(*inner),
                Expr::Apply(function, argument) if self.is_pure_constructor(*function) => {
                    waiting.push(*argument)
                }
                Expr::Infix { left, operator, right } if self.is_pure_constructor(*operator) => {
                    waiting.extend([left, right]);
                }
                _ => return false,
            }
        }
        true
    }

    fn is_pure_constructor(&self, mut id: ExprId) -> bool {
        while let Expr::Paren(inner) | Expr::Typed(inner, _) = self.unit.exprs[id] {
            id = inner;
        }
        let Expr::Path(path) = &self.unit.exprs[id] else { return false };
        // An unbound name gets the benefit of the doubt.
        let Some(usage) = path.clone().next_back().and_then(|ident| self.out.uses.get(ident))
        else {
            return true;
        };
        // SML/NJ generalises a cast, which computes nothing.
        if self.unit.idents[path.clone()] == ["Unsafe", "cast"] {
            return true;
        }
        let result =
            usage.entry.value().and_then(|value| value.scheme.body.as_arrow()?.1.as_construct());
        usage.entry.is_constructor()
            && result.is_none_or(|(tycon, _)| *tycon != builtin::types().reference)
    }
}
