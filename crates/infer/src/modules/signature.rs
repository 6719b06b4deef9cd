//! Signatures and specifications (rules 62 to 84).

use super::structure::Place;
use crate::{Fault, Limit, unit::Checker};
use smelt_hir::{Node, SigExpr, SigExprId, Spec, SpecId, TypeBinding};
use smelt_types::{
    Class, Entry, Env, Equality, Fingerprint, Key, Meaning, Members, Namespace, Realisation,
    Signature, Status, TyCon, TyConData, TypeDefinition, TypeFunction, Value, grow,
};
use std::sync::Arc;

/// The number of types that one signature may leave open, those of its substructures included.
pub const OPEN_TYPES_LIMIT: usize = 100_000;

/// In the bundled library, the substructure that stands for [`Key::only_qualified`].
const ONLY_QUALIFIED: &str = "OnlyQualified";

/// The specifications of one `sig` so far.
#[derive(Default)]
pub(super) struct Specified {
    pub(super) flexible: Vec<TyCon>,
    pub(super) members: Members,
    /// Where each flexible type stands in `flexible`, filled in as sharing needs it.
    pub(super) places: rustc_hash::FxHashMap<Fingerprint, usize>,
    /// Defined types that a structure sharing needs to be equal in the end.
    pub(super) obligations: Vec<super::sharing::Obligation>,
}

impl Checker<'_> {
    /// The flexible types of the result are bound by it, and must be renewed before they enter
    /// an environment.
    pub(super) fn signature(&mut self, id: SigExprId) -> Signature {
        self.out.locals.record(Node::SigExpr(id));
        let unknown = || Signature { flexible: Arc::default(), env: Env::unknown() };
        let mut signature = grow(|| match &self.unit.sig_exprs[id] {
            SigExpr::Missing => unknown(),
            SigExpr::Name(name) => {
                match self.resolve_name(*name, Namespace::Signature).as_ref().map(Entry::meaning) {
                    Some(Meaning::Signature(signature)) => signature.clone(),
                    _ => unknown(),
                }
            }
            SigExpr::Sig(specs) => {
                let (mark, mut specified) = (self.out.locals.mark(), Specified::default());
                for spec in specs {
                    self.spec(*spec, &mut specified);
                }
                self.out.locals.restore(mark);
                self.apply_sharing(specified)
            }
            SigExpr::WhereType { base, parameters, path, ty } => {
                let base = self.signature(*base);
                let body = self.with_parameters(parameters, |this| this.annotation(*ty));
                self.where_type(base, path, TypeFunction { arity: parameters.len(), body })
            }
            SigExpr::WhereStructure { base, path, target } => {
                let base = self.signature(*base);
                let part = self.resolve_in(&base.env, path, Namespace::Structure);
                match part.as_ref().and_then(Entry::structure) {
                    Some(part) => self.where_structure(base, part, target),
                    None => base,
                }
            }
        });
        if signature.flexible.len() > OPEN_TYPES_LIMIT {
            self.fail(Node::SigExpr(id), Fault::Limit(Limit::OpenTypes));
            signature = unknown();
        }
        self.out.signatures.insert(id, signature.env.clone());
        signature
    }

    /// `signature` with new names for its flexible types.
    pub(super) fn renew(
        &self,
        signature: &Signature,
        seed: Fingerprint,
        place: &Place,
        is_sealed: bool,
    ) -> Signature {
        let mut qualified = (None::<&Arc<[_]>>, place.qualifiers.clone());
        let renewed = signature.flexible.iter().map(|tycon| {
            // Neighbours mostly belong to one structure, and can share its path.
            if qualified.0 != Some(&tycon.naming.qualifiers) {
                qualified = (
                    Some(&tycon.naming.qualifiers),
                    tycon.naming.under(&place.qualifiers).qualifiers,
                );
            }
            let is_primitive = is_sealed && self.context.is_library;
            TyCon::new(TyConData {
                stamp: seed.and(tycon.stamp),
                naming: smelt_types::Naming { qualifiers: qualified.1.clone(), ..tycon.naming },
                class: if is_primitive { Class::named(&tycon.naming.name) } else { Class::NONE },
                owner: place.owner,
                ..**tycon
            })
        });
        let flexible: Arc<[_]> = renewed.collect();
        let images = signature
            .flexible
            .iter()
            .zip(&*flexible)
            .map(|(old, new)| (old.stamp, TypeFunction::of(new)));
        Signature { env: signature.env.realise(&Realisation::new(images, None)), flexible }
    }

    fn spec(&mut self, id: SpecId, specified: &mut Specified) {
        let node = Node::Spec(id);
        self.out.locals.record(node);
        let mut bindings = Vec::new();
        match &self.unit.specs[id] {
            Spec::Missing => {}
            Spec::Val(values) => bindings.extend(values.iter().map(|(name, ty)| {
                let value = Value { scheme: self.closed_annotation(*ty), status: Status::Variable };
                self.declare(*name, Namespace::Value, Meaning::Value(value))
            })),
            Spec::Type { equality, bindings: types } => {
                // Appendix A makes `type t = ... and u = ...` sequential.
                for binding in types {
                    let binding = self.type_spec(binding, *equality, specified);
                    self.specify(node, binding, specified);
                }
            }
            Spec::Datatype(datatypes) => {
                let declared = self.datatypes(datatypes, true);
                specified.flexible.extend(declared.tycons);
                bindings = declared.bindings;
            }
            Spec::Replicate(name, path) => bindings = self.replication(*name, path),
            Spec::Exception(exceptions) => {
                bindings.extend(exceptions.iter().map(|it| self.new_exception(it)))
            }
            Spec::Structure(structures) => {
                for (name, signature, definition) in structures {
                    let mut renewed = self.nested_signature(*signature, [self.name(*name)].into());
                    if let Some(target) = definition {
                        let whole = renewed.env.clone();
                        renewed = self.where_structure(renewed, &whole, target);
                    }
                    specified.flexible.extend(renewed.flexible.iter().cloned());
                    let (key, entry) =
                        self.declare(*name, Namespace::Structure, Meaning::Structure(renewed.env));
                    let is_aside = self.context.is_library && key.name == ONLY_QUALIFIED;
                    bindings.push((if is_aside { Key::only_qualified() } else { key }, entry));
                }
            }
            Spec::Include(signatures) => {
                for signature in signatures {
                    let renewed = self.nested_signature(*signature, Arc::default());
                    specified.flexible.extend(renewed.flexible.iter().cloned());
                    for (key, entry) in renewed.env.entries() {
                        if !self.share_included(key, &entry, specified) {
                            self.specify(Node::SigExpr(*signature), (key, entry), specified);
                        }
                    }
                }
            }
            Spec::ShareTypes(paths) => self.share_types(paths, specified),
            Spec::ShareStructures(paths) => self.share_structures(paths, specified),
        }
        for binding in bindings {
            self.specify(node, binding, specified);
        }
    }

    fn nested_signature(
        &mut self,
        id: SigExprId,
        qualifiers: Arc<[smelt_types::Name]>,
    ) -> Signature {
        let signature = self.signature(id);
        let seed = self.identity.number(id.into_raw().into_u32().into()).number(3);
        self.renew(&signature, seed, &Place { qualifiers, owner: None }, false)
    }

    fn type_spec(
        &mut self,
        binding: &TypeBinding,
        equality: bool,
        specified: &mut Specified,
    ) -> (Key, Entry) {
        if binding.ty.is_some() {
            return self.abbreviation(binding, &Arc::default());
        }
        let equality = if equality { Equality::Arguments } else { Equality::Never };
        let (tycon, site) = self.tycon(binding.name, binding.parameters.len(), equality, true);
        let definition = TypeDefinition { function: TypeFunction::of(&tycon), constructors: None };
        specified.flexible.push(tycon);
        self.declare_at(binding.name, Namespace::Type, Meaning::Type(definition), site)
    }

    /// Rule 77: no name is specified twice.
    fn specify(&mut self, node: Node, (key, entry): (Key, Entry), specified: &mut Specified) {
        if specified.members.contains_key(&key) && !key.is_marker() {
            let binder = entry.site().and_then(|site| self.out.binder(site)).map(Node::Ident);
            let node = binder.filter(|_| matches!(node, Node::Spec(_))).unwrap_or(node);
            if self.out.failures.last().is_none_or(|last| last.node != node) {
                self.fail(node, Fault::Duplicate(key));
            }
            return;
        }
        specified.members.insert(key, entry.clone());
        if key.namespace != Namespace::Value {
            self.bind_all([(key, entry)]);
        }
    }
}
