//! The places where a name means the same thing.
//!
//! A binding is found with the specifications that it meets, and with their uses in functors. A
//! specification is found with every binding that meets it. Two structures that merely share a
//! signature stay apart.

use crate::{
    Analysis, Cancelled, Location, Supervisor, Workspace,
    labels::Label,
    library,
    occurrences::{Extent, Occurrence, reachable, sites_at_one_place, type_variable},
};
use smelt_hir::Node;
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{FileId, Key, Site};

/// Each place in every project that lists the file of the binding, with whether it binds or
/// specifies the name.
pub(crate) fn references(
    workspace: &mut Workspace,
    file: FileId,
    offset: TextSize,
    supervisor: &dyn Supervisor,
) -> Result<Vec<(Location, bool)>, Cancelled> {
    let search = |projects: &[Analysis<'_>]| {
        if let Some(label) = Label::alone_at(projects[0], offset) {
            let found = label.everywhere(projects).into_iter();
            let found: Vec<_> = found.map(|it| (it.location, it.declares())).collect();
            let files = found.iter().map(|(location, _)| location.file).collect();
            return Ok((found, files));
        }
        let (mut found, analysis) = (search(projects, offset, Extent::Project), projects[0]);
        let is_local = analysis.ident_at(offset).is_none_or(|(cursor, ident)| {
            matches!(Extent::of(&cursor, ident, Extent::Project), Extent::Declaration(_))
        });
        let files = found
            .iter()
            .filter(|(_, binds)| *binds && !is_local)
            .map(|(location, _)| location.file)
            .collect();
        let bundled =
            super::definition(analysis, offset).filter(|location| library::holds(location.file));
        if let Some(location) = bundled.filter(|location| !found.contains(&(*location, true))) {
            found.insert(0, (location, true));
        }
        Ok((found, files))
    };
    workspace.search_projects(file, supervisor, search).map(|(found, _)| found)
}

/// Like [`references`], in this file alone.
pub(crate) fn highlights(analysis: Analysis<'_>, offset: TextSize) -> Vec<(TextRange, bool)> {
    if let Some(label) = Label::alone_at(analysis, offset) {
        let own =
            label.nearby(analysis).into_iter().filter(|it| it.location.file == analysis.file());
        return own.map(|it| (it.location.range, it.declares())).collect();
    }
    let found = search(&[analysis], offset, Extent::File(analysis.file())).into_iter();
    found.map(|(location, binds)| (location.range, binds)).collect()
}

/// `offset` is in the file of the first of `projects`.
fn search(projects: &[Analysis<'_>], offset: TextSize, widest: Extent) -> Vec<(Location, bool)> {
    let analysis = projects[0];
    let Some((cursor, ident)) = analysis.ident_at(offset) else { return Vec::new() };
    let (name, file) = (cursor.unit().idents[ident], analysis.file());
    if name.starts_with('\'') {
        let ranges = type_variable(&cursor, ident).into_iter();
        return ranges.map(|range| (Location { file, range }, false)).collect();
    }
    let Some(start) = cursor.inference().use_of(ident) else { return Vec::new() };
    let extent = Extent::of(&cursor, ident, widest);
    let mut found = extent.occurrences(projects, &[Key::new(start.namespace, name)]);

    let here = Location { file, range: cursor.range_of(Node::Ident(ident)) };
    let starts = || found.iter().filter(|occurrence| occurrence.location == here);
    let roots = || starts().filter_map(|occurrence| occurrence.implementation);
    let mut links = extent.links(projects, name);
    let binders: Vec<_> = found.iter().filter(|occurrence| occurrence.binds).copied().collect();
    links
        .extend(sites_at_one_place(&binders).flat_map(|(one, other)| [(one, other), (other, one)]));
    let below = reachable(roots(), links.iter().copied());
    let faces = roots().chain(starts().filter_map(|occurrence| occurrence.site));
    let mut above = reachable(faces, links.iter().map(|link| (link.1, link.0)));
    // Every library structure with this signature counts as implemented by its specifications.
    above.retain(|site| !library::holds(site.file));

    let is_below = |site: Option<Site>| site.is_some_and(|site| below.contains(&site));
    found.retain(|occurrence: &Occurrence| match occurrence.implementation {
        None => start.entry.site().is_none(),
        Some(site) => above.contains(&site) || below.contains(&site) || is_below(occurrence.site),
    });
    found.dedup_by_key(|occurrence| occurrence.location);
    found.into_iter().map(|occurrence| (occurrence.location, occurrence.binds)).collect()
}
