//! What is written at an offset: its token and the nodes around it.

use crate::{Analysis, Location};
use smelt_hir::Node;
use smelt_infer::Cursor;
use smelt_syntax::{SyntaxNode, SyntaxToken, TextRange, TextSize};
use smelt_types::{Key, Meaning, Name, Namespace, print::Visible};
use smelt_workspace::Piece;

pub(crate) use smelt_lints::{functions, has_error};

/// The token of a declaration that holds the byte at `offset`. Its range counts from the start of
/// the declaration, which is the last of its ancestors.
pub(crate) fn own_token(cursor: &Cursor<'_>, offset: TextSize) -> Option<SyntaxToken> {
    let root = SyntaxNode::new_root(cursor.green().clone());
    let byte = TextRange::at(offset.checked_sub(cursor.range().start())?, 1.into());
    if !root.text_range().contains_range(byte) {
        return None;
    }
    root.covering_element(byte).into_token()
}

/// The nodes of a declaration that hold all of `range`, innermost first. Identifiers are left out.
pub(crate) fn nodes_around(cursor: &Cursor<'_>, range: TextRange) -> Vec<(Node, TextRange)> {
    let around = cursor.nodes().filter(|(node, outer)| {
        !matches!(node, Node::Ident(_)) && !outer.is_empty() && outer.contains_range(range)
    });
    let mut around: Vec<_> = around.collect();
    around.sort_by_key(|(node, range)| (range.len(), *node));
    around
}

/// Whether symbolic identifiers are made of this character.
pub(crate) fn is_symbol(character: char) -> bool {
    r"!%&$#+-/:<=>?@\~`^|*".contains(character)
}

/// Whether alphanumeric identifiers are made of this character.
pub(crate) fn is_letter(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '\'')
}

pub(crate) fn is_infix(names: &dyn Visible, name: Name) -> bool {
    let entry = names.get(Key::new(Namespace::Fixity, name));
    entry.is_some_and(|entry| matches!(entry.meaning(), Meaning::Fixity(Some(_))))
}

/// Whether the two texts, side by side, would run into one token or make a comment mark.
pub(crate) fn would_join(left: &str, right: &str) -> bool {
    left.ends_with(is_letter) && right.starts_with(is_letter)
        || left.ends_with(is_symbol) && right.starts_with(is_symbol)
        || left.ends_with('(') && right.starts_with('*')
        || left.ends_with('*') && right.starts_with(')')
}

/// Adds a blank at each end of a replacement where it would join its neighbour.
pub(crate) fn keep_apart(analysis: Analysis<'_>, place: Location, pieces: &mut Vec<Piece>) {
    let (text, start) = (analysis.other(place.file).text(), place.range.start());
    let before = text.slice(TextRange::new(start.checked_sub(1.into()).unwrap_or(start), start));
    let after = text.slice(TextRange::at(place.range.end(), 1.into()));
    if would_join(&before, pieces.first().map_or(&after, |first| &first.text)) {
        pieces.insert(0, Piece::new(" ", None));
    }
    if pieces.last().is_some_and(|last| would_join(&last.text, &after)) {
        pieces.push(Piece::new(" ", None));
    }
}
