//! A record where one of its fields was meant.
//!
//! ```text
//! fun measure s = {text = s ^ "", width = size s}
//! val twice = 2 * measure "a"
//! ==> fun measure s = {text = s ^ "", width = size s}
//! val twice = 2 * #width (measure "a")
//! ```

use super::subject::{Clash, is_free};
use crate::proposal::{Change, Proposal};
use smelt_hir::Expr;
use smelt_infer::Reason;
use smelt_types::Unifier;

pub(super) fn propose(clash: &Clash<'_>) -> Vec<Proposal> {
    let is_computed = matches!(clash.expr(clash.node), Some(Expr::Path(_) | Expr::Apply(..)));
    let fields = clash.found.as_record().filter(|_| clash.found.as_tuple().is_none());
    let Some(fields) = fields.filter(|_| is_computed && !is_free(clash.needed)) else {
        return Vec::new();
    };
    let fitting: Vec<_> = (fields.iter())
        .filter(|(_, ty)| !is_free(ty) && Unifier::default().unify(ty, clash.needed))
        .collect();
    // Of two branches that disagree, the other one may as well lack the rest of the record.
    let is_demanded = clash.mismatch().is_some_and(|mismatch| {
        !matches!(mismatch.reason, Reason::Branch(_) | Reason::Result(_) | Reason::Item(_))
    });
    let change = if is_demanded && fitting.len() == 1 { Change::Evident } else { Change::Guess };
    let proposals = fitting.into_iter().map(|(label, _)| {
        clash
            .propose(change, clash.apply(&format!("#{label}")), format!("Select `#{label}`"))
            .with_note(format!("this is the whole record; `#{label}` selects the field that fits"))
    });
    proposals.collect()
}
