//! A `,` or `;` left out, so that what follows is read as an argument.
//!
//! ```text
//! val l = ["a" "b", "c"]
//! ==> val l = ["a", "b", "c"]
//! ----
//! fun f () = (print "a" print "b")
//! ==> fun f () = (print "a"; print "b")
//! ```

use super::subject::{Suspect, Term};
use crate::proposal::{Change, Detail, Proposal, insert};
use smelt_hir::{Expr, ExprId};

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let Some(call) = suspect.as_call() else { return Vec::new() };
    let separators: &[_] = match suspect.containing_expr(suspect.node) {
        Some(Expr::List(_) | Expr::Vector(_)) => &[","],
        Some(Expr::Paren(_)) if call.arguments.len() > 1 => &[";", ","],
        Some(Expr::Sequence(_) | Expr::Let(..)) => &[";"],
        _ => &[],
    };
    let mut proposals: Vec<_> = separators
        .iter()
        .flat_map(|separator| splits(suspect, suspect.operand(), separator))
        .collect();
    let items =
        call.arguments.iter().filter_map(|argument| suspect.tuple_items(*argument)).flatten();
    proposals.extend(items.flat_map(|item| splits(suspect, Some(*item), ",")));
    proposals
}

/// The ways to cut the call `id` in two with `separator`.
fn splits(suspect: &Suspect<'_>, id: Option<ExprId>, separator: &str) -> Vec<Proposal> {
    let Some((head, arguments)) = id.map(|id| suspect.call(id)) else { return Vec::new() };
    let is_sequence = separator == ";";
    // Only a call whose result is `()` is worth evaluating for its effect.
    let cuts = (usize::from(is_sequence)..arguments.len().min(6)).filter(|cut| {
        let first = Term::call(head, Term::all(&arguments[..*cut]));
        let has_effect = || suspect.type_of(&first).as_record().is_some_and(<[_]>::is_empty);
        suspect.may_check(&first)
            && (!is_sequence || has_effect())
            && suspect.may_check(&Term::call(arguments[*cut], Term::all(&arguments[cut + 1..])))
    });
    let proposals = cuts.map(|cut| {
        let end = suspect.range(cut.checked_sub(1).map_or(head, |last| arguments[last])).end();
        let next = suspect.quote(arguments[cut]).unwrap_or_else(|| "what follows".to_owned());
        let proposal = Proposal::new(
            Change::Separate,
            format!("Insert `{separator}`"),
            vec![insert(end, separator)],
        );
        let is_break = suspect.line(end) != suspect.line(suspect.range(arguments[cut]).start());
        proposal
            .with_detail(Detail::FollowsLayout, is_break)
            .with_note(format!("without a `{separator}` before it, {next} is read as an argument"))
    });
    proposals.collect()
}
