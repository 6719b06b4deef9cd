//! Matching a structure against a signature (sections 5.3 to 5.6).

use crate::{Fault, MemberFault, MemberMismatch, unit::Checker};
use rustc_hash::FxHashSet;
use smelt_hir::Node;
use smelt_types::{
    Entry, Env, Equality, Fingerprint, Flags, Key, Meaning, Name, Namespace, Realisation, Scheme,
    SharedSignature, Status, Type, TypeDefinition, TypeFunction, Value, grow,
};

/// One match in progress.
struct Matching {
    node: Node,
    path: Vec<Name>,
    /// The pairs of structures already compared.
    compared: FxHashSet<Fingerprint>,
    /// The paths of the types already reported.
    reported: FxHashSet<Fingerprint>,
    /// The types that are not what the signature says they are, with their paths.
    unequal: Vec<(Vec<Name>, Key)>,
}

impl Checker<'_> {
    /// What each flexible type of `signature` is in `actual`, and the signature with those types.
    /// One that `actual` gives two meanings, against a sharing constraint, is unknown in the list.
    pub(super) fn match_signature(
        &mut self,
        node: Node,
        actual: &Env,
        signature: &SharedSignature,
    ) -> (Vec<TypeFunction>, Env) {
        let mut matching = Matching {
            node,
            path: Vec::new(),
            compared: FxHashSet::default(),
            reported: FxHashSet::default(),
            unequal: Vec::new(),
        };
        let mut images = self.instantiate_signature(actual, signature, &mut matching);
        let stamps = signature.flexible.iter().map(|tycon| tycon.stamp);
        let specified =
            signature.env.realise(&Realisation::new(stamps.zip(images.iter().cloned()), None));
        self.enrich(actual, &specified, &mut matching);
        let disputed: FxHashSet<_> = matching
            .unequal
            .iter()
            .filter_map(|(path, key)| {
                let entry = signature.env.descend(path)?.get(*key)?;
                Some(entry.type_definition()?.function.as_tycon()?.stamp)
            })
            .collect();
        for (tycon, image) in signature.flexible.iter().zip(&mut images) {
            if disputed.contains(&tycon.stamp) {
                image.body = Type::error();
            }
        }
        (images, specified)
    }

    /// Section 5.4: finds the realisation.
    fn instantiate_signature(
        &mut self,
        actual: &Env,
        signature: &SharedSignature,
        matching: &mut Matching,
    ) -> Vec<TypeFunction> {
        let mut holder = (&[][..], Some(actual.clone()));
        let images = signature.flexible.iter().map(|tycon| {
            let (path, key) =
                (&tycon.naming.qualifiers[..], Key::new(Namespace::Type, tycon.naming.name));
            if holder.0 != path {
                holder = (path, actual.descend(path));
            }
            let unknown = || TypeFunction { arity: tycon.arity, body: Type::error() };
            let Some((structure, entry)) =
                holder.1.as_ref().and_then(|env| Some((env, env.get(key)?)))
            else {
                return unknown();
            };
            let Some(function) =
                entry.type_definition().map(|definition| definition.function.clone())
            else {
                return unknown();
            };
            let fault = match () {
                () if function.body.is_error() => return unknown(),
                () if function.arity != tycon.arity => MemberFault::Arity,
                () if tycon.equality != Equality::Never
                    && !self.for_equality(&function.body).admits_equality() =>
                {
                    MemberFault::Equality
                }
                () => return function,
            };
            let image = if let MemberFault::Arity = fault { unknown() } else { function };
            let specified = signature.env.descend(path).and_then(|env| env.get(key));
            // A datatype without equality differs in its constructors, which says more.
            if let Some(specified) = specified.filter(|entry| {
                matches!(fault, MemberFault::Arity)
                    || entry
                        .type_definition()
                        .is_some_and(|definition| definition.constructors.is_none())
            }) {
                matching.reported.insert(Fingerprint(0).names(path).name(key.name));
                let (path, actual, structure) = (path.to_vec(), Some(entry), structure.clone());
                let mismatch = MemberMismatch { path, key, specified, actual, structure, fault };
                self.fail(matching.node, Fault::Member(Box::new(mismatch)));
            }
            image
        });
        images.collect()
    }

    /// Section 5.5.
    fn enrich(&mut self, actual: &Env, specified: &Env, matching: &mut Matching) {
        if !matching.compared.insert(actual.fingerprint().and(specified.fingerprint()))
            || actual.is_same_view(specified)
        {
            return;
        }
        for key in specified.keys_to_compare(actual).unwrap_or_else(|| specified.keys().collect()) {
            let member = actual.get(key);
            if member.is_none() && actual.is_incomplete() {
                continue;
            }
            let Some(specification) = specified.get(key) else { continue };
            let fault = match &member {
                Some(member) => self.enrich_member(key, member, &specification, matching),
                // Constructors are missing along with their datatype, and not reported again.
                None => (!is_datatype_constructor(&specification)).then_some(MemberFault::Missing),
            };
            if let Some(link) = specification
                .site()
                .zip(member.as_ref().and_then(Entry::site))
                .filter(|(ours, theirs)| *ours != *theirs)
            {
                self.out.links.push(link);
                self.out.linked_names.push(key.name);
            }
            if let Some(MemberFault::Definition) = fault {
                matching.unequal.push((matching.path.clone(), key));
            }
            let identity = Fingerprint(0).names(&matching.path).name(key.name);
            if let Some(fault) = fault.filter(|_| {
                key.namespace != Namespace::Type || !matching.reported.contains(&identity)
            }) {
                let (path, structure) = (matching.path.clone(), actual.clone());
                let mismatch = MemberMismatch {
                    path,
                    key,
                    specified: specification,
                    actual: member,
                    structure,
                    fault,
                };
                self.fail(matching.node, Fault::Member(Box::new(mismatch)));
            }
        }
    }

    fn enrich_member(
        &mut self,
        key: Key,
        member: &Entry,
        specification: &Entry,
        matching: &mut Matching,
    ) -> Option<MemberFault> {
        match (member.meaning(), specification.meaning()) {
            (Meaning::Value(actual), Meaning::Value(specified)) => {
                self.enrich_value(actual, specified, matching.node)
            }
            (Meaning::Type(actual), Meaning::Type(specified)) => {
                Self::enrich_type(actual, specified)
            }
            (Meaning::Structure(actual), Meaning::Structure(specified)) => {
                matching.path.push(key.name);
                grow(|| self.enrich(actual, specified, matching));
                matching.path.pop();
                None
            }
            _ => None,
        }
    }

    fn enrich_type(actual: &TypeDefinition, specified: &TypeDefinition) -> Option<MemberFault> {
        if actual.function.body.is_error() {
            return None;
        }
        if !actual.function.agrees(&specified.function) {
            let same_arity = actual.function.arity == specified.function.arity;
            return Some(if same_arity { MemberFault::Definition } else { MemberFault::Arity });
        }
        let wanted = specified.constructors.as_ref()?;
        let is_same = actual.constructors.as_ref().is_some_and(|given| {
            given.keys().len() == wanted.keys().len()
                && wanted.keys().all(|key| given.contains(key))
        });
        // The types of the constructors are compared where the signature lists them as values.
        (!is_same).then_some(MemberFault::Constructors)
    }

    fn enrich_value(
        &mut self,
        actual: &Value,
        specified: &Value,
        node: Node,
    ) -> Option<MemberFault> {
        match (&actual.status, &specified.status) {
            (_, Status::Variable)
            | (Status::Exception, Status::Exception)
            | (Status::Constructor(_), Status::Constructor(_)) => {}
            _ => return Some(MemberFault::Status),
        }
        if actual.scheme.same(&specified.scheme) {
            return None;
        }
        let imported = actual.scheme.has(Flags::UNKNOWN).then(|| self.import(&actual.scheme));
        self.generalises(imported.as_ref().unwrap_or(&actual.scheme), &specified.scheme, node)
    }

    pub(crate) fn rigid_parameters(&mut self, scheme: &Scheme, rank: u32) -> Vec<Type> {
        let rigid = scheme.parameters().iter().enumerate().map(|(index, constraint)| {
            self.out.store.rigid(variable_name(index), constraint.equality, rank)
        });
        rigid.collect()
    }

    /// Section 4.5: whether `specified`, at rigid variables, is an instance of `actual`.
    fn generalises(
        &mut self,
        actual: &Scheme,
        specified: &Scheme,
        node: Node,
    ) -> Option<MemberFault> {
        let rank = self.rank + 1;
        self.out.store.cause = Some(node);
        let rigid = self.rigid_parameters(specified, rank);
        let store = &mut self.out.store;
        let (found, _) = store.instantiate(actual, rank);
        let result = store.attempt(|store| {
            store
                .unify(&specified.body.substitute(&rigid), &found)
                .map_err(|mismatch| MemberFault::Type(*mismatch))?;
            if rigid.iter().any(|ty| store.has_escaped(ty, rank)) {
                Err(MemberFault::NotPolymorphic)
            } else {
                Ok(())
            }
        });
        if result.is_err() {
            store.poison(&found);
        }
        result.err()
    }
}

fn is_datatype_constructor(entry: &Entry) -> bool {
    entry.value().is_some_and(|value| matches!(value.status, Status::Constructor(_)))
}

/// What a specification's type variable is called when its scheme is printed.
fn variable_name(index: usize) -> Name {
    let letter = char::from(b'a' + (index % 26) as u8);
    Name::from(&if index < 26 { format!("'{letter}") } else { format!("'{letter}{}", index / 26) })
}
