//! `[t]` for `t list`.
//!
//! ```text
//! fun names (stock : [string * int]) = map #1 stock
//! ==> fun names (stock : (string * int) list) = map #1 stock
//! ----
//! fun flat (rows : [[int]]) : [int] = List.concat rows
//! ==> fun flat (rows : int list list) : int list = List.concat rows
//! ```

use super::subject::ErrorSite;
use crate::{
    code::Code,
    declaration::quote,
    proposal::{Edits, Proposal, patch, replace},
    tokens::Tokens,
};
use smelt_syntax::{SyntaxKind as Kind, TextRange};

pub(super) fn propose(site: &ErrorSite<'_>) -> Vec<Proposal> {
    let (tokens, Some(at)) = (&site.tokens, site.at()) else { return Vec::new() };
    let follows_type_mark = |open: &usize| {
        matches!(
            tokens.kind_before(*open, 1),
            Kind::Colon
                | Kind::Arrow
                | Kind::Star
                | Kind::Of
                | Kind::Equals
                | Kind::LeftParen
                | Kind::Comma
        )
    };
    let open =
        (at..at + 2).find(|index| site.is(*index, Kind::LeftBracket)).filter(follows_type_mark);
    Vec::from_iter(open.and_then(|open| {
        let (close, edits) = rewrite(tokens, open)?;
        let range = tokens.range(open).cover(tokens.range(close));
        let old = format!("[{}", &tokens.rest(open)[..usize::from(range.len()) - 1]);
        let example =
            quote(&patch(&old, range.start(), &edits)?).unwrap_or_else(|| "`int list`".to_owned());
        let message = format!(
            "the type of a list is written with `list` after the type of its items, as in {example}"
        );
        Some(Proposal::evident("Write the type with `list`", edits).diagnosing(
            Code::Syntax,
            range,
            message,
        ))
    }))
}

/// The `]` that closes `open`, and the edits for it and for the lists inside it.
fn rewrite(tokens: &Tokens<'_>, open: usize) -> Option<(usize, Edits)> {
    // Each open bracket, and whether the type in it is a tuple or a function.
    let (mut waiting, mut edits) = (Vec::<(TextRange, bool)>::new(), Vec::new());
    for at in open..tokens.all.len() {
        match tokens.kind(at) {
            Kind::LeftBracket => waiting.push((tokens.range(at), false)),
            Kind::Star | Kind::Arrow => waiting.last_mut()?.1 = true,
            Kind::RightBracket => {
                let (start, is_compound) = waiting.pop()?;
                let (before, after) = if is_compound { ("(", ") list") } else { ("", " list") };
                edits.extend([replace(start, before), replace(tokens.range(at), after)]);
                if waiting.is_empty() {
                    edits.sort_by_key(|edit| edit.0.start());
                    return Some((at, edits));
                }
            }
            _ => {}
        }
    }
    None
}
