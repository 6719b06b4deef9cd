//! Specifies a value or an exception in the signature of its structure, wherever that is written.
//!
//! ```text
//! --- p.mlb
//! stack.sig stack.sml
//! --- stack.sig
//! signature STACK =
//! sig
//!   type 'a t
//!   val empty : 'a t  (* has no items *)
//! end
//! --- stack.sml
//! structure Stack :> STACK = struct
//!   type 'a t = 'a list * int
//!   val empty = ([], 0)
//!   fun $0push (x, (xs, n)) = (x :: xs, n + 1)
//! end
//! ==> Add `push` to the signature
//! signature STACK =
//! sig
//!   type 'a t
//!   val empty : 'a t  (* has no items *)
//!   val push : 'a * 'a t -> 'a t
//! end
//! ----
//! structure S : sig structure In : sig end end = struct structure In = struct exception $0E of int end end
//! ==> Add `E` to the signature
//! structure S : sig structure In : sig exception E of int end end = struct structure In = struct exception E of int end end
//! ----
//! structure S : sig end = struct datatype d = D val $0x = D end
//! =/> Add `x` to the signature: the signature has no name for the type `d`
//! ```

use super::{
    Offer, Request,
    code::{Ascription, Rewrite, Tree},
};
use smelt_types::{Entry, Key, Meaning, Status, Value, print::Detail};
use smelt_workspace::Change;

pub(super) fn offer<'a>(request: &Request<'a>) -> Vec<Offer<'a>> {
    let Some((tree, key, entry)) = request.exported_name() else { return Vec::new() };
    let is_specifiable =
        entry.value().is_some_and(|it| !matches!(it.status, Status::Constructor(_)));
    let ascription =
        if is_specifiable { Ascription::around(tree.analysis, tree.cursor.range()) } else { None };
    let lacks_it = |it: &Ascription<'_>| {
        it.levels().and_then(|mut levels| levels.pop()).is_some_and(|it| !it.contains(key))
    };
    let Some(ascription) =
        ascription.filter(|it| lacks_it(it) && it.written(tree.analysis).is_some())
    else {
        return Vec::new();
    };
    let (tree, title) = (tree.clone(), format!("Add `{}` to the signature", key.name));
    vec![Offer::new(title, move |_| add(&tree, &ascription, key, &entry))]
}

fn add<'a>(
    tree: &Tree<'a>,
    ascription: &Ascription<'a>,
    key: Key,
    entry: &Entry,
) -> Result<Change, String> {
    const UNWRITTEN: &str = "the signature is not written in this program";
    let (home, ..) = ascription.written(tree.analysis).ok_or(UNWRITTEN)?;
    let (inside, outside) = (tree.cursor.names_after(), home.file().names_at(home.range().start()));
    let value = entry.value().ok_or("only a value can be specified")?;
    let text = ascription.print(&inside, &outside, |printer, abbreviated| {
        let value = Value { scheme: value.scheme.map(abbreviated), status: value.status.clone() };
        let detail = Detail { width: usize::MAX, depth: 0, members: 0 };
        printer.entry(&key.name, &entry.with_meaning(Meaning::Value(value)), detail)
    })?;
    let mut rewrite = Rewrite::new(tree.analysis);
    ascription.append(&mut rewrite, &text).ok_or(UNWRITTEN)?;
    let mut change = rewrite.finish();
    change.watched.push(key.name);
    Ok(change)
}
