//! An argument left out, for which nothing in scope stands. A hole marks its place.
//!
//! ```text
//! fun report (fatal : bool) (text : string) (line : int) = line
//! val n : int = report "no" 3
//! ~~> fun report (fatal : bool) (text : string) (line : int) = line
//! val n : int = report _ "no" 3
//! ```

use super::subject::{Clash, Term, is_free};
use crate::{
    code::Code,
    declaration::type_errors,
    proposal::{Change, Proposal, insert},
};
use smelt_hir::{ExprId, Node};
use smelt_infer::Reason;
use smelt_types::print::Printer;

const ORDINALS: [&str; 6] = ["first", "second", "third", "fourth", "fifth", "sixth"];

pub(super) fn propose(clash: &Clash<'_>) -> Vec<Proposal> {
    let Some(Reason::Argument(function)) = clash.mismatch().map(|mismatch| mismatch.reason) else {
        return Vec::new();
    };
    let call = clash.whole_call(function);
    let (head, arguments) = clash.call(call);
    let inside = |node: Node| clash.range(call).contains_range(clash.range(node));
    // One argument that fails is more simply a wrong one.
    if type_errors(clash.inference).filter(|failure| inside(failure.node)).count() < 2 {
        return Vec::new();
    }
    Vec::from_iter(gap(clash, head, &arguments, clash.call(function).1.len()))
}

fn gap(clash: &Clash<'_>, head: ExprId, arguments: &[ExprId], index: usize) -> Option<Proposal> {
    let mut terms = Term::all(arguments);
    terms.insert(index, Term::Any);
    let shifts = arguments.len() > index + 1 && clash.may_check(&Term::call(head, terms));
    let (name, ordinal) = (clash.quote(head).filter(|_| shifts)?, ORDINALS.get(index)?);
    let names = clash.names(clash.node);
    let ty = Some(clash.needed).filter(|ty| !is_free(ty))?;
    let ty = Printer::new(&names).ty(ty);
    let edits = vec![insert(clash.range(arguments[index]).start(), "_ ")];
    let message = format!("{name} is missing its {ordinal} argument, of type `{ty}`");
    let range = clash.range(head).cover(clash.range(*arguments.last()?));
    let proposal = Proposal::new(Change::Guess, "Leave a hole for the argument", edits);
    Some(proposal.diagnosing(Code::TypeMismatch, range, message))
}
