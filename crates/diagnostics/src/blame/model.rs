//! The weights of the features, which `cargo xtask fit` writes.

use rustc_hash::FxHashMap;
use std::sync::LazyLock;

/// The sum of the weights of `features`. The candidate with the highest is blamed.
pub(super) fn score(features: &[String]) -> f32 {
    static WEIGHTS: LazyLock<FxHashMap<&str, f32>> = LazyLock::new(|| {
        let lines =
            include_str!("weights.txt").lines().filter_map(|line| line.trim().split_once(' '));
        lines.filter_map(|(weight, feature)| Some((feature, weight.parse().ok()?))).collect()
    });
    features.iter().filter_map(|feature| WEIGHTS.get(feature.as_str())).sum()
}
