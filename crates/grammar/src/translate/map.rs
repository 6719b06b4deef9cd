//! A translation, and the way between its offsets and those of the input.

use crate::{Specification, parse::code, tree::TokenId};
use smelt_syntax::{TextRange, TextSize};
use std::ops::Range;

/// Each translation begins with this, so that there is a place where no feature has an answer.
pub(super) const NOWHERE: &str = "(*  *) ";

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Translation {
    pub(super) text: String,
    /// In order. Together they are the whole text.
    pub(super) pieces: Vec<Piece>,
    /// The pieces of the declaration that holds each action of a grammar.
    pub(super) actions: Vec<(TokenId, Range<usize>)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Piece {
    pub(super) kind: Kind,
    pub(super) generated: TextRange,
    pub(super) written: TextRange,
    pub(super) owner: TextRange,
    pub(super) purpose: &'static str,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// The user's text, byte for byte but for line breaks.
    Copy,
    /// A copy whose outer parentheses the tool needs.
    Action,
    /// A further copy, such as a nonterminal's type in each of its actions.
    Repeat,
    Name,
    Scaffolding,
}

/// What a range of a translation is in the input.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// The same text.
    Written(TextRange),
    /// The same text, which the translation repeats for the sake of `owner`.
    Repeated { range: TextRange, owner: TextRange },
    /// A name that the tool makes from the text there, as `exp2` from an `exp`.
    Derived(TextRange),
    /// The tool's own code, which is there for the sake of `owner`. `purpose` is empty, or a
    /// sentence that says what the tool needs of the user's.
    Scaffolding { owner: TextRange, purpose: &'static str },
}

impl Piece {
    fn is_original(&self) -> bool {
        matches!(self.kind, Kind::Copy | Kind::Action)
    }

    /// Of a range inside a copy.
    fn to_written(self, range: TextRange) -> TextRange {
        range - self.generated.start() + self.written.start()
    }
}

impl Translation {
    /// An offset inside a comment, which stands for the places of the input that hold no Standard ML.
    pub const NOWHERE: TextSize = TextSize::new(3);

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Where a range of the input is, if one stretch of Standard ML holds it.
    pub fn generated(&self, written: TextRange) -> Option<TextRange> {
        let piece = self
            .pieces
            .iter()
            .find(|piece| piece.is_original() && piece.written.contains_range(written))?;
        Some(written - piece.written.start() + piece.generated.start())
    }

    /// The least range that has all the Standard ML in a range of the input.
    pub fn covering(&self, written: TextRange) -> Option<TextRange> {
        let originals = self.pieces.iter().filter(|piece| piece.is_original());
        let parts = originals.filter_map(|piece| {
            Some(
                piece.written.intersect(written)? - piece.written.start() + piece.generated.start(),
            )
        });
        parts.reduce(TextRange::cover)
    }

    /// The pieces that overlap or touch `range`.
    fn touching(&self, range: TextRange) -> impl Iterator<Item = &Piece> + Clone {
        let first = self.pieces.partition_point(|piece| piece.generated.end() < range.start());
        self.pieces[first..].iter().take_while(move |piece| piece.generated.start() <= range.end())
    }

    fn holder(&self, range: TextRange) -> Option<&Piece> {
        self.touching(range)
            .find(|piece| piece.kind != Kind::Scaffolding && piece.generated.contains_range(range))
    }

    pub fn place(&self, range: TextRange) -> Place {
        match self.holder(range) {
            Some(piece) if piece.kind == Kind::Name => Place::Derived(piece.written),
            Some(piece) if piece.kind == Kind::Repeat => {
                Place::Repeated { range: piece.to_written(range), owner: piece.owner }
            }
            Some(piece) => Place::Written(piece.to_written(range)),
            None => {
                let piece =
                    self.touching(range).find(|piece| piece.generated.end() > range.start());
                let (owner, purpose) = piece
                    .or(self.pieces.last())
                    .map(|own| (own.owner, own.purpose))
                    .unwrap_or_default();
                Place::Scaffolding { owner, purpose }
            }
        }
    }

    /// Replaces the declaration of `action` by all of `new`.
    pub(super) fn splice(
        &self,
        action: TokenId,
        new: Self,
        moved: &dyn Fn(TextRange) -> TextRange,
    ) -> Self {
        let index = self.actions.partition_point(|(own, _)| *own < action);
        let old = self.actions[index].1.clone();
        let range = self.pieces[old.start].generated.cover(self.pieces[old.end - 1].generated);
        let text =
            [&self.text[..range.start().into()], &new.text, &self.text[range.end().into()..]]
                .concat();

        let kept = |piece: &Piece, generated| Piece {
            generated,
            written: moved(piece.written),
            owner: moved(piece.owner),
            ..*piece
        };
        let before = self.pieces[..old.start].iter().map(|piece| kept(piece, piece.generated));
        let own = new
            .pieces
            .iter()
            .map(|piece| Piece { generated: piece.generated + range.start(), ..*piece });
        let after = self.pieces[old.end..].iter();
        let after =
            after.map(|piece| kept(piece, piece.generated - range.len() + TextSize::of(&new.text)));
        let pieces = before.chain(own).chain(after).collect();

        let mut actions = self.actions.clone();
        let renumbered = |piece: usize| piece - old.len() + new.pieces.len();
        actions[index].1.end = renumbered(old.end);
        for (_, later) in &mut actions[index + 1..] {
            *later = renumbered(later.start)..renumbered(later.end);
        }
        Self { text, pieces, actions }
    }
}

impl Specification {
    /// The edits of this file that make `edits` of its translations, each given with the index of
    /// its translation. `None` if one would change what the tool writes by itself.
    pub fn written_edits(
        &self,
        edits: &[(usize, TextRange, String)],
    ) -> Option<Vec<(TextRange, String)>> {
        let (mut written, mut repeated, mut actions) = (Vec::new(), Vec::new(), Vec::new());
        for (index, range, text) in edits {
            let piece = self.translations().get(*index)?.holder(*range)?;
            let edit = (piece.to_written(*range), text.clone());
            match piece.kind {
                Kind::Copy => written.push(edit),
                Kind::Action => {
                    written.push(edit);
                    actions.push(piece.written);
                }
                Kind::Repeat => repeated.push(edit),
                Kind::Name | Kind::Scaffolding => return None,
            }
        }
        if !repeated.iter().all(|edit| written.contains(edit)) {
            return None;
        }
        written.sort_by_key(|(range, _)| (range.start(), range.end()));
        if written.windows(2).any(|pair| pair[0].0.end() > pair[1].0.start()) {
            return None;
        }
        actions.sort_by_key(|action| action.start());
        actions.dedup();
        for action in actions {
            keep_parentheses(self, action, &mut written);
        }
        Some(written)
    }
}

/// To Standard ML the parentheses of an action are like any others, so an edit may drop them or
/// write outside them. Such edits become one that puts a new pair around the result.
fn keep_parentheses(
    specification: &Specification,
    action: TextRange,
    edits: &mut Vec<(TextRange, String)>,
) {
    let is_own = |(range, _): &(TextRange, String)| action.contains_range(*range);
    let mut result = specification.text()[action].to_owned();
    for (range, text) in edits.iter().rev().filter(|edit| is_own(edit)) {
        result.replace_range(Range::<usize>::from(range - action.start()), text);
    }
    let was_closed = code::length(specification.tool, &specification.text()[action]).is_ok();
    let is_enclosed =
        result.starts_with('(') && code::length(specification.tool, &result) == Ok(result.len());
    if was_closed && !is_enclosed {
        let first = edits.iter().position(is_own).unwrap_or_default();
        edits.retain(|edit| !is_own(edit));
        edits.insert(first, (action, format!("({result})")));
    }
}
