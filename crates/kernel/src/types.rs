//! The types of System F: equality up to renaming, and substitution without capture.

use crate::Name;
use std::{collections::HashMap, rc::Rc};

/// The number of constructors that the type of one term may have.
pub const SIZE_LIMIT: usize = 20_000;

/// `==` compares the names of bound variables too; [`Type::same`] does not.
#[derive(Debug, Clone, PartialEq)]
pub enum Type {
    Variable(Name),
    Construct(Name, Rc<[Type]>),
    /// In label order.
    Record(Rc<[(Name, Type)]>),
    Arrow(Rc<[Type; 2]>),
    Forall(Binder, Rc<Type>),
}

/// A type variable where it is bound. One that starts with two quotes ranges over equality types.
#[derive(Debug, Clone, PartialEq)]
pub struct Binder {
    pub name: Name,
    /// If there are any, it ranges over the types of these classes only.
    pub classes: Vec<Class>,
}

/// The types that share constants and arithmetic.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Class {
    Int,
    Word,
    Real,
    String,
    Char,
}

pub type Substitution = HashMap<Name, Type>;

impl Class {
    pub const ALL: [Self; 5] = [Self::Int, Self::Word, Self::Real, Self::String, Self::Char];

    /// Its name, which is also that of its default type.
    pub fn name(self) -> &'static str {
        ["int", "word", "real", "string", "char"][self as usize]
    }
}

impl Binder {
    pub fn new(name: Name) -> Self {
        Self { name, classes: Vec::new() }
    }

    pub fn variable(&self) -> Type {
        Type::Variable(self.name.clone())
    }

    /// The same binder under a name that is not taken.
    pub(crate) fn avoiding(&self, is_taken: impl Fn(&str) -> bool) -> Self {
        let mut name = self.name.to_string();
        while is_taken(&name) {
            name.push('\'');
        }
        Self { name: name.into(), classes: self.classes.clone() }
    }
}

pub(crate) fn is_equality(variable: &str) -> bool {
    variable.starts_with("''")
}

impl Type {
    pub fn named(name: &str) -> Self {
        Self::Construct(name.into(), Rc::new([]))
    }

    pub fn arrow(parameter: Self, result: Self) -> Self {
        Self::Arrow(Rc::new([parameter, result]))
    }

    pub fn record(mut fields: Vec<(Name, Self)>) -> Self {
        let length = |label: &str| label.parse::<u128>().map_or(usize::MAX, |_| label.len());
        fields.sort_by(|one, other| (length(&one.0), &one.0).cmp(&(length(&other.0), &other.0)));
        Self::Record(fields.into())
    }

    pub fn forall(binders: &[Binder], body: Self) -> Self {
        binders.iter().rfold(body, |body, binder| Self::Forall(binder.clone(), Rc::new(body)))
    }

    /// The leading quantifiers, and what is under them.
    pub fn quantifiers(&self) -> (Vec<Binder>, &Self) {
        let (mut binders, mut body) = (Vec::new(), self);
        while let Self::Forall(binder, inner) = body {
            binders.push(binder.clone());
            body = inner;
        }
        (binders, body)
    }

    pub fn children(&self) -> impl Iterator<Item = &Self> {
        let (types, fields): (&[Self], &[(Name, Self)]) = match self {
            Self::Variable(_) => (&[], &[]),
            Self::Construct(_, arguments) => (arguments, &[]),
            Self::Record(fields) => (&[], fields),
            Self::Arrow(sides) => (&sides[..], &[]),
            Self::Forall(_, body) => (std::slice::from_ref(body), &[]),
        };
        types.iter().chain(fields.iter().map(|field| &field.1))
    }

    pub(crate) fn field(&self, label: &str) -> Option<&Self> {
        let Self::Record(fields) = self else { return None };
        fields.iter().find(|field| &*field.0 == label).map(|field| &field.1)
    }

    /// Whether `name`, a type variable or a type constructor, occurs free.
    pub fn mentions(&self, name: &str) -> bool {
        match self {
            Self::Variable(own) | Self::Construct(own, _) if &**own == name => true,
            Self::Forall(binder, _) if &*binder.name == name => false,
            _ => self.children().any(|child| child.mentions(name)),
        }
    }

    pub(crate) fn is_too_large(&self) -> bool {
        let mut waiting = vec![self];
        for _ in 0..=SIZE_LIMIT {
            let Some(ty) = waiting.pop() else { return false };
            waiting.extend(ty.children());
        }
        true
    }

    /// Whether the two are equal up to the names of bound variables.
    pub fn same(&self, other: &Self) -> bool {
        self.same_under(other, &mut Vec::new())
    }

    fn same_under<'a>(&'a self, other: &'a Self, bound: &mut Vec<(&'a Name, &'a Name)>) -> bool {
        let heads_agree = match (self, other) {
            (Self::Variable(ours), Self::Variable(theirs)) => {
                let innermost = bound.iter().rfind(|pair| pair.0 == ours || pair.1 == theirs);
                innermost.map_or(ours == theirs, |pair| *pair == (ours, theirs))
            }
            (Self::Forall(ours, body), Self::Forall(theirs, other_body)) => {
                bound.push((&ours.name, &theirs.name));
                let bodies_agree = body.same_under(other_body, bound);
                bound.pop();
                return bodies_agree
                    && is_equality(&ours.name) == is_equality(&theirs.name)
                    && ours.classes == theirs.classes;
            }
            (Self::Construct(ours, arguments), Self::Construct(theirs, others)) => {
                ours == theirs && arguments.len() == others.len()
            }
            (Self::Record(ours), Self::Record(theirs)) => {
                ours.iter().map(|field| &field.0).eq(theirs.iter().map(|field| &field.0))
            }
            (Self::Arrow(_), Self::Arrow(_)) => true,
            _ => false,
        };
        heads_agree
            && self
                .children()
                .zip(other.children())
                .all(|(one, other)| one.same_under(other, bound))
    }

    /// Replaces free variables all at once, renaming any binder that would capture.
    #[must_use]
    pub fn substitute(&self, images: &Substitution) -> Self {
        match self {
            Self::Variable(name) => images.get(name).unwrap_or(self).clone(),
            Self::Construct(name, arguments) => {
                let arguments = arguments.iter().map(|argument| argument.substitute(images));
                Self::Construct(name.clone(), arguments.collect())
            }
            Self::Record(fields) => Self::Record(
                fields.iter().map(|(label, ty)| (label.clone(), ty.substitute(images))).collect(),
            ),
            Self::Arrow(sides) => {
                Self::arrow(sides[0].substitute(images), sides[1].substitute(images))
            }
            Self::Forall(binder, body) => {
                let mut images = images.clone();
                images.retain(|name, _| *name != binder.name && body.mentions(name));
                let renamed = binder.avoiding(|name| {
                    images.values().any(|image| image.mentions(name)) || self.mentions(name)
                });
                images.insert(binder.name.clone(), renamed.variable());
                Self::Forall(renamed, Rc::new(body.substitute(&images)))
            }
        }
    }
}
