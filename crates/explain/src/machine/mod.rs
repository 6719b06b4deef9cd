//! Call-by-value evaluation by substitution, a step at a time or all at once.
//!
//! Nothing here touches a file or a process: what the program prints is kept as a string.
//!
//! ```text
//! ⟦let val n = 2 in n * (n + 1) end⟧    the redex is marked
//! 2 * (⟦2 + 1⟧)
//! ⟦2 * 3⟧
//! 6
//! ```

mod calls;
mod computed;
mod declarations;
mod matching;
mod names;
mod primitives;
mod substitution;

pub(crate) use computed::stray_byte;
pub(crate) use primitives::built_in;

use crate::{
    Program,
    term::{Constant, Form, Term, Variable},
};
use computed::Computed;
use rustc_hash::FxHashMap;
use smelt_interpreter::Calculator;
use smelt_types::{FileId, Fingerprint, Site, grow};
use std::rc::Rc;

/// How many parts of terms the selection may visit or copy in steps that are not shown.
const FUEL: usize = 8_000_000;
/// How many calls may wait for a result in steps that are not shown.
const DEPTH_LIMIT: usize = 10_000;

/// What the sites of the names that evaluation makes have in place of a file.
const FUNCTIONS: FileId = FileId(u32::MAX - 1);
const CELLS: FileId = FileId(u32::MAX - 2);
const EXCEPTIONS: FileId = FileId(u32::MAX - 3);

/// All the state of a program but the term that is being evaluated.
pub(crate) struct Machine<'a> {
    program: &'a dyn Program,
    /// The file whose places mean something to the reader.
    file: FileId,
    step_into: &'a [String],
    /// The values of the names from outside the term that have been looked up, where known.
    values: FxHashMap<Site, Option<Rc<Term>>>,
    /// Which library values the interpreter computes, by the fingerprints of their entries.
    computed: FxHashMap<Fingerprint, Option<Rc<Computed>>>,
    calculator: Option<Calculator>,
    /// The recursive declarations that `let` has set aside.
    definitions: Vec<Rc<Term>>,
    /// The contents of each reference, unless code that could not be run may have changed it.
    cells: Vec<Option<Term>>,
    /// How many exceptions `let` has made.
    exceptions: u32,
    pub(crate) output: String,
    /// Whether a name has been replaced whose signature may hide the type of its value.
    pub(crate) has_crossed_signature: bool,
    fuel: usize,
    depth: usize,
}

pub(crate) enum Halt {
    Value,
    /// The term is `raise` of a value.
    Uncaught,
    /// What a type system rules out.
    Stuck,
    /// What this evaluator does not do, as a sentence.
    Stopped(String),
}

/// What a step did.
pub(crate) struct Applied {
    pub(crate) rule: &'static str,
    pub(crate) note: String,
    /// The library function that it called.
    pub(crate) call: Option<String>,
}

type Contracted = Result<(Term, Applied), Halt>;

fn applied(term: Term, rule: &'static str, note: impl Into<String>) -> Contracted {
    Ok((term, Applied { rule, note: note.into(), call: None }))
}

impl Machine<'_> {
    /// How evaluation has ended, if it has.
    pub(crate) fn end(&mut self, term: &Term) -> Option<Halt> {
        if self.is_value(term) {
            Some(Halt::Value)
        } else if self.is_raised(term) {
            Some(Halt::Uncaught)
        } else {
            None
        }
    }

    /// A value cannot be told from a name whose value is not known, until it is looked into.
    pub(crate) fn unknown_part(value: &Term) -> Option<Halt> {
        match &value.form {
            Form::Lambda | Form::Match => None,
            Form::Constant(Constant { path, entry, .. }) if !entry.is_constructor() => {
                entry.value()?.scheme.body.as_arrow().is_none().then(|| matching::unknown(path))
            }
            _ => value.parts.iter().find_map(Self::unknown_part),
        }
    }

    /// Takes a step in a term whose evaluation has not ended, leaving in `path` the way to the redex.
    pub(crate) fn step(&mut self, root: &mut Term, path: &mut Vec<usize>) -> Result<Applied, Halt> {
        // How much of the path leads to the body of the innermost `handle`.
        let (mut redex, mut handled) = (&*root, 0);
        while let Some(index) = self.next_operand(redex) {
            path.push(index);
            handled = if matches!(redex.form, Form::Handle) { path.len() } else { handled };
            redex = &redex.parts[index];
        }
        let is_raised = self.is_raised(redex);
        let (result, applied) = if is_raised {
            applied(redex.clone(), "ev-raise", "The exception ends all that waits for this value.")?
        } else {
            self.contract(redex)?
        };
        let replaced = if is_raised { &path[..handled] } else { path };
        *replaced.iter().fold(&mut *root, |term, index| &mut term.parts[*index]) = result;
        self.write_lists(root);
        Ok(applied)
    }

    /// Evaluates `term` to a value, or to `raise` of one.
    fn finish(&mut self, term: &mut Term) -> Result<(), Halt> {
        self.depth += 1;
        let result = grow(|| {
            loop {
                if self.fuel == 0 || self.depth > DEPTH_LIMIT {
                    return Err(Halt::Stopped(
                        "Evaluation stops, as this takes too many steps.".into(),
                    ));
                } else if let Some(index) = self.next_operand(term) {
                    self.finish(&mut term.parts[index])?;
                    if !matches!(term.form, Form::Handle) && self.is_raised(&term.parts[index]) {
                        *term = term.parts.swap_remove(index);
                    }
                } else if matches!(term.form, Form::Val { .. }) || self.end(term).is_some() {
                    self.write_list(term);
                    return Ok(());
                } else {
                    *term = self.contract(term)?.0;
                }
            }
        });
        self.depth -= 1;
        result
    }

    fn spend(&mut self, parts: usize) {
        self.fuel = self.fuel.saturating_sub(parts);
    }

    fn is_value(&mut self, term: &Term) -> bool {
        self.spend(1);
        match &term.form {
            Form::Literal(..) | Form::Variable(_) | Form::Foreign(_) | Form::Selector(_) => true,
            Form::Lambda | Form::Match | Form::Declare(..) => true,
            Form::Constant(constant) => self.stands_for_itself(constant),
            Form::Apply | Form::Infix if !self.lacks_arguments(term) => false,
            Form::Apply | Form::Infix | Form::Record(_) | Form::List | Form::Vector => {
                grow(|| term.parts.iter().all(|part| self.is_value(part)))
            }
            _ => false,
        }
    }

    fn is_raised(&mut self, term: &Term) -> bool {
        matches!(term.form, Form::Raise) && self.is_value(&term.parts[0])
    }

    /// The part to evaluate before the term itself can take a step.
    fn next_operand(&mut self, term: &Term) -> Option<usize> {
        let first = term.parts.first()?;
        if matches!(term.form, Form::Handle) && self.is_raised(first) {
            return None;
        }
        let mut is_waiting = |part: &Term| !part.is_pattern && !self.is_value(part);
        match term.form {
            Form::Let => {
                let first = term.split_let().0.first().filter(|first| !first.is_recursive())?;
                first.parts.iter().any(is_waiting).then_some(0)
            }
            Form::If
            | Form::Andalso
            | Form::Orelse
            | Form::Case
            | Form::Handle
            | Form::Sequence => is_waiting(first).then_some(0),
            Form::Declarations | Form::While | Form::Lambda | Form::Match => None,
            _ => term.parts.iter().position(is_waiting),
        }
    }

    fn contract(&mut self, term: &Term) -> Contracted {
        let parts = &term.parts[..];
        match &term.form {
            Form::Apply | Form::Infix => self.call(term),
            Form::Constant(constant) => self.unfold(constant, term),
            Form::Let => self.let_in(term),
            Form::Case => match self.select(&parts[1..], &parts[0])? {
                Some(body) => applied(body, "ev-case", "The first rule that matches is chosen."),
                None => applied(
                    self.raise("Match", term)?,
                    "ev-case",
                    "No rule matches, which raises Match.",
                ),
            },
            Form::If => {
                let branch = &parts[if matching::truth(&parts[0])? { 1 } else { 2 }];
                applied(self.copy(branch), "ev-if", "The condition chooses a branch.")
            }
            Form::Andalso | Form::Orelse => {
                let goes_on = matching::truth(&parts[0])? == matches!(term.form, Form::Andalso);
                let note = "The right operand is needed only if the left does not decide.";
                applied(self.copy(&parts[usize::from(goes_on)]), "ev-logic", note)
            }
            Form::Typed(_) => {
                applied(self.copy(&parts[0]), "ev-annot", "An annotation has no effect on a value.")
            }
            Form::Handle if matches!(parts[0].form, Form::Raise) => {
                let (result, note) = match self.select(&parts[1..], &parts[0].parts[0])? {
                    Some(body) => (body, "The first handler that matches the exception is chosen."),
                    None => (parts[0].clone(), "No handler matches, so the exception goes on."),
                };
                applied(result, "ev-handle", note)
            }
            Form::Handle => {
                let note = "Nothing was raised, so the handlers are dropped.";
                applied(self.copy(&parts[0]), "ev-handle", note)
            }
            Form::Sequence => applied(
                self.without_first(term),
                "ev-seq",
                "The value of the first item is dropped.",
            ),
            Form::While => {
                let again = vec![self.copy(&parts[1]), self.copy(term)];
                let again = Term::new(Form::Sequence, again, term.range);
                let unrolled = vec![self.copy(&parts[0]), again, tuple(Vec::new(), term)];
                let note = "If the condition holds, the body runs and the loop starts again.";
                applied(Term::new(Form::If, unrolled, term.range), "ev-while", note)
            }
            Form::Invalid(..) => Err(Halt::Stuck),
            Form::Declarations => Err(Halt::Stopped(
                "There is no single expression to evaluate here; select one.".into(),
            )),
            _ => Err(Halt::Stopped("Evaluation stops at this hole.".into())),
        }
    }

    fn copy(&mut self, term: &Term) -> Term {
        self.spend(term.size());
        term.clone()
    }

    fn without_first(&mut self, term: &Term) -> Term {
        match &term.parts[..] {
            [_, last] | [last] => self.copy(last),
            parts => {
                let rest = parts[1..].iter().map(|part| self.copy(part)).collect();
                Term::new(term.form.clone(), rest, term.range)
            }
        }
    }

    fn write_lists(&mut self, term: &mut Term) {
        if !term.is_pattern {
            term.parts.iter_mut().for_each(|part| self.write_lists(part));
            self.write_list(term);
        }
    }

    /// Writes the value `1 :: [2]` as `[1, 2]`.
    fn write_list(&mut self, term: &mut Term) {
        let is =
            |term: &Term, name| matching::constructor(term).is_some_and(|head| head.name == name);
        if let (Form::Infix, [operator, _, rest]) = (&term.form, &term.parts[..])
            && is(operator, "::")
            && (matches!(rest.form, Form::List) || is(rest, "nil"))
            && self.is_value(term)
        {
            let rest = term.parts.remove(2).parts;
            *term = Term::new(
                Form::List,
                term.parts.pop().into_iter().chain(rest).collect(),
                term.range,
            );
        }
    }

    /// The recursive declarations and the references that `term` can reach, oldest first.
    pub(crate) fn reachable<'t>(
        &'t self,
        term: &'t Term,
    ) -> (Vec<&'t Term>, Vec<(Variable, Option<&'t Term>)>) {
        let mut definitions = std::collections::BTreeMap::new();
        let mut cells = std::collections::BTreeMap::new();
        let mut waiting = vec![term];
        while let Some(term) = waiting.pop() {
            waiting.extend(&term.parts);
            let Form::Variable(variable) = term.form else { continue };
            let index = variable.site.declaration.0 as usize;
            if variable.site.file == FUNCTIONS {
                let definition = &*self.definitions[index];
                if definitions.insert(index, definition).is_none() {
                    waiting.push(definition);
                }
            } else if variable.site.file == CELLS {
                let contents = self.cells[index].as_ref();
                let is_new = cells.insert(index, (variable, contents)).is_none();
                waiting.extend(contents.filter(|_| is_new));
            }
        }
        (definitions.into_values().collect(), cells.into_values().collect())
    }
}

fn tuple(items: Vec<Term>, whole: &Term) -> Term {
    let labels = (0..items.len()).map(smelt_types::tuple_label).collect();
    Term::new(Form::Record(labels), items, whole.range)
}

fn leaf(form: Form, whole: &Term) -> Term {
    Term::new(form, Vec::new(), whole.range)
}
