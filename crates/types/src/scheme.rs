//! Types with parameters: type schemes and type functions.

use crate::{Constraint, Fingerprint, Flags, Kind, Shape, TyCon, Type};
use std::sync::Arc;

/// A polymorphic type. A parameter's constraint mentions only parameters before it.
#[derive(Debug, Clone)]
pub struct Scheme {
    parameters: Option<Arc<[Constraint]>>,
    pub body: Type,
}

impl Scheme {
    pub fn new(parameters: Vec<Constraint>, body: Type) -> Self {
        Self { parameters: (!parameters.is_empty()).then(|| parameters.into()), body }
    }

    #[inline]
    pub fn monomorphic(body: Type) -> Self {
        Self { parameters: None, body }
    }

    #[inline]
    pub fn parameters(&self) -> &[Constraint] {
        self.parameters.as_deref().unwrap_or_default()
    }

    /// The body with an unknown for each parameter, for display.
    pub fn open(&self) -> Type {
        self.open_with(|index, constraint| Type::unknown(Fingerprint(index as u64), constraint))
    }

    /// The body with what `unknown` makes of each parameter's index and constraint.
    pub(crate) fn open_with(&self, mut unknown: impl FnMut(usize, Constraint) -> Type) -> Type {
        let mut unknowns = Vec::new();
        for (index, constraint) in self.parameters().iter().enumerate() {
            let constraint = constraint.map(|ty| ty.substitute(&unknowns));
            unknowns.push(unknown(index, constraint));
        }
        // A flexible record may have been given its labels since it was generalised.
        self.body.substitute(&unknowns).settle(&|_| None)
    }

    #[must_use]
    pub fn map(&self, mut change: impl FnMut(&Type) -> Type) -> Self {
        let parameters = match &self.parameters {
            Some(parameters) if self.types().nth(1).is_some() => {
                Some(parameters.iter().map(|constraint| constraint.map(&mut change)).collect())
            }
            parameters => parameters.clone(),
        };
        Self { parameters, body: change(&self.body) }
    }

    /// The body, then the types in the constraints.
    pub fn types(&self) -> impl Iterator<Item = &Type> {
        std::iter::once(&self.body).chain(self.parameters().iter().flat_map(Constraint::types))
    }

    #[inline]
    pub fn has(&self, flags: Flags) -> bool {
        let is_in = |constraint: &Constraint| {
            matches!(constraint.shape, Shape::Record(_))
                && constraint.types().any(|ty| ty.has(flags))
        };
        self.body.has(flags) || self.parameters().iter().any(is_in)
    }

    /// Whether the two are alike up to aliases, parameter for parameter.
    pub fn same(&self, other: &Self) -> bool {
        self.body.same(&other.body) && self.constraints() == other.constraints()
    }

    pub(crate) fn fingerprint(&self) -> Fingerprint {
        self.constraints().and(self.body.fingerprint())
    }

    fn constraints(&self) -> Fingerprint {
        self.parameters()
            .iter()
            .fold(Fingerprint(0), |sum, parameter| sum.and(parameter.fingerprint()))
    }
}

/// What a type constructor's name stands for.
#[derive(Debug, Clone)]
pub struct TypeFunction {
    pub arity: usize,
    pub body: Type,
}

impl TypeFunction {
    pub fn of(tycon: &TyCon) -> Self {
        let parameters: Vec<_> = (0..tycon.arity).map(Type::parameter).collect();
        Self { arity: tycon.arity, body: Type::construct(tycon, parameters) }
    }

    pub fn apply(&self, arguments: &[Type]) -> Type {
        self.body.substitute(arguments)
    }

    /// The type name that this is, up to eta-conversion.
    pub fn as_tycon(&self) -> Option<&TyCon> {
        let (tycon, arguments) = self.body.as_construct()?;
        let in_order = arguments.iter().enumerate().all(|(position, argument)| {
            matches!(argument.unaliased().kind(), Kind::Parameter(index) if *index as usize == position)
        });
        (in_order && arguments.len() == self.arity).then_some(tycon)
    }

    /// Whether the two are equal. One that holds an error equals anything.
    pub fn agrees(&self, other: &Self) -> bool {
        (self.arity == other.arity && self.body.same(&other.body))
            || self.body.has(Flags::ERROR)
            || other.body.has(Flags::ERROR)
    }
}
