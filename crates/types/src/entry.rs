//! What a name can stand for.

use crate::{
    Env, Fingerprint, Flags, Name, Realisation, Scheme, SharedSignature, Site, TyCon, Type,
    TypeFunction, builtin, environment::Settling,
};
use std::sync::{Arc, OnceLock};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Namespace {
    Value,
    Type,
    Structure,
    Signature,
    Functor,
    Fixity,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key {
    pub namespace: Namespace,
    pub name: Name,
}

impl Key {
    pub fn new(namespace: Namespace, name: Name) -> Self {
        Self { namespace, name }
    }

    #[inline]
    pub fn fingerprint(self) -> Fingerprint {
        Fingerprint(self.namespace as u64).name(self.name)
    }
}

/// A name's meaning and where it comes from.
#[derive(Clone)]
pub struct Entry(Arc<EntryData>);

struct EntryData {
    meaning: Stored,
    site: Option<Site>,
    implementation: Option<Box<Site>>,
    fingerprint: Fingerprint,
}

enum Stored {
    Ready(Meaning),
    /// Made into a [`Meaning`] only on demand, since that lists all its open types.
    Signature(SharedSignature, Box<OnceLock<Meaning>>),
}

#[derive(Clone)]
pub enum Meaning {
    Value(Value),
    Type(TypeDefinition),
    Structure(Env),
    Signature(Signature),
    Functor(Arc<Functor>),
    Fixity(Option<Infix>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Infix {
    pub precedence: u8,
    pub right: bool,
}

#[derive(Debug, Clone)]
pub struct Value {
    pub scheme: Scheme,
    pub status: Status,
}

#[derive(Debug, Clone)]
pub enum Status {
    Variable,
    Constructor(Arc<Family>),
    Exception,
}

/// The constructors of one datatype in declaration order, each with whether it takes an argument.
#[derive(Debug)]
pub struct Family {
    constructors: indexmap::IndexMap<Name, bool, rustc_hash::FxBuildHasher>,
    fingerprint: Fingerprint,
}

impl Family {
    pub fn new(constructors: impl IntoIterator<Item = (Name, bool)>) -> Arc<Self> {
        let constructors: indexmap::IndexMap<_, _, _> = constructors.into_iter().collect();
        let fingerprint = (constructors.iter())
            .fold(Fingerprint(0), |sum, (name, takes): (&Name, &bool)| {
                sum.name(*name).number((*takes).into())
            });
        Arc::new(Self { constructors, fingerprint })
    }

    pub fn contains(&self, name: Name) -> bool {
        self.constructors.contains_key(&name)
    }

    pub fn constructors(&self) -> impl ExactSizeIterator<Item = (Name, bool)> {
        self.constructors.iter().map(|(name, takes)| (*name, *takes))
    }
}

#[derive(Clone)]
pub struct TypeDefinition {
    pub function: TypeFunction,
    /// For a datatype, its constructors.
    pub constructors: Option<Env>,
}

#[derive(Clone)]
pub struct Signature {
    /// The types it leaves open. The naming of each is its path in `env`.
    pub flexible: Arc<[TyCon]>,
    pub env: Env,
}

pub struct Functor {
    /// The owner of the types that its body generates.
    pub identity: Fingerprint,
    pub parameter_name: Option<Name>,
    /// The parameter's flexible types as the body sees them, in the order of `parameter`.
    pub parameter_types: Arc<[TyCon]>,
    pub parameter: Signature,
    pub result: Env,
}

impl Functor {
    fn with_result(&self, result: Env) -> Arc<Self> {
        let (parameter_types, parameter) = (self.parameter_types.clone(), self.parameter.clone());
        Arc::new(Self { parameter_types, parameter, result, ..*self })
    }
}

impl Entry {
    /// A structure, signature or functor of which nothing is known.
    pub fn unknown_module() -> Self {
        Self::new(Meaning::Structure(Env::unknown()), None)
    }

    pub fn new(meaning: Meaning, site: Option<Site>) -> Self {
        Self::implemented(meaning, site, None)
    }

    fn implemented(meaning: Meaning, site: Option<Site>, implementation: Option<Site>) -> Self {
        let fingerprint = meaning.fingerprint().site(site).site(implementation);
        let implementation = implementation.map(Box::new);
        Self(Arc::new(EntryData {
            meaning: Stored::Ready(meaning),
            site,
            implementation,
            fingerprint,
        }))
    }

    pub fn of_signature(signature: SharedSignature, site: Option<Site>) -> Self {
        let fingerprint = signature.fingerprint().site(site);
        let meaning = Stored::Signature(signature, Box::default());
        Self(Arc::new(EntryData { meaning, site, implementation: None, fingerprint }))
    }

    /// An entry that means nothing.
    pub fn marker() -> Self {
        Self::new(Meaning::Fixity(None), None)
    }

    pub fn meaning(&self) -> &Meaning {
        match &self.0.meaning {
            Stored::Ready(meaning) => meaning,
            Stored::Signature(signature, listed) => {
                listed.get_or_init(|| Meaning::Signature(signature.listed()))
            }
        }
    }

    #[inline]
    fn ready(&self) -> Option<&Meaning> {
        if let Stored::Ready(meaning) = &self.0.meaning { Some(meaning) } else { None }
    }

    /// The binding or specification that introduces the name; `None` for built-in names.
    #[inline]
    pub fn site(&self) -> Option<Site> {
        self.0.site
    }

    /// The binding behind every signature that the name has passed through.
    pub fn implementation(&self) -> Option<Site> {
        self.0.implementation.as_deref().copied().or(self.0.site)
    }

    #[inline]
    pub fn fingerprint(&self) -> Fingerprint {
        self.0.fingerprint
    }

    #[inline]
    pub fn value(&self) -> Option<&Value> {
        if let Meaning::Value(value) = self.ready()? { Some(value) } else { None }
    }

    #[inline]
    pub fn type_definition(&self) -> Option<&TypeDefinition> {
        if let Meaning::Type(definition) = self.ready()? { Some(definition) } else { None }
    }

    #[inline]
    pub fn structure(&self) -> Option<&Env> {
        if let Meaning::Structure(env) = self.ready()? { Some(env) } else { None }
    }

    pub fn signature(&self) -> Option<SharedSignature> {
        match &self.0.meaning {
            Stored::Signature(signature, _) => Some(signature.clone()),
            Stored::Ready(Meaning::Signature(signature)) => Some(signature.into()),
            Stored::Ready(_) => None,
        }
    }

    /// Whether this is a constructor of a datatype or an exception.
    #[inline]
    pub fn is_constructor(&self) -> bool {
        self.value().is_some_and(|value| !matches!(value.status, Status::Variable))
    }

    /// Whether it is a constructor other than `ref`, so that applying it to a value gives a value.
    pub fn is_pure_constructor(&self) -> bool {
        let result = self.value().and_then(|value| value.scheme.body.as_arrow()?.1.as_construct());
        let is_ref = result.is_some_and(|(tycon, _)| *tycon == builtin::types().reference);
        self.is_constructor() && !is_ref
    }

    /// Whether a type in it is still to be settled by a later declaration.
    pub fn has_unknowns(&self) -> bool {
        self.ready().is_some_and(|meaning| match meaning {
            Meaning::Value(value) => value.scheme.has(Flags::UNKNOWN),
            Meaning::Structure(env) => env.has_unknowns(),
            Meaning::Functor(functor) => functor.result.has_unknowns(),
            Meaning::Type(_) | Meaning::Signature(_) | Meaning::Fixity(_) => false,
        })
    }

    #[must_use]
    pub fn with_meaning(&self, meaning: Meaning) -> Self {
        Self::implemented(meaning, self.site(), self.0.implementation.as_deref().copied())
    }

    #[must_use]
    pub fn realise(&self, realisation: &Realisation) -> Self {
        self.with_meaning(match self.meaning() {
            Meaning::Value(value) => Meaning::Value(Value {
                scheme: value.scheme.map(|ty| realisation.apply(ty)),
                status: value.status.clone(),
            }),
            Meaning::Type(definition) => Meaning::Type(TypeDefinition {
                function: realisation.apply_function(&definition.function),
                constructors: definition.constructors.as_ref().map(|env| env.realise(realisation)),
            }),
            Meaning::Structure(env) => Meaning::Structure(env.realise(realisation)),
            Meaning::Functor(functor) => {
                Meaning::Functor(functor.with_result(functor.result.realise(realisation)))
            }
            Meaning::Signature(_) | Meaning::Fixity(_) => return self.clone(),
        })
    }

    /// Changes the types of the values that have unknowns.
    #[must_use]
    pub fn settle(&self, change: &mut dyn FnMut(&Type) -> Type) -> Self {
        self.settle_in(&mut Settling::new(change))
    }

    /// [`Entry::settle`] for each binding. A structure that several reach is changed once.
    pub fn settle_all(
        bindings: impl IntoIterator<Item = (Key, Self)>,
        change: &mut dyn FnMut(&Type) -> Type,
    ) -> Box<[(Key, Self)]> {
        let mut settling = Settling::new(change);
        bindings.into_iter().map(|(key, entry)| (key, entry.settle_in(&mut settling))).collect()
    }

    pub(crate) fn settle_in(&self, settling: &mut Settling<'_>) -> Self {
        if !self.has_unknowns() {
            return self.clone();
        }
        self.with_meaning(match self.meaning() {
            Meaning::Value(value) => Meaning::Value(Value {
                scheme: value.scheme.map(&mut *settling.change),
                status: value.status.clone(),
            }),
            Meaning::Structure(env) => Meaning::Structure(settling.env(env)),
            Meaning::Functor(functor) => {
                Meaning::Functor(functor.with_result(settling.env(&functor.result)))
            }
            other => other.clone(),
        })
    }

    /// This specification as the face of `actual`.
    pub(crate) fn standing_for(&self, actual: &Self) -> Self {
        let meaning = match (self.meaning(), actual.meaning()) {
            (Meaning::Structure(face), Meaning::Structure(actual)) => {
                Meaning::Structure(face.standing_for(actual))
            }
            (meaning, _) => meaning.clone(),
        };
        Self::implemented(meaning, self.site(), actual.implementation())
    }
}

impl Meaning {
    #[inline]
    fn fingerprint(&self) -> Fingerprint {
        match self {
            Self::Value(value) => value.scheme.fingerprint().and(match &value.status {
                Status::Variable => Fingerprint(0),
                Status::Exception => Fingerprint(1),
                Status::Constructor(family) => family.fingerprint,
            }),
            Self::Type(TypeDefinition { function, constructors }) => (function.body.fingerprint())
                .number(function.arity as u64)
                .and(constructors.as_ref().map(Env::fingerprint).unwrap_or_default()),
            Self::Structure(env) => env.fingerprint(),
            Self::Signature(signature) => signature.fingerprint(),
            Self::Functor(functor) => (functor.identity)
                .names(functor.parameter_name.as_slice())
                .and(functor.parameter.fingerprint())
                .and(functor.result.fingerprint()),
            Self::Fixity(None) => Fingerprint(2),
            Self::Fixity(Some(infix)) => {
                Fingerprint(infix.right.into()).number(infix.precedence.into())
            }
        }
    }
}

impl Signature {
    #[inline]
    fn fingerprint(&self) -> Fingerprint {
        self.flexible.iter().fold(self.env.fingerprint(), |sum, tycon| sum.and(tycon.fingerprint()))
    }
}
