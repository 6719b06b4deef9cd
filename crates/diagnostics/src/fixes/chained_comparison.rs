//! Comparisons in a row, as in mathematics.
//!
//! ```text
//! fun f (x, y) = 0 < x < y
//! ==> fun f (x, y) = 0 < x andalso x < y
//! ```

use super::subject::Suspect;
use crate::proposal::{Change, Proposal, insert};
use smelt_hir::Expr;

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let compares = |operator| ["<", "<=", ">", ">="].contains(&suspect.text(operator).as_str());
    let Some([left, operator, _]) = suspect.as_infix() else { return Vec::new() };
    match suspect.unit.exprs[left] {
        Expr::Infix { operator: first, right: middle, .. }
            if compares(first) && compares(operator) =>
        {
            let edits = vec![insert(
                suspect.range(middle).end(),
                format!(" andalso {}", suspect.text(middle)),
            )];
            let proposal =
                suspect.propose(Change::Idiom, edits, "Join the comparisons with `andalso`");
            vec![
                proposal
                    .with_note("comparisons cannot be chained; join two of them with `andalso`"),
            ]
        }
        _ => Vec::new(),
    }
}
