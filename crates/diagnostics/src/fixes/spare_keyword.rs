//! A keyword that is written again after the `and` or `|` which continues its construct, and a `:`
//! with no type after it.
//!
//! ```text
//! fun even 0 = true | even n = odd (n - 1) and fun odd n = not (even n)
//! ==> fun even 0 = true | even n = odd (n - 1) and odd n = not (even n)
//! ----
//! val flip = fn true => false | fn false => true
//! ==> val flip = fn true => false | false => true
//! ----
//! val one: = 1
//! ==> val one = 1
//! ```

use super::subject::ErrorSite;
use crate::{
    code::Code,
    proposal::{Proposal, replace},
};
use smelt_syntax::{SyntaxKind as Kind, TextRange};

pub(super) fn propose(site: &ErrorSite<'_>) -> Vec<Proposal> {
    let (tokens, at) = (&site.tokens, site.tokens.index_at(site.error.range.start()));
    let removal = |at: usize| {
        let (word, before) = (tokens.text(at), tokens.text(at - 1));
        // A keyword that begins a line may well begin a declaration, after a line that is unfinished.
        let message = match (tokens.kind(at - 1), tokens.kind(at), tokens.kind(at + 1)) {
            (Kind::Bar, Kind::Fun, _) if tokens.starts_line(at) => return None,
            (Kind::And, Kind::Fun | Kind::Val | Kind::Datatype | Kind::Type, _)
            | (Kind::Bar, Kind::Fun | Kind::Fn, _) => {
                format!("`{word}` is not written again after `{before}`")
            }
            (_, Kind::Colon, Kind::Equals) => "a type is missing after this `:`".to_owned(),
            _ => return None,
        };
        let range = TextRange::new(tokens.range(at - 1).end(), tokens.range(at).end());
        let proposal = Proposal::evident(format!("Remove `{word}`"), vec![replace(range, "")]);
        Some(proposal.diagnosing(Code::Syntax, tokens.range(at), message))
    };
    (at.saturating_sub(1).max(1)..=at + 1).filter_map(removal).collect()
}
