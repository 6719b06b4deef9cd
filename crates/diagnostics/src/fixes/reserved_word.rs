//! A reserved word as the name of a variable, and `rec` after `fun`.
//!
//! ```text
//! fun apply (op, a) = case op of "-" => ~a | _ => a + 0
//! ==> fun apply (oper, a) = case oper of "-" => ~a | _ => a + 0
//! ----
//! fun describe (name, type) = name ^ " : " ^ type
//! ==> fun describe (name, type') = name ^ " : " ^ type'
//! ----
//! fun rec down n = if n = 0 then 0 else down (n - 1)
//! ==> fun down n = if n = 0 then 0 else down (n - 1)
//! ```

use super::subject::ErrorSite;
use crate::{
    code::Code,
    proposal::{Proposal, replace},
};
use smelt_syntax::{SyntaxKind as Kind, TextRange};

pub(super) fn as_variable(site: &ErrorSite<'_>) -> Vec<Proposal> {
    let (tokens, at) = (&site.tokens, site.tokens.index_at(site.error.range.start()));
    let is_item = |index: &usize| {
        matches!(tokens.kind_before(*index, 1), Kind::LeftParen | Kind::Comma)
            && tokens.kind(*index).is_keyword()
            && matches!(tokens.kind(index + 1), Kind::RightParen | Kind::Comma | Kind::Colon)
    };
    let Some(first) = (at.saturating_sub(1)..=at + 1).find(is_item) else { return Vec::new() };
    let word = tokens.text(first);
    let name = if word == "op" { "oper".to_owned() } else { format!("{word}'") };
    let is_variable = |index: &usize| {
        let next = tokens.kind(index + 1);
        tokens.text(*index) == word
            && !matches!(next, Kind::Star | Kind::Equals | Kind::Name | Kind::LongName)
    };
    let edits =
        (0..tokens.all.len()).filter(is_variable).map(|index| replace(tokens.range(index), &name));
    let message = format!("`{word}` is a reserved word, so it cannot name a variable");
    let proposal = Proposal::evident(format!("Rename it to `{name}`"), edits.collect());
    vec![proposal.diagnosing(Code::Syntax, tokens.range(first), message)]
}

pub(super) fn after_fun(site: &ErrorSite<'_>) -> Vec<Proposal> {
    let tokens = &site.tokens;
    let at =
        site.at().filter(|at| site.is(*at, Kind::Rec) && tokens.kind_before(*at, 1) == Kind::Fun);
    Vec::from_iter(at.map(|at| {
        let range = TextRange::new(tokens.range(at - 1).end(), tokens.range(at).end());
        let message = "a `fun` is recursive already, and takes no `rec`";
        Proposal::evident("Remove `rec`", vec![replace(range, "")]).diagnosing(
            Code::Syntax,
            tokens.range(at),
            message,
        )
    }))
}
