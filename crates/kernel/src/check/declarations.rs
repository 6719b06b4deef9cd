//! The typing rules of declarations.

use super::{Checker, TypeConstructor, Value, agree, generalisable, patterns::distinct};
use crate::{
    Binding, Datatype, Declaration, DeclarationKind, Equality, Name, PatternKind, Result, Span,
    Term, TermKind, Type, fail,
};

impl Checker {
    /// Brings what they declare into scope, and says whether they are free of effects.
    pub(super) fn declarations(
        &mut self,
        declarations: &[Declaration],
        is_top: bool,
    ) -> Result<bool> {
        declarations.iter().try_fold(true, |is_pure, declaration| {
            Ok(self.declaration(declaration, is_top)? && is_pure)
        })
    }

    fn declaration(&mut self, declaration: &Declaration, is_top: bool) -> Result<bool> {
        let span = declaration.span;
        match &*declaration.kind {
            DeclarationKind::Val(bindings) => return self.val(bindings, span),
            DeclarationKind::Rec(bindings) => self.recursive(bindings, span)?,
            DeclarationKind::Datatype(datatypes) => self.datatypes(datatypes, span)?,
            DeclarationKind::Exception(name, argument) => {
                let ty = self.constructor_type(argument.as_ref(), Type::named("exn"), span)?;
                self.bind_all([(name.clone(), Value { ty, is_constructor: true })]);
                // A new exception is a new place to keep a value, like a new reference.
                return Ok(false);
            }
            _ if !is_top => return fail(span, "`assume` and `exists` belong at the top level"),
            DeclarationKind::Exists(binder) => drop(self.bind_type_variable(binder)),
            DeclarationKind::AssumeType { name, parameters, equality, class } => {
                let constructor =
                    TypeConstructor { arity: parameters.len(), equality: *equality, class: *class };
                self.bind_type(name, constructor, span)?;
            }
            DeclarationKind::AssumeValue { name, ty, is_constructor } => {
                let value = Value { ty: self.resolve(ty, span)?, is_constructor: *is_constructor };
                self.bind_all([(name.clone(), value)]);
            }
        }
        Ok(true)
    }

    fn val(&mut self, bindings: &[Binding], span: Span) -> Result<bool> {
        let (mut bound, mut is_pure) = (Vec::new(), true);
        for Binding { binders, pattern, value } in bindings {
            let mark = self.mark();
            let binders: Vec<_> =
                binders.iter().map(|binder| self.bind_type_variable(binder)).collect();
            let typing = self.term(value)?;
            if !binders.is_empty() {
                generalisable(&typing, value.span)?;
            }
            if let PatternKind::Annotated(_, written) = &*pattern.kind {
                agree(&self.resolve(written, pattern.span)?, &typing.ty, value.span)?;
            }
            is_pure &= typing.is_value;
            for (name, ty) in self.variables_of(pattern, &typing.ty)? {
                let own: Vec<_> =
                    binders.iter().filter(|binder| ty.mentions(&binder.name)).cloned().collect();
                bound.push((name, Type::forall(&own, ty)));
            }
            self.restore(mark);
        }
        distinct(bound.iter().map(|(name, _)| name), span)?;
        self.bind_variables(bound);
        Ok(is_pure)
    }

    fn recursive(&mut self, bindings: &[Binding], span: Span) -> Result<()> {
        let (mut bound, mut types) = (Vec::new(), Vec::new());
        for Binding { binders, pattern, value } in bindings {
            let (PatternKind::Annotated(_, ty), []) = (&*pattern.kind, &binders[..]) else {
                return fail(pattern.span, "a recursive binding has the form `name : type = term`");
            };
            if !is_function(value) {
                return fail(value.span, "only a function can be recursive");
            }
            let ty = self.resolve(ty, pattern.span)?;
            bound.extend(self.variables_of(pattern, &ty)?);
            types.push(ty);
        }
        distinct(bound.iter().map(|(name, _)| name), span)?;
        self.bind_variables(bound);
        bindings
            .iter()
            .zip(&types)
            .try_for_each(|(binding, ty)| self.expect(&binding.value, ty).map(drop))
    }

    fn bind_type(&mut self, name: &Name, constructor: TypeConstructor, span: Span) -> Result<()> {
        if self.types.contains_key(name) || &**name == "unit" {
            return fail(span, format!("there is already a type `{name}` in scope"));
        }
        self.types.insert(name.clone(), constructor);
        self.type_order.push(name.clone());
        Ok(())
    }

    fn constructor_type(&self, argument: Option<&Type>, result: Type, span: Span) -> Result<Type> {
        Ok(match argument {
            Some(argument) => Type::arrow(self.resolve(argument, span)?, result),
            None => result,
        })
    }

    fn datatypes(&mut self, datatypes: &[Datatype], span: Span) -> Result<()> {
        for Datatype { name, parameters, constructors } in datatypes {
            distinct(
                parameters
                    .iter()
                    .map(|parameter| &parameter.name)
                    .chain(constructors.iter().map(|(name, _)| name)),
                span,
            )?;
            let constructor = TypeConstructor {
                arity: parameters.len(),
                equality: Equality::Arguments,
                class: None,
            };
            self.bind_type(name, constructor, span)?;
        }
        for datatype in datatypes {
            let outer = self.variables.len();
            let binders: Vec<_> = datatype
                .parameters
                .iter()
                .map(|parameter| self.bind_type_variable(parameter))
                .collect();
            let result = Type::Construct(
                datatype.name.clone(),
                binders.iter().map(|binder| binder.variable()).collect(),
            );
            for (name, argument) in &datatype.constructors {
                let ty = Type::forall(
                    &binders,
                    self.constructor_type(argument.as_ref(), result.clone(), span)?,
                );
                self.bind_all([(name.clone(), Value { ty, is_constructor: true })]);
            }
            self.variables.truncate(outer);
        }
        // Equality is as great as it can be: each datatype has it until an argument lacks it.
        while let Some(plain) = datatypes.iter().find(|datatype| self.must_lose_equality(datatype))
        {
            self.types
                .entry(plain.name.clone())
                .and_modify(|known| known.equality = Equality::Never);
        }
        Ok(())
    }

    fn must_lose_equality(&self, datatype: &Datatype) -> bool {
        let mut arguments = datatype.constructors.iter().flat_map(|(_, argument)| argument);
        self.types[&datatype.name].equality != Equality::Never
            && !arguments.all(|argument| self.admits_equality(argument, &datatype.parameters))
    }
}

fn is_function(term: &Term) -> bool {
    match &*term.kind {
        TermKind::TypeLambda(_, inner)
        | TermKind::TypeApply(inner, _)
        | TermKind::Annotated(inner, _) => is_function(inner),
        kind => matches!(kind, TermKind::Lambda(_)),
    }
}
