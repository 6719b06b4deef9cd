//! Substitutions of types for type names (Definition, section 5.2).

use crate::{Fingerprint, Flags, Kind, Name, Step, TyCon, TyConData, Type, TypeFunction, grow};
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, PoisonError};

/// Functors that apply functors can double the depth of a type at every level.
const DEPTH_LIMIT: u32 = 20_000;

#[derive(Clone)]
pub struct Realisation(Arc<Data>);

struct Data {
    rule: Rule,
    fingerprint: Fingerprint,
    images: Mutex<FxHashMap<Fingerprint, Option<TypeFunction>>>,
}

enum Rule {
    Types(FxHashMap<Fingerprint, TypeFunction>, Option<Generation>),
    Both(Realisation, Realisation),
}

/// Renews the types that a functor's body generates, without listing them.
pub struct Generation {
    pub functor: Fingerprint,
    /// The identity of this application.
    pub seed: Fingerprint,
    /// The functor that encloses the application.
    pub owner: Option<Fingerprint>,
    pub qualifiers: Arc<[Name]>,
}

impl Realisation {
    /// Maps the type names with these stamps.
    pub fn new(
        types: impl IntoIterator<Item = (Fingerprint, TypeFunction)>,
        generation: Option<Generation>,
    ) -> Self {
        let types: FxHashMap<_, _> = types.into_iter().collect();
        let mut fingerprint = sum(types.iter().map(|(stamp, image)| (stamp, &image.body)));
        if let Some(generation) = &generation {
            fingerprint = fingerprint.and(generation.seed).names(&generation.qualifiers);
        }
        Self::of(Rule::Types(types, generation), fingerprint)
    }

    /// This, and then `next`.
    #[must_use]
    pub(crate) fn then(&self, next: &Self) -> Self {
        Self::of(Rule::Both(self.clone(), next.clone()), self.fingerprint().and(next.fingerprint()))
    }

    fn of(rule: Rule, fingerprint: Fingerprint) -> Self {
        Self(Arc::new(Data { rule, fingerprint, images: Mutex::default() }))
    }

    pub fn apply(&self, ty: &Type) -> Type {
        ty.rewrite(Flags::DECLARED, &mut |ty| match ty.kind() {
            Kind::Construct(tycon, _) => self.image(tycon).map_or(Step::Descend, Step::Apply),
            _ => Step::Descend,
        })
    }

    pub fn apply_function(&self, function: &TypeFunction) -> TypeFunction {
        TypeFunction {
            arity: function.arity,
            body: self.apply(&function.body).within_depth(DEPTH_LIMIT),
        }
    }

    /// What `tycon` becomes, unless it stays as it is.
    pub fn image(&self, tycon: &TyCon) -> Option<TypeFunction> {
        match &self.0.rule {
            Rule::Types(types, generation) => types.get(&tycon.stamp).cloned().or_else(|| {
                let generation = generation
                    .as_ref()
                    .filter(|generation| tycon.owner == Some(generation.functor))?;
                self.remember(tycon, || Some(generation.renew(tycon)))
            }),
            Rule::Both(first, second) => self.remember(tycon, || match first.image(tycon) {
                Some(image) => Some(second.apply_function(&image)),
                None => second.image(tycon),
            }),
        }
    }

    fn remember(
        &self,
        tycon: &TyCon,
        compute: impl FnOnce() -> Option<TypeFunction>,
    ) -> Option<TypeFunction> {
        let images = || self.0.images.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = images().get(&tycon.stamp) {
            return known.clone();
        }
        let image = grow(compute);
        images().insert(tycon.stamp, image.clone());
        image
    }

    pub(crate) fn is_identity(&self) -> bool {
        matches!(&self.0.rule, Rule::Types(types, None) if types.is_empty())
    }

    pub(crate) fn fingerprint(&self) -> Fingerprint {
        self.0.fingerprint
    }
}

impl Generation {
    fn renew(&self, tycon: &TyCon) -> TypeFunction {
        TypeFunction::of(&TyCon::created_by(
            self.seed,
            TyConData {
                stamp: self.seed.and(tycon.stamp),
                naming: tycon.naming.under(&self.qualifiers),
                owner: self.owner,
                ..**tycon
            },
        ))
    }
}

/// A fingerprint of a map that does not depend on its order.
fn sum<'a>(pairs: impl Iterator<Item = (&'a Fingerprint, &'a Type)>) -> Fingerprint {
    Fingerprint(pairs.fold(0, |sum, (key, ty)| key.and(ty.fingerprint()).0.wrapping_add(sum)))
}
