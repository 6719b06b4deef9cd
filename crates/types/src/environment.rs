//! The members of a structure.
//!
//! Applying a functor or a signature never copies an environment. It makes a view: the same
//! members under a realisation, which is applied to a member when that member is looked up.

use crate::{
    Entry, Fingerprint, Flags, Key, Kind, Meaning, Name, Namespace, Realisation, TyCon, Type,
    TypeFunction, grow,
};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// Names and their meanings, in order of declaration.
pub type Members = IndexMap<Key, Entry, FxBuildHasher>;

#[derive(Clone)]
pub struct Env(Arc<View>);

struct View {
    base: Arc<Base>,
    realisation: Option<Realisation>,
    /// The structure that this one is a signature's view of.
    actual: Option<Env>,
    fingerprint: Fingerprint,
    has_unknowns: bool,
    looked_up: Mutex<FxHashMap<Key, Entry>>,
}

struct Base {
    members: Members,
    fingerprint: Fingerprint,
    tycons: OnceLock<Box<[TyCon]>>,
}

impl Env {
    pub fn new(mut members: Members) -> Self {
        members.shrink_to_fit();
        let fingerprint = members.iter().fold(Fingerprint(0), |sum, (key, entry)| {
            sum.and(key.fingerprint()).and(entry.fingerprint())
        });
        let has_unknowns = members.values().any(Entry::has_unknowns);
        let base = Arc::new(Base { members, fingerprint, tycons: OnceLock::new() });
        Self::view(base, None, None, has_unknowns)
    }

    /// A structure that could not be found, and so may have any member.
    pub fn unknown() -> Self {
        Self::new([(Key::unknown_names(), Entry::marker())].into_iter().collect())
    }

    fn view(
        base: Arc<Base>,
        realisation: Option<Realisation>,
        actual: Option<Self>,
        has_unknowns: bool,
    ) -> Self {
        let fingerprint = (base.fingerprint)
            .and(realisation.as_ref().map(Realisation::fingerprint).unwrap_or_default())
            .and(actual.as_ref().map(Self::fingerprint).unwrap_or_default());
        let looked_up = Mutex::default();
        Self(Arc::new(View { base, realisation, actual, fingerprint, has_unknowns, looked_up }))
    }

    pub fn get(&self, key: Key) -> Option<Entry> {
        let view = &*self.0;
        let entry = view.base.members.get(&key)?;
        if view.realisation.is_none() && view.actual.is_none() {
            return Some(entry.clone());
        }
        let looked_up = || view.looked_up.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = looked_up().get(&key) {
            return Some(known.clone());
        }
        let mut entry =
            view.realisation.as_ref().map_or_else(|| entry.clone(), |it| entry.realise(it));
        if let Some(actual) = view.actual.as_ref().and_then(|actual| grow(|| actual.get(key))) {
            entry = entry.standing_for(&actual);
        }
        looked_up().insert(key, entry.clone());
        Some(entry)
    }

    pub fn structure(&self, name: Name) -> Option<Self> {
        self.get(Key::new(Namespace::Structure, name))?.structure().cloned()
    }

    /// The substructure at `path`.
    pub fn descend(&self, path: &[Name]) -> Option<Self> {
        path.iter().try_fold(self.clone(), |env, name| env.structure(*name))
    }

    pub fn contains(&self, key: Key) -> bool {
        self.0.base.members.contains_key(&key)
    }

    /// In order of declaration, markers included.
    pub fn keys(&self) -> impl ExactSizeIterator<Item = Key> {
        self.0.base.members.keys().copied()
    }

    /// In order of declaration, markers included.
    pub fn entries(&self) -> impl Iterator<Item = (Key, Entry)> {
        self.keys().filter_map(|key| Some((key, self.get(key)?)))
    }

    /// Whether it may have members that it does not list.
    pub fn is_incomplete(&self) -> bool {
        self.contains(Key::unknown_names())
    }

    pub fn fingerprint(&self) -> Fingerprint {
        self.0.fingerprint
    }

    pub(crate) fn has_unknowns(&self) -> bool {
        self.0.has_unknowns
    }

    #[must_use]
    pub fn realise(&self, realisation: &Realisation) -> Self {
        if realisation.is_identity() {
            return self.clone();
        }
        let view = &*self.0;
        let both = view
            .realisation
            .as_ref()
            .map_or_else(|| realisation.clone(), |it| it.then(realisation));
        Self::view(view.base.clone(), Some(both), view.actual.clone(), view.has_unknowns)
    }

    /// Changes the types of the values that have unknowns.
    #[must_use]
    pub fn settle(&self, change: &mut dyn FnMut(&Type) -> Type) -> Self {
        self.settle_once(change, &mut FxHashMap::default())
    }

    /// `done` holds the structures already changed, since one may be reached by many paths.
    pub(crate) fn settle_once(
        &self,
        change: &mut dyn FnMut(&Type) -> Type,
        done: &mut FxHashMap<Fingerprint, Self>,
    ) -> Self {
        if !self.has_unknowns() {
            return self.clone();
        }
        if let Some(known) = done.get(&self.fingerprint()) {
            return known.clone();
        }
        let members = self.entries().map(|(key, entry)| (key, entry.settle_once(change, done)));
        let settled = grow(|| Self::new(members.collect()));
        done.insert(self.fingerprint(), settled.clone());
        settled
    }

    /// This signature's members, remembering which member of `actual` implements each.
    #[must_use]
    pub fn standing_for(&self, actual: &Self) -> Self {
        let view = &*self.0;
        Self::view(
            view.base.clone(),
            view.realisation.clone(),
            Some(actual.clone()),
            view.has_unknowns,
        )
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
    /// The declared type names that the members mention.
    fn tycons(&self) -> &[TyCon] {
        self.tycons.get_or_init(|| {
            let mut found = IndexMap::<_, _, FxBuildHasher>::default();
            let mut collect = |ty: &Type| {
                ty.visit(Flags::DECLARED, &mut |ty| {
                    if let Kind::Construct(tycon, _) = ty.kind() {
                        found.entry(tycon.stamp).or_insert_with(|| tycon.clone());
                    }
                });
            };
            for entry in self.members.values() {
                let nested = match entry.meaning() {
                    Meaning::Value(value) => {
                        value.scheme.types().for_each(&mut collect);
                        None
                    }
                    Meaning::Type(definition) => {
                        collect(&definition.function.body);
                        definition.constructors.as_ref()
                    }
                    _ => entry.structure(),
                };
                if let Some(env) = nested {
                    grow(|| env.0.base.tycons()).iter().for_each(|it| collect(&env.image(it).body));
                }
            }
            found.into_values().collect()
        })
    }
}
