//! Adds a source to a project file: after what it needs, and before what needs it.
//!
//! An ML Basis file has an order and scopes, so a few places are tried, and the one that leaves the
//! fewest errors is taken. CM finds the order itself.

use crate::{
    Analysis, Cancelled, Change, Location, Supervisor, Text, Unsupervised, Workspace,
    declarers::member, mentions::places_of_word, verify::count_errors,
};
use smelt_hir::Node;
use smelt_infer::Fault;
use smelt_project::{FileKind, relative_path};
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{FileId, Name};
use std::path::{Path, PathBuf};

const MOST_TRIALS: usize = 12;

/// Where a project file names a file, and what that file has to do with the new source.
struct Entry {
    range: TextRange,
    is_needed: bool,
    is_user: bool,
}

impl Workspace {
    /// For a source that no project lists: the name of the nearest project file.
    pub fn nearest_project_name(&mut self, file: FileId) -> Option<String> {
        let root = self.nearest_project(file)?;
        Some(relative_path(self.path(file).parent()?, &root))
    }

    /// That name, and the text to insert in the project file to list the source.
    pub fn listing_edit(&mut self, file: FileId) -> Option<(String, Location, String)> {
        let (place, text) = self.checked_listing(file, &Unsupervised).ok()?.ok()?;
        Some((self.nearest_project_name(file)?, place, text))
    }

    /// That insertion, or why there is none.
    pub fn checked_listing(
        &mut self,
        file: FileId,
        supervisor: &dyn Supervisor,
    ) -> Result<Result<(Location, String), String>, Cancelled> {
        let Some(root) = self.nearest_project(file) else {
            return Ok(Err("a project lists it already".to_owned()));
        };
        let written =
            member(relative_path(root.parent().unwrap_or(Path::new("")), self.path(file)));
        let own = self.analyze(file, supervisor)?;
        let declared: Vec<_> =
            own.parts().flat_map(|part| part.exports()).map(|(key, _)| key.name).collect();
        let (source, project) = (own.text().to_string(), self.sources.intern(&root));
        let analysis = self.analyze_project(project, supervisor)?;
        let mut insertions = vec![at_end(analysis.text(), &written)];
        if FileKind::of(&root) == Some(FileKind::Mlb) {
            insertions =
                candidates(analysis.text(), &entries(analysis, &source, &declared), &written);
        }

        let (mut best, mut reason) = (None::<(usize, _)>, String::new());
        for (offset, text) in insertions.into_iter().take(MOST_TRIALS) {
            let edit = (Location { file: project, range: TextRange::empty(offset) }, text);
            let mut change = Change::of([edit.clone()]);
            change.watched.clone_from(&declared);
            if let Some(objection) = self.verify(project, &change, supervisor)? {
                reason = objection.about("that");
                continue;
            }
            let trial = self.trial(std::slice::from_ref(&edit));
            let analysis = trial.workspace.analyze_project(project, supervisor)?;
            let errors =
                analysis.files().into_iter().map(|it| count_errors(analysis.other(it))).sum();
            if best.as_ref().is_none_or(|(fewest, _)| errors < *fewest) {
                best = Some((errors, edit));
            }
            if errors == 0 {
                break;
            }
        }
        Ok(best.map(|(_, edit)| edit).ok_or(reason))
    }

    fn nearest_project(&mut self, file: FileId) -> Option<PathBuf> {
        let path = self.path(file).to_owned();
        let is_source = FileKind::of(&path) == Some(FileKind::Source);
        if !is_source || self.home(file).root != path || self.layout.untitled.contains(&file) {
            return None;
        }
        self.layout.nearest_project(&path, &self.sources.for_planning())
    }
}

/// Those of the project file of `analysis`, for a source that has the text `source` and declares `declared`.
fn entries(analysis: Analysis<'_>, source: &str, declared: &[Name]) -> Vec<Entry> {
    let (plan, mut entries) = (analysis.plan(), Vec::<Entry>::new());
    for (place, target) in plan.links.iter().filter(|(place, _)| place.path == analysis.path()) {
        let (mut reached, mut next) = (indexmap::IndexSet::<&PathBuf>::from_iter([target]), 0);
        while let Some(holder) = reached.get_index(next).copied() {
            reached.extend(
                plan.links.iter().filter(|link| link.0.path == *holder).map(|link| &link.1),
            );
            next += 1;
        }
        let files: Vec<_> = reached
            .iter()
            .filter_map(|path| analysis.sources.find(path))
            .map(|it| analysis.other(it))
            .collect();
        let mut exports =
            files.iter().flat_map(|file| file.parts()).flat_map(|part| part.exports());
        let is_needed = exports.any(|(key, _)| {
            !declared.contains(&key.name) && places_of_word(source, &key.name).next().is_some()
        });
        entries.push(Entry {
            range: place.range,
            is_needed,
            is_user: files.iter().any(|file| lacks(*file, declared)),
        });
    }
    entries.sort_by_key(|entry| entry.range.start());
    entries
}

fn lacks(file: Analysis<'_>, names: &[Name]) -> bool {
    file.checks().flat_map(|checked| checked.with_findings()).any(|cursor| {
        cursor.failures().iter().any(|failure| match (&failure.fault, failure.node) {
            (Fault::Unbound(_, None), Node::Ident(ident)) => {
                names.contains(&cursor.unit().idents[ident])
            }
            _ => false,
        })
    })
}

/// The likeliest first: just before the first user, or else last, and from there back to what it needs.
fn candidates(text: &Text, entries: &[Entry], written: &str) -> Vec<(TextSize, String)> {
    let end = entries.iter().position(|entry| entry.is_user).unwrap_or(entries.len());
    let start = entries[..end].iter().rposition(|entry| entry.is_needed).unwrap_or(0);
    let before =
        |entry: &Entry| (entry.range.start(), format!("{written}{}", gap(text, entry.range)));
    let after = |entry: &Entry| (entry.range.end(), format!("{}{written}", gap(text, entry.range)));
    let mut found = vec![entries.get(end).map_or_else(|| at_end(text, written), before)];
    // Only a keyword between two entries makes the end of one another place than the start of the next.
    for index in (start..end).rev() {
        let next = entries.get(index + 1).map_or(text.end(), |next| next.range.start());
        let between = text.slice(TextRange::new(entries[index].range.end().min(next), next));
        if !between.trim().is_empty() || index == start {
            found.extend(entries.get(index + 1).filter(|_| index + 1 < end).map(before));
            found.push(after(&entries[index]));
        }
    }
    // What it needs may come after a user, which then cannot be served.
    found.extend(entries[end..].iter().rev().filter(|entry| entry.is_needed).take(1).map(after));
    found
}

/// What separates the entry at `range` from a neighbour.
fn gap(text: &Text, range: TextRange) -> String {
    let line = text.line(text.position(range.start(), crate::Encoding::Utf8).line);
    let before = text.slice(TextRange::new(line.start(), range.start()));
    if before.trim().is_empty() {
        format!("{}{before}", text.line_ending())
    } else {
        " ".to_owned()
    }
}

fn at_end(text: &Text, written: &str) -> (TextSize, String) {
    let (contents, ending) = (text.to_string(), text.line_ending());
    let last_line = contents.lines().rfind(|line| !line.trim().is_empty()).unwrap_or_default();
    let indentation = &last_line[..last_line.len() - last_line.trim_start().len()];
    let opening = if contents.ends_with(['\n', '\r']) || contents.is_empty() { "" } else { ending };
    (text.end(), format!("{opening}{indentation}{written}{ending}"))
}
