//! The places and fixes that a search finds for one type error, and which of them are shown.

use crate::{
    blame::{
        mends::{Mend, terms_of_proposal, terms_of_shares},
        model::Model,
        rank::{Observation, Ranking},
        search::{Candidate, Search},
    },
    collect,
    declaration::type_errors,
    diagnostic::Confidence,
    finding::Finding,
    fixes::{self, Suspect},
    proposal::{Change, Detail, Proposal},
    suppress::{Consequences, is_removed_by},
    verify::{Checked, Goal, Verified},
};
use smelt_hir::{Expr, Node};
use smelt_infer::{Failure, Fault, Reason};

pub(super) const MOST_ALTERNATIVES: usize = 2;
/// How many candidates get proposals, how many of those are checked, and how many offered.
const MOST_SUSPECTS: usize = 24;
const MOST_CHECKED: usize = 24;
const MOST_FIXES: usize = 3;
/// A proposal that scores so far below a fix that mends everything is not checked.
const HOPELESS: f32 = 4.0;
/// A fix with a smaller chance of being what was meant is not even possible.
const POSSIBLE: f32 = 0.02;
/// A fix with a smaller chance is not worth a check of the whole file, and is offered only if it needs none.
const WORTH_FILE_CHECK: f32 = 0.15;
/// The share of the blame from which an earlier declaration, which checks, is marked.
const VERY_LIKELY: f32 = 0.85;
/// At how many other places one fix is made again.
const MOST_REPEATS: usize = 4;

/// The type errors that may be part of the mistake and are still there after `fix`.
fn unexplained<'s>(search: &Search<'s, '_>, fix: &Checked) -> impl Iterator<Item = &'s Failure> {
    search
        .related
        .iter()
        .copied()
        .filter(|failure| !is_removed_by(search.declaration, failure, fix))
}

/// The places and checked fixes for one type error.
pub(crate) struct Advice<'s, 'a> {
    pub(super) search: Search<'s, 'a>,
    mends: Vec<Mend>,
    pub(crate) observation: Observation,
}

impl<'s, 'a> Advice<'s, 'a> {
    pub(crate) fn gather(mut search: Search<'s, 'a>, goal: &Goal, model: &Model) -> Self {
        let (verifier, mut places) = (search.verifier, Observation::default());
        places.add_places(&search);
        let mut mends = verifier.with_share(70, || check_proposals(&search, &places, goal, model));
        repeat_best(&search, &places, goal, model, &mut mends);
        let mut observation = drop_harmful(&search, &places, model, &mut mends);
        // What a small change here mends is seldom the fault of code that checks.
        if observation.rank(model).fixes.first().is_none_or(|best| best.1 < model.likely) {
            verifier.with_share(70, || search.explore_earlier());
            if !search.earlier.is_empty() {
                places.add_places(&search);
                mends.extend(earlier_mend(&search, &places, model));
                observation = places.with_mends(&search, &mends);
            }
        }
        Self { search, mends, observation }
    }

    pub(super) fn candidate(&self, place: usize) -> &Candidate {
        &self.search.candidates[self.observation.places[place].candidate]
    }

    /// The fixes worth offering, each with its index, and the confidence of the first.
    pub(super) fn offers(
        &self,
        ranking: &Ranking,
        model: &Model,
        verify: &dyn Fn(&Mend) -> Option<Verified>,
    ) -> (Vec<(usize, Verified)>, Confidence) {
        let worthy =
            ranking.fixes.iter().take_while(|(_, chance)| *chance >= POSSIBLE).take(MOST_FIXES + 1);
        // Where the best fix mends everything, one that leaves an error has not mended this mistake.
        let is_complete = |index: usize| self.mends[index].unexplained == 0;
        let must_be_complete = ranking.fixes.first().is_some_and(|best| is_complete(best.0));
        let worthy = worthy.filter(|(index, _)| !must_be_complete || is_complete(*index));
        let worthy = worthy.filter(|(index, chance)| {
            let mend = &self.mends[*index];
            *chance >= WORTH_FILE_CHECK
                || self.search.candidates[mend.candidate].earlier.is_some()
                || !mend.checked.needs_file_check(self.search.declaration)
        });
        let mut offers = worthy
            .filter_map(|&(index, chance)| Some((index, chance, verify(&self.mends[index])?)))
            .take(MOST_FIXES)
            .peekable();
        let is_likely = offers.peek().is_some_and(|(_, chance, _)| *chance >= model.likely);
        (
            offers.map(|(index, _, fix)| (index, fix)).collect(),
            if is_likely { Confidence::Likely } else { Confidence::Possible },
        )
    }

    /// The finding, and the hole that stands for its mistake if more may be wrong and no fix does. `None` if there
    /// is no place to blame.
    pub(super) fn verdict(
        &self,
        model: &Model,
        consequences: &mut Consequences,
    ) -> Option<(Finding, Vec<Node>)> {
        let (search, ranking) = (&self.search, self.observation.rank(model));
        let confirm = |mend: &Mend| {
            search.verifier.confirm(search.home(&search.candidates[mend.candidate]), &mend.checked)
        };
        let (offers, mut confidence) = self.offers(&ranking, model, &confirm);
        let mut places: Vec<_> = ranking.places.iter().map(|place| place.0).collect();
        let may_mark = |(place, share): &(usize, f32)| {
            let candidate = self.candidate(*place);
            !is_stated_intent(search, candidate)
                && (candidate.earlier.is_none() || *share >= VERY_LIKELY)
        };
        let likely = offers.first().filter(|_| confidence.is_likely()).map(|offer| offer.0);
        let at_fix = likely.and_then(|fix| {
            ranking.places.iter().position(|place| {
                may_mark(place) && self.observation.fixes[fix].nearby.contains(&place.0)
            })
        });
        if at_fix.is_none()
            && likely
                .map(|fix| &search.candidates[self.mends[fix].candidate])
                .is_some_and(|own| own.earlier.is_some() || is_stated_intent(search, own))
        {
            confidence = Confidence::Possible;
        }
        let marked = at_fix.or_else(|| ranking.places.iter().position(may_mark));
        let mut finding = match marked {
            Some(marked) => {
                places[..=marked].rotate_right(1);
                // If no other operator would do, a result of the wrong type is the whole operation's.
                let (best, failed) =
                    (self.candidate(places[0]), search.declaration.bare(search.failure.node));
                let is_idle_operator = best.earlier.is_none()
                    && search.declaration.is_operator(best.node)
                    && search.declaration.container(best.node) == Some(failed)
                    && self
                        .mends
                        .iter()
                        .all(|mend| !std::ptr::eq(&search.candidates[mend.candidate], best));
                let is_operation = |place: &usize| {
                    self.candidate(*place).earlier.is_none()
                        && self.candidate(*place).node == failed
                };
                if let Some(operation) =
                    places.iter().position(is_operation).filter(|_| is_idle_operator)
                {
                    places[..=operation].rotate_right(1);
                }
                collect::conflict_from(search, self.candidate(places[0]))
            }
            None if offers.is_empty() && search.candidates.is_empty() => return None,
            None => collect::conflict_at(search.declaration, search.inference, search.failure),
        };
        let others = places.iter().skip(usize::from(marked.is_some())).take(MOST_ALTERNATIVES);
        finding.alternatives =
            others.map(|place| collect::conflict_from(search, self.candidate(*place))).collect();
        finding.agreeing =
            search.agreeing.zip(marked.map(|_| self.candidate(places[0]).needed.clone()));
        let holes = match offers
            .first()
            .filter(|_| confidence.is_likely())
            .map(|offer| &self.mends[offer.0].single)
        {
            Some(None) => Vec::new(),
            Some(Some(_)) if search.agreeing.is_some() => Vec::new(),
            // The other places of a repeated fix are mistakes of their own.
            Some(Some(single)) => {
                let removed = type_errors(search.inference)
                    .filter(|failure| is_removed_by(search.declaration, failure, single));
                removed.map(|failure| failure.node).collect()
            }
            None => {
                consequences.is_tainted |= marked.is_none()
                    || places
                        .iter()
                        .take(1 + MOST_ALTERNATIVES)
                        .any(|place| self.candidate(*place).changes_exports);
                match marked.map(|_| self.candidate(places[0])) {
                    Some(best) if best.leaves_no_error() => Vec::new(),
                    best => {
                        let hole = best.map_or(search.failure.node, |best| search.hole_for(best));
                        let mut holes = vec![hole];
                        holes.extend(failing_call_around(search, hole));
                        holes.extend(failing_patterns_beside(search));
                        holes
                    }
                }
            }
        };
        Some((
            Finding {
                fixes: offers.into_iter().map(|offer| offer.1).collect(),
                confidence,
                ..finding
            },
            holes,
        ))
    }
}

/// Whether the candidate is in the very annotation that a value fails to meet. That says what was
/// meant, so the value is marked, and to change the annotation is only possible.
fn is_stated_intent(search: &Search<'_, '_>, candidate: &Candidate) -> bool {
    let Fault::Mismatch(mismatch) = &search.failure.fault else { return false };
    search.agreeing.is_none()
        && matches!(mismatch.reason, Reason::Annotation(ty) if candidate.earlier.is_none() && search.declaration.range(Node::Ty(ty)).contains_range(search.range(candidate)))
}

/// The call that `node` is a part of, if its result is wrong too. That is one mistake, as where an
/// argument is missing and the next has taken its place.
fn failing_call_around(search: &Search<'_, '_>, node: Node) -> Option<Node> {
    let declaration = search.declaration;
    let Node::Expr(parent) = declaration.parent(node)? else { return None };
    let call = Node::Expr(declaration.whole_call(parent));
    let is_call = matches!(declaration.expr(call), Some(Expr::Apply(..)));
    if is_call && type_errors(search.inference).any(|failure| failure.node == call) {
        Some(call)
    } else {
        None
    }
}

/// The failing patterns directly in and around the one that fails. One bracket in the wrong place
/// gives one constructor too much and the next too little.
fn failing_patterns_beside(search: &Search<'_, '_>) -> Vec<Node> {
    let (declaration, failed) = (search.declaration, search.failure.node);
    let is_part =
        |inner: Node, outer: Node| declaration.parent(inner) == Some(declaration.bare(outer));
    let patterns = type_errors(search.inference).map(|failure| failure.node);
    let patterns = patterns.filter(|node| matches!((node, failed), (Node::Pat(_), Node::Pat(_))));
    patterns.filter(|node| is_part(*node, failed) || is_part(failed, *node)).collect()
}

fn proposals(search: &Search<'_, '_>, candidate: &Candidate) -> Vec<Proposal> {
    let (Candidate { node, found, needed, .. }, inference) =
        (candidate, search.inference_for(candidate));
    fixes::for_place(&Suspect {
        declaration: search.home(candidate),
        node: *node,
        found,
        needed,
        fails_inside: candidate.fails_inside,
        inference,
    })
    .collect()
}

/// The proposals for the candidates that are `wanted`, each with its candidate and the score that it
/// has unchecked, the best first.
fn ranked_proposals(
    search: &Search<'_, '_>,
    places: &Observation,
    model: &Model,
    is_wanted: impl Fn(&Candidate) -> bool,
) -> Vec<(usize, f32, Proposal)> {
    let shares = places.shares(&model.places);
    let shares_of = |(index, candidate): (usize, &Candidate)| {
        let home = search.home(candidate);
        let range = home.range(
            home.container(candidate.node)
                .filter(|_| home.is_operator(candidate.node))
                .unwrap_or(candidate.node),
        );
        let all = || places.places.iter().zip(&shares);
        let own: f32 =
            all().filter(|(place, _)| place.candidate == index).map(|(_, share)| share).sum();
        let inside =
            all().filter(|(place, _)| range.contains_range(place.mark)).map(|(_, share)| *share);
        (index, own, inside.fold(own, f32::max))
    };
    let mut suspects: Vec<_> = search
        .candidates
        .iter()
        .enumerate()
        .filter(|(_, candidate)| is_wanted(candidate))
        .map(shares_of)
        .collect();
    suspects.sort_by(|one, other| (other.1 + other.2).total_cmp(&(one.1 + one.2)));
    let mut ranked = Vec::<(usize, f32, Proposal)>::new();
    for (index, own, nearby) in suspects.into_iter().take(MOST_SUSPECTS) {
        let candidate = &search.candidates[index];
        for proposal in proposals(search, candidate) {
            let score = model.fixes.score(&terms_of_proposal(search, candidate, &proposal))
                + model.fixes.score(&terms_of_shares(own, nearby));
            if ranked.iter().all(|known| known.2.edits != proposal.edits) {
                ranked.push((index, score, proposal));
            }
        }
    }
    ranked.sort_by(|one, other| other.1.total_cmp(&one.1));
    ranked
}

fn check_proposals(
    search: &Search<'_, '_>,
    places: &Observation,
    goal: &Goal,
    model: &Model,
) -> Vec<Mend> {
    let (mut mends, mut bar) = (Vec::<Mend>::new(), f32::NEG_INFINITY);
    if search.verifier.is_spent() {
        return mends;
    }
    for (candidate, score, proposal) in
        ranked_proposals(search, places, model, |_| true).into_iter().take(MOST_CHECKED)
    {
        if score < bar || search.verifier.is_spent() {
            break;
        }
        let Some(checked) = search.verifier.check(search.declaration, goal, proposal) else {
            continue;
        };
        let unexplained = unexplained(search, &checked).count();
        if unexplained == 0 {
            bar = bar.max(score - HOPELESS);
        }
        if mends.iter().all(|mend| !mend.checked.has_result_of(&checked)) {
            mends.push(Mend { candidate, checked, unexplained, single: None });
        }
    }
    mends
}

/// Takes out the fixes that would be offered but break a later declaration. Those that are left
/// share their chance.
fn drop_harmful(
    search: &Search<'_, '_>,
    places: &Observation,
    model: &Model,
    mends: &mut Vec<Mend>,
) -> Observation {
    loop {
        let observation = places.with_mends(search, mends);
        let worthy = observation
            .rank(model)
            .fixes
            .into_iter()
            .take_while(|fix| fix.1 >= WORTH_FILE_CHECK)
            .take(MOST_FIXES);
        match worthy.map(|fix| fix.0).find(|index| {
            search.verifier.confirm(search.declaration, &mends[*index].checked).is_none()
        }) {
            Some(harmful) => _ = mends.remove(harmful),
            None => return observation,
        }
    }
}

/// The best change to an earlier declaration that leaves the failing one without errors.
fn earlier_mend(search: &Search<'_, '_>, places: &Observation, model: &Model) -> Option<Mend> {
    let likeliest = places.rank(model).places.into_iter().take(1 + MOST_ALTERNATIVES);
    let homes: Vec<_> = likeliest
        .filter_map(|(place, _)| search.candidates[places.places[place].candidate].earlier)
        .collect();
    let is_wanted = |candidate: &Candidate| {
        candidate.remaining == 0 && candidate.earlier.is_some_and(|home| homes.contains(&home))
    };
    ranked_proposals(search, places, model, is_wanted)
        .into_iter()
        .filter(|ranked| !ranked.2.change.changes_names())
        .take(MOST_FIXES)
        .find_map(|(candidate, _, mut proposal)| {
            let earlier = &search.earlier[search.candidates[candidate].earlier?];
            proposal.title += &format!(" in `{}`", earlier.name);
            let checked = search.verifier.check(
                &earlier.declaration,
                &Goal::new(&earlier.declaration, &[], None),
                proposal,
            )?;
            let verified = search.verifier.confirm(&earlier.declaration, &checked)?;
            if verified.cured().contains(&search.declaration.cursor.identity()) {
                Some(Mend { candidate, checked, unexplained: 0, single: None })
            } else {
                None
            }
        })
}

/// Makes the best fixes that leave errors again where the same mistake recurs.
fn repeat_best(
    search: &Search<'_, '_>,
    places: &Observation,
    goal: &Goal,
    model: &Model,
    mends: &mut [Mend],
) {
    if mends.iter().all(|mend| mend.unexplained == 0) {
        return;
    }
    let ranked = places.with_mends(search, mends).rank(model).fixes;
    let partial: Vec<_> = ranked
        .into_iter()
        .map(|fix| fix.0)
        .filter(|index| mends[*index].unexplained > 0)
        .take(2)
        .collect();
    for index in partial {
        let mend = &mut mends[index];
        for _ in 0..MOST_REPEATS {
            let Some(checked) = repeat(search, goal, &mend.checked) else { break };
            mend.unexplained = unexplained(search, &checked).count();
            let before = std::mem::replace(&mut mend.checked, checked);
            mend.single.get_or_insert(before);
        }
    }
}

/// `fix` and a change like it at the next type error that it leaves.
fn repeat(search: &Search<'_, '_>, goal: &Goal, fix: &Checked) -> Option<Checked> {
    let (declaration, first) = (search.declaration, fix.proposal());
    let failure = unexplained(search, fix).next()?;
    let start = declaration.bare(failure.node);
    let is_phrase = |node: &Node| {
        matches!(
            declaration.expr(*node),
            Some(Expr::Apply(..) | Expr::Infix { .. } | Expr::List(_) | Expr::Tuple(_))
        )
    };
    let around =
        std::iter::successors(Some(start), |node| declaration.parent(*node).filter(is_phrase))
            .take(4);
    let operator = |node: Node| match declaration.expr(node) {
        Some(Expr::Infix { operator, .. }) if first.change == Change::ReplaceOperator => {
            Node::Expr(*operator)
        }
        _ => node,
    };
    // A name or an operator that is put in must be the same one again.
    let words = |proposal: &Proposal| {
        proposal
            .edits
            .iter()
            .map(|edit| edit.1.trim_matches(['(', ')', ' ', ',']).to_owned())
            .find(|word| !word.is_empty())
    };
    let is_fixed_text = matches!(
        first.change,
        Change::ReplaceVariable
            | Change::AddCall
            | Change::AddArgument
            | Change::ReplaceOperator
            | Change::Convert
    );
    let is_alike = |next: &Proposal| {
        next.change == first.change && (!is_fixed_text || words(next) == words(first))
    };
    let candidates = around.map(operator).filter_map(|node| search.candidate_for(failure, node));
    candidates
        .flat_map(|candidate| proposals(search, &candidate))
        .filter(is_alike)
        .take(3)
        .find_map(|next| {
            let mut both = first.clone();
            both.edits.extend(next.edits);
            both.edits.sort_by_key(|edit| (edit.0.start(), edit.0.end()));
            if !both.details.contains(&Detail::Repeated) {
                both.details.push(Detail::Repeated);
                both.title += ", and likewise where the mistake recurs";
            }
            search
                .verifier
                .check(declaration, goal, both)
                .filter(|checked| checked.errors_left() < fix.errors_left())
        })
}
