//! Two types of a functor's parameter that the body takes to be one.
//!
//! ```text
//! functor Pair (structure L : sig type t val x : t end
//!               structure R : sig type t val x : t end) = struct val xs = [L.x, R.x] end
//! ==> functor Pair (structure L : sig type t val x : t end
//!               structure R : sig type t val x : t end
//!               sharing type L.t = R.t) = struct val xs = [L.x, R.x] end
//! ```

use crate::{
    declaration::Declaration,
    proposal::{Proposal, insert},
};
use smelt_hir::{Item, Node, SigExpr};
use smelt_infer::{Failure, Fault};

pub(super) fn propose(declaration: &Declaration<'_>, failure: &Failure) -> Vec<Proposal> {
    Vec::from_iter(constraint(declaration, failure))
}

fn constraint(declaration: &Declaration<'_>, failure: &Failure) -> Option<Proposal> {
    let Fault::Mismatch(mismatch) = &failure.fault else { return None };
    let (functor, types) = declaration.unshared_types(&mismatch.conflict)?;
    let Item::Functor(bindings) = &functor.unit().root else { return None };
    let [binding] = bindings[..] else { return None };
    let SigExpr::Sig(specs) = &functor.unit().sig_exprs[binding.signature] else { return None };
    let (first, last) = (
        functor.range_of(Node::Spec(*specs.first()?)),
        functor.range_of(Node::Spec(*specs.last()?)),
    );
    // Inside the signature, a type is named without the parameter.
    let [one, other] = types.map(|tycon| {
        let path = tycon.naming.path().into_iter().skip(usize::from(binding.parameter.is_some()));
        path.map(|name| name.as_str()).collect::<Vec<_>>().join(".")
    });
    let (line, column) = declaration.context.line_and_column(last.start());
    let gap = match declaration.line(first.start()) == line {
        true => " ".to_owned(),
        false => {
            let before = declaration.context.text(first.cover(last));
            format!(
                "{}{}",
                if before.contains("\r\n") { "\r\n" } else { "\n" },
                " ".repeat(column as usize)
            )
        }
    };
    let text = format!("sharing type {one} = {other}");
    Some(Proposal::evident(
        format!("Add `{text}`"),
        vec![insert(last.end(), format!("{gap}{text}"))],
    ))
}
