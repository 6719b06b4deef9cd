//! The views' own types and unification, which share no code with the inference engine.
//!
//! A textbook unifier, so that each step can be shown: `t0 -> t1 = int -> t0` decomposes into
//! `t0 = int` and `t1 = t0`, and each of those then eliminates a variable.
//!
//! `smelt-why` has a solver of its own, because it undoes and retries thousands of subsets of its
//! equations, which this one cannot. This one checks that one's answers, in [`audit`].

mod audit;
mod import;
mod show;
mod store;
mod unify;

pub(crate) use store::{Sort, Store, UNRANKED};
pub(crate) use unify::{Clash, Equation, Progress};

use smelt_types::{Name, TyCon, compare_labels};
use std::rc::Rc;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Var(usize);

#[derive(Clone)]
pub(crate) enum Ty {
    Variable(Var),
    Apply(Head, Rc<[Ty]>),
}

#[derive(Clone, PartialEq)]
pub(crate) enum Head {
    Arrow,
    /// In label order.
    Record(Rc<[Name]>),
    Named(TyCon),
    Forall(Rc<[Var]>),
}

#[derive(Clone)]
pub(crate) struct Scheme {
    pub(crate) variables: Vec<Var>,
    pub(crate) body: Ty,
}

impl From<Ty> for Scheme {
    fn from(body: Ty) -> Self {
        Self { variables: Vec::new(), body }
    }
}

impl Ty {
    pub(crate) fn arrow(parameter: Self, result: Self) -> Self {
        Self::Apply(Head::Arrow, Rc::new([parameter, result]))
    }

    pub(crate) fn unit() -> Self {
        Self::Apply(Head::Record(Rc::new([])), Rc::new([]))
    }
}

/// The head of a record type, and `fields` in the order of its labels.
pub(crate) fn record<T>(fields: impl Iterator<Item = (Name, T)>) -> (Head, Vec<T>) {
    let mut fields: Vec<_> = fields.collect();
    fields.sort_by(|one, other| compare_labels(one.0, other.0));
    let (labels, types): (Vec<_>, _) = fields.into_iter().unzip();
    (Head::Record(labels.into()), types)
}
