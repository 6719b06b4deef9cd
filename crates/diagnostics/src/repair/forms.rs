//! Declarations that parse, but are written in the form of another language or of another declaration.

use super::{Edits, error_count, errors_after, guesses, insert};
use crate::{diagnostic::Draft, scene::Scene};
use smelt_hir::{Dec, Node, Ty};
use smelt_infer::{Failure, Fault};
use smelt_syntax::{Fix, TextRange, TextSize};
use smelt_types::{Name, Namespace};

/// How many places in one declaration are tried.
const MOST_PLACES: usize = 8;

/// A comment that is read as code.
pub(super) fn foreign_comment(scene: &Scene<'_>, failures: &[Failure]) -> Option<Draft> {
    let opens_comment = |it: &Failure| {
        matches!((&it.fault, it.node), (Fault::Unbound(..), Node::Ident(ident))
            if ["//", "/*", "--"].iter().any(|it| scene.name(ident).starts_with(it)))
    };
    failures.iter().any(opens_comment).then_some(())?;
    let whole = scene.cursor.range();
    let mut guess = guesses::comments(&scene.surroundings.text(whole), scene.features)?;
    guess.fix.edits.iter_mut().for_each(|it| it.0 += whole.start());
    (errors_after(scene, &guess.fix.edits) == Some(0)).then(|| {
        Draft::error(guess.range + whole.start(), "syntax", guess.message).with_fix(guess.fix)
    })
}

/// `val f x = ...`
pub(super) fn val_for_fun(scene: &Scene<'_>, failures: &[Failure]) -> Option<Draft> {
    let unbound = failures.iter().filter(|it| {
        matches!(it.fault, Fault::Unbound(Namespace::Value, None) | Fault::NotConstructor)
    });
    let problems = scene.cursor.problems().iter().map(|it| it.range + scene.cursor.range().start());
    let places: Vec<_> = unbound.map(|it| scene.range(it.node)).chain(problems).collect();
    let keywords = scene.unit.decs.iter().filter_map(|(id, dec)| {
        let Dec::Val(_, bindings) = dec else { return None };
        let pattern = scene.range(Node::Pat(bindings.first()?.pat));
        let keyword = TextRange::at(scene.range(Node::Dec(id)).start(), TextSize::of("val"));
        places.iter().any(|it| pattern.contains_range(*it)).then_some(keyword)
    });
    // `val Som x = e` is a misspelt constructor, although it would check as a function.
    let name = |keyword: &TextRange| {
        let rest = TextRange::new(keyword.end(), scene.cursor.range().end());
        scene.surroundings.text(rest).trim_start().starts_with(char::is_lowercase)
    };
    let fixes = keywords.take(MOST_PLACES).filter(name);
    let edits: Edits = fixes.map(|keyword| (keyword, "fun".to_owned())).collect();
    let range = edits.first().filter(|_| errors_after(scene, &edits) == Some(0))?.0;
    let message = "a function with parameters is declared with `fun`, not `val`".to_owned();
    let fix = Fix { title: "Replace `val` with `fun`".to_owned(), edits };
    Some(Draft::error(range, "syntax", message).with_fix(fix))
}

/// `A of int  B`, where `B` is read as a type that is applied to `int`.
pub(super) fn constructor_as_type(scene: &Scene<'_>, failures: &[Failure]) -> Option<Draft> {
    let starts = failures.iter().filter_map(|failure| {
        let (Fault::Unbound(Namespace::Type, None), Node::Ident(ident)) =
            (&failure.fault, failure.node)
        else {
            return None;
        };
        scene.name(ident).starts_with(char::is_uppercase).then(|| scene.range(failure.node))
    });
    let mut starts: Vec<_> = starts.collect();
    starts.sort_by_key(|it| it.start());
    let edits: Edits = starts.iter().map(|it| insert(it.start(), "| ")).collect();
    let range = *starts.first().filter(|_| errors_after(scene, &edits) == Some(0))?;
    let message =
        "a `|` is missing before this constructor, so it is read as part of the type before";
    let fix = Fix { title: "Insert `|`".to_owned(), edits };
    Some(Draft::error(range, "syntax", message.to_owned()).with_fix(fix))
}

/// `list int`
pub(super) fn type_argument_last(scene: &Scene<'_>, failures: &[Failure]) -> Option<Draft> {
    let lacking =
        failures.iter().filter(|it| matches!(it.fault, Fault::TypeArity { expected: 1, found: 0 }));
    let swapped = lacking.filter_map(|failure| {
        let whole @ Node::Ty(id) = scene.container(failure.node)? else { return None };
        let Ty::Construct(_, path) = &scene.unit.tys[id] else { return None };
        let start = scene.range(Node::Ident(path.clone().next()?)).start();
        let argument = scene.surroundings.text(TextRange::new(start, scene.range(whole).end()));
        Some((scene.range(whole), format!("{argument} {}", scene.text(failure.node))))
    });
    let mut edits: Edits = swapped.collect();
    edits.sort_by_key(|it| it.0.start());
    let (range, text) = edits.first().filter(|_| errors_after(scene, &edits) == Some(0))?.clone();
    let message = format!("the argument of a type goes first: write `{text}`");
    let fix = Fix { title: format!("Change to `{text}`"), edits };
    Some(Draft::error(range, "type-arity", message).with_fix(fix))
}

/// The name of a type that `failure` finds written without its arguments.
pub(crate) fn bare_type(scene: &Scene<'_>, failure: &Failure) -> Option<Name> {
    let (Fault::TypeArity { found: 0, .. }, Node::Ty(id)) = (&failure.fault, failure.node) else {
        return None;
    };
    let Ty::Construct(_, path) = &scene.unit.tys[id] else { return None };
    Some(scene.name(path.clone().next_back()?))
}

/// Offers type variables for each use of a type that lacks its `count` arguments.
pub(super) fn offer_type_arguments(
    scene: &Scene<'_>,
    failure: &Failure,
    count: usize,
    draft: &mut Draft,
) {
    let Some(name) = bare_type(scene, failure) else { return };
    let twins = scene.inference().failures().iter().filter(|it| bare_type(scene, it) == Some(name));
    let mut places: Vec<_> = twins.map(|it| scene.range(it.node)).collect();
    places.sort_by_key(|it| it.start());
    for range in places.iter().take(MOST_PLACES) {
        draft.relate(scene.cursor.file_id(), *range, format!("`{name}` has none here either"));
    }
    let own = scene.unit.decs.values().find_map(|dec| {
        let Dec::Datatype(datatypes) = dec else { return None };
        datatypes.bindings.iter().find(|it| scene.name(it.name) == name)
    });
    let variables: Vec<_> = match own {
        Some(own) => own.parameters.iter().map(|it| scene.name(*it).to_string()).collect(),
        None => ('a'..='z').take(count).map(|it| format!("'{it}")).collect(),
    };
    let arguments =
        if count == 1 { variables.concat() } else { format!("({})", variables.join(", ")) };
    let edits: Edits =
        places.iter().map(|it| insert(it.start(), &format!("{arguments} "))).collect();
    if errors_after(scene, &edits)
        .is_some_and(|left| left + places.len() <= error_count(scene.inference()))
    {
        draft
            .diagnostic
            .fixes
            .push(Fix { title: format!("Change to `{arguments} {name}`"), edits });
    }
}
