//! A name that unseen code may declare is no error, but one that is a letter away from a visible
//! name is probably a slip.

use rustc_hash::FxHashMap;
use smelt_diagnostics::{Code, Diagnostic, FileContext, Fix, Severity};
use smelt_hir::{Node, intern, interned};
use smelt_infer::{CheckedFile, Cursor};
use smelt_types::{Key, Name, print::Visible};

/// Shorter names are often a letter apart by chance, and longer ones cost too much.
const LENGTHS: std::ops::RangeInclusive<usize> = 4..=40;

/// Only a file that `is_open` keeps the inference that this takes, since it is asked after every key.
pub fn near_misses(
    checked: &CheckedFile,
    context: &dyn FileContext,
    is_open: bool,
) -> Vec<Diagnostic> {
    let (mut found, mut similar) = (Vec::new(), FxHashMap::default());
    let cursors = checked.with_excused_names();
    if !cursors.is_empty() {
        intern_library(checked, context);
    }
    for name in cursors.iter().flat_map(Cursor::excused_names) {
        similar.entry(*name).or_insert_with(|| similar_names(name));
    }
    similar.retain(|_, candidates| !candidates.is_empty());
    let mut examine = |cursor: &Cursor<'_>| {
        for (ident, namespace, within) in cursor.inference().excused() {
            let (name, node) = (cursor.unit().idents[*ident], Node::Ident(*ident));
            let Some(candidates) = similar.get(&name) else { continue };
            let names = within.is_none().then(|| cursor.names(node));
            // A structure that is opened unseen has many names, and any may resemble another.
            if names.as_ref().is_some_and(|names| names.has_opened_unknown()) {
                continue;
            }
            let is_visible = |candidate: &&Name| {
                let key = Key::new(*namespace, **candidate);
                within.as_ref().is_some_and(|env| env.contains(key))
                    || names.as_ref().is_some_and(|names| names.get(key).is_some())
            };
            let Some(meant) = candidates.iter().find(is_visible) else { continue };
            let range = cursor.range_of(node);
            let message = format!(
                "`{name}` is not defined in the code that can be seen; did you mean `{meant}`?"
            );
            found.push(Diagnostic {
                severity: Severity::Warning,
                fixes: vec![Fix::replace(format!("Change to `{meant}`"), range, meant.as_str())],
                ..Diagnostic::new(range, Code::UnboundName, message)
            });
        }
    };
    let may_have_slip =
        |cursor: &&Cursor<'_>| cursor.excused_names().iter().any(|name| similar.contains_key(name));
    for cursor in cursors.iter().filter(may_have_slip) {
        if is_open { examine(cursor) } else { cursor.briefly(&mut examine) }
    }
    found
}

/// Every name in scope has been interned, once the library's are.
fn intern_library(checked: &CheckedFile, context: &dyn FileContext) {
    static DONE: std::sync::Once = std::sync::Once::new();
    DONE.call_once(|| {
        let modules = context.library_modules().into_iter().map(|(key, _)| key);
        modules.chain(checked.basis().keys()).for_each(|key| _ = intern(&key.name));
    });
}

/// The names met so far that are one slip away. A different first or last letter does not count,
/// since that is how `map`, `mapi` and `foldl`, `foldr` differ.
fn similar_names(name: &str) -> Vec<Name> {
    if !LENGTHS.contains(&name.len())
        || !name.starts_with(|first: char| first.is_ascii_alphabetic())
    {
        return Vec::new();
    }
    let (letters, mut names) = (name.as_bytes(), Vec::new());
    let mut spelling = Vec::new();
    let mut consider = |start: usize, end: usize, replacement: &[u8]| {
        if letters[start..end].iter().all(u8::is_ascii_alphabetic) {
            spelling.clear();
            for part in [&letters[..start], replacement, &letters[end..]] {
                spelling.extend_from_slice(part);
            }
            let known = str::from_utf8(&spelling).ok().and_then(interned);
            names.extend(known.filter(|known| *known != name));
        }
    };
    for at in 1..letters.len() {
        consider(at - 1, at + 1, &[letters[at], letters[at - 1]]);
        let is_inside = at + 1 < letters.len();
        if is_inside || letters[at] == letters[at - 1] {
            consider(at, at + 1, &[]);
        }
        for letter in b'a'..=b'z' {
            consider(at, at, &[letter]);
            if is_inside && letters.len() > *LENGTHS.start() {
                consider(at, at + 1, &[letter]);
            }
        }
    }
    names
}
