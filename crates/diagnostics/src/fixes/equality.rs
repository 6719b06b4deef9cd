//! `=` on values that it cannot compare.
//!
//! ```text
//! fun isEmpty (litres : real) = litres = 0.0
//! ==> fun isEmpty (litres : real) = Real.== (litres, 0.0)
//! ----
//! fun none (rates : real list) = rates = []
//! ==> fun none (rates : real list) = null rates
//! ```

use super::subject::{Suspect, Term, atom, between, head, is_free};
use crate::proposal::{Change, Proposal, insert, replace};
use smelt_hir::Expr;

/// An empty value, the test for it, and whether that holds of the others.
const TESTS: [(&str, &str, bool); 3] =
    [("[]", "null", false), ("nil", "null", false), ("NONE", "isSome", true)];

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let Some([left, operator, right]) = suspect.as_infix() else { return Vec::new() };
    let is_equals = match suspect.text(operator).as_str() {
        "=" => true,
        "<>" => false,
        _ => return Vec::new(),
    };
    let types = [left, right].map(|side| suspect.type_of(&Term::Written(side)));
    let mut proposals = Vec::new();
    if types.iter().all(|ty| is_free(ty) || head(ty) == "real" || ty.as_unknown().is_some()) {
        let function = if is_equals { "Real.==" } else { "Real.!=" };
        let (left, right) = (suspect.range(left), suspect.range(right));
        let edits = vec![
            insert(left.start(), format!("{function} (")),
            replace(between(left, right), ", "),
            insert(right.end(), ")"),
        ];
        proposals.push(suspect.propose(Change::Idiom, edits, format!("Compare with `{function}`")));
    }
    let value = match suspect.unit.exprs[suspect.unit.unparenthesize(right)] {
        Expr::Typed(inner, _) => inner,
        _ => right,
    };
    for (empty, test, is_negated) in TESTS.into_iter().filter(|test| {
        suspect.quote(value).is_some_and(|quoted| quoted.trim_matches('`') == test.0)
    }) {
        let call = format!("{test} {}", atom(suspect, left));
        let call = if is_negated == is_equals { format!("not ({call})") } else { call };
        let proposal = suspect.propose(
            Change::Idiom,
            vec![replace(suspect.range(suspect.node), call)],
            format!("Test with `{test}`"),
        );
        proposals.push(
            proposal
                .with_note(format!("`{test}` tests for `{empty}` without comparing any values")),
        );
    }
    proposals
}
