//! Declarations: each generalisation becomes a type abstraction.

use super::{
    Elaborator, Gap, Value,
    terms::abstracted,
    types::{generalized, path},
};
use crate::term::{Constant, Form, Term, Variable};
use smelt_hir::{DatatypeBinding, Dec, DecId, ExceptionBinding, IdentId};
use smelt_kernel::{
    self as kernel, Binding, Datatype, Declaration, DeclarationKind, Pattern, PatternKind,
};
use smelt_types::{Entry, Type};

impl Elaborator<'_> {
    pub(super) fn declarations(&mut self, declarations: &[Term]) -> Result<Vec<Declaration>, Gap> {
        let mut kinds = Vec::new();
        for declaration in declarations {
            match declaration.form {
                Form::Declare(id, _) => kinds.extend(self.data(id)?),
                _ if declaration.is_recursive() => kinds.push(self.recursive(declaration)?),
                _ => {
                    let bindings =
                        declaration.bindings().map(|(pattern, value)| self.binding(pattern, value));
                    kinds.push(DeclarationKind::Val(bindings.collect::<Result<_, _>>()?));
                }
            }
        }
        Ok(kinds.into_iter().map(Declaration::from).collect())
    }

    /// The unknowns that any variable of `pattern` is polymorphic in.
    fn generalized_in(&self, pattern: &Term) -> Result<Vec<Type>, Gap> {
        let mut unknowns = Vec::<Type>::new();
        for binder in pattern.descendants() {
            let Form::Bind(_, entry) = &binder.form else { continue };
            let entry = self.cursor.display_entry(entry);
            for unknown in
                generalized(&self.inferred(binder)?, &entry.value().ok_or(Gap::UnknownType)?.scheme)
            {
                if !unknowns.iter().any(|known| known.same(&unknown)) {
                    unknowns.push(unknown);
                }
            }
        }
        Ok(unknowns)
    }

    fn binding(&mut self, pattern: &Term, value: &Term) -> Result<Binding, Gap> {
        let unknowns = self.generalized_in(pattern)?;
        // Nothing is known of what a cast gives, so the kernel would not abstract it over a type.
        if !unknowns.is_empty() && value.is_cast_value() {
            return Err(Gap::UnknownType);
        }
        if pattern.unannotated().as_binder().is_some() {
            let value = self.abstraction(&unknowns, value)?;
            return Ok(Binding {
                binders: Vec::new(),
                pattern: self.names(pattern, &unknowns)?,
                value,
            });
        }
        let (binders, (value, elaborated)) = self
            .under(&unknowns, |this| Ok((this.term(value)?, this.annotated_pattern(pattern)?)))?;
        for variable in pattern.binders() {
            self.program.declared.entry(variable.site).and_modify(|declared| {
                declared.binders = binders
                    .iter()
                    .filter(|binder| declared.body.mentions(&binder.name))
                    .cloned()
                    .collect();
            });
        }
        Ok(Binding { binders, pattern: elaborated, value })
    }

    fn abstraction(&mut self, unknowns: &[Type], value: &Term) -> Result<kernel::Term, Gap> {
        self.under(unknowns, |this| this.term(value))
            .map(|(binders, body)| abstracted(binders, body))
    }

    /// Declares the variables of a pattern that only names its value, and annotates it with their
    /// scheme.
    fn names(&mut self, pattern: &Term, unknowns: &[Type]) -> Result<Pattern, Gap> {
        let (binders, body) = self.under(unknowns, |this| this.type_of(pattern))?;
        let value = Value { name: "".into(), binders, body, is_constructor: false };
        let names: Vec<_> =
            pattern.binders().map(|binder| self.declare(binder, value.clone())).collect();
        let named = names.into_iter().rfold(PatternKind::Wildcard, |inner, name| match inner {
            PatternKind::Wildcard => PatternKind::Name(name),
            _ => PatternKind::Layered(name, inner.into()),
        });
        Ok(PatternKind::Annotated(named.into(), value.ty()).into())
    }

    /// Inside the definitions each name is already polymorphic, and is applied to its own variables.
    fn recursive(&mut self, declaration: &Term) -> Result<DeclarationKind, Gap> {
        let mut heads = Vec::new();
        for (pattern, _) in declaration.bindings() {
            let unknowns = self.generalized_in(pattern)?;
            heads.push((self.names(pattern, &unknowns)?, unknowns));
        }
        let bindings = heads.into_iter().zip(declaration.bindings()).map(
            |((pattern, unknowns), (_, value))| {
                Ok(Binding {
                    binders: Vec::new(),
                    pattern,
                    value: self.abstraction(&unknowns, value)?,
                })
            },
        );
        Ok(DeclarationKind::Rec(bindings.collect::<Result<_, _>>()?))
    }

    fn data(&mut self, id: DecId) -> Result<Vec<DeclarationKind>, Gap> {
        match &self.cursor.unit().decs[id] {
            Dec::Datatype(datatypes) | Dec::Abstype(datatypes, _) => {
                self.datatypes(&datatypes.bindings)
            }
            Dec::Exception(bindings) => {
                bindings.iter().filter_map(|binding| self.exception(binding).transpose()).collect()
            }
            _ => Ok(Vec::new()),
        }
    }

    fn entry(&self, ident: IdentId) -> Result<Entry, Gap> {
        Ok(self
            .cursor
            .display_entry(&self.cursor.inference().use_of(ident).ok_or(Gap::UnknownType)?.entry))
    }

    fn datatypes(&mut self, bindings: &[DatatypeBinding]) -> Result<Vec<DeclarationKind>, Gap> {
        let mut tycons = Vec::new();
        for binding in bindings {
            let entry = self.entry(binding.name)?;
            tycons.push(
                entry
                    .type_definition()
                    .and_then(|definition| definition.function.as_tycon())
                    .ok_or(Gap::UnknownType)?
                    .clone(),
            );
        }
        // An earlier unknown that is settled to this type has made it an assumption already.
        if tycons.iter().any(|tycon| self.program.types.contains_key(&tycon.stamp)) {
            return Ok(Vec::new());
        }
        let mut datatypes = Vec::new();
        for tycon in tycons {
            let name = self.program.names.ty(&path(&tycon.naming.path()));
            self.program.types.insert(tycon.stamp, name.clone());
            self.program.last.1.push(tycon.stamp);
            datatypes.push(Datatype { name, parameters: Vec::new(), constructors: Vec::new() });
        }
        for (binding, datatype) in bindings.iter().zip(&mut datatypes) {
            for constructor in &binding.constructors {
                let (name, argument);
                (name, datatype.parameters, argument) = self.constructor(constructor.name)?;
                datatype.constructors.push((name, argument));
            }
        }
        Ok(vec![DeclarationKind::Datatype(datatypes)])
    }

    /// Declares a constructor, and gives its name, its type's parameters and its argument.
    fn constructor(
        &mut self,
        ident: IdentId,
    ) -> Result<(kernel::Name, Vec<kernel::Binder>, Option<kernel::Type>), Gap> {
        let entry = self.entry(ident)?;
        let (ty, site) = entry
            .value()
            .map(|value| value.scheme.open())
            .zip(entry.site())
            .ok_or(Gap::UnknownType)?;
        let result = ty.as_arrow().map_or(&ty, |(_, result)| result);
        let (binders, body) =
            self.under(result.as_construct().ok_or(Gap::UnknownType)?.1, |this| this.ty(&ty))?;
        let argument = ty.as_arrow().and_then(|_| body.children().next().cloned());
        let variable = Variable { name: self.cursor.unit().idents[ident], site };
        let name = self.declare(
            variable,
            Value { name: "".into(), binders: binders.clone(), body, is_constructor: true },
        );
        Ok((name, binders, argument))
    }

    /// Another name for an exception declares nothing; it is elaborated as the original.
    fn exception(&mut self, binding: &ExceptionBinding) -> Result<Option<DeclarationKind>, Gap> {
        let (alias, original) = match binding {
            ExceptionBinding::New(new) => {
                let (name, _, argument) = self.constructor(new.name)?;
                return Ok(Some(DeclarationKind::Exception(name, argument)));
            }
            ExceptionBinding::Alias(alias, original) => (*alias, original),
        };
        let (idents, last) =
            (&self.cursor.unit().idents, original.clone().next_back().ok_or(Gap::Errors)?);
        let value = self.constant(&Constant {
            path: path(&idents[original.clone()]),
            name: idents[last],
            entry: self.entry(last)?,
        })?;
        let site = self.entry(alias)?.site().ok_or(Gap::UnknownType)?;
        self.program.declared.insert(site, value);
        self.program.last.0.push(site);
        Ok(None)
    }
}
