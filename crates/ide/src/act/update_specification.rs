//! Gives a specification the type that its binding has now. The callers may then have errors, which
//! show what is left to change.
//!
//! ```text
//! signature SET = sig type t val add : t * int -> t end
//! structure Set :> SET = struct
//!   type t = int list
//!   fun $0add (x : int) set = x :: set
//! end
//! ==> Update the specification of `add`
//! signature SET = sig type t val add : int -> t -> t end
//! structure Set :> SET = struct
//!   type t = int list
//!   fun add (x : int) set = x :: set
//! end
//! ----
//! structure S : sig val f : int -> int end = struct fun $0f x = x end
//! =/> Update the specification of `f`
//! ```

use super::{
    Offer, Request,
    code::{Ascription, Rewrite, Tree, code},
};
use smelt_hir::{Node, Spec};
use smelt_infer::{Fault, MemberFault};
use smelt_types::{Entry, Key, Site};
use smelt_workspace::{Change, Retypes};

/// From anywhere in the declaration, since its error may be marked in the body.
pub(super) fn offer<'a>(request: &Request<'a>) -> Vec<Offer<'a>> {
    let Some(tree) = request.sound_tree() else { return Vec::new() };
    let values = tree
        .cursor
        .exports()
        .iter()
        .filter(|(_, entry)| entry.value().is_some() && !entry.is_constructor());
    let offers = values.filter_map(|(key, entry)| {
        let ascription = Ascription::around(tree.analysis, tree.cursor.range())?;
        let specification =
            outdated(&ascription, entry).filter(|it| !crate::library::holds(it.file))?;
        let (tree, title) = (tree.clone(), format!("Update the specification of `{}`", key.name));
        Some(Offer::new(title, move |_| update(&tree, &ascription, specification, *key, entry)))
    });
    offers.collect()
}

fn outdated(ascription: &Ascription<'_>, entry: &Entry) -> Option<Site> {
    ascription.owner.failures().into_iter().find_map(|failure| {
        let Fault::Member(mismatch) = failure.fault else { return None };
        let is_it = matches!(mismatch.fault, MemberFault::Type(_))
            && mismatch.actual?.site() == entry.site();
        mismatch.specified.site().filter(|_| is_it)
    })
}

fn update<'a>(
    tree: &Tree<'a>,
    ascription: &Ascription<'a>,
    site: Site,
    key: Key,
    entry: &Entry,
) -> Result<Change, String> {
    let written = tree.analysis.binder(site).and_then(|(home, name)| {
        let mut values = home
            .unit()
            .specs
            .values()
            .flat_map(|spec| if let Spec::Val(values) = spec { &values[..] } else { &[] });
        let (_, ty) = values.find(|value| value.0 == name)?;
        Some((home.range_of(Node::Ty(*ty)), home))
    });
    let (range, home) = written.ok_or("it is not specified with `val`")?;
    let value = entry.value().ok_or("only a value can be specified")?;
    let ty = value.scheme.map(|ty| tree.cursor.file().settle(ty)).open();
    let (inside, outside) = (tree.cursor.names_after(), home.file().names_at(home.range().start()));
    let text = ascription
        .print(&inside, &outside, |printer, abbreviated| printer.ty(&abbreviated(&ty)))?;
    let mut rewrite = Rewrite::new(tree.analysis.other(site.file));
    let comments =
        Some(rewrite.take(range)).filter(|old| old.has_comment()).map(|old| old.layout());
    rewrite.replace(range, code![&text, comments.unwrap_or_default()]);
    let mut change = rewrite.finish();
    (change.retypes, change.reveals_errors) = (Retypes::Only(key.name), true);
    Ok(change)
}
