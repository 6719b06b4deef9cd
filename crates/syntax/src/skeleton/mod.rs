//! The block keywords and parentheses of a file, and which of them lack a partner.

mod pairing;

use crate::lexer::Token;
use crate::{SyntaxKind, TextRange, TextSize};
use pairing::pair;
use std::sync::Arc;

/// A keyword that opens, divides or closes a block, or a parenthesis with no partner on its line.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Marker {
    offset: TextSize,
    kind: SyntaxKind,
    indent: u16,
    starts_line: bool,
    /// An opener that is never closed, or a closer that closes nothing.
    unpaired: bool,
}

impl Marker {
    fn at(self, offset: TextSize) -> Self {
        Self { offset, ..self }
    }

    /// Whether one may replace the other without any effect on [`pair`].
    fn is_like(&self, other: &Self) -> bool {
        (self.kind, self.indent, self.starts_line) == (other.kind, other.indent, other.starts_line)
    }
}

fn markers(tokens: &[Token]) -> Vec<Marker> {
    let mut markers: Vec<Marker> = Vec::new();
    let mut line_start = 0;
    for &Token { kind, range, indent, starts_line } in tokens {
        if starts_line {
            line_start = markers.len();
        }
        let closes_last = kind == SyntaxKind::RightParen
            && markers[line_start..].last().is_some_and(|last| last.kind == SyntaxKind::LeftParen);
        if closes_last {
            markers.pop();
        } else if kind.opens_block()
            || matches!(
                kind,
                SyntaxKind::In | SyntaxKind::End | SyntaxKind::LeftParen | SyntaxKind::RightParen
            )
        {
            markers.push(Marker {
                offset: range.start(),
                kind,
                indent,
                starts_line,
                unpaired: false,
            });
        }
    }
    markers
}

/// Markers are kept in chunks, with offsets from the first of the chunk, so that an edit which
/// only moves them copies one chunk.
#[derive(Debug, Clone)]
pub(crate) struct Skeleton(Arc<[Chunk]>);

#[derive(Debug, Clone)]
struct Chunk {
    start: TextSize,
    markers: Arc<[Marker]>,
}

impl Chunk {
    const LENGTH: usize = 128;

    fn split(markers: &[Marker]) -> impl Iterator<Item = Self> {
        markers.chunks(Self::LENGTH).map(|markers| {
            let start = markers[0].offset;
            Self {
                start,
                markers: markers.iter().map(|marker| marker.at(marker.offset - start)).collect(),
            }
        })
    }

    fn join(chunks: &[Self]) -> impl Iterator<Item = Marker> {
        chunks.iter().flat_map(|chunk| {
            chunk.markers.iter().map(|marker| marker.at(marker.offset + chunk.start))
        })
    }
}

impl PartialEq for Skeleton {
    fn eq(&self, other: &Self) -> bool {
        Chunk::join(&self.0).eq(Chunk::join(&other.0))
    }
}

impl Eq for Skeleton {}

impl Skeleton {
    pub(crate) fn new(tokens: &[Token]) -> Self {
        let mut markers = markers(tokens);
        pair(&mut markers);
        Self(Chunk::split(&markers).collect())
    }

    /// The skeleton of texts that follow each other, each with its start. All must be balanced.
    pub(crate) fn join<'a>(parts: impl Iterator<Item = (TextSize, &'a Self)>) -> Self {
        let moved = |(start, part): (TextSize, &'a Self)| {
            part.0.iter().map(move |chunk| Chunk { start: chunk.start + start, ..chunk.clone() })
        };
        Self(parts.flat_map(moved).collect())
    }

    /// The offsets of the unpaired markers in `range`, its end included, from its start.
    pub(crate) fn unpaired(&self, range: TextRange) -> impl Iterator<Item = TextSize> {
        Chunk::join(&self.0[self.chunks_over(range)])
            .filter(move |marker| marker.unpaired && range.contains_inclusive(marker.offset))
            .map(move |marker| marker.offset - range.start())
    }

    fn chunks_over(&self, range: TextRange) -> std::ops::Range<usize> {
        let [first, last] = [range.start(), range.end()]
            .map(|offset| self.0.partition_point(|chunk| chunk.start <= offset));
        first.saturating_sub(1)..last
    }

    /// The skeleton once the whole lines in `range` have become `tokens`, and what follows has
    /// been moved by `shift`. `None` if that changes how any marker outside the range pairs.
    pub(crate) fn splice(
        &self,
        range: TextRange,
        tokens: &[Token],
        shift: impl Fn(TextSize) -> TextSize,
    ) -> Option<Self> {
        let touched = self.chunks_over(range);
        let (before, after) = (&self.0[..touched.start], &self.0[touched.end..]);
        let mut near: Vec<_> = Chunk::join(&self.0[touched]).collect();
        let [first, last] = [range.start(), range.end()]
            .map(|offset| near.partition_point(|marker| marker.offset < offset));
        near[last..].iter_mut().for_each(|marker| marker.offset = shift(marker.offset));
        let fresh =
            markers(tokens).into_iter().map(|marker| marker.at(marker.offset + range.start()));
        let count = fresh.len();
        let old: Vec<_> = near.splice(first..last, fresh).collect();
        let fresh = first..first + count;
        let alike = old.len() == count && old.iter().zip(&near[first..]).all(|(a, b)| a.is_like(b));
        let model = if alike { old } else { pair_among(before, &near, after, fresh.clone())? };
        near[fresh].iter_mut().zip(model).for_each(|(new, model)| new.unpaired = model.unpaired);
        let after = after.iter().map(|chunk| Chunk { start: shift(chunk.start), ..chunk.clone() });
        Some(Self(before.iter().cloned().chain(Chunk::split(&near)).chain(after).collect()))
    }
}

/// Pairs the whole file again and returns the `fresh` markers of `near`, unless others change.
fn pair_among(
    before: &[Chunk],
    near: &[Marker],
    after: &[Chunk],
    fresh: std::ops::Range<usize>,
) -> Option<Vec<Marker>> {
    let mut all = Vec::with_capacity((before.len() + after.len()) * Chunk::LENGTH + near.len());
    before.iter().for_each(|chunk| all.extend_from_slice(&chunk.markers));
    let fresh = all.len() + fresh.start..all.len() + fresh.end;
    all.extend_from_slice(near);
    after.iter().for_each(|chunk| all.extend_from_slice(&chunk.markers));
    let unpaired_outside = |all: &[Marker]| -> Vec<usize> {
        (0..all.len()).filter(|index| all[*index].unpaired && !fresh.contains(index)).collect()
    };
    let earlier = unpaired_outside(&all);
    pair(&mut all);
    (unpaired_outside(&all) == earlier).then(|| all[fresh].to_vec())
}
