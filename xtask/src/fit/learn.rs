//! A linear ranking: the softmax of the scores is fitted to fall on a right choice, with a penalty
//! that leaves most weights at zero.

use std::{collections::HashMap, hash::Hash};

const ROUNDS: usize = 150;
const STEP: f64 = 0.3;
/// Smaller weights are left out.
const SMALLEST_WEIGHT: f64 = 0.05;

/// One decision between choices.
pub(super) struct Example<T> {
    /// The terms of each, and how right it is, from 0 to 1.
    pub(super) choices: Vec<(Vec<T>, f64)>,
    pub(super) importance: f64,
}

/// How strongly weights are pushed to zero, and how strongly they are kept small.
#[derive(Clone, Copy)]
pub(super) struct Penalty {
    pub(super) sparsity: f64,
    pub(super) ridge: f64,
}

/// Proximal AdaGrad over all the examples at once, which needs no randomness.
pub(super) fn fit<T: Copy + Eq + Hash>(examples: &[Example<T>], penalty: Penalty) -> Vec<(T, f32)> {
    let (mut indices, mut terms) = (HashMap::new(), Vec::new());
    let mut index = |term: &T| {
        *indices.entry(*term).or_insert_with(|| {
            terms.push(*term);
            terms.len() - 1
        })
    };
    let solvable =
        examples.iter().filter(|example| example.choices.iter().any(|choice| choice.1 > 0.0));
    let indexed = solvable.map(|example| {
        let choices = example
            .choices
            .iter()
            .map(|(terms, credit)| (terms.iter().map(&mut index).collect(), *credit));
        Example { choices: choices.collect(), importance: example.importance }
    });
    let examples: Vec<Example<usize>> = indexed.collect();
    let (mut weights, mut squares) = (vec![0.0; terms.len()], vec![1.0; terms.len()]);
    for _ in 0..ROUNDS {
        let mut gradient: Vec<_> = weights.iter().map(|weight| penalty.ridge * weight).collect();
        examples.iter().for_each(|example| add_gradient(&weights, example, &mut gradient));
        for ((weight, square), slope) in weights.iter_mut().zip(&mut squares).zip(gradient) {
            *square += slope * slope;
            let step = STEP / f64::sqrt(*square);
            let moved = *weight - step * slope;
            *weight = moved.signum() * (moved.abs() - step * penalty.sparsity).max(0.0);
        }
    }
    let kept = terms.into_iter().zip(weights).filter(|(_, weight)| weight.abs() >= SMALLEST_WEIGHT);
    kept.map(|(term, weight)| (term, ((weight * 100.0).round() / 100.0) as f32)).collect()
}

fn add_gradient(weights: &[f64], example: &Example<usize>, gradient: &mut [f64]) {
    let score = |terms: &[usize]| terms.iter().map(|term| weights[*term]).sum::<f64>();
    let odds: Vec<_> = example.choices.iter().map(|choice| score(&choice.0).exp()).collect();
    let all: f64 = odds.iter().sum();
    let right: f64 = odds.iter().zip(&example.choices).map(|(odds, choice)| odds * choice.1).sum();
    for (odds, (terms, credit)) in odds.iter().zip(&example.choices) {
        let slope = example.importance * (odds / all - credit * odds / right);
        terms.iter().for_each(|term| gradient[*term] += slope);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_telling_term_is_learnt_and_an_idle_one_dropped() {
        let choices = vec![(vec!["idle"], 0.0), (vec!["idle", "telling"], 1.0)];
        let weights =
            fit(&[Example { choices, importance: 30.0 }], Penalty { sparsity: 1.0, ridge: 1.0 });
        assert!(matches!(weights[..], [("telling", weight)] if weight > 1.0), "{weights:?}");
    }
}
