//! `null` with `hd` or `tl`, where a pattern does both.
//!
//! ```text
//! fun sum xs = if null xs then 0 else hd xs + sum (tl xs)
//! ==> fun sum xs = case xs of [] => 0 | x :: xs' => x + sum xs'
//! ----
//! fun count list =
//!   if not (List.null list)
//!   then 1 + count(tl list)
//!   else 0
//! ==> fun count list =
//!   case list of
//!     _ :: rest => 1 + count rest
//!   | [] => 0
//! ----
//! fun f (0, xs, x) = if null xs then case x of 0 => 1 | _ => 2 else hd xs | f _ = 0
//! ==> fun f (0, xs, x) = (case xs of [] => (case x of 0 => 1 | _ => 2) | first :: _ => first) | f _ = 0
//! ----
//! fun f (a, b) = if null a then 0 else if null b then 1 else hd a + hd b
//! ==> fun f (a, b) = case a of [] => 0 | first :: _ => case b of [] => 1 | first2 :: _ => first + first2
//! ----
//! fun f (xs, ys) = if null xs then hd ys else let val xs = [1] in hd xs end
//! ok
//! ```

use super::{
    Rule,
    guarded::{self, Shape},
};
use smelt_diagnostics::Code;

pub(super) const RULE: Rule = Rule {
    code: Code::ManualListMatch,
    first_words: &["if"],
    is_cue: |words| matches!(words, [_, "null", _, "then", ..] | [_, "not", "null", _, "then", ..]),
    check: |subject| guarded::check(subject, &LIST),
};

const LIST: Shape = Shape {
    test: ("null", true),
    takers: &["hd", "tl"],
    constructors: &["::"],
    empty_pattern: "[]",
    full_pattern: |names| names.join(" :: "),
    names,
    message: "a pattern tests a list and takes it apart in one step, with no `hd` or `tl` that could raise `Empty`",
};

/// The parts of `xs` are `x` and `xs'`, and those of other lists `first` and `rest`.
fn names(list: &str, part: usize) -> Vec<String> {
    let item = list.strip_suffix('s').filter(|item| item.len() == 1);
    let (own, usual) = match part {
        0 => (item.map(str::to_owned), "first"),
        _ => (item.map(|_| format!("{list}'")), "rest"),
    };
    own.into_iter().chain(guarded::numbered(usual)).collect()
}
