//! The typing rules of patterns. The type that is matched is always known.

use super::{Checker, agree};
use crate::{Class, Name, Pattern, PatternKind, Result, Span, Type, fail};
use std::collections::HashSet;

type Variables = Vec<(Name, Type)>;

pub(super) fn distinct<'a>(names: impl IntoIterator<Item = &'a Name>, span: Span) -> Result<()> {
    let mut seen = HashSet::new();
    match names.into_iter().find(|name| !seen.insert(*name)) {
        Some(name) => fail(span, format!("`{name}` is bound twice")),
        None => Ok(()),
    }
}

impl Checker {
    /// What `pattern` binds when it matches a value of type `ty`.
    pub(super) fn variables_of(&self, pattern: &Pattern, ty: &Type) -> Result<Variables> {
        let mut variables = Vec::new();
        self.pattern(pattern, ty, &mut variables)?;
        distinct(variables.iter().map(|(name, _)| name), pattern.span)?;
        Ok(variables)
    }

    fn pattern(&self, pattern: &Pattern, ty: &Type, variables: &mut Variables) -> Result<()> {
        let span = pattern.span;
        match &*pattern.kind {
            PatternKind::Wildcard => {}
            PatternKind::Literal(Class::Real, _) => {
                return fail(span, "a real cannot be a pattern");
            }
            PatternKind::Literal(class, _) if self.belongs(ty, &[*class]) => {}
            PatternKind::Literal(..) => return unmatched(ty, span),
            PatternKind::Name(name)
                if self.value(name).is_some_and(|value| value.is_constructor) =>
            {
                if self.argument_of(name, ty, span)?.is_some() {
                    return fail(span, format!("`{name}` needs an argument"));
                }
            }
            PatternKind::Name(name) => variables.push((name.clone(), ty.clone())),
            PatternKind::Construct(name, argument) => match self.argument_of(name, ty, span)? {
                Some(ty) => self.pattern(argument, &ty, variables)?,
                None => return fail(span, format!("`{name}` takes no argument")),
            },
            PatternKind::Record { fields, flexible } => {
                if !matches!(ty, Type::Record(all) if *flexible || all.len() == fields.len()) {
                    return unmatched(ty, span);
                }
                for (label, field) in fields {
                    let Some(ty) = ty.field(label) else { return unmatched(ty, span) };
                    self.pattern(field, ty, variables)?;
                }
            }
            PatternKind::Collection(collection, items) => {
                let item =
                    ty.children().next().filter(|item| collection.of((*item).clone()).same(ty));
                let Some(item) = item else { return unmatched(ty, span) };
                items.iter().try_for_each(|pattern| self.pattern(pattern, item, variables))?;
            }
            PatternKind::Annotated(inner, written) => {
                agree(ty, &self.resolve(written, span)?, span)?;
                self.pattern(inner, ty, variables)?;
            }
            PatternKind::Layered(name, inner) => {
                variables.push((name.clone(), ty.clone()));
                self.pattern(inner, ty, variables)?;
            }
            PatternKind::Or(alternatives) => {
                let mut first = None;
                for alternative in alternatives {
                    let own = Type::record(self.variables_of(alternative, ty)?);
                    if !first.get_or_insert_with(|| own.clone()).same(&own) {
                        return fail(
                            alternative.span,
                            "alternatives must bind the same variables at the same types",
                        );
                    }
                }
                if let Some(Type::Record(bound)) = first {
                    variables.extend(bound.iter().cloned());
                }
            }
        }
        Ok(())
    }

    /// The type of the argument that the constructor `name` has in a value of type `matched`.
    /// Its type arguments are read off from `matched`, position by position.
    fn argument_of(&self, name: &str, matched: &Type, span: Span) -> Result<Option<Type>> {
        let Some(constructor) = self.value(name).filter(|value| value.is_constructor) else {
            return fail(span, format!("`{name}` is not a constructor"));
        };
        let (binders, body) = constructor.ty.quantifiers();
        let mut ty = constructor.ty.clone();
        for binder in binders {
            let mut positions = split(body).1.children().zip(matched.children());
            let Some((_, argument)) =
                positions.find(|(position, _)| **position == binder.variable())
            else {
                return unmatched(matched, span);
            };
            ty = self.instantiate(&ty, argument.clone(), span)?;
        }
        let (argument, result) = split(&ty);
        agree(matched, result, span)?;
        Ok(argument.cloned())
    }
}

/// The argument and the result of a constructor.
fn split(ty: &Type) -> (Option<&Type>, &Type) {
    if let Type::Arrow(sides) = ty { (Some(&sides[0]), &sides[1]) } else { (None, ty) }
}

fn unmatched<T>(ty: &Type, span: Span) -> Result<T> {
    fail(span, format!("this pattern cannot match a value of type `{ty}`"))
}
