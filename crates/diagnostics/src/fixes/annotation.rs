//! An annotation that the code does not bear out.
//!
//! ```text
//! fun initials (names : string) = map size names @ map size names
//! ==> fun initials (names : string list) = map size names @ map size names
//! ```

use super::subject::Suspect;
use crate::{
    declaration::quote,
    proposal::{Change, Detail, Proposal, patch, replace},
};
use smelt_hir::Node;
use smelt_types::print::Printer;

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let Node::Ty(_) = suspect.node else { return Vec::new() };
    let names = suspect.names(suspect.node);
    let mut printer = Printer::new(&names);
    let mut text = printer.ty(suspect.needed);

    let whole =
        suspect.ancestors(suspect.node).take_while(|outer| matches!(outer, Node::Ty(_))).last();
    let is_kept = text.contains(&suspect.text(suspect.node));
    if whole.is_some()
        && suspect.parenthesized(suspect.node) == suspect.node
        && (text.contains(" * ") || text.contains("->"))
    {
        text = format!("({text})");
    }
    let (edits, whole) = (
        vec![replace(suspect.range(suspect.node), text)],
        suspect.range(whole.unwrap_or(suspect.node)),
    );
    let result =
        patch(&suspect.context.text(whole), whole.start(), &edits).and_then(|text| quote(&text));
    let title = result.map_or_else(
        || format!("Change `{}` to `{}` in the annotation", suspect.text(suspect.node), edits[0].1),
        |result| format!("Change the annotation to {result}"),
    );
    if !printer.was_writable() {
        return Vec::new();
    }
    let proposal = Proposal::new(Change::ReplaceAnnotation, title, edits);
    vec![proposal.with_detail(Detail::KeepsWhatIsWritten, is_kept)]
}
