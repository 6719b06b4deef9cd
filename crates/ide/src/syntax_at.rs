//! What is written at an offset: its token, its identifier and the nodes around it.

use crate::Analysis;
use smelt_hir::{IdentId, Node};
use smelt_infer::Cursor;
use smelt_syntax::{SyntaxToken, TextRange, TextSize};

impl<'a> Analysis<'a> {
    /// The token that holds the byte at `offset`, blanks and comments included.
    pub(crate) fn token_after(self, offset: TextSize) -> Option<SyntaxToken> {
        let root = self.parse()?.syntax();
        // Unlike `token_at_offset`, this does not look at every earlier declaration.
        let is_inside = offset < root.text_range().end();
        is_inside.then(|| root.covering_element(TextRange::at(offset, 1.into())))?.into_token()
    }

    pub(crate) fn token_before(self, offset: TextSize) -> Option<SyntaxToken> {
        self.token_after(offset.checked_sub(1.into())?)
    }

    /// The identifier that `offset` is in or at either end of. Of the two in a pun `{x}`, it is
    /// the variable and not the label.
    pub(crate) fn ident_at(self, offset: TextSize) -> Option<(Cursor<'a>, IdentId)> {
        self.touching(TextRange::empty(offset)).into_iter().rev().find_map(|cursor| {
            let idents =
                cursor.unit().idents.iter().map(|(id, _)| (id, cursor.range_of(Node::Ident(id))));
            let touching = idents.filter(|(_, range)| range.contains_inclusive(offset));
            let ident = touching
                .max_by_key(|(id, range)| {
                    (range.start(), cursor.inference().use_of(*id).is_some())
                })?
                .0;
            Some((cursor, ident))
        })
    }
}

/// The nodes of a declaration that hold all of `range`, innermost first. Identifiers are left out.
pub(crate) fn nodes_around(cursor: &Cursor<'_>, range: TextRange) -> Vec<(Node, TextRange)> {
    let around = cursor.nodes().filter(|(node, it)| {
        !matches!(node, Node::Ident(_)) && !it.is_empty() && it.contains_range(range)
    });
    let mut around: Vec<_> = around.collect();
    around.sort_by_key(|(node, range)| (range.len(), *node));
    around
}
