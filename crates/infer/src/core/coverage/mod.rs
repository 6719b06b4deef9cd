//! Which rules of a match can be reached, and which values none of them matches (section 4.11).
//!
//! A rule is the tests it still has to pass, each at a position in the matched value. Wildcards
//! and records leave no test, so flexible records and wide tuples cost nothing. The search splits
//! on one position at a time, as a match compiler would.

mod example;

use crate::{Example, Inference};
use example::Path;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smelt_hir::{IdentId, Literal, LiteralKind, Pat, PatId, Unit};
use smelt_types::{Family, Fingerprint, Name, Status, grow, tuple_label};
use std::sync::{Arc, LazyLock};

/// Steps that a match may take, besides [`STEPS_PER_TEST`].
const STEP_LIMIT: usize = 1_000_000;
const STEPS_PER_TEST: usize = 20;
const EXAMPLE_LIMIT: usize = 32;

pub(super) struct Coverage {
    pub(super) reached: Vec<bool>,
    /// Patterns for values that no rule matches, one for each column.
    pub(super) missing: Vec<Vec<Example>>,
    /// Whether every such value holds an exception that the rules do not mention.
    pub(super) lacks_only_exceptions: bool,
}

/// `None` if the match is too intricate. `pats` holds `width` patterns for each rule.
pub(super) fn coverage(
    unit: &Unit,
    inference: &Inference,
    pats: &[PatId],
    width: usize,
) -> Option<Coverage> {
    let reached = vec![false; pats.len() / width];
    let coverage = Coverage { reached, missing: Vec::new(), lacks_only_exceptions: true };
    let expected = (4 * pats.len()).min(256);
    let mut positions = Vec::with_capacity(width + expected);
    positions.resize_with(width, Place::default);
    let mut search = Search {
        unit,
        inference,
        width,
        positions,
        children: FxHashMap::with_capacity_and_hasher(expected, FxBuildHasher),
        tests: Vec::with_capacity(pats.len()),
        decisions: Vec::new(),
        steps: 0,
        coverage,
    };
    let rows = pats.chunks_exact(width).enumerate().map(|(rule, pats)| {
        let mut tests = Vec::new();
        for (position, pat) in pats.iter().enumerate() {
            search.lower(*pat, position, &mut tests);
        }
        Row { rule, tests }
    });
    let rows = rows.collect();
    search.steps = STEP_LIMIT + STEPS_PER_TEST * search.tests.len();
    search.explore(rows)?;
    Some(search.coverage)
}

type Position = usize;
type TestId = usize;

/// What is known of a position.
#[derive(Default)]
struct Place {
    /// The last of the fields of a record here, and of the arguments of the constructors here.
    last_child: Option<Position>,
    /// How its parent leads to it, and the parent's child before it.
    step: Option<Step>,
    sibling: Option<Position>,
    is_closed_record: bool,
    is_exception: bool,
    family: Option<Arc<Family>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Step {
    Field(Name),
    Argument(Fingerprint),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Head<'a> {
    Constructor(Name),
    Exception(Fingerprint),
    Literal(&'a Literal),
    Vector(usize),
}

enum Test<'a> {
    Is { position: Position, head: Head<'a>, then: Vec<TestId> },
    Either(Vec<Vec<TestId>>),
}

#[derive(Clone)]
struct Row {
    rule: usize,
    tests: Vec<TestId>,
}

enum Decision<'a> {
    Is(Head<'a>),
    /// A value that the rules do not mention, with a constant for it if there is one.
    Other(Option<Literal>),
}

struct Search<'a> {
    unit: &'a Unit,
    inference: &'a Inference,
    width: usize,
    positions: Vec<Place>,
    children: FxHashMap<(Position, Step), Position>,
    tests: Vec<Test<'a>>,
    decisions: Vec<(Position, Decision<'a>)>,
    steps: usize,
    coverage: Coverage,
}

impl Head<'_> {
    fn step(self) -> Step {
        Step::Argument(match self {
            Self::Constructor(name) => Fingerprint(0).name(name),
            Self::Exception(identity) => identity,
            Self::Literal(_) => Fingerprint(0),
            Self::Vector(length) => Fingerprint(1).number(length as u64),
        })
    }
}

impl<'a> Search<'a> {
    fn lower(&mut self, id: PatId, position: Position, tests: &mut Vec<TestId>) {
        let unit = self.unit;
        let numbered = |items: &'a [PatId]| {
            items.iter().enumerate().map(|(index, item)| (tuple_label(index), *item))
        };
        grow(|| match &unit.pats[id] {
            Pat::Missing | Pat::Wildcard | Pat::Broken(_) => {}
            Pat::Paren(inner) | Pat::Typed(inner, _) | Pat::Layered { pat: inner, .. } => {
                self.lower(*inner, position, tests)
            }
            Pat::Literal(literal) => {
                self.test(position, Head::Literal(literal), tests, |_, _, _| {})
            }
            Pat::Path(path) => {
                self.constructor(path.clone().next_back(), position, tests, |_, _, _| {})
            }
            Pat::Construct(path, argument) => {
                self.constructor(path.clone().next_back(), position, tests, |this, at, then| {
                    this.lower(*argument, at, then)
                });
            }
            Pat::Infix { left, operator, right } => {
                let pair = [(tuple_label(0), *left), (tuple_label(1), *right)];
                self.constructor(
                    operator.clone().next_back(),
                    position,
                    tests,
                    |this, at, then| {
                        this.fields(pair.into_iter(), true, at, then);
                    },
                );
            }
            Pat::Tuple(items) => self.fields(numbered(items), true, position, tests),
            Pat::Record { fields, flexible } => {
                self.fields(
                    fields.iter().map(|(label, pat)| (unit.idents[*label], *pat)),
                    !flexible,
                    position,
                    tests,
                );
            }
            Pat::List(items) => self.list(items, position, tests),
            Pat::Vector(items) => {
                self.test(position, Head::Vector(items.len()), tests, |this, at, then| {
                    this.fields(numbered(items), true, at, then);
                })
            }
            Pat::Or(alternatives) => {
                let lowered = alternatives.iter().map(|alternative| {
                    let mut tests = Vec::new();
                    self.lower(*alternative, position, &mut tests);
                    tests
                });
                let either = Test::Either(lowered.collect());
                tests.push(self.tests.len());
                self.tests.push(either);
            }
        });
    }

    fn child(&mut self, position: Position, step: Step) -> Position {
        let next = self.positions.len();
        let child = *self.children.entry((position, step)).or_insert(next);
        if child == next {
            let sibling = self.positions[position].last_child.replace(child);
            self.positions.push(Place { step: Some(step), sibling, ..Place::default() });
        }
        child
    }

    fn fields(
        &mut self,
        fields: impl Iterator<Item = (Name, PatId)>,
        is_closed: bool,
        position: Position,
        tests: &mut Vec<TestId>,
    ) {
        self.positions[position].is_closed_record |= is_closed;
        for (label, pat) in fields {
            let child = self.child(position, Step::Field(label));
            self.lower(pat, child, tests);
        }
    }

    fn test(
        &mut self,
        position: Position,
        head: Head<'a>,
        tests: &mut Vec<TestId>,
        argument: impl FnOnce(&mut Self, Position, &mut Vec<TestId>),
    ) {
        let (child, mut then) = (self.child(position, head.step()), Vec::new());
        argument(self, child, &mut then);
        tests.push(self.tests.len());
        self.tests.push(Test::Is { position, head, then });
    }

    fn constructor(
        &mut self,
        ident: Option<IdentId>,
        position: Position,
        tests: &mut Vec<TestId>,
        argument: impl FnOnce(&mut Self, Position, &mut Vec<TestId>),
    ) {
        let Some((ident, usage)) =
            ident.and_then(|ident| Some((ident, self.inference.use_of(ident)?)))
        else {
            return;
        };
        let head = match usage.entry.value().map(|value| &value.status) {
            Some(Status::Constructor(family)) => {
                self.positions[position].family.get_or_insert_with(|| family.clone());
                Head::Constructor(self.unit.idents[ident])
            }
            // Exceptions that one functor or signature declares share a site but not a path.
            Some(Status::Exception) => {
                self.positions[position].is_exception = true;
                let before =
                    (0..ident.into_raw().into_u32()).rev().map(|raw| IdentId::from_raw(raw.into()));
                let is_qualifier = |qualifier: &IdentId| {
                    self.inference
                        .use_of(*qualifier)
                        .is_some_and(|usage| usage.entry.structure().is_some())
                };
                let path =
                    before.take_while(is_qualifier).map(|qualifier| self.unit.idents[qualifier]);
                Head::Exception(path.fold(usage.entry.fingerprint(), Fingerprint::name))
            }
            _ => return,
        };
        self.test(position, head, tests, argument);
    }

    fn list(&mut self, items: &[PatId], position: Position, tests: &mut Vec<TestId>) {
        static NAMES: LazyLock<[Name; 2]> = LazyLock::new(|| ["nil", "::"].map(Name::from));
        static FAMILY: LazyLock<Arc<Family>> =
            LazyLock::new(|| Family::new([(NAMES[0], false), (NAMES[1], true)]));
        let [nil, cons] = *NAMES;
        self.positions[position].family.get_or_insert_with(|| FAMILY.clone());
        let Some((first, rest)) = items.split_first() else {
            return self.test(position, Head::Constructor(nil), tests, |_, _, _| {});
        };
        self.test(position, Head::Constructor(cons), tests, |this, pair, then| {
            this.fields([(tuple_label(0), *first)].into_iter(), true, pair, then);
            let tail = this.child(pair, Step::Field(tuple_label(1)));
            grow(|| this.list(rest, tail, then));
        });
    }

    fn explore(&mut self, rows: Vec<Row>) -> Option<()> {
        let rows = self.expand_alternatives(rows)?;
        let Some(first) = rows.first() else {
            self.add_example();
            return Some(());
        };
        let Some(&Test::Is { position, .. }) = first.tests.first().map(|test| &self.tests[*test])
        else {
            self.coverage.reached[first.rule] = true;
            return Some(());
        };
        let mut groups = IndexMap::<Head<'a>, Vec<Row>, FxBuildHasher>::default();
        let mut others: Vec<Row> = Vec::new();
        let is_decided = |rows: &[Row]| rows.last().is_some_and(|row| row.tests.is_empty());
        for mut row in rows {
            let found =
                row.tests.iter().enumerate().find_map(|(index, test)| match &self.tests[*test] {
                    Test::Is { position: at, head, then } if *at == position => {
                        Some((index, *head, then))
                    }
                    _ => None,
                });
            let cost = row.tests.len() + 1;
            let copies = if let Some((index, head, then)) = found {
                row.tests.splice(index..=index, then.iter().copied());
                let is_new = !groups.contains_key(&head);
                let group = groups.entry(head).or_insert_with(|| others.clone());
                if !is_decided(group) {
                    group.push(row);
                }
                if is_new { others.len() + 1 } else { 1 }
            } else {
                groups
                    .values_mut()
                    .filter(|group| !is_decided(group))
                    .for_each(|group| group.push(row.clone()));
                others.push(row);
                groups.len() + 1
            };
            self.steps = self.steps.checked_sub(cost * copies)?;
            if is_decided(&others) {
                break;
            }
        }
        let absent = self.absent(position, &groups);
        // Rules that survive the others are the likeliest to leave a simple example.
        for (index, decision) in absent.into_iter().enumerate() {
            let examples = self.coverage.missing.len();
            self.decide(position, decision, others.clone())?;
            if index == 0 && self.coverage.missing.len() == examples {
                break;
            }
        }
        groups
            .into_iter()
            .try_for_each(|(head, rows)| self.decide(position, Decision::Is(head), rows))
    }

    fn decide(&mut self, position: Position, decision: Decision<'a>, rows: Vec<Row>) -> Option<()> {
        self.decisions.push((position, decision));
        grow(|| self.explore(rows))?;
        self.decisions.pop().map(drop)
    }

    /// Replaces a row that has alternatives by one row for each.
    fn expand_alternatives(&mut self, rows: Vec<Row>) -> Option<Vec<Row>> {
        let is_either = |test: &TestId| matches!(self.tests[*test], Test::Either(_));
        if !rows.iter().any(|row| row.tests.iter().any(is_either)) {
            return Some(rows);
        }
        let (mut expanded, mut waiting) = (Vec::new(), rows);
        waiting.reverse();
        while let Some(row) = waiting.pop() {
            let Some(index) = row.tests.iter().position(is_either) else {
                expanded.push(row);
                continue;
            };
            let Test::Either(alternatives) = &self.tests[row.tests[index]] else { continue };
            self.steps = self.steps.checked_sub(alternatives.len() * row.tests.len())?;
            waiting.extend(alternatives.iter().rev().map(|alternative| {
                let mut row = row.clone();
                row.tests.splice(index..=index, alternative.iter().copied());
                row
            }));
        }
        Some(expanded)
    }

    /// The values at `position` that no group is for.
    fn absent(
        &self,
        position: Position,
        groups: &IndexMap<Head<'a>, Vec<Row>, FxBuildHasher>,
    ) -> Vec<Decision<'a>> {
        if let Some(family) = &self.positions[position].family {
            let heads = family.constructors().map(|(name, _)| Head::Constructor(name));
            return heads
                .filter(|head| !groups.contains_key(head))
                .take(EXAMPLE_LIMIT)
                .map(Decision::Is)
                .collect();
        }
        let unused = |kind, values: &mut dyn Iterator<Item = String>| {
            let mut literals = values.map(|value| Literal { kind, value: value.into() });
            literals.find(|literal| !groups.contains_key(&Head::Literal(literal)))
        };
        let example = match groups.first().map(|(head, _)| *head) {
            Some(Head::Literal(Literal { kind, .. })) => match kind {
                LiteralKind::Char if groups.len() >= 256 => return Vec::new(),
                LiteralKind::Char => unused(*kind, &mut ('a'..='z').map(String::from)),
                LiteralKind::String => unused(*kind, &mut (0..20).map(|length| "a".repeat(length))),
                _ => unused(*kind, &mut (0..).map(|number: u64| number.to_string())),
            },
            _ => None,
        };
        vec![Decision::Other(example)]
    }

    fn add_example(&mut self) {
        self.coverage.lacks_only_exceptions &= self.decisions.iter().any(|(position, decision)| {
            self.positions[*position].is_exception && matches!(decision, Decision::Other(_))
        });
        if self.coverage.missing.len() < EXAMPLE_LIMIT {
            let decisions =
                self.decisions.iter().map(|(position, decision)| (*position, decision)).collect();
            let path = Path { positions: &self.positions, children: &self.children, decisions };
            let patterns = (0..self.width).map(|position| path.example(Some(position), 0));
            self.coverage.missing.push(patterns.collect());
        }
    }
}
