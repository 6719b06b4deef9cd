//! What a project means: sources in order, and what each of them sees.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use smelt_syntax::{Code, Features};
use text_size::TextRange;

use crate::library::{Group, ModuleKind};

/// How to check one root.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Plan {
    pub root: PathBuf,
    /// Each is evaluated once, from an empty basis, and imports only earlier groups.
    /// The last is the root.
    pub groups: Vec<Vec<Step>>,
    pub problems: Vec<Problem>,
    /// Every project file that was read, and every file that was wanted but is missing.
    pub project_files: Vec<PathBuf>,
    /// Every written path that resolves to a file.
    pub links: Vec<(Location, PathBuf)>,
    /// What some groups start with in place of an empty basis, by their index.
    pub guesses: BTreeMap<usize, Vec<Guess>>,
    /// The sources that are here only for the sake of guesses.
    pub neighbours: BTreeSet<PathBuf>,
    /// The neighbours that the root takes values or types from, and so ought to `use`.
    pub missing_uses: Vec<PathBuf>,
    /// The sources that do not exist, and whose text is [derived](crate::derive).
    pub derived: BTreeSet<PathBuf>,
    /// Whether the code that cannot be seen includes a whole package, which may well add members
    /// to the structures of the Basis.
    pub may_extend_basis: bool,
    /// Whether it asks for MLton's primitives with `_prim`, as an implementation of the Basis does.
    pub has_primitives: bool,
    /// The members of CM files whose conditions do not hold, each with its CM file.
    pub excluded: BTreeMap<PathBuf, PathBuf>,
    /// For a root that is such a member of another project, its CM file.
    pub excluded_by: Option<PathBuf>,
}

/// Names that a source is taken to see, though nothing loads them for it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Guess {
    /// Everything that an earlier group declared.
    Group(usize),
    /// A module as a source of an earlier group declared it. With no source, it is unknown.
    Module { kind: ModuleKind, name: String, source: Option<PathBuf> },
    /// A structure of the Basis, with what a sibling that may not be meant adds to it.
    Extension { name: String, source: PathBuf },
    /// Any module that is not otherwise known.
    UnknownModules,
    /// The members of a bundled structure.
    Open(&'static str),
}

/// A step sees what earlier steps declared, and declares things itself.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Step {
    Source(Source),
    /// Everything that the group with this index declared.
    Import(usize),
    /// Only the second list declares anything to later steps.
    Local(Vec<Step>, Vec<Step>),
    /// Names what the steps declare, without bringing it into scope.
    BindBasis(String, Vec<Step>),
    OpenBasis(String, Location),
    /// Simultaneous renamings, which also serve as export filters.
    Bind(Vec<Binding>),
    /// Bundled names are always visible as a fallback; this puts a group's names in front again.
    Library(Group),
    /// An unknown library or a missing file, which may declare any name.
    Unknown,
    /// Later steps are compiled by SML/NJ, which accepts more than the Definition.
    Smlnj,
    /// A missing file of an ML Basis project, which is as likely to declare values and types as modules.
    UnknownBasis,
    /// Makes the modules of these bundled libraries unknown, until a [`Step::Library`] asks for
    /// them. Code that cannot be seen may well have its own `Stream` or `Random`.
    Hide(&'static [Group]),
}

/// `structure name = target`, or the same for another kind of module.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Binding {
    pub kind: ModuleKind,
    pub name: String,
    pub target: String,
    pub location: Location,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Source {
    pub path: PathBuf,
    /// `None` is the whole file: project files do not follow `use`. Otherwise a file with n
    /// `use` declarations has n + 1 parts, and part k ends with declaration k, counting from 0.
    pub part: Option<usize>,
    pub features: Features,
    pub warn_inexhaustive: bool,
    pub warn_redundant: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Location {
    pub path: PathBuf,
    pub range: TextRange,
}

/// A fault in a project file, a `use` or the configuration.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Problem {
    pub location: Location,
    pub code: &'static str,
    pub is_error: bool,
    pub message: String,
}

impl Plan {
    /// Every source step, in the order of evaluation.
    pub fn sources(&self) -> Vec<&Source> {
        self.sources_from(0)
    }

    /// The bundled libraries that it names.
    pub fn libraries(&self) -> BTreeSet<Group> {
        let library =
            |step: &Step| if let Step::Library(group) = step { Some(*group) } else { None };
        self.steps().into_iter().filter_map(library).collect()
    }

    /// The steps that hold no others, in the order of evaluation.
    pub fn steps(&self) -> Vec<&Step> {
        flatten(&self.groups)
    }

    /// Likewise for one group.
    pub fn steps_of(&self, group: usize) -> Vec<&Step> {
        flatten(&self.groups[group..=group])
    }

    /// Adds the groups of the plan of a project file, whose guesses name no group.
    pub(crate) fn append(&mut self, other: &Self) {
        let first = self.groups.len();
        self.groups.extend_from_slice(&other.groups);
        let mut pending: Vec<_> = self.groups[first..].iter_mut().flatten().collect();
        while let Some(step) = pending.pop() {
            match step {
                Step::Import(group) => *group += first,
                Step::Local(hidden, shown) => pending.extend(hidden.iter_mut().chain(shown)),
                Step::BindBasis(_, steps) => pending.extend(steps),
                _ => {}
            }
        }
        self.guesses.extend(other.guesses.iter().map(|(group, own)| (first + group, own.clone())));
        self.problems.extend_from_slice(&other.problems);
        self.project_files.extend_from_slice(&other.project_files);
        self.links.extend_from_slice(&other.links);
        self.derived.extend(other.derived.iter().cloned());
        self.may_extend_basis |= other.may_extend_basis;
    }

    pub(crate) fn sources_from(&self, first_group: usize) -> Vec<&Source> {
        sources_in(&self.groups[first_group..])
    }
}

pub(crate) fn sources_in(groups: &[Vec<Step>]) -> Vec<&Source> {
    let steps = flatten(groups).into_iter();
    steps
        .filter_map(|step| if let Step::Source(source) = step { Some(source) } else { None })
        .collect()
}

fn flatten(groups: &[Vec<Step>]) -> Vec<&Step> {
    let mut pending: Vec<_> = groups.iter().flatten().rev().collect();
    let mut flat = Vec::new();
    while let Some(step) = pending.pop() {
        match step {
            Step::Local(hidden, shown) => pending.extend(hidden.iter().chain(shown).rev()),
            Step::BindBasis(_, steps) => pending.extend(steps.iter().rev()),
            _ => flat.push(step),
        }
    }
    flat
}

impl Source {
    pub(crate) fn whole(path: PathBuf, features: Features) -> Self {
        Self { path, part: None, features, warn_inexhaustive: true, warn_redundant: true }
    }
}

impl Location {
    pub(crate) fn new(path: &Path, range: TextRange) -> Self {
        Self { path: path.to_owned(), range }
    }
}

impl Problem {
    /// In the message about a missing file, this comes before the folder that is missing too.
    pub const NO_FOLDER: &'static str = ", because there is no folder ";

    pub fn error(location: &Location, code: Code, message: String) -> Self {
        Self { location: location.clone(), code: code.as_str(), is_error: true, message }
    }

    pub fn warning(location: &Location, code: Code, message: String) -> Self {
        Self { is_error: false, ..Self::error(location, code, message) }
    }

    pub fn has_code(&self, code: Code) -> bool {
        self.code == code.as_str()
    }
}
