//! The members of a structure.
//!
//! Applying a functor or a signature never copies an environment. It makes a view: the same
//! members under a realisation, which is applied to a member when that member is looked up.
//! Nor does `open` or `include` copy a large one: the new environment [extends](extension) it.

mod extension;
mod settle;

pub(crate) use settle::Settling;

use crate::{
    Entry, Fingerprint, Flags, Key, Kind, Meaning, Name, Namespace, Realisation, TyCon, Type,
    TypeFunction, grow,
};
use extension::Extension;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// Names and their meanings, in order of declaration.
pub type Members = IndexMap<Key, Entry, FxBuildHasher>;

/// Up to this many members, copying an environment costs less than sharing it.
const COPY_LIMIT: usize = 32;

#[derive(Clone)]
pub struct Env(Arc<View>);

struct View {
    base: Arc<Base>,
    realisation: Option<Realisation>,
    /// The structure that this one is a signature's view of.
    actual: Option<Env>,
    fingerprint: Fingerprint,
    looked_up: Mutex<FxHashMap<Key, Entry>>,
}

struct Base {
    /// The members that it does not inherit.
    own: Members,
    extension: Option<Box<Extension>>,
    unlisted: Unlisted,
    has_unknowns: bool,
    fingerprint: Fingerprint,
    tycons: OnceLock<Box<[TyCon]>>,
}

/// What a structure has besides the members that it lists.
#[derive(Clone, Default)]
pub struct Unlisted {
    /// Whether it may have any other member, as after opening a structure that was not found.
    pub is_incomplete: bool,
    /// In a library structure, the members that one compiler adds to it. A qualified name finds
    /// them, but `open` does not bring them in to hide names, and no signature demands them.
    pub only_qualified: Option<Env>,
}

impl Env {
    pub fn new(mut members: Members) -> Self {
        let unlisted = Unlisted {
            is_incomplete: members.shift_remove(&Key::unknown_names()).is_some(),
            only_qualified: (members.shift_remove(&Key::only_qualified()))
                .and_then(|entry| entry.structure().cloned()),
        };
        Self::with_unlisted(members, unlisted)
    }

    pub fn with_unlisted(members: Members, unlisted: Unlisted) -> Self {
        Self::of(members, None, unlisted)
    }

    /// A structure that could not be found, and so may have any member.
    pub fn unknown() -> Self {
        let unlisted = Unlisted { is_incomplete: true, only_qualified: None };
        Self::with_unlisted(Members::default(), unlisted)
    }

    fn of(mut own: Members, extension: Option<Box<Extension>>, unlisted: Unlisted) -> Self {
        own.shrink_to_fit();
        let rest = Fingerprint(unlisted.is_incomplete.into())
            .and(unlisted.only_qualified.as_ref().map(Self::fingerprint).unwrap_or_default())
            .and(extension.as_deref().map(Extension::fingerprint).unwrap_or_default());
        let fingerprint = (own.iter())
            .fold(rest, |sum, (key, entry)| sum.and(key.fingerprint()).and(entry.fingerprint()));
        let has_unknowns = own.values().any(Entry::has_unknowns)
            || extension.as_ref().is_some_and(|extension| extension.parent.has_unknowns());
        let tycons = OnceLock::new();
        let base = Base { own, extension, unlisted, has_unknowns, fingerprint, tycons };
        Self::view(Arc::new(base), None, None)
    }

    fn view(base: Arc<Base>, realisation: Option<Realisation>, actual: Option<Self>) -> Self {
        let fingerprint = (base.fingerprint)
            .and(realisation.as_ref().map(Realisation::fingerprint).unwrap_or_default())
            .and(actual.as_ref().map(Self::fingerprint).unwrap_or_default());
        Self(Arc::new(View { base, realisation, actual, fingerprint, looked_up: Mutex::default() }))
    }

    /// Whether its members are those of its base, unchanged.
    fn is_plain(&self) -> bool {
        self.0.realisation.is_none() && self.0.actual.is_none()
    }

    pub fn get(&self, key: Key) -> Option<Entry> {
        let view = &*self.0;
        if self.is_plain() {
            return view.base.get(key);
        }
        if !self.contains(key) {
            return None;
        }
        let looked_up = || view.looked_up.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = looked_up().get(&key) {
            return Some(known.clone());
        }
        let mut entry = view.base.get(key)?;
        if let Some(realisation) = &view.realisation {
            entry = entry.realise(realisation);
        }
        if let Some(actual) = view.actual.as_ref().and_then(|actual| grow(|| actual.get(key))) {
            entry = entry.standing_for(&actual);
        }
        looked_up().insert(key, entry.clone());
        Some(entry)
    }

    /// The member that the structure behind the signature has, and the signature does not show.
    pub fn hidden(&self, key: Key) -> Option<Entry> {
        let mut behind = std::iter::successors(self.0.actual.as_ref(), |env| env.0.actual.as_ref());
        behind.find_map(|env| env.get(key)).filter(|_| !self.contains(key))
    }

    pub fn structure(&self, name: Name) -> Option<Self> {
        self.get(Key::new(Namespace::Structure, name))?.structure().cloned()
    }

    /// The substructure at `path`.
    pub fn descend(&self, path: &[Name]) -> Option<Self> {
        path.iter().try_fold(self.clone(), |env, name| env.structure(*name))
    }

    pub fn contains(&self, key: Key) -> bool {
        let base = &self.0.base;
        base.own.contains_key(&key)
            || base.extension.as_ref().is_some_and(|extension| extension.inherits(key))
    }

    /// How many members it lists.
    pub fn len(&self) -> usize {
        let base = &self.0.base;
        base.extension.as_ref().map_or(base.own.len(), |extension| extension.len)
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether it is large enough to be shared rather than copied.
    pub fn is_large(&self) -> bool {
        self.len() > COPY_LIMIT
    }

    /// In order of declaration.
    pub fn keys(&self) -> impl ExactSizeIterator<Item = Key> {
        let base = &*self.0.base;
        let listed = base.extension.as_ref().map(|extension| extension.keys(base));
        let own = base.own.keys();
        (0..self.len()).map(move |index| listed.map_or_else(|| own[index], |keys| keys[index]))
    }

    /// In order of declaration.
    pub fn entries(&self) -> impl Iterator<Item = (Key, Entry)> {
        self.keys().filter_map(|key| Some((key, self.get(key)?)))
    }

    /// Whether it may have members that it does not list.
    pub fn is_incomplete(&self) -> bool {
        self.0.base.unlisted.is_incomplete
    }

    /// See [`Unlisted::only_qualified`].
    pub fn only_qualified(&self) -> Option<Self> {
        let view = &*self.0;
        let mut env = view.base.unlisted.only_qualified.clone()?;
        if let Some(realisation) = &view.realisation {
            env = env.realise(realisation);
        }
        let actual = view.actual.as_ref().and_then(|actual| grow(|| actual.only_qualified()));
        Some(actual.map_or_else(|| env.clone(), |actual| env.standing_for(&actual)))
    }

    /// The same members, and perhaps others that nothing lists.
    #[must_use]
    pub fn made_incomplete(&self) -> Self {
        let unlisted = Unlisted { is_incomplete: true, only_qualified: self.only_qualified() };
        Self::with_unlisted(self.entries().collect(), unlisted)
    }

    pub fn fingerprint(&self) -> Fingerprint {
        self.0.fingerprint
    }

    pub(crate) fn has_unknowns(&self) -> bool {
        self.0.base.has_unknowns
    }

    #[must_use]
    pub fn realise(&self, realisation: &Realisation) -> Self {
        if realisation.is_identity() {
            return self.clone();
        }
        let view = &*self.0;
        let both = (view.realisation.as_ref())
            .map_or_else(|| realisation.clone(), |first| first.then(realisation));
        Self::view(view.base.clone(), Some(both), view.actual.clone())
    }

    /// This signature's members, remembering which member of `actual` implements each.
    #[must_use]
    pub fn standing_for(&self, actual: &Self) -> Self {
        Self::view(self.0.base.clone(), self.0.realisation.clone(), Some(actual.clone()))
    }

    /// Whether both are views of the same members that agree on every type, which shows that one
    /// enriches the other without looking at any member.
    pub fn is_same_view(&self, other: &Self) -> bool {
        self.0.base.fingerprint == other.0.base.fingerprint
            && !self.has_unknowns()
            && (self.0.base.tycons().iter())
                .all(|tycon| self.image(tycon).agrees(&other.image(tycon)))
    }

    fn image(&self, tycon: &TyCon) -> TypeFunction {
        let image = self.0.realisation.as_ref().and_then(|realisation| realisation.image(tycon));
        image.unwrap_or_else(|| TypeFunction::of(tycon))
    }
}

impl Base {
    fn get(&self, key: Key) -> Option<Entry> {
        self.own.get(&key).cloned().or_else(|| self.extension.as_ref()?.get(key))
    }

    /// The declared type names that the members mention, hidden members included.
    fn tycons(&self) -> &[TyCon] {
        self.tycons.get_or_init(|| {
            let mut found = Mentioned::default();
            // Ancestors are read in place: a list for each would add up to the square of a chain.
            let mut next = Some(self);
            while let Some(base) = next.take() {
                base.own.values().for_each(|entry| found.entry(entry));
                base.unlisted.only_qualified.iter().for_each(|env| found.env(env));
                match base.extension.as_ref().map(|extension| &extension.parent) {
                    Some(parent) if parent.is_plain() && parent.0.base.tycons.get().is_none() => {
                        next = Some(&parent.0.base);
                    }
                    Some(parent) => found.env(parent),
                    None => {}
                }
            }
            found.0.into_values().collect()
        })
    }
}

/// Type names by their stamps.
#[derive(Default)]
struct Mentioned(IndexMap<Fingerprint, TyCon, FxBuildHasher>);

impl Mentioned {
    fn ty(&mut self, ty: &Type) {
        ty.visit(Flags::DECLARED, &mut |ty| {
            if let Kind::Construct(tycon, _) = ty.kind() {
                self.0.entry(tycon.stamp).or_insert_with(|| tycon.clone());
            }
        });
    }

    fn env(&mut self, env: &Env) {
        grow(|| env.0.base.tycons()).iter().for_each(|tycon| self.ty(&env.image(tycon).body));
    }

    fn entry(&mut self, entry: &Entry) {
        match entry.meaning() {
            Meaning::Value(value) => value.scheme.types().for_each(|ty| self.ty(ty)),
            Meaning::Type(definition) => {
                self.ty(&definition.function.body);
                definition.constructors.iter().for_each(|env| self.env(env));
            }
            Meaning::Structure(env) => self.env(env),
            Meaning::Signature(_) | Meaning::Functor(_) | Meaning::Fixity(_) => {}
        }
    }
}
