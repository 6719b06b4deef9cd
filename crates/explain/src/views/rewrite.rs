//! Kuan, MacQueen and Findler: the term is rewritten to its type, from left to right.
//!
//! The term itself stays as it is. What each subterm has become is kept beside it and shown in its
//! place, and the context stands for the substitution of types for variables.
//!
//! ```text
//! fn x => x + 1
//! t0 -> t0 + 1                     the parameter becomes a type variable
//! t0 -> t0 (t1 * t1 -> t1) int     names and constants become their types
//! t0 -> t2                         pending: unify (t1 * t1 -> t1) (t0 * int -> t2)
//! int -> int
//! ```

use super::{Run, Stuck, step};
use crate::{
    document::{Panel, Piece},
    rules::Rule,
    show::{self, Rewritten},
    solver::{Equation, Progress, Ty, UNRANKED},
    term::{Form, Term},
};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// The paper's three systems that can be run.
#[derive(Clone, Copy, PartialEq)]
enum System {
    Simple,
    CurryHindley,
    HindleyMilner,
}

struct Rewriter<'a> {
    run: &'a mut Run,
    root: &'a Term,
    system: System,
    /// The subterms that are now types; `None` for a declaration that is gone.
    types: FxHashMap<*const Term, Option<Ty>>,
    /// The functions that are now arrows, with the type of the parameter.
    arrows: FxHashMap<*const Term, Ty>,
    pending: VecDeque<Equation>,
}

pub(super) fn run(root: &Term, run: &mut Run) -> Result<Ty, Stuck> {
    let is_unannotated = |term: &Term| {
        matches!(term.form, Form::Lambda | Form::Arm)
            && !matches!(term.parts[0].form, Form::Typed(_))
    };
    let (system, legend) = if root.descendants().any(|part| matches!(part.form, Form::Val { .. })) {
        (
            System::HindleyMilner,
            "Hindley/Milner rules. The marked part is rewritten next. In t0^1, the rank 1 is the depth of the outermost fn whose parameter's type holds t0; ∞ means there is none.",
        )
    } else if root.descendants().any(is_unannotated) {
        (
            System::CurryHindley,
            "Curry/Hindley rules. The marked part is rewritten next. t0, t1, … are types not yet known.",
        )
    } else {
        (System::Simple, "Simply typed rules. The marked part is rewritten next.")
    };
    (run.legend, run.store.shows_ranks) = (legend, system == System::HindleyMilner);
    let (types, arrows, pending) = Default::default();
    let mut rewriter = Rewriter { run, root, system, types, arrows, pending };
    let ty = rewriter.rewrite(root, 0)?;
    if !matches!(root.form, Form::Declarations) {
        let panels = rewriter.panels(None);
        rewriter.run.steps.push(step("done", "Nothing is left but a type.", root.range, panels));
    }
    Ok(ty)
}

impl Rewriter<'_> {
    /// `depth` counts the binders around `term`.
    fn rewrite(&mut self, term: &Term, depth: u32) -> Result<Ty, Stuck> {
        let ty = match &term.form {
            Form::Lambda | Form::Arm => self.lambda(term, depth + 1)?,
            Form::Let | Form::Declarations => self.let_in(term, depth)?,
            Form::Bind(variable, _) => {
                let ty = self.run.store.any(depth);
                self.show("bind", term, |run| {
                    format!("{} gets the fresh type {}.", variable.name, run.store.show(&ty))
                });
                self.run.bind(term, &ty);
                ty
            }
            _ => match self.run.scheme_of(term) {
                Some(scheme) => self.name(term, scheme)?,
                None => self.form(term, depth)?,
            },
        };
        self.types.insert(term, Some(ty.clone()));
        Ok(ty)
    }

    fn name(
        &mut self,
        term: &Term,
        scheme: Result<crate::solver::Scheme, Stuck>,
    ) -> Result<Ty, Stuck> {
        let scheme = scheme.map_err(|stuck| self.stuck(stuck, Some(term)))?;
        let ty = self.run.store.instantiate(&scheme);
        match &term.form {
            Form::Constant(constant) => self.show("name", term, |run| {
                let fresh = if scheme.variables.is_empty() {
                    ""
                } else {
                    " Each use gets fresh variables."
                };
                format!(
                    "{} has type {}.{fresh}{}",
                    constant.path,
                    run.store.show_scheme(&scheme),
                    run.store.overloading(&ty)
                )
            }),
            _ if scheme.variables.is_empty() => {}
            _ => self.show("poly", term, |_| {
                "Each use of a polymorphic type gets fresh variables.".into()
            }),
        }
        Ok(ty)
    }

    fn form(&mut self, term: &Term, depth: u32) -> Result<Ty, Stuck> {
        let mut types = vec![Ty::unit(); term.parts.len()];
        let mut order: Vec<_> = (0..types.len()).collect();
        order.sort_by_key(|index| term.parts[*index].range.start());
        for index in order {
            types[index] = self.rewrite(&term.parts[index], depth)?;
        }
        let (rule, store) = (Rule::of(term), &mut self.run.store);
        let (name, reading) = match &term.form {
            Form::Apply => ("τβ".into(), rule.reading),
            Form::Literal(literal, _) if literal.kind == smelt_hir::LiteralKind::Int => {
                ("num".into(), rule.reading)
            }
            _ => (rule.name.to_lowercase(), rule.reading),
        };
        // The simply typed rules have no unknowns to solve: the types fit or they do not.
        let is_direct = self.system == System::Simple
            && store.free(&types).iter().all(|variable| store.sort(*variable).rigid);
        let (equations, ty) = rule.upward(&types, store);
        let (direct, pending): (Vec<_>, _) = equations.into_iter().partition(|_| is_direct);
        if let Err(clash) = direct.into_iter().try_for_each(|equation| store.unify(equation)) {
            return Err(self.stuck(clash.at(term.range), Some(term)));
        }
        self.show(&name, term, |_| reading.into());
        self.types.insert(term, Some(ty.clone()));
        self.unify(pending, term)?;
        Ok(ty)
    }

    fn lambda(&mut self, term: &Term, depth: u32) -> Result<Ty, Stuck> {
        let (pattern, mark) = (&term.parts[0], self.run.context.len());
        let (binder, parameter) = match &pattern.form {
            Form::Bind(..) => (Some(pattern), self.run.store.any(depth)),
            Form::Typed(ty) if pattern.parts[0].as_binder().is_some() => {
                (Some(&pattern.parts[0]), self.run.store.import(ty))
            }
            _ => (None, self.rewrite(pattern, depth)?),
        };
        self.show("lam", term, |run| match binder {
            Some(binder) => {
                let (name, ty) = (show::quote(binder), run.store.show(&parameter));
                format!(
                    "The function becomes an arrow from {ty}, and {ty} replaces {name} in its body."
                )
            }
            None => "The rule becomes an arrow from the type of its pattern.".into(),
        });
        if let Some(binder) = binder {
            self.run.bind(binder, &parameter);
        }
        self.arrows.insert(term, parameter.clone());
        let result = self.rewrite(&term.parts[1], depth)?;
        self.run.context.truncate(mark);
        Ok(Ty::arrow(parameter, result))
    }

    fn let_in(&mut self, term: &Term, depth: u32) -> Result<Ty, Stuck> {
        let ((declarations, body), mark) = (term.split_let(), self.run.context.len());
        for declaration in declarations.iter().filter(|declaration| !declaration.parts.is_empty()) {
            self.val(declaration, depth)?;
        }
        let Some(body) = body else { return Ok(Ty::unit()) };
        let ty = self.rewrite(body, depth)?;
        self.run.context.truncate(mark);
        Ok(ty)
    }

    fn val(&mut self, declaration: &Term, depth: u32) -> Result<(), Stuck> {
        let mark = self.run.enter(declaration, depth + 1);
        // Recursive names and written type variables are bound in the definition like parameters.
        let binds = declaration.is_recursive() || self.run.rigid.len() > mark.rigid;
        let inner = depth + u32::from(binds);
        let early = declaration.bindings().filter(|_| declaration.is_recursive());
        let early: Vec<_> =
            early.map(|(pattern, _)| self.rewrite(pattern, inner)).collect::<Result<_, _>>()?;
        let mut simple = Vec::new();
        for (index, (pattern, value)) in declaration.bindings().enumerate() {
            let ty = self.rewrite(value, inner)?;
            let matched = match early.get(index) {
                Some(assumed) => assumed.clone(),
                None if pattern.as_binder().is_some() => {
                    simple.push((pattern, ty));
                    continue;
                }
                None => self.rewrite(pattern, UNRANKED)?,
            };
            self.show("val", declaration, |_| "Both sides of a binding have the same type.".into());
            self.unify(vec![(matched, ty)], declaration)?;
        }
        let panels = self.panels(Some(declaration));
        simple.iter().for_each(|(pattern, ty)| self.run.bind(pattern, ty));
        for ty in self.run.expansive_types(declaration) {
            self.run.store.lower(&ty, depth);
        }
        if let Err(stuck) =
            self.run.close(declaration, mark, |store, it| store.sort(it).rank > depth)
        {
            return Err(self.run.stuck(stuck, panels));
        }
        if self.run.wants_step() {
            let result = self.run.generalization(declaration, mark);
            let note = format!(
                "At depth {depth}, variables of rank above {depth} are generalised. {result}"
            );
            self.run.steps.push(step("tcp-let", note.trim_end(), declaration.range, panels));
        }
        self.types.insert(declaration, None);
        Ok(())
    }

    /// The `unify` prefixes are all rewritten before anything under them.
    fn unify(&mut self, equations: Vec<Equation>, cause: &Term) -> Result<(), Stuck> {
        self.pending = equations.into();
        while let Some(equation) = self.pending.front().cloned() {
            let panels = self.panels(None);
            let store = &mut self.run.store;
            let (rule, note, next) = match store.step(&equation) {
                Err(clash) => return Err(self.run.stuck(clash.at(cause.range), panels)),
                Ok(Progress::Same) => ("u-eq", "The two types are the same.".into(), Vec::new()),
                Ok(Progress::Turn) => {
                    ("u-orient", "The variable goes first.".into(), vec![(equation.1, equation.0)])
                }
                Ok(Progress::Split(parts)) => (
                    "u-dist",
                    "The types have the same form, so their parts must agree.".into(),
                    parts,
                ),
                Ok(Progress::Solved(variable, lowered, fields)) => {
                    let mut note = format!("{} everywhere.", store.show_solution(variable));
                    if let Some(first) = lowered.first().filter(|_| store.shows_ranks) {
                        note += &format!(
                            " The rank of {} drops to {}.",
                            store.names(&lowered),
                            store.sort(*first).rank
                        );
                    }
                    ("u-inst", note, fields)
                }
            };
            if self.run.wants_step() {
                let prefix = if self.system == System::HindleyMilner { "tcp" } else { "ch" };
                self.run.steps.push(step(format!("{prefix}-{rule}"), note, cause.range, panels));
            }
            self.pending.pop_front();
            next.into_iter().rev().for_each(|equation| self.pending.push_front(equation));
        }
        Ok(())
    }

    /// Records the state in which `rule` is about to rewrite `redex`.
    fn show(&mut self, rule: &str, redex: &Term, note: impl FnOnce(&Run) -> String) {
        if self.run.wants_step() {
            let prefix = ["tc", "ch", "tcp"][self.system as usize];
            let step = step(
                format!("{prefix}-{rule}"),
                note(self.run),
                redex.range,
                self.panels(Some(redex)),
            );
            self.run.steps.push(step);
        }
    }

    fn stuck(&mut self, stuck: Stuck, redex: Option<&Term>) -> Stuck {
        let panels = self.panels(redex);
        self.run.stuck(stuck, panels)
    }

    fn panels(&self, redex: Option<&Term>) -> Vec<Panel> {
        if self.run.is_silent {
            return Vec::new();
        }
        let store = &self.run.store;
        let rewritten = |term: &Term| match (self.types.get(&&raw const *term), &term.form) {
            (Some(Some(ty)), _) => Some(Rewritten::Type(ty.clone().into())),
            (Some(None), _) => Some(Rewritten::Gone),
            (None, Form::Variable(variable)) => {
                self.run.lookup(*variable).cloned().map(Rewritten::Type)
            }
            (None, _) => self.arrows.get(&&raw const *term).cloned().map(Rewritten::Arrow),
        };
        let operand = |ty: &Ty| {
            if store.is_atomic(ty) { store.show(ty) } else { format!("({})", store.show(ty)) }
        };
        let prefix = |(left, right): &Equation| {
            vec![Piece::plain("unify "), Piece::ty(format!("{} {}", operand(left), operand(right)))]
        };
        let term = show::hybrid(self.root, redex, store, &rewritten);
        let mut panels = vec![Panel::single("Term", term)];
        if !self.pending.is_empty() {
            panels.push(Panel::queue("Pending", self.pending.iter().map(prefix)));
        }
        panels
    }
}
