//! Leaves out the inner parts of a type that is too long for its place, and keeps its shape.
//!
//! ```text
//! (string * int) list -> {age : int, name : string} option
//! (string * int) list -> {age : int, …} option
//! … list -> … option
//! ```

use super::layout::{Doc, Form};

const OMITTED: &str = "…";

impl Doc {
    /// One line of at most `width` characters, or else just `…`.
    pub(super) fn shortened(&self, width: usize) -> String {
        if self.width <= width {
            return self.render("", usize::MAX);
        }
        let shortened = crate::grow(|| match &self.form {
            Form::Text(_) => None,
            Form::Field(label, ty) => {
                let left = width.checked_sub(self.width - ty.width).filter(|left| *left > 0);
                left.map(|left| format!("{label} : {}", ty.shortened(left)))
            }
            Form::Sequence(items) => sequence(items, width),
            Form::Operator(operator, items) => row(items, &format!(" {operator} "), width),
            Form::List(open, items, close) => width.checked_sub(2).and_then(|width| {
                let inside =
                    if *open == "{" { fields(items, width) } else { row(items, ", ", width) };
                inside.filter(|inside| inside != OMITTED).map(|it| format!("{open}{it}{close}"))
            }),
        });
        shortened.unwrap_or_else(|| OMITTED.to_owned())
    }
}

/// A constructor with its arguments. Its name is kept whole.
fn sequence(items: &[Doc], width: usize) -> Option<String> {
    let is_text = |item: &&Doc| matches!(item.form, Form::Text(_));
    match items {
        [arguments, name] if is_text(&name) => {
            let left = width.checked_sub(name.width).filter(|left| *left > 0)?;
            Some(arguments.shortened(left) + &name.shortened(name.width))
        }
        _ => row(items, "", width),
    }
}

/// As many fields of a record as have room for their labels, and then of their types what fits.
fn fields(all: &[Doc], width: usize) -> Option<String> {
    let least = |field: &Doc| match &field.form {
        Form::Field(_, ty) => field.width - ty.width + 1,
        _ => field.width,
    };
    let needed = |count: usize| {
        let rest = if count < all.len() { length(OMITTED) + 2 } else { 0 };
        all[..count].iter().map(|field| least(field) + 2).sum::<usize>() - 2 + rest
    };
    let count = (1..=all.len().min(width)).rev().find(|count| needed(*count) <= width)?;
    let mut spare = width - needed(count);
    let mut texts = Vec::new();
    for field in &all[..count] {
        let text = field.shortened(least(field) + spare);
        spare -= length(&text).saturating_sub(least(field));
        texts.push(text);
    }
    if count < all.len() {
        texts.push(OMITTED.to_owned());
    }
    Some(texts.join(", "))
}

/// Items with `separator` between them. The shortest are shown whole, and the others share what
/// is left. Where there are too many even for that, one `…` stands for those before the last.
fn row(items: &[Doc], separator: &str, width: usize) -> Option<String> {
    let least = |count: usize| count + separator.len() * count.saturating_sub(1);
    let Some(mut spare) = width.checked_sub(least(items.len())) else {
        let (last, first) = (items.last()?, items.first()?);
        let middle = format!("{separator}{OMITTED}{separator}");
        let left = width.checked_sub(length(&middle)).filter(|left| *left >= 2)?;
        let last = last.shortened(left / 2);
        return Some(first.shortened(left - length(&last)) + &middle + &last);
    };
    let mut order: Vec<_> = (0..items.len()).collect();
    // A function's result says the most about it.
    let is_result = |index: usize| separator == " -> " && index + 1 == items.len();
    order.sort_by_key(|index| items[*index].width / if is_result(*index) { 2 } else { 1 });
    let mut texts = vec![String::new(); items.len()];
    for (done, index) in order.into_iter().enumerate() {
        let is_affordable = items[index].width <= spare + 1;
        let share = if is_affordable { spare } else { spare / (items.len() - done) };
        texts[index] = items[index].shortened(share + 1);
        spare -= length(&texts[index]) - 1;
    }
    Some(texts.join(separator))
}

fn length(text: &str) -> usize {
    text.chars().count()
}
