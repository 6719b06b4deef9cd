//! What a fix must achieve, and what it is allowed to leave or uncover.

use crate::declaration::Declaration;
use rustc_hash::FxHashSet;
use smelt_infer::{Cursor, Failure, Fault};
use smelt_syntax::{Parse, TextRange};
use smelt_types::Key;

/// Something wrong in the code that a fix changes, at its place in the unchanged text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Problem {
    pub(crate) range: TextRange,
    pub(crate) sort: Sort,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Sort {
    Syntax,
    Error,
    /// The members of a structure all fail at its signature.
    Member(Key),
    Warning,
    Hole,
}

impl Problem {
    pub(crate) fn of(failure: &Failure, range: TextRange) -> Self {
        let sort = match &failure.fault {
            Fault::Hole => Sort::Hole,
            Fault::Member(member) => Sort::Member(member.key),
            fault if fault.is_error() => Sort::Error,
            _ => Sort::Warning,
        };
        Self { range, sort }
    }

    pub(crate) fn is_error(&self) -> bool {
        !matches!(self.sort, Sort::Warning | Sort::Hole)
    }
}

/// What a fix must do.
#[derive(Clone)]
pub(crate) struct Goal {
    /// The declarations that it may change, with what is wrong in them now.
    pub(crate) region: TextRange,
    pub(crate) problems: Vec<Problem>,
    /// The problem to remove.
    pub(crate) target: Option<Problem>,
    /// Whether errors may appear that the target has hidden, as an undefined name hides its type.
    pub(crate) may_uncover: bool,
    /// Syntax errors may appear outside this range, since the parser reports one to a declaration.
    pub(crate) well_formed: Option<TextRange>,
}

impl Goal {
    pub(crate) fn new(
        declaration: &Declaration<'_>,
        failures: &[Failure],
        target: Option<&Failure>,
    ) -> Self {
        let problem = |failure: &Failure| Problem::of(failure, declaration.range(failure.node));
        let region = declaration.cursor.range();
        let malformed = declaration
            .cursor
            .problems()
            .iter()
            .map(|problem| Problem { range: problem.range + region.start(), sort: Sort::Syntax });
        let parse = declaration.parse.filter(|_| declaration.unit.has_syntax_error());
        let unparsed = (parse.into_iter().flat_map(Parse::errors))
            .filter(|error| region.contains_range(error.range))
            .map(|error| Problem { range: error.range, sort: Sort::Syntax });
        Self {
            region,
            problems: failures.iter().map(problem).chain(malformed).chain(unparsed).collect(),
            target: target.map(problem),
            may_uncover: false,
            well_formed: None,
        }
    }

    pub(crate) fn uncovering(&self) -> Self {
        Self { may_uncover: true, ..self.clone() }
    }

    /// What has become of the problems, unless `left` has the target or an error that it may not have.
    pub(super) fn outcome(&self, left: Vec<Problem>) -> Option<Outcome> {
        let count = |problems: &[Problem], target| {
            problems.iter().filter(|problem| **problem == target).count()
        };
        let errors =
            |problems: &[Problem]| problems.iter().filter(|problem| problem.is_error()).count();
        let is_gone = |target: Problem| {
            let is_progress = !target.is_error() || errors(&left) < errors(&self.problems).max(1);
            (is_progress || self.may_uncover)
                && count(&left, target) < count(&self.problems, target).max(1)
        };
        let known: FxHashSet<_> = self.problems.iter().collect();
        let is_new = |problem: &&Problem| problem.is_error() && !known.contains(problem);
        let uncovered: Vec<_> = left.iter().filter(is_new).copied().collect();
        let is_allowed = |problem: &Problem| match problem.sort {
            Sort::Syntax => {
                self.well_formed.is_some_and(|it| it.intersect(problem.range).is_none())
            }
            _ => self.may_uncover,
        };
        let is_met = self.target.is_none_or(is_gone) && uncovered.iter().all(is_allowed);
        let (before, may_uncover) = (errors(&self.problems), self.may_uncover);
        let is_of_syntax = self.target.is_some_and(|target| target.sort == Sort::Syntax);
        is_met.then_some(Outcome { left, uncovered, before, may_uncover, is_of_syntax })
    }
}

/// The problems of a goal's region after a fix.
#[derive(Clone)]
pub(super) struct Outcome {
    pub(super) left: Vec<Problem>,
    /// The errors among those that are new.
    pub(super) uncovered: Vec<Problem>,
    /// How many errors there were.
    pub(super) before: usize,
    pub(super) may_uncover: bool,
    pub(super) is_of_syntax: bool,
}

pub(crate) fn problems(cursor: &Cursor<'_>) -> Vec<Problem> {
    let malformed = cursor.problems().iter().map(|problem| Problem {
        range: problem.range + cursor.range().start(),
        sort: Sort::Syntax,
    });
    cursor
        .failures()
        .iter()
        .map(|failure| Problem::of(failure, cursor.range_of(failure.node)))
        .chain(malformed)
        .collect()
}
