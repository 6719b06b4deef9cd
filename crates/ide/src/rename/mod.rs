//! Renaming a binding together with every specification and binding that must share its name.
//!
//! The edits are tried before they are given: every use of the old and the new name must keep its
//! meaning, and no project that has an edited file may have more errors than before.

mod edits;

use crate::{
    Analysis, Cancelled, Encoding, Location, Supervisor, Workspace, library,
    occurrences::{Extent, Occurrence, reachable, twins, type_variable},
    syntax_at::is_letter,
};
use rustc_hash::FxHashMap;
use smelt_hir::{IdentId, Node};
use smelt_infer::Cursor;
use smelt_syntax::{Features, SyntaxKind, TextRange, TextSize, lex};
use smelt_types::{FileId, Key, Name, Namespace, Site};
use std::path::PathBuf;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum RenameError {
    /// With the reason, as a sentence for the user.
    Refused(String),
    Cancelled,
}

impl From<Cancelled> for RenameError {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

fn refuse<T>(reason: impl Into<String>) -> Result<T, RenameError> {
    Err(RenameError::Refused(reason.into()))
}

/// The name at `offset`, unless it is plain already that it cannot be renamed.
pub fn prepare_rename(analysis: Analysis<'_>, offset: TextSize) -> Result<TextRange, RenameError> {
    subject(analysis, offset).map(|(cursor, ident)| cursor.range_of(Node::Ident(ident)))
}

/// The replacements that rename the name at `offset`, in order. The workspace is left as it was.
pub fn rename(
    workspace: &mut Workspace,
    file: FileId,
    offset: TextSize,
    new: &str,
    supervisor: &dyn Supervisor,
) -> Result<Vec<(Location, String)>, RenameError> {
    let analysis = workspace.analyze_project(file, supervisor)?;
    let (cursor, ident) = subject(analysis, offset)?;
    let (old, new) = (cursor.unit().idents[ident], new.trim());
    if old == new {
        return Ok(Vec::new());
    }
    let Some(namespace) = cursor.inference().use_of(ident).map(|found| found.namespace) else {
        return rename_type_variable(&cursor, ident, new);
    };
    check_spelling(new, namespace)?;
    let keys = [old, Name::from(new)].map(|name| Key::new(namespace, name));
    let extent = Extent::of(&cursor, ident, Extent::Project);
    let here = Location { file, range: cursor.range_of(Node::Ident(ident)) };
    let (edits, projects) = workspace.search_projects(file, supervisor, |projects| {
        let (renamed, kept) = partition(projects, extent, keys[0], here)?;
        let edits = edits::edits(projects, extent, keys, &renamed, &kept);
        let files = edits.iter().map(|(location, _)| location.file).collect();
        Ok::<_, RenameError>((edits, files))
    })?;

    let meanings = |workspace: &mut Workspace| {
        let projects = projects.analyze(workspace, supervisor)?.into_iter();
        Ok::<Vec<_>, Cancelled>(
            projects.map(|project| Meanings::new(project, extent, &keys)).collect(),
        )
    };
    let (before, after) = (meanings(workspace)?, meanings(workspace.trial(&edits).workspace)?);
    for (index, (before, after)) in before.iter().zip(after).enumerate() {
        if let Some(reason) = before.difference(&after, old, new) {
            let root = before.root.file_name().unwrap_or_default().display();
            return refuse(if index == 0 { reason } else { format!("in {root}, {reason}") });
        }
    }
    Ok(edits)
}

fn subject(analysis: Analysis<'_>, offset: TextSize) -> Result<(Cursor<'_>, IdentId), RenameError> {
    let Some((cursor, ident)) = analysis.ident_at(offset) else {
        return refuse("there is no name here to rename");
    };
    let name = cursor.unit().idents[ident];
    let found = cursor.inference().use_of(ident);
    let sites =
        found.into_iter().flat_map(|found| [found.entry.site(), found.entry.implementation()]);
    if analysis.is_library()
        || sites.into_iter().any(|declared| declared.is_none_or(|site| library::holds(site.file)))
    {
        return refuse(format!("`{name}` belongs to a library"));
    }
    if found.is_none() && !name.starts_with('\'') {
        return refuse(format!(
            "`{name}` has no binding here; labels, fixity declarations and unbound names cannot be renamed"
        ));
    }
    Ok((cursor, ident))
}

fn sole_token(text: &str) -> Option<SyntaxKind> {
    if let [only] = lex(text, Features::default())[..] { Some(only.kind) } else { None }
}

fn check_spelling(new: &str, namespace: Namespace) -> Result<(), RenameError> {
    let is_module = !matches!(namespace, Namespace::Value | Namespace::Type);
    match sole_token(new) {
        Some(SyntaxKind::Name) if is_module && !new.starts_with(is_letter) => {
            refuse("the name of a module starts with a letter")
        }
        Some(SyntaxKind::Name) => Ok(()),
        Some(SyntaxKind::Star) if namespace == Namespace::Value => Ok(()),
        Some(kind) if kind.text().is_some() => refuse(format!("`{new}` is reserved")),
        _ => refuse(format!("`{new}` is not an identifier")),
    }
}

fn rename_type_variable(
    cursor: &Cursor<'_>,
    ident: IdentId,
    new: &str,
) -> Result<Vec<(Location, String)>, RenameError> {
    let (old, ranges) = (cursor.unit().idents[ident], type_variable(cursor, ident));
    if sole_token(new) != Some(SyntaxKind::TypeVariable) {
        return refuse(format!("`{new}` is not a type variable"));
    }
    if old.starts_with("''") != new.starts_with("''") {
        return refuse(format!("only one of `{old}` and `{new}` is an equality type variable"));
    }
    // Specifications each have their own variables; declarations can share them by nesting.
    let holds_it =
        |range: TextRange| ranges.first().is_some_and(|first| range.contains_range(*first));
    let specs =
        cursor.nodes().filter(|(node, range)| matches!(*node, Node::Spec(_)) && holds_it(*range));
    let scope =
        specs.map(|(_, range)| range).min_by_key(|range| range.len()).unwrap_or(cursor.range());
    let mut namesakes = cursor.unit().idents.iter().filter(|(_, name)| **name == new);
    if namesakes.any(|(id, _)| scope.contains_range(cursor.range_of(Node::Ident(id)))) {
        return refuse(format!("`{new}` is already used in this declaration"));
    }
    let file = cursor.file_id();
    Ok(ranges.into_iter().map(|range| (Location { file, range }, new.to_owned())).collect())
}

/// The places of `key` that must change with the one at `here`, and those that must not.
fn partition(
    projects: &[Analysis<'_>],
    extent: Extent,
    key: Key,
    here: Location,
) -> Result<(Vec<Location>, Vec<Location>), RenameError> {
    let all = extent.occurrences(projects, &[key]);
    let mut ties = extent.links(projects);
    ties.extend(all.iter().filter_map(|occurrence| occurrence.site.zip(occurrence.implementation)));
    ties.extend(twins(&all));
    let start = all
        .iter()
        .filter(|occurrence| occurrence.location == here)
        .filter_map(|occurrence| occurrence.site);
    let sites =
        reachable(start, ties.iter().flat_map(|&(one, other)| [(one, other), (other, one)]));

    let name = key.name;
    if sites.iter().any(|site| library::holds(site.file)) {
        return refuse(format!("`{name}` is tied by a signature to a name in a library"));
    }
    let (renamed, kept): (Vec<Occurrence>, _) = all
        .iter()
        .partition(|occurrence| occurrence.site.is_some_and(|site| sites.contains(&site)));
    if !renamed.iter().any(|occurrence| occurrence.binds) {
        return refuse(format!("no declaration in a source file writes the name `{name}`"));
    }
    let locations = |occurrences: Vec<Occurrence>| {
        let mut locations: Vec<_> =
            occurrences.into_iter().map(|occurrence| occurrence.location).collect();
        locations.dedup();
        locations
    };
    Ok((locations(renamed), locations(kept)))
}

/// What some names mean throughout a project, in terms that a rename leaves alone: a site is known
/// by the number of sites that are mentioned before it.
struct Meanings {
    root: PathBuf,
    /// Where each of `uses` is, in words.
    places: Vec<String>,
    uses: Vec<(bool, [Option<usize>; 2])>,
    links: Vec<(usize, usize)>,
    errors: usize,
}

impl Meanings {
    fn new(analysis: Analysis<'_>, extent: Extent, keys: &[Key]) -> Self {
        let occurrences = extent.occurrences(&[analysis], keys);
        let mut numbers = FxHashMap::<Site, usize>::default();
        let mut number = |site| {
            let next = numbers.len();
            *numbers.entry(site).or_insert(next)
        };
        let uses = occurrences.iter().map(|occurrence| {
            (
                occurrence.binds,
                [occurrence.site, occurrence.implementation].map(|site| site.map(&mut number)),
            )
        });
        let uses = uses.collect();
        let numbered = |link: (Site, Site)| Some((*numbers.get(&link.0)?, *numbers.get(&link.1)?));
        let mut links: Vec<_> =
            extent.links(&[analysis]).into_iter().filter_map(numbered).collect();
        links.sort_unstable();
        links.dedup();
        let files = extent.files(analysis).into_iter();
        let errors = files.map(|file| errors(analysis.other(file))).sum::<usize>();
        Self {
            root: analysis.root().to_owned(),
            places: occurrences
                .iter()
                .map(|occurrence| describe(analysis, occurrence.location))
                .collect(),
            uses,
            links,
            errors: errors + analysis.unbound_in_project_files(),
        }
    }

    /// Why the rename that leads to `after` must be refused, if it must.
    fn difference(&self, after: &Self, old: Name, new: &str) -> Option<String> {
        let differs = |index: &usize| self.uses.get(*index) != after.uses.get(*index);
        if let Some(index) = (0..self.uses.len().max(after.uses.len())).find(differs) {
            let place = self.places.get(index).filter(|_| self.uses.len() == after.uses.len());
            let place = place.map(|place| format!(" at {place}")).unwrap_or_default();
            Some(format!("renaming `{old}` to `{new}` would change what a name means{place}"))
        } else if self.links != after.links {
            Some(format!("another `{new}` would then meet a specification"))
        } else if after.errors > self.errors {
            Some(format!("renaming `{old}` to `{new}` would cause an error"))
        } else {
            None
        }
    }
}

fn errors(analysis: Analysis<'_>) -> usize {
    let count = |cursor: &Cursor<'_>| {
        cursor.problems().len()
            + cursor.failures().iter().filter(|failure| failure.fault.is_error()).count()
    };
    let reporting = analysis.checks().flat_map(|checked| checked.with_findings());
    reporting.map(|cursor| cursor.briefly(count)).sum::<usize>()
        + analysis.parse().map_or(0, |parse| parse.errors().len())
}

fn describe(analysis: Analysis<'_>, Location { file, range }: Location) -> String {
    let file = analysis.other(file);
    let line = file.text().position(range.start(), Encoding::Utf8).line + 1;
    format!("{}:{line}", file.path().file_name().unwrap_or_default().display())
}

#[cfg(test)]
mod tests;
