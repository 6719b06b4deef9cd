//! Renaming a binding together with every specification and binding that must share its name.
//!
//! A record label is renamed wherever it is [the same label](crate::labels).

mod edits;

use crate::{
    Analysis, Cancelled, Location, Supervisor, Workspace,
    labels::Label,
    library,
    occurrences::{Extent, Occurrence, reachable, sites_at_one_place, type_variable},
    syntax_at::is_letter,
};
use smelt_hir::{IdentId, Node};
use smelt_infer::Cursor;
use smelt_syntax::{Features, SyntaxKind, TextRange, TextSize, lex};
use smelt_types::{FileId, Key, Name, Namespace};
use smelt_workspace::Change;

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
pub(crate) fn prepare_rename(
    analysis: Analysis<'_>,
    offset: TextSize,
) -> Result<TextRange, RenameError> {
    subject(analysis, offset).map(|(cursor, ident)| cursor.range_of(Node::Ident(ident)))
}

/// The replacements that rename the name at `offset`, in order. The workspace is left as it was.
pub(crate) fn rename(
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
    let here = Location { file, range: cursor.range_of(Node::Ident(ident)) };
    let renamed = match (Label::alone_at(analysis, offset), cursor.inference().use_of(ident)) {
        (Some(label), _) => Renamed::Label(label),
        (_, Some(found)) => {
            Renamed::Name(found.namespace, Extent::of(&cursor, ident, Extent::Project))
        }
        _ => return rename_type_variable(&cursor, ident, new),
    };
    let (change, projects) = workspace.search_projects(file, supervisor, |projects| {
        let change = match renamed {
            Renamed::Label(label) => rename_label(projects, label, new)?,
            Renamed::Name(namespace, extent) => {
                check_spelling(new, namespace)?;
                let keys = [old, Name::from(new)].map(|name| Key::new(namespace, name));
                let (renamed, kept) = partition(projects, extent, keys[0], here)?;
                edits::of_name(projects, extent, keys, &renamed, &kept)
            }
        };
        let files = change.edits().iter().map(|(location, _)| location.file).collect();
        Ok::<_, RenameError>((change, files))
    })?;
    match workspace.verify_in(&projects, &change, supervisor)? {
        Some(objection) => refuse(objection.about(&format!("renaming `{old}` to `{new}`"))),
        None => Ok(change.edits()),
    }
}

#[derive(Clone, Copy)]
enum Renamed {
    Label(Label),
    Name(Namespace, Extent),
}

fn rename_label(projects: &[Analysis<'_>], label: Label, new: &str) -> Result<Change, RenameError> {
    check_spelling(new, Namespace::Value)?;
    let places: Vec<_> = label.everywhere(projects).iter().map(|it| it.location).collect();
    if places.iter().any(|place| library::holds(place.file)) {
        return refuse(format!("`{}` is a label of a library's type", label.name));
    }
    Ok(edits::of_label(projects, label.name, new, &places))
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
    if found.is_none() && !name.starts_with('\'') && Label::at(analysis, offset).is_none() {
        return refuse(format!(
            "`{name}` has no binding here; numerals, fixity declarations and unbound names cannot be renamed"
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
pub(crate) fn partition(
    projects: &[Analysis<'_>],
    extent: Extent,
    key: Key,
    here: Location,
) -> Result<(Vec<Location>, Vec<Location>), RenameError> {
    let all = extent.occurrences(projects, &[key]);
    let mut ties = extent.links(projects, key.name);
    ties.extend(all.iter().filter_map(|occurrence| occurrence.site.zip(occurrence.implementation)));
    ties.extend(sites_at_one_place(&all));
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

#[cfg(test)]
mod tests;
