//! The order of the places and of the fixes.

use super::{
    features::Term,
    mends::{Mend, terms_of_mend, terms_of_mends, terms_of_shares},
    model::{Model, Weights},
    places::own_terms,
    search::Search,
};
use crate::profile::Profile;
use smelt_syntax::TextRange;
use std::cell::LazyCell;

/// All that ranking knows of one type error. It does not depend on the weights, so they can be
/// fitted to it.
#[derive(Default)]
pub struct Observation {
    pub places: Vec<ObservedPlace>,
    pub fixes: Vec<ObservedFix>,
}

pub struct ObservedPlace {
    pub(crate) candidate: usize,
    pub mark: TextRange,
    pub terms: Vec<Term>,
}

pub struct ObservedFix {
    pub edits: Vec<(TextRange, String)>,
    terms: Vec<Term>,
    /// Indices of places.
    own: Option<usize>,
    pub(crate) nearby: Vec<usize>,
}

impl Observation {
    /// Adds the candidates that the search has found since this was last called.
    pub(crate) fn add_places(&mut self, search: &Search<'_, '_>) {
        let known = self.places.last().map_or(0, |place| place.candidate + 1);
        if known == search.candidates.len() {
            return;
        }
        // This reads the rest of the file, which only the few declarations that are searched may do.
        let is_used_later = search.declaration.is_used_later();
        let new = search
            .candidates
            .iter()
            .enumerate()
            .skip(known)
            .filter(|(_, candidate)| search.is_place(candidate));
        self.places.extend(new.map(|(index, candidate)| ObservedPlace {
            candidate: index,
            mark: search.home(candidate).head(candidate.node),
            terms: own_terms(search, candidate, is_used_later),
        }));
    }

    /// The same places, with one fix for each of `mends`.
    pub(crate) fn with_mends(&self, search: &Search<'_, '_>, mends: &[Mend]) -> Self {
        let places = self.places.iter().map(|place| {
            let terms =
                [place.terms.clone(), terms_of_mends(search, place.candidate, mends)].concat();
            ObservedPlace { terms, ..*place }
        });
        let before =
            LazyCell::new(|| Profile::of(search.declaration.unit, search.declaration.inference()));
        let is_used_later = !mends.is_empty() && search.declaration.is_used_later();
        let fixes = mends.iter().map(|mend| {
            let is_near = |index: &usize| {
                mend.is_near(search, &search.candidates[self.places[*index].candidate])
            };
            ObservedFix {
                edits: mend.checked.proposal().edits.clone(),
                terms: terms_of_mend(search, &before, is_used_later, mend, mends),
                own: self.places.iter().position(|place| place.candidate == mend.candidate),
                nearby: (0..self.places.len()).filter(is_near).collect(),
            }
        });
        Self { places: places.collect(), fixes: fixes.collect() }
    }

    /// The share of the blame that each place has.
    pub(crate) fn shares(&self, places: &Weights) -> Vec<f32> {
        places.shares(self.places.iter().map(|place| &place.terms[..]))
    }

    /// The terms of each fix, some of which depend on how the places are ranked.
    pub fn terms_of_fixes(&self, places: &Weights) -> Vec<Vec<Term>> {
        let shares = self.shares(places);
        let terms = self.fixes.iter().map(|fix| {
            let nearby = fix.nearby.iter().map(|index| shares[*index]).sum();
            [&fix.terms[..], &terms_of_shares(fix.own.map_or(0.0, |index| shares[index]), nearby)]
                .concat()
        });
        terms.collect()
    }

    pub(crate) fn rank(&self, model: &Model) -> Ranking {
        let chances =
            model.fixes.chances(self.terms_of_fixes(&model.places).iter().map(Vec::as_slice));
        Ranking { places: descending(self.shares(&model.places)), fixes: descending(chances) }
    }
}

/// Indices into an [`Observation`], each with its chance of being right, the likeliest first.
pub(crate) struct Ranking {
    pub(crate) places: Vec<(usize, f32)>,
    pub(crate) fixes: Vec<(usize, f32)>,
}

fn descending(chances: Vec<f32>) -> Vec<(usize, f32)> {
    let mut ranked: Vec<_> = chances.into_iter().enumerate().collect();
    ranked.sort_by(|one, other| other.1.total_cmp(&one.1));
    ranked
}
