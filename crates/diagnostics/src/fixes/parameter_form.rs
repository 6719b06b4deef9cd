//! Parameters written as in other languages, so that the first name is read as a constructor.
//!
//! ```text
//! fun area (width height) = width * height
//! ==> fun area (width, height) = width * height
//! ----
//! fun twice (int n) = 2 * n
//! ==> fun twice (n : int) = 2 * n
//! ```

use crate::{
    code::Code,
    declaration::Declaration,
    proposal::{Proposal, insert, replace},
};
use smelt_hir::Pat;
use smelt_infer::{Failure, Fault};
use smelt_types::{Key, Namespace, print::Visible};

pub(super) fn propose(declaration: &Declaration<'_>, failures: &[Failure]) -> Vec<Proposal> {
    let is_no_constructor = |failure: &&Failure| {
        matches!(failure.fault, Fault::Unbound(Namespace::Value, _) | Fault::NotConstructor)
    };
    let mut all = (failures.iter().filter(is_no_constructor))
        .filter_map(|failure| rewrite(declaration, failure));
    let Some(mut first) = all.next() else { return Vec::new() };
    first.edits.extend(all.flat_map(|next| next.edits));
    first.edits.sort_by_key(|edit| edit.0.start());
    vec![first]
}

fn rewrite(declaration: &Declaration<'_>, failure: &Failure) -> Option<Proposal> {
    let node = declaration.container(failure.node)?;
    let Pat::Construct(path, second) = declaration.pat(node)? else { return None };
    let outer = declaration.pat(declaration.container(node)?)?;
    let is_parameter = matches!(declaration.unit.pats[*second], Pat::Path(_))
        && matches!(outer, Pat::Paren(_) | Pat::Tuple(_));
    let name = declaration.unit.names(path).next_back().filter(|_| is_parameter)?;
    let (range, variable) = (declaration.range(node), declaration.text(*second));
    let key = Key::new(Namespace::Type, name);
    let is_type = match &failure.fault {
        Fault::Unbound(_, Some(structure)) => structure.contains(key),
        _ => declaration.names(node).get(key).is_some(),
    };
    let (proposal, message) = if is_type {
        let ty =
            declaration.unit.names(path).map(|name| name.as_str()).collect::<Vec<_>>().join(".");
        let text = format!("{variable} : {ty}");
        let message = format!("a type goes after the name, as in `{text}`");
        (Proposal::evident(format!("Change to `{text}`"), vec![replace(range, text)]), message)
    } else {
        // A constructor that is not in scope is not used as a variable further on.
        let later = declaration.unit.exprs.iter().filter_map(|(id, _)| declaration.ident(id));
        let is_used = later.into_iter().any(|ident| declaration.name(ident) == name);
        if !is_used || path.len() != 1 || !name.starts_with(char::is_lowercase) {
            return None;
        }
        let edits = vec![insert(declaration.range(failure.node).end(), ",")];
        (
            Proposal::evident("Insert `,`", edits),
            format!("a comma is missing between `{name}` and `{variable}`"),
        )
    };
    Some(proposal.diagnosing(Code::InvalidPattern, range, message))
}
