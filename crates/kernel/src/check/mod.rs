//! The checker's scope, and the rules for types.

mod declarations;
mod patterns;
mod terms;

use crate::{
    Binder, Class, Declaration, Equality, Name, Result, SIZE_LIMIT, Span, Substitution, TermKind,
    Type, fail, parse, types::is_equality, with_stack,
};
use std::collections::HashMap;

/// What the typing rules themselves mention.
const PRELUDE: &str = "
    assume eqtype int : int    assume eqtype word : word    assume type real : real
    assume eqtype char : char  assume eqtype string : string
    assume type exn            assume eqtype 'a vector
    assume eqtype! 'a array    assume eqtype! 'a ref
    assume con ref : forall 'a. 'a -> 'a ref
    datatype bool = false | true
    datatype 'a list = nil | op:: of 'a * 'a list";

/// Checks declarations, each in the scope of those before it.
pub struct Checker {
    values: Vec<(Name, Value)>,
    /// Where each name stands in `values`, the innermost last.
    places: HashMap<Name, Vec<usize>>,
    /// No type hides another, so a name identifies it.
    types: HashMap<Name, TypeConstructor>,
    type_order: Vec<Name>,
    /// Each type variable as written, with a binder that is named apart from those before it.
    variables: Vec<(Name, Binder)>,
    /// For normalising: the leading quantifiers of each occurrence of a variable.
    pub(crate) quantifiers: Option<HashMap<*const TermKind, Vec<Binder>>>,
    /// For normalising: the `let` terms that are values.
    pub(crate) pure_lets: Vec<*const TermKind>,
}

struct Value {
    ty: Type,
    is_constructor: bool,
}

#[derive(Clone, Copy)]
struct TypeConstructor {
    arity: usize,
    equality: Equality,
    class: Option<Class>,
}

/// The type of a term, and whether evaluating it can have no effect.
struct Typing {
    ty: Type,
    is_value: bool,
}

#[derive(Clone, Copy)]
struct Mark {
    values: usize,
    types: usize,
    variables: usize,
}

impl Default for Checker {
    fn default() -> Self {
        let (values, places, types, type_order, variables, pure_lets) = Default::default();
        let mut checker =
            Self { values, places, types, type_order, variables, quantifiers: None, pure_lets };
        parse(PRELUDE)
            .and_then(|prelude| checker.check(&prelude))
            .expect("the prelude is well typed");
        checker
    }
}

impl Checker {
    /// Checks `program` and gives the values that it binds, which stay in scope. After an error
    /// the scope is as it was.
    pub fn check(&mut self, program: &[Declaration]) -> Result<Vec<(Name, Type)>> {
        let mark = self.mark();
        with_stack(|| self.declarations(program, true)).inspect_err(|_| self.restore(mark))?;
        let bound = self.values[mark.values..].iter();
        Ok(bound.map(|(name, value)| (name.clone(), value.ty.clone())).collect())
    }

    fn mark(&self) -> Mark {
        Mark {
            values: self.values.len(),
            types: self.type_order.len(),
            variables: self.variables.len(),
        }
    }

    fn restore(&mut self, mark: Mark) {
        for (name, _) in self.values.drain(mark.values..) {
            self.places.entry(name).or_default().pop();
        }
        for name in self.type_order.drain(mark.types..) {
            self.types.remove(&name);
        }
        self.variables.truncate(mark.variables);
    }

    fn value(&self, name: &str) -> Option<&Value> {
        Some(&self.values[*self.places.get(name)?.last()?].1)
    }

    fn bind_all(&mut self, values: impl IntoIterator<Item = (Name, Value)>) {
        for (name, value) in values {
            self.places.entry(name.clone()).or_default().push(self.values.len());
            self.values.push((name, value));
        }
    }

    fn bind_variables(&mut self, variables: Vec<(Name, Type)>) {
        self.bind_all(
            variables.into_iter().map(|(name, ty)| (name, Value { ty, is_constructor: false })),
        );
    }

    /// A variable that hides another is renamed, or it would capture that one in the types of
    /// the values in scope.
    fn bind_type_variable(&mut self, binder: &Binder) -> Binder {
        let renamed =
            binder.avoiding(|name| self.variables.iter().any(|(_, bound)| &*bound.name == name));
        self.variables.push((binder.name.clone(), renamed.clone()));
        renamed
    }

    /// Checks that a written type is well formed, and gives its meaning in this scope.
    fn resolve(&self, ty: &Type, span: Span) -> Result<Type> {
        let mut images = Substitution::new();
        self.well_formed(ty, &mut Vec::new(), &mut images, span)?;
        Ok(if images.is_empty() { ty.clone() } else { ty.substitute(&images) })
    }

    fn well_formed(
        &self,
        ty: &Type,
        bound: &mut Vec<Name>,
        images: &mut Substitution,
        span: Span,
    ) -> Result<()> {
        let depth = bound.len();
        match ty {
            Type::Variable(name) if !bound.contains(name) => {
                let Some((_, binder)) =
                    self.variables.iter().rfind(|(written, _)| *written == *name)
                else {
                    return fail(span, format!("the type variable `{name}` is not in scope"));
                };
                if binder.name != *name {
                    images.insert(name.clone(), binder.variable());
                }
            }
            Type::Construct(name, arguments) => match self.types.get(name).map(|known| known.arity)
            {
                None => return fail(span, format!("the type `{name}` is not in scope")),
                Some(arity) if arity != arguments.len() => {
                    let given = arguments.len();
                    return fail(span, format!("the type `{name}` has arity {arity}, not {given}"));
                }
                Some(_) => {}
            },
            Type::Forall(binder, _) => bound.push(binder.name.clone()),
            _ => {}
        }
        ty.children().try_for_each(|child| self.well_formed(child, bound, images, span))?;
        bound.truncate(depth);
        Ok(())
    }

    /// Whether `=` applies, given that it does to the variables `granted`.
    fn admits_equality(&self, ty: &Type, granted: &[Binder]) -> bool {
        let equality = match ty {
            Type::Variable(name) => {
                return is_equality(name) || granted.iter().any(|binder| binder.name == *name);
            }
            Type::Construct(name, _) => {
                self.types.get(name).map_or(Equality::Never, |known| known.equality)
            }
            Type::Record(_) => Equality::Arguments,
            Type::Arrow(_) | Type::Forall(..) => Equality::Never,
        };
        equality == Equality::Always
            || (equality == Equality::Arguments
                && ty.children().all(|child| self.admits_equality(child, granted)))
    }

    fn belongs(&self, ty: &Type, classes: &[Class]) -> bool {
        match ty {
            Type::Construct(name, _) => self
                .types
                .get(name)
                .and_then(|known| known.class)
                .is_some_and(|class| classes.contains(&class)),
            Type::Variable(name) => self.variables.iter().any(|(_, binder)| {
                binder.name == *name
                    && !binder.classes.is_empty()
                    && binder.classes.iter().all(|class| classes.contains(class))
            }),
            _ => false,
        }
    }

    /// Eliminates the outermost quantifier of `ty`.
    fn instantiate(&self, ty: &Type, argument: Type, span: Span) -> Result<Type> {
        let Type::Forall(binder, body) = ty else {
            return fail(
                span,
                format!("a term of type `{ty}` is not polymorphic, but is applied to a type"),
            );
        };
        if is_equality(&binder.name) && !self.admits_equality(&argument, &[]) {
            return fail(
                span,
                format!("`{binder}` needs an equality type, and `{argument}` is not one"),
            );
        }
        if !binder.classes.is_empty() && !self.belongs(&argument, &binder.classes) {
            return fail(span, format!("`{binder}` cannot stand for `{argument}`"));
        }
        bounded(body.substitute(&[(binder.name.clone(), argument)].into()), span)
    }
}

fn bounded(ty: Type, span: Span) -> Result<Type> {
    if ty.is_too_large() {
        return fail(span, format!("this has a type of more than {SIZE_LIMIT} parts"));
    }
    Ok(ty)
}

fn agree(expected: &Type, found: &Type, span: Span) -> Result<()> {
    if expected.same(found) {
        Ok(())
    } else {
        fail(span, format!("expected `{expected}`, found `{found}`"))
    }
}

/// The value restriction.
fn generalisable(typing: &Typing, span: Span) -> Result<()> {
    if typing.is_value {
        Ok(())
    } else {
        fail(span, "only a value can be abstracted over a type, and this may have an effect")
    }
}
