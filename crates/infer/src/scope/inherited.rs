//! What earlier files tell later ones about the unknowns that they left open.
//!
//! ```sml
//! structure S = struct val r = ref [] end   (* a.sml passes on ?1, and its age *)
//! val _ = S.r := [1]                        (* b.sml passes on ?1 = int *)
//! val s : string = hd (!S.r)                (* so this is an error in c.sml *)
//! ```
//!
//! Most programs leave no unknown open, and then nothing is passed on.

use super::{Settlement, Topic};
use imbl::{GenericHashMap, shared_ptr::DefaultSharedPtr};
use rustc_hash::FxBuildHasher;
use smelt_types::Fingerprint;

/// Cloning is cheap.
#[derive(Clone, Default)]
pub struct Settlements {
    /// Each with its place in the order in which they were made.
    by_topic: GenericHashMap<Topic, (usize, Settlement), FxBuildHasher, DefaultSharedPtr>,
    fingerprint: Fingerprint,
}

impl Settlements {
    pub fn fingerprint(&self) -> Fingerprint {
        self.fingerprint
    }

    /// Adds those of `other`. Where both settle one unknown, this one's solution stays.
    pub fn extend(&mut self, other: &Self) {
        if self.by_topic.is_empty() {
            *self = other.clone();
        } else if self.fingerprint != other.fingerprint {
            let mut theirs: Vec<_> = other.by_topic.values().collect();
            theirs.sort_unstable_by_key(|(place, _)| *place);
            theirs.into_iter().for_each(|(_, settlement)| self.add(settlement.clone()));
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.by_topic.is_empty()
    }

    pub(crate) fn add(&mut self, settlement: Settlement) {
        if self.get(settlement.topic()).is_none() {
            self.fingerprint = self.fingerprint.and(settlement.fingerprint());
            self.by_topic.insert(settlement.topic(), (self.by_topic.len(), settlement));
        }
    }

    pub(crate) fn get(&self, topic: Topic) -> Option<&Settlement> {
        self.by_topic.get(&topic).map(|(_, settlement)| settlement)
    }

    pub(super) fn place(&self, topic: Topic) -> Option<usize> {
        self.by_topic.get(&topic).map(|(place, _)| *place)
    }

    /// Equal in two sets only if they say the same of `topic`, at the same place.
    pub(crate) fn version_of(&self, topic: Topic) -> Option<Fingerprint> {
        let (place, settlement) = self.by_topic.get(&topic)?;
        Some(settlement.fingerprint().number(*place as u64))
    }
}
