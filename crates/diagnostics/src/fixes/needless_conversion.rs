//! A call that makes a value of a declared type from one that has that type already.
//!
//! ```text
//! datatype step = Do of int | Skip
//! fun twice (body : step) = [Do body, Skip]
//! ==> datatype step = Do of int | Skip
//! fun twice (body : step) = [body, Skip]
//! ```

use super::subject::{Clash, Term, atom, spaced};
use crate::proposal::Proposal;
use smelt_hir::{Expr, Node};

pub(super) fn propose(clash: &Clash<'_>) -> Vec<Proposal> {
    Vec::from_iter(remove(clash))
}

fn remove(clash: &Clash<'_>) -> Option<Proposal> {
    let call = clash.parent(clash.node)?;
    let (&Expr::Apply(function, _), Node::Expr(argument)) = (clash.expr(call)?, clash.node) else {
        return None;
    };
    clash.mismatch().and(clash.ident(function))?;
    let (tycon, _) = clash.found.as_construct().filter(|it| it.1.is_empty())?;
    let ty = clash.type_of(&Term::Written(function));
    let (result, _) = ty.as_arrow()?.1.as_construct()?;
    if result != tycon || tycon.naming.site.is_none() {
        return None;
    }
    let (name, edit) =
        (clash.quote(function)?, spaced(clash, clash.range(call), &atom(clash, argument)));
    let proposal = Proposal::evident(format!("Remove the call of {name}"), vec![edit]);
    Some(proposal.with_note(format!("it has the type that {name} gives already")))
}
