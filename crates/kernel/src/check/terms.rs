//! The typing rules of terms.

use super::{Checker, Typing, agree, bounded, generalisable};
use crate::{Arm, Collection, Declaration, PatternKind, Result, Span, Term, TermKind, Type, fail};

impl Collection {
    pub(super) fn of(self, item: Type) -> Type {
        Type::Construct(if self == Self::List { "list" } else { "vector" }.into(), [item].into())
    }
}

impl Checker {
    pub(super) fn term(&mut self, term: &Term) -> Result<Typing> {
        let span = term.span;
        let (ty, is_value) = match &*term.kind {
            TermKind::Literal(class, _) => (Type::named(class.name()), true),
            TermKind::Variable(name) => {
                let Some(value) = self.value(name) else {
                    return fail(span, format!("`{name}` is not in scope"));
                };
                let ty = value.ty.clone();
                if let Some(quantifiers) = &mut self.quantifiers {
                    quantifiers.insert(&raw const *term.kind, ty.quantifiers().0);
                }
                (ty, true)
            }
            TermKind::Lambda(arms) => {
                let Some(PatternKind::Annotated(_, ty)) = arms.first().map(|arm| &*arm.0.kind)
                else {
                    return fail(span, "the parameter needs a type, as in `fn (x : int) => x`");
                };
                let parameter = self.resolve(ty, arms[0].0.span)?;
                (Type::arrow(parameter.clone(), self.arms(arms, &parameter, None, span)?), true)
            }
            TermKind::Apply(function, argument) => {
                let ty = self.term(function)?.ty;
                let Type::Arrow(sides) = &ty else {
                    let needs = if let Type::Forall(..) = ty {
                        "needs a type argument first"
                    } else {
                        "is not a function"
                    };
                    return fail(function.span, format!("a term of type `{ty}` {needs}"));
                };
                let is_value = self.expect(argument, &sides[0])?;
                let allocates = matches!(&sides[1], Type::Construct(name, _) if &**name == "ref");
                (sides[1].clone(), is_value && !allocates && self.is_constructor(function))
            }
            TermKind::TypeLambda(binder, body) => {
                let binder = self.bind_type_variable(binder);
                let typing = self.term(body)?;
                self.variables.pop();
                generalisable(&typing, body.span)?;
                (Type::forall(&[binder], typing.ty), true)
            }
            TermKind::TypeApply(function, argument) => {
                let Typing { ty, is_value } = self.term(function)?;
                (self.instantiate(&ty, self.resolve(argument, span)?, span)?, is_value)
            }
            TermKind::Let(declarations, body) => return self.let_in(term, declarations, body),
            TermKind::Record(fields) => {
                let (mut types, mut is_value) = (Vec::new(), true);
                for (label, field) in fields {
                    let typing = self.term(field)?;
                    is_value &= typing.is_value;
                    types.push((label.clone(), typing.ty));
                }
                (bounded(Type::record(types), span)?, is_value)
            }
            TermKind::Selector(label, record) => {
                let record = self.resolve(record, span)?;
                let Some(field) = record.field(label).cloned() else {
                    return fail(span, format!("`{record}` has no field `{label}`"));
                };
                (Type::arrow(record, field), true)
            }
            TermKind::Collection(collection, item, items) => {
                let (item, mut is_value) = (self.resolve(item, span)?, true);
                for term in items {
                    is_value &= self.expect(term, &item)?;
                }
                (collection.of(item), is_value)
            }
            TermKind::Annotated(inner, ty) => {
                let ty = self.resolve(ty, span)?;
                let is_overloaded = matches!(*inner.kind, TermKind::Literal(class, _) if self.belongs(&ty, &[class]));
                let is_value = is_overloaded || self.expect(inner, &ty)?;
                (ty, is_value)
            }
            TermKind::If(condition, then, otherwise) => {
                self.expect(condition, &Type::named("bool"))?;
                let ty = self.term(then)?.ty;
                self.expect(otherwise, &ty)?;
                (ty, false)
            }
            TermKind::While(condition, body) => {
                self.expect(condition, &Type::named("bool"))?;
                self.term(body)?;
                (Type::record(Vec::new()), false)
            }
            TermKind::Sequence(items) => {
                let unit = Type::record(Vec::new());
                (items.iter().try_fold(unit, |_, item| Ok(self.term(item)?.ty))?, false)
            }
            TermKind::Case(scrutinee, arms) => {
                let matched = self.term(scrutinee)?.ty;
                (self.arms(arms, &matched, None, span)?, false)
            }
            TermKind::Handle(body, arms) => {
                let result = self.term(body)?.ty;
                (self.arms(arms, &Type::named("exn"), Some(result), span)?, false)
            }
            TermKind::Raise(result, exception) => {
                self.expect(exception, &Type::named("exn"))?;
                (self.resolve(result, span)?, false)
            }
        };
        Ok(Typing { ty, is_value })
    }

    /// Checks that `term` has type `expected`, and says whether it is a value.
    pub(super) fn expect(&mut self, term: &Term, expected: &Type) -> Result<bool> {
        let typing = self.term(term)?;
        agree(expected, &typing.ty, term.span)?;
        Ok(typing.is_value)
    }

    fn arms(
        &mut self,
        arms: &[Arm],
        matched: &Type,
        mut result: Option<Type>,
        span: Span,
    ) -> Result<Type> {
        for (pattern, body) in arms {
            let (mark, variables) = (self.mark(), self.variables_of(pattern, matched)?);
            self.bind_variables(variables);
            let ty = self.term(body)?.ty;
            self.restore(mark);
            agree(result.get_or_insert_with(|| ty.clone()), &ty, body.span)?;
        }
        result.map_or_else(|| fail(span, "a match needs a rule"), Ok)
    }

    fn let_in(&mut self, term: &Term, declarations: &[Declaration], body: &Term) -> Result<Typing> {
        let mark = self.mark();
        let is_pure = self.declarations(declarations, false)?;
        let Typing { ty, is_value } = self.term(body)?;
        if let Some(name) = self.type_order[mark.types..].iter().find(|name| ty.mentions(name)) {
            return fail(body.span, format!("the type `{name}` escapes its `let` in `{ty}`"));
        }
        self.restore(mark);
        if is_pure && is_value && self.quantifiers.is_some() {
            self.pure_lets.push(&raw const *term.kind);
        }
        Ok(Typing { ty, is_value: is_pure && is_value })
    }

    fn is_constructor(&self, term: &Term) -> bool {
        match &*term.kind {
            TermKind::Variable(name) => self.value(name).is_some_and(|value| value.is_constructor),
            TermKind::TypeApply(inner, _) | TermKind::Annotated(inner, _) => {
                self.is_constructor(inner)
            }
            _ => false,
        }
    }
}
