//! A comment of another language, which often parses as an expression.
//!
//! ```text
//! // the answer
//! val x = 42
//! ==> (* the answer *)
//! val x = 42
//! ```

use super::subject::ErrorSite;
use crate::{
    code::Code,
    declaration::Declaration,
    proposal::{Proposal, replace},
    tokens::Tokens,
};
use smelt_infer::Failure;
use smelt_syntax::{TextRange, TextSize};

pub(super) fn in_tokens(site: &ErrorSite<'_>) -> Vec<Proposal> {
    Vec::from_iter(comments(&site.tokens))
}

pub(super) fn in_declaration(declaration: &Declaration<'_>, failures: &[Failure]) -> Vec<Proposal> {
    let mut names = failures.iter().filter_map(|failure| declaration.missing_name(failure));
    if !names.any(|name| ["//", "/*", "--"].iter().any(|opener| name.starts_with(opener))) {
        return Vec::new();
    }
    let range = declaration.cursor.range();
    Vec::from_iter(comments(&Tokens::new(
        &declaration.context.text(range),
        range.start(),
        declaration.features(),
    )))
}

fn comments(tokens: &Tokens<'_>) -> Option<Proposal> {
    let (mut edits, mut first, mut done) = (Vec::new(), None, TextSize::new(0));
    for at in tokens.spelt(&["//", "///", "/*", "/**", "--"]) {
        let (opener, is_block) = (tokens.range(at), tokens.text(at).contains('*'));
        if opener.start() < done {
            continue;
        }
        let (inside, closer) = if is_block {
            (tokens.rest(at).split_once("*/")?.0, "*/")
        } else {
            (tokens.rest(at).split(['\n', '\r']).next()?.trim_end(), "")
        };
        let closer = TextRange::at(opener.end() + TextSize::of(inside), TextSize::of(closer));
        edits.push(replace(opener, if inside.starts_with(')') { "(* " } else { "(*" }));
        edits.push(replace(closer, if is_block { "*)" } else { " *)" }));
        (first, done) = (first.or(Some(opener)), closer.end());
    }
    Some(Proposal::evident("Make it a comment", edits).diagnosing(
        Code::Syntax,
        first?,
        "a comment is written between `(*` and `*)`",
    ))
}
