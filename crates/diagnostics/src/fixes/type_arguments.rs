//! A type whose arguments are left out, or come after it.
//!
//! ```text
//! fun f (xs : list int) = length xs
//! ==> fun f (xs : int list) = length xs
//! ----
//! datatype 'a tree = Leaf | Node of tree * 'a * tree
//! ==> datatype 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
//! ```

use crate::{
    code::Code,
    declaration::Declaration,
    proposal::{Edits, Proposal, insert, replace},
};
use smelt_hir::{Dec, Node, Ty};
use smelt_infer::{Failure, Fault};
use smelt_syntax::TextRange;

pub(super) fn reorder(declaration: &Declaration<'_>, failures: &[Failure]) -> Vec<Proposal> {
    let lacking = failures
        .iter()
        .filter(|failure| matches!(failure.fault, Fault::TypeArity { expected: 1, found: 0 }));
    let swapped = lacking.filter_map(|failure| {
        let whole @ Node::Ty(id) = declaration.container(failure.node)? else { return None };
        let Ty::Construct(_, path) = &declaration.unit.tys[id] else { return None };
        let start = declaration.range(Node::Ident(path.clone().next()?)).start();
        let argument =
            declaration.context.text(TextRange::new(start, declaration.range(whole).end()));
        Some(replace(
            declaration.range(whole),
            format!("{argument} {}", declaration.text(failure.node)),
        ))
    });
    let mut edits: Edits = swapped.collect();
    edits.sort_by_key(|edit| edit.0.start());
    let Some((range, text)) = edits.first().cloned() else { return Vec::new() };
    vec![Proposal::evident(format!("Change to `{text}`"), edits).diagnosing(
        Code::TypeArity,
        range,
        "the argument of a type goes before it",
    )]
}

pub(super) fn supply(declaration: &Declaration<'_>, failure: &Failure) -> Vec<Proposal> {
    let (Fault::TypeArity { expected, .. }, Some(name)) =
        (&failure.fault, declaration.missing_name(failure))
    else {
        return Vec::new();
    };
    let own = declaration.unit.decs.values().find_map(|dec| {
        let Dec::Datatype(datatypes) = dec else { return None };
        datatypes.bindings.iter().find(|binding| declaration.name(binding.name) == name)
    });
    let variables: Vec<_> = match own {
        Some(own) => own
            .parameters
            .iter()
            .map(|parameter| declaration.name(*parameter).to_string())
            .collect(),
        None => ('a'..='z').take(*expected).map(|letter| format!("'{letter}")).collect(),
    };
    let arguments =
        if *expected == 1 { variables.concat() } else { format!("({})", variables.join(", ")) };
    let edits = declaration
        .same_missing_name(failure)
        .into_iter()
        .map(|node| insert(declaration.range(node).start(), format!("{arguments} ")));
    vec![Proposal::evident(format!("Change to `{arguments} {name}`"), edits.collect())]
}
