//! A helper that calls the function which is declared after it, where it means itself.
//!
//! ```text
//! fun countFrom (xs, n) = if null xs then n else count (tl xs, n + 1)
//! fun count xs = countFrom (xs, 0)
//! ==> fun countFrom (xs, n) = if null xs then n else countFrom (tl xs, n + 1)
//! fun count xs = countFrom (xs, 0)
//! ```

use crate::{
    declaration::Declaration,
    lookup::is_part,
    proposal::{Change, Proposal, replace},
};
use smelt_hir::{Dec, Node};
use smelt_infer::{Failure, Fault};
use smelt_types::{Key, Namespace};

pub(super) fn propose(declaration: &Declaration<'_>, failure: &Failure) -> Vec<Proposal> {
    Vec::from_iter(recursion(declaration, failure))
}

fn recursion(declaration: &Declaration<'_>, failure: &Failure) -> Option<Proposal> {
    if !matches!(failure.fault, Fault::Unbound(Namespace::Value, None)) {
        return None;
    }
    let written = declaration.missing_name(failure)?;
    if !declaration.is_applied(declaration.container(failure.node)?) {
        return None;
    }
    declaration.declared_later(Key::new(Namespace::Value, written))?;
    let function = declaration.ancestors(failure.node).find_map(|outer| match outer {
        Node::Dec(id) if let Dec::Fun(_, functions) = &declaration.unit.decs[id] => {
            functions.first()
        }
        _ => None,
    })?;
    let own = declaration.name(function.clauses[0].name?);
    let uses = declaration.same_missing_name(failure).into_iter();
    let edits = uses.map(|node| replace(declaration.range(node), own.as_str())).collect();
    let change = if is_part(&own, &written) { Change::Evident } else { Change::Guess };
    let note = format!("these arguments fit `{own}` itself; did you mean that?");
    Some(Proposal::new(change, format!("Change to `{own}`"), edits).with_note(note))
}
