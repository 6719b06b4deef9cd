//! The specifications of one `sig` so far.

use super::sharing::Obligation;
use rustc_hash::FxHashMap;
use smelt_types::{
    Entry, Env, Fingerprint, Key, Members, OpenTypes, SharedSignature, TyCon, Unlisted,
};

#[derive(Default)]
pub(super) struct Specified {
    /// The open types, but for those that `included` still holds.
    pub(super) flexible: Vec<TyCon>,
    /// The members, but for those of `included`.
    pub(super) members: Members,
    pub(super) unlisted: Unlisted,
    /// Defined types that a structure sharing needs to be equal in the end.
    pub(super) obligations: Vec<Obligation>,
    included: Option<Included>,
    /// Where each open type stands in `flexible`, filled in as sharing needs it.
    positions: FxHashMap<Fingerprint, usize>,
}

/// A signature that is included without being copied.
struct Included {
    env: Env,
    members_before: usize,
    /// `None` once a sharing constraint has needed them listed.
    flexible: Option<OpenTypes>,
    flexible_before: usize,
}

impl Specified {
    pub(super) fn get(&self, key: Key) -> Option<Entry> {
        self.members.get(&key).cloned().or_else(|| self.included.as_ref()?.env.get(key))
    }

    pub(super) fn contains(&self, key: Key) -> bool {
        self.members.contains_key(&key)
            || self.included.as_ref().is_some_and(|included| included.env.contains(key))
    }

    /// Whether `signature` is worth sharing, and specifies nothing again.
    pub(super) fn can_share(&self, signature: &SharedSignature) -> bool {
        signature.env.is_large() && !self.members.keys().any(|key| signature.env.contains(*key))
    }

    pub(super) fn share(&mut self, SharedSignature { flexible, env }: SharedSignature) {
        let (members_before, flexible_before) = (self.members.len(), self.flexible.len());
        self.included =
            Some(Included { env, members_before, flexible: Some(flexible), flexible_before });
    }

    /// Where the open type with this stamp stands in `flexible`, which then lists them all.
    pub(super) fn position(&mut self, stamp: Fingerprint) -> Option<usize> {
        if let Some(included) = &mut self.included
            && let Some(types) = included.flexible.take()
        {
            let at = included.flexible_before;
            self.flexible.splice(at..at, types.iter().cloned());
        }
        for (position, tycon) in self.flexible.iter().enumerate().skip(self.positions.len()) {
            self.positions.insert(tycon.stamp, position);
        }
        self.positions.get(&stamp).copied()
    }

    /// The signature, with those of `flexible` that `is_open`.
    pub(super) fn finish(mut self, is_open: impl Fn(&TyCon) -> bool) -> SharedSignature {
        let leading = self.included.as_ref().map_or(0, |included| included.flexible_before);
        let leading = self.flexible[..leading].iter().filter(|tycon| is_open(tycon)).count();
        self.flexible.retain(is_open);
        let Some(Included { env, members_before, flexible, .. }) = self.included else {
            let env = Env::with_unlisted(self.members, self.unlisted);
            return SharedSignature { flexible: self.flexible.into_iter().collect(), env };
        };
        let flexible = match flexible {
            Some(included) => included.among(self.flexible, leading),
            None => self.flexible.into_iter().collect(),
        };
        let after = self.members.split_off(members_before);
        SharedSignature { flexible, env: env.extended(self.members, after, self.unlisted) }
    }
}
