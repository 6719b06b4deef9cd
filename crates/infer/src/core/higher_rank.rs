//! `forall` types: checked bidirectionally and predicatively, with deep subsumption.

use super::Expected;
use crate::{Coercion, Conflict, ConflictKind, Fault, Mismatch, unit::Checker};
use smelt_hir::{ExprId, Node};
use smelt_types::{Flags, Kind, Type, grow};

impl Checker<'_> {
    /// Checks an expression against `forall binders. body` by checking it against the body at
    /// rigid variables, which must not escape.
    pub(super) fn check_polymorphic(
        &mut self,
        id: ExprId,
        ty: &Type,
        expected: Expected<'_>,
    ) -> Type {
        let (Kind::Forall(binders, body), Some((_, reason))) = (ty.kind(), expected) else {
            return Type::error();
        };
        let failures = self.out.failures.len();
        self.rank += 1;
        let rigid = self.out.store.skolems(binders, self.rank);
        let found = self.check(id, &body.substitute_quantified(binders, &rigid), reason);
        let escaped = rigid.iter().any(|ty| self.out.store.has_escaped(ty, self.rank));
        self.rank -= 1;
        if self.out.failures.len() == failures {
            if escaped {
                let conflict = self.conflict(ConflictKind::NotPolymorphic, ty, &found);
                self.mismatch(id, &found, (ty, reason), *conflict);
            } else if !self.is_nonexpansive(id) {
                self.fail(Node::Expr(id), Fault::ExpansivePolymorphism);
            }
        }
        let inner = self.out.coercions.remove(&id).unwrap_or(Coercion::Identity);
        self.out.coercions.insert(id, Coercion::Abstract(rigid, Box::new(inner)));
        ty.clone()
    }

    /// Uses an expression of type `found` at the expected type, or else at an instance.
    pub(super) fn coerce(&mut self, id: ExprId, found: &Type, expected: Expected<'_>) -> Type {
        self.out.store.cause = Some(Node::Expr(id));
        let (ty, coercion) = match expected {
            None => self.strip_quantifiers(found),
            Some(expected) => match self.subsume(found, expected.0) {
                Ok(coercion) => (expected.0.clone(), coercion),
                Err(conflict) => {
                    self.mismatch(id, found, expected, *conflict);
                    (expected.0.clone(), Coercion::Identity)
                }
            },
        };
        if !matches!(coercion, Coercion::Identity) {
            self.out.coercions.insert(id, coercion);
        }
        ty
    }

    /// A parameter that its patterns did not make polymorphic is monomorphic, even if the first
    /// `forall` type is still to be met.
    pub(super) fn close_parameter(&mut self, ty: &Type) {
        if self.is_higher_rank || matches!(self.out.store.head(ty).kind(), Kind::Variable(_)) {
            self.out.store.make_monomorphic(ty);
        }
    }

    fn strip_quantifiers(&mut self, ty: &Type) -> (Type, Coercion) {
        let head = self.out.store.head(ty);
        let Kind::Forall(binders, body) = head.kind() else {
            return (ty.clone(), Coercion::Identity);
        };
        let arguments = self.instances(binders);
        let (ty, rest) =
            grow(|| self.strip_quantifiers(&body.substitute_quantified(binders, &arguments)));
        (ty, Coercion::Instantiate(arguments, Box::new(rest)))
    }

    fn instances(&mut self, binders: &[Type]) -> Box<[Type]> {
        let equalities = binders
            .iter()
            .map(|binder| binder.as_unknown().is_some_and(|unknown| unknown.constraint.equality));
        let constraints =
            equalities.map(|equality| smelt_types::Constraint { equality, ..Default::default() });
        constraints.map(|constraint| self.out.store.fresh(self.rank, constraint)).collect()
    }

    /// Shows that `found` is at least as polymorphic as `expected`.
    fn subsume(&mut self, found: &Type, expected: &Type) -> Result<Coercion, Box<Conflict>> {
        let (ours, theirs) = (self.out.store.head(found), self.out.store.head(expected));
        match (ours.kind(), theirs.kind()) {
            _ if ours.same(&theirs) => Ok(Coercion::Identity),
            (_, Kind::Forall(binders, body)) => {
                self.rank += 1;
                let rigid = self.out.store.skolems(binders, self.rank);
                let inner =
                    grow(|| self.subsume(found, &body.substitute_quantified(binders, &rigid)));
                let escaped = rigid.iter().any(|ty| self.out.store.has_escaped(ty, self.rank));
                self.rank -= 1;
                if escaped {
                    return Err(self.conflict(ConflictKind::NotPolymorphic, expected, found));
                }
                Ok(Coercion::Abstract(rigid, Box::new(inner?)))
            }
            (Kind::Forall(binders, body), _) => {
                let arguments = self.instances(binders);
                let inner = grow(|| {
                    self.subsume(&body.substitute_quantified(binders, &arguments), expected)
                })?;
                Ok(Coercion::Instantiate(arguments, Box::new(inner)))
            }
            (Kind::Arrow(our_parameter, our_result), Kind::Arrow(parameter, their_result))
                if [&ours, &theirs]
                    .iter()
                    .any(|ty| self.out.store.expand(ty).has(Flags::FORALL)) =>
            {
                let argument = Box::new(grow(|| self.subsume(parameter, our_parameter))?);
                let result = Box::new(grow(|| self.subsume(our_result, their_result))?);
                Ok(match (&*argument, &*result) {
                    (Coercion::Identity, Coercion::Identity) => Coercion::Identity,
                    _ => Coercion::Function { parameter: parameter.clone(), argument, result },
                })
            }
            _ => self.out.store.unify(expected, found).map(|()| Coercion::Identity),
        }
    }

    fn conflict(&self, kind: ConflictKind, expected: &Type, found: &Type) -> Box<Conflict> {
        let (expected, found) = (self.out.export(expected), self.out.export(found));
        Box::new(Conflict { kind, expected, found, expected_origin: None, found_origin: None })
    }

    fn mismatch(
        &mut self,
        id: ExprId,
        found: &Type,
        expected: (&Type, crate::Reason),
        conflict: Conflict,
    ) {
        let (found, reason, expected) =
            (self.out.export(found), expected.1, self.out.export(expected.0));
        self.fail(
            Node::Expr(id),
            Fault::Mismatch(Box::new(Mismatch { expected, found, reason, conflict })),
        );
    }
}
