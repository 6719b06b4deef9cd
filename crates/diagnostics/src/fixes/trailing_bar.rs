//! A `|` after the last constructor, rule or clause.
//!
//! ```text
//! datatype suit = Hearts | Spades |
//! val trumps = Hearts
//! ==> datatype suit = Hearts | Spades
//! val trumps = Hearts
//! ```

use super::subject::ErrorSite;
use crate::proposal::{Proposal, replace};
use smelt_syntax::{SyntaxKind as Kind, TextRange};

pub(super) fn propose(site: &ErrorSite<'_>) -> Vec<Proposal> {
    let tokens = &site.tokens;
    // One that begins a line is the start of a rule that is yet to be written.
    let is_trailing = |at: &usize| site.is(*at, Kind::Bar) && *at > 0 && !tokens.starts_line(*at);
    Vec::from_iter(site.at().filter(is_trailing).map(|at| {
        let range = TextRange::new(tokens.range(at - 1).end(), tokens.range(at).end());
        Proposal::evident("Remove the `|`", vec![replace(range, "")])
    }))
}
