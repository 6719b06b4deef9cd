//! An argument left out. Only a name in scope is put in its place: a constant would be invented.
//!
//! ```text
//! fun apply f [] = [] | apply f (x :: xs) = f x :: apply xs
//! ==> fun apply f [] = [] | apply f (x :: xs) = f x :: apply f xs
//! ----
//! fun g () = 3
//! val x = g + 1
//! ==> fun g () = 3
//! val x = g () + 1
//! ----
//! val total : int = foldl op + [1, 2, 3]
//! =/> val total : int = foldl op + 0 [1, 2, 3]
//! ```

use super::subject::{Call, Suspect, Term, is_bare_argument, is_free};
use crate::proposal::{Change, Detail, Edits, Proposal, insert, surround};
use smelt_hir::{Expr, Node};
use smelt_types::Name;

/// For each position.
const MOST_NAMES: usize = 3;

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let Some(id) = suspect.operand() else { return Vec::new() };
    let (head, arguments) = suspect.call(id);
    let is_function = suspect.type_of(&Term::Written(head)).as_arrow().is_some();
    let (Expr::Path(_), true, Some(name)) =
        (&suspect.unit.exprs[head], is_function && arguments.len() < 7, suspect.quote(head))
    else {
        return Vec::new();
    };
    let call = Call { head, arguments, name };
    let mut gaps = curried_gaps(suspect, &call);
    gaps.extend(tuple_gaps(suspect, &call));
    gaps.retain(|gap| suspect.may_be(&(gap.call)(Term::Any)));
    gaps.iter().flat_map(|gap| fill(suspect, &call, gap)).collect()
}

/// A position at which an argument may be missing.
struct Gap<'a> {
    /// The parameter, and the item of it.
    position: (usize, usize),
    call: Box<dyn Fn(Term) -> Term + 'a>,
    edits: Box<dyn Fn(&str) -> Edits + 'a>,
    is_in_tuple: bool,
}

fn curried_gaps<'a>(suspect: &'a Suspect<'_>, call: &'a Call) -> Vec<Gap<'a>> {
    let gap = |index: usize| Gap {
        position: (index, 0),
        call: Box::new(move |term| {
            let mut arguments = Term::all(&call.arguments);
            arguments.insert(index, term);
            Term::call(call.head, arguments)
        }),
        edits: Box::new(move |text| {
            let before =
                suspect.range(index.checked_sub(1).map_or(call.head, |last| call.arguments[last]));
            let is_tight = call
                .arguments
                .get(index)
                .is_some_and(|next| suspect.range(*next).start() == before.end());
            if is_bare_argument(suspect, suspect.node) {
                surround(before, "(", &format!(" {text})"))
            } else {
                vec![insert(before.end(), format!(" {text}{}", if is_tight { " " } else { "" }))]
            }
        }),
        is_in_tuple: false,
    };
    // A function whose result may be anything would take any number of arguments.
    let takes_more = || {
        suspect
            .type_of(&Term::call(call.head, vec![Term::Any; call.arguments.len()]))
            .as_arrow()
            .is_some()
    };
    (0..=call.arguments.len()).filter(|_| takes_more()).map(gap).collect()
}

fn tuple_gaps<'a>(suspect: &'a Suspect<'_>, call: &'a Call) -> Vec<Gap<'a>> {
    let mut gaps = Vec::new();
    for (index, argument) in call.arguments.iter().enumerate() {
        let function = suspect.type_of(&Term::call(call.head, vec![Term::Any; index]));
        let width = function
            .as_arrow()
            .and_then(|(parameter, _)| parameter.as_tuple())
            .map_or(0, <[_]>::len);
        let items = suspect
            .tuple_items(*argument)
            .map_or_else(|| vec![suspect.unit.unparenthesize(*argument)], <[_]>::to_vec);
        let is_bare = items == [*argument];
        for item in (0..width).filter(|_| width == items.len() + 1) {
            let (terms, ranges) = (
                Term::all(&items),
                items.iter().map(|item| suspect.range(*item)).collect::<Vec<_>>(),
            );
            let with = move |term| {
                let (mut arguments, mut terms) = (Term::all(&call.arguments), terms.clone());
                terms.insert(item, term);
                arguments[index] = Term::Tuple(terms);
                Term::call(call.head, arguments)
            };
            let (open, close) = if is_bare { ("(", ")") } else { ("", "") };
            let edits = move |text: &str| match item.checked_sub(1) {
                None => surround(ranges[0], &format!("{open}{text}, "), close),
                Some(last) => surround(ranges[last], open, &format!(", {text}{close}")),
            };
            gaps.push(Gap {
                position: (index, item),
                call: Box::new(with),
                edits: Box::new(edits),
                is_in_tuple: true,
            });
        }
    }
    gaps
}

fn fill(suspect: &Suspect<'_>, call: &Call, gap: &Gap<'_>) -> Vec<Proposal> {
    let (index, item) = gap.position;
    let function = suspect.type_of(&Term::call(call.head, vec![Term::Any; index]));
    let parameter = function.as_arrow().map(|(parameter, _)| parameter.clone());
    if !gap.is_in_tuple
        && parameter.as_ref().is_some_and(|ty| ty.as_record().is_some_and(<[_]>::is_empty))
    {
        let proposal = suspect.propose(Change::AddUnit, (gap.edits)("()"), "Call it with `()`");
        return vec![proposal.with_note("this is the function itself; to call it, give it `()`")];
    }
    let own_name: Option<Name> =
        suspect.parameter_names(call.head).and_then(|names| *names.get(index)?.get(item)?);
    let mut values = suspect.values();
    let is_specific = parameter.is_some_and(|ty| !is_free(&ty));
    values.retain(|(name, term, binder)| {
        (binder.is_some() || is_specific || Some(*name) == own_name)
            && suspect.may_be(&(gap.call)(term.clone()))
    });
    values.retain(|(name, term, _)| {
        *name != suspect.text(call.head)
            && !matches!(term, Term::Named(entry) if entry.is_constructor())
    });
    let nearest = values.first().map(|value| value.0);
    values.sort_by_key(|(name, _, binder)| {
        (
            Some(*name) != own_name,
            !binder.is_some_and(|binder| suspect.is_unused(binder)),
            suspect.mentions(suspect.node, *name),
        )
    });
    let place = match call
        .arguments
        .get(index)
        .filter(|_| !gap.is_in_tuple)
        .map(|next| suspect.quote(*next))
    {
        Some(Some(next)) => format!(" before {next}"),
        _ => String::new(),
    };
    let proposals = values.into_iter().take(MOST_NAMES).map(|(name, term, binder)| {
        let is_own = binder.is_some_and(|binder| {
            matches!(suspect.container(Node::Ident(binder)), Some(Node::Dec(_)))
        });
        suspect
            .propose(Change::AddArgument, (gap.edits)(&name), format!("Pass `{name}`"))
            .with_note(format!("{} is missing an argument{place}", call.name))
            .with_detail(Detail::NamedAsParameter, Some(name) == own_name)
            .with_detail(Detail::NearestName, Some(name) == nearest)
            .with_detail(Detail::RepeatsName, suspect.mentions(suspect.node, name))
            .with_detail(Detail::OwnFunction, is_own)
            .with_detail(Detail::OuterName, binder.is_none())
            .with_detail(Detail::FitsAnything, is_free(&suspect.type_of(&term)))
            .with_detail(Detail::AtTheEnd, index == call.arguments.len())
            .with_detail(Detail::InTuple, gap.is_in_tuple)
    });
    proposals.collect()
}
