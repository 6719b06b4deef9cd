//! A call that has not kept up with its function's tuple of parameters, whose names show what to
//! put in or take out.
//!
//! ```text
//! fun place (level : int, name : string, size : real) = level
//! fun first (level, name) = place (name ^ "", 1.0)
//! ==> fun place (level : int, name : string, size : real) = level
//! fun first (level, name) = place (level, name ^ "", 1.0)
//! ----
//! fun place (name, size) = name
//! fun first (level, name, size) = place (level, name, size)
//! ==> fun place (name, size) = name
//! fun first (level, name, size) = place (name, size)
//! ----
//! fun place (name : string, level : int, size : real) = level
//! fun first (name, level, size) = place (name ^ "", size + 1.0)
//! ==> fun place (name : string, level : int, size : real) = level
//! fun first (name, level, size) = place (name ^ "", level, size + 1.0)
//! ```

use super::subject::{Clash, Term, between};
use crate::proposal::{Edits, Proposal, insert, replace};
use smelt_hir::{Expr, ExprId};
use smelt_infer::Reason;
use smelt_types::Name;

pub(super) fn propose(clash: &Clash<'_>) -> Vec<Proposal> {
    Vec::from_iter(align(clash))
}

fn align(clash: &Clash<'_>) -> Option<Proposal> {
    let (Reason::Argument(function), Expr::Tuple(items)) =
        (clash.mismatch()?.reason, clash.expr(clash.node)?)
    else {
        return None;
    };
    let (head, earlier) = clash.call(clash.unit.unparenthesize(function));
    let names = clash.parameter_names(head)?.into_iter().nth(earlier.len())?;
    if clash.needed.as_tuple()?.len() != names.len() || items.is_empty() {
        return None;
    }
    let fits = |terms: Vec<Term>| clash.may_check(&Term::call(function, vec![Term::Tuple(terms)]));
    let callee = clash.quote(head)?;
    if names.len() > items.len() {
        let (edits, added) = fill(clash, items, &names, &fits)?;
        let added = added.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(" and ");
        let proposal = Proposal::evident(format!("Pass {added}"), edits);
        return Some(proposal.with_note(format!("{callee} also takes {added}")));
    }
    let written: Vec<_> = items.iter().map(|item| name_of(clash, *item)).collect();
    let is_spare = |index: &usize| {
        let mut rest = written.clone();
        let spare = rest.remove(*index);
        // A parameter that is a pattern has no name, and may be given anything.
        let agrees =
            |(written, name): (&Option<Name>, &Option<Name>)| name.is_none() || written == name;
        spare.is_some() && rest.len() == names.len() && rest.iter().zip(&names).all(agrees)
    };
    let [index] = (0..items.len()).filter(is_spare).collect::<Vec<_>>()[..] else { return None };
    let comma = match index.checked_sub(1) {
        Some(previous) => between(clash.range(items[previous]), clash.range(items[index])),
        None => between(clash.range(items[0]), clash.range(items[1])),
    };
    let (spare, edit) = (written[index]?, replace(comma.cover(clash.range(items[index])), ""));
    let proposal = Proposal::evident(format!("Remove `{spare}`"), vec![edit]);
    Some(proposal.with_note(format!("{callee} has no parameter for `{spare}`")))
}

fn name_of(clash: &Clash<'_>, item: ExprId) -> Option<Name> {
    clash.ident(item).map(|ident| clash.name(ident))
}

/// The edits that pass a variable for each missing parameter, if there is one way to do so in which
/// no written name moves away from its own parameter.
fn fill(
    clash: &Clash<'_>,
    items: &[ExprId],
    names: &[Option<Name>],
    fits: &dyn Fn(Vec<Term>) -> bool,
) -> Option<(Edits, Vec<Name>)> {
    const MOST_PARAMETERS: usize = 10;
    if names.len() > MOST_PARAMETERS {
        return None;
    }
    let values = clash.values();
    let arrangement = |gaps: u32| {
        let (mut terms, mut edits, mut added, mut next) = (Vec::new(), Edits::new(), Vec::new(), 0);
        for (position, name) in names.iter().enumerate() {
            if gaps & (1 << position) == 0 {
                let own = name_of(clash, items[next]);
                if own.is_some() && own != *name && names.contains(&own) {
                    return None;
                }
                terms.push(Term::Written(items[next]));
                next += 1;
                continue;
            }
            let (name, term, _) = values.iter().find(|value| Some(value.0) == *name)?;
            // A parameter that an argument is already made from has not been forgotten.
            if clash.mentions(clash.node, *name) {
                return None;
            }
            edits.push(match items.get(next) {
                Some(item) => insert(clash.range(*item).start(), format!("{name}, ")),
                None => insert(clash.range(items[next - 1]).end(), format!(", {name}")),
            });
            terms.push(term.clone());
            added.push(*name);
        }
        fits(terms).then_some((edits, added))
    };
    let missing = names.len() - items.len();
    let choices = (0..1_u32 << names.len()).filter(|gaps| gaps.count_ones() as usize == missing);
    let mut arrangements = choices.filter_map(arrangement);
    arrangements.next().filter(|_| arrangements.next().is_none())
}
