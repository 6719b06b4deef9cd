//! Named fields in parentheses.
//!
//! ```text
//! datatype dec = Var of {name : string, init : int option}
//! fun name (Var (name, init = _)) = name
//! ==> datatype dec = Var of {name : string, init : int option}
//! fun name (Var {name, init = _}) = name
//! ----
//! datatype dec = Var of {name : string, init : int option}
//! fun name (Var (name, init)) = name
//! ==> datatype dec = Var of {name : string, init : int option}
//! fun name (Var {name, init}) = name
//! ```

use super::subject::{Clash, ErrorSite, rebracket};
use crate::{code::Code, proposal::Proposal};
use smelt_hir::Pat;
use smelt_syntax::{SyntaxKind as Kind, TextRange};

fn braces(range: TextRange) -> Proposal {
    let message = "named fields go in braces; parentheses make a tuple, whose items have no names";
    Proposal::evident("Change the parentheses to braces", rebracket(range, "{", "}").into())
        .diagnosing(Code::Syntax, range, message)
}

pub(super) fn in_tokens(site: &ErrorSite<'_>) -> Vec<Proposal> {
    let tokens = &site.tokens;
    let follows_label = |at: &usize| {
        matches!(tokens.kind(*at), Kind::Equals | Kind::Colon)
            && tokens.kind_before(*at, 1) == Kind::Name
            && matches!(tokens.kind_before(*at, 2), Kind::LeftParen | Kind::Comma)
    };
    let group = site.at().filter(follows_label).and_then(|at| tokens.brackets_around(at));
    let group = group.filter(|(open, _)| site.is(*open, Kind::LeftParen));
    Vec::from_iter(group.map(|(open, close)| braces(tokens.range(open).cover(tokens.range(close)))))
}

/// A tuple pattern whose variables are the labels of the record that it is to match.
pub(super) fn in_pattern(clash: &Clash<'_>) -> Vec<Proposal> {
    let (Some(Pat::Tuple(items)), Some(fields)) = (clash.pat(clash.node), clash.needed.as_record())
    else {
        return Vec::new();
    };
    let is_label = |text: String| fields.iter().any(|field| field.0 == text.as_str());
    if items.is_empty() || !items.iter().all(|item| is_label(clash.text(*item))) {
        return Vec::new();
    }
    vec![Proposal { code: Some(Code::TypeMismatch), ..braces(clash.range(clash.node)) }]
}
