//! Failures other than conflicts between types.

use super::{
    message::Message,
    words::{count, list, noun},
};
use crate::{code::Code, declaration::Declaration, finding::Absence, verify::Verified};
use smelt_hir::{Node, Pat};
use smelt_infer::{
    Failure, Fault, Limit, MatchKind, OPEN_TYPES_LIMIT, TYPE_SIZE_LIMIT, Unrealisable,
};
use smelt_types::{Name, Namespace, Shape, Type, print::Printer};

const SHOWN_EXAMPLES: usize = 3;

/// What other languages have, and Standard ML has no one word for.
const UNTRANSLATABLE: [(&str, &str); 5] = [
    (
        "**",
        "a power of reals is `Math.pow (x, y)`, and one of whole numbers is `IntInf.pow (x, n)`",
    ),
    ("+=", "a reference is increased with `r := !r + n`"),
    ("-=", "a reference is decreased with `r := !r - n`"),
    ("//", "whole numbers are divided with `div`, and a comment is written `(* ... *)`"),
    ("return", "a function's result is the value of its body, with no keyword before it"),
];

pub(super) fn failure(
    declaration: &Declaration<'_>,
    printer: &mut Printer<'_>,
    failure: &Failure,
) -> Message {
    let node = failure.node;
    let subject = || declaration.quote(node).unwrap_or_else(|| "this".to_owned());
    let error = |code, message: String| Message::new(code, message);
    match &failure.fault {
        // These have causes of their own.
        Fault::Mismatch(_) | Fault::NotFunction(_) | Fault::Member(_) | Fault::Hole => error(Code::TypeMismatch, format!("{} does not fit here", subject())),
        Fault::Unbound(..) => unbound(declaration, failure, None),
        Fault::Unrealisable { path, sharing, why } => unrealisable(path, *sharing, *why),
        Fault::Inexhaustive(kind, examples) => inexhaustive(declaration, *kind, examples),
        Fault::Redundant => error(Code::RedundantMatch, "this rule is never reached: the rules before it match everything that it does".to_owned()),
        Fault::UnboundTypeVariable => error(Code::UnboundName, format!("the type variable {} is not in scope", subject()))
            .note("a type or datatype lists its variables before its name, as in `datatype 'a box = Box of 'a`; an exception can only use those of an enclosing function"),
        Fault::NotConstructor => error(Code::InvalidPattern, format!("{} is not a constructor, so a pattern cannot use it", subject()))
            .note("a pattern can only take values apart; to compare with a value or call a function, use `if`"),
        Fault::NotException => error(Code::TypeMismatch, format!("{} is not an exception constructor", subject())),
        Fault::ConstructorArgument { takes: true } => {
            error(Code::InvalidPattern, format!("the constructor {} takes an argument, but this pattern gives it none", subject()))
        }
        Fault::ConstructorArgument { takes: false } => {
            let name = declaration.children(node).into_iter().rfind(|child| matches!(child, Node::Ident(_))).and_then(|name| declaration.quote(name));
            error(Code::InvalidPattern, format!("the constructor {} takes no argument, but this pattern gives it one", name.unwrap_or_default()))
        }
        Fault::LayeredConstructor => error(Code::InvalidPattern, format!("{} is a constructor, but only a variable can stand before `as`", subject())),
        Fault::UnevenAlternatives(name) => error(Code::InvalidPattern, format!("`{name}` must be bound by every alternative of this pattern or by none")),
        Fault::TypeArity { expected, found } => {
            let name = declaration.children(node).into_iter().rfind(|child| matches!(child, Node::Ident(_))).map(|name| declaration.text(name)).unwrap_or_default();
            let message = error(Code::TypeArity, format!("`{name}` takes {}, but is given {}", count(*expected, "type argument"), count(*found, "argument")));
            match expected {
                0 => message,
                1 => message.note(format!("the argument goes first, as in `int {name}`")),
                _ => message.note(format!("the arguments go first, as in `({}) {name}`", vec!["int"; (*expected).min(9)].join(", "))),
            }
        }
        Fault::Duplicate(key) => error(Code::DuplicateName, match declaration.unit.root {
            smelt_hir::Item::Core(_) => format!("`{}` is bound twice here", key.name),
            _ => format!("the {} `{}` is specified twice in this signature", noun(key.namespace), key.name),
        }),
        Fault::UnresolvedRecord(labels) => unresolved_record(&subject(), labels),
        Fault::Ungeneralisable { name, expansive: true } => error(
            Code::ValueRestriction,
            format!("`{name}` cannot stand for every type here, because what is bound is computed rather than a value"),
        )
        .note("only a function, a constant, or constructors applied to such values can be polymorphic"),
        Fault::Ungeneralisable { name, expansive: false } => error(
            Code::RigidTypeVariable,
            format!("`{name}` cannot stand for every type here, because it is also the type of something declared outside"),
        )
        .note(format!("to mean one and the same type, mention `{name}` in the enclosing function too")),
        Fault::Escape(tycon) => {
            let name = tycon.naming.name;
            error( Code::EscapingType, format!("the result of this `let` involves `{name}`, a type that exists only inside it"))
        }
        Fault::ExpansivePolymorphism => error(Code::ValueRestriction, format!("{} is computed rather than a value, so it cannot have a `forall` type", super::words::subject(declaration, node))),
        Fault::YoungerType(tycon) => {
            let name = tycon.naming.name;
            let message = format!("this would put `{name}` into the type of something that was declared before `{name}` existed");
            error(Code::EscapingType, message).note("a computed value has one type, fixed where it is declared; declare it after the type")
        }
        Fault::ReboundEquality => error(Code::Restriction, "`=` cannot be given a new meaning".to_owned()),
        Fault::OutOfRange(ty) => error(Code::Restriction, format!("this constant is too large for its type, `{}`", printer.ty(ty))),
        Fault::Limit(Limit::TypeSize) => error(Code::LimitExceeded, format!("the type of {} has more than {TYPE_SIZE_LIMIT} parts, so its uses are not checked", subject())),
        Fault::Limit(Limit::OpenTypes) => error( Code::LimitExceeded, format!("this signature leaves more than {OPEN_TYPES_LIMIT} types open, so its uses are not checked")),
        Fault::Limit(Limit::Work) => error( Code::LimitExceeded, "the types in this declaration are too large, so the rest of it is not checked".to_owned()),
        Fault::Limit(Limit::Coverage) => error( Code::LimitExceeded, "this match is too intricate to check for missing and unreachable rules".to_owned()),
        Fault::Misplaced(namespace) => error(Code::Restriction, format!("a {} cannot be declared inside a structure or functor; move {} to the top level", noun(*namespace), subject())),
        Fault::Redefinition => error(Code::Restriction, format!("{} is built into the language and cannot be redefined", subject())),
        Fault::MisspeltConstructor(constructor) => misspelt_constructor(declaration, node, *constructor),
        Fault::UnchangedRecursion { call, .. } => {
            let call = declaration.quote(Node::Expr(*call)).unwrap_or_else(|| "this call".to_owned());
            error( Code::UnchangedRecursion, format!("{call} calls the function again with the same arguments, so it may never finish"))
        }
        Fault::Undetermined(ty) => error( Code::UndeterminedType, format!("{} has type `{}`, but it is not polymorphic and nothing here decides its type", subject(), printer.ty(ty)))
            .note("a computed value can be used at one type only (the value restriction); annotate it, or make it a function"),
    }
}

pub(super) fn unbound(
    declaration: &Declaration<'_>,
    failure: &Failure,
    explanation: Option<&Absence>,
) -> Message {
    let (node, namespace, within) = match &failure.fault {
        Fault::Unbound(namespace, within) => (failure.node, *namespace, within.as_ref()),
        _ => (failure.node, Namespace::Value, None),
    };
    let (range, name) = (declaration.range(node), declaration.text(node));
    let container = declaration.container(node);
    let is_pattern = matches!(container, Some(Node::Pat(id)) if !matches!(declaration.unit.pats[id], Pat::Layered { .. }));
    let kind =
        if is_pattern && namespace == Namespace::Value { "constructor" } else { noun(namespace) };
    let qualifier = container
        .into_iter()
        .flat_map(|container| declaration.children(container))
        .rfind(|child| {
            matches!(child, Node::Ident(_))
                && declaration.range(*child).end() + smelt_syntax::TextSize::new(1) == range.start()
        });
    let message = match (within, qualifier) {
        (Some(_), Some(qualifier)) => {
            format!("the structure `{}` has no {kind} named `{name}`", declaration.text(qualifier))
        }
        (Some(_), None) => format!("this signature has no {kind} named `{name}`"),
        (None, _) if !name.starts_with(char::is_alphabetic) && kind == "value" => {
            format!("`{name}` is not an operator of Standard ML, and is not defined here")
        }
        (None, _) if kind == "value" => format!("`{name}` is not defined here"),
        (None, _) => format!("no {kind} named `{name}` is defined here"),
    };
    let message = Message::new(Code::UnboundName, message);
    match explanation {
        None if let Some((_, note)) =
            UNTRANSLATABLE.iter().find(|it| it.0 == name && within.is_none()) =>
        {
            message.note(*note)
        }
        None => message,
        Some(Absence::Hidden) => Message::new(
            Code::UnboundName,
            format!(
                "the {kind} `{name}` is hidden: the structure declares it, but its signature does not specify it"
            ),
        ),
        Some(Absence::DeclaredLater) => message
            .note("it is declared further down, and a name can only be used after its declaration"),
        Some(Absence::MutuallyRecursive) => message
            .note("it is declared next; declarations that use each other are joined with `and`"),
        Some(Absence::OtherKind(other)) => message
            .note(format!("`{name}` is a {}, but a {kind} is needed here", noun(other.namespace))),
    }
}

pub(super) fn hole(printer: &mut Printer<'_>, ty: Option<&Type>, fillings: &[Verified]) -> Message {
    let is_free = |ty: &&Type| {
        ty.is_error()
            || ty.as_unknown().is_some_and(|unknown| {
                matches!(unknown.constraint.shape, Shape::Any) && !unknown.constraint.equality
            })
    };
    let first = match ty.filter(|ty| !is_free(ty)) {
        Some(ty) => format!("this hole needs an expression of type `{}`", printer.ty(ty)),
        None => "this hole needs an expression, and nothing here decides its type".to_owned(),
    };
    let names =
        fillings.iter().flat_map(|fix| &fix.proposal().edits).map(|edit| format!("`{}`", edit.1));
    let mut message = Message::new(Code::Hole, first);
    if !fillings.is_empty() {
        message.lines.push(format!("these fit: {}", list(names, "and")));
    }
    message
}

fn inexhaustive(
    declaration: &Declaration<'_>,
    kind: MatchKind,
    examples: &[Vec<String>],
) -> Message {
    let (subject, prefix) = match kind {
        MatchKind::Function(Some(name)) => (
            format!("`{}` has no clause for", declaration.name(name)),
            format!("{} ", declaration.name(name)),
        ),
        MatchKind::Function(None) | MatchKind::Lambda => {
            ("this function has no rule for".to_owned(), String::new())
        }
        MatchKind::Case | MatchKind::Handler => {
            ("this `case` has no rule for".to_owned(), String::new())
        }
        MatchKind::Binding => ("this pattern does not match".to_owned(), String::new()),
    };
    let shown = examples.iter().take(SHOWN_EXAMPLES).map(|example| match &example[..] {
        [only] => format!("`{only}`"),
        _ => format!("`{prefix}{}`", example.join(" ")),
    });
    let rest = (examples.len() > SHOWN_EXAMPLES).then(|| "some others".to_owned());
    let exception = if kind == MatchKind::Binding { "Bind" } else { "Match" };
    let message =
        format!("{subject} {}, and would raise `{exception}`", list(shown.chain(rest), "or"));
    Message::new(Code::InexhaustiveMatch, message)
}

pub(super) fn misspelt_constructor(
    declaration: &Declaration<'_>,
    node: Node,
    constructor: Name,
) -> Message {
    let name = declaration.text(node);
    let advice = if name == constructor.as_str() {
        "the constructor of that name is not in scope; qualify it with its structure".to_owned()
    } else {
        format!("did you mean the constructor `{constructor}`?")
    };
    let message = format!("`{name}` is a new variable here, so it matches anything; {advice}");
    Message::new(Code::MisspeltConstructor, message)
}

fn unresolved_record(subject: &str, labels: &[Name]) -> Message {
    let is_tuple = !labels.is_empty()
        && labels.iter().all(|label| label.starts_with(|first: char| first.is_ascii_digit()));
    if is_tuple {
        let first =
            format!("{subject} needs to know how many items the tuple has, and nothing here says");
        let note = "take the tuple apart with a pattern such as `(first, second)`, or annotate it with its type";
        return Message::new(Code::UnresolvedRecord, first).note(note);
    }
    let first =
        format!("{subject} needs to know all the fields of the record, and nothing here says");
    let known = list(labels.iter().map(|label| format!("`{label}`")), "and");
    let known =
        if labels.is_empty() { String::new() } else { format!("it has at least {known}; ") };
    Message::new(Code::UnresolvedRecord, first)
        .note(format!("{known}annotate the record with its type, or name every field in a pattern"))
}

fn unrealisable(path: &[Name], sharing: bool, why: Unrealisable) -> Message {
    let path = path.iter().map(Name::as_str).collect::<Vec<_>>().join(".");
    let action = if sharing { "be shared" } else { "be defined by `where`" };
    let reason = match why {
        Unrealisable::Defined => "this signature does not leave it open",
        Unrealisable::Arity => "the two types take different numbers of arguments",
        Unrealisable::Equality => "it is an equality type and the other is not",
        Unrealisable::Datatype => {
            "it is a datatype, which can only be made equal to another type name"
        }
    };
    Message::new(Code::InvalidConstraint, format!("`{path}` cannot {action}: {reason}"))
}
