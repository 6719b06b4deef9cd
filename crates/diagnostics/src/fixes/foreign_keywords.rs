//! The keywords of other languages: `elif`, `match ... with`, and `let` for a declaration.
//!
//! ```text
//! fun f x = if x > 0 then 1 elif x < 0 then ~1 else 0
//! ==> fun f x = if x > 0 then 1 else if x < 0 then ~1 else 0
//! ----
//! fun f x = match x with [] -> 0 | _ -> 1
//! ==> fun f x = case x of [] => 0 | _ => 1
//! ----
//! let rec f x = x
//! ==> fun f x = x
//! ```

use super::subject::ErrorSite;
use crate::{
    code::Code,
    proposal::{Proposal, replace},
    tokens::Tokens,
};
use smelt_syntax::SyntaxKind as Kind;

pub(super) fn propose(site: &ErrorSite<'_>) -> Vec<Proposal> {
    [else_if(site), match_with(&site.tokens), let_as_declaration(site)]
        .into_iter()
        .flatten()
        .collect()
}

fn else_if(site: &ErrorSite<'_>) -> Option<Proposal> {
    const SPELLINGS: &[&str] = &["elseif", "elsif", "elif"];
    let tokens = &site.tokens;
    let first = tokens.spelt(SPELLINGS).next()?;
    let message = format!("`{}` is written as two words, `else if`", tokens.text(first));
    let edits = tokens.spelt(SPELLINGS).map(|at| replace(tokens.range(at), "else if")).collect();
    Some(Proposal { edits, ..site.replace(first, "else if", message) })
}

fn match_with(tokens: &Tokens<'_>) -> Option<Proposal> {
    let first = tokens.spelt(&["match"]).next()?;
    tokens.spelt(&["with"]).find(|at| *at > first)?;
    let edits = (first..tokens.all.len()).filter_map(|at| {
        let text = match tokens.text(at) {
            "match" => "case",
            "with" => "of",
            "->" => "=>",
            "|" if tokens.kind_before(at, 1) == Kind::With => " ",
            _ => return None,
        };
        Some(replace(tokens.range(at), text))
    });
    let proposal = Proposal::evident("Change to `case ... of`", edits.collect());
    Some(proposal.diagnosing(
        Code::Syntax,
        tokens.range(first),
        "a match is written `case ... of pattern => ...`",
    ))
}

/// `let x = 1`, `let f x = x` or `let rec f x = f x`, with no `in`.
fn let_as_declaration(site: &ErrorSite<'_>) -> Option<Proposal> {
    let (tokens, at) = (&site.tokens, site.at()?);
    let keyword = (at.saturating_sub(2)..=at).find(|index| site.is(*index, Kind::Let))?;
    let name = keyword + if site.is(keyword + 1, Kind::Rec) { 2 } else { 1 };
    let word = match (tokens.kind(name), tokens.kind(name + 1)) {
        (Kind::Name, Kind::Equals | Kind::Colon) | (Kind::LeftParen | Kind::Underscore, _) => "val",
        (Kind::Name, _) => "fun",
        _ => return None,
    };
    let range =
        tokens.range(keyword).cover(tokens.range(if word == "fun" { name - 1 } else { keyword }));
    let message = format!(
        "a definition begins with `{word}`; `let` begins an expression, `let ... in ... end`"
    );
    Some(Proposal::evident("Begin with `val` or `fun`", vec![replace(range, word)]).diagnosing(
        Code::Syntax,
        range,
        message,
    ))
}
