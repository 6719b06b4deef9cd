//! The immediate parts of terms, for passes that treat most forms alike.

use crate::{Declaration, Pattern, PatternKind, Term, TermKind, Type};

pub(crate) enum Part<'a> {
    Term(&'a mut Term),
    Pattern(&'a mut Pattern),
    Type(&'a mut Type),
    Declaration(&'a mut Declaration),
}

impl TermKind {
    pub(crate) fn parts(&mut self) -> Vec<Part<'_>> {
        fn rules(arms: &mut [crate::Arm]) -> impl Iterator<Item = Part<'_>> {
            arms.iter_mut().flat_map(|(pattern, body)| [Part::Pattern(pattern), Part::Term(body)])
        }
        match self {
            Self::Literal(..) | Self::Variable(_) => Vec::new(),
            Self::Lambda(arms) => rules(arms).collect(),
            Self::Apply(one, other) | Self::While(one, other) => {
                vec![Part::Term(one), Part::Term(other)]
            }
            Self::TypeLambda(_, body) => vec![Part::Term(body)],
            Self::TypeApply(term, ty) | Self::Annotated(term, ty) | Self::Raise(ty, term) => {
                vec![Part::Term(term), Part::Type(ty)]
            }
            Self::Let(declarations, body) => {
                declarations.iter_mut().map(Part::Declaration).chain([Part::Term(body)]).collect()
            }
            Self::Record(fields) => {
                fields.iter_mut().map(|field| Part::Term(&mut field.1)).collect()
            }
            Self::Selector(_, ty) => vec![Part::Type(ty)],
            Self::Collection(_, ty, items) => {
                items.iter_mut().map(Part::Term).chain([Part::Type(ty)]).collect()
            }
            Self::If(condition, then, otherwise) => {
                [condition, then, otherwise].map(Part::Term).into()
            }
            Self::Sequence(items) => items.iter_mut().map(Part::Term).collect(),
            Self::Case(term, arms) | Self::Handle(term, arms) => {
                [Part::Term(term)].into_iter().chain(rules(arms)).collect()
            }
        }
    }
}

impl PatternKind {
    pub(crate) fn parts(&mut self) -> Vec<Part<'_>> {
        match self {
            Self::Wildcard | Self::Literal(..) | Self::Name(_) => Vec::new(),
            Self::Construct(_, inner) | Self::Layered(_, inner) => vec![Part::Pattern(inner)],
            Self::Record { fields, .. } => {
                fields.iter_mut().map(|field| Part::Pattern(&mut field.1)).collect()
            }
            Self::Collection(_, items) | Self::Or(items) => {
                items.iter_mut().map(Part::Pattern).collect()
            }
            Self::Annotated(inner, ty) => vec![Part::Pattern(inner), Part::Type(ty)],
        }
    }
}
