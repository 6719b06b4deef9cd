//! Type expressions (rules 44 to 49).

use crate::{Fault, Limit, unit::Checker};
use smelt_hir::{IdentId, Node, Path, Ty, TyId};
use smelt_types::{Constraint, Flags, Kind, Name, Namespace, Scheme, Shape, Type, grow};

pub(super) fn is_equality(variable: Name) -> bool {
    variable.starts_with("''")
}

impl Checker<'_> {
    pub(crate) fn annotation(&mut self, id: TyId) -> Type {
        self.out.locals.record(Node::Ty(id));
        let ty = if self.is_hole(Node::Ty(id)) {
            self.fresh()
        } else {
            grow(|| self.annotation_form(id))
        };
        self.out.tys.insert(id, ty.clone());
        ty
    }

    fn annotation_form(&mut self, id: TyId) -> Type {
        match &self.unit.tys[id] {
            Ty::Missing => Type::error(),
            Ty::Paren(inner) => self.annotation(*inner),
            Ty::Variable(ident) => self.type_variable(*ident),
            Ty::Tuple(items) => Type::tuple(items.iter().map(|item| self.annotation(*item))),
            Ty::Record(fields) => Type::record(
                fields
                    .iter()
                    .map(|(label, ty)| (self.name(*label), self.annotation(*ty)))
                    .collect(),
            ),
            Ty::Arrow(parameter, result) => {
                Type::arrow(self.annotation(*parameter), self.annotation(*result))
            }
            Ty::Construct(arguments, path) => self.applied_type(id, arguments, path),
            Ty::Forall(idents, body) => {
                self.is_higher_rank = true;
                let outer = self.type_variables.len();
                let seed = self.identity.number(id.into_raw().into_u32().into());
                let binders: Box<[_]> = (idents.iter().map(|ident| self.unit.idents[*ident]))
                    .map(|name| {
                        let constraint = Constraint {
                            equality: is_equality(name),
                            shape: Shape::Quantified(name),
                        };
                        let binder = Type::unknown(seed.name(name), constraint);
                        self.type_variables.push((name, binder.clone()));
                        binder
                    })
                    .collect();
                let body = self.annotation(*body);
                self.type_variables.truncate(outer);
                Type::new(Kind::Forall(binders, body))
            }
        }
    }

    fn type_variable(&mut self, ident: IdentId) -> Type {
        let name = self.name(ident);
        if let Some((_, ty)) = self.type_variables.iter().rev().find(|(bound, _)| *bound == name) {
            return ty.clone();
        }
        if let Some(implicit) = &mut self.implicit_variables {
            let index = implicit.iter().position(|known| *known == name).unwrap_or(implicit.len());
            if index == implicit.len() {
                implicit.push(name);
            }
            return Type::parameter(index);
        }
        self.fail(Node::Ident(ident), Fault::UnboundTypeVariable);
        Type::error()
    }

    fn applied_type(&mut self, id: TyId, arguments: &[TyId], path: &Path) -> Type {
        let arguments: Vec<_> =
            arguments.iter().map(|argument| self.annotation(*argument)).collect();
        let entry = self.resolve(path, Namespace::Type);
        let Some(function) = entry
            .as_ref()
            .and_then(|entry| entry.type_definition())
            .map(|definition| &definition.function)
        else {
            return Type::error();
        };
        if function.body.has(Flags::OVERSIZED) {
            self.fail(Node::Ty(id), Fault::Limit(Limit::TypeSize));
            return Type::error();
        }
        if function.arity != arguments.len() && !function.body.is_error() {
            self.fail(
                Node::Ty(id),
                Fault::TypeArity { expected: function.arity, found: arguments.len() },
            );
            return Type::error();
        }
        self.is_higher_rank |= function.body.has(Flags::FORALL);
        function.apply(&arguments)
    }

    /// Runs `work` with `parameters` in scope as the parameters of a type function.
    pub(crate) fn with_parameters<T>(
        &mut self,
        parameters: &[IdentId],
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.type_variables.len();
        for (index, ident) in parameters.iter().enumerate() {
            self.type_variables.push((self.name(*ident), Type::parameter(index)));
        }
        let result = work(self);
        self.type_variables.truncate(outer);
        result
    }

    /// Rule 79: the type of a value specification, closed over its variables.
    pub(crate) fn closed_annotation(&mut self, id: TyId) -> Scheme {
        self.implicit_variables = Some(Vec::new());
        let body = self.annotation(id);
        let names = self.implicit_variables.take().unwrap_or_default();
        let parameters = names
            .into_iter()
            .map(|name| Constraint { equality: is_equality(name), shape: Shape::Any });
        Scheme::new(parameters.collect(), body)
    }
}
