//! The values of names from outside the term: the program's own, and the library's.

use super::{Contracted, Halt, Machine, applied, leaf, matching::unknown};
use crate::term::{Constant, Form, Term};
use smelt_types::{Entry, Key, Name, Namespace, Site};
use std::{collections::hash_map::Entry::Vacant, rc::Rc};

/// Gives the parts of `term` that come from another file the place of `user`.
pub(super) fn placed(mut term: Term, user: &Term) -> Term {
    term.visit(&mut |part| {
        part.range = if part.range.is_empty() { user.range } else { part.range }
    });
    term
}

impl Machine<'_> {
    /// A function is shown by its name, and so is a name whose value is not known.
    pub(super) fn stands_for_itself(&mut self, constant: &Constant) -> bool {
        let is_function =
            constant.entry.value().is_some_and(|value| value.scheme.body.as_arrow().is_some());
        is_function || self.definition(constant).is_none()
    }

    pub(super) fn unfold(&mut self, constant: &Constant, whole: &Term) -> Contracted {
        let value = self.definition(constant).ok_or_else(|| unknown(&constant.path))?;
        self.note_signature(constant);
        let note = format!("{} stands for its value.", constant.path);
        applied(placed(self.copy(&value), whole), "ev-name", note)
    }

    pub(super) fn note_signature(&mut self, Constant { entry, .. }: &Constant) {
        self.has_crossed_signature |= entry.site() != entry.implementation()
            && entry.site().is_some_and(|site| !self.program.is_library(site.file));
    }

    /// The value of a name. One that is another name for a function has that function's definition.
    pub(super) fn definition(&mut self, constant: &Constant) -> Option<Rc<Term>> {
        let site = constant.entry.implementation().filter(|_| !constant.entry.is_constructor())?;
        if let Some(computed) = self.computed(constant) {
            if computed.arity() > 0 {
                return None;
            }
            let nowhere = Term::new(Form::Wildcard, Vec::new(), Default::default());
            let (value, _) = self.compute(&computed, &[], &nowhere).ok()?;
            return Some(Rc::new(value));
        }
        if self.is_primitive(constant) {
            return None;
        }
        let site =
            if self.program.is_library(site.file) { self.counterpart(constant)? } else { site };
        if let Vacant(unknown) = self.values.entry(site) {
            unknown.insert(None);
            self.declare_on_demand(site);
        }
        let value = self.values.get(&site)?.clone()?;
        match &value.form {
            Form::Constant(other) if self.is_from_library(constant) => {
                smelt_types::grow(|| self.definition(other)).or(Some(value))
            }
            _ => Some(value),
        }
    }

    pub(super) fn is_from_library(&self, constant: &Constant) -> bool {
        constant.entry.implementation().is_some_and(|site| self.is_library_site(site))
    }

    pub(super) fn is_library_site(&self, site: Site) -> bool {
        self.program.is_library(site.file)
            || self.program.evaluation_library().is_some_and(|own| own.id() == site.file)
    }

    /// Where the evaluation library defines a name that the bundled library only specifies.
    fn counterpart(&self, constant: &Constant) -> Option<Site> {
        let key = Key::new(Namespace::Value, constant.name);
        self.program.evaluation_library()?.exports().iter().rev().find_map(|(own, entry)| {
            let (structure, member) = match entry.structure() {
                Some(members) => (Some(own.name), members.get(key)?),
                None if *own == key => (None, entry.clone()),
                None => return None,
            };
            if !self.is_bundled(constant, structure) {
                return None;
            }
            member.implementation()
        })
    }

    /// Whether `constant` is the bundled library's member of that name in `structure`, or else at
    /// the top level. `Int.toString` and `IntInf.toString` share a specification, but not a type.
    pub(super) fn is_bundled(&self, constant: &Constant, structure: Option<Name>) -> bool {
        self.bundled(structure, constant.name).is_some_and(|entry| {
            let bodies = entry.value().zip(constant.entry.value());
            entry.site() == constant.entry.site()
                && bodies.is_some_and(|(one, other)| one.scheme.body.same(&other.scheme.body))
        })
    }

    pub(super) fn bundled(&self, structure: Option<Name>, name: Name) -> Option<Entry> {
        let (basis, key) =
            (self.program.evaluation_library()?.basis(), Key::new(Namespace::Value, name));
        match structure {
            Some(structure) => {
                basis.get(Key::new(Namespace::Structure, structure))?.structure()?.get(key)
            }
            None => basis.get(key),
        }
    }

    /// `raise` of one of the library's exceptions, in the place of `whole`.
    pub(super) fn raise(&self, exception: &str, whole: &Term) -> Result<Term, Halt> {
        let name = Name::from(exception);
        let entry = self
            .bundled(None, name)
            .ok_or_else(|| Halt::Stopped(format!("This raises {name}.")))?;
        let entry = Entry::new(entry.meaning().clone(), None);
        let exception =
            leaf(Form::Constant(Constant { path: exception.into(), name, entry }), whole);
        Ok(Term::new(Form::Raise, vec![exception], whole.range))
    }
}
