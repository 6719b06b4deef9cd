//! What a name can stand for.

use crate::{Env, Fingerprint, Flags, Name, Realisation, Scheme, Site, TyCon, Type, TypeFunction};
use rustc_hash::FxHashMap;
use std::sync::Arc;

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

    /// Bound wherever names of any kind may exist that nothing lists, as after opening a
    /// structure that could not be found. Being a binding, it follows every scoping rule.
    pub fn unknown_names() -> Self {
        Self::new(Namespace::Structure, Name::default())
    }

    /// Like [`Key::unknown_names`], for structures, signatures and functors alone.
    pub fn unknown_modules() -> Self {
        Self::new(Namespace::Signature, Name::default())
    }

    /// In a library structure, the members that one compiler adds to it. A qualified name finds
    /// them, but `open` does not bring them in to hide names, and no signature demands them.
    pub fn only_qualified() -> Self {
        Self::new(Namespace::Functor, Name::default())
    }

    /// Bound around the sources of a CM file, which only SML/NJ compiles.
    pub fn smlnj() -> Self {
        Self::new(Namespace::Fixity, Name::default())
    }

    /// Bound around a source whose overloading is defaulted only at its end.
    pub fn late_defaulting() -> Self {
        Self::new(Namespace::Type, Name::default())
    }

    /// Bound after unseen code that may have added members to the structures of the Basis.
    pub fn extended_basis() -> Self {
        Self::new(Namespace::Value, Name::default())
    }

    pub fn is_marker(self) -> bool {
        self.name.is_empty()
    }

    pub fn fingerprint(self) -> Fingerprint {
        Fingerprint(self.namespace as u64).name(self.name)
    }
}

/// A name's meaning and where it comes from.
#[derive(Clone)]
pub struct Entry(Arc<EntryData>);

struct EntryData {
    meaning: Meaning,
    site: Option<Site>,
    implementation: Option<Box<Site>>,
    fingerprint: Fingerprint,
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
        Self(Arc::new(EntryData { meaning, site, implementation, fingerprint }))
    }

    /// What the marker keys are bound to.
    pub fn marker() -> Self {
        Self::new(Meaning::Fixity(None), None)
    }

    pub fn meaning(&self) -> &Meaning {
        &self.0.meaning
    }

    /// The binding or specification that introduces the name; `None` for built-in names.
    pub fn site(&self) -> Option<Site> {
        self.0.site
    }

    /// The binding behind every signature that the name has passed through.
    pub fn implementation(&self) -> Option<Site> {
        self.0.implementation.as_deref().copied().or(self.0.site)
    }

    pub fn fingerprint(&self) -> Fingerprint {
        self.0.fingerprint
    }

    pub fn value(&self) -> Option<&Value> {
        if let Meaning::Value(value) = self.meaning() { Some(value) } else { None }
    }

    pub fn type_definition(&self) -> Option<&TypeDefinition> {
        if let Meaning::Type(definition) = self.meaning() { Some(definition) } else { None }
    }

    pub fn structure(&self) -> Option<&Env> {
        if let Meaning::Structure(env) = self.meaning() { Some(env) } else { None }
    }

    /// Whether this is a constructor of a datatype or an exception.
    pub fn is_constructor(&self) -> bool {
        self.value().is_some_and(|value| !matches!(value.status, Status::Variable))
    }

    /// Whether a type in it is still to be settled by a later declaration.
    pub fn has_unknowns(&self) -> bool {
        match self.meaning() {
            Meaning::Value(value) => value.scheme.has(Flags::UNKNOWN),
            Meaning::Structure(env) => env.has_unknowns(),
            Meaning::Functor(functor) => functor.result.has_unknowns(),
            Meaning::Type(_) | Meaning::Signature(_) | Meaning::Fixity(_) => false,
        }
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
                constructors: definition.constructors.as_ref().map(|it| it.realise(realisation)),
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
        self.settle_once(change, &mut FxHashMap::default())
    }

    pub(crate) fn settle_once(
        &self,
        change: &mut dyn FnMut(&Type) -> Type,
        done: &mut FxHashMap<Fingerprint, Env>,
    ) -> Self {
        if !self.has_unknowns() {
            return self.clone();
        }
        self.with_meaning(match self.meaning() {
            Meaning::Value(value) => Meaning::Value(Value {
                scheme: value.scheme.map(change),
                status: value.status.clone(),
            }),
            Meaning::Structure(env) => Meaning::Structure(env.settle_once(change, done)),
            Meaning::Functor(functor) => {
                Meaning::Functor(functor.with_result(functor.result.settle_once(change, done)))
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
    fn fingerprint(&self) -> Fingerprint {
        self.flexible.iter().fold(self.env.fingerprint(), |sum, tycon| sum.and(tycon.fingerprint()))
    }
}
