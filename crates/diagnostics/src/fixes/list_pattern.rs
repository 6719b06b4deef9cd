//! The wrong brackets in a pattern for a list.
//!
//! ```text
//! fun len [] = 0 | len [x :: xs] = 1 + len xs + x
//! ==> fun len [] = 0 | len (x :: xs) = 1 + len xs + x
//! ----
//! fun sum [] = 0 | sum [x, rest] = x + sum rest
//! ==> fun sum [] = 0 | sum (x :: rest) = x + sum rest
//! ----
//! fun sum [] = 0 | sum (x, rest) = x + sum rest
//! ==> fun sum [] = 0 | sum (x :: rest) = x + sum rest
//! ```

use super::subject::{Suspect, between, head, rebracket};
use crate::proposal::{Change, Proposal, replace};
use smelt_hir::{Node, Pat};

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let node = match suspect.pat(suspect.node) {
        Some(Pat::Infix { .. }) => suspect.container(suspect.node).unwrap_or(suspect.node),
        // The two variables of `[x, rest]` have one type, so it is the use of `rest` that fails.
        None => second_of_list(suspect).unwrap_or(suspect.node),
        _ => suspect.node,
    };
    let range = suspect.range(node);
    let joined = |first, rest, note| {
        let [open, close] = rebracket(range, "(", ")");
        let edits = vec![
            open,
            replace(
                between(suspect.range(Node::Pat(first)), suspect.range(Node::Pat(rest))),
                " :: ",
            ),
            close,
        ];
        vec![suspect.propose(Change::ReshapePattern, edits, "Match with `::`").with_note(note)]
    };
    let rebracketed = |open, close, title, note| {
        vec![
            suspect
                .propose(Change::ReshapePattern, rebracket(range, open, close).into(), title)
                .with_note(note),
        ]
    };
    match suspect.pat(node) {
        Some(Pat::List(items)) => match items[..] {
            [only] if matches!(suspect.unit.pats[only], Pat::Infix { .. }) => rebracketed(
                "(",
                ")",
                "Change the brackets to parentheses",
                "a pattern with `::` goes in parentheses; square brackets make a list of one such list",
            ),
            [_, _, ..] if node == suspect.node && suspect.needed.as_tuple().is_some() => {
                rebracketed(
                    "(",
                    ")",
                    "Change the brackets to parentheses",
                    "square brackets match a list; a tuple is matched in parentheses",
                )
            }
            [first, rest] => joined(
                first,
                rest,
                "this matches a list of exactly two items; a first item and the rest are matched with `::`",
            ),
            _ => Vec::new(),
        },
        // The operands of an infix clause are a tuple without parentheses.
        Some(Pat::Tuple(items))
            if head(suspect.needed) == "list"
                && items
                    .first()
                    .is_none_or(|first| suspect.range(*first).start() > range.start()) =>
        {
            let as_list = rebracketed(
                "[",
                "]",
                "Change the parentheses to brackets",
                "parentheses match a tuple; a list is matched in square brackets",
            );
            match items[..] {
                [first, _] if suspect.unit.pats[first] == Pat::Wildcard => Vec::new(),
                [first, rest] => [
                    joined(
                        first,
                        rest,
                        "a comma matches a pair; a first item and the rest are matched with `::`",
                    ),
                    as_list,
                ]
                .concat(),
                _ => as_list,
            }
        }
        _ => Vec::new(),
    }
}

/// The pattern `[_, x]` that binds the suspect, if it is such an `x` and should be a list.
fn second_of_list(suspect: &Suspect<'_>) -> Option<Node> {
    let binder =
        suspect.binder_of(suspect.operand()?).filter(|_| head(suspect.needed) == "list")?;
    let own = suspect.container(Node::Ident(binder))?;
    suspect.container(own).filter(|list| matches!(suspect.pat(*list), Some(Pat::List(items)) if items.len() == 2 && Node::Pat(items[1]) == own))
}
