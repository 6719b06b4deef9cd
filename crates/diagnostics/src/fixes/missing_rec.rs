//! A `val` that uses its own name.
//!
//! ```text
//! val down = fn 0 => 0 | n => down (n - 1)
//! ==> val rec down = fn 0 => 0 | n => down (n - 1)
//! ```

use crate::{
    declaration::Declaration,
    proposal::{Proposal, insert},
};
use smelt_hir::{Dec, Node};
use smelt_infer::{Failure, Fault};
use smelt_types::Namespace;

pub(super) fn propose(declaration: &Declaration<'_>, failure: &Failure) -> Vec<Proposal> {
    let (Fault::Unbound(Namespace::Value, None), Some(name)) =
        (&failure.fault, declaration.missing_name(failure))
    else {
        return Vec::new();
    };
    let binder = declaration.ancestors(failure.node).find_map(|outer| {
        let Node::Dec(id) = outer else { return None };
        let Dec::Val(_, bindings) = &declaration.unit.decs[id] else { return None };
        Some(bindings.first()?.pat)
            .filter(|pat| declaration.text(*pat).split([' ', ':']).next() == Some(&name))
    });
    let note = "a `val` cannot use its own name unless it is `val rec`, as `fun` is";
    Vec::from_iter(binder.map(|pat| {
        Proposal::evident("Insert `rec`", vec![insert(declaration.range(pat).start(), "rec ")])
            .with_note(note)
    }))
}
