//! The weights of the features, which `cargo xtask fit` writes.

use super::{
    features::{Feature, Term},
    weights,
};
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

#[derive(Clone, Default)]
pub struct Model {
    pub places: Weights,
    pub fixes: Weights,
    /// The chance of being what was meant from which a fix is likely.
    pub likely: f32,
}

#[derive(Clone, Default)]
pub struct Weights(FxHashMap<Term, f32>);

impl Model {
    pub fn shipped() -> &'static Self {
        static SHIPPED: LazyLock<Model> = LazyLock::new(|| {
            let table = |rows: &[(f32, Feature, Feature)]| {
                rows.iter().map(|(weight, one, other)| (Term(*one, *other), *weight)).collect()
            };
            Model {
                places: table(weights::PLACES),
                fixes: table(weights::FIXES),
                likely: weights::LIKELY,
            }
        });
        &SHIPPED
    }

    /// The text of `weights.rs`.
    pub fn source(&self) -> String {
        let table = |name: &str, weights: &Weights| {
            let mut rows: Vec<_> = weights.0.iter().collect();
            rows.sort_by_key(|row| row.0);
            let rows = rows.iter().map(|(Term(one, other), weight)| {
                format!("    ({weight:.2}, {one:?}, {other:?}),\n")
            });
            format!(
                "\npub(super) const {name}: &[(f32, Feature, Feature)] = &[\n{}];\n",
                rows.collect::<String>()
            )
        };
        format!(
            "//! Written by `cargo xtask fit`: each weight counts where both of its features hold.\n\
             #![allow(clippy::approx_constant)]\n\n\
             use super::features::{{Clash::*, Demand::*, Feature, Feature::*, Form::*, Position::*, Role::*, Shape::*, Trend::*}};\n\
             use crate::proposal::{{Change::*, Detail::*}};\n\n\
             pub(super) const LIKELY: f32 = {:.2};\n{}{}",
            self.likely,
            table("PLACES", &self.places),
            table("FIXES", &self.fixes)
        )
    }
}

impl FromIterator<(Term, f32)> for Weights {
    fn from_iter<I: IntoIterator<Item = (Term, f32)>>(weights: I) -> Self {
        Self(weights.into_iter().collect())
    }
}

impl Weights {
    pub fn score(&self, terms: &[Term]) -> f32 {
        terms.iter().filter_map(|term| self.0.get(term)).sum()
    }

    /// For each choice, the chance that it is the right one, given that one is.
    pub fn shares<'t>(&self, choices: impl Iterator<Item = &'t [Term]>) -> Vec<f32> {
        self.softmax(choices, 0.0)
    }

    /// For each choice, the chance that it is the right one. That none is has the score 0.
    pub fn chances<'t>(&self, choices: impl Iterator<Item = &'t [Term]>) -> Vec<f32> {
        self.softmax(choices, 1.0)
    }

    fn softmax<'t>(
        &self,
        choices: impl Iterator<Item = &'t [Term]>,
        odds_of_none: f32,
    ) -> Vec<f32> {
        let odds: Vec<_> =
            choices.map(|terms| self.score(terms).clamp(-40.0, 40.0).exp()).collect();
        let all = odds_of_none + odds.iter().sum::<f32>();
        odds.into_iter().map(|own| own / all).collect()
    }
}
