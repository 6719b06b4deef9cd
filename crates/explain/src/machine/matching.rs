//! Taking values apart: patterns and equality.

use super::{CELLS, Halt, Machine, substitution::Bindings, tuple};
use crate::term::{Constant, Form, Term};
use smelt_types::{Name, Site, Status, grow};

/// A constructor's name and, for an exception, what tells it from its namesakes.
type Tag = (Name, Option<Site>);

impl Machine<'_> {
    /// The body of the first arm that matches `value`, with its variables replaced.
    pub(super) fn select(&mut self, arms: &[Term], value: &Term) -> Result<Option<Term>, Halt> {
        for arm in arms {
            let mut bindings = Vec::new();
            if self.matches(&arm.parts[0], value, &mut bindings)? {
                let mut body = self.copy(&arm.parts[1]);
                self.substitute(&mut body, &bindings);
                return Ok(Some(body));
            }
        }
        Ok(None)
    }

    pub(super) fn matches(
        &mut self,
        pattern: &Term,
        value: &Term,
        bindings: &mut Bindings,
    ) -> Result<bool, Halt> {
        let pairs: Vec<(&Term, &Term)> = match (&pattern.form, &value.form) {
            (Form::Bind(variable, _) | Form::Variable(variable), _) => {
                bindings.insert(0, (*variable, self.copy(value)));
                Vec::new()
            }
            (Form::Wildcard | Form::Typed(_) | Form::Layered, _) => {
                pattern.parts.iter().map(|part| (part, value)).collect()
            }
            (Form::Or, _) => {
                let mut alternatives = pattern.parts.iter();
                return alternatives
                    .try_fold(false, |found, it| Ok(found || self.matches(it, value, bindings)?));
            }
            (Form::Literal(ours, _), Form::Literal(theirs, _)) if ours.kind == theirs.kind => {
                return Ok(ours == theirs);
            }
            (Form::Record(labels) | Form::Flexible(labels), Form::Record(_)) => (labels.iter())
                .zip(&pattern.parts)
                .map(|(label, part)| Ok((part, field(value, *label)?)))
                .collect::<Result<_, _>>()?,
            (Form::Vector, Form::Vector) | (Form::List, Form::List) => {
                if pattern.parts.len() != value.parts.len() {
                    return Ok(false);
                }
                pattern.parts.iter().zip(&value.parts).collect()
            }
            (Form::Apply, Form::Variable(_))
                if constructor(&pattern.parts[0]).is_some_and(|head| head.name == "ref") =>
            {
                let contents = self.contents(value)?;
                return self.matches(&pattern.parts[1], &contents, bindings);
            }
            _ => {
                let both = self.constructed(pattern).zip(self.constructed(value));
                return match both.ok_or_else(|| unknown_or_stuck(value))? {
                    ((ours, Some(pattern)), (theirs, Some(value))) if ours == theirs => {
                        self.matches(&pattern, &value, bindings)
                    }
                    ((ours, _), (theirs, _)) => Ok(ours == theirs),
                };
            }
        };
        let mut pairs = pairs.into_iter();
        pairs.try_fold(true, |so_far, (pattern, value)| {
            Ok(so_far && self.matches(pattern, value, bindings)?)
        })
    }

    pub(super) fn are_equal(&mut self, left: &Term, right: &Term) -> Result<bool, Halt> {
        let pairs: Vec<(&Term, &Term)> = match (&left.form, &right.form) {
            (Form::Literal(ours, _), Form::Literal(theirs, _)) if ours.kind == theirs.kind => {
                return Ok(ours == theirs);
            }
            (Form::Variable(ours), Form::Variable(theirs)) if ours.site.file == CELLS => {
                return Ok(ours == theirs);
            }
            (Form::Record(labels), Form::Record(_)) => (labels.iter())
                .zip(&left.parts)
                .map(|(label, part)| Ok((part, field(right, *label)?)))
                .collect::<Result<_, _>>()?,
            (Form::Vector, Form::Vector) | (Form::List, Form::List) => {
                if left.parts.len() != right.parts.len() {
                    return Ok(false);
                }
                left.parts.iter().zip(&right.parts).collect()
            }
            _ => {
                let ours = self.constructed(left).ok_or_else(|| unknown_or_stuck(left))?;
                let theirs = self.constructed(right).ok_or_else(|| unknown_or_stuck(right))?;
                return match ours.1.zip(theirs.1).filter(|_| ours.0 == theirs.0) {
                    Some((left, right)) => grow(|| self.are_equal(&left, &right)),
                    None => Ok(ours.0 == theirs.0),
                };
            }
        };
        pairs
            .into_iter()
            .try_fold(true, |so_far, (left, right)| Ok(so_far && self.are_equal(left, right)?))
    }

    /// The place of a reference among the cells.
    pub(super) fn cell(&self, reference: &Term) -> Result<usize, Halt> {
        match reference.form {
            Form::Variable(cell) if cell.site.file == CELLS => Ok(cell.site.declaration.0 as usize),
            _ => Err(unknown_or_stuck(reference)),
        }
    }

    pub(super) fn contents(&mut self, reference: &Term) -> Result<Term, Halt> {
        let lost = "Evaluation stops: earlier code that this view does not run may have changed this reference.";
        let contents =
            self.cells[self.cell(reference)?].clone().ok_or(Halt::Stopped(lost.into()))?;
        self.spend(contents.size());
        Ok(contents)
    }

    /// A constructed value or pattern as its constructor and argument.
    fn constructed(&mut self, term: &Term) -> Option<(Tag, Option<Term>)> {
        let tag = |head| {
            let Constant { name, entry, .. } = constructor(head)?;
            let is_exception = matches!(entry.value()?.status, Status::Exception);
            Some((*name, entry.site().filter(|_| is_exception)))
        };
        self.spend(term.size());
        Some(match (&term.form, &term.parts[..]) {
            (Form::List, []) => (("nil".into(), None), None),
            (Form::List, [first, rest @ ..]) => {
                let rest = Term::new(Form::List, rest.to_vec(), term.range);
                (("::".into(), None), Some(tuple(vec![first.clone(), rest], term)))
            }
            (Form::Apply, [head, argument]) => (tag(head)?, Some(argument.clone())),
            (Form::Infix, [head, operands @ ..]) => {
                (tag(head)?, Some(tuple(operands.to_vec(), term)))
            }
            _ => (tag(term)?, None),
        })
    }
}

pub(super) fn constructor(term: &Term) -> Option<&Constant> {
    match &term.form {
        Form::Constant(constant) if constant.entry.is_constructor() => Some(constant),
        _ => None,
    }
}

pub(super) fn field(record: &Term, label: Name) -> Result<&Term, Halt> {
    let Form::Record(labels) = &record.form else { return Err(unknown_or_stuck(record)) };
    labels.iter().position(|own| *own == label).map(|index| &record.parts[index]).ok_or(Halt::Stuck)
}

pub(super) fn truth(value: &Term) -> Result<bool, Halt> {
    match constructor(value).map(|constant| constant.name.as_str()) {
        Some(name @ ("true" | "false")) => Ok(name == "true"),
        _ => Err(unknown_or_stuck(value)),
    }
}

pub(super) fn unknown(name: &str) -> Halt {
    Halt::Stopped(format!("Evaluation stops: this view does not know the value of {name}."))
}

pub(super) fn unknown_or_stuck(value: &Term) -> Halt {
    match &value.form {
        Form::Constant(constant) if !constant.entry.is_constructor() => unknown(&constant.path),
        Form::Foreign(_) => unknown("a foreign name"),
        _ => Halt::Stuck,
    }
}
