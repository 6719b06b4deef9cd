//! Types, datatypes and exceptions (rules 16 to 20 and 27 to 31), declared or specified.

use crate::{Fault, Limit, TYPE_SIZE_LIMIT, scope::Frame, unit::Checker};
use smelt_hir::{
    ConstructorBinding, DatatypeBinding, Datatypes, DecId, ExceptionBinding, IdentId, Node, Path,
    TypeBinding,
};
use smelt_types::{
    Class, Constraint, Entry, Env, Equality, Family, Flags, Key, Kind, Meaning, Name, Namespace,
    Naming, Realisation, Scheme, Site, Status, TyCon, TyConData, Type, TypeDefinition,
    TypeFunction, Value, builtin,
};
use std::sync::Arc;

pub(crate) struct Declared {
    pub(crate) tycons: Vec<TyCon>,
    pub(crate) bindings: Vec<(Key, Entry)>,
}

fn definition(function: TypeFunction, constructors: Option<Env>) -> Meaning {
    Meaning::Type(TypeDefinition { function, constructors })
}

/// Takes equality away from `tycons`.
fn without_equality<'t>(tycons: impl Iterator<Item = &'t TyCon>) -> Realisation {
    let images = tycons.map(|tycon| {
        let plain = TyCon::new(TyConData { equality: Equality::Never, ..(**tycon).clone() });
        (tycon.stamp, TypeFunction::of(&plain))
    });
    Realisation::new(images, None)
}

impl Checker<'_> {
    /// The path of the structure that a type declared here belongs to.
    pub(super) fn qualifiers(&self) -> Arc<[Name]> {
        if self.lets == 0 { self.context.qualifiers.clone() } else { Arc::default() }
    }

    /// A new type name. One that a signature specifies has no place until the signature is used.
    pub(crate) fn tycon(
        &mut self,
        ident: IdentId,
        arity: usize,
        equality: Equality,
        is_specified: bool,
    ) -> (TyCon, Site) {
        let name = self.name(ident);
        let site = self.site(Key::new(Namespace::Type, name));
        let qualifiers = if is_specified { Arc::default() } else { self.qualifiers() };
        let data = TyConData {
            stamp: self.identity.name(name).number(site.binder.into()),
            naming: Naming { qualifiers, name, site: Some(site) },
            arity,
            equality,
            class: Class::NONE,
            owner: self.context.owner.filter(|_| !is_specified),
            rank: if self.lets > 0 { self.rank } else { 0 },
        };
        (TyCon::new(data), site)
    }

    /// Rule 27.
    pub(crate) fn abbreviation(
        &mut self,
        binding: &TypeBinding,
        qualifiers: &Arc<[Name]>,
    ) -> (Key, Entry) {
        let name = self.name(binding.name);
        let site = self.site(Key::new(Namespace::Type, name));
        let mut expansion = self.with_parameters(&binding.parameters, |this| {
            binding.ty.map_or_else(Type::error, |ty| this.annotation(ty))
        });
        let mut size = 0;
        expansion.visit(Flags::PARAMETER, &mut |_| size += 1);
        if size > TYPE_SIZE_LIMIT {
            self.fail(Node::Ident(binding.name), Fault::Limit(Limit::TypeSize));
        }
        if size > TYPE_SIZE_LIMIT || expansion.is_error() {
            expansion = Type::error();
        }
        let arity = binding.parameters.len();
        let naming = Arc::new(Naming { qualifiers: qualifiers.clone(), name, site: Some(site) });
        let body =
            Type::new(Kind::Alias(naming, (0..arity).map(Type::parameter).collect(), expansion));
        self.declare_at(
            binding.name,
            Namespace::Type,
            definition(TypeFunction { arity, body }, None),
            site,
        )
    }

    /// Rules 17, 28 and 29, and `withtype`. Nothing is left in scope.
    pub(crate) fn datatypes(&mut self, datatypes: &Datatypes, is_specified: bool) -> Declared {
        if self.lets > 0 {
            self.rank += 1;
        }
        let mark = self.out.locals.mark();
        let mut heads = Vec::new();
        for binding in &datatypes.bindings {
            let (tycon, site) = self.tycon(
                binding.name,
                binding.parameters.len(),
                Equality::Arguments,
                is_specified,
            );
            let meaning = definition(TypeFunction::of(&tycon), None);
            let provisional = self.declare_at(binding.name, Namespace::Type, meaning, site);
            self.bind_all([provisional]);
            if self.lets == 0 && !is_specified {
                self.note_creation(tycon.stamp);
            }
            heads.push((tycon, site));
        }
        let abbreviations = self.with_types(&datatypes.with_types, is_specified);
        let constructors: Vec<_> = datatypes
            .bindings
            .iter()
            .zip(&heads)
            .map(|(binding, head)| self.constructors(binding, &head.0))
            .collect();
        self.out.locals.restore(mark);

        let plain =
            maximise_equality(&heads, &constructors, |ty| self.for_equality(&self.shared_type(ty)));
        let mut declared = Declared { tycons: Vec::new(), bindings: Vec::new() };
        let realise = |(key, entry): (Key, Entry)| (key, entry.realise(&plain));
        for ((binding, (tycon, site)), constructors) in
            datatypes.bindings.iter().zip(heads).zip(constructors)
        {
            let function = plain.apply_function(&TypeFunction::of(&tycon));
            let constructors: Vec<_> = constructors.into_iter().map(realise).collect();
            declared.tycons.extend(function.as_tycon().cloned());
            let meaning =
                definition(function, Some(Env::new(constructors.iter().cloned().collect())));
            declared.bindings.push(self.declare_at(binding.name, Namespace::Type, meaning, site));
            declared.bindings.extend(constructors);
        }
        declared.bindings.extend(abbreviations.into_iter().map(realise));
        declared
    }

    /// The Definition makes these simultaneous and SML/NJ sequential. Each sees an earlier one
    /// that hides nothing, which serves both.
    fn with_types(&mut self, bindings: &[TypeBinding], is_specified: bool) -> Vec<(Key, Entry)> {
        let qualifiers = if is_specified { Arc::default() } else { self.qualifiers() };
        let mut abbreviations = Vec::new();
        for binding in bindings {
            let abbreviation = self.abbreviation(binding, &qualifiers);
            if bindings.len() > 1 && self.lookup(abbreviation.0).is_none() {
                self.bind_all([abbreviation.clone()]);
            }
            abbreviations.push(abbreviation);
        }
        self.bind_all(abbreviations.iter().cloned());
        abbreviations
    }

    fn constructors(&mut self, binding: &DatatypeBinding, tycon: &TyCon) -> Vec<(Key, Entry)> {
        let family = Family::new(
            binding
                .constructors
                .iter()
                .map(|constructor| (self.name(constructor.name), constructor.argument.is_some())),
        );
        let result = TypeFunction::of(tycon).body;
        let parameters = binding.parameters.iter().map(|parameter| Constraint {
            equality: super::annotation::is_equality(self.name(*parameter)),
            ..Constraint::default()
        });
        let parameters: Vec<_> = parameters.collect();
        self.with_parameters(&binding.parameters, |this| {
            let constructors = binding.constructors.iter().map(|constructor| {
                let scheme =
                    Scheme::new(parameters.clone(), this.constructor_type(constructor, &result));
                let value = Value { scheme, status: Status::Constructor(family.clone()) };
                this.declare(constructor.name, Namespace::Value, Meaning::Value(value))
            });
            constructors.collect()
        })
    }

    fn constructor_type(&mut self, constructor: &ConstructorBinding, result: &Type) -> Type {
        match constructor.argument {
            Some(argument) => Type::arrow(self.annotation(argument), result.clone()),
            None => result.clone(),
        }
    }

    /// Rules 18 and 72: the bindings, and whether the constructors are unknown.
    pub(crate) fn replication(&mut self, name: IdentId, path: &Path) -> (Vec<(Key, Entry)>, bool) {
        let original = self.resolve(path, Namespace::Type);
        let Some(original) = original.as_ref().and_then(Entry::type_definition) else {
            let unknown = definition(TypeFunction { arity: 0, body: Type::error() }, None);
            return (vec![self.declare(name, Namespace::Type, unknown)], true);
        };
        let mut bindings =
            vec![self.declare(name, Namespace::Type, Meaning::Type(original.clone()))];
        bindings.extend(original.constructors.iter().flat_map(Env::entries));
        (bindings, original.function.body.is_error())
    }

    /// From here on, names may be in scope that nothing lists.
    pub(crate) fn open_unknown(&mut self) {
        self.out.locals.push(Frame::Open(Env::unknown()));
    }

    /// A type that admits equality just if `ty` does in this dialect.
    pub(crate) fn for_equality(&self, ty: &Type) -> Type {
        if !self.context.is_moscow {
            return ty.clone();
        }
        let types = smelt_types::builtin::types();
        ty.rewrite(Flags::DECLARED, &mut |ty| {
            if ty.same(&types.real) {
                smelt_types::Step::Replace(types.int.clone())
            } else {
                smelt_types::Step::Descend
            }
        })
    }

    /// Rule 19: outside the body the types have no constructors and no equality.
    pub(super) fn abstype(&mut self, datatypes: &Datatypes, body: &[DecId]) {
        let outer = self.out.locals.mark();
        let declared = self.datatypes(datatypes, false);
        self.bind_all(declared.bindings.iter().cloned());
        let inner = self.out.locals.mark();
        self.decs(body);
        let shown = self.out.locals.bindings_since(inner);
        self.out.locals.restore(outer);
        let types = declared.bindings.into_iter().filter_map(|(key, entry)| {
            Some((
                key,
                entry.with_meaning(definition(entry.type_definition()?.function.clone(), None)),
            ))
        });
        let plain = without_equality(declared.tycons.iter());
        let bindings = types.chain(shown.listed().iter().cloned());
        self.bind_all(bindings.map(|(key, entry)| (key, entry.realise(&plain))));
        if shown.is_incomplete {
            self.open_unknown();
        }
    }

    /// Rules 30 and 31.
    pub(super) fn exception(&mut self, binding: &ExceptionBinding) -> (Key, Entry) {
        let (name, path) = match binding {
            ExceptionBinding::New(constructor) => return self.new_exception(constructor),
            ExceptionBinding::Alias(name, path) => (*name, path),
        };
        let original =
            self.resolve(path, Namespace::Value).and_then(|entry| entry.value().cloned());
        let is_exception = |value: &Value| matches!(value.status, Status::Exception);
        if let Some(ident) = path
            .clone()
            .next_back()
            .filter(|_| original.as_ref().is_some_and(|entry| !is_exception(entry)))
        {
            self.fail(Node::Ident(ident), Fault::NotException);
        }
        let unknown =
            || Value { scheme: Scheme::monomorphic(Type::error()), status: Status::Exception };
        self.declare(
            name,
            Namespace::Value,
            Meaning::Value(original.filter(is_exception).unwrap_or_else(unknown)),
        )
    }

    pub(crate) fn new_exception(&mut self, constructor: &ConstructorBinding) -> (Key, Entry) {
        let scheme = Scheme::monomorphic(self.constructor_type(constructor, &builtin::types().exn));
        self.declare(
            constructor.name,
            Namespace::Value,
            Meaning::Value(Value { scheme, status: Status::Exception }),
        )
    }
}

/// Section 4.9: takes equality from just those datatypes that cannot have it. `shared` applies
/// the sharing constraints so far, which can give a type equality.
fn maximise_equality(
    heads: &[(TyCon, Site)],
    constructors: &[Vec<(Key, Entry)>],
    shared: impl Fn(&Type) -> Type,
) -> Realisation {
    let mut is_plain = vec![false; heads.len()];
    loop {
        let plain = without_equality(
            heads.iter().zip(&is_plain).filter(|(_, is_plain)| **is_plain).map(|head| &head.0.0),
        );
        let mut changed = false;
        for (is_plain, constructors) in
            is_plain.iter_mut().zip(constructors).filter(|(is_plain, _)| !**is_plain)
        {
            let mut arguments =
                constructors.iter().filter_map(|(_, entry)| entry.value()?.scheme.body.as_arrow());
            *is_plain =
                arguments.any(|(argument, _)| !plain.apply(&shared(argument)).admits_equality());
            changed |= *is_plain;
        }
        if !changed {
            return plain;
        }
    }
}
