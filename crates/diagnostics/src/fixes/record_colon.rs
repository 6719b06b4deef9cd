//! `:` for `=` in a record.
//!
//! ```text
//! val r = {a : 1, b : 2}
//! ==> val r = {a = 1, b = 2}
//! ```

use super::subject::Broken;
use crate::proposal::Proposal;
use smelt_syntax::SyntaxKind as Kind;

pub(super) fn propose(broken: &Broken<'_>) -> Vec<Proposal> {
    let follows_label =
        |at: &usize| matches!(broken.tokens.kind_before(*at, 2), Kind::LeftBrace | Kind::Comma);
    let colon = broken.at().filter(|at| broken.is(*at, Kind::Colon)).filter(follows_label);
    let message = "a field is given its value with `=`; `:` gives its type, in a record type";
    Vec::from_iter(colon.map(|at| {
        broken.replace(at, if broken.tokens.gap(at).is_empty() { " =" } else { "=" }, message)
    }))
}
