//! Finds which `let`, `local`, `struct`, `sig`, `abstype` or `(` is never closed, and which `in`
//! or `end` is one too many.
//!
//! The grammar alone notices such a mistake only when the text runs out, after the construct has
//! swallowed its neighbours. Indentation points at the real culprit, but is consulted only where
//! these keywords fail to pair up, so valid code may be laid out in any way.

use super::Marker;
use crate::SyntaxKind;

/// Sets [`Marker::unpaired`] on all the markers of a file.
pub(super) fn pair(markers: &mut [Marker]) {
    let mut missing_ends = 0;
    for marker in markers.iter_mut() {
        marker.unpaired = false;
        if marker.kind.opens_block() {
            missing_ends += 1;
        } else if marker.kind == SyntaxKind::End {
            missing_ends -= 1;
        }
    }
    let mut pairing = Pairing { markers, open: Vec::new(), missing_ends, closed_early: None };
    for index in 0..pairing.markers.len() {
        match pairing.markers[index].kind {
            SyntaxKind::In => pairing.divide(index),
            SyntaxKind::End => pairing.close(index),
            SyntaxKind::LeftParen | SyntaxKind::RightParen => {}
            kind => pairing.push(index, matches!(kind, SyntaxKind::Let | SyntaxKind::Local)),
        }
    }
    while !pairing.open.is_empty() {
        pairing.abandon();
    }
    pair_parentheses(markers);
}

/// A parenthesis must be closed inside the block it was opened in.
fn pair_parentheses(markers: &mut [Marker]) {
    let mut open: Vec<&mut Marker> = Vec::new();
    let is_parenthesis = |marker: &mut &mut Marker| marker.kind == SyntaxKind::LeftParen;
    for marker in markers.iter_mut().filter(|marker| !marker.unpaired) {
        match marker.kind {
            SyntaxKind::In => {}
            SyntaxKind::End => {
                while open.pop_if(is_parenthesis).is_some() {}
                open.pop();
            }
            SyntaxKind::RightParen => {
                if let Some(opener) = open.pop_if(is_parenthesis) {
                    opener.unpaired = false;
                }
            }
            kind => {
                marker.unpaired = kind == SyntaxKind::LeftParen;
                open.push(marker);
            }
        }
    }
}

struct Block {
    opener: usize,
    awaits_in: bool,
    /// The inner opener to blame if this block is left open: it, or one around it, took an `end`
    /// that is laid out as this block's.
    thief: Option<usize>,
    divider: Option<usize>,
    /// The latest among the blocks directly inside.
    early: Option<EarlyEnd>,
}

/// An `end` indented more than the block it closed. It is to blame if a spare `end` follows at
/// that block's `indent`.
#[derive(Clone, Copy)]
struct EarlyEnd {
    end: usize,
    indent: u16,
}

struct Pairing<'a> {
    markers: &'a mut [Marker],
    open: Vec<Block>,
    /// Negative if there are too many.
    missing_ends: isize,
    /// The latest among the outermost blocks.
    closed_early: Option<EarlyEnd>,
}

impl Pairing<'_> {
    fn push(&mut self, opener: usize, awaits_in: bool) {
        self.open.push(Block { opener, awaits_in, thief: None, divider: None, early: None });
    }

    fn divide(&mut self, index: usize) {
        while let [.., outer, inner] = &self.open[..]
            && self.missing_ends > 0
            && !inner.awaits_in
            && (outer.awaits_in || self.is_outdented(index, inner.opener))
        {
            self.abandon();
        }
        let divider = self.markers[index];
        let opener = self.open.last().map(|block| self.markers[block.opener]);
        let is_buried = opener.is_some_and(|opener| {
            opener.kind == SyntaxKind::Local
                && divider.indent > opener.indent
                && !divider.starts_line
        });
        match self.open.last_mut() {
            Some(block) if block.awaits_in && !(is_buried && self.missing_ends < 0) => {
                block.awaits_in = false;
                block.divider = Some(index);
            }
            // The `let` is missing, so the `end` that goes with this `in` is stray too.
            _ if self.missing_ends < 0 => {
                self.markers[index].unpaired = true;
                self.missing_ends += 1;
                self.push(index, false);
            }
            // Of two, the stray one is the one that does not line up.
            Some(Block { divider: Some(earlier), opener, .. }) if self.missing_ends == 0 => {
                let lines_up =
                    divider.starts_line && divider.indent == self.markers[*opener].indent;
                let stray = if lines_up { std::mem::replace(earlier, index) } else { index };
                self.markers[stray].unpaired = true;
            }
            _ => {}
        }
    }

    fn close(&mut self, index: usize) {
        let end = self.markers[index];
        while let [.., _, inner] = &self.open[..]
            && self.missing_ends > 0
            && inner.awaits_in
            && (end.indent <= self.markers[inner.opener].indent || inner.thief.is_some())
        {
            self.abandon();
        }
        let is_surplus = self.missing_ends < 0;
        let Some(block) = self.open.pop_if(|block| !(block.awaits_in && is_surplus)) else {
            let early = self.closed_early.take().filter(|_| self.open.is_empty());
            let early = early.filter(|early| end.starts_line && early.indent == end.indent);
            self.markers[early.map_or(index, |early| early.end)].unpaired = true;
            self.missing_ends += 1;
            return;
        };
        let opener = self.markers[block.opener];
        if opener.kind == SyntaxKind::In {
            self.markers[index].unpaired = true;
            return;
        }
        let early = (end.indent > opener.indent && opener.kind != SyntaxKind::Let).then(|| {
            let inner = block.early.filter(|early| end.starts_line && early.indent == end.indent);
            EarlyEnd { end: inner.map_or(index, |early| early.end), indent: opener.indent }
        });
        // An `end` under its own `in` is where it belongs, unless both are laid out as the outer block's.
        let divider = block.divider.map(|divider| self.markers[divider]);
        let lines_up = divider.is_some_and(|it| it.starts_line && it.indent == end.indent);
        let is_wanted =
            |outer: &Block| outer.awaits_in && self.markers[outer.opener].indent == end.indent;
        let outdented = self.is_outdented(index, block.opener)
            && (!lines_up || self.open.last().is_some_and(is_wanted));
        match self.open.last_mut() {
            Some(outer) => {
                outer.early = early.or(outer.early);
                if outdented && end.indent <= self.markers[outer.opener].indent {
                    outer.thief = outer.thief.or(block.thief).or(Some(block.opener));
                }
            }
            None if early.is_some() || opener.indent == 0 => self.closed_early = early,
            None => {}
        }
    }

    fn is_outdented(&self, closer: usize, opener: usize) -> bool {
        let closer = self.markers[closer];
        closer.starts_line && closer.indent < self.markers[opener].indent
    }

    /// Gives up on the innermost open block.
    fn abandon(&mut self) {
        if let Some(block) = self.open.pop() {
            self.markers[block.thief.unwrap_or(block.opener)].unpaired = true;
            self.missing_ends -= 1;
        }
    }
}
