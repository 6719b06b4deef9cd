//! Two types that do not agree: what is marked, what wanted another type, and how they differ.

use super::{
    message::Message,
    purpose::purpose,
    words::{Contrast, count, is_long, list, needed, subject},
};
use crate::{
    code::Code,
    declaration::Declaration,
    finding::{Background, Cause, Clash, Conflict, Viewpoint, Whereabouts},
    records::fields,
};
use smelt_hir::{Expr, Node};
use smelt_infer::{self as infer, ConflictKind, Mismatch, Reason};
use smelt_types::{Class, Field, Flags, Kind, Shape, Type, print::Printer};

/// If a fix's note `is_explained` the mistake, what merely restates the types is left out.
pub(super) fn conflict(
    declaration: &Declaration<'_>,
    printer: &mut Printer<'_>,
    conflict: &Conflict,
    is_explained: bool,
) -> Message {
    let Conflict { node, clash, viewpoint, background } = conflict;
    let is_apart = matches!(viewpoint, Viewpoint::Around(_) | Viewpoint::Apart { .. });
    let name = match (declaration.quote(*node), viewpoint) {
        (None, Viewpoint::Around(_)) => "a part of it".to_owned(),
        (None, _) if is_apart => subject(declaration, *node).replacen("this", "the", 1),
        _ => subject(declaration, *node),
    };
    let mut message = match clash {
        Clash::NotFunction(ty) => Message::new(
            Code::NotAFunction,
            not_function(declaration, printer, *node, &name, ty, viewpoint),
        ),
        Clash::Mismatch(it) => mismatch(
            declaration,
            printer,
            *node,
            &name,
            it,
            viewpoint,
            is_explained || background.is_some(),
        ),
    };
    match viewpoint {
        Viewpoint::Around(outer) => {
            message.lines[0] = format!(
                "{} does not fit together: {}",
                subject(declaration, *outer),
                message.lines[0]
            );
        }
        Viewpoint::Apart { node, ty, earlier } => {
            let other = earlier.and_then(|(_, site)| declaration.home_of(site));
            let marked = subject(other.as_ref().unwrap_or(declaration), *node);
            let marked = if matches!(node, Node::Ty(_))
                || ty.has(Flags::ERROR)
                || is_long(ty)
                || ty.as_unknown().is_some()
                || other.as_ref().unwrap_or(declaration).is_operator(*node)
            {
                marked
            } else {
                format!("{marked}, of type `{}`,", printer.ty(ty))
            };
            let effect = match earlier {
                Some((name, _)) => format!("gives `{name}` a type that does not fit a later use"),
                None => "leads to a conflict".to_owned(),
            };
            message.lines[0] = format!("{marked} {effect}: {}", message.lines[0]);
        }
        _ => {}
    }
    if let Some(background) = background {
        // That two types of one name differ means nothing until the reason is known.
        let is_first = matches!(background, Background::LoadedTwice(_));
        let place = if is_first { 0 } else { message.lines.len() };
        message.lines.insert(place, self::background(printer, background));
    }
    message
}

/// Says that `count` other places need the marked one to have type `ty`.
pub(super) fn add_agreement(
    declaration: &Declaration<'_>,
    printer: &mut Printer<'_>,
    cause: &Cause,
    count: usize,
    ty: &Type,
    message: &mut Message,
) {
    match cause {
        Cause::Conflict(conflict)
            if let Viewpoint::Apart { node: node @ Node::Ty(_), .. } = conflict.viewpoint
                && !ty.is_error() =>
        {
            let (annotation, ty) = (subject(declaration, node), needed(printer, ty));
            message.lines =
                vec![format!("{annotation} does not fit {count} places, which agree on {ty}")];
        }
        _ => message.lines.push(format!(
            "{count} places agree with one another, and only this disagrees with them"
        )),
    }
}

fn mismatch(
    declaration: &Declaration<'_>,
    printer: &mut Printer<'_>,
    node: Node,
    name: &str,
    mismatch: &Mismatch,
    viewpoint: &Viewpoint,
    is_explained: bool,
) -> Message {
    let Mismatch { reason, conflict, .. } = mismatch;
    let contrast = Contrast::of(&mismatch.found, &mismatch.expected);
    printer.name_variables([&contrast.one, &contrast.other]);
    let shown = printer.ty(&contrast.one);
    let needed = match conflict.kind {
        ConflictKind::Equality(_) if mismatch.expected.as_unknown().is_some() => {
            "a type whose values can be compared".to_owned()
        }
        _ if contrast.is_abridged => format!("`{}`", printer.ty(&contrast.other)),
        _ => needed(printer, &contrast.other),
    };
    let purpose = purpose(declaration, node, *reason);
    let first = match (viewpoint, node) {
        (Viewpoint::Callee(callee), _) => {
            let given = declaration.quote(node).unwrap_or_else(|| "what it is given".to_owned());
            let side = match reason {
                Reason::Operand(operator)
                    if declaration.range(node).end() <= declaration.range(*operator).start() =>
                {
                    " on its left"
                }
                Reason::Operand(operator)
                    if declaration.range(node).start() >= declaration.range(*operator).end() =>
                {
                    " on its right"
                }
                _ => "",
            };
            format!(
                "{} needs {needed}{side}, but {given} has type `{shown}`",
                subject(declaration, *callee)
            )
        }
        (Viewpoint::Operator(operator), _) => format!(
            "{} gives `{shown}` here, but {needed} is needed {purpose}",
            subject(declaration, *operator)
        ),
        (_, Node::Ty(_)) => {
            format!("this annotation says `{shown}`, but {needed} is needed {purpose}")
        }
        _ => format!("{name} has type `{shown}`, but {needed} is needed {purpose}"),
    };
    let mut message = Message::new(Code::TypeMismatch, first);
    message.lines.extend(contrast.legend());
    let is_plain = is_explained
        || contrast.is_abridged
        || !(is_long(&mismatch.found) || is_long(&mismatch.expected));
    let is_whole =
        conflict.found.same(&mismatch.found) && conflict.expected.same(&mismatch.expected);
    if let Some((code, note)) = peculiarity(printer, conflict, is_plain || is_whole) {
        message.code = code;
        if !is_explained || !matches!(code, Code::InfiniteType | Code::TypeMismatch) {
            message.lines.push(note);
        }
    }
    message
}

fn not_function(
    declaration: &Declaration<'_>,
    printer: &mut Printer<'_>,
    node: Node,
    name: &str,
    ty: &Type,
    viewpoint: &Viewpoint,
) -> String {
    let shown = printer.ty(ty);
    let call = match (node, declaration.expr(node)) {
        (Node::Expr(id), Some(Expr::Apply(..))) if declaration.whole_call(id) != id => Some(id),
        _ => None,
    };
    let counts = call.and_then(|id| {
        let (head, taken) = declaration.call(id);
        Some((
            declaration.quote(head)?,
            taken.len(),
            declaration.call(declaration.whole_call(id)).1.len(),
        ))
    });
    match (counts, viewpoint) {
        (Some((function, taken, given)), Viewpoint::Itself) => {
            format!(
                "{name} already has type `{shown}`, which is not a function: {function} takes {}, but is given {given}",
                count(taken, "argument")
            )
        }
        (Some((function, taken, given)), _) => {
            format!("{function} takes {}, but is given {given}", count(taken, "argument"))
        }
        (None, _) => format!(
            "{name} has type `{shown}`, which is not a function, but it is applied to an argument"
        ),
    }
}

pub(super) fn background(printer: &mut Printer<'_>, background: &Background) -> String {
    match background {
        Background::Hidden { sealed, meaning, owner } => {
            format!(
                "on {owner}, `:>` hides that `{}` is `{}`, so only its own functions can make or use one; `:` would show it",
                printer.ty(sealed),
                printer.ty(meaning)
            )
        }
        Background::Unshared { constraint, is_of_structures, .. } => {
            let what = if *is_of_structures { "structures" } else { "types" };
            format!(
                "the functor may be given two different {what} for these, since its parameter lacks `{constraint}`"
            )
        }
        Background::LoadedTwice(file) => {
            format!(
                "`{file}` is loaded twice, and each load declares its types anew; load it once, before the files that need it"
            )
        }
        Background::NotReference(name) => {
            format!(
                "`:=` changes only a reference: `{name}` must be made with `ref` where it is bound, and read as `!{name}`"
            )
        }
        Background::Namesakes(name, places) => {
            let [ours, theirs] = places.map(|place| match place {
                Whereabouts::Line(line) => format!("on line {}", line + 1),
                Whereabouts::OtherFile => "in another file".to_owned(),
                Whereabouts::Library => "by the library".to_owned(),
            });
            format!(
                "these are two different types named `{name}`: it has the one declared {ours}, and the one declared {theirs} is needed"
            )
        }
        Background::Generated(name) => {
            format!(
                "these are two different types named `{name}`: each structure that a signature or functor describes has its own"
            )
        }
    }
}

/// What sets a conflict apart, with its code. Unless it `is_plain`, that may be just where two
/// types differ.
pub(super) fn peculiarity(
    printer: &mut Printer<'_>,
    conflict: &infer::Conflict,
    is_plain: bool,
) -> Option<(Code, String)> {
    let infer::Conflict { expected, found, .. } = conflict;
    Some(match &conflict.kind {
        ConflictKind::Infinite => {
            let (variable, whole) =
                if expected.as_unknown().is_some() { (expected, found) } else { (found, expected) };
            let (variable, whole) = (printer.ty(variable), printer.ty(whole));
            (
                Code::InfiniteType,
                format!(
                    "that would be an infinite type: `{variable}` would have to be `{whole}`, which contains it"
                ),
            )
        }
        ConflictKind::Equality(culprit) => (Code::EqualityType, equality(printer, culprit)),
        ConflictKind::Escape(tycon) => (
            Code::EscapingType,
            format!(
                "`{}` exists only inside its `let`, so nothing from outside can have that type",
                tycon.naming.name
            ),
        ),
        ConflictKind::Impredicative => {
            let note = "a `forall` type is never inferred, and no type variable can stand for one; it must be written in an annotation";
            (Code::NotPolymorphic, note.to_owned())
        }
        ConflictKind::NotPolymorphic => (
            Code::NotPolymorphic,
            "it must work for every type, but its type is tied to something outside it".to_owned(),
        ),
        ConflictKind::Different => return different(printer, found, expected, is_plain),
    })
}

pub(super) fn is_rigid(ty: &Type) -> bool {
    ty.as_unknown().is_some_and(|unknown| matches!(unknown.constraint.shape, Shape::Rigid(_)))
}

fn different(
    printer: &mut Printer<'_>,
    found: &Type,
    expected: &Type,
    is_plain: bool,
) -> Option<(Code, String)> {
    if is_rigid(found) || is_rigid(expected) {
        let (rigid, other) = if is_rigid(found) { (found, expected) } else { (expected, found) };
        let (rigid, other) = (printer.ty(rigid), needed(printer, other));
        let note = format!(
            "`{rigid}` is written in an annotation, so it stands for whatever type a caller chooses and cannot be assumed to be {other}"
        );
        return Some((Code::RigidTypeVariable, note));
    }
    let of_records = fields(found)
        .zip(fields(expected))
        .and_then(|(ours, theirs)| records((found, ours), (expected, theirs)));
    let of_parts = || {
        let is_telling = !is_plain && [found, expected].iter().all(|ty| ty.as_arrow().is_none());
        if !is_telling {
            return None;
        }
        Some(format!(
            "the difference is `{}` against {}",
            printer.ty(found),
            needed(printer, expected)
        ))
    };
    Some((Code::TypeMismatch, of_records.or_else(of_parts)?))
}

fn equality(printer: &mut Printer<'_>, culprit: &Type) -> String {
    let shown = printer.ty(culprit);
    match (culprit.unaliased().kind(), culprit.as_unknown().map(|unknown| &unknown.constraint.shape)) {
        (Kind::Arrow(..) | Kind::Forall(..), _) => "functions cannot be compared with `=`".to_owned(),
        (_, Some(Shape::Rigid(name))) => format!("`{shown}` may be any type, even one that `=` cannot compare; `'{name}` stands for those that it can"),
        (Kind::Construct(tycon, _), _) if !tycon.class.overlaps(Class::REAL) => {
            format!("values of type `{shown}` cannot be compared with `=`: the type is abstract, or may hold reals, functions or exceptions")
        }
        _ => "reals cannot be compared with `=`, because rounding makes it unreliable; `Real.==` and `Real.compare` do compare them".to_owned(),
    }
}

type Record<'t> = (&'t Type, (&'t [Field], bool));

fn records((found, ours): Record<'_>, (expected, theirs): Record<'_>) -> Option<String> {
    if let (Some(ours), Some(theirs)) = (found.as_tuple(), expected.as_tuple()) {
        if ours.is_empty() || theirs.is_empty() {
            return None;
        }
        let items = count(ours.len(), "item");
        return Some(format!("one tuple has {items} and the other {}", theirs.len()));
    }
    let is_tuple = |fields: &[Field]| {
        fields.iter().all(|field| field.0.starts_with(|first: char| first.is_ascii_digit()))
    };
    match (is_tuple(ours.0), is_tuple(theirs.0)) {
        _ if ours.0.is_empty() || theirs.0.is_empty() => return None,
        (true, false) => {
            return Some("it is a tuple, and a record with named fields is needed".to_owned());
        }
        (false, true) => {
            return Some("it is a record with named fields, and a tuple is needed".to_owned());
        }
        (true, true) if ours.1 || theirs.1 => {
            let items = if ours.1 { ours.0 } else { theirs.0 };
            return Some(format!("the tuple has only {}", count(items.len(), "item")));
        }
        _ => {}
    }
    let lacking = |(fields, is_whole): (&[Field], bool), wanted: &[Field]| {
        let absent =
            wanted.iter().filter(|(label, _)| is_whole && fields.iter().all(|own| own.0 != *label));
        list(absent.map(|(label, _)| format!("`{}`", *label)), "and")
    };
    match (lacking(ours, theirs.0).as_str(), lacking(theirs, ours.0).as_str()) {
        ("", "") => Some("every use of a function that selects fields must give it a record with the same fields".to_owned()),
        (missing, "") => Some(format!("it lacks {missing}")),
        ("", extra) => Some(format!("it should not have {extra}")),
        (missing, extra) => Some(format!("it lacks {missing}, and should not have {extra}")),
    }
}
