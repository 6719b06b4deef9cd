//! The places where a name means the same thing.
//!
//! A binding is found with the specifications that it meets, and with their uses in functors. A
//! specification is found with every binding that meets it. Two structures that merely share a
//! signature stay apart.

use crate::{
    Analysis, Location,
    occurrences::{Extent, Occurrence, reachable, type_variable},
    workspace::library,
};
use smelt_hir::Node;
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{FileId, Key, Site};

/// Each place in the project, with whether it binds or specifies the name. The analysis must cover
/// the whole project.
pub fn references(analysis: Analysis<'_>, offset: TextSize) -> Vec<(Location, bool)> {
    let mut found = search(analysis, offset, analysis.files());
    let bundled = super::definition(analysis, offset).filter(|it| library::holds(it.file));
    if let Some(location) = bundled.filter(|it| !found.contains(&(*it, true))) {
        found.insert(0, (location, true));
    }
    found
}

/// Like [`references`], in this file alone.
pub fn highlights(analysis: Analysis<'_>, offset: TextSize) -> Vec<(TextRange, bool)> {
    let found = search(analysis, offset, vec![analysis.file]).into_iter();
    found.filter(|it| it.0.file == analysis.file).map(|(it, binds)| (it.range, binds)).collect()
}

fn search(analysis: Analysis<'_>, offset: TextSize, files: Vec<FileId>) -> Vec<(Location, bool)> {
    let Some((cursor, ident)) = analysis.ident_at(offset) else { return Vec::new() };
    let (name, file) = (cursor.unit().idents[ident], analysis.file);
    if name.starts_with('\'') {
        let ranges = type_variable(&cursor, ident).into_iter();
        return ranges.map(|range| (Location { file, range }, false)).collect();
    }
    let Some(start) = cursor.inference().use_of(ident) else { return Vec::new() };
    let extent = Extent::of(&cursor, ident, files);
    let mut found = extent.occurrences(analysis, &[Key::new(start.namespace, name)]);

    let here = Location { file, range: cursor.range_of(Node::Ident(ident)) };
    let starts = || found.iter().filter(|it| it.location == here);
    let roots = || starts().filter_map(|it| it.implementation);
    let links = extent.links(analysis);
    let below = reachable(roots(), links.iter().copied());
    let faces = roots().chain(starts().filter_map(|it| it.site));
    let mut above = reachable(faces, links.iter().map(|link| (link.1, link.0)));
    // Every library structure with this signature counts as implemented by its specifications.
    above.retain(|site| !library::holds(site.file));

    let is_below = |site: Option<Site>| site.is_some_and(|site| below.contains(&site));
    found.retain(|it: &Occurrence| match it.implementation {
        None => start.entry.site().is_none(),
        Some(site) => above.contains(&site) || below.contains(&site) || is_below(it.site),
    });
    found.dedup_by_key(|it| it.location);
    found.into_iter().map(|it| (it.location, it.binds)).collect()
}
