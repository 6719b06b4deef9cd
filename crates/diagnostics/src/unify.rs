//! A rough unifier for exported types. It may say yes wrongly but not no, so it can rule out a
//! proposal at a small part of the cost of checking it.

use rustc_hash::FxHashMap;
use smelt_types::{Constraint, Fingerprint, Flags, Kind, Scheme, Shape, Type};

/// After so many steps any two types agree.
const STEPS: usize = 200;

#[derive(Default)]
pub(crate) struct Unifier {
    solutions: FxHashMap<Fingerprint, Type>,
    variables: u64,
    steps: usize,
}

pub(crate) fn may_fit(one: &Type, other: &Type) -> bool {
    Unifier::default().unify(one, other)
}

impl Unifier {
    pub(crate) fn fresh(&mut self, constraint: Constraint) -> Type {
        self.variables += 1;
        Type::unknown(Fingerprint(u64::MAX - self.variables), constraint)
    }

    pub(crate) fn instantiate(&mut self, scheme: &Scheme) -> Type {
        let simple = |constraint: &Constraint| match constraint.shape {
            Shape::Overloaded(_) => constraint.clone(),
            _ => Constraint::default(),
        };
        let arguments: Vec<_> =
            scheme.parameters().iter().map(|it| self.fresh(simple(it))).collect();
        scheme.body.substitute(&arguments)
    }

    /// What a function of type `function` gives for `argument`.
    pub(crate) fn apply(&mut self, function: &Type, argument: &Type) -> Option<Type> {
        let result = self.fresh(Constraint::default());
        self.unify(function, &Type::arrow(argument.clone(), result.clone())).then_some(result)
    }

    /// `ty` with what has been learnt of its variables.
    pub(crate) fn resolve(&self, ty: &Type) -> Type {
        ty.settle(&|unknown| self.solutions.get(&unknown.id).cloned())
    }

    fn head(&self, ty: &Type) -> Type {
        let mut ty = ty.unaliased();
        while let Some(solution) = ty.as_unknown().and_then(|it| self.solutions.get(&it.id)) {
            ty = solution.unaliased();
        }
        ty.clone()
    }

    pub(crate) fn unify(&mut self, one: &Type, other: &Type) -> bool {
        self.steps += 1;
        let (one, other) = (self.head(one), self.head(other));
        if self.steps > STEPS || one.same(&other) {
            return true;
        }
        let is_free =
            |ty: &Type| ty.as_unknown().is_some_and(|it| matches!(it.constraint.shape, Shape::Any));
        let (one, other) = if is_free(&other) { (other, one) } else { (one, other) };
        let is_alike = match (one.kind(), other.kind()) {
            (Kind::Error | Kind::Forall(..), _) | (_, Kind::Error | Kind::Forall(..)) => {
                return true;
            }
            (Kind::Unknown(one), Kind::Unknown(other)) if one.id == other.id => return true,
            (Kind::Unknown(unknown), _) if is_free(&one) => {
                let is_finite = !self.occurs(unknown.id, &other);
                self.solutions.extend(
                    (is_finite && self.steps <= STEPS).then(|| (unknown.id, other.clone())),
                );
                return is_finite;
            }
            (Kind::Unknown(_), Kind::Unknown(_)) => return true,
            (Kind::Unknown(unknown), kind) | (kind, Kind::Unknown(unknown)) => {
                return match (&unknown.constraint.shape, kind) {
                    (Shape::Overloaded(class), Kind::Construct(tycon, _)) => {
                        tycon.class.overlaps(*class)
                    }
                    (Shape::Record(_), Kind::Record(_)) => true,
                    _ => false,
                };
            }
            (Kind::Construct(one, _), Kind::Construct(other, _)) => one == other,
            (Kind::Record(one), Kind::Record(other)) => {
                one.iter().map(|field| field.0).eq(other.iter().map(|field| field.0))
            }
            (Kind::Arrow(..), Kind::Arrow(..)) => true,
            _ => false,
        };
        is_alike
            && one
                .kind()
                .children()
                .zip(other.kind().children())
                .all(|(one, other)| self.unify(one, other))
    }

    fn occurs(&mut self, id: Fingerprint, ty: &Type) -> bool {
        self.steps += 1;
        let ty = self.head(ty);
        match ty.kind() {
            _ if self.steps > STEPS || !ty.has(Flags::UNKNOWN) => false,
            Kind::Unknown(unknown) => unknown.id == id,
            kind => kind.children().any(|child| self.occurs(id, child)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use smelt_types::builtin;

    #[test]
    fn a_variable_stands_for_one_finite_type() {
        let types = builtin::types();
        let variable = Type::unknown(Fingerprint(1), Constraint::default());
        let pair = Type::tuple([variable.clone(), variable.clone()]);
        assert!(may_fit(&pair, &Type::tuple([types.int.clone(), types.int.clone()])));
        let unifier = &mut Unifier::default();
        let result = unifier.apply(&Type::arrow(variable.clone(), variable.clone()), &types.int);
        assert!(result.is_some_and(|result| unifier.resolve(&result).same(&types.int)));
        assert!(!may_fit(&pair, &Type::tuple([types.int.clone(), types.string.clone()])));
        assert!(!may_fit(&variable, &Type::construct(&types.list, [variable.clone()])));
    }
}
