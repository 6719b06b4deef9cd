//! Algorithm W as Régis-Gianas gives it. The calls also trace out a typing derivation.
//!
//! Substitutions are composed in the store, so that of a call is what it added there.
//!
//! ```text
//! W(fn x => x + 1)
//!   W(x + 1), with x : t0
//!     W(x) = t0    W(1) = int    W(+) = t1 * t1 -> t1
//!     unify t1 * t1 -> t1 with t0 * int -> t2, which sets all three to int
//!   returns int
//! returns int -> int
//! ```

use super::{
    Run, Stuck,
    proof::{Conclusion, INST, Proof},
    step,
};
use crate::{
    document::{Panel, Piece, Step},
    rules::Rule,
    show::quote,
    solver::{Equation, Ty, UNRANKED},
    term::{Form, Term},
};

pub(super) struct W<'r, 't> {
    pub(super) run: &'r mut Run,
    /// Given when the derivation is wanted in place of the calls.
    pub(super) proof: Option<Proof<'t>>,
    pub(super) depth: usize,
}

pub(super) fn run(root: &Term, run: &mut Run) -> Result<Ty, Stuck> {
    run.legend = "W takes an environment and a term, and returns a substitution and a type. In an application it takes the argument first.";
    W { run, proof: None, depth: 0 }.infer(root)
}

impl<'t> W<'_, 't> {
    pub(super) fn infer(&mut self, term: &'t Term) -> Result<Ty, Stuck> {
        let (solved, mark) = (self.run.store.solved.len(), self.run.context.len());
        let node = self.proof.as_mut().map(|proof| proof.open(self.run, term, ":"));
        if !term.parts.is_empty() {
            self.show("call", term, |run| (format!("W({})", quote(term)), vec![environment(run)]));
        }
        self.depth += 1;
        let scheme =
            self.run.scheme_of(term).transpose().map_err(|stuck| self.stuck(stuck, Vec::new()))?;
        let (ty, unified) = match &scheme {
            Some(scheme) => (self.run.store.instantiate(scheme), Vec::new()),
            None => self.form(term)?,
        };
        self.depth -= 1;
        if let Form::Lambda | Form::Arm | Form::Let = term.form {
            self.run.context.truncate(mark);
        }
        if let Some((proof, node)) = self.proof.as_mut().zip(node) {
            proof.close(match &scheme {
                Some(scheme) => Conclusion::Type(scheme.clone()),
                None if matches!(term.form, Form::Declarations) => {
                    Conclusion::Bindings(self.run.context.clone())
                }
                None => (&ty).into(),
            });
            if scheme.is_some_and(|scheme| !scheme.variables.is_empty()) {
                proof.extend(node, INST, ty.clone().into());
            }
        }
        if !matches!(term.form, Form::Declarations) {
            self.show(Rule::of(term).name, term, |run| {
                let unifier = if unified.is_empty() { None } else { Some(equations(&unified)) };
                let result = Panel::single("Type", vec![Piece::ty(run.store.show(&ty))]);
                let panels = [environment(run)]
                    .into_iter()
                    .chain(unifier)
                    .chain([run.substitution(&run.store.solved[solved..]), result]);
                (
                    format!("W({}) returns. {}", quote(term), Rule::of(term).reading),
                    panels.collect(),
                )
            });
        }
        Ok(ty)
    }

    /// The type of the form, and the equations that were unified as they stood before.
    fn form(&mut self, term: &'t Term) -> Result<(Ty, Vec<String>), Stuck> {
        if let Form::Let | Form::Declarations = term.form {
            let (declarations, body) = term.split_let();
            declarations
                .iter()
                .filter(|declaration| !declaration.parts.is_empty())
                .try_for_each(|declaration| self.val(declaration))?;
            return Ok((body.map_or(Ok(Ty::unit()), |body| self.infer(body))?, Vec::new()));
        }
        let mut types = vec![Ty::unit(); term.parts.len()];
        let mut order: Vec<_> = term.parts.iter().enumerate().collect();
        if matches!(term.form, Form::Apply | Form::Infix) && self.proof.is_none() {
            order.rotate_left(1);
        }
        for (index, part) in order {
            types[index] = if part.is_pattern {
                self.pattern(part, term.is_pattern)?
            } else {
                self.infer(part)?
            };
        }
        let (equations, ty) = Rule::of(term).upward(&types, &mut self.run.store);
        self.run.bind(term, &ty);
        Ok((ty, self.unify(equations, term)?))
    }

    /// A parameter that is just a variable needs no call of its own.
    fn pattern(&mut self, pattern: &'t Term, is_inner: bool) -> Result<Ty, Stuck> {
        let (binder, ty) = match &pattern.form {
            Form::Bind(..) if !is_inner => (pattern, self.run.any()),
            Form::Typed(ty) if !is_inner && pattern.parts[0].as_binder().is_some() => {
                (&pattern.parts[0], self.run.store.import(ty))
            }
            _ => return self.infer(pattern),
        };
        self.run.bind(binder, &ty);
        Ok(ty)
    }

    fn val(&mut self, declaration: &'t Term) -> Result<(), Stuck> {
        let mark = self.run.enter(declaration, UNRANKED);
        let early = declaration.bindings().filter(|_| declaration.is_recursive());
        let early: Vec<_> =
            early.map(|(pattern, _)| self.pattern(pattern, false)).collect::<Result<_, _>>()?;
        for (index, (pattern, value)) in declaration.bindings().enumerate() {
            let ty = self.infer(value)?;
            let matched = match early.get(index) {
                Some(assumed) => assumed.clone(),
                None if pattern.as_binder().is_some() => {
                    self.run.bind(pattern, &ty);
                    continue;
                }
                None => self.pattern(pattern, false)?,
            };
            let solved = self.run.store.solved.len();
            let unified = self.unify(vec![(matched, ty)], declaration)?;
            self.show("VAL", declaration, |run| {
                let panels =
                    vec![equations(&unified), run.substitution(&run.store.solved[solved..])];
                ("Both sides of a binding have the same type.".into(), panels)
            });
        }
        self.run.generalize(declaration, mark).map_err(|stuck| self.stuck(stuck, Vec::new()))?;
        self.show("GEN", declaration, |run| {
            (run.generalization(declaration, mark), vec![environment(run)])
        });
        if let Some(proof) = &mut self.proof {
            proof.generalized(self.run, declaration);
        }
        Ok(())
    }

    fn unify(&mut self, all: Vec<Equation>, cause: &Term) -> Result<Vec<String>, Stuck> {
        let shown: Vec<_> = all
            .iter()
            .filter(|_| !self.run.is_silent)
            .map(|equation| self.run.store.show_equation(equation))
            .collect();
        match all.into_iter().try_for_each(|equation| self.run.store.unify(equation)) {
            Ok(()) => Ok(shown),
            Err(clash) => Err(self.stuck(clash.at(cause.range), vec![equations(&shown)])),
        }
    }

    fn stuck(&mut self, stuck: Stuck, panels: Vec<Panel>) -> Stuck {
        if self.proof.is_some() {
            return stuck;
        }
        let panels = [environment(self.run)].into_iter().chain(panels).collect();
        self.run.stuck(stuck, panels)
    }

    fn show(
        &mut self,
        rule: &str,
        term: &Term,
        content: impl FnOnce(&Run) -> (String, Vec<Panel>),
    ) {
        if self.proof.is_none() && self.run.wants_step() {
            let (note, panels) = content(self.run);
            self.run.steps.push(Step { depth: self.depth, ..step(rule, note, term.range, panels) });
        }
    }
}

fn environment(run: &Run) -> Panel {
    Panel::log("Environment", &run.context, |binding| run.binding(binding))
}

fn equations(shown: &[String]) -> Panel {
    Panel::log("Unify", shown, |equation| vec![Piece::ty(equation)])
}
