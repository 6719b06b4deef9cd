//! A constant written as one of a neighbouring type.
//!
//! ```text
//! fun halve (x : real) = x / 2
//! ==> fun halve (x : real) = x / 2.0
//! ----
//! val blank = String.sub ("abc", 0) = " "
//! ==> val blank = String.sub ("abc", 0) = #" "
//! ```

use super::subject::{Suspect, head, is_free, spaced};
use crate::proposal::{Change, Proposal, replace};
use smelt_hir::{Expr, Literal, LiteralKind, Pat};

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let literal = match (suspect.expr(suspect.node), suspect.pat(suspect.node)) {
        (Some(Expr::Literal(literal)), _) | (_, Some(Pat::Literal(literal))) => literal,
        _ => return Vec::new(),
    };
    let range = suspect.range(suspect.node);
    let proposal = rewrite(suspect, literal).map(|(text, note)| {
        let edit = if text.starts_with('#') {
            spaced(suspect, range, &text)
        } else {
            replace(range, text)
        };
        suspect.propose(Change::RewriteConstant, vec![edit], "Rewrite the constant").with_note(note)
    });
    proposal.into_iter().collect()
}

fn rewrite(suspect: &Suspect<'_>, literal: &Literal) -> Option<(String, &'static str)> {
    let text = suspect.text(suspect.node);
    // A function that the hole leaves polymorphic does not show what its callers pass.
    let needs = |name: &str| {
        head(suspect.needed) == name
            || is_free(suspect.needed)
            || suspect.needed.as_unknown().is_some()
    };
    Some(match literal.kind {
        LiteralKind::Int if head(suspect.needed) == "word" && !text.starts_with('~') => {
            (format!("0w{}", literal.value), "a word is written with `0w` before its digits")
        }
        LiteralKind::Int if needs("real") => {
            (format!("{}.0", literal.value), "a real constant is written with a decimal point")
        }
        LiteralKind::Real if needs("int") => (
            text.strip_suffix(".0")?.to_owned(),
            "a whole number is written without a decimal point",
        ),
        LiteralKind::String if needs("char") && literal.value.chars().count() == 1 => {
            (format!("#{text}"), "a character is written with `#` before the quotes")
        }
        LiteralKind::Char if needs("string") => {
            (text.strip_prefix('#')?.to_owned(), "a string is written without `#`")
        }
        _ => return None,
    })
}
