//! `r.x` for `#x r` or `x r`.
//!
//! ```text
//! val r = {a = 1}
//! val x = r.a
//! ==> val r = {a = 1}
//! val x = #a r
//! ----
//! fun f xs = 1 + xs.length
//! ==> fun f xs = 1 + length xs
//! ```

use super::subject::is_bare_argument;
use crate::{
    declaration::Declaration,
    proposal::{Proposal, replace},
};
use smelt_hir::Expr;
use smelt_infer::{Failure, Fault};
use smelt_types::{Key, Namespace, print::Visible};

const FORMS: [(&str, &str); 2] = [
    ("", "a function goes before its argument"),
    ("#", "a field of a record is selected with `#`"),
];

pub(super) fn propose(declaration: &Declaration<'_>, failure: &Failure) -> Vec<Proposal> {
    let is_value =
        |name: &_| declaration.names(failure.node).get(Key::new(Namespace::Value, *name)).is_some();
    let name = declaration
        .missing_name(failure)
        .filter(|_| matches!(failure.fault, Fault::Unbound(Namespace::Structure, None)));
    let Some(name) = name.filter(is_value) else { return Vec::new() };
    let paths = declaration.same_missing_name(failure).into_iter().filter_map(|ident| {
        let node = declaration.container(ident)?;
        let Expr::Path(path) = declaration.expr(node)? else { return None };
        let [_, field] = declaration.unit.names(path).collect::<Vec<_>>()[..] else { return None };
        Some((node, field))
    });
    let paths: Vec<_> = paths.collect();
    let Some(&(_, first)) = paths.first() else { return Vec::new() };
    let proposals = FORMS.map(|(hash, note)| {
        let edits = paths.iter().map(|(node, field)| {
            let call = format!("{hash}{field} {name}");
            replace(
                declaration.range(*node),
                if is_bare_argument(declaration, *node) { format!("({call})") } else { call },
            )
        });
        Proposal::evident(format!("Change to `{hash}{first} {name}`"), edits.collect())
            .with_note(format!("`.` only names a member of a structure; {note}"))
    });
    proposals.into()
}
