//! The engine's types as the kernel's.

use super::{Elaborator, Gap, Value};
use crate::term::Term;
use smelt_kernel::{self as kernel, Binder, Class, DeclarationKind};
use smelt_types::{
    Equality, Kind, Name, Scheme, Shape, TyCon, Type, Unknown, print::Printer,
    print::variable_letters,
};

/// Leaves the kernel room for the instances of a type, and for the terms around it.
const SIZE_LIMIT: usize = kernel::SIZE_LIMIT / 2;
const DEPTH_LIMIT: usize = 200;

fn classes(class: smelt_types::Class) -> impl Iterator<Item = Class> {
    Class::ALL
        .into_iter()
        .filter(move |candidate| smelt_types::Class::named(candidate.name()).overlaps(class))
}

pub(super) fn path(names: &[Name]) -> String {
    names.iter().map(Name::as_str).collect::<Vec<_>>().join(".")
}

/// The unknowns of `ty` that `scheme` quantifies. A flexible record has been completed by now,
/// so they include those that stand for its other fields.
pub(super) fn generalized(ty: &Type, scheme: &Scheme) -> Vec<Type> {
    let free: Vec<_> = scheme.types().flat_map(Type::unknowns).collect();
    let mut unknowns = ty.without_aliases().unknowns();
    unknowns.retain(|unknown| !free.iter().any(|free| free.same(unknown)));
    unknowns
}

/// The types for `binders` that make `general` into `instance`.
pub(super) fn arguments(
    binders: &[Binder],
    general: &kernel::Type,
    instance: &kernel::Type,
) -> Vec<kernel::Type> {
    let mut found = vec![None; binders.len()];
    let mut waiting = vec![(general, instance)];
    while let Some((general, instance)) = waiting.pop() {
        match binders.iter().position(|binder| binder.variable() == *general) {
            Some(index) => found[index] = Some(instance),
            None => waiting.extend(general.children().zip(instance.children())),
        }
    }
    found
        .into_iter()
        .map(|image| image.cloned().unwrap_or_else(|| kernel::Type::record(Vec::new())))
        .collect()
}

impl Elaborator<'_> {
    pub(super) fn inferred(&self, term: &Term) -> Result<Type, Gap> {
        Ok(self.cursor.display(term.inferred.as_ref().ok_or(Gap::UnknownType)?))
    }

    pub(super) fn type_of(&mut self, term: &Term) -> Result<kernel::Type, Gap> {
        self.ty(&self.inferred(term)?)
    }

    /// `ty` must stand alone, as [`smelt_infer::Cursor::display`] makes it.
    pub(super) fn ty(&mut self, ty: &Type) -> Result<kernel::Type, Gap> {
        self.convert(ty, 0, &mut 0)
    }

    fn convert(&mut self, ty: &Type, depth: usize, size: &mut usize) -> Result<kernel::Type, Gap> {
        *size += 1;
        if *size > SIZE_LIMIT || depth > DEPTH_LIMIT {
            return Err(Gap::TypeTooLarge);
        }
        let mut part = |this: &mut Self, ty| this.convert(ty, depth + 1, size);
        Ok(match ty.unaliased().kind() {
            Kind::Unknown(unknown) => self.variable(unknown)?,
            Kind::Construct(tycon, arguments) => kernel::Type::Construct(
                self.tycon(tycon),
                arguments.iter().map(|argument| part(self, argument)).collect::<Result<_, _>>()?,
            ),
            Kind::Record(fields) => {
                let fields =
                    fields.iter().map(|(label, ty)| Ok((label.as_str().into(), part(self, ty)?)));
                kernel::Type::record(fields.collect::<Result<_, _>>()?)
            }
            Kind::Arrow(parameter, result) => {
                kernel::Type::arrow(part(self, parameter)?, part(self, result)?)
            }
            Kind::Forall(binders, body) => {
                let (binders, body) = self.under(binders, |this| part(this, body))?;
                kernel::Type::forall(&binders, body)
            }
            Kind::Error | Kind::Variable(_) | Kind::Parameter(_) | Kind::Alias(..) => {
                return Err(Gap::UnknownType);
            }
        })
    }

    /// Runs `work` with a type variable in scope for each of `unknowns`.
    pub(super) fn under<T>(
        &mut self,
        unknowns: &[Type],
        work: impl FnOnce(&mut Self) -> Result<T, Gap>,
    ) -> Result<(Vec<Binder>, T), Gap> {
        let mark = self.variables.len();
        for unknown in unknowns.iter().filter_map(Type::as_unknown) {
            let (written, classes) = match unknown.constraint.shape {
                Shape::Rigid(name) | Shape::Quantified(name) => {
                    (Some(name.trim_start_matches(['\'', '_']).to_owned()), Vec::new())
                }
                Shape::Overloaded(class) => (None, classes(class).collect()),
                Shape::Any => (None, Vec::new()),
                Shape::Record(_) => return Err(Gap::UnknownType),
            };
            let is_free = |name: &String| {
                !name.is_empty()
                    && self
                        .variables
                        .iter()
                        .all(|(_, binder)| binder.name.trim_start_matches('\'') != name)
            };
            let name = written
                .into_iter()
                .chain((0..).map(variable_letters))
                .find(is_free)
                .unwrap_or_default();
            self.variables.push((
                unknown.id,
                Binder { name: (quotes(unknown).to_owned() + &name).into(), classes },
            ));
        }
        let result = work(self);
        Ok((self.variables.drain(mark..).map(|(_, binder)| binder).collect(), result?))
    }

    /// An unknown that nothing generalises may be any type, so it is bound by `exists`.
    fn variable(&mut self, unknown: &Unknown) -> Result<kernel::Type, Gap> {
        if let Some((_, binder)) = self.variables.iter().rfind(|(id, _)| *id == unknown.id) {
            return Ok(binder.variable());
        } else if let Shape::Record(_) = unknown.constraint.shape {
            return Err(Gap::UnknownType);
        }
        let name = self.program.types.entry(unknown.id).or_insert_with(|| {
            let name: kernel::Name =
                format!("{}_{}", quotes(unknown), variable_letters(self.program.leftovers)).into();
            self.program.leftovers += 1;
            self.assumptions.push(DeclarationKind::Exists(Binder::new(name.clone())).into());
            name
        });
        Ok(kernel::Type::Variable(name.clone()))
    }

    fn tycon(&mut self, tycon: &TyCon) -> kernel::Name {
        if tycon.naming.site.is_none() {
            return tycon.naming.name.as_str().into();
        }
        let name = self.program.types.entry(tycon.stamp).or_insert_with(|| {
            let name =
                self.program.names.ty(&Printer::new(&self.cursor.names_after()).constructor(tycon));
            let parameters = (0..tycon.arity)
                .map(|index| Binder::new(format!("'{}", variable_letters(index)).into()))
                .collect();
            let equality = match tycon.equality {
                Equality::Never => kernel::Equality::Never,
                Equality::Arguments => kernel::Equality::Arguments,
                Equality::Always => kernel::Equality::Always,
            };
            // `Time.time` is in no class, and has operators of `int`.
            let is_operand = smelt_types::Class::NUMBER.admits(tycon);
            let class = classes(tycon.class).next().or(is_operand.then_some(Class::Int));
            self.assumptions.push(
                DeclarationKind::AssumeType { name: name.clone(), parameters, equality, class }
                    .into(),
            );
            name
        });
        name.clone()
    }

    /// A value of this scheme, still without a name.
    pub(super) fn value(&mut self, scheme: &Scheme, is_constructor: bool) -> Result<Value, Gap> {
        // Settling would default the parameter of an overloaded operator.
        let has_record =
            scheme.parameters().iter().any(|parameter| matches!(parameter.shape, Shape::Record(_)));
        let ty = if has_record { self.cursor.file().settle(&scheme.open()) } else { scheme.open() };
        let (binders, body) = self.under(&generalized(&ty, scheme), |this| this.ty(&ty))?;
        Ok(Value { name: "".into(), binders, body, is_constructor })
    }
}

fn quotes(unknown: &Unknown) -> &'static str {
    if unknown.constraint.equality { "''" } else { "'" }
}
