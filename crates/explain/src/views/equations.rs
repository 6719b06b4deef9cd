//! Wand: goals turn into equations, which Sanyal's worklist unifier then solves.
//!
//! Wand's algorithm has no `let`. Here the equations so far are solved at the end of each value
//! declaration, so that its names can be generalised.
//!
//! ```text
//! goal      ⊢ fn x => x + 1 : t0      gives t0 = t1 -> t2
//! goal      x : t1 ⊢ x + 1 : t2       gives three goals, for `+`, `x` and `1`
//! those     give t3 * t4 -> t2 = t5 * t5 -> t5,  t3 = t1  and  t4 = int
//! solving   gives t0 := int -> int
//! ```

use super::{Run, Stuck, step};
use crate::{
    document::{Line, Panel, Piece},
    rules::Rule,
    solver::{Equation, Progress, Ty, UNRANKED},
    term::{Form, Term},
};
use std::collections::VecDeque;
use text_size::TextRange;

struct Generator<'a> {
    run: &'a mut Run,
    /// The goals still to be taken, the next one last.
    goals: Vec<(&'a Term, Ty)>,
    /// The equations still to be solved, with the source of each.
    worklist: VecDeque<(Equation, TextRange)>,
}

pub(super) fn run(root: &Term, run: &mut Run) -> Result<Ty, Stuck> {
    run.legend = "Each goal asks that a term have a type, and gives equations and smaller goals. Then the equations are solved, one at a time.";
    let ty = run.any();
    let mut generator =
        Generator { run, goals: vec![(root, ty.clone())], worklist: VecDeque::new() };
    generator.next_goal()?;
    generator.solve()?;
    if !matches!(root.form, Form::Declarations) {
        let note =
            format!("The worklist is empty, and the goal's type is {}.", run.store.show(&ty));
        let panels = vec![run.substitution(&run.store.solved)];
        run.steps.push(step("done", note, root.range, panels));
    }
    Ok(ty)
}

impl<'a> Generator<'a> {
    /// Takes the first goal, and then all the goals that it gives.
    fn next_goal(&mut self) -> Result<(), Stuck> {
        let goals = self.goals_panel();
        let Some((term, ty)) = self.goals.pop() else { return Ok(()) };
        if let Form::Let | Form::Declarations = term.form {
            return self.let_in(term, ty);
        }
        let (rule, mark) = (Rule::of(term), self.run.context.len());
        let (name, reading) = (rule.name, rule.reading);
        let (equation, types) = match self.run.scheme_of(term) {
            Some(Ok(scheme)) => (Some((ty, self.run.store.instantiate(&scheme))), Vec::new()),
            Some(Err(stuck)) => return Err(self.run.stuck(stuck, vec![goals])),
            None => {
                self.run.bind(term, &ty);
                rule.downward(&ty, &mut self.run.store)
            }
        };
        self.worklist.extend(equation.clone().map(|equation| (equation, term.range)));
        if self.run.wants_step() {
            let store = &self.run.store;
            let new = equation.as_ref().map(|equation| {
                format!(
                    " New equation: {}.{}",
                    store.show_equation(equation),
                    store.overloading(&equation.1)
                )
            });
            let mut equations =
                Panel::log("Equations", self.worklist.make_contiguous(), |(equation, _)| {
                    vec![Piece::ty(store.show_equation(equation))]
                });
            equations
                .lines
                .last_mut()
                .into_iter()
                .flatten()
                .for_each(|piece| piece.focus = equation.is_some());
            self.run.steps.push(step(
                name,
                format!("{reading}{}", new.unwrap_or_default()),
                term.range,
                vec![goals, equations],
            ));
        }
        self.take(term.parts.iter().zip(types).collect())?;
        if let Form::Lambda | Form::Arm = term.form {
            self.run.context.truncate(mark);
        }
        Ok(())
    }

    /// Puts `goals` first and takes them in order. A variable pattern is no goal but an assumption.
    fn take(&mut self, goals: Vec<(&'a Term, Ty)>) -> Result<(), Stuck> {
        let (binders, goals): (Vec<_>, Vec<_>) =
            goals.into_iter().partition(|(pattern, _)| pattern.as_binder().is_some());
        binders.iter().for_each(|(binder, ty)| self.run.bind(binder, ty));
        let count = goals.len();
        self.goals.extend(goals.into_iter().rev());
        (0..count).try_for_each(|_| self.next_goal())
    }

    fn let_in(&mut self, term: &'a Term, ty: Ty) -> Result<(), Stuck> {
        let ((declarations, body), outer) = (term.split_let(), self.run.context.len());
        self.goals.extend(body.map(|body| (body, ty)));
        for declaration in declarations.iter().filter(|declaration| !declaration.parts.is_empty()) {
            let mark = self.run.enter(declaration, UNRANKED);
            let types: Vec<_> = declaration.bindings().map(|_| self.run.any()).collect();
            let sides = declaration
                .bindings()
                .zip(types)
                .map(|(binding, ty)| ((binding.0, ty.clone()), (binding.1, ty)));
            let (patterns, values) = sides.unzip();
            let order =
                if declaration.is_recursive() { [patterns, values] } else { [values, patterns] };
            order.into_iter().try_for_each(|goals| self.take(goals))?;
            self.solve()?;
            self.run
                .generalize(declaration, mark)
                .map_err(|stuck| self.run.stuck(stuck, Vec::new()))?;
            if self.run.wants_step() {
                let note = format!(
                    "The equations so far are solved. {}",
                    self.run.generalization(declaration, mark)
                );
                let panels = vec![self.run.substitution(&self.run.store.solved)];
                self.run.steps.push(step("GEN", note.trim_end(), declaration.range, panels));
            }
        }
        if body.is_some() {
            self.next_goal()?;
            self.run.context.truncate(outer);
        }
        Ok(())
    }

    fn goals_panel(&self) -> Panel {
        let line = |(index, (term, ty)): (usize, &(&Term, Ty))| -> Line {
            // Only the first goal's assumptions are all known yet, so the others show none.
            let start = match index {
                0 => super::turnstile(self.run.innermost_bindings(), term),
                _ => vec![Piece::plain(format!("… ⊢ {}", crate::show::quote(term)))],
            };
            [start, vec![Piece::plain(" : "), Piece::ty(self.run.store.show(ty))]].concat()
        };
        let shown = if self.run.is_silent { &[] } else { &self.goals[..] };
        Panel::queue("Goals", shown.iter().rev().enumerate().map(line))
    }

    fn solve(&mut self) -> Result<(), Stuck> {
        while let Some((equation, range)) = self.worklist.front().cloned() {
            let panels = self.solver_panels();
            let store = &mut self.run.store;
            let progress = match store.step(&equation) {
                Ok(Progress::Turn) => store.step(&(equation.1, equation.0)),
                progress => progress,
            };
            let (rule, note, next) = match progress {
                Err(clash) => return Err(self.run.stuck(clash.at(range), panels)),
                Ok(Progress::Same | Progress::Turn) => {
                    ("delete", "The two sides are the same.".into(), Vec::new())
                }
                Ok(Progress::Split(parts)) => (
                    "decompose",
                    "The two sides have the same form, so their parts must be equal.".into(),
                    parts,
                ),
                Ok(Progress::Solved(variable, _, fields)) => (
                    "eliminate",
                    format!(
                        "{} in the worklist and in the substitution.",
                        store.show_solution(variable)
                    ),
                    fields,
                ),
            };
            if self.run.wants_step() {
                self.run.steps.push(step(rule, note, range, panels));
            }
            self.worklist.pop_front();
            next.into_iter().rev().for_each(|equation| self.worklist.push_front((equation, range)));
        }
        Ok(())
    }

    fn solver_panels(&self) -> Vec<Panel> {
        if self.run.is_silent {
            return Vec::new();
        }
        let lines = self
            .worklist
            .iter()
            .map(|(equation, _)| vec![Piece::ty(self.run.store.show_equation(equation))]);
        vec![Panel::queue("Worklist", lines), self.run.substitution(&self.run.store.solved)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::Head;
    use expect_test::expect;
    use smelt_types::{Fingerprint, Name, Naming, TyCon, TyConData, builtin};

    fn symbol<const ARITY: usize>(name: &str, arguments: [&Ty; ARITY]) -> Ty {
        let name = Name::from(name);
        let naming = Naming { qualifiers: [].into(), name, site: None };
        let data = TyConData {
            stamp: Fingerprint(1).name(name),
            naming,
            arity: ARITY,
            ..(*builtin::types().list).clone()
        };
        Ty::Apply(Head::Named(TyCon::new(data)), arguments.map(Ty::clone).into())
    }

    /// Section 5.1 of Sanyal's notes, with t0 to t3 for w, x, y and z, and symbols after their
    /// arguments: f(g(x), h(b, g(h(c, d))), y) against f(g(h(w, y)), x, g(z)).
    #[test]
    fn sanyals_worked_unification() {
        let mut run = Run::default();
        let [w, x, y, z] = std::array::from_fn(|_| run.any());
        let [b, c, d] = ["b", "c", "d"].map(|name| symbol(name, []));
        let (g, h) = (
            |argument: &Ty| symbol("g", [argument]),
            |one: &Ty, other: &Ty| symbol("h", [one, other]),
        );
        let left = symbol("f", [&g(&x), &h(&b, &g(&h(&c, &d))), &y]);
        let right = symbol("f", [&g(&h(&w, &y)), &x, &g(&z)]);
        let worklist = [((left, right), TextRange::default())].into();
        assert!(Generator { run: &mut run, goals: Vec::new(), worklist }.solve().is_ok());
        let last = [run.substitution(&run.store.solved)];
        let iterations =
            run.steps.iter().map(|step| &step.panels[..]).chain([&last[..]]).map(|panels| {
                let list = |panel: &Panel| {
                    panel
                        .lines
                        .iter()
                        .map(|line| line[0].text.clone())
                        .collect::<Vec<_>>()
                        .join("; ")
                };
                panels
                    .iter()
                    .map(|panel| format!("{{{}}}", list(panel)))
                    .collect::<Vec<_>>()
                    .join(" ")
                    + "\n"
            });
        expect![[r#"
            {(t1 g, (b, (c, d) h g) h, t2) f = ((t0, t2) h g, t1, t3 g) f} {}
            {t1 g = (t0, t2) h g; (b, (c, d) h g) h = t1; t2 = t3 g} {}
            {t1 = (t0, t2) h; (b, (c, d) h g) h = t1; t2 = t3 g} {}
            {(b, (c, d) h g) h = (t0, t2) h; t2 = t3 g} {t1 := (t0, t2) h}
            {b = t0; (c, d) h g = t2; t2 = t3 g} {t1 := (t0, t2) h}
            {(c, d) h g = t2; t2 = t3 g} {t1 := (b, t2) h; t0 := b}
            {(c, d) h g = t3 g} {t1 := (b, (c, d) h g) h; t0 := b; t2 := (c, d) h g}
            {(c, d) h = t3} {t1 := (b, (c, d) h g) h; t0 := b; t2 := (c, d) h g}
            {t1 := (b, (c, d) h g) h; t0 := b; t2 := (c, d) h g; t3 := (c, d) h}
        "#]]
        .assert_eq(&iterations.collect::<String>());
    }
}
