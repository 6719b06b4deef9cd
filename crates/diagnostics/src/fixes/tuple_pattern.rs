//! A tuple pattern with an item too few or too many.
//!
//! ```text
//! datatype tree = Leaf | Node of tree * int * tree
//! fun size Leaf = 0 | size (Node (l, r)) = size l + size r
//! ==> datatype tree = Leaf | Node of tree * int * tree
//! fun size Leaf = 0 | size (Node (l, _, r)) = size l + size r
//! ```

use super::subject::{Suspect, between, spaced};
use crate::proposal::{Change, Detail, Proposal, insert, replace};
use smelt_hir::Pat;

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let Some(Pat::Tuple(items)) = suspect.pat(suspect.node) else { return Vec::new() };
    let ranges: Vec<_> = items.iter().map(|item| suspect.range(*item)).collect();
    // The operands of an infix clause are a tuple without parentheses.
    if ranges.first().is_none_or(|first| first.start() == suspect.range(suspect.node).start()) {
        return Vec::new();
    }
    let width = suspect.needed.as_tuple().map_or(1, <[_]>::len);
    if width == items.len() + 1 {
        let edits = ranges
            .iter()
            .rev()
            .map(|item| insert(item.end(), ", _"))
            .chain([insert(ranges[0].start(), "_, ")]);
        let proposals = edits.map(|edit| {
            suspect.propose(Change::ResizePattern, vec![edit], "Match the other item with `_`")
        });
        return proposals
            .map(|proposal| proposal.with_note("`_` stands for an item that is not needed"))
            .collect();
    }
    let wildcards = (0..items.len()).filter(|index| {
        width + 1 == items.len() && suspect.unit.pats[items[*index]] == Pat::Wildcard
    });
    let proposals = wildcards.map(|index| {
        let comma = if index == 0 {
            between(ranges[0], ranges[1])
        } else {
            between(ranges[index - 1], ranges[index])
        };
        let edit = match items[..] {
            [first, second]
                if let only = [second, first][index]
                    && matches!(suspect.unit.pats[only], Pat::Path(_)) =>
            {
                spaced(suspect, suspect.range(suspect.node), &suspect.text(only))
            }
            _ => replace(comma.cover(ranges[index]), ""),
        };
        let proposal = suspect.propose(Change::ResizePattern, vec![edit], "Remove the `_`");
        proposal
            .with_detail(Detail::InTuple, true)
            .with_note("the value has no item for the `_` to match")
    });
    proposals.collect()
}
