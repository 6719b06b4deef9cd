//! From eML to xML, by the normalisation rules of Régis-Gianas.
//!
//! Type arguments are carried inward until they meet an abstraction (Norm-TApp) or a variable,
//! which is then η-expanded (Norm-Var). Abstractions move out of a `let` (Norm-Let), unless the
//! `let` may have an effect, which the value restriction keeps outside them.

use crate::{
    Binder, Checker, Declaration, DeclarationKind, Name, Result, Substitution, Term, TermKind,
    Type, parts::Part, with_stack,
};
use std::collections::{HashMap, HashSet};

/// Checks `program` and gives its normal form, which has the same types and the same erasure.
pub fn normalize(mut program: Vec<Declaration>) -> Result<Vec<Declaration>> {
    let mut checker = Checker::default();
    checker.quantifiers = Some(HashMap::new());
    checker.check(&program)?;
    let mut normalizer = Normalizer {
        quantifiers: checker.quantifiers.unwrap_or_default(),
        pure_lets: checker.pure_lets.into_iter().collect(),
        scope: Scope::default(),
    };
    with_stack(|| program.iter_mut().for_each(|declaration| normalizer.declaration(declaration)));
    Ok(program)
}

/// The tables are keyed by the addresses of the checked terms, which are changed in place. Each
/// is looked up before its term can be dropped.
struct Normalizer {
    quantifiers: HashMap<*const TermKind, Vec<Binder>>,
    pure_lets: HashSet<*const TermKind>,
    scope: Scope,
}

#[derive(Clone, Default)]
struct Scope {
    /// What each type variable of the input has become.
    images: Substitution,
    /// The type variables of the output, none of which hides another.
    bound: HashSet<Name>,
}

impl Scope {
    fn fresh(&mut self, binder: &Binder) -> Binder {
        let renamed = binder.avoiding(|name| self.bound.contains(name));
        self.bound.insert(renamed.name.clone());
        renamed
    }

    fn bind(&mut self, binder: &mut Binder) {
        let renamed = self.fresh(binder);
        self.images.insert(binder.name.clone(), renamed.variable());
        *binder = renamed;
    }
}

fn take(term: &mut Term) -> Term {
    std::mem::replace(term, TermKind::Record(Vec::new()).into())
}

fn abstracted(binders: Vec<Binder>, body: Term) -> Term {
    binders.into_iter().rfold(body, |body, binder| TermKind::TypeLambda(binder, body).into())
}

fn applied(term: Term, arguments: impl IntoIterator<Item = Type>) -> Term {
    arguments.into_iter().fold(term, |term, ty| TermKind::TypeApply(term, ty).into())
}

impl Normalizer {
    fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.clone();
        let result = work(self);
        self.scope = outer;
        result
    }

    /// The normal form of `term` applied to `arguments`, as its leading binders and its body.
    fn term(&mut self, mut term: Term, mut arguments: Vec<Type>) -> (Vec<Binder>, Term) {
        let address = &raw const *term.kind;
        match &mut *term.kind {
            TermKind::TypeApply(inner, ty) => {
                arguments.insert(0, ty.substitute(&self.scope.images));
                self.term(take(inner), arguments)
            }
            TermKind::TypeLambda(binder, body) => self.scoped(|this| {
                if !arguments.is_empty() {
                    this.scope.images.insert(binder.name.clone(), arguments.remove(0));
                    return this.term(take(body), arguments);
                }
                this.scope.bind(binder);
                let (binders, body) = this.term(take(body), arguments);
                ([binder.clone()].into_iter().chain(binders).collect(), body)
            }),
            TermKind::Annotated(inner, Type::Forall(..)) => self.term(take(inner), arguments),
            TermKind::Variable(_) => {
                let quantifiers = self.quantifiers.remove(&address).unwrap_or_default();
                let unapplied = quantifiers.iter().skip(arguments.len());
                let binders: Vec<_> =
                    self.scoped(|this| unapplied.map(|binder| this.scope.fresh(binder)).collect());
                arguments.extend(binders.iter().map(Binder::variable));
                (binders, applied(term, arguments))
            }
            TermKind::Let(declarations, body) => {
                declarations.iter_mut().for_each(|declaration| self.declaration(declaration));
                let (mut binders, inner) = self.term(take(body), arguments);
                let staying = if self.pure_lets.remove(&address) {
                    Vec::new()
                } else {
                    std::mem::take(&mut binders)
                };
                *body = abstracted(staying, inner);
                (binders, term)
            }
            kind => {
                kind.parts().into_iter().for_each(|part| self.part(part));
                (Vec::new(), applied(term, arguments))
            }
        }
    }

    fn part(&mut self, part: Part<'_>) {
        match part {
            Part::Term(term) => {
                let (binders, body) = self.term(take(term), Vec::new());
                *term = abstracted(binders, body);
            }
            Part::Pattern(pattern) => {
                pattern.kind.parts().into_iter().for_each(|part| self.part(part))
            }
            Part::Type(ty) => *ty = ty.substitute(&self.scope.images),
            Part::Declaration(declaration) => self.declaration(declaration),
        }
    }

    fn under(&mut self, binders: &mut [Binder], parts: Vec<Part<'_>>) {
        self.scoped(|this| {
            binders.iter_mut().for_each(|binder| this.scope.bind(binder));
            parts.into_iter().for_each(|part| this.part(part));
        });
    }

    fn declaration(&mut self, declaration: &mut Declaration) {
        match &mut *declaration.kind {
            DeclarationKind::Val(bindings) | DeclarationKind::Rec(bindings) => {
                for binding in bindings {
                    self.under(
                        &mut binding.binders,
                        vec![Part::Pattern(&mut binding.pattern), Part::Term(&mut binding.value)],
                    );
                }
            }
            DeclarationKind::Datatype(datatypes) => {
                for datatype in datatypes {
                    let arguments =
                        datatype.constructors.iter_mut().flat_map(|(_, argument)| &mut *argument);
                    self.under(&mut datatype.parameters, arguments.map(Part::Type).collect());
                }
            }
            DeclarationKind::Exception(_, Some(ty)) | DeclarationKind::AssumeValue { ty, .. } => {
                self.part(Part::Type(ty))
            }
            DeclarationKind::Exists(binder) => self.scope.bind(binder),
            DeclarationKind::Exception(_, None) | DeclarationKind::AssumeType { .. } => {}
        }
    }
}
