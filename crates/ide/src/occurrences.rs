//! Where a name is written, what it means there, and which specifications go with which bindings.

use crate::{Analysis, Location, syntax_at::nodes_around};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_hir::{Dec, IdentId, Item, Node, Spec, Ty};
use smelt_infer::{Cursor, Mention, Referent};
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{Entry, FileId, Key, Name, Scheme, Site};

/// One place where a name is bound or used. Built-in names have no sites.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Occurrence {
    pub(crate) location: Location,
    pub(crate) binds: bool,
    pub(crate) site: Option<Site>,
    pub(crate) implementation: Option<Site>,
}

/// The text that a search covers.
#[derive(Clone, Copy)]
pub(crate) enum Extent {
    /// The declaration at this range, for a name that cannot leave it.
    Declaration(Location),
    File(FileId),
    Project,
}

impl Extent {
    /// Where the name `ident` can be written: in its declaration alone, or else in `wider`.
    pub(crate) fn of(cursor: &Cursor<'_>, ident: IdentId, wider: Self) -> Self {
        let site = cursor.inference().use_of(ident).and_then(|found| found.entry.site());
        let is_exported = |(_, entry): &(Key, Entry)| entry.site() == site;
        let is_local = matches!(cursor.unit().root, Item::Core(_))
            && site.is_some_and(|site| site.declaration == cursor.identity())
            && !cursor.exports().iter().any(is_exported);
        if is_local {
            Self::Declaration(Location { file: cursor.file_id(), range: cursor.range() })
        } else {
            wider
        }
    }

    pub(crate) fn files(self, analysis: Analysis<'_>) -> Vec<FileId> {
        match self {
            Self::Declaration(Location { file, .. }) | Self::File(file) => vec![file],
            Self::Project => analysis.files(),
        }
    }

    pub(crate) fn mentioning<'a>(&self, analysis: Analysis<'a>, name: Name) -> Vec<Cursor<'a>> {
        match self {
            Self::Declaration(Location { file, range }) => {
                let start = TextRange::at(range.start(), 1.into());
                analysis
                    .other(*file)
                    .checks()
                    .filter_map(|checked| checked.covering(start))
                    .collect()
            }
            Self::File(_) | Self::Project => {
                let files = self.files(analysis).into_iter();
                files.flat_map(|file| analysis.other(file).mentioning(&[name])).collect()
            }
        }
    }

    /// The occurrences of any of `keys`, in order. A file that is checked twice, in one project or
    /// in two, has each twice.
    pub(crate) fn occurrences(&self, projects: &[Analysis<'_>], keys: &[Key]) -> Vec<Occurrence> {
        let mut found = Vec::new();
        for (&analysis, key) in
            projects.iter().flat_map(|project| std::iter::repeat(project).zip(keys))
        {
            for cursor in self.mentioning(analysis, key.name) {
                for Mention { range, referent, .. } in cursor.index().mentions_of(&[key.name]) {
                    if let Some(Referent { binds, site, implementation, .. }) =
                        referent.filter(|referent| referent.namespace == key.namespace)
                    {
                        let location = Location { file: cursor.file_id(), range };
                        found.push(Occurrence { location, binds, site, implementation });
                    }
                }
            }
            if let Self::Project = self {
                let listed =
                    analysis.project_mentions().iter().filter(|(mentioned, ..)| mentioned == key);
                found.extend(listed.filter_map(|(_, entry, location)| {
                    let location = last_word(analysis, *location, key.name)?;
                    let (site, implementation) = (entry.site(), entry.implementation());
                    Some(Occurrence { location, binds: false, site, implementation })
                }));
            }
        }
        found.sort_by_key(|occurrence| {
            (occurrence.location.file, occurrence.location.range.start())
        });
        found
    }

    /// Each specification of `name` that is matched here, with the binding that meets it.
    pub(crate) fn links(&self, projects: &[Analysis<'_>], name: Name) -> Vec<(Site, Site)> {
        if let Self::Declaration(_) = self {
            return Vec::new();
        }
        let files = projects
            .iter()
            .flat_map(|project| self.files(*project).into_iter().map(|file| project.other(file)));
        files.flat_map(|file| file.links_of(name)).collect()
    }
}

/// A project file may give a module's place with its keyword, or not name it there at all.
fn last_word(analysis: Analysis<'_>, location: Location, name: Name) -> Option<Location> {
    let text = analysis.other(location.file).text().slice(location.range);
    let end = location.range.end();
    (text.split_whitespace().next_back()? == name.as_str() && text.ends_with(name.as_str())).then(
        || Location { range: TextRange::new(end - TextSize::of(name.as_str()), end), ..location },
    )
}

/// The pairs of sites that one place stands for, where its file is checked more than once.
pub(crate) fn sites_at_one_place(occurrences: &[Occurrence]) -> impl Iterator<Item = (Site, Site)> {
    occurrences.chunk_by(|one, other| one.location == other.location).flat_map(|same| {
        let sites = same.iter().filter_map(|occurrence| occurrence.site);
        sites.clone().zip(sites.skip(1))
    })
}

/// The type of a value, or the definition of a type.
pub(crate) fn scheme_of(entry: &Entry) -> Option<Scheme> {
    match entry.type_definition() {
        Some(definition) => Some(Scheme::monomorphic(definition.function.body.clone())),
        None => Some(entry.value()?.scheme.clone()),
    }
}

/// `start`, and all that `steps` lead to from there.
pub(crate) fn reachable(
    start: impl IntoIterator<Item = Site>,
    steps: impl Iterator<Item = (Site, Site)>,
) -> FxHashSet<Site> {
    let mut next = FxHashMap::<_, Vec<_>>::default();
    steps.for_each(|(from, to)| next.entry(from).or_default().push(to));
    let (mut waiting, mut reached) = (Vec::from_iter(start), FxHashSet::default());
    while let Some(site) = waiting.pop() {
        reached.insert(site);
        waiting.extend(next.remove(&site).unwrap_or_default());
    }
    reached
}

/// The places of the type variable `ident`, in order.
pub(crate) fn type_variable(cursor: &Cursor<'_>, ident: IdentId) -> Vec<TextRange> {
    let (name, scope) = (cursor.unit().idents[ident], variable_scope(cursor, ident));
    let namesakes =
        cursor.unit().idents.iter().filter(|(_, other)| **other == name).map(|(id, _)| id);
    let ranges = namesakes.map(|id| (id, cursor.range_of(Node::Ident(id))));
    let same = ranges
        .filter(|(id, range)| scope.contains_range(*range) && variable_scope(cursor, *id) == scope);
    let mut ranges: Vec<_> = same.map(|(_, range)| range).collect();
    ranges.sort_by_key(|range| range.start());
    ranges
}

/// The phrase that binds a type variable (Definition, section 4.6).
fn variable_scope(cursor: &Cursor<'_>, ident: IdentId) -> TextRange {
    let unit = cursor.unit();
    let (name, range) = (unit.idents[ident], cursor.range_of(Node::Ident(ident)));
    let lists = |idents: &[IdentId]| idents.iter().any(|ident| unit.idents[*ident] == name);
    let mut implicit = None;
    for (node, whole) in nodes_around(cursor, range) {
        let types = match node {
            Node::Ty(id) if matches!(&unit.tys[id], Ty::Forall(bound, _) if lists(bound)) => {
                return whole;
            }
            Node::Dec(id) => match &unit.decs[id] {
                Dec::Val(variables, _)
                | Dec::Fun(variables, _)
                | Dec::Expr(variables, _)
                | Dec::Do(variables, _) => {
                    if lists(&variables.explicit) {
                        return whole;
                    }
                    if variables.unguarded.contains(&name) {
                        implicit = Some(whole);
                    }
                    continue;
                }
                Dec::Type(types) => type_heads(types, &[]),
                Dec::Datatype(datatypes) | Dec::Abstype(datatypes, _) => {
                    type_heads(&datatypes.with_types, &datatypes.bindings)
                }
                _ => continue,
            },
            Node::Spec(id) => match &unit.specs[id] {
                Spec::Val(values) => {
                    let extents = values.iter().map(|(_, ty)| cursor.range_of(Node::Ty(*ty)));
                    return extents
                        .into_iter()
                        .find(|extent| extent.contains_range(range))
                        .unwrap_or(whole);
                }
                Spec::Type { bindings, .. } => type_heads(bindings, &[]),
                Spec::Datatype(datatypes) => type_heads(&datatypes.with_types, &datatypes.bindings),
                _ => return whole,
            },
            Node::SigExpr(_) => return whole,
            _ => continue,
        };
        let extents = types.into_iter().filter(|(parameters, _)| lists(parameters)).map(
            |(parameters, last)| {
                cursor.range_of(Node::Ident(parameters[0])).cover(cursor.range_of(last))
            },
        );
        if let Some(extent) = extents.into_iter().find(|extent| extent.contains_range(range)) {
            return extent;
        }
    }
    implicit.unwrap_or(range)
}

/// The parameters of each binding, and the node that it ends with.
fn type_heads<'a>(
    types: &'a [smelt_hir::TypeBinding],
    datatypes: &'a [smelt_hir::DatatypeBinding],
) -> Vec<(&'a [IdentId], Node)> {
    let types = types.iter().map(|binding| {
        (&*binding.parameters, binding.ty.map_or(Node::Ident(binding.name), Node::Ty))
    });
    let datatypes = datatypes.iter().map(|binding| {
        let last = binding.constructors.last().map(|constructor| {
            constructor.argument.map_or(Node::Ident(constructor.name), Node::Ty)
        });
        (&*binding.parameters, last.unwrap_or(Node::Ident(binding.name)))
    });
    types.chain(datatypes).collect()
}
