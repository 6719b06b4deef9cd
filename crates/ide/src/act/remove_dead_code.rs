//! Removes dead code, with the dead code that uses it and the rules that match it.
//!
//! ```text
//! structure S : sig val a : int end = struct
//!   (* Never needed. *)
//!   fun $0helper x = x + 1
//!
//!   fun user x = helper x
//!
//!   val a = 1
//! end
//! ==> Remove `helper` and the dead code that uses it
//! structure S : sig val a : int end = struct
//!   val a = 1
//! end
//! ----
//! local
//!   datatype t = A | $0B of int
//!   fun g (B n) = n
//!     | g A = 0
//! in
//!   fun f () = case A of A => g A | B n => n
//! end
//! ==> Remove `B`
//! local
//!   datatype t = A
//!   fun g A = 0
//! in
//!   fun f () = case A of A => g A
//! end
//! ----
//! fun f x = let exception $0Stop open List in x handle Stop => 0 end
//! ==> Remove `Stop`
//! fun f x = let open List in x end
//! ----
//! --- smelt.toml
//! [severity]
//! unused-export = "hint"
//! --- main.sml
//! structure S : sig val a : int val b : int end = struct val $0a = 1 val b = 2 end
//! ==> Remove `a`
//! structure S : sig val b : int end = struct val b = 2 end
//! ```

use super::{Offer, Request, code::Rewrite};
use crate::Analysis;
use smelt_lints::Dead;
use smelt_workspace::{Change, Retypes};

pub(super) fn offer<'a>(request: &Request<'a>) -> Vec<Offer<'a>> {
    let analysis = request.analysis;
    let offers = request.dead.iter().cloned().map(|dead| {
        let others = if dead.users.is_empty() { "" } else { " and the dead code that uses it" };
        let is_open = analysis
            .token_after(dead.range.start())
            .and_then(|it| it.parent()?.first_token())
            .is_some_and(|it| it.text() == "open");
        let name =
            format!("{}{}", if is_open { "open " } else { "" }, analysis.text().slice(dead.range));
        Offer::new(format!("Remove `{name}`{others}"), move |_| Ok(remove(analysis, &dead)))
    });
    offers.collect()
}

fn remove(analysis: Analysis<'_>, dead: &Dead) -> Change {
    let mut rewrite = Rewrite::new(analysis);
    let names = [dead.range].into_iter().chain(dead.users.iter().copied());
    let mut members: Vec<_> = names.filter_map(|range| rewrite.definition_at(range)).collect();
    members.extend(dead.patterns.iter().filter_map(|range| rewrite.rule_at(*range)));
    let (own, mut others): (Vec<_>, Vec<_>) = dead
        .specifications
        .iter()
        .filter_map(|site| analysis.locate(*site))
        .partition(|it| it.file == analysis.file());
    members.extend(own.iter().filter_map(|place| rewrite.definition_at(place.range)));
    rewrite.remove(members, true);
    others.sort_by_key(|place| place.file);
    for places in others.chunk_by(|one, next| one.file == next.file) {
        rewrite.analysis = analysis.other(places[0].file);
        rewrite.remove(
            places.iter().filter_map(|place| rewrite.definition_at(place.range)).collect(),
            true,
        );
    }
    let mut change = rewrite.finish();
    change.watched.push(dead.name);
    // Dead code may well have made the type of something less general.
    (change.drops_comments, change.retypes) = (true, Retypes::Anything);
    change
}
