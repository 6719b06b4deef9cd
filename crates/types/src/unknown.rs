//! Type variables that stand outside any unification store.

use crate::{Class, Field, Fingerprint, Flags, Kind, Name, Step, Type};
use std::sync::Arc;

/// A type variable with what is known about it. In an environment it is one that a later
/// declaration may settle; in a type made for display it is any variable.
#[derive(Debug, Clone, Default)]
pub struct Unknown {
    pub id: Fingerprint,
    pub constraint: Constraint,
    /// For an overloaded variable, its overloading scope: the stretch of the program in which
    /// it can still be settled.
    #[doc(alias = "overloading_scope")]
    pub era: Fingerprint,
    /// For any other, the functor that it was made in.
    pub owner: Option<Fingerprint>,
}

/// The types that a variable may stand for.
#[derive(Debug, Clone, Default)]
pub struct Constraint {
    pub equality: bool,
    pub shape: Shape,
}

#[derive(Debug, Clone, Default)]
pub enum Shape {
    #[default]
    Any,
    Overloaded(Class),
    Record(Arc<FlexibleRecord>),
    /// A type variable that the program names, which stands only for itself.
    Rigid(Name),
    /// One bound by [`Kind::Forall`].
    Quantified(Name),
}

/// A record with at least these fields.
#[derive(Debug, Clone)]
pub struct FlexibleRecord {
    /// In label order.
    pub fields: Box<[Field]>,
    /// The instances of a generalised flexible record differ in their fields' types but agree on
    /// the labels. They share this variable, which stands for a record of those labels at `unit`.
    pub spine: Option<Type>,
}

impl Constraint {
    #[inline]
    pub fn of(shape: Shape) -> Self {
        Self { equality: false, shape }
    }

    #[must_use]
    pub fn map(&self, mut change: impl FnMut(&Type) -> Type) -> Self {
        let Shape::Record(record) = &self.shape else { return self.clone() };
        let fields = record.fields.iter().map(|(label, ty)| (*label, change(ty))).collect();
        let spine = record.spine.as_ref().map(change);
        Self { shape: Shape::Record(Arc::new(FlexibleRecord { fields, spine })), ..*self }
    }

    /// The types that it mentions.
    #[inline]
    pub fn types(&self) -> impl Iterator<Item = &Type> {
        let record = match &self.shape {
            Shape::Record(record) => Some(record),
            _ => None,
        };
        record
            .into_iter()
            .flat_map(|record| record.fields.iter().map(|field| &field.1).chain(&record.spine))
    }

    pub fn fingerprint(&self) -> Fingerprint {
        let start = Fingerprint(self.equality.into());
        let shape = match &self.shape {
            Shape::Any => start,
            Shape::Overloaded(class) => start.number(class.0.into()),
            Shape::Record(record) => {
                record.fields.iter().fold(start.number(0), |sum, (label, _)| sum.name(*label))
            }
            Shape::Rigid(name) | Shape::Quantified(name) => start.name(*name),
        };
        self.types().fold(shape, |sum, ty| sum.and(ty.fingerprint()))
    }
}

impl Type {
    pub fn unknown(id: Fingerprint, constraint: Constraint) -> Self {
        Self::new(Kind::Unknown(Box::new(Unknown { id, constraint, ..Unknown::default() })))
    }

    /// Replaces the unknowns that have been settled, and completes each flexible record whose
    /// labels are now known with unknowns for its other fields.
    #[must_use]
    pub fn settle(&self, settlement: &dyn Fn(&Unknown) -> Option<Self>) -> Self {
        self.rewrite(Flags::UNKNOWN, &mut |ty| {
            let Kind::Unknown(unknown) = ty.kind() else { return Step::Descend };
            if let Some(settled) = settlement(unknown) {
                return Step::Follow(settled);
            }
            let Shape::Record(record) = &unknown.constraint.shape else { return Step::Descend };
            let spine = record.spine.as_ref().map(|spine| spine.settle(settlement));
            let Some(labels) = spine.as_ref().and_then(Self::as_record) else {
                return Step::Descend;
            };
            let constraint =
                Constraint { equality: unknown.constraint.equality, shape: Shape::Any };
            let others = labels.iter().map(|(label, _)| {
                (*label, Self::unknown(unknown.id.name(*label), constraint.clone()))
            });
            Step::Follow(Self::record(record.fields.iter().cloned().chain(others).collect()))
        })
    }

    /// The distinct unknowns in this type, in order of appearance.
    pub fn unknowns(&self) -> Vec<Self> {
        let mut found = indexmap::IndexMap::new();
        self.visit(Flags::UNKNOWN, &mut |ty| {
            if let Kind::Unknown(unknown) = ty.kind() {
                found.entry(unknown.id).or_insert_with(|| ty.clone());
            }
        });
        found.into_values().collect()
    }
}
