//! The only maker of a verified fix, and the owner of the budget.
//!
//! A proposal becomes [`Checked`] when its own declaration, patched, has lost the failure and gained
//! none. That is cheap enough to do for many. It becomes [`Verified`] when the rest of the file has
//! gained none either, which is asked only of those that are about to be offered.

mod effect;
mod goal;

pub(crate) use effect::FileCheck;
pub(crate) use goal::{Goal, Problem, Sort, problems};

use crate::{
    declaration::Declaration,
    diagnostic::Confidence,
    profile::Profile,
    proposal::{Change, Edits, Proposal, patch, range_before},
    splice::Splice,
};
use effect::{Effect, effect};
use goal::Outcome;
use rustc_hash::FxHasher;
use smelt_hir::{Expr, Lowered, Node, Unit};
use smelt_infer::{Cursor, Inference, Probe, Use};
use smelt_syntax::{
    Features, GreenNodeData, Parse, SyntaxKind, TextRange, TextSize, ast::Element, lex, parse,
};
use smelt_types::{Fingerprint, Flags, Key, Shape};
use std::{
    cell::{Cell, RefCell},
    hash::{Hash, Hasher},
    mem::discriminant,
};

/// The steps of inference that the search for blame and fixes may take in one declaration. It is
/// counted, not timed, so that the same program always gets the same diagnostics.
const BUDGET: usize = 80_000;
/// What the later mistakes of one declaration may take besides.
const RESERVE: usize = 3 * BUDGET;
/// What starting an inference costs, in the same steps.
const OVERHEAD: usize = 20;
/// How many inferences it costs to lower a patched declaration, infer it and take its profile.
const CHECK_COST: usize = 3;
/// What parsing costs for each byte, and to start.
const PARSING_COST: usize = 2;
const PARSING_OVERHEAD: usize = 300;
/// How often the file may be checked again for one declaration.
const FILE_CHECKS: usize = 8;
/// How many names, constants and operators of the user's a fix may throw away.
const MOST_DISCARDED: usize = 2;

/// How far a verifier may look. A fix that needs more is not offered.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    None,
    Declaration,
    File,
}

pub(crate) struct Verifier<'a> {
    budget: Cell<usize>,
    reserve: Cell<usize>,
    effort: Effort,
    is_cancelled: &'a dyn Fn() -> bool,
    file_checks: RefCell<Vec<FileCheck>>,
}

/// A proposal that mends its own declaration.
#[derive(Clone)]
pub(crate) struct Checked {
    proposal: Proposal,
    region: TextRange,
    outcome: Outcome,
    profile: Profile,
    binds: Vec<Key>,
    /// Of the patched declaration without its parentheses.
    result: Fingerprint,
    /// What later declarations would see, unless only a check of the file can tell.
    exports: Option<Fingerprint>,
}

impl Checked {
    pub(crate) fn proposal(&self) -> &Proposal {
        &self.proposal
    }

    /// What is still wrong after it.
    pub(crate) fn left(&self) -> &[Problem] {
        &self.outcome.left
    }

    pub(crate) fn errors_left(&self) -> usize {
        self.left().iter().filter(|problem| problem.is_error()).count()
    }

    pub(crate) fn region(&self) -> TextRange {
        self.region
    }

    pub(crate) fn uncovers_errors(&self) -> bool {
        !self.outcome.uncovered.is_empty()
    }

    /// Whether there is a new error in the very code that it changes.
    pub(crate) fn fails_where_it_is(&self) -> bool {
        self.outcome.uncovered.iter().any(|problem| self.changes(problem.range))
    }

    /// Whether the phrase at `range` is of its making. A mark of punctuation in the middle of a
    /// phrase only lets that be read, and decides nothing of its type.
    pub(crate) fn changes(&self, range: TextRange) -> bool {
        self.proposal.edits.iter().any(|(edit, _)| {
            let is_inside = range.start() < edit.start() && edit.end() < range.end();
            edit.intersect(range).is_some() && !(is_inside && self.outcome.is_of_syntax)
        })
    }

    pub(crate) fn profile(&self) -> &Profile {
        &self.profile
    }

    /// The names that the declaration binds after it.
    pub(crate) fn binds(&self) -> &[Key] {
        &self.binds
    }

    /// Whether the two make the same program.
    pub(crate) fn has_result_of(&self, other: &Self) -> bool {
        self.result == other.result && self.result != Fingerprint::default()
    }

    /// Whether it binds the same names, nothing reads those, and it can settle no type of another
    /// declaration.
    fn reaches_nothing(&self, declaration: &Declaration<'_>) -> bool {
        let cursor = &declaration.cursor;
        let is_unsettled = |name: &Use| {
            name.entry.has_unknowns()
                && name.entry.site().is_some_and(|site| site.declaration != cursor.identity())
        };
        self.exports.is_some()
            && cursor.exports().iter().map(|export| export.0).eq(self.binds.iter().copied())
            && !cursor.inference().uses().any(|(_, name)| is_unsettled(name))
            && !declaration.is_used_later()
    }

    pub(crate) fn needs_file_check(&self, declaration: &Declaration<'_>) -> bool {
        !self.keeps_exports_of(declaration) && !self.reaches_nothing(declaration)
    }

    pub(crate) fn keeps_exports_of(&self, declaration: &Declaration<'_>) -> bool {
        self.exports == Some(declaration.cursor.inference().exports_fingerprint())
    }
}

/// A fix that may be offered.
#[derive(Clone)]
pub(crate) struct Verified {
    checked: Checked,
    effect: Effect,
}

impl std::ops::Deref for Verified {
    type Target = Checked;

    fn deref(&self) -> &Checked {
        &self.checked
    }
}

impl Verified {
    /// The other declarations that have errors now and none after it.
    pub(crate) fn cured(&self) -> &[Fingerprint] {
        &self.effect.cured
    }

    /// That of a fix which is not ranked.
    pub(crate) fn confidence(&self) -> Confidence {
        let is_likely = self.proposal().change == Change::Evident && self.is_harmless();
        if is_likely { Confidence::Likely } else { Confidence::Possible }
    }

    /// Whether the file has no more errors after it than before, and none where it is.
    pub(crate) fn is_harmless(&self) -> bool {
        let [lost, gained] = self.effect.elsewhere;
        self.errors_left() + gained <= self.checked.outcome.before + lost
            && !self.fails_where_it_is()
    }

    /// Whether another declaration loses some of its errors but not all.
    pub(crate) fn eases_others(&self) -> bool {
        self.effect.eases
    }
}

impl<'a> Verifier<'a> {
    pub(crate) fn new(effort: Effort, is_cancelled: &'a dyn Fn() -> bool) -> Self {
        let budget = Cell::new(if effort == Effort::None { 0 } else { BUDGET });
        let reserve = Cell::new(if effort == Effort::File { RESERVE } else { 0 });
        Self { budget, reserve, effort, is_cancelled, file_checks: RefCell::default() }
    }

    pub(crate) fn into_file_checks(self) -> Vec<FileCheck> {
        self.file_checks.into_inner()
    }

    fn spend(&self, cost: usize) -> bool {
        let left = self.budget.get().checked_sub(cost).filter(|_| !(self.is_cancelled)());
        if let Some(left) = left {
            self.budget.set(left);
        }
        left.is_some()
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.budget.get() == 0
    }

    /// Whether one more inference of `declaration` can be paid for.
    pub(crate) fn can_infer(&self, declaration: &Declaration<'_>) -> bool {
        self.budget.get() >= inference_cost(declaration)
    }

    /// Whether that could be paid for from a whole budget.
    pub(crate) fn is_ever_able_to_infer(&self, declaration: &Declaration<'_>) -> bool {
        self.effort != Effort::None && inference_cost(declaration) <= BUDGET
    }

    /// Makes up what earlier mistakes have spent, as far as the reserve goes, so that the first
    /// mistake of a declaration does not leave the others without advice.
    pub(crate) fn renew(&self) {
        let grant = (BUDGET / 2).saturating_sub(self.budget.get()).min(self.reserve.get());
        self.reserve.set(self.reserve.get() - grant);
        self.budget.set(self.budget.get() + grant);
    }

    /// Runs `work` with only a share of what is left of the budget.
    pub(crate) fn with_share<T>(&self, percent: usize, work: impl FnOnce() -> T) -> T {
        let reserved = self.budget.get() * (100 - percent) / 100;
        self.budget.set(self.budget.get() - reserved);
        let result = work();
        self.budget.set(self.budget.get() + reserved);
        result
    }

    /// `None` if the budget is spent.
    pub(crate) fn probe(&self, declaration: &Declaration<'_>, probe: &Probe) -> Option<Inference> {
        if self.spend(inference_cost(declaration)) {
            Some(declaration.cursor.probe(&declaration.complete(probe)))
        } else {
            None
        }
    }

    /// The parse of the goal's region after `edits`, if the budget allows.
    pub(crate) fn parse(
        &self,
        declaration: &Declaration<'_>,
        region: TextRange,
        edits: &Edits,
    ) -> Option<(String, Parse)> {
        if !self.spend(parsing_cost(region)) {
            return None;
        }
        let text = patch(&declaration.context.text(region), region.start(), edits)?;
        let parsed = parse(&text, declaration.features());
        Some((text, parsed))
    }

    /// Both steps at once.
    pub(crate) fn verify(
        &self,
        declaration: &Declaration<'_>,
        goal: &Goal,
        proposal: Proposal,
    ) -> Option<Verified> {
        // A check of one declaration needs it well formed, and knows nothing that the file settles.
        let cursor = &declaration.cursor;
        let is_local = cursor.children().is_empty()
            && !declaration.unit.has_syntax_error()
            && cursor.problems().len() < 2
            && goal.region.contains_range(proposal.extent());
        if is_local
            && (!cursor.awaits_settlements()
                || cursor.failures().len() == cursor.inference().failures().len())
        {
            return self.confirm(declaration, &self.check(declaration, goal, proposal)?);
        }
        self.verify_in_file(declaration, goal, proposal)
    }

    /// Checks the goal's region alone, which starts with `declaration` and holds no blocks.
    pub(crate) fn check(
        &self,
        declaration: &Declaration<'_>,
        goal: &Goal,
        proposal: Proposal,
    ) -> Option<Checked> {
        if discards_too_much(declaration, &proposal.edits) {
            return None;
        }
        let is_whole =
            goal.region == declaration.cursor.range() && !declaration.unit.has_syntax_error();
        if is_whole
            && self.budget.get() > 0
            && let Some(splice) = Splice::around(declaration, &proposal.edits)
            && self.spend(parsing_cost(splice.range))
            && let Some(green) = splice.apply(declaration, &proposal.edits)
        {
            return self.check_trees(declaration, goal, proposal, &[(TextSize::new(0), &green)]);
        }
        let (_, parsed) = self.parse(declaration, goal.region, &proposal.edits)?;
        self.check_parsed(declaration, goal, proposal, &parsed)
    }

    /// [`Verifier::check`], given what [`Verifier::parse`] made of the proposal.
    pub(crate) fn check_parsed(
        &self,
        declaration: &Declaration<'_>,
        goal: &Goal,
        proposal: Proposal,
        parsed: &Parse,
    ) -> Option<Checked> {
        let list =
            Element::root(parsed.green()).parts().next().filter(|_| parsed.errors().is_empty())?;
        let trees: Vec<_> =
            list.parts().filter_map(|part| Some((part.range.start(), part.node()?))).collect();
        self.check_trees(declaration, goal, proposal, &trees)
    }

    /// `trees` are the declarations that the region has become, each with its offset in it.
    fn check_trees(
        &self,
        declaration: &Declaration<'_>,
        goal: &Goal,
        proposal: Proposal,
        trees: &[(TextSize, &GreenNodeData)],
    ) -> Option<Checked> {
        // The last check may overdraw, so that even a huge declaration gets its best proposal checked.
        if self.budget.get() == 0 || (self.is_cancelled)() {
            return None;
        }
        self.budget.set(self.budget.get().saturating_sub(CHECK_COST * inference_cost(declaration)));
        let warns = goal.target.is_none_or(|target| target.sort == Sort::Warning);
        let probe = declaration.complete(&Probe { warns, ..Probe::default() }).into_owned();
        let pieces = infer_instead(&declaration.cursor, trees, probe)?;
        let place = |(start, lowered, _): &Piece, node| {
            range_before(
                lowered.source_map.range(node) + goal.region.start() + start,
                &proposal.edits,
            )
        };
        let left = pieces.iter().flat_map(|piece| {
            piece
                .2
                .failures()
                .iter()
                .map(|failure| Problem::of(failure, place(piece, failure.node)))
        });
        let outcome = goal.outcome(left.collect())?;
        // What has become a comment is no declaration at all.
        let first = pieces.first();
        let profile = first.map(|first| Profile::of(&first.1.unit, &first.2)).unwrap_or_default();
        let is_changed = |call| proposal.edits.iter().any(|edit| edit.0.intersect(call).is_some());
        let mut futile =
            profile.futile_calls.iter().filter_map(|call| Some(place(first?, Node::Expr(*call))));
        if proposal.diagnosis.is_none() && futile.any(is_changed) {
            return None;
        }
        let binds =
            pieces.iter().flat_map(|piece| piece.2.exports()).map(|export| export.0).collect();
        let is_closed = pieces.len() == 1 && goal.region == declaration.cursor.range();
        let exports = first
            .filter(|first| is_closed && !leaves_record_open(&first.2))
            .map(|first| first.2.exports_fingerprint());
        let result = pieces
            .iter()
            .fold(Fingerprint::default(), |sum, piece| sum.and(structure(&piece.1.unit)));
        Some(Checked { proposal, region: goal.region, outcome, profile, binds, result, exports })
    }

    /// Checks what a fix does to the rest of the file.
    pub(crate) fn confirm(
        &self,
        declaration: &Declaration<'_>,
        checked: &Checked,
    ) -> Option<Verified> {
        if !checked.needs_file_check(declaration) {
            return Some(Verified { checked: checked.clone(), effect: Effect::default() });
        }
        let effect =
            self.check_file(declaration, &checked.proposal.edits, checked.region, checked.exports)?;
        let errors = effect.left.iter().filter(|problem| problem.is_error()).count();
        // Fixes with the same exports share one check, whose errors may be those of another.
        let is_sound = checked.exports.is_some() || errors <= checked.errors_left();
        if is_sound && effect.is_allowed(checked.outcome.may_uncover) {
            Some(Verified { checked: checked.clone(), effect })
        } else {
            None
        }
    }

    /// For a fix that reaches beyond one declaration, or leaves other syntax errors in it.
    pub(crate) fn verify_in_file(
        &self,
        declaration: &Declaration<'_>,
        goal: &Goal,
        proposal: Proposal,
    ) -> Option<Verified> {
        if discards_too_much(declaration, &proposal.edits) {
            return None;
        }
        let region = proposal.reach.map_or(goal.region, |reach| reach.cover(goal.region));
        let effect = self.check_file(declaration, &proposal.edits, region, None)?;
        let left = effect
            .left
            .iter()
            .map(|problem| Problem { range: problem.range + region.start(), ..*problem });
        let outcome =
            goal.outcome(left.collect()).filter(|_| effect.is_allowed(goal.may_uncover))?;
        let (profile, binds, result, exports) = Default::default();
        Some(Verified {
            checked: Checked { proposal, region, outcome, profile, binds, result, exports },
            effect,
        })
    }

    fn check_file(
        &self,
        declaration: &Declaration<'_>,
        edits: &Edits,
        region: TextRange,
        exports: Option<Fingerprint>,
    ) -> Option<Effect> {
        let mut checks = self.file_checks.borrow_mut();
        let is_same = |check: &&FileCheck| {
            check.region == region
                && (check.edits == *edits || (exports.is_some() && check.exports == exports))
        };
        if let Some(check) = checks.iter().find(is_same) {
            return check.effect.clone();
        }
        if checks.len() >= FILE_CHECKS || self.effort != Effort::File {
            return None;
        }
        let effect =
            effect(declaration.cursor.file(), declaration.parse?, edits, region, self.is_cancelled);
        checks.push(FileCheck { edits: edits.clone(), region, exports, effect: effect.clone() });
        effect
    }
}

fn parsing_cost(range: TextRange) -> usize {
    PARSING_OVERHEAD + PARSING_COST * usize::from(range.len())
}

fn inference_cost(declaration: &Declaration<'_>) -> usize {
    declaration.inference().work() + OVERHEAD
}

/// One declaration of a patched text, with its offset in that text.
type Piece = (TextSize, Lowered, Inference);

/// Infers `trees` in the place of `cursor`. `None` if one is not well formed.
fn infer_instead(
    cursor: &Cursor<'_>,
    trees: &[(TextSize, &GreenNodeData)],
    mut probe: Probe,
) -> Option<Vec<Piece>> {
    let infer = |(start, green)| {
        let (lowered, inference) = cursor.try_instead(green, &probe)?;
        probe.overrides.extend_from_slice(inference.exports());
        Some((start, lowered, inference))
    };
    trees.iter().copied().map(infer).collect()
}

/// Equal for two declarations that differ only in parentheses around expressions.
fn structure(unit: &Unit) -> Fingerprint {
    let (mut sum, mut waiting) = (Fingerprint::default(), Vec::new());
    unit.roots(|root| waiting.push(root));
    while let Some(node) = waiting.pop() {
        let before = waiting.len();
        unit.children(node, |child| waiting.push(child));
        let mut hasher = FxHasher::default();
        match node {
            Node::Expr(id) => match &unit.exprs[id] {
                Expr::Paren(_) => continue,
                Expr::Literal(literal) => literal.hash(&mut hasher),
                expr => discriminant(expr).hash(&mut hasher),
            },
            Node::Pat(id) => discriminant(&unit.pats[id]).hash(&mut hasher),
            Node::Ident(id) => unit.idents[id].hash(&mut hasher),
            _ => {}
        }
        sum = sum.number(hasher.finish()).number((waiting.len() - before) as u64);
    }
    sum
}

fn leaves_record_open(inference: &Inference) -> bool {
    let mut is_open = false;
    for value in inference.exports().iter().filter_map(|export| export.1.value()) {
        value.scheme.open().visit(Flags::UNKNOWN, &mut |ty| {
            is_open |= ty
                .as_unknown()
                .is_some_and(|unknown| matches!(unknown.constraint.shape, Shape::Record(_)));
        });
    }
    is_open
}

/// Whether some edit takes away many of the user's words that no edit puts back.
fn discards_too_much(declaration: &Declaration<'_>, edits: &Edits) -> bool {
    let words = |text: &str| -> Vec<String> {
        let tokens = lex(text, Features::default()).into_iter().filter(|token| {
            token.kind.is_literal()
                || matches!(
                    token.kind,
                    SyntaxKind::Name | SyntaxKind::LongName | SyntaxKind::Comment
                )
        });
        tokens.map(|token| text[token.range].to_owned()).collect()
    };
    edits.iter().filter(|edit| usize::from(edit.0.len()) > MOST_DISCARDED).any(|(range, _)| {
        let kept: Vec<_> = edits.iter().flat_map(|edit| words(&edit.1)).collect();
        let lost: Vec<_> = words(&declaration.context.text(*range))
            .into_iter()
            .filter(|word| !kept.contains(word))
            .collect();
        lost.len() > MOST_DISCARDED || lost.iter().any(|word| word.starts_with("(*"))
    })
}
