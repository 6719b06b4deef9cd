//! A missing `|` or `of`, or a `,` for a `*`, among the constructors of a datatype or exception.
//!
//! ```text
//! datatype t = A B | C
//! ==> datatype t = A | B | C
//! ----
//! exception Bad string
//! ==> exception Bad of string
//! ----
//! datatype t = A of int B | C
//! ==> datatype t = A of int | B | C
//! ```

use super::subject::ErrorSite;
use crate::{
    code::Code,
    declaration::Declaration,
    proposal::{Proposal, insert},
};
use smelt_infer::{Failure, Fault};
use smelt_syntax::SyntaxKind as Kind;
use smelt_types::Namespace;

pub(super) fn in_tokens(site: &ErrorSite<'_>) -> Vec<Proposal> {
    let (tokens, Some(at)) = (&site.tokens, site.at()) else { return Vec::new() };
    let declares_types =
        |kind| matches!(kind, Kind::Datatype | Kind::Abstype | Kind::Exception | Kind::Type);
    let keyword = (0..at)
        .rev()
        .map(|index| tokens.kind(index))
        .find(|kind| declares_types(*kind) || matches!(kind, Kind::Val | Kind::Fun));
    if !keyword.is_some_and(declares_types) {
        return Vec::new();
    }
    if site.is(at, Kind::Comma) {
        let message = "the parts of a tuple type are joined with `*`, as in `int * string`";
        return vec![site.replace(at, if tokens.gap(at).is_empty() { " *" } else { "*" }, message)];
    }
    let (at, mut proposals) = (if site.is(at, Kind::Of) { at - 1 } else { at }, Vec::new());
    let looks_like_constructor =
        site.is(at, Kind::Name) && tokens.text(at).starts_with(char::is_uppercase);
    let follows_constructor = tokens.kind_before(at, 1) == Kind::Name
        && matches!(tokens.kind_before(at, 2), Kind::Equals | Kind::Bar | Kind::Exception);
    if follows_constructor && !looks_like_constructor && !tokens.starts_line(at) {
        let message = format!(
            "the keyword `of` is missing between `{}` and the type of its argument",
            tokens.text(at - 1)
        );
        proposals.push(site.insert(at, "of").diagnosing(Code::Syntax, tokens.range(at), message));
    }
    // A line that starts at the margin is more likely a new declaration.
    if looks_like_constructor && tokens.gap(at).ends_with([' ', '\t']) {
        proposals.push(site.insert(at, "|").diagnosing(
            Code::Syntax,
            tokens.range(at),
            "a `|` is missing before this constructor",
        ));
    }
    proposals
}

/// `A of int  B`, where `B` is read as a type that is applied to `int`.
pub(super) fn in_declaration(declaration: &Declaration<'_>, failures: &[Failure]) -> Vec<Proposal> {
    let is_constructor = |failure: &&Failure| {
        matches!(failure.fault, Fault::Unbound(Namespace::Type, None))
            && declaration
                .missing_name(failure)
                .is_some_and(|name| name.starts_with(char::is_uppercase))
    };
    let mut names: Vec<_> = failures
        .iter()
        .filter(is_constructor)
        .map(|failure| declaration.range(failure.node))
        .collect();
    names.sort_by_key(|name| name.start());
    let edits = names.iter().map(|name| insert(name.start(), "| ")).collect();
    let message =
        "a `|` is missing before this constructor, so it is read as part of the type before";
    Vec::from_iter(names.first().map(|first| {
        Proposal::evident("Insert `|`", edits).diagnosing(Code::Syntax, *first, message)
    }))
}
