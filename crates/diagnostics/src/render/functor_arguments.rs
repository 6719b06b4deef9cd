//! A structure that a functor cannot be given.

use super::{
    members::{self, demander},
    message::Message,
    words::{count, list},
};
use crate::{
    code::Code,
    declaration::{Declaration, quote},
    finding::{Sharing, WrongArgument},
    signatures::dotted,
};
use smelt_types::{TypeFunction, print::Printer};

pub(super) fn wrong_argument(
    declaration: &Declaration<'_>,
    printer: &mut Printer<'_>,
    argument: &WrongArgument,
) -> Message {
    let WrongArgument { functor, given, parameter, signature, members } = argument;
    let given =
        quote(&declaration.context.text(*given)).unwrap_or_else(|| "this structure".to_owned());
    let wanted = signature.map_or_else(|| "the signature".to_owned(), |name| format!("`{name}`"));
    let place = parameter.map_or_else(|| "its argument".to_owned(), |name| format!("`{name}`"));
    let first = format!(
        "{given} does not match {wanted}, which {} needs for {place}",
        demander(declaration, *functor)
    );
    let mut message = Message::new(Code::SignatureMismatch, first);
    let (missing, others) = members.split_at(members.partition_point(|it| it.actual.is_none()));
    if !missing.is_empty() {
        message.lines.push(format!("it lacks {}", members::names(missing)));
    }
    if let Some((other, rest)) = others.split_first() {
        let own = members::member(declaration, printer, *functor, other, [false; 2], None);
        message.lines.extend(own.lines);
        if !rest.is_empty() {
            message.lines.push(format!(
                "it differs in {} more: {}",
                count(rest.len(), "member"),
                members::names(rest)
            ));
        }
    }
    message
}

pub(super) fn broken_sharing(
    declaration: &Declaration<'_>,
    printer: &mut Printer<'_>,
    sharing: &Sharing,
) -> Message {
    let Sharing { node, given, constraint, sides: [(own, ours), (other, theirs)], cut, others } =
        sharing;
    let given = given.and_then(|range| quote(&declaration.context.text(range)));
    let (given, demander) =
        (given.unwrap_or_else(|| "the structure".to_owned()), demander(declaration, *node));
    let first = match constraint {
        Some(constraint) => format!("{given} breaks `{constraint}`, which {demander} requires"),
        None => format!("{given} does not fit: {demander} requires `{own}` to be `{other}`"),
    };
    let mut message = Message::new(Code::SignatureMismatch, first);
    let mut origin = |function: &Option<TypeFunction>| {
        let function = function.as_ref()?;
        let path = function.as_tycon().map(|tycon| tycon.naming.path());
        match path {
            Some(path) if path.len() > *cut => Some(dotted(&path[..path.len() - cut])),
            _ => (*cut == 0).then(|| printer.ty(&function.body)),
        }
    };
    message.lines.push(match (origin(ours), origin(theirs)) {
        (Some(ours), Some(theirs)) if ours != theirs => format!("`{own}` is `{ours}`, but `{other}` is `{theirs}`"),
        _ => format!("the types of `{own}` and `{other}` are declared apart, so they differ even if they look alike"),
    });
    if !others.is_empty() {
        let others = list(others.iter().map(|name| format!("`{name}`")), "and");
        message.lines.push(format!("it disagrees with {others} too"));
    }
    message
}
