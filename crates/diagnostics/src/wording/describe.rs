//! Types, numbers and lists as parts of a sentence.

use smelt_types::{Class, Kind, Shape, Type, print::Printer};

/// A type longer than this is shown with only what differs.
const LONG_TYPE: usize = 70;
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

pub(super) fn ordinal(index: usize) -> String {
    let words = ["first", "second", "third", "fourth", "fifth", "sixth"];
    words.get(index).map_or_else(|| "next".to_owned(), |word| (*word).to_owned())
}

/// A type that is needed: between backquotes, or in words if several would do.
pub(super) fn needed(printer: &mut Printer<'_>, ty: &Type) -> String {
    match ty.as_unknown().map(|it| &it.constraint.shape) {
        Some(Shape::Overloaded(class)) if *class == Class::NUMBER || *class == Class::REAL_INT => {
            "a number".to_owned()
        }
        Some(Shape::Overloaded(class)) if class.overlaps(Class::STRING) => {
            "a number, a string or a character".to_owned()
        }
        Some(Shape::Record(record)) if !record.fields.is_empty() => {
            let is_tuple =
                record.fields.iter().all(|it| it.0.starts_with(|it: char| it.is_ascii_digit()));
            let labels = list(record.fields.iter().map(|it| format!("`{}`", it.0)), "and");
            if is_tuple {
                format!("a tuple with item {labels}")
            } else {
                format!("a record with {labels}")
            }
        }
        _ => format!("`{}`", printer.ty(ty)),
    }
}

/// The two types, with `_` for what they agree on if either is long.
pub(super) fn contrast(one: &Type, other: &Type) -> (Type, Type, bool) {
    let is_long = [one, other].iter().any(|ty| Printer::unscoped().ty(ty).len() > LONG_TYPE);
    match is_long.then(|| difference(one, other, ABRIDGED_DEPTH, &mut 2000)).flatten() {
        Some((short, other_short)) => {
            let is_abridged = !short.same(one) || !other_short.same(other);
            (short, other_short, is_abridged)
        }
        None => (one.clone(), other.clone(), false),
    }
}

/// `None` if the two do not plainly differ.
fn difference(one: &Type, other: &Type, depth: usize, budget: &mut usize) -> Option<(Type, Type)> {
    let is_open = |ty: &Type| {
        ty.is_error() || ty.as_unknown().is_some_and(|it| matches!(it.constraint.shape, Shape::Any))
    };
    let fits = |class: &Type, ty: &Type| match (
        class.as_unknown().map(|it| &it.constraint.shape),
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
    let is_alike = match (left, right) {
        (Kind::Construct(ours, _), Kind::Construct(theirs, _)) => ours == theirs,
        (Kind::Record(ours), Kind::Record(theirs)) => {
            ours.iter().map(|it| it.0).eq(theirs.iter().map(|it| it.0))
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
    let (ours, theirs) =
        parts.into_iter().map(|it| it.unwrap_or_else(|| (Type::error(), Type::error()))).unzip();
    Some((rebuild(left, ours), rebuild(right, theirs)))
}

fn rebuild(kind: &Kind, children: Vec<Type>) -> Type {
    match (kind, &children[..]) {
        (Kind::Construct(tycon, _), _) => Type::construct(tycon, children),
        (Kind::Record(fields), _) => {
            Type::record(fields.iter().map(|it| it.0).zip(children).collect())
        }
        (_, [parameter, result]) => Type::arrow(parameter.clone(), result.clone()),
        _ => Type::error(),
    }
}
