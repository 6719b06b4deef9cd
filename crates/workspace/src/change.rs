//! An edit of a program that knows where its text comes from.
//!
//! Each piece of new text is either written afresh or stands for a place in the old program. To
//! extract `a + b`, the function's body stands for the old `a + b` and its parameters for the old
//! binders of `a` and `b`. So [`crate::Workspace::verify`] can ask of any name what it used to mean.

use crate::Location;
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{FileId, Name};

/// Replacements that do not overlap, and what they are allowed to alter.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Change {
    edits: Vec<(Location, Vec<Piece>)>,
    /// The names whose meaning may be at stake outside the edited declarations.
    pub watched: Vec<Name>,
    pub retypes: Retypes,
    /// Whether comments go with code that is deleted.
    pub drops_comments: bool,
    /// Whether it may bring errors to light, as a new specification does in the callers.
    pub reveals_errors: bool,
}

/// The bindings whose types a change may alter.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Retypes {
    #[default]
    Nothing,
    Only(Name),
    Anything,
}

#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Piece {
    pub text: String,
    /// The old text that this is a copy or a new spelling of.
    pub origin: Option<Location>,
}

impl Piece {
    pub fn new(text: impl Into<String>, origin: Option<Location>) -> Self {
        Self { text: text.into(), origin }
    }
}

impl Change {
    /// Replacements by text that stands for nothing.
    pub fn of(edits: impl IntoIterator<Item = (Location, String)>) -> Self {
        let mut change = Self::default();
        for (location, text) in edits {
            change.replace(location, vec![Piece::new(text, None)]);
        }
        change
    }

    /// Insertions at one offset stay in the order in which they were added.
    pub fn replace(&mut self, location: Location, pieces: Vec<Piece>) {
        let order = |Location { file, range }: Location| (file, range.start(), range.end());
        let index = self.edits.partition_point(|(other, _)| order(*other) <= order(location));
        self.edits.insert(index, (location, pieces));
    }

    /// In source order within each file.
    pub fn edits(&self) -> Vec<(Location, String)> {
        let text = |pieces: &[Piece]| pieces.iter().map(|piece| piece.text.as_str()).collect();
        self.edits.iter().map(|(location, pieces)| (*location, text(pieces))).collect()
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = FileId> {
        let same_file = self.edits.chunk_by(|one, next| one.0.file == next.0.file);
        same_file.map(|edits| edits[0].0.file)
    }

    pub(crate) fn overlaps_itself(&self) -> bool {
        self.edits.windows(2).any(|pair| {
            let (one, next) = (pair[0].0, pair[1].0);
            one.file == next.file && next.range.start() < one.range.end()
        })
    }

    /// The old text that is replaced or copied.
    pub(crate) fn old_places(&self) -> Vec<Location> {
        let pieces = self.edits.iter().flat_map(|(_, pieces)| pieces);
        let origins = pieces.filter_map(|piece| piece.origin);
        self.edits.iter().map(|(location, _)| *location).chain(origins).collect()
    }

    pub(crate) fn origins(&self) -> Origins<'_> {
        let mut edits: Vec<Applied<'_>> = Vec::new();
        for (old, pieces) in &self.edits {
            let start = match edits.last().filter(|last| last.old.file == old.file) {
                Some(last) => last.new.end() + (old.range.start() - last.old.range.end()),
                None => old.range.start(),
            };
            let length = pieces.iter().map(|piece| TextSize::of(&piece.text)).sum();
            edits.push(Applied { old: *old, new: TextRange::at(start, length), pieces });
        }
        Origins(edits)
    }
}

/// Leads from the edited program back to the old one. The default one stands for no edit.
#[derive(Default)]
pub(crate) struct Origins<'a>(Vec<Applied<'a>>);

struct Applied<'a> {
    old: Location,
    new: TextRange,
    pieces: &'a [Piece],
}

/// Where some text of the edited program was.
#[derive(Clone, Copy)]
pub(crate) enum Origin {
    Kept(TextSize),
    Copied(FileId, TextSize),
    /// With the start of the edit that wrote it.
    Written(TextSize),
}

impl Origins<'_> {
    pub(crate) fn new_places(&self) -> Vec<Location> {
        self.0.iter().map(|edit| Location { file: edit.old.file, range: edit.new }).collect()
    }

    pub(crate) fn of(&self, file: FileId, offset: TextSize) -> Origin {
        let earlier =
            self.0.partition_point(|edit| (edit.old.file, edit.new.start()) <= (file, offset));
        let Some(edit) = self.0[..earlier].last().filter(|edit| edit.old.file == file) else {
            return Origin::Kept(offset);
        };
        let mut rest = offset - edit.new.start();
        for piece in edit.pieces {
            let length = TextSize::of(&piece.text);
            if rest < length {
                return match piece.origin {
                    Some(old) => Origin::Copied(old.file, old.range.start() + rest),
                    None => Origin::Written(edit.old.range.start()),
                };
            }
            rest -= length;
        }
        Origin::Kept(edit.old.range.end() + rest)
    }
}
