//! A member that a signature needs, which the structure has under another name.
//!
//! ```text
//! structure S : sig val start : int end = struct val startLevel = 0 val next = startLevel + 1 end
//! ==> structure S : sig val start : int end = struct val start = 0 val next = start + 1 end
//! ```

use crate::{
    declaration::Declaration,
    lookup::near_miss,
    proposal::{Change, Edits, Proposal, replace},
};
use smelt_hir::Node;
use smelt_infer::{Failure, Fault};

pub(super) fn propose(declaration: &Declaration<'_>, failure: &Failure) -> Vec<Proposal> {
    Vec::from_iter(rename(declaration, failure))
}

fn rename(declaration: &Declaration<'_>, failure: &Failure) -> Option<Proposal> {
    let Fault::Member(member) = &failure.fault else { return None };
    if member.actual.is_some() {
        return None;
    }
    let near = near_miss(declaration, failure.node, member)?;
    let (site, whole, wanted) = (near.entry.site()?, declaration.cursor.range(), member.key.name);
    if !whole.contains_range(declaration.home_of(site)?.cursor.range()) {
        return None;
    }
    let mut edits = Edits::new();
    for cursor in declaration.cursor.file().touching(whole) {
        if declaration.context.text(cursor.range()).contains(near.name.as_str()) {
            let uses = cursor.inference().uses().filter(|(_, it)| it.entry.site() == Some(site));
            edits.extend(
                uses.map(|(ident, _)| {
                    replace(cursor.range_of(Node::Ident(ident)), wanted.as_str())
                }),
            );
        }
    }
    edits.sort_by_key(|edit| edit.0.start());
    edits.dedup();
    let change = if near.is_spelt_alike { Change::Evident } else { Change::Guess };
    Some(Proposal::new(change, format!("Rename `{}` to `{wanted}`", near.name), edits))
}
