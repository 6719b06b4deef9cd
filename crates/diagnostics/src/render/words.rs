//! Code, types, numbers and lists as parts of a sentence.

use crate::declaration::Declaration;
use smelt_hir::{Expr, Node};
use smelt_types::{
    Class, Constraint, Field, Fingerprint, FlexibleRecord, Kind, Namespace, Shape, Type,
    print::Printer,
};

/// A type longer than this is shown with only what differs.
const LONG_TYPE: usize = 70;
/// In a type longer than this, the part that differs is worth pointing out.
const INTRICATE_TYPE: usize = 30;
const LISTED_ITEMS: usize = 8;
const ABRIDGED_DEPTH: usize = 12;

pub(super) fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

/// `a, b and c`, cut short if there are many.
pub(super) fn list(items: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    let mut items: Vec<_> = items.into_iter().collect();
    if items.len() > LISTED_ITEMS {
        let rest = items.split_off(LISTED_ITEMS - 1).len();
        items.push(format!("{rest} more"));
    }
    match items.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} {conjunction} {last}", others.join(", ")),
        None => String::new(),
    }
}

/// `1st` for the index 0.
pub(super) fn ordinal(index: usize) -> String {
    let number = index + 1;
    let suffix = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{number}{suffix}")
}

/// What a message calls the node that it opens with.
pub(super) fn subject(declaration: &Declaration<'_>, node: Node) -> String {
    let noun = match (node, declaration.quote(node)) {
        (Node::Pat(_), Some(quote)) => return format!("the pattern {quote}"),
        (Node::Ty(_), Some(quote)) => return format!("the annotation {quote}"),
        (_, Some(quote)) => return quote,
        (Node::Pat(_), None) => "pattern",
        (Node::Ty(_), None) => "annotation",
        (Node::Expr(id), None) => match &declaration.unit.exprs[id] {
            Expr::Apply(..) if let Some(name) = declaration.quote(declaration.call(id).0) => {
                return format!("this call of {name}");
            }
            Expr::Fn(_) => "`fn`",
            Expr::Tuple(_) => "tuple",
            Expr::Record(_) => "record",
            Expr::List(_) => "list",
            Expr::Literal(_) => "constant",
            _ => "expression",
        },
        _ => "code",
    };
    format!("this {noun}")
}

pub(super) fn noun(namespace: Namespace) -> &'static str {
    match namespace {
        Namespace::Value | Namespace::Fixity => "value",
        Namespace::Type => "type",
        Namespace::Structure => "structure",
        Namespace::Signature => "signature",
        Namespace::Functor => "functor",
    }
}

/// A type that is needed: between backquotes, or in words if several would do.
pub(super) fn needed(printer: &mut Printer<'_>, ty: &Type) -> String {
    match ty.as_unknown().map(|unknown| &unknown.constraint.shape) {
        Some(Shape::Overloaded(class)) if *class == Class::NUMBER || *class == Class::REAL_INT => {
            "a number".to_owned()
        }
        Some(Shape::Overloaded(class)) if class.overlaps(Class::STRING) => {
            "a number, a string or a character".to_owned()
        }
        Some(Shape::Record(record)) if !record.fields.is_empty() => {
            let is_tuple = record
                .fields
                .iter()
                .all(|(label, _)| label.starts_with(|first: char| first.is_ascii_digit()));
            let labels =
                list(record.fields.iter().map(|(label, _)| format!("`{}`", *label)), "and");
            if is_tuple {
                format!("a tuple with item {labels}")
            } else {
                format!("a record with {labels}")
            }
        }
        _ => format!("`{}`", printer.ty(ty)),
    }
}

pub(super) fn is_long(ty: &Type) -> bool {
    Printer::unscoped().ty(ty).len() > INTRICATE_TYPE
}

/// Two types, without what they agree on if either is long.
pub(super) struct Contrast {
    pub(super) one: Type,
    pub(super) other: Type,
    pub(super) is_abridged: bool,
}

impl Contrast {
    pub(super) fn of(one: &Type, other: &Type) -> Self {
        let is_long = [one, other].iter().any(|ty| Printer::unscoped().ty(ty).len() > LONG_TYPE);
        let short = if is_long { difference(one, other, ABRIDGED_DEPTH, &mut 2000) } else { None };
        let (short, other_short) = short.unwrap_or_else(|| (one.clone(), other.clone()));
        Self {
            is_abridged: !short.same(one) || !other_short.same(other),
            one: short,
            other: other_short,
        }
    }

    pub(super) fn legend(&self) -> Option<String> {
        self.is_abridged.then(|| "the parts on which the two types agree are left out".to_owned())
    }
}

/// `None` if the two do not plainly differ.
fn difference(one: &Type, other: &Type, depth: usize, budget: &mut usize) -> Option<(Type, Type)> {
    let is_open = |ty: &Type| {
        ty.is_error()
            || ty.as_unknown().is_some_and(|unknown| matches!(unknown.constraint.shape, Shape::Any))
    };
    let fits = |class: &Type, ty: &Type| match (
        class.as_unknown().map(|unknown| &unknown.constraint.shape),
        ty.as_construct(),
    ) {
        (Some(Shape::Overloaded(class)), Some((tycon, _))) => tycon.class.overlaps(*class),
        _ => false,
    };
    if one.same(other) || is_open(one) || is_open(other) || fits(one, other) || fits(other, one) {
        return None;
    }
    *budget = budget.saturating_sub(1);
    let (left, right) = (one.unaliased().kind(), other.unaliased().kind());
    if let (Kind::Record(ours), Kind::Record(theirs), None, None, 1..) =
        (left, right, one.as_tuple(), other.as_tuple(), depth)
    {
        return differing_fields(ours, theirs, depth, budget);
    }
    let is_alike = match (left, right) {
        (Kind::Construct(ours, _), Kind::Construct(theirs, _)) => ours == theirs,
        (Kind::Record(ours), Kind::Record(theirs)) => {
            ours.iter().map(|(label, _)| *label).eq(theirs.iter().map(|(label, _)| *label))
        }
        (Kind::Arrow(..), Kind::Arrow(..)) => true,
        _ => false,
    };
    if !is_alike || depth == 0 || *budget == 0 {
        return Some((one.clone(), other.clone()));
    }
    let parts: Vec<_> = left
        .children()
        .zip(right.children())
        .map(|(ours, theirs)| difference(ours, theirs, depth - 1, budget))
        .collect();
    if parts.iter().all(Option::is_none) {
        return None;
    }
    let (ours, theirs) = parts
        .into_iter()
        .map(|pair| pair.unwrap_or_else(|| (Type::error(), Type::error())))
        .unzip();
    Some((rebuild(left, ours), rebuild(right, theirs)))
}

/// Two records with `...` for the fields that they have in common.
fn differing_fields(
    ours: &[Field],
    theirs: &[Field],
    depth: usize,
    budget: &mut usize,
) -> Option<(Type, Type)> {
    let mut kept = [Vec::new(), Vec::new()];
    for (label, ty) in ours {
        match theirs
            .iter()
            .find(|field| field.0 == *label)
            .map(|field| difference(ty, &field.1, depth - 1, budget))
        {
            None => kept[0].push((*label, ty.clone())),
            Some(Some((one, other))) => {
                kept[0].push((*label, one));
                kept[1].push((*label, other));
            }
            Some(None) => {}
        }
    }
    kept[1].extend(theirs.iter().filter(|field| ours.iter().all(|own| own.0 != field.0)).cloned());
    // With nothing left, a record would read as the pattern `{...}`.
    if kept.iter().any(|fields| !fields.is_empty()) {
        for (fields, all) in kept.iter_mut().zip([ours, theirs]).filter(|it| it.0.is_empty()) {
            fields.extend(all.iter().map(|(label, _)| (*label, Type::error())));
        }
    }
    let record = |fields: &[Field], all: &[Field]| {
        if fields.len() == all.len() {
            Type::record(fields.to_vec())
        } else {
            let id = fields.iter().fold(Fingerprint::default(), |sum, field| {
                sum.name(field.0).and(field.1.fingerprint())
            });
            let shape = Shape::Record(FlexibleRecord { fields: fields.into(), spine: None }.into());
            Type::unknown(id, Constraint::of(shape))
        }
    };
    if kept.iter().any(|fields| !fields.is_empty()) {
        Some((record(&kept[0], ours), record(&kept[1], theirs)))
    } else {
        None
    }
}

fn rebuild(kind: &Kind, children: Vec<Type>) -> Type {
    match (kind, &children[..]) {
        (Kind::Construct(tycon, _), _) => Type::construct(tycon, children),
        (Kind::Record(fields), _) => {
            Type::record(fields.iter().map(|(label, _)| *label).zip(children).collect())
        }
        (_, [parameter, result]) => Type::arrow(parameter.clone(), result.clone()),
        _ => Type::error(),
    }
}
