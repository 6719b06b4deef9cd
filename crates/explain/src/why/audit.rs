//! A check that the facts are enough and that none is spare, by the other views' unifier.

use super::{
    conflict::{self, Conflict},
    gather::gather,
    problem::{EquationId, Problem},
    solver::{Node as TypeNode, Solver, Ty},
    subject::inferred_type,
    typed::forcing,
};
use crate::solver::{self, Sort, Store, UNRANKED};
use rustc_hash::FxHashMap;
use smelt_hir::{DecId, Node};
use smelt_infer::Cursor;
use smelt_types::{Fingerprint, Type, grow};

/// Whether `why` is true and minimal for each name and expression of `subjects`, or for each type
/// error if there is one. `None` beyond a limit.
pub(crate) fn audit(cursor: &Cursor<'_>, root: DecId, subjects: &[Node]) -> Option<bool> {
    let problem = gather(cursor, root, None).problem;
    let mut failures = cursor.failures();
    failures.retain(|failure| failure.fault.is_error());
    let mut stated = problem.solver.clone();
    stated.reset();
    let auditor = Auditor { problem: &problem, stated: &stated };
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
    (!problem.solver.is_exhausted()).then_some(is_sound)
}

struct Auditor<'a> {
    problem: &'a Problem,
    /// It has solved nothing.
    stated: &'a Solver,
}

impl Auditor<'_> {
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
        whole.store.matches(&translated, inferred, &[])
            && outline(chosen) == full
            && self.problem.without_each_fact(chosen).all(|rest| outline(&rest) != full)
    }

    fn conflict_holds(&self, conflict: &Conflict) -> bool {
        let meeting = &self.problem[conflict.meeting];
        let clashes = |ids: &[EquationId]| {
            let mut replay = self.solve(ids)?;
            let sides = (replay.translate(meeting.found), replay.translate(meeting.needed));
            let fails = replay.store.unify(sides).is_err();
            Some(fails && (conflict.allows_infinite || !replay.store.has_met_cycle))
        };
        clashes(&conflict.chosen) == Some(true)
            && self
                .problem
                .without_each_fact(&conflict.chosen)
                .all(|rest| clashes(&rest) == Some(false))
    }

    fn solve(&self, ids: &[EquationId]) -> Option<Replay<'_>> {
        let (store, translated) = Default::default();
        let mut replay = Replay { stated: self.stated, store, translated };
        for id in ids {
            let equation = &self.problem[*id];
            let sides = (replay.translate(equation.found), replay.translate(equation.needed));
            replay.store.unify(sides).ok()?;
        }
        Some(replay)
    }
}

/// Some of the equations, solved afresh.
struct Replay<'a> {
    stated: &'a Solver,
    store: Store,
    translated: FxHashMap<Ty, solver::Ty>,
}

impl Replay<'_> {
    fn translate(&mut self, ty: Ty) -> solver::Ty {
        if let Some(known) = self.translated.get(&ty) {
            return known.clone();
        }
        let parts = self.stated.parts(ty);
        let parts: Vec<_> = grow(|| parts.into_iter().map(|part| self.translate(part)).collect());
        let translated = match self.stated.node(ty) {
            TypeNode::Apply(head, ..) => solver::Ty::Apply(head.clone(), parts.into()),
            TypeNode::Solved(_) => self.store.any(UNRANKED),
            TypeNode::Unknown(sort) => self.store.fresh(Sort {
                equality: sort.equality,
                class: sort.class,
                fields: sort
                    .fields
                    .as_ref()
                    .map(|fields| fields.iter().map(|field| field.0).zip(parts).collect()),
                rigid: sort.rigid.is_some(),
                ..Sort::default()
            }),
        };
        self.translated.insert(ty, translated.clone());
        translated
    }

    /// A hash of `ty` up to the names of its variables. An overloaded one counts by its default.
    fn outline(&mut self, ty: Ty) -> Fingerprint {
        let (mut sum, mut seen) = (Fingerprint(0), indexmap::IndexSet::new());
        let mut waiting = vec![self.translate(ty)];
        while let Some(ty) = waiting.pop().filter(|_| self.store.spend()) {
            sum = match self.store.head(&ty) {
                solver::Ty::Apply(_, arguments) => {
                    waiting.extend(arguments.iter().cloned());
                    sum.number(u64::MAX - arguments.len() as u64)
                }
                solver::Ty::Variable(variable) => {
                    let sort = self.store.sort(*variable);
                    let mut fields = sort.fields.clone().unwrap_or_default();
                    fields.sort_by_key(|field| field.0);
                    let default = sort.class.map(|class| class.default_type().fingerprint());
                    let marks =
                        [sort.rigid, sort.equality && default.is_none(), sort.fields.is_some()];
                    let sum = marks.into_iter().fold(sum, |sum, mark| sum.number(mark.into()));
                    waiting.extend(fields.into_iter().map(|field| field.1));
                    sum.number(seen.insert_full(*variable).0 as u64)
                        .and(default.unwrap_or_default())
                }
            };
        }
        sum
    }
}
