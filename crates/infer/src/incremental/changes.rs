//! What may mean something else than it did in the previous check.

use crate::scope::{Exports, Frame, Part, Subject};
use rustc_hash::FxHashSet;
use smelt_types::{Entry, Env, Key, ScopeFlag};

/// A changed structure with more members than this is not compared member by member.
const COMPARISON_LIMIT: usize = 1024;

/// Holding too much costs only time.
#[derive(Clone, Default)]
pub(super) struct Changes {
    subjects: FxHashSet<Subject>,
    has_every_name: bool,
}

impl Changes {
    pub(super) fn is_empty(&self) -> bool {
        self.subjects.is_empty() && !self.has_every_name
    }

    pub(super) fn contains(&self, subject: Subject) -> bool {
        (self.has_every_name && matches!(subject, Subject::Name(_)))
            || self.subjects.contains(&subject)
    }

    pub(super) fn overlaps(&self, subjects: &FxHashSet<Subject>) -> bool {
        self.has_every_name || !self.subjects.is_disjoint(subjects)
    }

    pub(super) fn insert(&mut self, subject: Subject) {
        self.subjects.insert(subject);
    }

    /// Adds what `exports` has and `other` does not have in the same place.
    pub(super) fn note_exports(&mut self, exports: &Exports, other: Option<&Exports>) {
        let (ours, theirs) = (&exports.bindings, other.map(|other| &other.bindings));
        for (index, (key, entry)) in ours.names.iter().enumerate() {
            let counterpart = theirs.and_then(|theirs| theirs.names.get(index));
            let counterpart = counterpart
                .filter(|(other_key, _)| other_key == key)
                .map(|(_, counterpart)| counterpart);
            self.note_name(*key, entry, counterpart);
        }
        for (index, (position, env)) in ours.opened().iter().enumerate() {
            let counterpart = theirs.and_then(|theirs| theirs.opened().get(index));
            self.note_members(
                env,
                counterpart.filter(|(at, _)| at == position).map(|(_, counterpart)| counterpart),
            );
        }
        if ours.is_incomplete && !theirs.is_some_and(|theirs| theirs.is_incomplete) {
            self.insert(Subject::Flag(ScopeFlag::UnknownNames));
        }
        let topics = exports.settlements.iter().map(|settlement| settlement.topic());
        self.subjects.extend(topics.map(Subject::Settlement));
    }

    /// Adds all that the frames around a block bind, unless they are as they were.
    pub(super) fn note_frames(&mut self, old: &[Frame], new: &[Frame]) {
        if old.iter().map(Frame::fingerprint).eq(new.iter().map(Frame::fingerprint)) {
            return;
        }
        for frame in old.iter().chain(new) {
            match frame {
                Frame::Bind(key, _) => self.insert(Subject::Name(*key)),
                Frame::Open(env) => self.note_members(env, None),
                Frame::Block(table) => table.parts().for_each(|part| match part {
                    Part::Name(key, _) => self.insert(Subject::Name(key)),
                    Part::Opened(env) => self.note_members(env, None),
                }),
                Frame::Settled(settled) => {
                    self.subjects.extend(settled.keys().copied().map(Subject::Settlement));
                }
            }
            if frame.is_incomplete() {
                self.insert(Subject::Flag(ScopeFlag::UnknownNames));
            }
        }
    }

    fn note_name(&mut self, key: Key, entry: &Entry, counterpart: Option<&Entry>) {
        if counterpart.is_none_or(|counterpart| counterpart.fingerprint() != entry.fingerprint()) {
            self.insert(Subject::Name(key));
        }
    }

    fn note_members(&mut self, env: &Env, counterpart: Option<&Env>) {
        match counterpart {
            _ if self.has_every_name => {}
            Some(counterpart) if counterpart.fingerprint() == env.fingerprint() => {}
            _ if env.len() > COMPARISON_LIMIT => self.has_every_name = true,
            Some(counterpart) => env.entries().for_each(|(key, entry)| {
                self.note_name(key, &entry, counterpart.get(key).as_ref())
            }),
            None => self.subjects.extend(env.keys().map(Subject::Name)),
        }
    }
}
