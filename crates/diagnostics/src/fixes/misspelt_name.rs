//! A name that is misspelt, or lacks its structure.
//!
//! ```text
//! val n = lenght [1]
//! ==> val n = length [1]
//! ----
//! val s = toString 3
//! ==> val s = Int.toString 3
//! ----
//! structure Absyn = struct datatype e = Nil end structure A = Absyn
//! val both = [A.Nil, Nil]
//! ~~> structure Absyn = struct datatype e = Nil end structure A = Absyn
//! val both = [A.Nil, A.Nil]
//! ----
//! structure Escape = struct fun find (n : int) = n end
//! val n = Escape.run 1
//! ==> structure Escape = struct fun find (n : int) = n end
//! val n = Escape.find 1
//! ----
//! val square = 3 ** 2
//! =/> val square = 3 * 2
//! ```

use crate::{
    declaration::Declaration,
    lookup::{self, is_part},
    proposal::{Change, Detail, Proposal, replace},
};
use smelt_hir::Node;
use smelt_infer::{Failure, Fault};
use smelt_types::{Env, Key, Name, Namespace, print::Visible};

const MOST_TRIED: usize = 8;
/// How far from a member's name are one that begins or ends it, and its namesake in a structure
/// that is spelt like its own. One wrong letter counts 2.
const PART: usize = 7;
const OTHER_STRUCTURE: usize = 3;

/// What is to be written: another name, or the same one from this structure.
#[derive(Clone, Copy, PartialEq)]
enum Edit {
    Name(Name),
    Structure(Name),
}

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
    let (places, found) = (
        declaration.same_missing_name(failure),
        suggestions(declaration, failure.node, key, within.as_ref()),
    );
    let least = found.first().map(|suggestion| suggestion.0);
    let proposals = found.into_iter().take(MOST_TRIED).map(|(distance, edit)| {
        let text = match edit {
            Edit::Name(other) => other.to_string(),
            Edit::Structure(structure) => format!("{structure}.{name}"),
        };
        let range = |place: Node| match (edit, qualifier(declaration, place)) {
            (Edit::Structure(_), Some(written)) => {
                declaration.range(written).cover(declaration.range(place))
            }
            _ => declaration.range(place),
        };
        let edits = places.iter().map(|place| replace(range(*place), &text)).collect();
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
) -> Vec<(usize, Edit)> {
    let (Key { namespace, name }, names) = (missing, declaration.names(node));
    let mut keys: Vec<_> = within.map_or_else(|| names.keys(), |env| env.keys().collect());
    if within.is_none() && !matches!(namespace, Namespace::Value | Namespace::Type) {
        keys.extend(declaration.context.library_modules().into_iter().map(|module| module.0));
    }
    let (lower, tolerance) =
        (name.to_lowercase(), ((name.len() + 1) / 4 + usize::from(name.len() == 2)).min(3));
    // One operator may look like another, but it never means nearly the same.
    let is_word = |name: &str| name.starts_with(char::is_alphabetic);
    keys.retain(|key| key.namespace == namespace && is_word(&key.name) && is_word(&name));
    let near = keys.iter().filter_map(|key| {
        let is_close = key.name.len().abs_diff(name.len()) <= tolerance;
        if is_close {
            let distance = strsim::osa_distance(&lower, &key.name.to_lowercase());
            if distance <= tolerance {
                return Some((2 * distance, Edit::Name(key.name)));
            }
        }
        let is_cut = within.is_some() && is_part(&key.name, &name);
        if is_cut { Some((PART, Edit::Name(key.name))) } else { None }
    });
    let mut found: Vec<_> = near.collect();
    let written = qualifier(declaration, node).map(|ident| declaration.text(ident));
    let mut seen = Vec::new();
    for (structure, env) in lookup::structures(declaration, node).into_iter().chain(common(&names))
    {
        let Some(entry) = env.get(missing).filter(|entry| !seen.contains(&entry.fingerprint()))
        else {
            continue;
        };
        let distance = match (&written, within) {
            (_, None) => 1,
            (Some(written), _) if strsim::osa_distance(written, &structure) <= 3 => OTHER_STRUCTURE,
            _ => continue,
        };
        seen.push(entry.fingerprint());
        found.push((distance, Edit::Structure(structure)));
    }
    // A structure with one such member leaves no doubt, however that is spelt.
    if let ([only], true) = (&keys[..], within.is_some() && found.is_empty()) {
        found.push((PART, Edit::Name(only.name)));
    }
    found.sort_by_key(|suggestion| suggestion.0);
    found.dedup();
    found
}

fn common(names: &dyn Visible) -> impl Iterator<Item = (Name, Env)> {
    COMMON.map(Name::from).into_iter().filter_map(|name| {
        Some((name, names.get(Key::new(Namespace::Structure, name))?.structure()?.clone()))
    })
}

/// The name before the identifier `node` in its path, if that has two names.
fn qualifier(declaration: &Declaration<'_>, node: Node) -> Option<Node> {
    let mut names = declaration.children(declaration.container(node)?);
    names.retain(|child| matches!(child, Node::Ident(_)));
    (names.len() == 2 && names[1] == node).then(|| names[0])
}
