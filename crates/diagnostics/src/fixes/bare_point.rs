//! A real constant with no digit on one side of its point.
//!
//! ```text
//! val x = .5
//! ==> val x = 0.5
//! ```

use super::subject::ErrorSite;
use crate::{
    code::Code,
    proposal::{Proposal, insert},
};
use smelt_syntax::SyntaxKind as Kind;

pub(super) fn propose(site: &ErrorSite<'_>) -> Vec<Proposal> {
    let Some(at) = site.at().filter(|at| site.is(*at, Kind::Dot)) else { return Vec::new() };
    let (tokens, point) = (&site.tokens, site.tokens.range(at));
    let (range, zero) = if tokens.kind_before(at, 1) == Kind::Int && tokens.gap(at).is_empty() {
        (point.cover(tokens.range(at - 1)), point.end())
    } else if site.is(at + 1, Kind::Int) && tokens.gap(at + 1).is_empty() {
        (point.cover(tokens.range(at + 1)), point.start())
    } else {
        return Vec::new();
    };
    let message = "a real constant needs a digit on each side of its point";
    vec![Proposal::evident("Insert `0`", vec![insert(zero, "0")]).diagnosing(
        Code::Syntax,
        range,
        message,
    )]
}
