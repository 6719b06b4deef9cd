//! What names mean and what types bindings have, in terms of places in the old program.
//!
//! It covers every name in the declarations that a change touches, and its watched names throughout
//! the project.

use super::{Harm, Point};
use crate::{
    Analysis, Change, Location, Retypes,
    change::{Origin, Origins},
};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smelt_hir::Node;
use smelt_infer::{Cursor, Mention};
use smelt_syntax::TextSize;
use smelt_types::{FileId, Fingerprint, Kind, Name, Shape, Site, Type};

/// How much of a type is compared.
const TYPE_BUDGET: usize = 2000;

/// A binder, known in a way that the change leaves alone.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Binder {
    BuiltIn,
    InUneditedFile(Site),
    At(Point),
    New,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Meaning {
    site: Binder,
    implementation: Binder,
}

#[derive(Default)]
pub(super) struct Meanings {
    /// By where a name is now: where it was, and its meaning in each check of its file. A label or
    /// an unbound name has none.
    names: IndexMap<Point, (Point, Vec<Meaning>), FxBuildHasher>,
    /// Of the binders that the change does not rewrite.
    types: IndexMap<Point, (Name, Fingerprint)>,
    /// Each specification of a watched name, with a binding that meets it.
    links: FxHashSet<(Point, Binder)>,
}

impl Meanings {
    pub(super) fn new(
        analysis: Analysis<'_>,
        change: &Change,
        places: &[Location],
        origins: &Origins<'_>,
    ) -> Self {
        let mut reader = Reader {
            analysis,
            change,
            origins,
            edited: change.files().collect(),
            binders: FxHashMap::default(),
            located: FxHashSet::default(),
            watched_binders: FxHashMap::default(),
            found: Self::default(),
        };
        let mut seen = FxHashSet::default();
        for Location { file, range } in places {
            for cursor in analysis.other(*file).checks().flat_map(|it| it.touching(*range)) {
                if seen.insert((*file, cursor.identity())) {
                    reader.declaration(&cursor, true);
                }
            }
        }
        if change.watched.is_empty() {
            return reader.found;
        }
        for file in analysis.files() {
            for cursor in analysis.other(file).mentioning(&change.watched) {
                if seen.insert((file, cursor.identity())) {
                    reader.declaration(&cursor, false);
                }
            }
        }
        reader.project_files();
        reader.links();
        reader.found
    }

    pub(super) fn changed_name(&self, after: &Self) -> Option<Harm> {
        for (origin, new) in after.names.values() {
            let Some((_, old)) = self.names.get(origin) else { continue };
            // A name that was unbound may well be bound now.
            let new = new.iter().map(|it| Meaning {
                site: self.named(it.site),
                implementation: self.named(it.implementation),
            });
            if !old.is_empty() && !old.iter().copied().eq(new) {
                return Some(Harm::Meaning(*origin));
            }
        }
        let met: FxHashSet<_> = self.links.iter().map(|(specification, _)| specification).collect();
        let new = after.links.difference(&self.links).map(|(specification, _)| *specification);
        new.filter(|specification| met.contains(specification)).min().map(Harm::Specification)
    }

    /// What the name at a binder's place used to mean. When the first clause of a function goes,
    /// the name in the second becomes its binder.
    fn named(&self, binder: Binder) -> Binder {
        let old = if let Binder::At(point) = binder { self.names.get(&point) } else { None };
        old.and_then(|(_, meanings)| meanings.first()).map_or(binder, |meaning| meaning.site)
    }

    pub(super) fn changed_type(&self, after: &Self) -> Option<Harm> {
        after.types.iter().find_map(|(point, (name, new))| {
            let (_, old) = self.types.get(point)?;
            (old != new).then_some(Harm::Type(*name, *point))
        })
    }
}

struct Reader<'a> {
    analysis: Analysis<'a>,
    change: &'a Change,
    origins: &'a Origins<'a>,
    edited: FxHashSet<FileId>,
    binders: FxHashMap<Site, Binder>,
    /// The declarations whose binders are in `binders`.
    located: FxHashSet<(FileId, Fingerprint)>,
    watched_binders: FxHashMap<Site, Point>,
    found: Meanings,
}

impl Reader<'_> {
    fn declaration(&mut self, cursor: &Cursor<'_>, is_touched: bool) {
        let (file, index, change) = (cursor.file_id(), cursor.index(), self.change);
        self.locate_binders(cursor);
        let mentions: Vec<_> = if is_touched {
            index.mentions().collect()
        } else {
            index.mentions_of(&change.watched).collect()
        };
        // The binders whose types must stay, by their places now.
        let mut typed = FxHashMap::default();
        for Mention { name, range, referent, .. } in mentions {
            let offset = range.start();
            let Some(origin) = self.old_point(file, offset) else { continue };
            self.found.names.entry((file, offset)).or_insert((origin, Vec::new()));
            let Some(referent) = referent else { continue };
            self.add_meaning((file, offset), referent.site, referent.implementation);
            if !referent.binds {
                continue;
            }
            if let Some(site) = referent.site.filter(|_| change.watched.contains(&name)) {
                self.watched_binders.entry(site).or_insert(origin);
            }
            let may_change = [Retypes::Anything, Retypes::Only(name)].contains(&change.retypes);
            if !may_change && let Origin::Kept(_) = self.origins.of(file, offset) {
                typed.insert(offset, origin);
            }
        }
        if !typed.is_empty() {
            cursor.briefly(|cursor| self.add_types(cursor, &typed));
        }
    }

    fn add_types(&mut self, cursor: &Cursor<'_>, binders: &FxHashMap<TextSize, Point>) {
        for (ident, usage) in cursor.inference().uses().filter(|(_, usage)| usage.binds) {
            if let Some(origin) = binders.get(&cursor.range_of(Node::Ident(ident)).start())
                && let Some(value) = cursor.display_entry(&usage.entry).value()
                && let Some(outline) = outline(&value.scheme.body)
            {
                self.found.types.entry(*origin).or_insert((cursor.unit().idents[ident], outline));
            }
        }
    }

    fn add_meaning(&mut self, point: Point, site: Option<Site>, implementation: Option<Site>) {
        let (site, implementation) = (self.binder(site), self.binder(implementation));
        let meaning = Meaning { site, implementation };
        let meanings = &mut self.found.names[&point].1;
        if !meanings.contains(&meaning) {
            meanings.push(meaning);
        }
    }

    /// The modules in export lists and renamings.
    fn project_files(&mut self) {
        for (key, entry, Location { file, range }) in self.analysis.project_mentions() {
            let start = range.end().checked_sub(TextSize::of(key.name.as_str()));
            if let Some(start) = start.filter(|_| self.change.watched.contains(&key.name))
                && let Some(origin) = self.old_point(*file, start)
            {
                self.found.names.entry((*file, start)).or_insert((origin, Vec::new()));
                self.add_meaning((*file, start), entry.site(), entry.implementation());
            }
        }
    }

    fn links(&mut self) {
        if self.watched_binders.is_empty() {
            return;
        }
        for file in self.analysis.files() {
            let (file, names) = (self.analysis.other(file), &self.change.watched);
            for (specification, binding) in names.iter().flat_map(|name| file.links_of(*name)) {
                if let Some(&point) = self.watched_binders.get(&specification) {
                    let binder = self.binder(Some(binding));
                    self.found.links.insert((point, binder));
                }
            }
        }
    }

    fn old_point(&self, file: FileId, offset: TextSize) -> Option<Point> {
        match self.origins.of(file, offset) {
            Origin::Kept(old) => Some((file, old)),
            Origin::Copied(other, old) => Some((other, old)),
            Origin::Written(_) => None,
        }
    }

    fn binder(&mut self, site: Option<Site>) -> Binder {
        let Some(site) = site else { return Binder::BuiltIn };
        if !self.edited.contains(&site.file) {
            return Binder::InUneditedFile(site);
        }
        if !self.located.contains(&(site.file, site.declaration))
            && let Some(cursor) = self.analysis.declaration(site)
        {
            self.locate_binders(&cursor);
        }
        // No identifier binds `it`.
        self.binders.get(&site).copied().unwrap_or(Binder::BuiltIn)
    }

    fn locate_binders(&mut self, cursor: &Cursor<'_>) {
        let file = cursor.file_id();
        if !self.edited.contains(&file) || !self.located.insert((file, cursor.identity())) {
            return;
        }
        for Mention { range, referent, .. } in cursor.index().mentions() {
            if let Some(site) = referent.filter(|it| it.binds).and_then(|it| it.site) {
                let binder = self.old_point(file, range.start()).map_or(Binder::New, Binder::At);
                self.binders.entry(site).or_insert(binder);
            }
        }
    }
}

/// A hash of a type that no edit elsewhere alters: constructors count by name, and variables by
/// their first place and whether they are generalised. `None` if the type has an error in it.
fn outline(ty: &Type) -> Option<Fingerprint> {
    let (mut waiting, mut variables) = (vec![ty.clone()], indexmap::IndexSet::new());
    let mut hash = Fingerprint::default();
    for _ in 0..TYPE_BUDGET {
        let Some(ty) = waiting.pop() else { break };
        let ty = ty.unaliased();
        hash = match ty.kind() {
            Kind::Error => return None,
            Kind::Unknown(unknown) if let Shape::Overloaded(class) = unknown.constraint.shape => {
                waiting.push(class.default_type());
                continue;
            }
            Kind::Unknown(unknown) => {
                hash.number(1).number(variables.insert_full(unknown.id).0 as u64)
            }
            Kind::Parameter(_) | Kind::Variable(_) => {
                hash.number(2).number(variables.insert_full(ty.fingerprint()).0 as u64)
            }
            Kind::Construct(tycon, _) => hash.number(3).name(tycon.naming.name),
            Kind::Record(fields) => fields.iter().fold(hash.number(4), |sum, it| sum.name(it.0)),
            Kind::Arrow(..) | Kind::Alias(..) | Kind::Forall(..) => hash.number(5),
        };
        waiting.extend(ty.kind().children().cloned());
    }
    Some(hash)
}
