//! What is true of a candidate. No feature depends on how a name is spelt.

use super::search::{Candidate, Search};

pub(super) fn of(search: &Search<'_, '_>, candidate: &Candidate) -> Vec<String> {
    let is_failure =
        candidate.earlier.is_none() && search.scene.bare(search.failure.node) == candidate.node;
    let _ = (candidate.only_its_type, candidate.generality);
    is_failure.then(|| "place=failure".to_owned()).into_iter().collect()
}
