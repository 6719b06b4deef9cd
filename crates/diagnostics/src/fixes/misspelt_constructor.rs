//! A variable in a pattern that was meant as a constructor.
//!
//! ```text
//! datatype light = Red | Green
//! fun go Red = false | go Gren = true
//! ==> datatype light = Red | Green
//! fun go Red = false | go Green = true
//! ```

use crate::{
    declaration::Declaration,
    proposal::{Proposal, replace},
};
use smelt_hir::Node;
use smelt_types::{Entry, Key, Name, Namespace, print::Visible};

pub(crate) fn propose(
    declaration: &Declaration<'_>,
    variable: Node,
    constructor: Name,
) -> Option<Proposal> {
    let (names, key) = (declaration.names(variable), Key::new(Namespace::Value, constructor));
    let is_constructor = |entry: Option<Entry>| entry.as_ref().is_some_and(Entry::is_constructor);
    let has_it = |name: &Name| {
        is_constructor(
            names
                .get(Key::new(Namespace::Structure, *name))
                .and_then(|entry| entry.structure()?.get(key)),
        )
    };
    let plain = is_constructor(names.get(key)).then(|| constructor.to_string());
    let text = plain.or_else(|| {
        Some(format!("{}.{constructor}", names.structure_names().into_iter().find(has_it)?))
    })?;
    Some(Proposal::evident(
        format!("Change to `{text}`"),
        vec![replace(declaration.range(variable), text)],
    ))
}
