//! Types, and the bindings of types and datatypes.

use super::Lowerer;
use super::names::of_kind;
use crate::{ConstructorBinding, DatatypeBinding, Datatypes, IdentId, Ty, TyId, TypeBinding};
use smelt_syntax::ast::{Element, Form, Parts, Sort, TyForm};
use smelt_syntax::{Fix, SyntaxError, SyntaxKind as Kind};

impl Lowerer<'_> {
    pub(super) fn next_ty(&mut self, parts: &mut Parts) -> TyId {
        match parts.phrase(Sort::Type) {
            Some(element) => self.deeper(|this| this.ty(element)),
            None => self.tys.add(Ty::Missing, parts.gap()),
        }
    }

    /// The type after `mark`, which a syntax error may have left out.
    pub(super) fn ty_after(&mut self, mark: Kind, parts: &mut Parts) -> TyId {
        parts.eat(mark);
        self.next_ty(parts)
    }

    fn ty(&mut self, element: Element) -> TyId {
        if let Form::Ty(form) = element.kind.form() {
            return self.compound_ty(form, element);
        }
        let ty = match element.kind {
            Kind::TypeVariable => {
                let ident = self.ident(element);
                let name = self.idents.arena[ident];
                if !self.bound_variables.contains(&name) {
                    self.unguarded_variables.push(name);
                }
                Ty::Variable(ident)
            }
            _ => self.path(element).map_or(Ty::Missing, |path| Ty::Construct(Box::default(), path)),
        };
        self.tys.add(ty, element.range)
    }

    fn compound_ty(&mut self, form: TyForm, element: Element) -> TyId {
        let parts = &mut element.parts();
        let ty = match form {
            TyForm::Record => {
                Ty::Record(self.fields(element, |this, _, parts| this.ty_after(Kind::Colon, parts)))
            }
            TyForm::Paren => match self.items(parts, Sort::Type, Self::next_ty) {
                items if items.is_empty() => Ty::Missing,
                items if items.len() == 1 => Ty::Paren(items[0]),
                items => {
                    self.problems.push(commas_in_tuple(element));
                    Ty::Tuple(items)
                }
            },
            TyForm::Apply => return self.applications(element),
            TyForm::Tuple => Ty::Tuple(self.operands(Kind::Star, parts).into()),
            TyForm::Arrow => {
                let operands = self.operands(Kind::Arrow, parts).into_iter().rev();
                match operands.reduce(|to, from| self.tys.join(Ty::Arrow(from, to), from, to)) {
                    Some(arrow) => return arrow,
                    None => Ty::Missing,
                }
            }
            TyForm::Forall => {
                parts.next();
                let variables = std::iter::from_fn(|| parts.eat(Kind::TypeVariable));
                let variables = self.distinct_variables(variables);
                let body = self.binding(&variables, |this| this.ty_after(Kind::Dot, parts));
                Ty::Forall(variables, body)
            }
        };
        self.tys.add(ty, element.range)
    }

    fn operands(&mut self, operator: Kind, parts: &mut Parts) -> Vec<TyId> {
        let mut operands = vec![self.next_ty(parts)];
        while parts.eat(operator).is_some() {
            operands.push(self.next_ty(parts));
        }
        operands
    }

    /// `(a, b) t list`
    fn applications(&mut self, element: Element) -> TyId {
        let parts = &mut element.parts();
        let mut arguments = match parts.clone().next() {
            Some(first)
                if first.kind == Kind::ParenTy && of_kind(first, Kind::Comma).count() > 0 =>
            {
                parts.next();
                self.items(&mut first.parts(), Sort::Type, Self::next_ty)
            }
            _ => [self.next_ty(parts)].into(),
        };
        for constructor in parts {
            let ty =
                self.path(constructor).map_or(Ty::Missing, |path| Ty::Construct(arguments, path));
            let range = constructor.range.cover_offset(element.range.start());
            arguments = [self.tys.add(ty, range)].into();
        }
        arguments[0]
    }

    /// `'a` or `('a, 'b)`, if that is the next part.
    pub(super) fn type_parameters(&mut self, parts: &mut Parts) -> Box<[IdentId]> {
        let list = parts.eat(Kind::TypeVariables).into_iter();
        self.distinct_variables(list.flat_map(|list| of_kind(list, Kind::TypeVariable)))
    }

    fn distinct_variables<'t>(
        &mut self,
        tokens: impl Iterator<Item = Element<'t>>,
    ) -> Box<[IdentId]> {
        let variables: Box<[_]> = tokens.map(|token| self.ident(token)).collect();
        self.check_distinct(variables.iter().copied(), "type variable", "list");
        variables
    }

    fn binding<T>(&mut self, variables: &[IdentId], scope: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.bound_variables.len();
        self.bound_variables.extend(variables.iter().map(|&ident| self.idents.arena[ident]));
        let result = scope(self);
        self.bound_variables.truncate(outer);
        result
    }

    /// Lowers the `Binding`s that come next, dropping those too broken to have a name.
    pub(super) fn bindings<T>(
        &mut self,
        parts: &mut Parts,
        mut binding: impl FnMut(&mut Self, Element) -> Option<T>,
    ) -> Box<[T]> {
        let mut bindings = Vec::with_capacity(1);
        loop {
            if let Some(element) = parts.eat(Kind::Binding) {
                bindings.extend(binding(self, element));
            } else if parts.eat(Kind::And).or_else(|| parts.eat(Kind::Lazy)).is_none() {
                return bindings.into();
            }
        }
    }

    /// A specification may leave the definitions out.
    pub(super) fn type_bindings(&mut self, parts: &mut Parts, is_spec: bool) -> Box<[TypeBinding]> {
        self.bindings(parts, |this, binding| {
            let parts = &mut binding.parts();
            let parameters = this.type_parameters(parts);
            let name = this.next_name(parts)?;
            let is_defined = parts.eat(Kind::Equals).is_some() || !is_spec;
            let ty = is_defined.then(|| this.binding(&parameters, |this| this.next_ty(parts)));
            Some(TypeBinding { parameters, name, ty })
        })
    }

    pub(super) fn datatypes(&mut self, parts: &mut Parts) -> Datatypes {
        let bindings = self.bindings(parts, |this, binding| {
            let parts = &mut binding.parts();
            let parameters = this.type_parameters(parts);
            let name = this.next_name(parts)?;
            let constructors = this.binding(&parameters, |this| {
                of_kind(binding, Kind::Constructor)
                    .filter_map(|constructor| this.constructor(&mut constructor.parts()))
                    .collect()
            });
            Some(DatatypeBinding { parameters, name, constructors })
        });
        parts.eat(Kind::Withtype);
        let with_types = self.type_bindings(parts, false);
        Datatypes { bindings, with_types }
    }

    /// `C` or `C of ty`, of a datatype or an exception.
    pub(super) fn constructor(&mut self, parts: &mut Parts) -> Option<ConstructorBinding> {
        let name = self.next_name(parts)?;
        self.check_constructor_name(name);
        Some(ConstructorBinding {
            name,
            argument: parts.eat(Kind::Of).map(|_| self.next_ty(parts)),
        })
    }
}

fn commas_in_tuple(element: Element) -> SyntaxError {
    let edits = of_kind(element, Kind::Comma).map(|comma| (comma.range, " *".to_owned()));
    let fix = Fix { title: "Replace `,` with `*`".to_owned(), edits: edits.collect() };
    SyntaxError::new(element.range, "a tuple type is written with `*`, as in `int * string`")
        .with_fix(fix)
}
