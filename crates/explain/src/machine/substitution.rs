//! Putting values in place of variables, which is what `let` does.

use super::{Contracted, EXCEPTIONS, FUNCTIONS, Machine, applied, leaf};
use crate::term::{Form, Term, Variable};
use smelt_types::{Entry, Fingerprint, Site, Type};

pub(super) type Bindings = Vec<(Variable, Term)>;

impl Machine<'_> {
    pub(super) fn let_in(&mut self, term: &Term) -> Contracted {
        let (mut first, mut rest) = (self.copy(&term.parts[0]), self.without_first(term));
        if first.is_recursive() {
            self.set_aside(first, &mut rest);
            let note = "The recursive definition is set aside, to be unfolded at each call.";
            return applied(rest, "ev-letrec", note);
        } else if let Form::Declare(_, sites) = &first.form {
            for site in sites {
                self.exceptions += 1;
                renew_exception(
                    &mut rest,
                    *site,
                    Site { file: EXCEPTIONS, binder: self.exceptions, ..*site },
                );
            }
            return applied(
                rest,
                "ev-let",
                "The code after the declaration uses its constructors.",
            );
        }
        forget_type_variables(&mut first);
        let mut bindings = Vec::new();
        for (pattern, value) in first.bindings().filter(|_| term.parts.len() > 1) {
            if !self.matches(pattern, value, &mut bindings)? {
                let note = "The pattern does not match, which raises Bind.";
                return applied(self.raise("Bind", term)?, "ev-let", note);
            }
        }
        self.substitute(&mut rest, &bindings);
        applied(rest, "ev-let", "The value replaces the name in the code after it.")
    }

    /// The same text may be defined again with other values inside it, so its names are renewed.
    fn set_aside(&mut self, mut declaration: Term, rest: &mut Term) {
        let (index, mut bindings) = (Fingerprint(self.definitions.len() as u64), Vec::new());
        for pattern in declaration.parts.iter_mut().step_by(2) {
            pattern.visit(&mut |part| {
                if let Form::Bind(variable, _) = &mut part.form {
                    let site = Site { file: FUNCTIONS, declaration: index, ..variable.site };
                    let renewed = Variable { site, ..*variable };
                    let earlier = std::mem::replace(variable, renewed);
                    bindings.push((earlier, leaf(Form::Variable(renewed), part)));
                }
            });
        }
        let bodies = declaration.parts.iter_mut().skip(1).step_by(2);
        bodies.chain([rest]).for_each(|body| self.substitute(body, &bindings));
        self.definitions.push(declaration.into());
    }

    /// Values are closed and a binder is never inside its own scope, so nothing can be captured.
    pub(super) fn substitute(&mut self, term: &mut Term, bindings: &Bindings) {
        let is_it =
            |(bound, _): &&(Variable, _)| matches!(term.form, Form::Variable(own) if own == *bound);
        match bindings.iter().find(is_it) {
            _ if self.fuel == 0 && self.depth > 0 => {}
            Some((_, value)) => *term = self.copy(value),
            None if rebinds(term, bindings) => {}
            None => term.parts.iter_mut().for_each(|part| self.substitute(part, bindings)),
        }
    }
}

/// Whether `term` is a copy of the construct that bound these variables.
fn rebinds(term: &Term, bindings: &Bindings) -> bool {
    let declarations = term.parts.iter().filter(|part| matches!(part.form, Form::Val { .. }));
    let mut patterns = declarations
        .flat_map(|declaration| &declaration.parts)
        .chain(&term.parts)
        .filter(|part| part.is_pattern);
    patterns.any(|pattern| {
        pattern.binders().any(|variable| bindings.iter().any(|(bound, _)| *bound == variable))
    })
}

/// Each evaluation of `exception E` makes an exception that differs from all others.
fn renew_exception(term: &mut Term, site: Site, renewed: Site) {
    let declares =
        |part: &Term| matches!(&part.form, Form::Declare(_, sites) if sites.contains(&site));
    match &mut term.form {
        Form::Constant(constant) if constant.entry.site() == Some(site) => {
            constant.entry = Entry::new(constant.entry.meaning().clone(), Some(renewed));
        }
        _ if term.parts.iter().any(declares) => {}
        _ => term.parts.iter_mut().for_each(|part| renew_exception(part, site, renewed)),
    }
}

/// Drops the annotations that mention what `declaration` scopes, since each copy of its value may
/// be used at another instance.
pub(super) fn forget_type_variables(declaration: &mut Term) {
    let Form::Val { scoped, .. } = declaration.form.clone() else { return };
    let is_scoped =
        |ty: &Type| ty.unknowns().iter().any(|unknown| scoped.iter().any(|own| own.same(unknown)));
    declaration.visit(&mut |term| {
        while matches!(&term.form, Form::Typed(ty) if is_scoped(ty)) {
            *term = term.parts.remove(0);
        }
    });
}
