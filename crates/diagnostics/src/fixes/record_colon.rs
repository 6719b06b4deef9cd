//! `:` for `=` in a record.
//!
//! ```text
//! val r = {a : 1, b : 2}
//! ==> val r = {a = 1, b = 2}
//! ```

use super::subject::ErrorSite;
use crate::proposal::Proposal;
use smelt_syntax::SyntaxKind as Kind;

pub(super) fn propose(site: &ErrorSite<'_>) -> Vec<Proposal> {
    let follows_label =
        |at: &usize| matches!(site.tokens.kind_before(*at, 2), Kind::LeftBrace | Kind::Comma);
    let colon = site.at().filter(|at| site.is(*at, Kind::Colon)).filter(follows_label);
    let message = "a field is given its value with `=`; `:` gives its type, in a record type";
    Vec::from_iter(colon.map(|at| {
        site.replace(at, if site.tokens.gap(at).is_empty() { " =" } else { "=" }, message)
    }))
}
