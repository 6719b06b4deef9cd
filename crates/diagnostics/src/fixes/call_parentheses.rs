//! A call that was meant as an argument, without its parentheses.
//!
//! ```text
//! val () = print Int.toString 42
//! ==> val () = print (Int.toString 42)
//! ----
//! fun third xs : int = hd tl tl xs
//! ==> fun third xs : int = hd (tl (tl xs))
//! ```

use super::subject::{Call, Suspect, Term, between};
use crate::proposal::{Change, Detail, Proposal, insert, surround};

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let Some(call) = suspect.as_call() else { return Vec::new() };
    let Call { head, arguments, name } = &call;
    let mut proposals = Vec::new();
    for first in (0..arguments.len()).filter(|first| !is_its_parameter(suspect, &call, *first)) {
        let inner = suspect.quote(arguments[first]).unwrap_or_else(|| "that function".to_owned());
        let note = format!(
            "without parentheses, {inner} and what follows it are separate arguments of {name}"
        );
        for last in first + 1..arguments.len() {
            let (rest, range) = (
                &arguments[first + 1..=last],
                suspect.range(arguments[first]).cover(suspect.range(arguments[last])),
            );
            let fits = |inner_arguments: Vec<Term>| {
                let grouped = vec![Term::call(arguments[first], inner_arguments)];
                suspect.may_be(&Term::call(
                    *head,
                    [Term::all(&arguments[..first]), grouped, Term::all(&arguments[last + 1..])]
                        .concat(),
                ))
            };
            let is_tight =
                between(suspect.range(arguments[first]), suspect.range(rest[0])).is_empty();
            let spans_lines =
                suspect.line(range.start()) != suspect.line(suspect.range(arguments[last]).start());
            let propose = |edits| {
                let proposal = suspect
                    .propose(Change::GroupCall, edits, "Put the inner call in parentheses")
                    .with_note(&note);
                proposal
                    .with_detail(Detail::FollowsLayout, is_tight)
                    .with_detail(Detail::AgainstLayout, spans_lines)
                    .with_detail(Detail::AtTheEnd, last + 1 == arguments.len())
            };
            if fits(Term::all(rest)) {
                proposals.push(propose(surround(range, "(", ")")));
            }
            if rest.len() > 1 && fits(vec![Term::call(rest[0], Term::all(&rest[1..]))]) {
                let edits = vec![
                    insert(range.start(), "("),
                    insert(suspect.range(rest[0]).start(), "("),
                    insert(range.end(), "))"),
                ];
                proposals.push(propose(edits).with_detail(Detail::Twofold, true));
            }
        }
    }
    proposals
}

/// Whether the argument is a variable, not known to be a function, that is passed for the parameter
/// of its own name. It is then where it belongs, and is not to be called.
fn is_its_parameter(suspect: &Suspect<'_>, call: &Call, index: usize) -> bool {
    let argument = call.arguments[index];
    let is_plain = suspect.binder_of(argument).is_some()
        && suspect.type_of(&Term::Written(argument)).as_arrow().is_none();
    is_plain
        && suspect.parameter_names(call.head).is_some_and(|parameters| {
            parameters.get(index).is_some_and(|names| {
                names[..] == [suspect.ident(argument).map(|ident| suspect.name(ident))]
            })
        })
}
