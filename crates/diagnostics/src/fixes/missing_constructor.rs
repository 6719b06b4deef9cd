//! An argument that only one constructor of the needed datatype can hold.
//!
//! ```text
//! datatype term = Const of int | Name of string | Plus of term * term
//! fun double (name : string) = Plus (name, Const 2)
//! ==> datatype term = Const of int | Name of string | Plus of term * term
//! fun double (name : string) = Plus (Name name, Const 2)
//! ```

use super::subject::{Clash, is_free};
use crate::{
    declaration::type_errors,
    lookup,
    proposal::{Change, Proposal},
};
use smelt_hir::Node;
use smelt_infer::Reason;
use smelt_types::Unifier;

pub(super) fn propose(clash: &Clash<'_>) -> Vec<Proposal> {
    let is_argument = clash.mismatch().is_some_and(|it| matches!(it.reason, Reason::Argument(_)));
    // If the result of the call is wrong too, the call is the likelier mistake.
    let call = clash.call_around(clash.node).map(Node::Expr);
    let call_fails = type_errors(clash.inference).any(|it| Some(clash.bare(it.node)) == call);
    if !is_argument || call_fails || !matches!(clash.node, Node::Expr(_)) || is_free(clash.found) {
        return Vec::new();
    }
    let mut constructors = lookup::constructors(clash, clash.node, clash.needed);
    constructors.retain(|(_, entry)| {
        // One that holds anything is no evidence.
        let value = entry.value().filter(|value| value.scheme.parameters().is_empty());
        let parameter = value.and_then(|value| value.scheme.body.as_arrow()).map(|it| it.0);
        parameter.is_some_and(|ty| !is_free(ty) && Unifier::default().unify(ty, clash.found))
    });
    let [(name, _)] = &constructors[..] else { return Vec::new() };
    let proposal =
        clash.propose(Change::Evident, clash.apply(name), format!("Put `{name}` before it"));
    vec![
        proposal
            .with_note(format!("`{name}` is the one constructor of that type that can hold it")),
    ]
}
