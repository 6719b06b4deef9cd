//! Changing the types of the members that have unknowns.

use super::{Env, Members, Unlisted, extension::Extension};
use crate::{Fingerprint, Type, grow};
use rustc_hash::FxHashMap;

/// One pass over entries and the structures in them.
pub(crate) struct Settling<'a> {
    pub(crate) change: &'a mut dyn FnMut(&Type) -> Type,
    /// The structures already changed, since one may be reached by many paths.
    done: FxHashMap<Fingerprint, Env>,
    skips_inherited: bool,
}

impl<'a> Settling<'a> {
    pub(crate) fn new(change: &'a mut dyn FnMut(&Type) -> Type) -> Self {
        Self { change, done: FxHashMap::default(), skips_inherited: false }
    }

    pub(crate) fn env(&mut self, env: &Env) -> Env {
        if !env.has_unknowns() {
            return env.clone();
        }
        if let Some(known) = self.done.get(&env.fingerprint()) {
            return known.clone();
        }
        let settled = grow(|| if env.is_plain() { self.plain(env) } else { self.view(env) });
        self.done.insert(env.fingerprint(), settled.clone());
        settled
    }

    fn view(&mut self, env: &Env) -> Env {
        let members = env.entries().map(|(key, entry)| (key, entry.settle_in(self))).collect();
        let unlisted =
            Unlisted { is_incomplete: env.is_incomplete(), only_qualified: env.only_qualified() };
        Env::with_unlisted(members, unlisted)
    }

    fn plain(&mut self, env: &Env) -> Env {
        let base = &env.0.base;
        let extension = base.extension.as_ref().map(|extension| {
            let Extension { parent, leading, len, .. } = &**extension;
            let parent = if self.skips_inherited { parent.clone() } else { self.env(parent) };
            Extension::new(parent, *leading, *len)
        });
        let own: Members =
            base.own.iter().map(|(key, entry)| (*key, entry.settle_in(self))).collect();
        let settled = Env::of(own, extension, base.unlisted.clone());
        if settled.fingerprint() == env.fingerprint() { env.clone() } else { settled }
    }
}

impl Env {
    /// Changes the types of the values that have unknowns.
    #[must_use]
    pub fn settle(&self, change: &mut dyn FnMut(&Type) -> Type) -> Self {
        Settling::new(change).env(self)
    }

    /// Like [`Env::settle`], but members that are shared with another structure stay as they are.
    #[must_use]
    pub fn settle_own(&self, change: &mut dyn FnMut(&Type) -> Type) -> Self {
        Settling { skips_inherited: true, ..Settling::new(change) }.env(self)
    }
}
