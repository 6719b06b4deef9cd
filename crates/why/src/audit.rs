//! A check that the facts are enough and that none is spare.
//!
//! It solves the chosen equations again with a [`Unifier`] that the caller supplies, so a fault in
//! this crate's own solver cannot hide itself.

use super::{
    conflict::{self, Conflict},
    gather::gather,
    head::Head,
    problem::{Equation, EquationId, Problem},
    solver::{Node as TypeNode, Solver, Ty},
    subject::inferred_type,
    typed::forcing,
};
use rustc_hash::FxHashMap;
use smelt_hir::{DecId, Node};
use smelt_infer::Cursor;
use smelt_types::{Class, Fingerprint, Name, TyCon, Type, grow};
use std::marker::PhantomData;

/// An independent implementation of unification. It starts with no variables.
pub trait Unifier: Default {
    type Ty: Clone;

    fn variable(&mut self, constraint: Constraint<Self::Ty>) -> Self::Ty;

    /// `parts` are the parameter and the result.
    fn arrow(&mut self, parts: Vec<Self::Ty>) -> Self::Ty;

    fn record(&mut self, labels: &[Name], fields: Vec<Self::Ty>) -> Self::Ty;

    fn construct(&mut self, tycon: &TyCon, arguments: Vec<Self::Ty>) -> Self::Ty;

    /// Says whether the two could be made equal.
    fn unify(&mut self, found: Self::Ty, needed: Self::Ty) -> bool;

    /// Whether unification has failed the occurs check.
    fn has_met_cycle(&self) -> bool;

    /// Whether `inferred` is an instance of `ty`.
    fn matches(&self, ty: &Self::Ty, inferred: &Type) -> bool;

    /// A hash of `ty` up to the names of its variables. An overloaded one counts by its default.
    fn outline(&self, ty: Self::Ty) -> Fingerprint;
}

/// What a type variable may stand for.
#[non_exhaustive]
pub struct Constraint<T> {
    pub equality: bool,
    pub class: Option<Class>,
    /// A record with at least these fields.
    pub fields: Option<Vec<(Name, T)>>,
    /// Only itself.
    pub is_rigid: bool,
}

/// Whether `why` is true and minimal for each name and expression of `subjects`, or for each type
/// error if there is one. `None` beyond a limit.
pub fn audit<U: Unifier>(cursor: &Cursor<'_>, root: DecId, subjects: &[Node]) -> Option<bool> {
    let problem = gather(cursor, root, None).problem;
    let mut failures = cursor.failures();
    failures.retain(|failure| failure.fault.is_error());
    let mut stated = problem.solver.clone();
    stated.reset();
    let auditor = Auditor::<U> { problem: &problem, stated: &stated, unifier: PhantomData };
    let is_sound = match failures.first() {
        _ if problem.has_forall => return None,
        None => {
            let mut typed = subjects.iter().filter_map(|node| {
                Some((*problem.types.get(node)?, inferred_type(cursor, *node)?))
            });
            problem.failed.is_empty()
                && typed.all(|(ty, inferred)| auditor.type_holds(ty, &inferred))
        }
        Some(failure) if super::is_conflict(&failure.fault) => {
            let conflict = conflict::find(&problem, cursor.range_of(failure.node));
            conflict.is_some_and(|conflict| auditor.conflict_holds(&conflict))
        }
        Some(_) => true,
    };
    if problem.solver.is_exhausted() { None } else { Some(is_sound) }
}

struct Auditor<'a, U> {
    problem: &'a Problem,
    /// It has solved nothing.
    stated: &'a Solver,
    unifier: PhantomData<U>,
}

impl<U: Unifier> Auditor<'_, U> {
    fn type_holds(&self, ty: Ty, inferred: &Type) -> bool {
        self.forces(&forcing(self.problem, ty).0, ty, inferred)
    }

    /// Whether all the equations give `inferred`, and `chosen` give as much, but no longer once
    /// any fact is left out.
    fn forces(&self, chosen: &[EquationId], ty: Ty, inferred: &Type) -> bool {
        let outline = |ids: &[EquationId]| self.solve(ids).map(|mut solver| solver.outline(ty));
        let Some(mut whole) = self.solve(&self.problem.ids().collect::<Vec<_>>()) else {
            return false;
        };
        let (full, translated) = (Some(whole.outline(ty)), whole.translate(ty));
        whole.unifier.matches(&translated, inferred)
            && outline(chosen) == full
            && self.problem.without_each_fact(chosen).all(|rest| outline(&rest) != full)
    }

    fn conflict_holds(&self, conflict: &Conflict) -> bool {
        let meeting = &self.problem[conflict.meeting];
        let clashes = |ids: &[EquationId]| {
            let mut replay = self.solve(ids)?;
            let fails = !replay.unify(meeting);
            Some(fails && (conflict.allows_infinite || !replay.unifier.has_met_cycle()))
        };
        clashes(&conflict.chosen) == Some(true)
            && self
                .problem
                .without_each_fact(&conflict.chosen)
                .all(|rest| clashes(&rest) == Some(false))
    }

    fn solve(&self, ids: &[EquationId]) -> Option<Replay<'_, U>> {
        let (unifier, translated) = Default::default();
        let mut replay = Replay { stated: self.stated, unifier, translated };
        for id in ids {
            if !replay.unify(&self.problem[*id]) {
                return None;
            }
        }
        Some(replay)
    }
}

/// Some of the equations, solved afresh.
struct Replay<'a, U: Unifier> {
    stated: &'a Solver,
    unifier: U,
    translated: FxHashMap<Ty, U::Ty>,
}

impl<U: Unifier> Replay<'_, U> {
    fn unify(&mut self, equation: &Equation) -> bool {
        let (found, needed) = (self.translate(equation.found), self.translate(equation.needed));
        self.unifier.unify(found, needed)
    }

    fn outline(&mut self, ty: Ty) -> Fingerprint {
        let translated = self.translate(ty);
        self.unifier.outline(translated)
    }

    fn translate(&mut self, ty: Ty) -> U::Ty {
        if let Some(known) = self.translated.get(&ty) {
            return known.clone();
        }
        let parts = self.stated.parts(ty);
        let parts: Vec<_> = grow(|| parts.into_iter().map(|part| self.translate(part)).collect());
        let translated = match self.stated.node(ty) {
            TypeNode::Apply(Head::Arrow, ..) => self.unifier.arrow(parts),
            TypeNode::Apply(Head::Record(labels), ..) => self.unifier.record(labels, parts),
            TypeNode::Apply(Head::Named(tycon), ..) => self.unifier.construct(tycon, parts),
            TypeNode::Unknown(sort) => {
                let labels = sort.fields.as_ref().map(|fields| fields.iter().map(|field| field.0));
                self.unifier.variable(Constraint {
                    equality: sort.equality,
                    class: sort.class,
                    fields: labels.map(|labels| labels.zip(parts).collect()),
                    is_rigid: sort.rigid.is_some(),
                })
            }
            TypeNode::Solved(solution) => self.translate(*solution),
        };
        self.translated.insert(ty, translated.clone());
        translated
    }
}
