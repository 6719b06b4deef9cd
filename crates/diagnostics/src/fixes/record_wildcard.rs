//! `_` for the other fields of a record pattern.
//!
//! ```text
//! fun age ({age, _} : {name : string, age : int}) = age
//! ==> fun age ({age, ...} : {name : string, age : int}) = age
//! ----
//! fun age ({_, age} : {name : string, age : int}) = age
//! ==> fun age ({age, ...} : {name : string, age : int}) = age
//! ```

use super::subject::ErrorSite;
use crate::{
    code::Code,
    proposal::{Proposal, insert, replace},
};
use smelt_syntax::{SyntaxKind as Kind, TextRange};

pub(super) fn propose(site: &ErrorSite<'_>) -> Vec<Proposal> {
    Vec::from_iter(ellipsis(site))
}

fn ellipsis(site: &ErrorSite<'_>) -> Option<Proposal> {
    let tokens = &site.tokens;
    let at = site.at().filter(|at| site.is(*at, Kind::Underscore))?;
    let (_, close) = tokens.brackets_around(at).filter(|it| site.is(it.0, Kind::LeftBrace))?;
    let edits = match tokens.kind(at + 1) {
        Kind::RightBrace => vec![replace(tokens.range(at), "...")],
        Kind::Comma => vec![
            replace(TextRange::new(tokens.range(at).start(), tokens.range(at + 2).start()), ""),
            insert(tokens.range(close - 1).end(), ", ..."),
        ],
        _ => return None,
    };
    let message = "the other fields of a record are left out with `...` at its end, not with `_`";
    let proposal = Proposal::evident("Ignore the other fields with `...`", edits);
    Some(proposal.diagnosing(Code::Syntax, tokens.range(at), message))
}
