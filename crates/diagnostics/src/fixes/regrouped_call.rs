//! Two mistakes at one call: its arguments are grouped the wrong way, and one lacks a conversion.
//! Neither fix checks without the other.
//!
//! ```text
//! fun alloc (depth : int) (escapes : bool) = depth
//! fun declare (flag : bool ref) : int = alloc (1, flag)
//! ==> fun alloc (depth : int) (escapes : bool) = depth
//! fun declare (flag : bool ref) : int = alloc 1 (!flag)
//! ----
//! fun label (name : string, size : real) = name
//! fun first (n : int) = label "a" n
//! ==> fun label (name : string, size : real) = name
//! fun first (n : int) = label ("a", real n)
//! ```

use super::subject::{Clash, Term, atom, is_free, spaced};
use crate::{code::Code, proposal::Proposal};
use smelt_hir::{ExprId, Node};
use smelt_infer::Reason;
use smelt_types::{Key, Namespace, print::Visible};

/// The conversions that lose nothing, and what each is for.
const CONVERSIONS: [(&str, &str); 3] = [
    ("!", "is a `ref`, which is read with `!`"),
    ("real", "is an `int`, which `real` converts"),
    ("SOME", "must be wrapped in `SOME`"),
];

pub(super) fn propose(clash: &Clash<'_>) -> Vec<Proposal> {
    let Some(Reason::Argument(function)) = clash.mismatch().map(|mismatch| mismatch.reason) else {
        return Vec::new();
    };
    Vec::from_iter(regroup(clash, clash.whole_call(function)))
}

fn regroup(clash: &Clash<'_>, call: ExprId) -> Option<Proposal> {
    let (head, arguments) = clash.call(call);
    let (items, wants_tuple) = match arguments[..] {
        [only] => (clash.tuple_items(only)?, false),
        _ => (&arguments[..], true),
    };
    let fits = |terms: Vec<Term>| {
        clash.may_check(&Term::call(
            head,
            if wants_tuple { vec![Term::Tuple(terms)] } else { terms },
        ))
    };
    let parameter = clash.type_of(&Term::Written(head)).as_arrow()?.0.clone();
    if is_free(&parameter)
        || parameter.as_tuple().is_some() != wants_tuple
        || fits(Term::all(items))
    {
        return None;
    }
    let names = clash.names(clash.node);
    let choices =
        (0..items.len()).flat_map(|index| CONVERSIONS.map(|conversion| (index, conversion)));
    let (index, (function, reason)) = choices.into_iter().find(|(index, (function, _))| {
        names.get(Key::new(Namespace::Value, (*function).into())).is_some_and(|entry| {
            let mut terms = Term::all(items);
            terms[*index] =
                Term::Call(Box::new(Term::Named(entry)), vec![Term::Written(items[*index])]);
            fits(terms)
        })
    })?;
    let converted = format!(
        "{function}{}{}",
        if function == "!" { "" } else { " " },
        atom(clash, items[index])
    );
    let texts = items.iter().enumerate().map(|(at, item)| match (at == index, wants_tuple) {
        (true, true) => converted.clone(),
        (true, false) => format!("({converted})"),
        (false, true) => clash.text(clash.bare(Node::Expr(*item))),
        (false, false) => atom(clash, *item),
    });
    let texts: Vec<_> = texts.collect();
    let (text, manner) = if wants_tuple {
        (format!("({})", texts.join(", ")), "as one tuple")
    } else {
        (texts.join(" "), "one after another, not as a tuple")
    };
    let range = clash.range(arguments[0]).cover(clash.range(*arguments.last()?));
    let item = clash.quote(items[index]).unwrap_or_else(|| "one of them".to_owned());
    let message = format!("{} takes its arguments {manner}", clash.quote(head)?);
    let proposal =
        Proposal::evident("Regroup and convert the arguments", vec![spaced(clash, range, &text)]);
    let proposal = proposal.with_note(format!("besides, {item} {reason}"));
    Some(proposal.diagnosing(Code::TypeMismatch, clash.range(call), message))
}
