//! Where a keyword or bracket may have been left out. The parser only notices that at the end of the
//! phrase, so its own fix is often in the wrong place.
//!
//! ```text
//! fun f (x, y) = Int.max x, y)
//! ==> fun f (x, y) = Int.max (x, y)
//! ----
//! val l = map (x => x + 1) [1]
//! ==> val l = map (fn x => x + 1) [1]
//! ----
//! val r = {next = (fn x => (x + 1), last = 2}
//! ==> val r = {next = (fn x => (x + 1)), last = 2}
//! ```

use super::subject::ErrorSite;
use crate::{
    code::Code,
    proposal::{Proposal, insert},
};
use smelt_syntax::SyntaxKind as Kind;

const MOST_PLACES: usize = 100;

/// A token, and those of which each needs one of it.
const PARTNERS: [(Kind, &[Kind]); 8] = [
    (Kind::Then, &[Kind::If]),
    (Kind::Else, &[Kind::If]),
    (Kind::In, &[Kind::Let, Kind::Local]),
    (Kind::Let, &[Kind::In]),
    (Kind::RightParen, &[Kind::LeftParen]),
    (Kind::LeftParen, &[Kind::RightParen]),
    (Kind::RightBracket, &[Kind::LeftBracket, Kind::HashBracket]),
    (Kind::End, &[Kind::Let, Kind::Local, Kind::Abstype]),
];

/// The likeliest first.
pub(super) fn propose(site: &ErrorSite<'_>) -> Vec<Proposal> {
    let ErrorSite { tokens, error } = site;
    let at = tokens.index_at(error.range.start());
    let count =
        |kinds: &[Kind]| tokens.all.iter().filter(|token| kinds.contains(&token.kind)).count();
    let is_short = |(kind, partners): &&(Kind, &[Kind])| match kind {
        Kind::Let => count(&[Kind::Let, Kind::Local]) < count(partners),
        _ => count(&[*kind]) < count(partners),
    };
    let expected = error.missing.filter(|kind| matches!(kind, Kind::Equals | Kind::FatArrow));
    let unpaired = PARTNERS.iter().find(is_short).map(|(kind, ..)| *kind);
    let stray_arrow = (tokens.kind(at) == Kind::FatArrow).then_some(Kind::Fn);
    let Some(kind) = unpaired.or(stray_arrow).or(expected) else { return Vec::new() };
    let word = kind.text().unwrap_or_default();
    let (is_opener, is_closer) = (
        matches!(kind, Kind::Let | Kind::LeftParen | Kind::Fn),
        matches!(kind, Kind::End | Kind::RightParen | Kind::RightBracket),
    );
    let fits = |place: &usize| {
        let (before, after) = (tokens.kind_before(*place, 1), tokens.kind(*place));
        match kind {
            Kind::Let => matches!(after, Kind::Val | Kind::Fun) && !before.ends_phrase(),
            Kind::LeftParen => *place <= at && (starts_phrase(after) || after == Kind::RightParen),
            Kind::Fn => *place < at && starts_phrase(after) && !before.ends_phrase(),
            _ if is_closer => before.ends_phrase() || before == Kind::LeftParen,
            _ => before.ends_phrase() && starts_phrase(after),
        }
    };
    let mut places: Vec<_> = (1..=tokens.all.len()).filter(fits).collect();
    // A keyword is most often lost between two lines.
    let is_break = |place: usize| place == tokens.all.len() || tokens.starts_line(place);
    let likes_breaks = !is_opener && !kind.closes_bracket();
    // Any name can be one more parameter, so the first `=` that checks is the one that was meant.
    let origin = if kind == Kind::Equals { 0 } else { at };
    // Nobody puts one word in parentheses.
    let is_idle =
        |place: usize| kind == Kind::RightParen && tokens.kind_before(place, 2) == Kind::LeftParen;
    places.sort_by_key(|&place| {
        (likes_breaks && !is_break(place), is_idle(place), place.abs_diff(origin))
    });
    let edit = |place: usize| match kind {
        Kind::LeftParen => (tokens.range(place).start(), word.to_owned()),
        _ if is_opener => (tokens.range(place).start(), format!("{word} ")),
        _ if kind.closes_bracket() => (tokens.range(place - 1).end(), word.to_owned()),
        _ => {
            let is_tight = place < tokens.all.len() && tokens.gap(place).is_empty();
            (tokens.range(place - 1).end(), format!(" {word}{}", if is_tight { " " } else { "" }))
        }
    };
    let guess = |place: usize| {
        let (at, text) = edit(place);
        let (neighbour, side) = if is_closer { (place - 1, "after") } else { (place, "before") };
        let proposal = Proposal::evident(format!("Insert `{word}`"), vec![insert(at, text)]);
        // The parser names an unpaired token better, but not where an `=` belongs.
        if error.missing == Some(kind) && unpaired.is_some() {
            proposal
        } else {
            proposal.diagnosing(
                Code::Syntax,
                tokens.range(neighbour),
                format!("there is no `{word}` {side} this"),
            )
        }
    };
    places.into_iter().take(MOST_PLACES).map(guess).collect()
}

/// The grammar also lets `*` and `=` start one, but no token is missing before an operator.
fn starts_phrase(kind: Kind) -> bool {
    kind.starts_expression() && !matches!(kind, Kind::Star | Kind::Equals)
}
