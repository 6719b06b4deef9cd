//! The names that can stand in a hole. Every name fits a hole of any type, so that has none.
//!
//! ```text
//! fun twice (n : int) = n + _
//! ~~> fun twice (n : int) = n + n
//! ----
//! fun first (a, b) = _
//! =/> fun first (a, b) = a
//! ```

use super::subject::is_free;
use crate::{
    declaration::Declaration,
    proposal::{Change, Proposal, replace},
};
use smelt_infer::{Failure, Fault};
use smelt_types::{Entry, Key, Meaning, Namespace, Unifier, print::Visible};

const MOST_TRIED: usize = 24;

pub(super) fn propose(declaration: &Declaration<'_>, failure: &Failure) -> Vec<Proposal> {
    let inference = declaration.inference();
    let needed = inference
        .type_of(failure.node)
        .filter(|_| matches!(failure.fault, Fault::Hole))
        .map(|ty| inference.export(ty));
    let Some(needed) = needed.filter(|ty| !is_free(ty)) else { return Vec::new() };
    let names = declaration.names(failure.node);
    let may_fit = |key: &Key| {
        let unifier = &mut Unifier::default();
        let ty =
            names.get(*key).and_then(|entry| Some(unifier.instantiate(&entry.value()?.scheme)));
        ty.is_some_and(|ty| !ty.is_error() && unifier.unify(&inference.export(&ty), &needed))
    };
    let fitting =
        names.keys().into_iter().filter(|key| key.namespace == Namespace::Value).filter(may_fit);
    let proposals = fitting.take(MOST_TRIED).map(|Key { name, .. }| {
        let is_infix = matches!(
            names.get(Key::new(Namespace::Fixity, name)).as_ref().map(Entry::meaning),
            Some(Meaning::Fixity(Some(_)))
        );
        // `*)` would end a comment.
        let text = if is_infix {
            format!("(op {name}{})", if name.ends_with('*') { " " } else { "" })
        } else {
            name.to_string()
        };
        Proposal::new(
            Change::Guess,
            format!("Fill the hole with `{name}`"),
            vec![replace(declaration.range(failure.node), text)],
        )
    });
    proposals.collect()
}
