//! What is known of a type so far, in words: `int list`, "a list", "a number".

use super::{
    sentence::{code, listed, ordinal},
    solver::{Node, Solver, Sort, Ty},
};
use crate::head::Head;
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_types::{Class, Constraint, Fingerprint, Shape, Type, are_tuple_labels, print::Printer};

/// How many parts of a type are shown.
const SHOWN_PARTS: usize = 40;

pub(super) struct Describer<'a> {
    pub(super) printer: Printer<'a>,
    /// The solution of all the equations, and the type variables of the heading that its unknowns
    /// are. Without it, every unknown gets a name of its own.
    pub(super) heading: Option<(&'a Solver, FxHashMap<Ty, Type>)>,
}

impl Describer<'_> {
    pub(super) fn print(&mut self, ty: &Type) -> String {
        self.printer.set_budget(SHOWN_PARTS);
        self.printer.ty(ty)
    }

    /// `None` if nothing is known.
    pub(super) fn describe(&mut self, solver: &Solver, ty: Ty) -> Option<String> {
        let parts = solver.parts(ty);
        let distinct: FxHashSet<_> = parts.iter().map(|part| solver.head(*part)).collect();
        let is_bare =
            distinct.len() == parts.len() && parts.iter().all(|part| is_blank(solver, *part));
        match solver.node(ty) {
            Node::Unknown(sort) => self.describe_unknown(solver, ty, sort),
            Node::Apply(head, ..) if is_bare && !parts.is_empty() => Some(self.noun(head)),
            Node::Apply(head, ..) if !self.is_writable(solver, ty) => {
                Some(self.in_words(solver, head, &parts))
            }
            _ => Some(self.written(solver, ty)),
        }
    }

    /// The type as code, with `_` for what is not known.
    pub(super) fn written(&mut self, solver: &Solver, ty: Ty) -> String {
        let ty = self.export(solver, ty, &mut { 4 * SHOWN_PARTS });
        code(&self.print(&ty))
    }

    fn describe_unknown(&mut self, solver: &Solver, ty: Ty, sort: &Sort) -> Option<String> {
        Some(match sort {
            Sort { rigid: Some(_), .. } => self.written(solver, ty),
            Sort { class: Some(class), .. } => describe_class(*class),
            Sort { fields: Some(fields), .. } if fields.is_empty() => "a record".into(),
            Sort { fields: Some(fields), .. } => {
                let is_numbered = fields.iter().all(|field| field.0.parse::<usize>().is_ok());
                let each = fields.iter().map(|(label, field)| {
                    let name = match label.parse::<usize>() {
                        Ok(number) if is_numbered => {
                            format!("a {} item", ordinal(number.saturating_sub(1)))
                        }
                        _ => format!("a field {}", code(label)),
                    };
                    match smelt_types::grow(|| self.describe(solver, *field)) {
                        Some(description) => format!("{name} that is {description}"),
                        None => name,
                    }
                });
                let each: Vec<_> = each.take(4).collect();
                let noun = if is_numbered { "a tuple" } else { "a record" };
                format!("{noun} with {}", listed(&each, "and"))
            }
            Sort { equality: true, .. } => match self.variable(solver, ty) {
                Some(_) if self.heading.is_some() => {
                    format!("{}, a type that allows {}", self.written(solver, ty), code("="))
                }
                _ => format!("a type that allows {}", code("=")),
            },
            _ => return None,
        })
    }

    fn noun(&mut self, head: &Head) -> String {
        match head {
            Head::Arrow => "a function".into(),
            Head::Record(labels) if are_tuple_labels(labels) => match labels.len() {
                2 => "a pair".into(),
                3 => "a triple".into(),
                count => format!("a tuple of {count}"),
            },
            Head::Record(labels) => {
                let shown = labels.iter().take(4).map(|label| code(label));
                let more = (labels.len() > 4).then(|| "more".into());
                format!("a record of {}", listed(&shown.chain(more).collect::<Vec<_>>(), "and"))
            }
            Head::Named(tycon) => match self.printer.constructor(tycon).as_str() {
                name @ ("list" | "vector") => format!("a {name}"),
                name @ ("option" | "array") => format!("an {name}"),
                name if name.starts_with(['a', 'e', 'i', 'o', 'A', 'E', 'I', 'O']) => {
                    format!("an {}", code(name))
                }
                name => format!("a {}", code(name)),
            },
        }
    }

    /// The noun for a type, and what is known of its parts, one level deep.
    fn in_words(&mut self, solver: &Solver, head: &Head, parts: &[Ty]) -> String {
        let known = parts.iter().enumerate().filter_map(|(index, part)| {
            let part = match solver.node(*part) {
                Node::Apply(inner, ..) if !self.is_writable(solver, *part) => self.noun(inner),
                Node::Unknown(Sort { fields: Some(_), .. }) => "a record".into(),
                _ => self.describe(solver, *part)?,
            };
            Some(match head {
                Head::Arrow => format!("{} {part}", ["takes", "gives"][index]),
                Head::Record(labels) if are_tuple_labels(labels) => {
                    format!("whose {} item is {part}", ordinal(index))
                }
                Head::Record(labels) => format!("whose {} is {part}", code(&labels[index])),
                Head::Named(tycon)
                    if ["list", "vector", "array"].contains(&&*tycon.naming.name) =>
                {
                    format!("of {}", plural(&part))
                }
                _ if parts.len() == 1 => format!("of {part}"),
                _ => format!("whose {} type is {part}", ordinal(index)),
            })
        });
        let known: Vec<_> = known.take(3).collect();
        let noun = match head {
            Head::Record(labels) if !are_tuple_labels(labels) && !known.is_empty() => {
                "a record".into()
            }
            _ => self.noun(head),
        };
        let link = if *head == Head::Arrow && !known.is_empty() { " that" } else { "" };
        format!("{noun}{link} {}", listed(&known, "and")).trim_end().into()
    }

    /// Whether each unknown in it has a name, and no two have the same.
    fn is_writable(&self, solver: &Solver, ty: Ty) -> bool {
        let mut names = FxHashSet::default();
        solver.unknowns(&[ty]).into_iter().all(|unknown| {
            self.variable(solver, unknown)
                .is_some_and(|variable| names.insert(variable.fingerprint()))
        })
    }

    /// The type variable that an unknown is shown as.
    fn variable(&self, solver: &Solver, ty: Ty) -> Option<Type> {
        let sort = solver.sort(ty).filter(|sort| sort.class.is_none() && sort.fields.is_none())?;
        let own = |shape| {
            let id = Fingerprint(1).number(solver.head(ty).index() as u64);
            Type::unknown(id, Constraint { equality: sort.equality, shape })
        };
        match (&self.heading, sort.rigid) {
            (Some((full, images)), rigid) => {
                let image = images.get(&full.head(ty)).filter(|image| {
                    image
                        .as_unknown()
                        .is_some_and(|variable| variable.constraint.equality == sort.equality)
                });
                image.cloned().or_else(|| rigid.map(|name| own(Shape::Rigid(name))))
            }
            (None, rigid) => Some(own(rigid.map_or(Shape::Any, Shape::Rigid))),
        }
    }

    fn export(&self, solver: &Solver, ty: Ty, budget: &mut usize) -> Type {
        let Some(left) = budget.checked_sub(1) else { return Type::error() };
        *budget = left;
        let mut parts = solver.parts(ty).into_iter().map(|part| self.export(solver, part, budget));
        match solver.node(ty) {
            Node::Apply(.., Some(written)) => written.clone(),
            Node::Apply(Head::Named(tycon), ..) => {
                Type::construct(tycon, parts.collect::<Vec<_>>())
            }
            Node::Apply(Head::Record(labels), ..) => {
                Type::record(labels.iter().copied().zip(parts).collect())
            }
            Node::Apply(..) => {
                let mut next = || parts.next().unwrap_or_else(Type::error);
                Type::arrow(next(), next())
            }
            Node::Unknown(Sort { fields: Some(fields), .. }) => {
                let fields = fields.iter().map(|field| field.0).zip(parts).collect();
                let record = smelt_types::FlexibleRecord { fields, spine: None };
                let id = Fingerprint(2).number(solver.head(ty).index() as u64);
                Type::unknown(id, Constraint::of(Shape::Record(record.into())))
            }
            Node::Unknown(Sort { class: Some(class), .. }) if self.heading.is_none() => {
                class.default_type()
            }
            _ => self.variable(solver, ty).unwrap_or_else(Type::error),
        }
    }
}

/// "a pair" becomes "pairs". Code stays as it is.
fn plural(description: &str) -> String {
    let Some(noun) = description.strip_prefix("a ").or(description.strip_prefix("an ")) else {
        return description.into();
    };
    match noun.strip_prefix("type that ") {
        Some(_) => description.into(),
        None => noun
            .split_once(' ')
            .map_or(format!("{noun}s"), |(noun, rest)| format!("{noun}s {rest}")),
    }
}

fn is_blank(solver: &Solver, ty: Ty) -> bool {
    matches!(
        solver.sort(ty),
        Some(Sort { equality: false, class: None, fields: None, rigid: None, .. })
    )
}

pub(super) fn describe_class(class: Class) -> String {
    let members: Vec<_> = class.members().map(|member| code(&format!("{member:?}"))).collect();
    match class {
        Class::NUMBER => "a number".into(),
        Class::ORDERED | Class::COMPARABLE => format!("a type that {} can compare", code("<")),
        _ => listed(&members, "or"),
    }
}
