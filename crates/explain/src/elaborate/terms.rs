//! Expressions and patterns.

use super::{Elaborator, Gap, Value, types::arguments};
use crate::term::{Constant, Form, Term, Variable, literal_text};
use smelt_hir::{Literal, LiteralKind};
use smelt_infer::Coercion;
use smelt_kernel::{
    self as kernel, Arm, Binder, Binding, Class, Collection, DeclarationKind, Pattern, PatternKind,
    TermKind, numbered,
};
use smelt_types::{Name, Type};

fn class(literal: &Literal) -> Class {
    match literal.kind {
        LiteralKind::Int => Class::Int,
        LiteralKind::Word => Class::Word,
        LiteralKind::Real => Class::Real,
        LiteralKind::Char => Class::Char,
        LiteralKind::String => Class::String,
    }
}

fn collection(term: &Term) -> Collection {
    if let Form::List = term.form { Collection::List } else { Collection::Vector }
}

fn labelled<T>(labels: &[Name], items: Vec<T>) -> Vec<(kernel::Name, T)> {
    labels.iter().map(|label| label.as_str().into()).zip(items).collect()
}

fn variable(name: &str) -> kernel::Term {
    TermKind::Variable(name.into()).into()
}

fn applied(term: kernel::Term, types: Vec<kernel::Type>) -> kernel::Term {
    types.into_iter().fold(term, |term, ty| TermKind::TypeApply(term, ty).into())
}

pub(super) fn abstracted(binders: Vec<Binder>, body: kernel::Term) -> kernel::Term {
    binders.into_iter().rfold(body, |body, binder| TermKind::TypeLambda(binder, body).into())
}

impl Elaborator<'_> {
    pub(super) fn term(&mut self, term: &Term) -> Result<kernel::Term, Gap> {
        self.coerced(&term.coercions, &mut |this| this.form(term))
    }

    /// The outermost coercion binds its variables before anything inside is elaborated.
    fn coerced(
        &mut self,
        coercions: &[Coercion],
        inner: &mut dyn FnMut(&mut Self) -> Result<kernel::Term, Gap>,
    ) -> Result<kernel::Term, Gap> {
        match coercions.split_last() {
            Some((outermost, rest)) => {
                self.coerce(outermost, &mut |this| this.coerced(rest, inner))
            }
            None => inner(self),
        }
    }

    fn coerce(
        &mut self,
        coercion: &Coercion,
        inner: &mut dyn FnMut(&mut Self) -> Result<kernel::Term, Gap>,
    ) -> Result<kernel::Term, Gap> {
        let displayed =
            |types: &[Type]| types.iter().map(|ty| self.cursor.display(ty)).collect::<Vec<_>>();
        match coercion {
            Coercion::Identity => inner(self),
            Coercion::Instantiate(types, rest) => {
                let types = displayed(types);
                self.coerce(rest, &mut |this| {
                    Ok(applied(
                        inner(this)?,
                        types.iter().map(|ty| this.ty(ty)).collect::<Result<_, _>>()?,
                    ))
                })
            }
            Coercion::Abstract(variables, rest) => {
                let (binders, body) =
                    self.under(&displayed(variables), |this| this.coerce(rest, inner))?;
                Ok(abstracted(binders, body))
            }
            // The call is named first, since an abstraction around it would not be over a value.
            Coercion::Function { parameter, argument, result } => self.scoped(|this| {
                let [given, returned] =
                    ["argument", "result"].map(|name| this.program.names.local(name));
                let pattern = PatternKind::Annotated(
                    PatternKind::Name(given.clone()).into(),
                    this.ty(&this.cursor.display(parameter))?,
                );
                let mut body = TermKind::Apply(
                    inner(this)?,
                    this.coerce(argument, &mut |_| Ok(variable(&given)))?,
                )
                .into();
                if !matches!(**result, Coercion::Identity) {
                    let call = Binding {
                        binders: Vec::new(),
                        pattern: PatternKind::Name(returned.clone()).into(),
                        value: body,
                    };
                    let result = this.coerce(result, &mut |_| Ok(variable(&returned)))?;
                    body =
                        TermKind::Let(vec![DeclarationKind::Val(vec![call]).into()], result).into();
                }
                Ok(TermKind::Lambda(vec![(pattern.into(), body)]).into())
            }),
        }
    }

    fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.program.names.mark();
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        self.program.names.release(mark);
        result
    }

    fn terms(&mut self, terms: &[Term]) -> Result<Vec<kernel::Term>, Gap> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    fn form(&mut self, term: &Term) -> Result<kernel::Term, Gap> {
        let parts = &term.parts[..];
        let first_argument =
            |ty: kernel::Type| ty.children().next().cloned().ok_or(Gap::UnknownType);
        let kind = match &term.form {
            Form::Literal(literal, ty) => {
                let (constant, ty) =
                    (TermKind::Literal(class(literal), literal_text(literal).into()), self.ty(ty)?);
                if ty == kernel::Type::named(class(literal).name()) {
                    constant
                } else {
                    TermKind::Annotated(constant.into(), ty)
                }
            }
            Form::Variable(_) | Form::Constant(_) | Form::Foreign(_) => {
                let Value { name, binders, body, .. } = self.reference(term)?;
                let types = if binders.is_empty() {
                    Vec::new()
                } else {
                    arguments(&binders, &body, &self.type_of(term)?)
                };
                return Ok(applied(variable(&name), types));
            }
            Form::Lambda => TermKind::Lambda(vec![self.arm(term, true)?]),
            Form::Match => TermKind::Lambda(self.arms(parts, true)?),
            Form::Case => TermKind::Case(self.term(&parts[0])?, self.arms(&parts[1..], false)?),
            Form::Handle => TermKind::Handle(self.term(&parts[0])?, self.arms(&parts[1..], false)?),
            Form::Apply => TermKind::Apply(self.term(&parts[0])?, self.term(&parts[1])?),
            Form::Infix => TermKind::Apply(
                self.term(&parts[0])?,
                TermKind::Record(numbered(self.terms(&parts[1..])?)).into(),
            ),
            Form::Record(labels) => TermKind::Record(labelled(labels, self.terms(parts)?)),
            Form::Selector(label) => {
                TermKind::Selector(label.as_str().into(), first_argument(self.type_of(term)?)?)
            }
            Form::List | Form::Vector => TermKind::Collection(
                collection(term),
                first_argument(self.type_of(term)?)?,
                self.terms(parts)?,
            ),
            Form::Typed(ty) => TermKind::Annotated(self.term(&parts[0])?, self.ty(ty)?),
            Form::If => {
                TermKind::If(self.term(&parts[0])?, self.term(&parts[1])?, self.term(&parts[2])?)
            }
            Form::Andalso => {
                TermKind::If(self.term(&parts[0])?, self.term(&parts[1])?, variable("false"))
            }
            Form::Orelse => {
                TermKind::If(self.term(&parts[0])?, variable("true"), self.term(&parts[1])?)
            }
            Form::While => TermKind::While(self.term(&parts[0])?, self.term(&parts[1])?),
            Form::Sequence => TermKind::Sequence(self.terms(parts)?),
            Form::Raise => TermKind::Raise(self.type_of(term)?, self.term(&parts[0])?),
            Form::Let => self.scoped(|this| {
                let (declarations, body) = term.split_let();
                Ok(TermKind::Let(
                    this.declarations(declarations)?,
                    this.term(body.ok_or(Gap::Errors)?)?,
                ))
            })?,
            _ => return Err(Gap::UnknownType),
        };
        Ok(kind.into())
    }

    fn arms(&mut self, arms: &[Term], is_function: bool) -> Result<Vec<Arm>, Gap> {
        arms.iter()
            .enumerate()
            .map(|(index, arm)| self.arm(arm, is_function && index == 0))
            .collect()
    }

    fn arm(&mut self, arm: &Term, needs_type: bool) -> Result<Arm, Gap> {
        self.scoped(|this| {
            let pattern = if needs_type {
                this.annotated_pattern(&arm.parts[0])?
            } else {
                this.pattern(&arm.parts[0])?
            };
            Ok((pattern, this.term(&arm.parts[1])?))
        })
    }

    pub(super) fn annotated_pattern(&mut self, pattern: &Term) -> Result<Pattern, Gap> {
        Ok(PatternKind::Annotated(self.pattern(pattern.unannotated())?, self.type_of(pattern)?)
            .into())
    }

    fn patterns(&mut self, patterns: &[Term]) -> Result<Vec<Pattern>, Gap> {
        patterns.iter().map(|pattern| self.pattern(pattern)).collect()
    }

    fn pattern(&mut self, pattern: &Term) -> Result<Pattern, Gap> {
        let parts = &pattern.parts[..];
        let kind = match &pattern.form {
            Form::Wildcard => PatternKind::Wildcard,
            Form::Literal(literal, _) => {
                PatternKind::Literal(class(literal), literal_text(literal).into())
            }
            Form::Bind(..) | Form::Variable(_) | Form::Constant(_) => {
                PatternKind::Name(self.pattern_name(pattern)?)
            }
            Form::Apply => {
                PatternKind::Construct(self.pattern_name(&parts[0])?, self.pattern(&parts[1])?)
            }
            Form::Infix => {
                let pair = PatternKind::Record {
                    fields: numbered(self.patterns(&parts[1..])?),
                    flexible: false,
                };
                PatternKind::Construct(self.pattern_name(&parts[0])?, pair.into())
            }
            Form::Record(labels) | Form::Flexible(labels) => PatternKind::Record {
                fields: labelled(labels, self.patterns(parts)?),
                flexible: matches!(pattern.form, Form::Flexible(_)),
            },
            Form::List | Form::Vector => {
                PatternKind::Collection(collection(pattern), self.patterns(parts)?)
            }
            Form::Typed(ty) => PatternKind::Annotated(self.pattern(&parts[0])?, self.ty(ty)?),
            Form::Layered => {
                PatternKind::Layered(self.pattern_name(&parts[0])?, self.pattern(&parts[1])?)
            }
            Form::Or => PatternKind::Or(self.patterns(parts)?),
            _ => return Err(Gap::UnknownType),
        };
        Ok(kind.into())
    }

    fn pattern_name(&mut self, leaf: &Term) -> Result<kernel::Name, Gap> {
        let Some(variable) = leaf.as_binder() else { return Ok(self.reference(leaf)?.name) };
        let body = self.type_of(leaf)?;
        Ok(self.declare(
            variable,
            Value { name: "".into(), binders: Vec::new(), body, is_constructor: false },
        ))
    }

    /// Names a value and makes references to its site mean it.
    pub(super) fn declare(&mut self, variable: Variable, value: Value) -> kernel::Name {
        let name = match self.depth {
            0 => self.program.names.global(&super::types::path(
                &[self.cursor.qualifiers(), &[variable.name]].concat(),
            )),
            _ => self.program.names.local(&variable.name),
        };
        self.program.declared.insert(variable.site, Value { name: name.clone(), ..value });
        self.program.last.0.push(variable.site);
        name
    }

    fn reference(&mut self, leaf: &Term) -> Result<Value, Gap> {
        match &leaf.form {
            Form::Variable(variable) => {
                self.program.declared.get(&variable.site).cloned().ok_or(Gap::UnknownType)
            }
            Form::Constant(constant) => self.constant(constant),
            Form::Foreign(ty) => {
                let (binders, body) =
                    self.under(&ty.without_aliases().unknowns(), |this| this.ty(ty))?;
                Ok(self.assume(
                    "foreign",
                    Value { name: "".into(), binders, body, is_constructor: false },
                ))
            }
            _ => Err(Gap::UnknownType),
        }
    }

    pub(super) fn constant(
        &mut self,
        Constant { path, name, entry }: &Constant,
    ) -> Result<Value, Gap> {
        // What this declaration has bound itself is never assumed, so the kernel checks each use.
        let declared = entry
            .implementation()
            .and_then(|site| Some((site, self.program.declared.get(&site)?.clone())));
        let declared = match declared {
            Some((site, value)) if site.declaration == self.cursor.identity() => return Ok(value),
            declared => declared.map(|(_, value)| value),
        };
        let wanted =
            self.value(&entry.value().ok_or(Gap::UnknownType)?.scheme, entry.is_constructor())?;
        if entry.site().is_none() && entry.is_constructor() {
            return Ok(Value { name: name.as_str().into(), ..wanted });
        }
        let key = (entry.site(), *name);
        let mut candidates =
            declared.iter().chain(self.program.assumed.get(&key).into_iter().flatten());
        if let Some(known) = candidates.find(|candidate| {
            candidate.is_constructor == wanted.is_constructor && candidate.is_like(&wanted)
        }) {
            return Ok(known.clone());
        }
        let value = self.assume(path, wanted);
        self.program.assumed.entry(key).or_default().push(value.clone());
        Ok(value)
    }

    fn assume(&mut self, path: &str, value: Value) -> Value {
        let name = self.program.names.global(path);
        let assumption = DeclarationKind::AssumeValue {
            name: name.clone(),
            ty: value.ty(),
            is_constructor: value.is_constructor,
        };
        self.assumptions.push(assumption.into());
        Value { name, ..value }
    }
}
