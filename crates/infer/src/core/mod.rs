//! The typing rules of the Core (Definition, chapter 4).

mod annotation;
mod constant;
mod coverage;
mod datatype;
mod declaration;
mod expression;
mod higher_rank;
mod lints;
mod pattern;
mod value;
mod wide_record;

pub(crate) use lints::PendingLints;
pub use lints::resembles;
pub(crate) use wide_record::is_wide_record;

use crate::{Fault, Mismatch, Reason, unit::Checker};
use smelt_hir::Node;
use smelt_types::{Constraint, Type};
use std::borrow::Cow;

/// The type that a place needs, and why.
type Expected<'t> = Option<(&'t Type, Reason)>;

impl Checker<'_> {
    fn fresh(&mut self) -> Type {
        self.out.store.fresh(self.rank, Constraint::default())
    }

    /// Makes `found` the expected type, or else records a mismatch at `node`.
    fn expect(&mut self, node: Node, found: &Type, expected: Expected<'_>) {
        let Some((expected, reason)) = expected else { return };
        self.out.store.cause = Some(node);
        if let Err(conflict) = self.out.store.unify(expected, found) {
            let (expected, found) = (self.out.export(expected), self.out.export(found));
            let mismatch = Mismatch { expected, found, reason, conflict: *conflict };
            self.fail(node, Fault::Mismatch(Box::new(mismatch)));
        }
    }

    /// The type of the place of a hole, or of a cut whose own type is `own`.
    fn place(&mut self, own: Option<Type>, expected: Expected<'_>) -> Type {
        let ty = expected.map_or_else(|| self.fresh(), |(wanted, _)| wanted.clone());
        if let Some(own) = own {
            if self.probe.is_some_and(|probe| probe.pins_cut) {
                // A local datatype only keeps part of the type from being pinned.
                let _ = (self.out.store.lower(&ty, 0), self.out.store.lower(&own, 0));
            }
            self.out.cut = Some((own, expected.map(|(_, reason)| reason)));
        }
        ty
    }

    /// Compares the cut with its place, now that everything else has had its say.
    pub(crate) fn compare_cut(&mut self) {
        let place = self.probe.and_then(|probe| self.out.type_of(probe.cut?)).cloned();
        let (Some(place), Some((own, reason))) = (place, self.out.cut.take()) else { return };
        if let Err(conflict) = self.out.store.unify(&place, &own) {
            let (expected, found) = (self.out.export(&place), self.out.export(&own));
            let reason = reason.unwrap_or(Reason::Use);
            self.out.cut_mismatch = Some(Mismatch { expected, found, reason, conflict: *conflict });
        }
    }

    /// The head of the expected type, if there is one.
    fn expected_head<'t>(&mut self, expected: Expected<'t>) -> Option<Cow<'t, Type>> {
        expected.map(|(ty, _)| self.out.store.head(ty))
    }
}
