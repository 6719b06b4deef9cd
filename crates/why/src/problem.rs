//! A declaration as equations, each of which knows where it comes from.
//!
//! Nothing is known of a type but through an equation. A *source* says what some code is by
//! itself, and any other equation joins a value to the place where it is used. In
//! `fun f x = x + 1`, the sources are `+` and `1`, and the joins are the two operands and the body.
//! Only the uses of a variable share their type without one.

use super::solver::{Solver, Ty};
use crate::Error;
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_hir::Node;
use smelt_types::{Entry, Name, Site, Type};
use text_size::TextRange;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct EquationId(pub(super) usize);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct PhraseId(pub(super) usize);

#[derive(Default)]
pub(super) struct Problem {
    /// It has solved every equation that fits those before it.
    pub(super) solver: Solver,
    pub(super) equations: Vec<Equation>,
    /// The equations that do not fit those before them.
    pub(super) failed: Vec<EquationId>,
    pub(super) phrases: Vec<Phrase>,
    /// The types of expressions, patterns and binders.
    pub(super) types: FxHashMap<Node, Ty>,
    pub(super) variables: Vec<Variable>,
    /// The unknowns that were generalised.
    pub(super) general: FxHashSet<Ty>,
    pub(super) has_forall: bool,
}

pub(super) struct Equation {
    pub(super) found: Ty,
    pub(super) needed: Ty,
    pub(super) range: TextRange,
    pub(super) role: Role,
    pub(super) phrase: PhraseId,
    /// What has the found type, and what has the needed one, where that is worth saying.
    pub(super) labels: [Option<Label>; 2],
}

/// A call, a constant or the like, whose equations are told in one sentence.
pub(super) struct Phrase {
    pub(super) range: TextRange,
    /// For a call, its type.
    pub(super) result: Option<Ty>,
    /// The equation that takes its value, in whose sentence it can be told.
    pub(super) consumer: Option<EquationId>,
    /// Whether its type can be read off its text, as for `[]` or `SOME 1`.
    pub(super) is_evident: bool,
}

pub(super) struct Variable {
    pub(super) name: Name,
    pub(super) ty: Ty,
    pub(super) binder: TextRange,
    pub(super) site: Option<Site>,
    /// The uses that share its one type.
    pub(super) uses: Vec<TextRange>,
    /// Its definition, if only the value restriction keeps it from being polymorphic.
    pub(super) restricted_by: Option<TextRange>,
    pub(super) is_parameter: bool,
}

/// Something that has a type, and that a sentence can be about.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Label {
    Code(TextRange),
    /// Of the function whose name, or whose whole `fn`, is at this place.
    Result(TextRange),
    Parameter {
        function: TextRange,
        index: usize,
        count: usize,
    },
}

#[derive(Clone)]
pub(super) enum Role {
    // The sources.
    Constant,
    Name(NameUse),
    /// A function that is being defined, or has just one type, and its number of parameters.
    Function(Name, usize),
    Annotation,
    /// A tuple, a list, a `fn` or another form, with what it is called.
    Form(&'static str),
    /// What a rule of the language demands, as a clause.
    Rule(&'static str),
    /// A signature's type for a member.
    Specification(NameUse),

    // The joins.
    /// The code is called with these arguments, or used between these operands.
    Applied {
        arguments: TextRange,
        is_infix: bool,
    },
    Argument {
        function: TextRange,
        index: usize,
        count: usize,
        item: Option<usize>,
    },
    Operand {
        operator: TextRange,
        other: TextRange,
        is_left: bool,
    },
    /// The code is what a clause, a branch or a definition gives.
    Given(Giver),
    Matched,
    Annotated(TextRange),
    /// The code is part of the tuple, record or list at this place.
    Item(TextRange),
    /// The code stands where a rule of the language demands a type, as a noun.
    Demanded(&'static str),
    /// The member must have the type that its signature gives it.
    Specified,
}

/// A use of a name whose type is taken as known.
#[derive(Clone)]
pub(super) struct NameUse {
    pub(super) name: Name,
    /// Its scheme as one type, if it is declared outside the declaration.
    pub(super) entry: Option<Entry>,
    /// Otherwise, its type at its binder.
    pub(super) declared: Option<Type>,
    pub(super) site: Option<Site>,
}

#[derive(Clone, Copy)]
pub(super) enum Giver {
    Definition,
    Body,
    Clause(usize),
    Then,
    Else,
    /// The rule with the pattern at this place.
    Rule(TextRange),
    Handler(TextRange),
    /// What stands before `handle`.
    Handled,
}

impl Role {
    pub(super) fn is_source(&self) -> bool {
        matches!(
            self,
            Self::Constant
                | Self::Name(_)
                | Self::Function(..)
                | Self::Annotation
                | Self::Form(_)
                | Self::Rule(_)
                | Self::Specification(_)
        )
    }
}

impl std::ops::Index<EquationId> for Problem {
    type Output = Equation;

    fn index(&self, id: EquationId) -> &Equation {
        &self.equations[id.0]
    }
}

/// How many equations one explanation may rest on. Telling them costs the square of their number.
pub(super) const MOST_CHOSEN: usize = 1000;

impl Problem {
    /// Refuses a problem that was not gathered in full.
    pub(super) fn check_limits(&self) -> Result<(), Error> {
        if self.has_forall {
            Err(Error::HigherRank)
        } else if self.solver.is_exhausted() {
            Err(Error::TypesTooLarge)
        } else {
            Ok(())
        }
    }

    /// Refuses a search that `solver` did not finish, or that found more than anyone would read.
    pub(super) fn check_search(solver: &Solver, chosen: &[EquationId]) -> Result<(), Error> {
        let is_too_much = solver.is_exhausted() || chosen.len() > MOST_CHOSEN;
        if is_too_much { Err(Error::TypesTooLarge) } else { Ok(()) }
    }

    pub(super) fn ids(&self) -> impl DoubleEndedIterator<Item = EquationId> + use<> {
        (0..self.equations.len()).map(EquationId)
    }

    /// Whether `part` is in `ty` as the equations state it, whatever has been solved.
    pub(super) fn mentions(&self, ty: Ty, part: Ty) -> bool {
        let mut waiting = vec![ty];
        while let Some(ty) = waiting.pop().filter(|_| self.solver.spend()) {
            if ty == part {
                return true;
            }
            waiting.extend(self.solver.stated_parts(ty));
        }
        false
    }

    /// Solves those of `ids` that fit, and lists them.
    pub(super) fn assume(&self, solver: &mut Solver, ids: &[EquationId]) -> Vec<EquationId> {
        let fits = |id: &EquationId| solver.unify(self[*id].found, self[*id].needed).is_ok();
        ids.iter().copied().filter(fits).collect()
    }

    /// What is left of `chosen` without its first fact, without its second, and so on.
    pub(super) fn without_each_fact(
        &self,
        chosen: &[EquationId],
    ) -> impl Iterator<Item = Vec<EquationId>> {
        let without =
            |fact: Vec<_>| chosen.iter().copied().filter(|id| !fact.contains(id)).collect();
        self.facts(chosen).into_iter().map(without)
    }

    /// Sorts `chosen` into facts. A phrase that is evident, or of which only the source is needed,
    /// is told with the equation that takes its value. Each fact starts with its outermost phrase.
    pub(super) fn facts(&self, chosen: &[EquationId]) -> Vec<Vec<EquationId>> {
        let is_chosen: FxHashSet<_> = chosen.iter().copied().collect();
        let is_flow = |id: &&EquationId| {
            !self[**id].role.is_source() && !matches!(self[**id].role, Role::Applied { .. })
        };
        let named: FxHashSet<_> = (chosen.iter())
            .filter(|id| self[**id].role.is_source())
            .map(|id| self[*id].phrase)
            .collect();
        let flowing: FxHashSet<_> =
            chosen.iter().filter(is_flow).map(|id| self[*id].phrase).collect();
        let mut facts = indexmap::IndexMap::<_, Vec<_>>::new();
        let mut sorted = chosen.to_vec();
        sorted.sort();
        for id in sorted {
            let (mut phrase, mut depth) = (self[id].phrase, 0);
            while let Some(consumer) = self.phrases[phrase.0].consumer
                && is_chosen.contains(&consumer)
                && self[consumer].phrase != phrase
                && (self.phrases[phrase.0].is_evident
                    || (named.contains(&phrase) && !flowing.contains(&phrase)))
            {
                (phrase, depth) = (self[consumer].phrase, depth + 1);
            }
            facts.entry(phrase).or_default().push((depth, !is_flow(&&id), id));
        }
        let in_order = |mut fact: Vec<_>| {
            fact.sort();
            fact.into_iter().map(|(_, _, id)| id).collect()
        };
        facts.into_values().map(in_order).collect()
    }
}
