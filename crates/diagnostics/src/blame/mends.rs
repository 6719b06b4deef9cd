//! The features of a fix for a type error.

use super::{
    features::{Feature, Feature::*, Term, Trend, bucket},
    places::{clash, position},
    search::{Candidate, Search},
    vocabulary::{form, role, shape},
};
use crate::{profile::Profile, proposal::Proposal, verify::Checked};
use std::cmp::Ordering;

/// A checked fix, and where it was proposed.
pub(crate) struct Mend {
    pub(crate) candidate: usize,
    pub(crate) checked: Checked,
    /// The type errors that it leaves, and that no earlier finding is about.
    pub(crate) unexplained: usize,
    /// The fix at this place alone, if `checked` repeats it elsewhere.
    pub(crate) single: Option<Checked>,
}

impl Mend {
    /// Whether a mark on `other` would be where the fix is.
    pub(crate) fn is_near(&self, search: &Search<'_, '_>, other: &Candidate) -> bool {
        let (own, range) = (&search.candidates[self.candidate], search.range(other));
        let home = search.home(own);
        let operation = home.container(own.node).filter(|_| home.is_operator(own.node));
        let edits = &self.single.as_ref().unwrap_or(&self.checked).proposal().edits;
        let is_touched = self.checked.proposal().change.rearranges()
            && edits.iter().any(|edit| edit.0.intersect(range).is_some());
        other.earlier == own.earlier
            && (other.node == own.node
                || Some(other.node) == operation
                || (is_touched && search.range(own).contains_range(range)))
    }
}

/// What the checked fixes say for the candidate at `index`.
pub(crate) fn terms_of_mends(search: &Search<'_, '_>, index: usize, mends: &[Mend]) -> Vec<Term> {
    let candidate = &search.candidates[index];
    let is = Is(form(search.home(candidate), candidate.node));
    let mut terms = Vec::new();
    for mend in mends.iter().filter(|mend| mend.is_near(search, candidate)) {
        let change = mend.checked.proposal().change;
        let how = if mend.candidate == index { MendedBy(change) } else { TouchedBy(change) };
        terms.extend([Term::alone(how), Term(is, how), Term::alone(MendedNearby)]);
    }
    terms.sort_unstable();
    terms.dedup();
    terms
}

/// What holds of a proposal before it is checked.
pub(crate) fn terms_of_proposal(
    search: &Search<'_, '_>,
    candidate: &Candidate,
    proposal: &Proposal,
) -> Vec<Term> {
    let (home, node, makes) = (search.home(candidate), candidate.node, Makes(proposal.change));
    let (lies, fails) = (Lies(position(search, candidate)), Fails(clash(search)));
    let mut terms = Vec::from([Always, makes, lies, fails].map(Term::alone));
    let facts = [
        Is(form(home, node)),
        As(role(home, node)),
        Has(shape(&candidate.found)),
        Needs(shape(&candidate.needed)),
        lies,
        fails,
    ];
    terms.extend(facts.map(|fact| Term(makes, fact)));
    for detail in &proposal.details {
        terms.extend([Term::alone(With(*detail)), Term(makes, With(*detail))]);
    }
    terms
}

/// What follows from the share of the blame that a fix's own place has, and those near it.
pub(crate) fn terms_of_shares(own: f32, nearby: f32) -> [Term; 2] {
    let percent = |share: f32| bucket((share * 100.0) as usize, &[1, 5, 15, 30, 55, 80]);
    [ShareOfPlace(percent(own)), ShareNearby(percent(nearby))].map(Term::alone)
}

/// All but [`terms_of_shares`]. `before` is the profile of the failing declaration.
pub(crate) fn terms_of_mend(
    search: &Search<'_, '_>,
    before: &Profile,
    is_used_later: bool,
    mend: &Mend,
    all: &[Mend],
) -> Vec<Term> {
    let (candidate, proposal, after) =
        (&search.candidates[mend.candidate], mend.checked.proposal(), mend.checked.profile());
    let rivals = || all.iter().filter(|rival| !std::ptr::eq(*rival, mend));
    let equals = || rivals().filter(|rival| rival.unexplained <= mend.unexplained);
    let alike = equals().filter(|rival| rival.checked.proposal().change == proposal.change);
    let mut facts = vec![
        Errors(bucket(search.related.len(), &[1, 2])),
        Rivals(bucket(equals().count(), &[0, 1, 3])),
        RivalsAlike(bucket(alike.count(), &[0, 1])),
        StillUnused(bucket(after.unused, &[0, 1, 2])),
    ];
    let flags = [
        (Complete, mend.unexplained == 0),
        (KeepsExports, mend.checked.keeps_exports_of(search.declaration)),
        (UsedLater, is_used_later),
        (StillFutile, !after.futile_calls.is_empty()),
        (StillNested, after.nested_types > 0),
        (RivalUsesMore, equals().any(|rival| rival.checked.profile().unused < after.unused)),
        (RivalIsComplete, mend.unexplained > 0 && rivals().any(|rival| rival.unexplained == 0)),
        (
            RivalHasSimplerType,
            equals().any(|rival| rival.checked.profile().type_size < after.type_size),
        ),
    ];
    facts.extend(flags.into_iter().filter_map(|(fact, holds)| holds.then_some(fact)));
    if candidate.earlier.is_none() {
        facts.extend(trends(before, after));
    }
    let mut terms = terms_of_proposal(search, candidate, proposal);
    terms.extend(
        facts
            .iter()
            .filter(|fact| is_used_later && **fact != UsedLater)
            .map(|fact| Term(UsedLater, *fact)),
    );
    terms.extend(
        facts.into_iter().flat_map(|fact| [Term::alone(fact), Term(Makes(proposal.change), fact)]),
    );
    terms
}

type Comparison = fn(Trend) -> Feature;

fn trends(before: &Profile, after: &Profile) -> impl Iterator<Item = Feature> {
    let trend = |count: fn(&Profile) -> usize| match count(after).cmp(&count(before)) {
        Ordering::Less => Trend::Falls,
        Ordering::Equal => Trend::Stays,
        Ordering::Greater => Trend::Rises,
    };
    let trends: [(Comparison, Trend); 8] = [
        (Unused, trend(|profile| profile.unused)),
        (CalledVariables, trend(|profile| profile.called_variables)),
        (OddCalls, trend(|profile| profile.odd_calls)),
        (FamiliarArguments, trend(|profile| profile.familiar_arguments)),
        (RecursiveCalls, trend(|profile| profile.recursive_calls)),
        (TypeVariables, trend(|profile| profile.type_variables)),
        (TypeSize, trend(|profile| profile.type_size)),
        (NestedTypes, trend(|profile| profile.nested_types)),
    ];
    trends
        .into_iter()
        .filter(|(_, trend)| *trend != Trend::Stays)
        .map(|(feature, trend)| feature(trend))
}
