//! A name that is misspelt, or lacks its structure.
//!
//! ```text
//! val n = lenght [1]
//! ==> val n = length [1]
//! ----
//! val s = toString 3
//! ==> val s = Int.toString 3
//! ```

use crate::{
    declaration::Declaration,
    proposal::{Change, Detail, Proposal, replace},
};
use smelt_hir::Node;
use smelt_infer::{Failure, Fault};
use smelt_types::{Entry, Env, Key, Name, Namespace, print::Visible};

const MOST_TRIED: usize = 8;

/// The library structures whose members are most often used without their structure.
const COMMON: [&str; 14] = [
    "List",
    "Int",
    "String",
    "Real",
    "Math",
    "Char",
    "Option",
    "ListPair",
    "Array",
    "Vector",
    "TextIO",
    "Bool",
    "Word",
    "Substring",
];

pub(super) fn propose(declaration: &Declaration<'_>, failure: &Failure) -> Vec<Proposal> {
    let (Fault::Unbound(namespace, within), Some(name)) =
        (&failure.fault, declaration.missing_name(failure))
    else {
        return Vec::new();
    };
    let key = Key::new(*namespace, name);
    if within.is_none() && declaration.declared_later(key).is_some() {
        return Vec::new();
    }
    let (places, found) =
        (declaration.twins(failure), suggestions(declaration, failure.node, key, within.as_ref()));
    let least = found.first().map(|suggestion| suggestion.0);
    let proposals = found.into_iter().take(MOST_TRIED).map(|(distance, text)| {
        let edits = places.iter().map(|place| replace(declaration.range(*place), &text)).collect();
        let proposal = Proposal::new(Change::Guess, format!("Change to `{text}`"), edits);
        proposal
            .with_detail(Detail::NearestName, Some(distance) == least)
            .with_note(format!("did you mean `{text}`?"))
    });
    proposals.collect()
}

/// Each with how far it is from the name, the nearest first. Another case is nearer than a
/// structure in front, and that is nearer than any other letter.
fn suggestions(
    declaration: &Declaration<'_>,
    node: Node,
    missing: Key,
    within: Option<&Env>,
) -> Vec<(usize, String)> {
    let (Key { namespace, name }, names) = (missing, declaration.names(node));
    let mut keys: Vec<_> = within.map_or_else(|| names.keys(), |env| env.keys().collect());
    if within.is_none() && !matches!(namespace, Namespace::Value | Namespace::Type) {
        keys.extend(declaration.context.library_modules().into_iter().map(|module| module.0));
    }
    let (lower, tolerance) =
        (name.to_lowercase(), ((name.len() + 1) / 4 + usize::from(name.len() == 2)).min(3));
    let is_operator = |text: &str| !text.starts_with(char::is_alphabetic);
    let alike = keys.iter().filter(|key| {
        key.namespace == namespace
            && key.name.len().abs_diff(name.len()) <= tolerance
            && is_operator(&key.name) == is_operator(&name)
    });
    let near = alike
        .map(|key| (strsim::osa_distance(&lower, &key.name.to_lowercase()), key.name))
        .filter(|(distance, _)| *distance <= tolerance);
    let mut found: Vec<_> = near.map(|(distance, name)| (2 * distance, name.to_string())).collect();
    let own = keys.iter().filter(|key| key.namespace == Namespace::Structure).map(|key| key.name);
    for structure in own.chain(COMMON.map(Name::from)).filter(|_| within.is_none()) {
        let entry = names.get(Key::new(Namespace::Structure, structure));
        let qualified = (1, format!("{structure}.{name}"));
        if entry.as_ref().and_then(Entry::structure).is_some_and(|env| env.contains(missing))
            && !found.contains(&qualified)
        {
            found.push(qualified);
        }
    }
    found.sort_by_key(|suggestion| suggestion.0);
    found.dedup();
    found
}
