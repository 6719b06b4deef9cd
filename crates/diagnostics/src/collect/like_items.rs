//! The items of one list that all fail in the same way, which is one mistake.
//!
//! ```sml
//! val sizes : int list = ["1", "2", "3", "4"]    (* one error, at `"1"` *)
//! ```

use crate::{
    declaration::{Declaration, type_errors},
    finding::{Finding, Location, Remark},
};
use rustc_hash::FxHashMap;
use smelt_hir::{Expr, Node};
use smelt_infer::{Failure, Fault, Inference};

/// Fewer items than this are more likely to be slips of their own.
const FEWEST: usize = 4;

/// For each item that is the first of many to fail alike, the others.
pub(crate) struct LikeItems(FxHashMap<Node, Vec<Node>>);

impl LikeItems {
    pub(crate) fn of(declaration: &Declaration<'_>, inference: &Inference) -> Self {
        let mut groups = FxHashMap::<_, Vec<Node>>::default();
        let is_list =
            |node: &Node| matches!(declaration.expr(*node), Some(Expr::List(_) | Expr::Vector(_)));
        for failure in type_errors(inference) {
            let Fault::Mismatch(mismatch) = &failure.fault else { continue };
            let parents = std::iter::successors(declaration.parent(failure.node), |node| {
                declaration.parent(*node)
            });
            if let Some(outermost) = parents.take_while(is_list).last() {
                // A constant's type is a variable of its own, which only its constraint describes.
                let found = mismatch.found.as_unknown().map(|it| it.constraint.fingerprint());
                let found = found.unwrap_or(mismatch.found.fingerprint());
                let key = (outermost, found, mismatch.expected.fingerprint());
                groups.entry(key).or_default().push(failure.node);
            }
        }
        let many = groups.into_values().filter(|items| items.len() >= FEWEST);
        Self(many.map(|mut items| (items.remove(0), items)).collect())
    }

    /// Makes the finding for `failure` stand for the items like it too, and returns those.
    pub(crate) fn absorb(
        &self,
        declaration: &Declaration<'_>,
        failure: &Failure,
        finding: &mut Finding,
    ) -> &[Node] {
        let is_marked = declaration.range(failure.node).contains_range(finding.mark);
        let Some(others) = self.0.get(&failure.node).filter(|_| is_marked) else { return &[] };
        let next = Location::Range(declaration.head(others[0]));
        finding.related.retain(|related| related.0 != next);
        finding.relate(next, Remark::LikeItems(others.len()));
        others
    }
}
