//! Signatures and specifications (rules 62 to 84).

use super::{specified::Specified, structure::Enclosing};
use crate::{Fault, Limit, scope::Frame, unit::Checker};
use smelt_hir::{Node, SigExpr, SigExprId, Spec, SpecId, TypeBinding};
use smelt_types::{
    Class, Entry, Equality, Fingerprint, Key, Meaning, Namespace, OpenTypes, Realisation,
    SharedSignature, Status, TyCon, TyConData, TypeDefinition, TypeFunction, Value, grow,
};
use std::sync::Arc;

/// The number of types that one signature may leave open, those of its substructures included.
pub const OPEN_TYPES_LIMIT: usize = 100_000;

/// In the bundled library, the substructure that becomes [`smelt_types::Unlisted::only_qualified`].
const ONLY_QUALIFIED: &str = "OnlyQualified";

impl Checker<'_> {
    /// The flexible types of the result are bound by it, and must be renewed before they enter
    /// an environment.
    pub(super) fn signature(&mut self, id: SigExprId) -> SharedSignature {
        self.out.locals.record(Node::SigExpr(id));
        let mut signature = grow(|| match &self.unit.sig_exprs[id] {
            SigExpr::Missing => SharedSignature::unknown(),
            SigExpr::Name(name) => {
                let entry = self.resolve_name(*name, Namespace::Signature);
                entry.as_ref().and_then(Entry::signature).unwrap_or_else(SharedSignature::unknown)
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
                let base = self.constrained_signature(*base);
                let body = self.with_parameters(parameters, |this| this.annotation(*ty));
                self.where_type(base, path, TypeFunction { arity: parameters.len(), body })
            }
            SigExpr::WhereStructure { base, path, target } => {
                let base = self.constrained_signature(*base);
                let part = self.resolve_in(&base.env, path, Namespace::Structure);
                match part.as_ref().and_then(Entry::structure) {
                    Some(part) => self.where_structure(base, part, target),
                    None => base,
                }
            }
        });
        if signature.flexible.len() > OPEN_TYPES_LIMIT {
            self.fail(Node::SigExpr(id), Fault::Limit(Limit::OpenTypes));
            signature = SharedSignature::unknown();
        }
        self.out.signatures.insert(id, signature.env.clone());
        signature
    }

    /// `signature` with new names for its flexible types.
    pub(super) fn renew(
        &self,
        signature: &SharedSignature,
        seed: Fingerprint,
        enclosing: &Enclosing,
        is_sealed: bool,
    ) -> SharedSignature {
        let mut qualified = (None::<&Arc<[_]>>, enclosing.qualifiers.clone());
        let renewed = signature.flexible.iter().map(|tycon| {
            // Neighbours mostly belong to one structure, and can share its path.
            if qualified.0 != Some(&tycon.naming.qualifiers) {
                qualified = (
                    Some(&tycon.naming.qualifiers),
                    tycon.naming.under(&enclosing.qualifiers).qualifiers,
                );
            }
            let is_primitive = is_sealed && self.context.is_library;
            TyCon::new(TyConData {
                stamp: seed.and(tycon.stamp),
                naming: smelt_types::Naming { qualifiers: qualified.1.clone(), ..tycon.naming },
                class: if is_primitive { Class::named(&tycon.naming.name) } else { Class::NONE },
                owner: enclosing.owner,
                ..**tycon
            })
        });
        let flexible: OpenTypes = renewed.collect();
        let images = signature
            .flexible
            .iter()
            .zip(&*flexible)
            .map(|(old, new)| (old.stamp, TypeFunction::of(new)));
        SharedSignature { env: signature.env.realise(&Realisation::new(images, None)), flexible }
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
            Spec::Replicate(name, path) => {
                let is_incomplete;
                (bindings, is_incomplete) = self.replication(*name, path);
                if is_incomplete {
                    self.specify_unknown(specified);
                }
            }
            Spec::Exception(exceptions) => {
                bindings.extend(exceptions.iter().map(|exception| self.new_exception(exception)))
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
                    if self.context.is_library && key.name == ONLY_QUALIFIED {
                        specified.unlisted.only_qualified = entry.structure().cloned();
                    } else {
                        bindings.push((key, entry));
                    }
                }
            }
            Spec::Include(signatures) => {
                signatures.iter().for_each(|signature| self.include(*signature, specified));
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
    ) -> SharedSignature {
        let signature = self.signature(id);
        self.renew_nested(id, &signature, qualifiers)
    }

    fn renew_nested(
        &self,
        id: SigExprId,
        signature: &SharedSignature,
        qualifiers: Arc<[smelt_types::Name]>,
    ) -> SharedSignature {
        let seed = self.identity.number(id.into_raw().into_u32().into()).number(3);
        self.renew(signature, seed, &Enclosing { qualifiers, owner: None }, false)
    }

    /// The signature before a `where`. The types of a shared `include` are in scope under the
    /// very names that a named signature may bind, so those must not be captured.
    fn constrained_signature(&mut self, id: SigExprId) -> SharedSignature {
        if self.has_shared_include && matches!(self.unit.sig_exprs[id], SigExpr::Name(_)) {
            return self.nested_signature(id, Arc::default());
        }
        self.signature(id)
    }

    /// Rule 75. One large signature in a declaration is shared, type names and all, so that a
    /// chain of signatures costs no more than its text. Any other is renewed and copied.
    fn include(&mut self, id: SigExprId, specified: &mut Specified) {
        let signature = self.signature(id);
        if signature.env.is_incomplete() {
            self.specify_unknown(specified);
        }
        let is_shared = !self.has_shared_include && specified.can_share(&signature);
        let signature =
            if is_shared { signature } else { self.renew_nested(id, &signature, Arc::default()) };
        if let Some(members) = signature.env.only_qualified() {
            specified.unlisted.only_qualified = Some(members);
        }
        if is_shared {
            self.has_shared_include = true;
            self.out.locals.push(Frame::Open(signature.env.clone()));
            return specified.share(signature);
        }
        specified.flexible.extend(signature.flexible.iter().cloned());
        for (key, entry) in signature.env.entries() {
            if !self.share_included(key, &entry, specified) {
                self.specify(Node::SigExpr(id), (key, entry), specified);
            }
        }
    }

    fn specify_unknown(&mut self, specified: &mut Specified) {
        specified.unlisted.is_incomplete = true;
        self.open_unknown();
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
        if specified.contains(key) {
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
