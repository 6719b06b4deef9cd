//! A type that is used as what it is defined to be, which `:>` hides. To show it is a decision about
//! the design, so the fix is never likely.
//!
//! ```text
//! structure Id :> sig type t val zero : t end = struct type t = int val zero = 0 end
//! val one = Id.zero + 1
//! ~~> structure Id : sig type t val zero : t end = struct type t = int val zero = 0 end
//! val one = Id.zero + 1
//! ```

use crate::{
    declaration::Declaration,
    proposal::{Change, Proposal, replace},
    signatures::HiddenType,
};
use smelt_infer::{Failure, Fault, MemberFault};

pub(super) fn propose(declaration: &Declaration<'_>, failure: &Failure) -> Vec<Proposal> {
    let (conflict, structure) = match &failure.fault {
        Fault::Mismatch(mismatch) => (&mismatch.conflict, None),
        Fault::Member(member) if let MemberFault::Type(conflict) = &member.fault => {
            (conflict, Some(&member.structure))
        }
        _ => return Vec::new(),
    };
    let hidden = HiddenType::of(declaration, failure.node, conflict, structure);
    let own = hidden.filter(|it| it.ascription.cursor.file_id() == declaration.cursor.file_id());
    Vec::from_iter(own.and_then(|hidden| {
        let title = format!("Change `:>` to `:` on {}", hidden.ascription.owner()?);
        Some(Proposal::new(Change::Guess, title, vec![replace(hidden.ascription.seal()?, ":")]))
    }))
}
