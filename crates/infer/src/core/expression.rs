//! Expressions (rules 1 to 14 and the derived forms).

use super::Expected;
use crate::{Fault, Limit, MatchKind, Reason, solver::field, unit::Checker};
use smelt_hir::{Arm, Expr, ExprId, IdentId, Node, Path};
use smelt_types::{
    Constraint, Flags, FlexibleRecord, Kind, Name, Namespace, Shape, TyCon, Type, builtin, grow,
    tuple_label,
};
use std::sync::Arc;

impl Checker<'_> {
    pub(super) fn infer(&mut self, id: ExprId) -> Type {
        self.expr(id, None)
    }

    pub(super) fn check(&mut self, id: ExprId, expected: &Type, reason: Reason) -> Type {
        self.expr(id, Some((expected, reason)))
    }

    /// Types an expression, taking what is expected of it as far inward as it goes.
    pub(super) fn expr(&mut self, id: ExprId, expected: Expected<'_>) -> Type {
        let node = Node::Expr(id);
        self.out.locals.record(node);
        if self.is_cut(node) || self.is_hole(node) {
            let own = self.is_cut(node).then(|| grow(|| self.form(id, None)));
            let ty = self.place(own, expected);
            self.out.exprs.insert(id, ty.clone());
            return ty;
        }
        grow(|| match self.expected_head(expected.filter(|_| self.is_higher_rank)) {
            Some(head) if matches!(head.kind(), Kind::Forall(..)) => {
                self.check_polymorphic(id, &head, expected)
            }
            _ => self.form(id, expected),
        })
    }

    pub(super) fn form(&mut self, id: ExprId, expected: Expected<'_>) -> Type {
        let (unit, types) = (self.unit, builtin::types());
        let ty = match &unit.exprs[id] {
            _ if self.is_exhausted(Node::Expr(id)) => Type::error(),
            Expr::Paren(inner) => return self.pass(id, |this| this.expr(*inner, expected)),
            Expr::Sequence(items) => return self.pass(id, |this| this.sequence(items, expected)),
            Expr::Let(decs, body) => {
                return self.pass(id, |this| this.let_in(id, decs, *body, expected));
            }
            Expr::If { condition, then, otherwise } => {
                self.check(*condition, &types.bool, Reason::Condition);
                let mut result = self.branches(expected);
                self.branch(*then, &mut result);
                self.branch(*otherwise, &mut result);
                return self.pass(id, |_| result.ty());
            }
            Expr::Case(scrutinee, arms) => {
                let matched = self.infer(*scrutinee);
                let mut result = self.branches(expected);
                self.arms(
                    id,
                    MatchKind::Case,
                    arms,
                    (&matched, Reason::Matched(*scrutinee)),
                    &mut result,
                );
                return self.pass(id, |_| result.ty());
            }
            Expr::Handle(body, arms) => {
                let mut result = self.branches(expected);
                self.branch(*body, &mut result);
                self.arms(
                    id,
                    MatchKind::Handler,
                    arms,
                    (&types.exn, Reason::Exception),
                    &mut result,
                );
                return self.pass(id, |_| result.ty());
            }
            Expr::Raise(exception) => {
                self.check(*exception, &types.exn, Reason::Exception);
                return self
                    .pass(id, |this| expected.map_or_else(|| this.fresh(), |(ty, _)| ty.clone()));
            }
            Expr::Hole => {
                self.fail(Node::Expr(id), Fault::Hole);
                return self
                    .pass(id, |this| expected.map_or_else(|| this.fresh(), |(ty, _)| ty.clone()));
            }
            Expr::Missing => Type::error(),
            Expr::Broken(pieces) => self.each_alone(pieces),
            Expr::Apply(function, argument) if self.misread.contains(&id) => {
                self.each_alone(&[*function, *argument])
            }
            Expr::Infix { left, operator, right } if self.misread.contains(&id) => {
                self.each_alone(&[*left, *operator, *right])
            }
            Expr::Literal(literal) => self.literal(Node::Expr(id), literal, expected),
            Expr::Path(path) => self.value(Node::Expr(id), path).unwrap_or_else(Type::error),
            Expr::Selector(label) => self.selector(id, *label),
            Expr::Tuple(items) if items.is_empty() => types.unit.clone(),
            Expr::Tuple(items) => self.record(
                items.iter().enumerate().map(|(at, item)| (tuple_label(at), *item)),
                expected,
            ),
            Expr::Record(fields) => self.record(
                fields.iter().map(|(label, value)| (unit.idents[*label], *value)),
                expected,
            ),
            Expr::List(items) => self.collection(items, &types.list, expected),
            Expr::Vector(items) => self.collection(items, &types.vector, expected),
            Expr::Apply(function, argument) => {
                self.select_from_wide(*function, *argument).unwrap_or_else(|| {
                    let (parameter, result) = self.function(*function, id);
                    self.check(*argument, &parameter, Reason::Argument(*function));
                    result
                })
            }
            Expr::Infix { left, operator, right } => self.infix(id, *left, *operator, *right),
            Expr::Typed(inner, annotation) => {
                let ty = self.annotation(*annotation);
                self.check(*inner, &ty, Reason::Annotation(*annotation));
                ty
            }
            Expr::Andalso(left, right) | Expr::Orelse(left, right) => {
                self.check(*left, &types.bool, Reason::Logical);
                self.check(*right, &types.bool, Reason::Logical);
                types.bool.clone()
            }
            Expr::While(condition, body) => {
                self.check(*condition, &types.bool, Reason::Condition);
                self.infer(*body);
                types.unit.clone()
            }
            Expr::Fn(arms) => self.lambda(id, arms, expected),
            Expr::Foreign(ty) => self.annotation(*ty),
        };
        // Broken syntax takes the type of its place, which is what completion wants to know.
        let shown = expected
            .filter(|_| matches!(unit.exprs[id], Expr::Missing))
            .map_or(&ty, |(wanted, _)| wanted);
        self.out.exprs.insert(id, shown.clone());
        if self.is_higher_rank {
            return self.coerce(id, &ty, expected);
        }
        self.expect(Node::Expr(id), &ty, expected);
        ty
    }

    fn each_alone(&mut self, pieces: &[ExprId]) -> Type {
        for piece in pieces {
            self.check(*piece, &Type::error(), Reason::Use);
        }
        Type::error()
    }

    /// Records the type of a form whose parts have already met the expected type.
    fn pass(&mut self, id: ExprId, ty: impl FnOnce(&mut Self) -> Type) -> Type {
        let ty = ty(self);
        self.out.exprs.insert(id, ty.clone());
        ty
    }

    /// Rule 2: an instance of the scheme of a variable or constructor.
    pub(super) fn value(&mut self, node: Node, path: &Path) -> Option<Type> {
        let entry = self.resolve(path, Namespace::Value)?;
        Some(self.instance(node, path.clone().next_back()?, &entry.value()?.scheme))
    }

    pub(super) fn instance(
        &mut self,
        node: Node,
        ident: IdentId,
        scheme: &smelt_types::Scheme,
    ) -> Type {
        if scheme.has(Flags::OVERSIZED) {
            self.fail(node, Fault::Limit(Limit::TypeSize));
            return Type::error();
        }
        self.is_higher_rank |= scheme.has(Flags::FORALL);
        let imported = scheme.has(Flags::UNKNOWN).then(|| self.import(scheme));
        let scheme = imported.as_ref().unwrap_or(scheme);
        if scheme.parameters().is_empty() {
            return scheme.body.clone();
        }
        self.out.store.cause = Some(node);
        let (ty, arguments) = self.out.store.instantiate(scheme, self.rank);
        // The part that is lost might have decided the others, as in `sub : _ * int -> 'a`.
        if scheme.has(Flags::ERROR) {
            self.out.store.poison(&ty);
        }
        self.set_arguments(ident, arguments);
        ty
    }

    fn selector(&mut self, id: ExprId, label: IdentId) -> Type {
        self.out.store.cause = Some(Node::Expr(id));
        let result = self.fresh();
        let record =
            FlexibleRecord { fields: [(self.name(label), result.clone())].into(), spine: None };
        let record =
            self.out.store.fresh(self.rank, Constraint::of(Shape::Record(Arc::new(record))));
        Type::arrow(record, result)
    }

    /// Rules 3 and 7.
    fn record(
        &mut self,
        fields: impl ExactSizeIterator<Item = (Name, ExprId)> + Clone,
        expected: Expected<'_>,
    ) -> Type {
        let head = self.expected_head(expected);
        let known = head.as_deref().and_then(Type::as_record).filter(|known| {
            known.len() == fields.len()
                && fields.clone().all(|(label, _)| field(known, label).is_some())
        });
        match (known, expected) {
            (Some(known), Some((ty, reason))) => {
                for (label, item) in fields {
                    self.expr(item, field(known, label).map(|ty| (ty, reason)));
                }
                ty.clone()
            }
            _ => Type::record(fields.map(|(label, item)| (label, self.infer(item))).collect()),
        }
    }

    fn collection(&mut self, items: &[ExprId], tycon: &TyCon, expected: Expected<'_>) -> Type {
        let head = self.expected_head(expected);
        if let (Some((known, [item])), Some((ty, reason))) =
            (head.as_deref().and_then(Type::as_construct), expected)
            && known == tycon
        {
            for id in items {
                self.check(*id, item, reason);
            }
            return ty.clone();
        }
        let item = self.fresh();
        for id in items {
            self.check(*id, &item, Reason::Item(Node::Expr(items[0])));
        }
        Type::construct(tycon, [item])
    }

    fn sequence(&mut self, items: &[ExprId], expected: Expected<'_>) -> Type {
        let Some((last, effects)) = items.split_last() else { return Type::error() };
        for effect in effects {
            self.infer(*effect);
        }
        self.expr(*last, expected)
    }

    /// Rule 4.
    fn let_in(
        &mut self,
        id: ExprId,
        decs: &[smelt_hir::DecId],
        body: ExprId,
        expected: Expected<'_>,
    ) -> Type {
        let (mark, rank) = (self.out.locals.mark(), self.rank);
        self.lets += 1;
        self.decs(decs);
        // A type that escapes is best reported here, not where the outer variable meets it.
        let declares_types = self.rank > rank;
        let mut ty = self.expr(
            body,
            expected.filter(|(wanted, _)| !(declares_types && wanted.has(Flags::VARIABLE))),
        );
        self.lets -= 1;
        self.out.locals.restore(mark);
        self.rank = rank;
        if declares_types {
            if self.out.store.lower(&ty, rank).is_err() {
                ty = self.out.store.expand(&ty).without_aliases();
            }
            if let Err(crate::ConflictKind::Escape(tycon)) = self.out.store.lower(&ty, rank) {
                self.fail(Node::Expr(id), Fault::Escape(tycon));
                ty = Type::error();
            }
            self.expect(
                Node::Expr(body),
                &ty,
                expected.filter(|(wanted, _)| wanted.has(Flags::VARIABLE)),
            );
        }
        ty
    }

    /// Rule 8: the parameter and result of what is applied.
    fn function(&mut self, function: ExprId, application: ExprId) -> (Type, Type) {
        let ty = self.infer(function);
        let head = self.out.store.head(&ty);
        if let Some((parameter, result)) = head.as_arrow() {
            return (parameter.clone(), result.clone());
        }
        if let Kind::Variable(_) = head.kind() {
            self.out.store.cause = Some(Node::Expr(application));
            let (parameter, result) = (self.fresh(), self.fresh());
            if self.out.store.unify(&head, &Type::arrow(parameter.clone(), result.clone())).is_ok()
            {
                return (parameter, result);
            }
        }
        if !head.is_error() {
            self.fail(Node::Expr(function), Fault::NotFunction(self.out.export(&ty)));
        }
        (Type::error(), Type::error())
    }

    fn infix(&mut self, id: ExprId, left: ExprId, operator: ExprId, right: ExprId) -> Type {
        let (parameter, result) = self.function(operator, id);
        let reason = Reason::Operand(operator);
        let head = self.out.store.head(&parameter);
        if let Some([(_, first), (_, second)]) = head.as_tuple() {
            self.check(left, first, reason);
            self.check(right, second, reason);
        } else {
            let pair = Type::tuple([self.infer(left), self.infer(right)]);
            self.expect(Node::Expr(id), &pair, Some((&parameter, reason)));
        }
        self.queue_recursion_lint(id, left, operator, right);
        result
    }

    /// Rule 12.
    fn lambda(&mut self, id: ExprId, arms: &[Arm], expected: Expected<'_>) -> Type {
        let head = self.expected_head(expected);
        let Some(first) = arms.first() else { return Type::error() };
        let reason = Reason::Rule(first.pat);
        if let (Some((parameter, result)), Some((ty, outer))) =
            (head.as_deref().and_then(Type::as_arrow), expected)
        {
            let mut result = self.branches(Some((result, outer)));
            self.arms(id, MatchKind::Lambda, arms, (parameter, outer), &mut result);
            return ty.clone();
        }
        let parameter = self.out.store.placeholder(self.rank);
        let mut result = self.branches(None);
        self.arms(id, MatchKind::Lambda, arms, (&parameter, reason), &mut result);
        Type::arrow(parameter, result.ty())
    }

    /// Rules 13 and 14.
    fn arms(
        &mut self,
        id: ExprId,
        kind: MatchKind,
        arms: &[Arm],
        matched: (&Type, Reason),
        result: &mut Branches,
    ) {
        // A pattern that clashes with a type which the patterns before it made is set against them.
        let is_open = matches!(self.out.store.head(matched.0).kind(), Kind::Variable(_));
        for (index, arm) in arms.iter().enumerate() {
            let mark = self.out.locals.mark();
            let reason = if is_open && index > 0 { Reason::Rule(arms[0].pat) } else { matched.1 };
            let mut variables = Vec::new();
            self.pat(arm.pat, Some((matched.0, reason)), &mut variables);
            self.close_parameter(matched.0);
            self.bind_variables(variables);
            self.branch(arm.body, result);
            self.out.locals.restore(mark);
        }
        self.queue_match_lint(Node::Expr(id), kind, arms.iter().map(|arm| arm.pat).collect(), 1);
    }

    fn branches(&mut self, expected: Expected<'_>) -> Branches {
        let is_open = self
            .expected_head(expected)
            .is_none_or(|head| matches!(head.kind(), Kind::Variable(_)));
        Branches { expected: expected.map(|(ty, reason)| (ty.clone(), reason)), is_open }
    }

    fn branch(&mut self, id: ExprId, branches: &mut Branches) {
        let ty = self.expr(id, branches.expected.as_ref().map(|(ty, reason)| (ty, *reason)));
        // A branch of unknown type leaves the decision to the next one.
        if branches.is_open && !ty.is_error() {
            let ty = branches.expected.take().map_or(ty, |(wanted, _)| wanted);
            branches.is_open = matches!(self.out.store.head(&ty).kind(), Kind::Variable(_))
                && self.out.origin(&ty).is_none();
            branches.expected = Some((ty, Reason::Branch(id)));
        }
    }
}

/// The type that the branches of a conditional or a match agree on.
struct Branches {
    expected: Option<(Type, Reason)>,
    /// Whether no branch has decided it yet.
    is_open: bool,
}

impl Branches {
    fn ty(self) -> Type {
        self.expected.map_or_else(Type::error, |(ty, _)| ty)
    }
}
