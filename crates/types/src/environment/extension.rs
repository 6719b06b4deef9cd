//! An environment that inherits the members of another without copying them.
//!
//! ```sml
//! structure A = struct (* many members *) end
//! structure B = struct open A  val b = 1 end    (* holds `b`, and points at A *)
//! structure C = struct open B  val c = 2 end    (* holds `c`, and points at B *)
//! ```
//!
//! A lookup in `C` does not walk the chain. It tries `c`, and then the index of `B`: a persistent
//! map of all that was added since `A`. An index is made from the parent's when first needed.

use super::{Base, Env, Members, Unlisted};
use crate::{Entry, Fingerprint, Key, grow};
use imbl::{GenericHashMap, shared_ptr::DefaultSharedPtr};
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::sync::{Arc, OnceLock};

pub(super) struct Extension {
    pub(super) parent: Env,
    /// How many of its own members come before the inherited ones.
    pub(super) leading: usize,
    /// How many members there are in all.
    pub(super) len: usize,
    index: OnceLock<Index>,
    keys: OnceLock<Box<[Key]>>,
}

/// Every member of a chain of extensions.
#[derive(Clone)]
struct Index {
    /// The start of the chain, whose members have depth 0.
    root: Arc<Base>,
    /// The members added since, each with the depth of the link that added it.
    added: GenericHashMap<Key, Arc<Added>, FxBuildHasher, DefaultSharedPtr>,
    depth: u32,
    /// The last link that was inherited as a view, which changes the members up to its depth.
    view: Option<(u32, Env)>,
}

struct Added {
    entry: Entry,
    depth: u32,
}

impl Env {
    /// The environment of `before`, then the members of this one, then `after`. A later member
    /// hides an earlier one.
    #[must_use]
    pub fn extended(&self, mut before: Members, after: Members, unlisted: Unlisted) -> Self {
        before.retain(|key, _| !after.contains_key(key) && !self.contains(*key));
        if !self.is_large() || self.len() < before.len() + after.len() {
            before.extend(self.entries().filter(|(key, _)| !after.contains_key(key)));
            before.extend(after);
            return Self::with_unlisted(before, unlisted);
        }
        let leading = before.len();
        let len = leading + self.len() + after.keys().filter(|key| !self.contains(**key)).count();
        before.extend(after);
        Self::of(before, Some(Extension::new(self.clone(), leading, len)), unlisted)
    }

    /// Whether it is known, without looking at members, to list every name that `other` does.
    pub fn hides(&self, other: &Self) -> bool {
        let is_other = |env: &Self| env.0.base.fingerprint == other.0.base.fingerprint;
        is_other(self)
            || self.0.base.extension.as_ref().is_some_and(|extension| is_other(&extension.parent))
    }

    /// The members of this signature that must be compared to see whether `actual` enriches it,
    /// if both inherit the same members and so those need not be.
    pub fn keys_to_compare(&self, actual: &Self) -> Option<Vec<Key>> {
        if !actual.inherited()?.is_same_view(&self.inherited()?) {
            return None;
        }
        let own = &self.0.base.own;
        let redefined = (actual.0.base.own.keys())
            .filter(|key| !own.contains_key(*key) && self.contains(**key));
        Some(redefined.chain(own.keys()).copied().collect())
    }

    /// The environment that it extends, with this one's types.
    fn inherited(&self) -> Option<Self> {
        let parent = &self.0.base.extension.as_ref()?.parent;
        let realisation = self.0.realisation.as_ref();
        Some(realisation.map_or_else(|| parent.clone(), |realisation| parent.realise(realisation)))
    }
}

impl Extension {
    pub(super) fn new(parent: Env, leading: usize, len: usize) -> Box<Self> {
        Box::new(Self { parent, leading, len, index: OnceLock::new(), keys: OnceLock::new() })
    }

    pub(super) fn fingerprint(&self) -> Fingerprint {
        self.parent.fingerprint().number(self.leading as u64)
    }

    pub(super) fn inherits(&self, key: Key) -> bool {
        match self.parent.0.base.index() {
            Some(index) => index.find(key).is_some(),
            None => self.parent.contains(key),
        }
    }

    /// An inherited member.
    pub(super) fn get(&self, key: Key) -> Option<Entry> {
        let Some(index) = self.parent.0.base.index().filter(|_| self.parent.is_plain()) else {
            return grow(|| self.parent.get(key));
        };
        let (entry, depth) = index.find(key)?;
        match &index.view {
            Some((viewed, view)) if depth <= *viewed => grow(|| view.get(key)),
            _ => Some(entry.clone()),
        }
    }

    /// The names of `base`, which is this extension's, in order.
    pub(super) fn keys(&self, mut base: &Base) -> &[Key] {
        self.keys.get_or_init(|| {
            // The list is made backwards, so that the first of two namesakes is the one to keep.
            let (mut backwards, mut leading) = (Vec::with_capacity(self.len), Vec::<Key>::new());
            loop {
                let Some(extension) = &base.extension else {
                    break backwards.extend(base.own.keys().rev());
                };
                if let Some(known) = extension.keys.get() {
                    break backwards.extend(known.iter().rev());
                }
                backwards.extend(base.own[extension.leading..].keys().rev());
                leading.extend(base.own[..extension.leading].keys());
                base = &extension.parent.0.base;
            }
            backwards.extend(leading.into_iter().rev());
            if backwards.len() > self.len {
                let mut seen = FxHashSet::<Key>::default();
                backwards.retain(|key| seen.insert(*key));
            }
            backwards.into_iter().rev().collect()
        })
    }
}

impl Base {
    /// `None` if it extends nothing.
    fn index(&self) -> Option<&Index> {
        let Extension { parent, index, .. } = &**self.extension.as_ref()?;
        Some(index.get_or_init(|| {
            let mut index = grow(|| parent.0.base.index()).cloned().unwrap_or_else(|| Index {
                root: parent.0.base.clone(),
                added: GenericHashMap::default(),
                depth: 0,
                view: None,
            });
            if !parent.is_plain() {
                index.view = Some((index.depth, parent.clone()));
            }
            index.depth += 1;
            for (key, entry) in &self.own {
                let added = Added { entry: entry.clone(), depth: index.depth };
                index.added.insert(*key, Arc::new(added));
            }
            index
        }))
    }
}

impl Drop for Base {
    /// A chain is dropped link by link, and is as long as the program.
    fn drop(&mut self) {
        if let Some(extension) = self.extension.take() {
            grow(|| drop(extension));
        }
    }
}

impl Index {
    /// A member as it was declared, and its depth.
    fn find(&self, key: Key) -> Option<(&Entry, u32)> {
        let added = self.added.get(&key).map(|added| (&added.entry, added.depth));
        added.or_else(|| Some((self.root.own.get(&key)?, 0)))
    }
}
