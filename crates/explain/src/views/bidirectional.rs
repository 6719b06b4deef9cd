//! Bidirectional typing after suhorng: a term's type is either inferred or checked.
//!
//! An unannotated parameter in inference mode gets a unification variable, so ordinary code has a
//! derivation too. Such a variable never stands for a `forall` type.
//!
//! In `fn x => x + 1`, the function and `+` are inferred (`⇒`). The type of `+` then says what its
//! operands must be, so they are checked: `x ⇐ int` and `1 ⇐ int`.

use super::{
    Mark, Run, Stuck,
    proof::{Conclusion, GEN, INST, Proof},
};
use crate::{
    rules::{Rule, Shape},
    solver::{Clash, Equation, Head, Scheme, Sort, Ty, UNRANKED, Var},
    term::{Form, Term, Variable},
};

const INFERS: &str = "⇒";
const CHECKS: &str = "⇐";

struct Checker<'r, 't> {
    run: &'r mut Run,
    proof: Proof<'t>,
}

pub(super) fn run(root: &Term, run: &mut Run) -> Result<Ty, Stuck> {
    run.legend = "e ⇒ t infers the type t from e. e ⇐ t checks e against a type t that is known from around it.";
    let mut checker = Checker { run, proof: Proof::default() };
    let result = checker.infer(root);
    checker.proof.finish(checker.run, result.as_ref().err());
    result
}

impl<'t> Checker<'_, 't> {
    /// A type for `term` with no quantifier in front.
    fn infer(&mut self, term: &'t Term) -> Result<Ty, Stuck> {
        let (node, mut ty) = self.synthesize(term)?;
        // A parameter on its way to the patterns of several clauses keeps its type.
        let is_passed_on = matches!(term.form, Form::Variable(variable) if variable.site.declaration == Variable::MADE_UP);
        while let Some(scheme) = self.as_scheme(&ty).filter(|_| !term.is_pattern && !is_passed_on) {
            ty = self.run.store.instantiate(&scheme);
            self.proof.extend(node, INST, ty.clone().into());
        }
        Ok(ty)
    }

    fn synthesize(&mut self, term: &'t Term) -> Result<(usize, Ty), Stuck> {
        let node = self.proof.open(self.run, term, INFERS);
        let Some(scheme) = self.run.scheme_of(term).transpose()? else {
            let ty = self.form(term, None)?;
            self.proof.close(match term.form {
                Form::Declarations => Conclusion::Bindings(self.run.context.clone()),
                _ => (&ty).into(),
            });
            return Ok((node, ty));
        };
        let ty = self.run.store.instantiate(&scheme);
        self.proof.close(Conclusion::Type(scheme.clone()));
        if !scheme.variables.is_empty() {
            self.proof.extend(node, INST, ty.clone().into());
        }
        Ok((node, ty))
    }

    fn check(&mut self, term: &'t Term, expected: &Ty) -> Result<(), Stuck> {
        let node = self.proof.open(self.run, term, CHECKS);
        self.proof.node(node).conclusion = expected.into();
        let mut rename = |(rule, reading): (&str, &'static str)| {
            let node = self.proof.node(node);
            (node.rule, node.reading) = (rule.into(), reading);
        };
        let is_polymorphic = matches!(self.run.store.head(expected), Ty::Apply(Head::Forall(_), _));
        if is_polymorphic && !term.is_pattern {
            rename((
                GEN.0,
                "A value has a polymorphic type if it has that type at arbitrary variables.",
            ));
            self.polymorphic(term, expected)?;
        } else if takes_expectation(term, self.run.store.head(expected)) {
            self.form(term, Some(expected))?;
        } else {
            rename((
                "SUB",
                "A term checks against a type if its inferred type is at least as general.",
            ));
            let found = self.synthesize(term)?.1;
            let fits = if term.is_pattern {
                self.run.store.unify((found, expected.clone()))
            } else {
                self.subsume(&found, expected)
            };
            fits.map_err(|clash| clash.at(term.range))?;
        }
        self.proof.close(expected.into());
        Ok(())
    }

    fn polymorphic(&mut self, term: &'t Term, expected: &Ty) -> Result<(), Stuck> {
        let rigid = self.run.rigid.len();
        let (skolems, body) = self.skolemize(expected);
        self.run.rigid.extend(skolems.iter().copied().map(Ty::Variable));
        self.check(term, &body)?;
        self.run.rigid.truncate(rigid);
        self.confined(&skolems, &[expected]).map_err(|clash| clash.at(term.range))?;
        if !term.is_value() {
            return Err(Stuck {
                range: term.range,
                reason: "This is not a value, so it cannot be polymorphic.".into(),
            });
        }
        Ok(())
    }

    /// The rule of the table, with each part checked if its type is known by then.
    fn form(&mut self, term: &'t Term, expected: Option<&Ty>) -> Result<Ty, Stuck> {
        let mark = self.run.context.len();
        if let Form::Let | Form::Declarations = term.form {
            let (declarations, body) = term.split_let();
            declarations
                .iter()
                .filter(|declaration| !declaration.parts.is_empty())
                .try_for_each(|declaration| self.val(declaration))?;
            let Some(body) = body else { return Ok(Ty::unit()) };
            let ty = self.part(body, expected, false)?;
            self.run.context.truncate(mark);
            return Ok(ty);
        }
        let mut rule = Rule::of(term);
        let (shapes, result) = (rule.parts.clone(), rule.result.clone());
        if let Some(expected) = expected {
            let equations = rule.read_off(&result, expected, &mut self.run.store);
            self.unify(equations, term)?;
        } else if let Form::List | Form::Vector = term.form {
            // The type of the items instantiates a variable, so it may not be polymorphic.
            rule.fill(&result, &mut self.run.store);
        }
        for (index, (part, shape)) in term.parts.iter().zip(&shapes).enumerate() {
            let is_applied = index == 0 && matches!(term.form, Form::Apply | Form::Infix);
            let known = if !is_applied && !rule.is_open(shape) {
                Some(rule.fill(shape, &mut self.run.store))
            } else {
                None
            };
            let ty = self.part(part, known.as_ref(), !term.is_pattern)?;
            if known.is_none() {
                let equations = rule.read_off(shape, &ty, &mut self.run.store);
                self.unify(equations, term)?;
            }
        }
        let ty = expected.cloned().unwrap_or_else(|| rule.fill(&result, &mut self.run.store));
        self.run.bind(term, &ty);
        if let Form::Lambda | Form::Arm = term.form {
            self.run.context.truncate(mark);
        }
        Ok(ty)
    }

    /// Checks or infers. A parameter that is just a variable only extends the environment.
    fn part(
        &mut self,
        term: &'t Term,
        expected: Option<&Ty>,
        is_parameter: bool,
    ) -> Result<Ty, Stuck> {
        let (binder, ty) = match (&term.form, expected) {
            (Form::Bind(..), _) if is_parameter => {
                (term, expected.cloned().unwrap_or_else(|| self.run.any()))
            }
            (Form::Typed(ty), _) if is_parameter && term.parts[0].as_binder().is_some() => {
                let written = self.run.store.import(ty);
                self.unify(
                    expected
                        .map(|expected| (written.clone(), expected.clone()))
                        .into_iter()
                        .collect(),
                    term,
                )?;
                (&term.parts[0], written)
            }
            (_, Some(expected)) => return self.check(term, expected).map(|()| expected.clone()),
            (_, None) => return self.infer(term),
        };
        self.run.bind(binder, &ty);
        Ok(ty)
    }

    fn val(&mut self, declaration: &'t Term) -> Result<(), Stuck> {
        let mark = self.run.enter(declaration, UNRANKED);
        let mut early = Vec::new();
        for (pattern, value) in declaration.bindings().filter(|_| declaration.is_recursive()) {
            let outline = pattern.as_binder().map(|_| self.outline(value));
            early.push(self.part(pattern, outline.as_ref(), true)?);
        }
        for (index, (pattern, value)) in declaration.bindings().enumerate() {
            if let Some(ty) = early.get(index) {
                self.check(value, ty)?;
            } else if pattern.as_binder().is_some() {
                let ty = self.infer(value)?;
                self.run.bind(pattern, &ty);
            } else {
                let ty = self.part(pattern, None, true)?;
                self.check(value, &ty)?;
            }
        }
        self.run.generalize(declaration, mark)?;
        self.proof.generalized(self.run, declaration);
        Ok(())
    }

    /// As much of the type of a recursive function as its annotations say.
    fn outline(&mut self, term: &Term) -> Ty {
        match (&term.form, &term.parts[..]) {
            (Form::Typed(ty), _) => self.run.store.import(ty),
            (Form::Lambda | Form::Arm, [pattern, body]) => {
                Ty::arrow(self.outline(pattern), self.outline(body))
            }
            (Form::Match, [first, ..]) => self.outline(first),
            (Form::Record(labels), items) if term.is_pattern => {
                let (head, types) = crate::solver::record(
                    labels.iter().copied().zip(items.iter().map(|item| self.outline(item))),
                );
                Ty::Apply(head, types.into())
            }
            _ => self.run.store.fresh(Sort {
                rank: UNRANKED,
                is_placeholder: !term.is_pattern,
                ..Sort::default()
            }),
        }
    }

    /// Shows that `found` is at least as polymorphic as `expected`.
    fn subsume(&mut self, found: &Ty, expected: &Ty) -> Result<(), Clash> {
        let store = &self.run.store;
        match (store.head(found).clone(), store.head(expected).clone()) {
            (_, Ty::Apply(Head::Forall(_), _)) => {
                let (skolems, body) = self.skolemize(expected);
                self.subsume(found, &body)?;
                self.confined(&skolems, &[found, expected])
            }
            (Ty::Apply(Head::Forall(binders), body), _) => {
                let instance = self
                    .run
                    .store
                    .instantiate(&Scheme { variables: binders.to_vec(), body: body[0].clone() });
                self.subsume(&instance, expected)
            }
            (Ty::Apply(Head::Arrow, ours), Ty::Apply(Head::Arrow, theirs))
                if store.has_forall(found) || store.has_forall(expected) =>
            {
                self.subsume(&theirs[0], &ours[0])?;
                self.subsume(&ours[1], &theirs[1])
            }
            _ => self.run.store.unify((found.clone(), expected.clone())),
        }
    }

    fn as_scheme(&self, ty: &Ty) -> Option<Scheme> {
        let Ty::Apply(Head::Forall(binders), body) = self.run.store.head(ty) else { return None };
        Some(Scheme { variables: binders.to_vec(), body: body[0].clone() })
    }

    fn skolemize(&mut self, ty: &Ty) -> (Vec<Var>, Ty) {
        let Scheme { variables, body } = self.as_scheme(ty).unwrap_or_else(|| ty.clone().into());
        let skolems: Vec<_> =
            variables.iter().map(|variable| self.run.store.skolem(*variable)).collect();
        let images = variables.into_iter().zip(skolems.iter().copied().map(Ty::Variable)).collect();
        (skolems, self.run.store.substitute(&body, &images))
    }

    /// The escape check: no skolem may show in the environment or in `types`.
    fn confined(&self, skolems: &[Var], types: &[&Ty]) -> Result<(), Clash> {
        let mut visible = self
            .run
            .free_in_context(Mark { context: self.run.context.len(), rigid: self.run.rigid.len() });
        visible.extend(self.run.store.free(types.iter().copied()));
        match skolems.iter().find(|skolem| visible.contains(*skolem)) {
            Some(escaped) => Err(Clash(format!(
                "{} must stay arbitrary, but it escapes into the code around.",
                self.run.store.name(*escaped)
            ))),
            None => Ok(()),
        }
    }

    fn unify(&mut self, equations: Vec<Equation>, cause: &Term) -> Result<(), Stuck> {
        equations
            .into_iter()
            .try_for_each(|equation| self.run.store.unify(equation))
            .map_err(|clash| clash.at(cause.range))
    }
}

/// Whether the form has a checking rule for a type like `expected`.
fn takes_expectation(term: &Term, expected: &Ty) -> bool {
    match (&term.form, Rule::of(term).result, expected) {
        (
            Form::Variable(_) | Form::Constant(_) | Form::Invalid(..) | Form::Apply | Form::Infix,
            ..,
        ) => false,
        (_, Shape::Letter(_), _) => true,
        (Form::Selector(_), ..) => false,
        (_, Shape::Apply(head, _), Ty::Apply(other, _)) => head == *other,
        _ => false,
    }
}
