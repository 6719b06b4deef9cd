//! Between a lexer or grammar and the Standard ML that is checked for it.
//!
//! Features answer from the [translated](Analysis::translated) file, like any other, and know
//! nothing of this. Whoever speaks to the user takes offsets there with [`Analysis::generated`],
//! and brings places and edits back with the methods whose names begin with `written`.

use crate::{Analysis, Location, Sources, Workspace};
use rustc_hash::FxHashMap;
use smelt_grammar::{Place, Specification, Translation};
use smelt_project::generator_input;
use smelt_syntax::TextRange;
use std::path::Path;

type Edits = Vec<(Location, String)>;

impl<'a> Analysis<'a> {
    /// `Some` if the file is the input of ML-Lex or ML-Yacc.
    pub fn specification(self) -> Option<&'a Specification> {
        self.sources.specification(self.file).map(|own| &**own)
    }

    /// `Some` if the file stands for the output of one of those.
    pub fn translation(self) -> Option<&'a Translation> {
        self.sources.translation(self.file)
    }

    /// For an input, the file that has its actions as Standard ML. Any other file is its own.
    pub fn translated(self) -> Self {
        self.other(self.sources.outputs(self.file).next().unwrap_or(self.file))
    }

    /// The file that the user writes: for a translation its input, and otherwise this.
    pub fn written(self) -> Self {
        self.other(self.sources.written(self.file))
    }

    /// Where a range of the written file is in this one. For a range that no one stretch of
    /// Standard ML holds, that is a place where no feature has an answer.
    pub fn generated(self, written: TextRange) -> TextRange {
        let nowhere = TextRange::empty(Translation::NOWHERE);
        let is_symbol = self
            .written()
            .specification()
            .is_some_and(|own| own.mention_at(written.start()).is_some());
        self.translation()
            .map_or(written, |own| own.generated(written).filter(|_| !is_symbol).unwrap_or(nowhere))
    }

    /// The least range of this file that has all the Standard ML in a range of the written one.
    pub fn generated_cover(self, written: TextRange) -> TextRange {
        let nowhere = TextRange::empty(Translation::NOWHERE);
        self.translation().map_or(written, |own| own.covering(written).unwrap_or(nowhere))
    }

    /// The path of the input, for that of an output of the project.
    pub fn written_path(self, path: &'a Path) -> &'a Path {
        self.sources.find(path).map_or(path, |file| self.sources.path(self.sources.written(file)))
    }

    /// Where the user wrote the text at `range`, unless that is a further copy or the tool's own.
    pub fn written_range(self, range: TextRange) -> Option<TextRange> {
        match self.translation().map(|own| own.place(range)) {
            None => Some(range),
            Some(Place::Written(written)) => Some(written),
            Some(_) => None,
        }
    }

    /// The range of the written file that has most to do with `range`.
    pub fn nearest_written_range(self, range: TextRange) -> TextRange {
        match self.translation().map(|own| own.place(range)) {
            Some(Place::Scaffolding { owner, .. }) => owner,
            _ => self
                .written_location(Location { file: self.file, range })
                .map_or(range, |own| own.range),
        }
    }

    /// Where to send the user for a place in any file. `None` for the tool's own code.
    pub fn written_location(self, location: Location) -> Option<Location> {
        self.sources.written_location(location)
    }

    /// As [`Workspace::written_edits`].
    pub fn written_edits(self, edits: Edits) -> Option<Edits> {
        self.sources.written_edits(edits)
    }
}

impl Workspace {
    /// The same edits, with those of translations made in their inputs. `None` if one would change
    /// what a generator writes, which its next run would undo.
    pub fn written_edits(&self, edits: Edits) -> Option<Edits> {
        self.sources.written_edits(edits)
    }
}

impl Sources {
    /// Whether the text there is more than a name, and is not the user's. Such code has the type of
    /// what the tool writes but not its behaviour, so it must not be copied.
    pub(crate) fn is_stand_in(&self, Location { file, range }: Location) -> bool {
        let is_name =
            |text: &str| text.chars().all(|own| own.is_alphanumeric() || "_'".contains(own));
        self.translation(file).is_some_and(|own| {
            matches!(own.place(range), Place::Scaffolding { .. })
                && !is_name(&self.text(file).slice(range))
        })
    }

    /// The same place in a translation, if it is in the Standard ML of a lexer or grammar.
    pub(crate) fn generated_location(&self, written: Location) -> Location {
        let in_output = |file| {
            Some(Location { file, range: self.translation(file)?.generated(written.range)? })
        };
        self.outputs(written.file).find_map(in_output).unwrap_or(written)
    }

    pub(crate) fn written_location(&self, location: Location) -> Option<Location> {
        let Some(translation) = self.translation(location.file) else { return Some(location) };
        match translation.place(location.range) {
            Place::Written(range) | Place::Repeated { range, .. } | Place::Derived(range) => {
                Some(Location { file: self.written(location.file), range })
            }
            _ => None,
        }
    }

    pub(crate) fn written_edits(&self, edits: Edits) -> Option<Edits> {
        let (mut written, mut by_input) = (Edits::new(), FxHashMap::<_, Vec<_>>::default());
        for (Location { file, range }, text) in edits {
            if let Some((input, index)) = self.input_of(file) {
                by_input.entry(input).or_default().push((index, range, text));
                continue;
            }
            let is_seen = written.last().is_some_and(|(last, _)| last.file == file);
            let has_input =
                || generator_input(self.path(file), |input| self.system.is_file(input)).is_some();
            if !is_seen && (self.is_derived(file) || has_input()) {
                return None;
            }
            written.push((Location { file, range }, text));
        }
        for (file, edits) in by_input {
            let own = self.specification(file)?.written_edits(&edits)?;
            written.extend(own.into_iter().map(|(range, text)| (Location { file, range }, text)));
        }
        written.sort_by_key(|(location, _)| location.file);
        Some(written)
    }
}
