//! From a name to its binding, its specification, its implementations or its type.

use super::signatures;
use crate::{
    Analysis, Location,
    documentation::specifications,
    labels::Label,
    library,
    occurrences::{Extent, reachable, type_variable},
    syntax_at::nodes_around,
};
use indexmap::IndexSet;
use smelt_hir::Node;
use smelt_infer::Use;
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{Entry, Kind, Meaning, Seen, Site, Type};

/// The binding behind all signatures. A library has only specifications, and a type variable its
/// first mention.
pub(crate) fn definition(analysis: Analysis<'_>, offset: TextSize) -> Option<Location> {
    let (cursor, ident) = analysis.ident_at(offset)?;
    // The variable of a pun in a pattern is its own definition, so the label is meant.
    let is_reference = cursor.inference().use_of(ident).is_some_and(|usage| !usage.binds);
    if let Some(label) = Label::at(analysis, offset).filter(|_| !is_reference) {
        return label.definition(analysis);
    }
    if cursor.unit().idents[ident].starts_with('\'') {
        let range = *type_variable(&cursor, ident).first()?;
        return Some(Location { file: analysis.file(), range });
    }
    analysis.locate(cursor.inference().use_of(ident)?.entry.implementation()?)
}

/// The specification that the name is seen through, or that a signature around its binding gives
/// it; without either, the signature of a structure or functor, or else the definition.
pub(crate) fn declaration(analysis: Analysis<'_>, offset: TextSize) -> Option<Location> {
    let Some(site) = entry_at(analysis, offset).and_then(|entry| entry.site()) else {
        return definition(analysis, offset);
    };
    if let Some(specification) = specifications(analysis, site).first() {
        return analysis.locate(*specification);
    }
    let is_bound =
        entry_at(analysis, offset).is_some_and(|entry| entry.implementation() == Some(site));
    let signature = module_signatures(analysis, offset).into_iter().find(|_| is_bound);
    signature.or_else(|| analysis.locate(site))
}

/// The bindings in the project that meet a specification, or the modules that match a signature;
/// for another name, its definition.
pub fn implementations(analysis: Analysis<'_>, offset: TextSize) -> Vec<Location> {
    let Some((cursor, ident)) = analysis.ident_at(offset) else { return Vec::new() };
    let Some(Use { entry, .. }) = cursor.inference().use_of(ident) else { return Vec::new() };
    let mut found = match entry.implementation() {
        Some(site) if entry.signature().is_some() => signatures::matching(analysis, site),
        start => {
            let links = Extent::Project.links(&[analysis], cursor.unit().idents[ident]);
            let mut sites = reachable(start, links.iter().copied());
            for (specification, _) in &links {
                sites.remove(specification);
            }
            sites.into_iter().filter_map(|site| analysis.locate(site)).collect()
        }
    };
    found.sort_by_key(|location| (location.file, location.range.start()));
    found.dedup();
    found
}

/// The definitions of the types in the type at `offset`. The library's count only if the program
/// has none of its own there. The type of a structure or functor is its signature.
pub fn type_definitions(analysis: Analysis<'_>, offset: TextSize) -> Vec<Location> {
    let signatures = module_signatures(analysis, offset);
    if !signatures.is_empty() {
        return signatures;
    }
    let mut sites = IndexSet::<Site>::new();
    let (mut waiting, mut seen) = (Vec::from_iter(type_at(analysis, offset)), Seen::default());
    while let Some(ty) = waiting.pop() {
        let parts: Vec<_> = match ty.kind() {
            _ if !seen.first(&ty) => continue,
            Kind::Alias(naming, arguments, _) => {
                sites.extend(naming.site);
                arguments.to_vec()
            }
            Kind::Construct(tycon, arguments) => {
                sites.extend(tycon.naming.site);
                arguments.to_vec()
            }
            kind => kind.children().cloned().collect(),
        };
        waiting.extend(parts.into_iter().rev());
    }
    if sites.iter().any(|site| !library::holds(site.file)) {
        sites.retain(|site| !library::holds(site.file));
    }
    sites.into_iter().filter_map(|site| analysis.locate(site)).collect()
}

fn module_signatures(analysis: Analysis<'_>, offset: TextSize) -> Vec<Location> {
    let is_module = |entry: &Entry| {
        entry.signature().is_none()
            && matches!(entry.meaning(), Meaning::Structure(_) | Meaning::Functor(_))
    };
    let site = entry_at(analysis, offset).filter(is_module).and_then(|entry| entry.site());
    site.and_then(|site| signatures::signatures_of(analysis, site)).unwrap_or_default()
}

fn entry_at(analysis: Analysis<'_>, offset: TextSize) -> Option<Entry> {
    let (cursor, ident) = analysis.ident_at(offset)?;
    Some(cursor.inference().use_of(ident)?.entry.clone())
}

fn type_at(analysis: Analysis<'_>, offset: TextSize) -> Option<Type> {
    if let Some((cursor, ident)) = analysis.ident_at(offset)
        && let Some(found) = cursor.inference().use_of(ident)
    {
        let Some(value) = found.entry.value() else {
            return Some(found.entry.type_definition()?.function.body.clone());
        };
        return Some(cursor.display(&value.scheme.body.substitute(&found.arguments)));
    }
    let cursor = analysis.covering(TextRange::empty(offset))?;
    let around = nodes_around(&cursor, TextRange::empty(offset));
    let node =
        around.first().map(|(node, _)| *node).filter(|node| !matches!(node, Node::Dec(_)))?;
    cursor.type_of(node)
}
