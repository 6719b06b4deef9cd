//! An item and a list, or two strings, with no operator between them.
//!
//! ```text
//! fun visit (row : int, col : int, seen : (int * int) list) : (int * int) list = (row, col) seen
//! ==> fun visit (row : int, col : int, seen : (int * int) list) : (int * int) list = (row, col) :: seen
//! ----
//! fun greet (name : string) = "Hello, " name
//! ==> fun greet (name : string) = "Hello, " ^ name
//! ```

use super::subject::{Suspect, Term, between, is_free};
use crate::proposal::{Change, Proposal, insert};
use smelt_types::{Key, Namespace, print::Visible};

const OPERATORS: [(&str, &str); 3] = [
    ("::", "an item is put in front of a list with `::`"),
    ("^", "strings are joined with `^`"),
    ("@", "lists are joined with `@`"),
];

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let Some(call) = suspect.as_call() else { return Vec::new() };
    let (names, mut proposals) = (suspect.names(suspect.node), Vec::new());
    for (cut, next) in call.arguments.iter().enumerate() {
        let left = Term::call(call.head, Term::all(&call.arguments[..cut]));
        let own = suspect.type_of(&left);
        if is_free(&own) || own.as_arrow().is_some() {
            continue;
        }
        let operands =
            Term::Tuple(vec![left, Term::call(*next, Term::all(&call.arguments[cut + 1..]))]);
        let before =
            suspect.range(cut.checked_sub(1).map_or(call.head, |last| call.arguments[last]));
        for (operator, note) in OPERATORS {
            let entry = names.get(Key::new(Namespace::Value, operator.into()));
            if entry.is_some_and(|entry| {
                suspect.may_be(&Term::Call(Box::new(Term::Named(entry)), vec![operands.clone()]))
            }) {
                let space = if between(before, suspect.range(*next)).is_empty() { " " } else { "" };
                let edits = vec![insert(before.end(), format!(" {operator}{space}"))];
                proposals.push(
                    suspect
                        .propose(Change::InsertOperator, edits, format!("Insert `{operator}`"))
                        .with_note(note),
                );
            }
        }
    }
    proposals
}
