//! Failures in words.

mod describe;
mod matches;
mod mismatch;
mod modules;
mod names;
mod origins;

pub(crate) use mismatch::{mismatch, not_function};

use crate::{diagnostic::Draft, repair, scene::Scene};
use describe::{count, list};
use smelt_hir::Node;
use smelt_infer::{Failure, Fault, Inference, Limit, OPEN_TYPES_LIMIT, TYPE_SIZE_LIMIT};
use smelt_types::{Name, Namespace, print::Printer};

/// Words failures, joining those that are one mistake.
pub(crate) fn failures(scene: &Scene<'_>, failures: &[Failure]) -> Vec<Draft> {
    let (members, others): (Vec<_>, Vec<_>) =
        failures.iter().partition(|it| matches!(it.fault, Fault::Member(_)));
    let mut drafts = modules::members(scene, &members);
    let is_match = |it: &&&Failure| matches!(it.fault, Fault::Inexhaustive(..) | Fault::Redundant);
    let swallowed = others
        .iter()
        .any(|it| is_match(&it))
        .then(|| repair::mend_swallowed_rules(scene))
        .flatten();
    let others = others.iter().filter(|it| swallowed.is_none() || !is_match(it));
    drafts.extend(others.map(|it| failure(scene, scene.inference(), it)));
    drafts.extend(swallowed);
    drafts
}

/// Words a failure of `inference` where it happened.
pub(crate) fn failure(scene: &Scene<'_>, inference: &Inference, failure: &Failure) -> Draft {
    let node = failure.node;
    let (range, subject) =
        (scene.range(node), || scene.quote(node).unwrap_or_else(|| "this".to_owned()));
    let error = |code, message: String| Draft::error(range, code, message);
    let show = |ty: &smelt_types::Type| Printer::new(&scene.names(node)).ty(ty);
    let mut draft = match &failure.fault {
        Fault::Mismatch(it) => return mismatch(scene, inference, node, it, None),
        Fault::NotFunction(ty) => return not_function(scene, inference, node, ty),
        Fault::Unbound(namespace, within) => return names::unbound(scene, node, *namespace, within.as_ref()),
        Fault::Member(it) => modules::member(scene, node, it),
        Fault::Unrealisable { path, sharing, why } => modules::unrealisable(range, path, *sharing, *why),
        Fault::Inexhaustive(kind, examples) => matches::inexhaustive(scene, node, *kind, examples),
        Fault::Redundant => matches::redundant(scene, node),
        Fault::UnboundTypeVariable => error("unbound-name", format!("the type variable {} is not in scope", subject()))
            .with_note("a type or datatype lists its variables before its name, as in `datatype 'a box = Box of 'a`; an exception can only use those of an enclosing function"),
        Fault::NotConstructor => error("invalid-pattern", format!("{} is not a constructor, so a pattern cannot use it", subject()))
            .with_note("a pattern can only take values apart; to compare with a value or call a function, use `if`"),
        Fault::NotException => error("type-mismatch", format!("{} is not an exception constructor", subject())),
        Fault::ConstructorArgument { takes: true } => {
            error("invalid-pattern", format!("the constructor {} takes an argument, but this pattern gives it none", subject()))
        }
        Fault::ConstructorArgument { takes: false } => {
            let name = scene.children(node).into_iter().rfind(|it| matches!(it, Node::Ident(_))).and_then(|it| scene.quote(it));
            error("invalid-pattern", format!("the constructor {} takes no argument, but this pattern gives it one", name.unwrap_or_default()))
        }
        Fault::LayeredConstructor => error("invalid-pattern", format!("{} is a constructor, but only a variable can stand before `as`", subject())),
        Fault::UnevenAlternatives(name) => error("invalid-pattern", format!("`{name}` must be bound by every alternative of this pattern or by none")),
        Fault::TypeArity { expected, found } => {
            let name = scene.children(node).into_iter().rfind(|it| matches!(it, Node::Ident(_))).map(|it| scene.text(it)).unwrap_or_default();
            let draft = error("type-arity", format!("`{name}` takes {}, but is given {}", count(*expected, "type argument"), count(*found, "argument")));
            match expected {
                0 => draft,
                1 => draft.with_note(&format!("the argument goes first, as in `int {name}`")),
                _ => draft.with_note(&format!("the arguments go first, as in `({}) {name}`", vec!["int"; (*expected).min(9)].join(", "))),
            }
        }
        Fault::Duplicate(key) => error("duplicate-name", match scene.unit.root {
            smelt_hir::Item::Core(_) => format!("`{}` is bound twice here", key.name),
            _ => format!("the {} `{}` is specified twice in this signature", noun(key.namespace), key.name),
        }),
        Fault::UnresolvedRecord(labels) => unresolved_record(error("unresolved-record", String::new()), &subject(), labels),
        Fault::Ungeneralisable { name, expansive: true } => Draft::error(
            scene.head(node),
            "value-restriction",
            format!("`{name}` cannot stand for every type here, because what is bound is computed rather than a value"),
        )
        .with_note("only a function, a constant, or constructors applied to such values can be polymorphic"),
        Fault::Ungeneralisable { name, expansive: false } => Draft::error(
            scene.head(node),
            "rigid-type-variable",
            format!("`{name}` cannot stand for every type here, because it is also the type of something declared outside"),
        )
        .with_note(&format!("to mean one and the same type, mention `{name}` in the enclosing function too")),
        Fault::Escape(tycon) => {
            let name = tycon.naming.name;
            let mut draft = Draft::error(scene.head(node), "escaping-type", format!("the result of this `let` involves `{name}`, a type that exists only inside it"));
            draft.sites.extend(tycon.naming.site.map(|site| (site, format!("`{name}` is declared here"))));
            draft
        }
        Fault::ExpansivePolymorphism => error("value-restriction", format!("{} is computed rather than a value, so it cannot have a `forall` type", scene.subject(node))),
        Fault::YoungerType(tycon) => {
            let name = tycon.naming.name;
            let message = format!("this would put `{name}` into the type of something that was declared before `{name}` existed");
            let mut draft = error("escaping-type", message).with_note("a computed value has one type, fixed where it is declared; declare it after the type");
            draft.sites.extend(tycon.naming.site.map(|site| (site, format!("`{name}` is declared here"))));
            draft
        }
        Fault::ReboundEquality => error("restriction", "`=` cannot be given a new meaning".to_owned()),
        Fault::OutOfRange(ty) => error("restriction", format!("this constant is too large for its type, `{}`", show(ty))),
        Fault::Hole => names::hole(scene, node),
        Fault::Limit(Limit::TypeSize) => error("limit-exceeded", format!("the type of {} has more than {TYPE_SIZE_LIMIT} parts, so its uses are not checked", subject())),
        Fault::Limit(Limit::OpenTypes) => Draft::error(scene.head(node), "limit-exceeded", format!("this signature leaves more than {OPEN_TYPES_LIMIT} types open, so its uses are not checked")),
        Fault::Limit(Limit::Work) => Draft::error(scene.head(node), "limit-exceeded", "the types in this declaration are too large, so the rest of it is not checked".to_owned()),
        Fault::Limit(Limit::Coverage) => Draft::warning(scene.head(node), "limit-exceeded", "this match is too intricate to check for missing and unreachable rules".to_owned()),
        Fault::Misplaced(namespace) => error("restriction", format!("a {} cannot be declared inside a structure or functor; move {} to the top level", noun(*namespace), subject())),
        Fault::Redefinition => error("restriction", format!("{} is built into the language and cannot be redefined", subject())),
        Fault::MisspeltConstructor(constructor) => matches::misspelt(scene, node, *constructor),
        Fault::UnchangedRecursion { call, .. } => {
            let call = scene.quote(Node::Expr(*call)).unwrap_or_else(|| "this call".to_owned());
            Draft::warning(range, "unchanged-recursion", format!("{call} calls the function again with the same arguments, so it may never finish"))
                .with_note("a call binds more tightly than any operator; to change the argument, put it in parentheses")
        }
        Fault::Undetermined(ty) => Draft::warning(range, "undetermined-type", format!("{} has type `{}`, but it is not polymorphic and nothing here decides its type", subject(), show(ty)))
            .with_note("a computed value can be used at one type only (the value restriction); annotate it, or make it a function"),
    };
    repair::offer(scene, failure, &mut draft);
    draft
}

fn unresolved_record(mut draft: Draft, subject: &str, labels: &[Name]) -> Draft {
    let is_tuple = !labels.is_empty()
        && labels.iter().all(|label| label.starts_with(|it: char| it.is_ascii_digit()));
    if is_tuple {
        draft.diagnostic.message =
            format!("{subject} needs to know how many items the tuple has, and nothing here says");
        return draft.with_note("take the tuple apart with a pattern such as `(first, second)`, or annotate it with its type");
    }
    draft.diagnostic.message =
        format!("{subject} needs to know all the fields of the record, and nothing here says");
    let known = list(labels.iter().map(|it| format!("`{it}`")), "and");
    let known =
        if labels.is_empty() { String::new() } else { format!("it has at least {known}; ") };
    draft.with_note(&format!(
        "{known}annotate the record with its type, or name every field in a pattern"
    ))
}

fn noun(namespace: Namespace) -> &'static str {
    match namespace {
        Namespace::Value | Namespace::Fixity => "value",
        Namespace::Type => "type",
        Namespace::Structure => "structure",
        Namespace::Signature => "signature",
        Namespace::Functor => "functor",
    }
}
