//! The types that a signature leaves open, shared with the signature that it includes.

use crate::{Env, Fingerprint, Signature, TyCon, grow};
use std::{
    ops::Deref,
    sync::{Arc, OnceLock},
};

/// A [`Signature`] whose open types are put in one list only when that list is read.
#[derive(Clone)]
pub struct SharedSignature {
    /// The naming of each is its path in `env`.
    pub flexible: OpenTypes,
    pub env: Env,
}

/// A list of type names that can be added to at both ends without being copied.
#[derive(Clone)]
pub struct OpenTypes(Arc<List>);

struct List {
    own: Arc<[TyCon]>,
    /// The types of the included signature, and how many of `own` come before them.
    included: Option<(OpenTypes, usize)>,
    len: usize,
    fingerprint: OnceLock<Fingerprint>,
    all: OnceLock<Arc<[TyCon]>>,
}

impl OpenTypes {
    fn new(own: Arc<[TyCon]>, included: Option<(Self, usize)>) -> Self {
        let len = own.len() + included.as_ref().map_or(0, |(types, _)| types.len());
        let (fingerprint, all) = Default::default();
        Self(Arc::new(List { own, included, len, fingerprint, all }))
    }

    /// `own`, with these types after the first `leading` of them.
    #[must_use]
    pub fn among(&self, own: Vec<TyCon>, leading: usize) -> Self {
        if own.is_empty() {
            return self.clone();
        }
        Self::new(own.into(), Some((self.clone(), leading)))
    }

    pub fn len(&self) -> usize {
        self.0.len
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn listed(&self) -> &Arc<[TyCon]> {
        if self.0.included.is_none() {
            return &self.0.own;
        }
        self.0.all.get_or_init(|| {
            let (mut all, mut trailing) = (Vec::with_capacity(self.len()), Vec::new());
            let mut list = &*self.0;
            while let Some((included, leading)) = &list.included {
                let (before, after) = list.own.split_at(*leading);
                all.extend_from_slice(before);
                trailing.push(after);
                list = &included.0;
            }
            all.extend_from_slice(&list.own);
            all.extend(trailing.into_iter().rev().flatten().cloned());
            all.into()
        })
    }

    pub(crate) fn fingerprint(&self) -> Fingerprint {
        *self.0.fingerprint.get_or_init(|| {
            let included = (self.0.included.as_ref())
                .map(|(types, leading)| grow(|| types.fingerprint()).number(*leading as u64));
            let own = self.0.own.iter().map(TyCon::fingerprint);
            own.fold(included.unwrap_or_default(), Fingerprint::and)
        })
    }
}

impl Drop for List {
    /// A chain is dropped link by link, and is as long as the program.
    fn drop(&mut self) {
        if let Some(included) = self.included.take() {
            grow(|| drop(included));
        }
    }
}

impl Deref for OpenTypes {
    type Target = [TyCon];

    fn deref(&self) -> &[TyCon] {
        self.listed()
    }
}

impl FromIterator<TyCon> for OpenTypes {
    fn from_iter<I: IntoIterator<Item = TyCon>>(types: I) -> Self {
        Self::new(types.into_iter().collect(), None)
    }
}

impl SharedSignature {
    /// A signature that could not be found.
    pub fn unknown() -> Self {
        Self { flexible: OpenTypes::new(Arc::default(), None), env: Env::unknown() }
    }

    pub fn listed(&self) -> Signature {
        Signature { flexible: self.flexible.listed().clone(), env: self.env.clone() }
    }

    pub(crate) fn fingerprint(&self) -> Fingerprint {
        self.env.fingerprint().and(self.flexible.fingerprint())
    }
}

impl From<&Signature> for SharedSignature {
    fn from(signature: &Signature) -> Self {
        let flexible = OpenTypes::new(signature.flexible.clone(), None);
        Self { flexible, env: signature.env.clone() }
    }
}
