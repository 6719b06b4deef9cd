//! What earlier files tell later ones about the unknowns that they left open.
//!
//! ```sml
//! structure S = struct val r = ref [] end   (* a.sml passes on ?1, and its age *)
//! val _ = S.r := [1]                        (* b.sml passes on ?1 = int *)
//! val s : string = hd (!S.r)                (* so this is an error in c.sml *)
//! ```
//!
//! Most programs leave no unknown open, and then nothing is passed on.

use super::CheckedFile;
use crate::unit::{Settlement, Topic};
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

    /// Adds what a file settles of these unknowns, and those that it leaves open itself.
    pub fn add_file(&mut self, file: &CheckedFile) {
        if self.by_topic.is_empty() && !file.leaves_unknowns() {
            return;
        }
        for settlement in file.root.table.settlements() {
            match settlement {
                Settlement::Creation(_) | Settlement::Age(..) => self.add(settlement),
                // Only an unknown that is not overloaded has a creation.
                Settlement::Solution(id, ty) if self.get(Topic::Creation(id)).is_some() => {
                    self.add(Settlement::Solution(id, file.pass_on(&ty)));
                }
                Settlement::Solution(..) | Settlement::SolvedRecord(..) => {}
            }
        }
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

    fn add(&mut self, settlement: Settlement) {
        if self.get(settlement.topic()).is_none() {
            self.fingerprint = self.fingerprint.and(settlement.fingerprint());
            self.by_topic.insert(settlement.topic(), (self.by_topic.len(), settlement));
        }
    }

    pub(super) fn get(&self, topic: Topic) -> Option<&Settlement> {
        self.by_topic.get(&topic).map(|(_, settlement)| settlement)
    }

    pub(super) fn place(&self, topic: Topic) -> Option<usize> {
        self.by_topic.get(&topic).map(|(place, _)| *place)
    }

    /// Equal in two sets only if they say the same of `topic`, at the same place.
    pub(super) fn version_of(&self, topic: Topic) -> Option<Fingerprint> {
        let (place, settlement) = self.by_topic.get(&topic)?;
        Some(settlement.fingerprint().number(*place as u64))
    }
}
