//! A rule without its `|`.
//!
//! ```text
//! fun f x = case x of NONE => 0 SOME y => y
//! ==> fun f x = case x of NONE => 0 | SOME y => y
//! ```

use super::subject::ErrorSite;
use crate::{code::Code, proposal::Proposal};
use smelt_syntax::SyntaxKind as Kind;

/// How many tokens a pattern may have if it does not start its line.
const LONGEST_PATTERN: usize = 4;

pub(super) fn propose(site: &ErrorSite<'_>) -> Vec<Proposal> {
    let Some(arrow) = site.at().filter(|at| site.is(*at, Kind::FatArrow)) else {
        return Vec::new();
    };
    let tokens = &site.tokens;
    let before = (1..arrow)
        .rev()
        .take_while(|at| !matches!(tokens.kind(at - 1), Kind::FatArrow | Kind::Bar));
    let line = before.clone().find(|at| tokens.starts_line(*at));
    let message =
        "a `|` is missing before this rule, so its pattern is read as more of the rule before";
    let starts = line.into_iter().chain(before.take(LONGEST_PATTERN));
    starts
        .map(|start| {
            site.insert(start, "|").diagnosing(
                Code::Syntax,
                tokens.range(start).cover(tokens.range(arrow - 1)),
                message,
            )
        })
        .collect()
}
