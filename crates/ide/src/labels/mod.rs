//! The places where a record label is the same label.
//!
//! Records are structural, so a label has no binder. Two occurrences belong together if the typing
//! rules make their records one type:
//!
//! ```sml
//! fun area {w, h} = w * h
//! val a = area {w = 1, h = 2}     (* the `w` of `area` *)
//! val b = {w = 3, h = 4}          (* another `w`, though the type is equal *)
//! ```
//!
//! Inference has already found the type of every node. [`rules`] replays which parts of those types
//! it equated, [`signatures`] does so for modules, and [`positions`] keeps the classes.

mod positions;
mod rules;
mod signatures;

use crate::{Analysis, Location, occurrences::scheme_of};
use positions::{Classes, Position};
use rustc_hash::{FxHashMap, FxHashSet};
use signatures::Modules;
use smelt_hir::{Expr, IdentId, Node, Pat, Ty};
use smelt_infer::{CheckedFile, Cursor, Index};
use smelt_syntax::{TextRange, TextSize};
use smelt_types::{Fingerprint, Flags, Name, Site};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    Type,
    Specification,
    Construction,
    /// A selector or a pattern.
    Access,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Occurrence {
    pub(crate) location: Location,
    pub(crate) role: Role,
}

impl Occurrence {
    pub(crate) fn declares(self) -> bool {
        matches!(self.role, Role::Type | Role::Specification)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Label {
    pub(crate) name: Name,
    pub(crate) location: Location,
    /// Whether the same text is a variable too, as in `{x}`.
    pub(crate) is_pun: bool,
}

impl Label {
    /// The label at `offset`, unless it is a numeral.
    pub(crate) fn at(analysis: Analysis<'_>, offset: TextSize) -> Option<Self> {
        let (cursor, ident) = analysis.ident_at(offset)?;
        let (name, range) = (cursor.unit().idents[ident], cursor.range_of(Node::Ident(ident)));
        let is_here = |label: &IdentId| cursor.range_of(Node::Ident(*label)) == range;
        let label = labels(&cursor).into_iter().find(is_here)?;
        let location = Location { file: cursor.file_id(), range };
        let is_numeral = name.starts_with(|first: char| first.is_ascii_digit());
        (!is_numeral).then_some(Self { name, location, is_pun: label != ident })
    }

    /// Like [`Label::at`], but a pun counts as its variable.
    pub(crate) fn alone_at(analysis: Analysis<'_>, offset: TextSize) -> Option<Self> {
        Self::at(analysis, offset).filter(|label| !label.is_pun)
    }

    /// Its occurrences throughout `projects`, in order.
    pub(crate) fn everywhere(self, projects: &[Analysis<'_>]) -> Vec<Occurrence> {
        let mut flow = Flow::new(self.name);
        for &project in projects {
            for file in project.files() {
                flow.add_file(project.other(file));
            }
            flow.follow(project);
        }
        flow.class_of(self.location)
    }

    /// Those that its own file and the declarations behind that show to belong with it.
    pub(crate) fn nearby(self, analysis: Analysis<'_>) -> Vec<Occurrence> {
        let mut flow = Flow::new(self.name);
        flow.add_file(analysis);
        flow.follow(analysis);
        flow.class_of(self.location)
    }

    /// The first type that writes it, or else the first record that is made with it.
    pub(crate) fn definition(self, analysis: Analysis<'_>) -> Option<Location> {
        let files = analysis.files();
        let order =
            |it: &Occurrence| (it.role, files.iter().position(|file| *file == it.location.file));
        self.nearby(analysis).into_iter().min_by_key(order).map(|first| first.location)
    }
}

fn labels(cursor: &Cursor<'_>) -> Vec<IdentId> {
    let (unit, mut labels) = (cursor.unit(), Vec::new());
    for expr in unit.exprs.values() {
        match expr {
            Expr::Selector(label) => labels.push(*label),
            Expr::Record(fields) => labels.extend(fields.iter().map(|field| field.0)),
            _ => {}
        }
    }
    for pat in unit.pats.values() {
        if let Pat::Record { fields, .. } = pat {
            labels.extend(fields.iter().map(|field| field.0));
        }
    }
    for ty in unit.tys.values() {
        if let Ty::Record(fields) = ty {
            labels.extend(fields.iter().map(|field| field.0));
        }
    }
    labels
}

/// What is known so far of the records that have one label.
struct Flow {
    classes: Classes,
    modules: Modules,
    /// Each with the position of its record.
    occurrences: Vec<(Occurrence, Position)>,
    /// The names from other declarations whose types have the label.
    wanted: Vec<Site>,
    /// Projects share the checks of some files.
    visited: FxHashSet<(*const CheckedFile, Fingerprint)>,
}

impl Flow {
    fn new(label: Name) -> Self {
        Self {
            classes: Classes::new(label),
            modules: Modules::default(),
            occurrences: Vec::new(),
            wanted: Vec::new(),
            visited: FxHashSet::default(),
        }
    }

    fn add_file(&mut self, file: Analysis<'_>) {
        for checked in file.checks() {
            for cursor in checked.touching(checked.range()) {
                self.add_declaration(&cursor);
            }
        }
    }

    fn add_declaration(&mut self, cursor: &Cursor<'_>) {
        if !self.visited.insert((cursor.file(), cursor.identity())) {
            return;
        }
        let index = cursor.index();
        self.add_links(index.links());
        let is_concerned = self.is_concerned(cursor, &index);
        if is_concerned || index.has_type_equations() {
            cursor.briefly(|cursor| {
                self.add_type_equations(cursor);
                if is_concerned {
                    self.replay(cursor);
                }
            });
        }
    }

    /// A record with the label is written in the declaration, or comes in through the type of a name.
    fn is_concerned(&mut self, cursor: &Cursor<'_>, index: &Index) -> bool {
        if index.mentions_of(&[self.classes.label]).next().is_some() {
            return true;
        }
        index.imports().iter().filter_map(scheme_of).any(|scheme| {
            if scheme.has(Flags::UNKNOWN) {
                self.classes.is_in_scheme(&scheme.map(|ty| cursor.file().settle(ty)))
            } else {
                self.classes.is_in_scheme(&scheme)
            }
        })
    }

    /// Takes in the declarations that those so far depend on, with the structures around them.
    fn follow(&mut self, project: Analysis<'_>) {
        let mut followed = FxHashSet::default();
        loop {
            self.match_signatures(project);
            if self.wanted.is_empty() {
                return;
            }
            while let Some(site) = self.wanted.pop() {
                if followed.insert((site.file, site.declaration))
                    && let Some(cursor) = project.declaration(site)
                {
                    let start = TextRange::at(cursor.range().start(), 1.into());
                    for around in cursor.file().touching(start) {
                        self.add_declaration(&around);
                    }
                }
            }
        }
    }

    fn class_of(mut self, start: Location) -> Vec<Occurrence> {
        self.join_abstract_types();
        // A file that is checked twice has two records at one place.
        let mut by_place = FxHashMap::default();
        for (occurrence, position) in &self.occurrences {
            let first = *by_place.entry(occurrence.location).or_insert(*position);
            self.classes.join(first, *position);
        }
        let Some(class) = by_place.get(&start).map(|own| self.classes.find(*own)) else {
            return Vec::new();
        };
        self.occurrences.retain(|(_, position)| self.classes.find(*position) == class);
        let mut found: Vec<_> = self.occurrences.into_iter().map(|(it, _)| it).collect();
        found.sort_by_key(|it| (it.location.file, it.location.range.start()));
        found.dedup_by_key(|it| it.location);
        found
    }
}

#[cfg(test)]
mod tests;
