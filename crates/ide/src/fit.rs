//! Whether two finished types could be made equal, for ranking names by type.

use rustc_hash::FxHashMap;
use smelt_types::{Fingerprint, Kind, Shape, Type, Unknown};

/// Steps after which two types are taken not to fit. It also ends the walk round a cyclic solution.
const BUDGET: usize = 300;

/// A type, and which of the two sides its variables belong to.
pub(crate) type Term<'a> = (&'a Type, Side);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Wanted,
    Offered,
}

#[derive(Clone, Default)]
pub(crate) struct Fit<'a> {
    solutions: FxHashMap<(Fingerprint, Side), Term<'a>>,
    steps: usize,
    /// How far the types were from being the same.
    pub(crate) cost: usize,
}

pub(crate) fn fits(wanted: &Type, offered: &Type) -> bool {
    Fit::default().unify((wanted, Side::Wanted), (offered, Side::Offered))
}

impl<'a> Fit<'a> {
    pub(crate) fn unify(&mut self, left: Term<'a>, right: Term<'a>) -> bool {
        self.steps += 1;
        let (left, right) = (self.resolve(left), self.resolve(right));
        if self.steps > BUDGET || left.0.is_error() || right.0.is_error() {
            return false;
        }
        let pairs = |fit: &mut Self| {
            let mut pairs = left.0.kind().children().zip(right.0.kind().children());
            pairs.all(|(one, other)| fit.unify((one, left.1), (other, right.1)))
        };
        match (left.0.kind(), right.0.kind()) {
            (Kind::Unknown(one), Kind::Unknown(other))
                if one.id == other.id && left.1 == right.1 =>
            {
                true
            }
            (Kind::Unknown(one), _) if matches!(one.constraint.shape, Shape::Any) => {
                self.solve(one, left.1, right)
            }
            (_, Kind::Unknown(other)) if is_open(other) => self.solve(other, right.1, left),
            (Kind::Unknown(one), _) if is_open(one) => self.solve(one, left.1, right),
            (Kind::Unknown(one), Kind::Unknown(other)) => one.id == other.id,
            (Kind::Construct(one, _), Kind::Construct(other, _)) => one == other && pairs(self),
            (Kind::Record(one), Kind::Record(other)) => {
                one.iter().map(|it| it.0).eq(other.iter().map(|it| it.0)) && pairs(self)
            }
            (Kind::Arrow(..), Kind::Arrow(..)) => pairs(self),
            _ => false,
        }
    }

    fn resolve(&self, (ty, side): Term<'a>) -> Term<'a> {
        let mut term = (ty.unaliased(), side);
        while let Some(solution) =
            term.0.as_unknown().and_then(|it| self.solutions.get(&(it.id, term.1)))
        {
            term = *solution;
        }
        term
    }

    fn solve(&mut self, variable: &'a Unknown, side: Side, term: Term<'a>) -> bool {
        let other = term.0.as_unknown();
        let is_allowed = match (&variable.constraint.shape, other.map(|it| &it.constraint.shape)) {
            (Shape::Overloaded(class), Some(Shape::Overloaded(other))) => class.overlaps(*other),
            (Shape::Overloaded(class), None) => {
                term.0.as_construct().is_some_and(|it| it.0.class.overlaps(*class))
            }
            (Shape::Record(record), None) => record.fields.iter().all(|(label, ty)| {
                let field = term.0.as_record().and_then(|all| all.iter().find(|it| it.0 == *label));
                field.is_some_and(|it| self.unify((ty, side), (&it.1, term.1)))
            }),
            (Shape::Any, _)
            | (_, Some(Shape::Any))
            | (Shape::Record(_), Some(Shape::Record(_))) => true,
            _ => false,
        };
        let has_equality = other
            .map_or_else(|| term.0.admits_equality(), |it| is_open(it) || it.constraint.equality);
        // Renaming is free, unless it makes two variables one.
        let is_renaming = other.is_some()
            && !self.solutions.values().any(|it| it.1 == term.1 && it.0.same(term.0));
        if !is_renaming {
            self.cost += if term.0.kind().children().next().is_some() { 3 } else { 2 };
        }
        self.solutions.entry((variable.id, side)).or_insert(term);
        is_allowed && (has_equality || !variable.constraint.equality)
    }
}

fn is_open(variable: &Unknown) -> bool {
    !matches!(variable.constraint.shape, Shape::Rigid(_) | Shape::Quantified(_))
}
