//! An argument too many, or a function that should not be called.
//!
//! ```text
//! fun square n = n * n
//! val nine = square 3 3
//! ==> fun square n = n * n
//! val nine = square 3
//! ----
//! fun twice x = 2 * x
//! fun all (words : string list) = map twice words
//! =/> fun twice x = 2 * x
//! fun all (words : string list) = map twice
//! ```

use super::subject::{Call, Suspect, Term, between, is_free};
use crate::proposal::{Change, Detail, Proposal, replace};
use smelt_hir::{Expr, ExprId};
use smelt_syntax::TextRange;

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let Some(call) = suspect.as_call() else { return Vec::new() };
    // What follows a constant is not its argument, but an operand that has lost its operator.
    if let Expr::Literal(_) = suspect.unit.exprs[call.head] {
        return Vec::new();
    }
    let mut proposals = removals(suspect, &call);
    if let ([only], Expr::Path(_)) = (&call.arguments[..], &suspect.unit.exprs[call.head])
        && suspect.may_be(&Term::Written(*only))
    {
        let range = TextRange::new(suspect.range(call.head).start(), suspect.range(*only).start());
        let proposal = Proposal::new(
            Change::RemoveCall,
            format!("Remove the call of {}", call.name),
            vec![replace(range, "")],
        );
        proposals.push(
            proposal.with_note(format!("what is given to {} would fit here as it is", call.name)),
        );
    }
    proposals
}

fn removals(suspect: &Suspect<'_>, call: &Call) -> Vec<Proposal> {
    let Call { head, arguments, name } = call;
    let remove = |range: TextRange, removed: ExprId| {
        let which = suspect.quote(removed).unwrap_or_else(|| "an argument".to_owned());
        let proposal = Proposal::new(
            Change::RemoveArgument,
            format!("Remove {which}"),
            vec![replace(range, "")],
        );
        proposal.with_note(format!("{name} is given one argument too many"))
    };
    // Dropping any wrong argument leaves a function, which checks wherever anything would.
    let takes_all = suspect.type_of(&Term::call(*head, vec![Term::Any; arguments.len() - 1]));
    let is_surplus = suspect.needed.as_arrow().is_some()
        || (!is_free(&takes_all) && takes_all.as_arrow().is_none());
    let mut proposals = Vec::new();
    for (index, argument) in arguments.iter().enumerate().rev() {
        let mut terms = Term::all(arguments);
        terms.remove(index);
        if is_surplus && suspect.may_be(&Term::call(*head, terms.clone())) {
            let before = suspect.range(index.checked_sub(1).map_or(*head, |last| arguments[last]));
            let range = TextRange::new(before.end(), suspect.range(*argument).end());
            proposals.push(
                remove(range, *argument)
                    .with_detail(Detail::AtTheEnd, index + 1 == arguments.len()),
            );
        }
        let items = suspect.tuple_items(*argument).unwrap_or_default();
        for (position, item) in items.iter().enumerate().rev() {
            let (mut rest, mut terms) = (Term::all(items), terms.clone());
            rest.remove(position);
            terms.insert(index, if rest.len() == 1 { rest.remove(0) } else { Term::Tuple(rest) });
            let comma = match position {
                0 => between(suspect.range(*item), suspect.range(items[1])),
                _ => between(suspect.range(items[position - 1]), suspect.range(*item)),
            };
            if suspect.may_be(&Term::call(*head, terms)) {
                let proposal = remove(comma.cover(suspect.range(*item)), *item)
                    .with_detail(Detail::InTuple, true);
                proposals.push(proposal.with_detail(Detail::AtTheEnd, position + 1 == items.len()));
            }
        }
    }
    proposals
}
