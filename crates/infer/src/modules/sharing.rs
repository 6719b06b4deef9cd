//! `where` and `sharing` constraints (rules 64 and 78, and appendix A).
//!
//! Sharing joins type names in a union-find table, and one realisation at the end of the `sig`
//! applies all of it.

use super::specified::Specified;
use crate::{Fault, Unrealisable, unit::Checker};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_hir::{Node, Path};
use smelt_types::{
    Entry, Env, Equality, Fingerprint, Flags, Key, Name, Namespace, Realisation, ScopeFlag,
    SharedSignature, TyCon, TyConData, Type, TypeDefinition, TypeFunction, grow,
};

pub(super) struct Obligation {
    node: Node,
    path: Vec<Name>,
    functions: [TypeFunction; 2],
}

/// Calls `visit` on each pair of types that have the same path in both structures.
fn common_types(
    ours: &Env,
    theirs: &Env,
    path: &mut Vec<Name>,
    seen: &mut FxHashSet<Fingerprint>,
    visit: &mut dyn FnMut(&[Name], &TypeDefinition, &TypeDefinition),
) {
    if ours.fingerprint() == theirs.fingerprint()
        || !seen.insert(ours.fingerprint().and(theirs.fingerprint()))
    {
        return;
    }
    let keys = ours.keys().filter(|key| key.namespace != Namespace::Value && theirs.contains(*key));
    for key in keys {
        let (Some(our), Some(their)) = (ours.get(key), theirs.get(key)) else { continue };
        path.push(key.name);
        if let (Some(our), Some(their)) = (our.type_definition(), their.type_definition()) {
            visit(path, our, their);
        } else if let (Some(our), Some(their)) = (our.structure(), their.structure()) {
            grow(|| common_types(our, their, path, seen, visit));
        }
        path.pop();
    }
}

/// Whether the flexible type `tycon`, specified as `definition`, may become `function`.
fn realisable(
    tycon: &TyCon,
    definition: &TypeDefinition,
    function: &TypeFunction,
) -> Result<(), Unrealisable> {
    if function.body.has(Flags::ERROR) {
        Ok(())
    } else if tycon.arity != function.arity {
        Err(Unrealisable::Arity)
    } else if tycon.equality != Equality::Never && !function.body.admits_equality() {
        Err(Unrealisable::Equality)
    } else if definition.constructors.is_some() && function.as_tycon().is_none() {
        Err(Unrealisable::Datatype)
    } else {
        Ok(())
    }
}

fn realise(
    signature: &SharedSignature,
    images: FxHashMap<Fingerprint, TypeFunction>,
) -> SharedSignature {
    let flexible = signature
        .flexible
        .iter()
        .filter(|tycon| !images.contains_key(&tycon.stamp))
        .cloned()
        .collect();
    SharedSignature { flexible, env: signature.env.realise(&Realisation::new(images, None)) }
}

impl Checker<'_> {
    fn unrealisable(&mut self, path: &Path, below: &[Name], sharing: bool, why: Unrealisable) {
        let Some(ident) = path.clone().next_back() else { return };
        let path = [&self.unit.idents[path.clone()], below].concat();
        self.fail(Node::Ident(ident), Fault::Unrealisable { path, sharing, why });
    }

    /// Rule 64.
    pub(super) fn where_type(
        &mut self,
        base: SharedSignature,
        path: &Path,
        function: TypeFunction,
    ) -> SharedSignature {
        let entry = self.resolve_in(&base.env, path, Namespace::Type);
        let Some(definition) = entry.as_ref().and_then(Entry::type_definition) else { return base };
        let Some(tycon) =
            definition.function.as_tycon().filter(|tycon| base.flexible.contains(tycon))
        else {
            // SML/NJ allows a constraint that says what is already so.
            if !self.shared_function(&definition.function).agrees(&self.shared_function(&function))
            {
                self.unrealisable(path, &[], false, Unrealisable::Defined);
            }
            return base;
        };
        let image = match realisable(tycon, definition, &function) {
            Ok(()) => function,
            Err(Unrealisable::Equality) if self.has(ScopeFlag::Smlnj) => function,
            Err(why) => {
                self.unrealisable(path, &[], false, why);
                TypeFunction { arity: tycon.arity, body: Type::error() }
            }
        };
        realise(&base, [(tycon.stamp, image)].into_iter().collect())
    }

    /// SML/NJ's `where A = B`: `where type` for each flexible type of `part`.
    pub(super) fn where_structure(
        &mut self,
        base: SharedSignature,
        part: &Env,
        target: &Path,
    ) -> SharedSignature {
        let entry = self.resolve(target, Namespace::Structure);
        let Some(actual) = entry.as_ref().and_then(Entry::structure) else { return base };
        let flexible: FxHashSet<_> = base.flexible.iter().map(|tycon| tycon.stamp).collect();
        let mut images = FxHashMap::default();
        common_types(
            part,
            actual,
            &mut Vec::new(),
            &mut FxHashSet::default(),
            &mut |below, ours, theirs| {
                let Some(tycon) =
                    ours.function.as_tycon().filter(|tycon| flexible.contains(&tycon.stamp))
                else {
                    return;
                };
                match realisable(tycon, ours, &theirs.function) {
                    Ok(()) => {
                        _ = images.entry(tycon.stamp).or_insert_with(|| theirs.function.clone())
                    }
                    Err(why) => self.unrealisable(target, below, false, why),
                }
            },
        );
        realise(&base, images)
    }

    /// A constraint can only name what the signature itself specifies.
    fn specified(
        &mut self,
        path: &Path,
        namespace: Namespace,
        specified: &Specified,
    ) -> Option<Entry> {
        let entry = self.resolve(path, namespace)?;
        let first = self.name(path.clone().next()?);
        let key = Key::new(if path.len() > 1 { Namespace::Structure } else { namespace }, first);
        if !specified.contains(key) && !specified.unlisted.is_incomplete {
            self.unrealisable(path, &[], true, Unrealisable::Defined);
            return None;
        }
        Some(entry)
    }

    /// Rule 78.
    pub(super) fn share_types(&mut self, paths: &[Path], specified: &mut Specified) {
        let mut first = None;
        for path in paths {
            let entry = self.specified(path, Namespace::Type, specified);
            let Some(definition) = entry.as_ref().and_then(Entry::type_definition) else {
                continue;
            };
            let function = &definition.function;
            let result = match self.flexible(function, specified) {
                None if function.body.has(Flags::ERROR) => Ok(()),
                None => return self.unrealisable(path, &[], true, Unrealisable::Defined),
                Some(_) => {
                    self.share(first.get_or_insert_with(|| function.clone()), function, specified)
                }
            };
            if let Err(why) = result {
                self.unrealisable(path, &[], true, why);
            }
        }
    }

    pub(super) fn share_structures(&mut self, paths: &[Path], specified: &mut Specified) {
        let structures = paths.iter().filter_map(|path| {
            Some((
                path,
                self.specified(path, Namespace::Structure, specified)?.structure()?.clone(),
            ))
        });
        let structures: Vec<_> = structures.collect();
        for (index, (path, ours)) in structures.iter().enumerate() {
            for (_, theirs) in &structures[..index] {
                let (below, seen) = (&mut Vec::new(), &mut FxHashSet::default());
                common_types(ours, theirs, below, seen, &mut |below, ours, theirs| match (
                    self.share(&ours.function, &theirs.function, specified),
                    Path::clone(path).next_back(),
                ) {
                    (Err(Unrealisable::Defined), Some(ident)) => {
                        specified.obligations.push(Obligation {
                            node: Node::Ident(ident),
                            path: [&self.unit.idents[Path::clone(path)], below].concat(),
                            functions: [ours.function.clone(), theirs.function.clone()],
                        })
                    }
                    (Err(why), _) => self.unrealisable(path, below, true, why),
                    (Ok(()), _) => {}
                });
            }
        }
    }

    /// SML/NJ lets `include` specify an open type again, and takes the two to be one.
    pub(super) fn share_included(
        &mut self,
        key: Key,
        entry: &Entry,
        specified: &mut Specified,
    ) -> bool {
        let earlier = specified.get(key);
        match (earlier.as_ref().and_then(Entry::type_definition), entry.type_definition()) {
            (Some(earlier), Some(later)) if later.constructors.is_none() => {
                self.share(&earlier.function, &later.function, specified).is_ok()
            }
            _ => false,
        }
    }

    fn share(
        &mut self,
        ours: &TypeFunction,
        theirs: &TypeFunction,
        specified: &mut Specified,
    ) -> Result<(), Unrealisable> {
        if ours.agrees(theirs) {
            return Ok(());
        }
        if ours.arity != theirs.arity {
            return Err(Unrealisable::Arity);
        }
        let (Some(one), Some(other)) =
            (self.flexible(ours, specified), self.flexible(theirs, specified))
        else {
            let is_so = self.shared_function(ours).agrees(&self.shared_function(theirs));
            return if is_so { Ok(()) } else { Err(Unrealisable::Defined) };
        };
        let (kept, lost) = (one.min(other), one.max(other));
        if kept != lost {
            let [keeper, loser] = [kept, lost].map(|place| specified.flexible[place].clone());
            if keeper.equality == Equality::Never && loser.equality != Equality::Never {
                specified.flexible[kept] =
                    TyCon::new(TyConData { equality: loser.equality, ..(*keeper).clone() });
                self.shared.insert(keeper.stamp, specified.flexible[kept].clone());
            }
            self.shared.insert(loser.stamp, specified.flexible[kept].clone());
        }
        Ok(())
    }

    /// The place among the flexible types of the one that stands for `function`.
    fn flexible(&self, function: &TypeFunction, specified: &mut Specified) -> Option<usize> {
        specified.position(self.representative(function.as_tycon()?).stamp)
    }

    fn representative<'t>(&'t self, mut tycon: &'t TyCon) -> &'t TyCon {
        while let Some(next) = self.shared.get(&tycon.stamp) {
            if next == tycon {
                return next;
            }
            tycon = next;
        }
        tycon
    }

    /// `function` under all the sharing declared so far.
    fn shared_function(&self, function: &TypeFunction) -> TypeFunction {
        TypeFunction { arity: function.arity, body: self.shared_type(&function.body) }
    }

    pub(crate) fn shared_type(&self, ty: &Type) -> Type {
        if self.shared.is_empty() {
            return ty.clone();
        }
        ty.rewrite(Flags::DECLARED, &mut |ty| match ty.kind() {
            smelt_types::Kind::Construct(tycon, _) if self.shared.contains_key(&tycon.stamp) => {
                smelt_types::Step::Apply(TypeFunction::of(self.representative(tycon)))
            }
            _ => smelt_types::Step::Descend,
        })
    }

    pub(super) fn apply_sharing(&mut self, mut specified: Specified) -> SharedSignature {
        for Obligation { node, path, functions: [ours, theirs] } in
            std::mem::take(&mut specified.obligations)
        {
            let is_reported = self.out.failures.last().is_some_and(|last| last.node == node);
            if !is_reported && !self.shared_function(&ours).agrees(&self.shared_function(&theirs)) {
                self.fail(
                    node,
                    Fault::Unrealisable { path, sharing: true, why: Unrealisable::Defined },
                );
            }
        }
        let shared =
            specified.flexible.iter().filter(|tycon| self.shared.contains_key(&tycon.stamp));
        let images =
            shared.map(|tycon| (tycon.stamp, TypeFunction::of(self.representative(tycon))));
        let realisation = Realisation::new(images, None);
        let SharedSignature { flexible, env } =
            specified.finish(|tycon| self.representative(tycon) == tycon);
        SharedSignature { flexible, env: env.realise(&realisation) }
    }
}
