//! Whether finished types could be made equal, at a small part of the cost of inference.
//!
//! A no is always right, so it can rule a fix out before it is checked. A yes is a guess unless
//! [`Unifier::is_certain`], which is what completion and search ask for.

use crate::{Constraint, Fingerprint, Flags, Kind, Scheme, Shape, Type, Unknown};
use rustc_hash::FxHashMap;

/// After so many steps any two types are guessed to agree.
const MOST_STEPS: usize = 300;

#[derive(Clone, Default)]
pub struct Unifier {
    solutions: FxHashMap<Fingerprint, Type>,
    variables: u64,
    steps: usize,
    has_guessed: bool,
    distance: usize,
}

impl Unifier {
    pub fn fresh(&mut self, constraint: Constraint) -> Type {
        self.variables += 1;
        Type::unknown(Fingerprint(u64::MAX - self.variables), constraint)
    }

    pub fn instantiate(&mut self, scheme: &Scheme) -> Type {
        scheme.open_with(|_, constraint| self.fresh(constraint))
    }

    /// What a function of type `function` gives for `argument`.
    pub fn apply(&mut self, function: &Type, argument: &Type) -> Option<Type> {
        let result = self.fresh(Constraint::default());
        self.unify(function, &Type::arrow(argument.clone(), result.clone())).then_some(result)
    }

    /// `ty` with what has been learnt of its variables.
    pub fn resolve(&self, ty: &Type) -> Type {
        ty.settle(&|unknown| self.solutions.get(&unknown.id).cloned())
    }

    /// Whether every yes so far was more than a guess.
    pub fn is_certain(&self) -> bool {
        !self.has_guessed
    }

    /// How far the types were from being the same: 0 if only variables were renamed.
    pub fn distance(&self) -> usize {
        self.distance
    }

    pub fn unify(&mut self, one: &Type, other: &Type) -> bool {
        self.steps += 1;
        let (one, other) = (self.head(one), self.head(other));
        if self.steps > MOST_STEPS {
            return self.guess();
        }
        let is_free = |unknown: &Unknown| matches!(unknown.constraint.shape, Shape::Any);
        let is_alike = match (one.kind(), other.kind()) {
            (Kind::Error | Kind::Forall(..), _) | (_, Kind::Error | Kind::Forall(..)) => {
                return self.guess();
            }
            (Kind::Unknown(left), Kind::Unknown(right)) if left.id == right.id => return true,
            (_, Kind::Unknown(right)) if is_free(right) => return self.solve(right, &one),
            (Kind::Unknown(left), _) if is_free(left) => return self.solve(left, &other),
            (_, Kind::Unknown(right)) if is_solvable(right) => return self.solve(right, &one),
            (Kind::Unknown(left), _) if is_solvable(left) => return self.solve(left, &other),
            // Two runs of inference may number one rigid variable differently.
            (Kind::Unknown(_), Kind::Unknown(_)) => return self.guess(),
            (Kind::Construct(left, _), Kind::Construct(right, _)) => left == right,
            (Kind::Record(left), Kind::Record(right)) => {
                left.iter().map(|(label, _)| label).eq(right.iter().map(|(label, _)| label))
            }
            (Kind::Arrow(..), Kind::Arrow(..)) => true,
            _ => one.same(&other),
        };
        let mut parts = one.kind().children().zip(other.kind().children());
        is_alike && parts.all(|(left, right)| self.unify(left, right))
    }

    fn solve(&mut self, variable: &Unknown, ty: &Type) -> bool {
        let other = ty.as_unknown();
        let other_shape = other.map(|other| &other.constraint.shape);
        let is_allowed = match (&variable.constraint.shape, other_shape) {
            (Shape::Any, _) | (Shape::Record(_), Some(Shape::Record(_))) => true,
            (Shape::Overloaded(class), Some(Shape::Overloaded(other))) => class.overlaps(*other),
            (Shape::Overloaded(class), None) => {
                ty.as_construct().is_some_and(|(constructor, _)| class.admits(constructor))
            }
            (Shape::Record(record), None) => ty.as_record().is_some_and(|fields| {
                record.fields.iter().all(|(label, wanted)| {
                    let field = fields.iter().find(|(name, _)| name == label);
                    field.is_some_and(|(_, found)| self.unify(wanted, found))
                })
            }),
            _ => false,
        };
        if !is_allowed || self.occurs(variable.id, ty) {
            return false;
        }
        if self.steps > MOST_STEPS {
            return self.guess();
        }
        // A variable inside `ty` may still come to admit equality.
        self.has_guessed |= variable.constraint.equality
            && !other.map_or_else(
                || ty.admits_equality(),
                |other| is_solvable(other) || other.constraint.equality,
            );
        // Renaming is free, unless it makes two variables one.
        if other.is_none() || self.solutions.values().any(|solution| solution.same(ty)) {
            self.distance += if ty.kind().children().next().is_some() { 3 } else { 2 };
        }
        self.solutions.entry(variable.id).or_insert_with(|| ty.clone());
        true
    }

    fn guess(&mut self) -> bool {
        self.has_guessed = true;
        true
    }

    fn head(&self, ty: &Type) -> Type {
        let mut ty = ty.unaliased();
        while let Some(solution) =
            ty.as_unknown().and_then(|unknown| self.solutions.get(&unknown.id))
        {
            ty = solution.unaliased();
        }
        ty.clone()
    }

    fn occurs(&mut self, id: Fingerprint, ty: &Type) -> bool {
        self.steps += 1;
        let ty = self.head(ty);
        match ty.kind() {
            _ if self.steps > MOST_STEPS || !ty.has(Flags::UNKNOWN) => false,
            Kind::Unknown(unknown) => unknown.id == id,
            kind => kind.children().any(|child| self.occurs(id, child)),
        }
    }
}

fn is_solvable(variable: &Unknown) -> bool {
    !matches!(variable.constraint.shape, Shape::Rigid(_) | Shape::Quantified(_))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Class, builtin};

    /// `None` for a no, and otherwise whether the yes is certain.
    fn answer(one: &Type, other: &Type) -> Option<bool> {
        let mut unifier = Unifier::default();
        unifier.unify(one, other).then(|| unifier.is_certain())
    }

    fn variable(constraint: Constraint) -> Type {
        Type::unknown(Fingerprint(1), constraint)
    }

    #[test]
    fn a_variable_stands_for_one_finite_type() {
        let (types, any) = (builtin::types(), variable(Constraint::default()));
        let pair = |second: &Type| Type::tuple([types.int.clone(), second.clone()]);
        let twice = Type::tuple([any.clone(), any.clone()]);
        assert_eq!(answer(&twice, &pair(&types.int)), Some(true));
        assert_eq!(answer(&twice, &pair(&types.string)), None);
        assert_eq!(answer(&any, &Type::construct(&types.list, [any.clone()])), None);

        let unifier = &mut Unifier::default();
        let result = unifier.apply(&Type::arrow(any.clone(), any), &types.int);
        assert!(result.is_some_and(|result| unifier.resolve(&result).same(&types.int)));
    }

    #[test]
    fn a_constraint_is_kept_and_an_error_is_a_guess() {
        let types = builtin::types();
        let number = variable(Constraint::of(Shape::Overloaded(Class::INT)));
        assert_eq!(answer(&number, &types.int), Some(true));
        assert_eq!(answer(&number, &types.string), None);
        assert_eq!(answer(&Type::error(), &types.int), Some(false));
    }
}
