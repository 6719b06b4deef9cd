//! A curried `fn` where one that takes a tuple is needed, or the reverse.
//!
//! ```text
//! val total = foldl (fn x => fn acc => x + acc) 0 [1, 2, 3]
//! ==> val total = foldl (fn (x, acc) => x + acc) 0 [1, 2, 3]
//! ----
//! fun both (f : int -> int -> int) = f 1 2
//! val three = both (fn (a, b) => a + b)
//! ==> fun both (f : int -> int -> int) = f 1 2
//! val three = both (fn a => fn b => a + b)
//! ```

use super::subject::{Suspect, is_free, spaced};
use crate::{
    declaration::quote,
    proposal::{Change, Proposal},
};
use smelt_hir::{Arm, Expr, Node, Pat, PatId};

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let Some(&[arm]) = arms(suspect, suspect.node) else { return Vec::new() };
    let (parameter, result) = suspect.needed.as_arrow().unzip();
    let giver = match suspect.parent(suspect.node).map(|call| (call, suspect.expr(call))) {
        Some((Node::Expr(call), Some(Expr::Apply(..)))) if !suspect.is_applied(suspect.node) => {
            suspect.quote(suspect.call(call).0)
        }
        _ => None,
    };
    let gives = giver.map_or("it is given".to_owned(), |name| format!("{name} gives it"));
    let (mut pats, mut body, mut proposals) = (vec![arm.pat], arm.body, Vec::new());
    while let Some(&[inner]) = arms(suspect, Node::Expr(body)) {
        pats.push(inner.pat);
        body = inner.body;
        if parameter.is_none_or(|ty| {
            is_free(ty) || ty.as_tuple().is_some_and(|items| items.len() == pats.len())
        }) {
            let items: Vec<_> =
                pats.iter().map(|pat| suspect.text(suspect.bare(Node::Pat(*pat)))).collect();
            let what = if pats.len() == 2 { "a pair" } else { "a tuple" };
            let note = format!("{gives} {what}, not one argument after another");
            proposals
                .push(rewrite(suspect, &pats, format!("({})", items.join(", "))).with_note(note));
        }
    }
    if let Some(Pat::Tuple(items)) = suspect.pat(suspect.bare(Node::Pat(arm.pat)))
        && items.len() > 1
        && result.is_none_or(|ty| is_free(ty) || ty.as_arrow().is_some())
    {
        let items: Vec<_> = items.iter().map(|item| suspect.text(*item)).collect();
        let note = format!("{gives} one argument after another, not a tuple");
        proposals.push(rewrite(suspect, &[arm.pat], items.join(" => fn ")).with_note(note));
    }
    proposals
}

fn arms<'a>(suspect: &Suspect<'a>, node: Node) -> Option<&'a [Arm]> {
    if let Expr::Fn(arms) = suspect.declaration.expr(node)? { Some(arms) } else { None }
}

fn rewrite(suspect: &Suspect<'_>, pats: &[PatId], text: String) -> Proposal {
    let range = suspect.range(pats[0]).cover(suspect.range(pats[pats.len() - 1]));
    let title = quote(&format!("fn {text} =>"))
        .map_or("Regroup the parameters".to_owned(), |head| format!("Change to {head}"));
    Proposal::new(Change::ReshapeFunction, title, vec![spaced(suspect, range, &text)])
}
