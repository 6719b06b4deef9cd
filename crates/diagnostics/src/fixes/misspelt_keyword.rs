//! A keyword with one wrong letter, which is read as a name.
//!
//! ```text
//! fun ratio (a, b) = (a div b) hadnle Div => 0
//! ==> fun ratio (a, b) = (a div b) handle Div => 0
//! ----
//! fun both (a, b) = a > 0 andalos b > 0
//! ==> fun both (a, b) = a > 0 andalso b > 0
//! ```

use super::subject::ErrorSite;
use crate::{
    code::Code,
    declaration::Declaration,
    proposal::{Proposal, replace},
};
use smelt_infer::Failure;
use smelt_syntax::{KEYWORDS, SyntaxKind, TextRange};

const MOST_TRIED: usize = 6;

pub(super) fn in_tokens(site: &ErrorSite<'_>) -> Vec<Proposal> {
    let (tokens, at) = (&site.tokens, site.tokens.index_at(site.error.range.start()));
    let mut names: Vec<_> =
        (0..tokens.all.len()).filter(|index| site.is(*index, SyntaxKind::Name)).collect();
    names.sort_by_key(|index| index.abs_diff(at));
    // A name that is written twice is meant.
    let is_unique = |index: &usize| {
        names.iter().filter(|other| tokens.text(**other) == tokens.text(*index)).count() == 1
    };
    let near = names
        .iter()
        .copied()
        .take(100)
        .filter(|index| keywords_like(tokens.text(*index)).next().is_some())
        .filter(is_unique);
    near.flat_map(|index| respell(tokens.text(index), tokens.range(index)))
        .take(MOST_TRIED)
        .collect()
}

pub(super) fn in_declaration(declaration: &Declaration<'_>, failures: &[Failure]) -> Vec<Proposal> {
    let names = failures.iter().filter_map(|failure| {
        Some((declaration.missing_name(failure)?, declaration.range(failure.node)))
    });
    names.flat_map(|(name, range)| respell(name.as_str(), range)).take(MOST_TRIED).collect()
}

fn keywords_like(name: &str) -> impl Iterator<Item = &'static str> {
    let is_like = move |keyword: &&str| {
        let is_close =
            || name.len() > 2 && keyword.len() > 2 && strsim::osa_distance(name, keyword) == 1;
        let is_transposed = || keyword.len() == 2 && name.chars().rev().eq(keyword.chars());
        name.len().abs_diff(keyword.len()) <= 1
            && (name.eq_ignore_ascii_case(keyword) || is_close() || is_transposed())
    };
    KEYWORDS.iter().copied().filter(is_like)
}

fn respell(name: &str, range: TextRange) -> impl Iterator<Item = Proposal> {
    keywords_like(name).map(move |keyword| {
        let message = format!("`{name}` is read as a name; the keyword is spelt `{keyword}`");
        Proposal::evident(format!("Change `{name}` to `{keyword}`"), vec![replace(range, keyword)])
            .diagnosing(Code::Syntax, range, message)
    })
}
