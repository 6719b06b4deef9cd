//! The export list of a CM file to a set of names.
//!
//! ```text
//! Library source(-) - structure Private is  queue.sml  private.sml
//! ```
//!
//! `source(-)` is every module that the sources define, so this exports `Queue` alone. A set is
//! partial if a member could not be read, and then whatever imports it may use unlisted names.

use std::collections::BTreeMap;
use std::path::Path;

use text_size::TextRange;

use smelt_syntax::Code;

use super::condition::Branches;
use super::members::{Members, report_directive};
use super::parser::{Entry, Export, Sort};
use crate::outline::Symbol;
use crate::planner::Planner;
use crate::scanner::Word;
use crate::{FileKind, Location};

/// Names from a bundled library are listed only when they are spelled out, because the rest are
/// visible everywhere anyway.
#[derive(Default)]
pub(super) struct NameSet {
    /// With where each is written, or else where the member that supplies it is.
    pub(super) names: BTreeMap<Symbol, TextRange>,
    /// Whether it may hold more names than these.
    pub(super) is_partial: bool,
}

impl NameSet {
    fn union(mut self, other: Self) -> Self {
        self.names.extend(other.names);
        self.is_partial |= other.is_partial;
        self
    }

    fn difference(mut self, other: Self) -> Self {
        self.names.retain(|symbol, _| !other.names.contains_key(symbol));
        self
    }

    fn intersection(self, other: Self) -> Self {
        let may_hold =
            |set: &Self, symbol: &Symbol| set.is_partial || set.names.contains_key(symbol);
        let mut names = self.names.clone();
        names.extend(other.names.clone());
        names.retain(|symbol, _| may_hold(&self, symbol) && may_hold(&other, symbol));
        Self { names, is_partial: self.is_partial && other.is_partial }
    }
}

pub(super) struct ExportList<'a, 'planner> {
    pub(super) planner: &'a mut Planner<'planner>,
    pub(super) path: &'a Path,
    pub(super) members: &'a Members,
}

impl ExportList<'_, '_> {
    /// With no list, a file exports its sources and its groups, but not its libraries.
    pub(super) fn evaluate(&mut self, entries: &[Entry<Export>]) -> NameSet {
        if entries.is_empty() {
            return self.sources(None).union(self.imports(Sort::Group, None));
        }
        self.union(entries)
    }

    fn union(&mut self, entries: &[Entry<Export>]) -> NameSet {
        let mut set = NameSet::default();
        let mut branches = Branches::default();
        for entry in entries {
            match entry {
                Entry::Item(export) if branches.is_active() => set = set.union(self.set(export)),
                Entry::Item(_) => {}
                Entry::Directive(directive, range) => {
                    let location = Location::new(self.path, *range);
                    report_directive(self.planner, &branches, directive, &location);
                    branches.apply(directive, &mut |kind, name| self.members.defines(kind, name));
                }
            }
        }
        set
    }

    fn set(&mut self, export: &Export) -> NameSet {
        let mut fold = |operands: &[Export], combine: fn(NameSet, NameSet) -> NameSet| {
            operands.iter().map(|operand| self.set(operand)).reduce(combine).unwrap_or_default()
        };
        match export {
            Export::Difference(operands) => fold(operands, NameSet::difference),
            Export::Intersection(operands) => fold(operands, NameSet::intersection),
            Export::Union(entries) => crate::with_stack(|| self.union(entries)),
            Export::Name(kind, name) => {
                let names = [(Symbol::new(*kind, &name.text), name.range)].into();
                NameSet { names, is_partial: false }
            }
            Export::Members(Sort::Source, None) => self.sources(None),
            Export::Members(sort, None) => self.imports(*sort, None),
            Export::Members(sort, Some(written)) => self.member(*sort, written),
        }
    }

    fn member(&mut self, sort: Sort, written: &Word) -> NameSet {
        let location = Location::new(self.path, written.range);
        let candidates = self.planner.candidates(&written.text, &location).unwrap_or_default();
        // A path that leads to no file has been reported among the members, or is bundled.
        let Some(path) = self.planner.first_existing(&candidates, &location) else {
            return NameSet { is_partial: self.members.has_unknown(), ..NameSet::default() };
        };
        // CM loads a library that is named only here, to take its names from those of another.
        if !self.members.lists(&path) && sort == Sort::Library && FileKind::is_project(&path) {
            let loaded = self.planner.project(&path, &location);
            let exports = loaded.as_ref().and_then(|loaded| loaded.exports.as_ref());
            let symbols = exports.into_iter().flat_map(|exports| exports.shapes.keys());
            let names = symbols.map(|symbol| (symbol.clone(), written.range)).collect();
            return NameSet {
                names,
                is_partial: loaded.is_none_or(|loaded| loaded.declares_unknown),
            };
        }
        if !self.members.lists(&path) {
            let message = format!("`{}` is exported but is not a member", written.text);
            self.planner.error(&location, Code::NotAMember, message);
            return NameSet { is_partial: true, ..NameSet::default() };
        }
        match sort {
            Sort::Source => self.sources(Some(&path)),
            Sort::Group | Sort::Library => self.imports(sort, Some(&path)),
        }
    }

    fn sources(&self, only: Option<&Path>) -> NameSet {
        let definitions = self.members.definers.iter().filter_map(|(symbol, &definer)| {
            let member = &self.members.sources[definer];
            let is_wanted = only.map_or(!member.is_local, |path| path == member.origin);
            is_wanted.then(|| (symbol.clone(), member.location.range))
        });
        NameSet { names: definitions.collect(), is_partial: self.members.has_unknown_source }
    }

    fn imports(&self, sort: Sort, only: Option<&Path>) -> NameSet {
        let is_partial = match sort {
            Sort::Library => self.members.has_unknown_library,
            _ => self.members.has_unknown_group,
        };
        let mut set = NameSet { is_partial, ..NameSet::default() };
        for import in &self.members.imports {
            let Some(exports) = &import.loaded.exports else { continue };
            let is_of_sort = exports.is_library == (sort == Sort::Library);
            if only.map_or(is_of_sort, |only| only == import.path) {
                set.names
                    .extend(exports.shapes.keys().map(|symbol| (symbol.clone(), import.range)));
                set.is_partial |= import.loaded.declares_unknown;
            }
        }
        set
    }
}
