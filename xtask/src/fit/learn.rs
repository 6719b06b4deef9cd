//! A linear ranking: the softmax of the scores is fitted to fall on a right candidate, with a
//! penalty that leaves most weights at zero.

use std::collections::BTreeMap;

const ROUNDS: usize = 150;
const STEP: f64 = 0.3;
/// The data seldom has the slips that repairs cover, so this weight is assumed.
const SURE_REPAIR: f64 = 1.7;
const RIDGE: f64 = 1.0;
/// Smaller weights are left out.
const SMALLEST_WEIGHT: f64 = 0.05;

/// The features of each candidate, and how right it is, from 0 to 1.
pub(super) struct Example(pub(super) Vec<(Vec<usize>, f64)>);

impl Example {
    pub(super) fn is_solvable(&self) -> bool {
        self.0.iter().any(|it| it.1 > 0.0)
    }
}

#[derive(Default)]
pub(super) struct Features(BTreeMap<String, usize>);

impl Features {
    pub(super) fn index(&mut self, name: &str) -> usize {
        let next = self.0.len();
        *self.0.entry(name.to_owned()).or_insert(next)
    }

    /// The weights that are fixed beforehand, and zero for those to be fitted.
    fn priors(&self) -> Vec<f64> {
        let mut priors = vec![0.0; self.0.len()];
        for (_, index) in self.0.iter().filter(|it| it.0.starts_with("sure repair")) {
            priors[*index] = SURE_REPAIR;
        }
        priors
    }
}

pub(super) struct Weights(Vec<f64>);

impl Weights {
    /// Proximal AdaGrad over all the examples at once, which needs no randomness.
    pub(super) fn fit(examples: &[&Example], features: &Features, sparsity: f64) -> Self {
        let priors = features.priors();
        let (mut weights, mut squares) = (Self(priors.clone()), vec![1.0; priors.len()]);
        for _ in 0..ROUNDS {
            let mut gradient: Vec<_> = weights.0.iter().map(|weight| RIDGE * weight).collect();
            examples
                .iter()
                .filter(|it| it.is_solvable())
                .for_each(|it| weights.add_gradient(it, &mut gradient));
            let all = weights.0.iter_mut().zip(&mut squares).zip(gradient).zip(&priors);
            for (((weight, square), slope), _) in all.filter(|it| *it.1 == 0.0) {
                *square += slope * slope;
                let step = STEP / f64::sqrt(*square);
                let moved = *weight - step * slope;
                *weight = moved.signum() * (moved.abs() - step * sparsity).max(0.0);
            }
        }
        let rounded = |weight: f64| {
            if weight.abs() < SMALLEST_WEIGHT { 0.0 } else { (weight * 100.0).round() / 100.0 }
        };
        Self(weights.0.into_iter().map(rounded).collect())
    }

    fn scores(&self, example: &Example) -> Vec<f64> {
        example.0.iter().map(|(features, _)| features.iter().map(|it| self.0[*it]).sum()).collect()
    }

    fn add_gradient(&self, example: &Example, gradient: &mut [f64]) {
        let odds: Vec<_> = self.scores(example).into_iter().map(f64::exp).collect();
        let all: f64 = odds.iter().sum();
        let right: f64 = odds.iter().zip(&example.0).map(|it| it.0 * it.1.1).sum();
        for (odds, (features, credit)) in odds.iter().zip(&example.0) {
            let slope = odds / all - credit * odds / right;
            features.iter().for_each(|feature| gradient[*feature] += slope);
        }
    }

    /// How many candidates come before the first right one.
    pub(super) fn rank(&self, example: &Example) -> Option<usize> {
        let mut ranked: Vec<_> = self.scores(example).into_iter().zip(&example.0).collect();
        ranked.sort_by(|one, other| other.0.total_cmp(&one.0));
        ranked.iter().position(|it| it.1.1 > 0.0)
    }

    /// One line for each feature that has a weight.
    pub(super) fn table(&self, features: &Features) -> String {
        let weights =
            features.0.iter().map(|(name, index)| (name, self.0[*index])).filter(|it| it.1 != 0.0);
        weights.map(|(name, weight)| format!("{weight:+.2} {name}\n")).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_telling_feature_is_learnt_and_an_idle_one_dropped() {
        let mut features = Features::default();
        let [telling, idle] = ["telling", "idle"].map(|name| features.index(name));
        let example = Example(vec![(vec![idle], 0.0), (vec![idle, telling], 1.0)]);
        let weights = Weights::fit(&[&example; 30], &features, 1.0);
        assert_eq!(weights.rank(&example), Some(0));
        assert_eq!(
            weights.table(&features).lines().map(|it| &it[6..]).collect::<Vec<_>>(),
            ["telling"]
        );
    }
}
