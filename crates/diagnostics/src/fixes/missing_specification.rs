//! A signature that does not share two types, or does not show a member.
//!
//! ```text
//! functor Pair (structure L : sig type t val x : t end
//!               structure R : sig type t val x : t end) = struct val xs = [L.x, R.x] end
//! ==> functor Pair (structure L : sig type t val x : t end
//!               structure R : sig type t val x : t end
//!               sharing type L.t = R.t) = struct val xs = [L.x, R.x] end
//! ----
//! signature IR = sig type t type u val x : t end
//! signature BOTH = sig structure L : IR structure R : IR end
//! functor Pair (B : BOTH) = struct val xs = [B.R.x, B.L.x] end
//! ==> signature IR = sig type t type u val x : t end
//! signature BOTH = sig structure L : IR structure R : IR sharing L = R end
//! functor Pair (B : BOTH) = struct val xs = [B.R.x, B.L.x] end
//! ----
//! structure S :> sig type t val one : t end = struct datatype t = T val one = T fun same T = T end
//! val x = S.same S.one
//! ==> structure S :> sig type t val one : t val same : t -> t end = struct datatype t = T val one = T fun same T = T end
//! val x = S.same S.one
//! ```

use crate::{
    declaration::Declaration,
    proposal::{Proposal, insert},
    signatures,
};
use smelt_infer::Failure;

pub(super) fn propose(declaration: &Declaration<'_>, failure: &Failure) -> Vec<Proposal> {
    let addition = signatures::addition(declaration, failure);
    let own = addition.filter(|addition| addition.file == declaration.cursor.file_id());
    Vec::from_iter(own.map(|it| Proposal::evident(it.title, vec![insert(it.at, it.text)])))
}
