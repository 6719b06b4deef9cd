//! Finds which `let`, `local`, `struct`, `sig` or `abstype` lacks its `end`, and which `in` or
//! `end` is one too many.
//!
//! The grammar alone notices such a mistake only when the text runs out, after the construct has
//! swallowed its neighbours. Indentation points at the real culprit, but is consulted only where
//! these keywords fail to pair up, so valid code may be laid out in any way.

use crate::lexer::Token;
use crate::{SyntaxKind, TextSize};

/// A keyword that opens, divides or closes a block.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Marker {
    pub(crate) offset: TextSize,
    kind: SyntaxKind,
    indent: u16,
    starts_line: bool,
    /// An opener that is never closed, or a closer that closes nothing.
    pub(crate) unpaired: bool,
}

impl Marker {
    pub(crate) fn at(self, offset: TextSize) -> Self {
        Self { offset, ..self }
    }

    /// Whether one may replace the other without any effect on [`pair`].
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        (self.kind, self.indent, self.starts_line) == (other.kind, other.indent, other.starts_line)
    }
}

pub(crate) fn markers(tokens: &[Token]) -> Vec<Marker> {
    tokens
        .iter()
        .filter(|token| {
            token.kind.opens_block() || matches!(token.kind, SyntaxKind::In | SyntaxKind::End)
        })
        .map(|&Token { kind, range, indent, starts_line }| Marker {
            offset: range.start(),
            kind,
            indent,
            starts_line,
            unpaired: false,
        })
        .collect()
}

/// Sets [`Marker::unpaired`] on all the markers of a file.
pub(crate) fn pair(markers: &mut [Marker]) {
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
            kind => pairing.push(index, matches!(kind, SyntaxKind::Let | SyntaxKind::Local)),
        }
    }
    while !pairing.open.is_empty() {
        pairing.abandon();
    }
}

struct Block {
    opener: usize,
    awaits_in: bool,
    /// The inner opener to blame if this block is left open: it, or one around it, took an `end`
    /// that is laid out as this block's.
    thief: Option<usize>,
}

struct Pairing<'a> {
    markers: &'a mut [Marker],
    open: Vec<Block>,
    /// Negative if there are too many.
    missing_ends: isize,
    /// The `end` to blame for a surplus: it is indented more than the outermost block it closed.
    closed_early: Option<usize>,
}

impl Pairing<'_> {
    fn push(&mut self, opener: usize, awaits_in: bool) {
        self.open.push(Block { opener, awaits_in, thief: None });
    }

    fn divide(&mut self, index: usize) {
        while let [.., outer, inner] = &self.open[..]
            && self.missing_ends > 0
            && !inner.awaits_in
            && (outer.awaits_in || self.is_outdented(index, inner.opener))
        {
            self.abandon();
        }
        match self.open.last_mut() {
            Some(block) if block.awaits_in => block.awaits_in = false,
            // The `let` is missing, so the `end` that goes with this `in` is stray too.
            _ if self.missing_ends < 0 => {
                self.markers[index].unpaired = true;
                self.missing_ends += 1;
                self.push(index, false);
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
        let Some(block) = self.open.pop() else {
            self.markers[self.closed_early.take().unwrap_or(index)].unpaired = true;
            self.missing_ends += 1;
            return;
        };
        let opener = self.markers[block.opener];
        let outdented = self.is_outdented(index, block.opener);
        if opener.kind == SyntaxKind::In {
            self.markers[index].unpaired = true;
        } else if let Some(outer) = self.open.last_mut() {
            if outdented && end.indent <= self.markers[outer.opener].indent {
                outer.thief = outer.thief.or(block.thief).or(Some(block.opener));
            }
        } else if end.indent > opener.indent && opener.kind != SyntaxKind::Let {
            self.closed_early = Some(index);
        } else if opener.indent == 0 {
            self.closed_early = None;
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
