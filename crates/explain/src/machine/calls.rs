//! Calls. A function that has a name keeps it until it has all its arguments, so that
//! `map f [1]` goes straight to the clause that matches.

use super::{
    Applied, Contracted, FUNCTIONS, Halt, Machine, applied,
    matching::{field, unknown, unknown_or_stuck},
    names::placed,
    substitution::forget_type_variables,
    tuple,
};
use crate::term::{Constant, Form, Term, Variable};
use std::rc::Rc;

/// What is applied in `f a b` or `(a + b) c`, and the calls around it from the inside out.
fn spine(call: &Term) -> (&Term, Vec<&Term>) {
    let (mut head, mut calls) = (call, Vec::new());
    while let Form::Apply | Form::Infix = head.form {
        calls.push(head);
        head = &head.parts[0];
    }
    calls.reverse();
    (head, calls)
}

impl Machine<'_> {
    /// Whether the call is a value once its parts are: that of a constructor, or a partial one.
    pub(super) fn lacks_arguments(&mut self, call: &Term) -> bool {
        let (head, calls) = spine(call);
        match &head.form {
            Form::Constant(_) if head.is_pure_constructor() => calls.len() == 1,
            Form::Constant(constant) => {
                let computed = self.computed(constant).map(|computed| computed.arity());
                let arity = computed.or_else(|| Some(self.definition(constant)?.arity));
                calls.len() < arity.unwrap_or(0)
            }
            Form::Variable(variable) => {
                calls.len()
                    < self.local_function(*variable).map_or(0, |(group, at)| group.parts[at].arity)
            }
            _ => false,
        }
    }

    /// The declaration that was set aside for `variable`, and which of its parts is the function.
    fn local_function(&self, variable: Variable) -> Option<(Rc<Term>, usize)> {
        if variable.site.file != FUNCTIONS {
            return None;
        }
        let index = variable.site.declaration.0;
        let group = self.definitions.get(index as usize)?;
        let binding = group
            .bindings()
            .position(|(pattern, _)| pattern.binders().any(|own| own == variable))?;
        Some((group.clone(), 2 * binding + 1))
    }

    pub(super) fn call(&mut self, whole: &Term) -> Contracted {
        let (head, calls) = spine(whole);
        let argument = |call: &&Term| match call.form {
            Form::Infix => {
                tuple(call.parts[1..].iter().map(|operand| self.copy(operand)).collect(), call)
            }
            _ => self.copy(&call.parts[1]),
        };
        let arguments: Vec<_> = calls.iter().map(argument).collect();
        match &head.form {
            Form::Lambda | Form::Match => {
                let note = "The argument is a value, so it replaces the parameter in the body.";
                self.enter(head, &arguments, whole, "ev-βv", note.into())
            }
            Form::Variable(variable) => {
                let (group, at) = self.local_function(*variable).ok_or(Halt::Stuck)?;
                let mut group = self.copy(&group);
                forget_type_variables(&mut group);
                let note = "The argument replaces the parameter in the function's definition.";
                self.enter(group.parts[at].unannotated(), &arguments, whole, "ev-call", note.into())
            }
            Form::Selector(label) => applied(
                field(&arguments[0], *label)?.clone(),
                "ev-select",
                "The selector takes its field.",
            ),
            Form::Constant(constant) => self.call_by_name(constant, &arguments, whole),
            _ => Err(unknown_or_stuck(head)),
        }
    }

    fn call_by_name(
        &mut self,
        function: &Constant,
        arguments: &[Term],
        whole: &Term,
    ) -> Contracted {
        let Constant { path, name, entry } = function;
        let is_function = entry.value().is_some_and(|value| value.scheme.body.as_arrow().is_some());
        let Some(definition) = self.definition(function) else {
            let is_operator = entry.site().is_none() && !entry.is_constructor();
            return match (self.computed(function), arguments) {
                (Some(computed), _) => self.compute(&computed, arguments, whole),
                (_, [only]) if self.is_primitive(function) => self.perform(name, only, whole),
                (_, [only]) if is_operator => {
                    self.compute(&self.overloaded(function, only)?, arguments, whole)
                }
                _ if is_function && !entry.is_constructor() => Err(unknown(path)),
                _ => Err(Halt::Stuck),
            };
        };
        self.note_signature(function);
        let definition = placed(self.copy(&definition), whole);
        if !matches!(definition.form, Form::Lambda | Form::Match) {
            let called = |function, argument: &Term| {
                Term::new(Form::Apply, vec![function, argument.clone()], whole.range)
            };
            let mut call = arguments.iter().fold(definition, called);
            if !self.is_from_library(function) {
                return applied(call, "ev-name", format!("{path} stands for its value."));
            }
            // In the library, this is another name for a primitive.
            self.finish(&mut call)?;
            return applied(call, "ev-prim", "The operator is applied to its values.");
        }
        let note = match arguments.len() {
            1 => format!("The argument replaces the parameter in the definition of {path}."),
            _ => format!("The arguments replace the parameters in the definition of {path}."),
        };
        let (mut body, step) = self.enter(&definition, arguments, whole, "ev-call", note)?;
        let is_opened =
            |opened: &String| opened == name.as_str() || opened.ends_with(&format!(".{name}"));
        if self.depth > 0 || !self.is_from_library(function) {
            return Ok((body, step));
        } else if self.step_into.iter().any(is_opened) {
            return Ok((body, Applied { call: Some(path.clone()), ..step }));
        }
        self.finish(&mut body)?;
        let note = format!("The library's {path} runs to its end.");
        Ok((body, Applied { rule: "ev-library", note, call: Some(path.clone()) }))
    }

    /// The body of the first clause of `function` that matches `arguments`.
    fn enter(
        &mut self,
        function: &Term,
        arguments: &[Term],
        whole: &Term,
        rule: &'static str,
        note: String,
    ) -> Contracted {
        let mut term = None::<Term>;
        let mut has_clauses = false;
        for argument in arguments {
            let function = term.as_ref().unwrap_or(function);
            let arms = match function.form {
                Form::Lambda => std::slice::from_ref(function),
                Form::Match => &function.parts,
                _ => return Err(unknown_or_stuck(function)),
            };
            let parameter = arms[0].parts[0].unannotated().as_binder();
            has_clauses =
                parameter.is_some_and(|variable| variable.site.declaration == Variable::MADE_UP);
            term = self.select(arms, argument)?;
            if term.is_none() {
                break;
            }
        }
        // Clauses with several parameters are a `case` on all of them.
        if let Some(case) =
            term.as_ref().filter(|body| has_clauses && matches!(body.form, Form::Case))
        {
            term = self.select(&case.parts[1..], &case.parts[0])?;
        }
        match term {
            Some(body) => applied(body, rule, note),
            None => {
                applied(self.raise("Match", whole)?, rule, "No rule matches, which raises Match.")
            }
        }
    }
}
