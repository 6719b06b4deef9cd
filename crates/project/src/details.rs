//! What planning finds out besides the steps: what it guessed, and what it could not see.

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::{Location, Named, Plan, Reading};

/// A plan with its details.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Planned {
    pub plan: Plan,
    pub details: Details,
}

#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Details {
    /// The dialect of each group of the plan.
    pub readings: Vec<Reading>,
    /// By the index of the group that borrows.
    pub borrowings: BTreeMap<usize, Borrowing>,
    /// Of the sources for which they are not the defaults.
    pub annotations: BTreeMap<PathBuf, Annotations>,
    /// Why some names may exist unseen, where no problem of the plan says it. Each is a sentence.
    pub unseen: Vec<String>,
    /// The guesses about paths in project files, each as a sentence.
    pub guessed_paths: Vec<(Location, String)>,
    /// For a path that is reported as missing, the folder that is missing too.
    pub missing_folders: Vec<(Location, String)>,
    /// Whether the plan of a project file depends on the interfaces of its sources.
    pub reads_interfaces: bool,
}

/// What a group takes from its neighbours, besides its [guesses](Plan::guesses).
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Borrowing {
    /// Single names, each with the group that it is taken from.
    pub picked: Vec<(usize, Named)>,
    /// What its own sources declare, and so no neighbour may supply.
    pub withheld: Vec<Named>,
    /// The neighbours that it takes Core names from, and so ought to `use`.
    pub missing_uses: Vec<PathBuf>,
}

/// What the annotations of an ML Basis file say about the diagnostics of a source.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Annotations {
    pub inexhaustive_match: Level,
    pub inexhaustive_binding: Level,
    /// Whether a match that lacks only exceptions counts as exhaustive.
    pub ignores_exceptions_in_match: bool,
    pub ignores_exceptions_in_binding: bool,
    pub redundant_match: Level,
    /// The annotation of Millet's that hides them all.
    pub hidden_by: Option<&'static str>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Level {
    Ignore,
    #[default]
    Warn,
    Error,
}

impl From<Plan> for Planned {
    fn from(plan: Plan) -> Self {
        Self { plan, details: Details::default() }
    }
}

impl Details {
    /// Adds those of a project file, whose groups have been added to the plan.
    pub(crate) fn append(&mut self, other: &Self) {
        self.readings.extend_from_slice(&other.readings);
        self.annotations.extend(other.annotations.clone());
        self.unseen.extend_from_slice(&other.unseen);
        self.guessed_paths.extend_from_slice(&other.guessed_paths);
        self.missing_folders.extend_from_slice(&other.missing_folders);
    }
}
