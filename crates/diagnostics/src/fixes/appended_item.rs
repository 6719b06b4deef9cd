//! `::` or a comma to put an item at the end of a list, or a list after an item.
//!
//! ```text
//! fun backwards [] = [] | backwards (x :: rest) = backwards rest :: x
//! ==> fun backwards [] = [] | backwards (x :: rest) = backwards rest @ [x]
//! ----
//! fun down n = if n = 0 then [] else [n, down (n - 1)]
//! ~~> fun down n = if n = 0 then [] else n :: down (n - 1)
//! ```

use super::subject::{Suspect, Term, between, head, is_bare_argument, is_free, rebracket};
use crate::proposal::{Change, Proposal, replace, surround};
use smelt_hir::{Expr, ExprId, Node};

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    match suspect.expr(suspect.node) {
        Some(&Expr::Infix { left, operator, right })
            if suspect.text(operator) == "::" && may_be_list(suspect, left) =>
        {
            let range = suspect.range(right);
            let brackets = match suspect.unit.exprs[right] {
                Expr::Paren(_) => rebracket(range, "[", "]").to_vec(),
                _ => surround(range, "[", "]"),
            };
            let edits = [vec![replace(suspect.range(operator), "@")], brackets].concat();
            let note = "`::` needs one item on its left and a list on its right; to add an item at the end, use `@` with a list of that item";
            vec![
                suspect
                    .propose(Change::AppendItem, edits, "Append the item with `@`")
                    .with_note(note),
            ]
        }
        Some(Expr::List(items)) if let [first, second] = items[..] => pair(suspect, first, second),
        _ => Vec::new(),
    }
}

fn may_be_list(suspect: &Suspect<'_>, id: ExprId) -> bool {
    let ty = suspect.type_of(&Term::Written(id));
    is_free(&ty) || head(&ty) == "list"
}

fn pair(suspect: &Suspect<'_>, first: ExprId, second: ExprId) -> Vec<Proposal> {
    let comma = between(suspect.range(first), suspect.range(second));
    let is_enclosed = is_bare_argument(suspect, suspect.node)
        || matches!(suspect.containing_expr(suspect.node), Some(Expr::Infix { .. }));
    let (open, close) = if is_enclosed { ("(", ")") } else { ("", "") };
    let note =
        "the items of a list all have one type; a list and an item are joined with `::` or `@`";
    let forms = [(second, " :: ", close.to_owned()), (first, " @ [", format!("]{close}"))];
    let is_simple = |id| {
        !matches!(
            suspect.expr(Node::Expr(id)),
            Some(Expr::If { .. } | Expr::Case(..) | Expr::Fn(_))
        )
    };
    let forms = forms.into_iter().filter(|form| is_simple(first) && may_be_list(suspect, form.0));
    let proposals = forms.map(|(_, operator, close)| {
        let [open, close] = rebracket(suspect.range(suspect.node), open, &close);
        let title = format!("Join the two with `{}`", operator.trim_matches([' ', '[']));
        suspect
            .propose(Change::JoinItems, vec![open, replace(comma, operator), close], title)
            .with_note(note)
    });
    proposals.collect()
}
