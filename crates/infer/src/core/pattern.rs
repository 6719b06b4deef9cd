//! Patterns (rules 32 to 43 and the derived forms).

use super::Expected;
use crate::{Fault, Reason, solver::field, unit::Checker};
use rustc_hash::{FxHashMap, FxHashSet};
use smelt_hir::{IdentId, Node, Pat, PatId, Path};
use smelt_types::{
    Constraint, Entry, FlexibleRecord, Key, Meaning, Name, Namespace, Scheme, Shape, Status, TyCon,
    Type, Value, builtin, grow, tuple_label,
};
use std::sync::Arc;

/// A variable that a pattern binds.
pub(super) struct Binder {
    pub(super) ident: IdentId,
    pub(super) ty: Type,
    /// The same variable in the other alternatives of an or-pattern.
    pub(super) repeats: Vec<IdentId>,
}

impl Binder {
    pub(super) fn new(ident: IdentId, ty: Type) -> Self {
        Self { ident, ty, repeats: Vec::new() }
    }
}

pub(super) fn variable(scheme: Scheme) -> Meaning {
    Meaning::Value(Value { scheme, status: Status::Variable })
}

impl Checker<'_> {
    /// Types a pattern and adds its variables to `binders`, without bringing them into scope.
    pub(super) fn pat(
        &mut self,
        id: PatId,
        expected: Expected<'_>,
        binders: &mut Vec<Binder>,
    ) -> Type {
        let node = Node::Pat(id);
        self.out.locals.record(node);
        if self.is_cut(node) || self.is_hole(node) {
            let own = grow(|| self.pat_form(id, None, binders));
            let ty = self.place(self.is_cut(node).then_some(own), expected);
            self.out.pats.insert(id, ty.clone());
            return ty;
        }
        grow(|| self.pat_form(id, expected, binders))
    }

    fn pat_form(&mut self, id: PatId, expected: Expected<'_>, binders: &mut Vec<Binder>) -> Type {
        let (unit, types, node) = (self.unit, builtin::types(), Node::Pat(id));
        let ty = match &unit.pats[id] {
            Pat::Paren(inner) => {
                let ty = self.pat(*inner, expected, binders);
                self.out.pats.insert(id, ty.clone());
                return ty;
            }
            Pat::Missing => Type::error(),
            Pat::Broken(pieces) => {
                for piece in pieces {
                    self.pat(*piece, Some((&Type::error(), Reason::Use)), binders);
                }
                Type::error()
            }
            Pat::Wildcard => self.any(expected),
            Pat::Literal(literal) => self.literal(node, literal, expected),
            Pat::Path(path) => self.path_pattern(id, path, expected, binders),
            Pat::Construct(path, argument) => {
                let (parameter, result, reason) = self.applied_constructor(id, path, expected);
                self.pat(*argument, Some((&parameter, reason)), binders);
                self.out.pats.insert(id, result.clone());
                return result;
            }
            Pat::Infix { left, operator, right } => {
                let (parameter, result, reason) = self.applied_constructor(id, operator, expected);
                let pair = [(tuple_label(0), *left), (tuple_label(1), *right)];
                let pair =
                    self.record_pattern(pair.into_iter(), Some((&parameter, reason)), binders);
                self.expect(node, &pair, Some((&parameter, reason)));
                self.out.pats.insert(id, result.clone());
                return result;
            }
            Pat::Tuple(items) => {
                let fields =
                    items.iter().enumerate().map(|(index, item)| (tuple_label(index), *item));
                self.record_pattern(fields, expected, binders)
            }
            Pat::Record { fields, flexible } => {
                let fields = fields.iter().map(|(label, pat)| (unit.idents[*label], *pat));
                if *flexible {
                    self.flexible_pattern(id, fields, expected, binders)
                } else {
                    self.record_pattern(fields, expected, binders)
                }
            }
            Pat::List(items) => self.collection_pattern(items, &types.list, expected, binders),
            Pat::Vector(items) => self.collection_pattern(items, &types.vector, expected, binders),
            Pat::Typed(inner, annotation) => {
                let ty = self.annotation(*annotation);
                self.pat(*inner, Some((&ty, Reason::Annotation(*annotation))), binders);
                ty
            }
            Pat::Layered { name, ty, pat } => {
                if self.lookup_constructor(self.name(*name)).is_some() {
                    self.fail(Node::Ident(*name), Fault::LayeredConstructor);
                }
                let (whole, reason) = match ty {
                    Some(ty) => (self.annotation(*ty), Reason::Annotation(*ty)),
                    None => (
                        self.any(expected),
                        expected.map_or(Reason::Rule(id), |(_, reason)| reason),
                    ),
                };
                binders.push(Binder::new(*name, whole.clone()));
                self.pat(*pat, Some((&whole, reason)), binders);
                whole
            }
            Pat::Or(alternatives) => self.alternatives(alternatives, expected, binders),
        };
        self.out.pats.insert(id, ty.clone());
        self.expect(node, &ty, expected);
        ty
    }

    fn any(&mut self, expected: Expected<'_>) -> Type {
        expected.map_or_else(|| self.fresh(), |(ty, _)| ty.clone())
    }

    /// Rules 34 and 35.
    fn path_pattern(
        &mut self,
        id: PatId,
        path: &Path,
        expected: Expected<'_>,
        binders: &mut Vec<Binder>,
    ) -> Type {
        let Some(ident) = path.clone().next_back() else { return Type::error() };
        let entry = if path.len() > 1 {
            self.constructor(path)
        } else if let Some(entry) = self.lookup_constructor(self.name(ident)) {
            self.refer(ident, Namespace::Value, &entry);
            Some(entry)
        } else {
            let is_tainted = self.may_be_constructor(self.name(ident));
            if is_tainted {
                self.out.untyped.push(ident);
            }
            let ty = if is_tainted { Type::error() } else { self.any(expected) };
            binders.push(Binder::new(ident, ty.clone()));
            return ty;
        };
        let Some(value) = entry.as_ref().and_then(Entry::value) else { return Type::error() };
        let ty = self.instance(Node::Pat(id), ident, &value.scheme);
        match ty.kind() {
            smelt_types::Kind::Arrow(_, result) => {
                self.fail(Node::Pat(id), Fault::ConstructorArgument { takes: true });
                result.clone()
            }
            _ => ty,
        }
    }

    fn constructor(&mut self, path: &Path) -> Option<Entry> {
        let entry = self.resolve(path, Namespace::Value)?;
        if !entry.is_constructor() {
            self.fail(Node::Ident(path.clone().next_back()?), Fault::NotConstructor);
            return None;
        }
        Some(entry)
    }

    /// Rule 41: the argument and result types of a constructor, the result meeting `expected`.
    fn applied_constructor(
        &mut self,
        id: PatId,
        path: &Path,
        expected: Expected<'_>,
    ) -> (Type, Type, Reason) {
        let (entry, ident) = (self.constructor(path), path.clone().next_back());
        let (parameter, result) = match entry.as_ref().and_then(Entry::value).zip(ident) {
            None => (Type::error(), Type::error()),
            Some((value, ident)) => {
                let ty = self.instance(Node::Pat(id), ident, &value.scheme);
                match ty.as_arrow() {
                    Some((parameter, result)) => (parameter.clone(), result.clone()),
                    None if ty.is_error() => (Type::error(), ty),
                    None => {
                        self.fail(Node::Pat(id), Fault::ConstructorArgument { takes: false });
                        (Type::error(), ty)
                    }
                }
            }
        };
        self.expect(Node::Pat(id), &result, expected);
        (parameter, result, ident.map_or(Reason::Rule(id), Reason::Constructor))
    }

    fn record_pattern(
        &mut self,
        fields: impl ExactSizeIterator<Item = (Name, PatId)> + Clone,
        expected: Expected<'_>,
        binders: &mut Vec<Binder>,
    ) -> Type {
        let head = self.expected_head(expected);
        let known = head.as_deref().and_then(Type::as_record).filter(|known| {
            known.len() == fields.len()
                && fields.clone().all(|(label, _)| field(known, label).is_some())
        });
        match (known, expected) {
            (Some(known), Some((ty, reason))) => {
                for (label, pat) in fields {
                    self.pat(pat, field(known, label).map(|ty| (ty, reason)), binders);
                }
                ty.clone()
            }
            _ => Type::record(
                fields.map(|(label, pat)| (label, self.pat(pat, None, binders))).collect(),
            ),
        }
    }

    /// Rule 38.
    fn flexible_pattern(
        &mut self,
        id: PatId,
        fields: impl Iterator<Item = (Name, PatId)>,
        expected: Expected<'_>,
        binders: &mut Vec<Binder>,
    ) -> Type {
        let head = self.expected_head(expected);
        let known = head.as_deref().and_then(Type::as_record).unwrap_or_default();
        let fields = fields.map(|(label, pat)| {
            (
                label,
                self.pat(pat, field(known, label).zip(expected.map(|(_, reason)| reason)), binders),
            )
        });
        let record = Type::record(fields.collect());
        let record =
            FlexibleRecord { fields: record.as_record().unwrap_or_default().into(), spine: None };
        self.out.store.cause = Some(Node::Pat(id));
        self.out.store.fresh(self.rank, Constraint::of(Shape::Record(Arc::new(record))))
    }

    fn collection_pattern(
        &mut self,
        items: &[PatId],
        tycon: &TyCon,
        expected: Expected<'_>,
        binders: &mut Vec<Binder>,
    ) -> Type {
        let head = self.expected_head(expected);
        let (item, reason) = match head.as_deref().and_then(Type::as_construct) {
            Some((known, [item])) if known == tycon => {
                (item.clone(), expected.map(|(_, reason)| reason))
            }
            _ => (self.fresh(), None),
        };
        for id in items {
            self.pat(
                *id,
                Some((&item, reason.unwrap_or(Reason::Item(Node::Pat(items[0]))))),
                binders,
            );
        }
        Type::construct(tycon, [item])
    }

    /// Every alternative binds the same variables at the same types.
    fn alternatives(
        &mut self,
        alternatives: &[PatId],
        expected: Expected<'_>,
        binders: &mut Vec<Binder>,
    ) -> Type {
        let Some((first, others)) = alternatives.split_first() else { return Type::error() };
        let start = binders.len();
        let ty = self.pat(*first, expected, binders);
        let places: FxHashMap<_, _> =
            (start..binders.len()).map(|at| (self.name(binders[at].ident), at)).collect();
        for other in others {
            let mut own = Vec::new();
            self.pat(*other, Some((&ty, Reason::Rule(*first))), &mut own);
            self.remove_duplicates(&mut own);
            let names: FxHashSet<_> = own.iter().map(|binder| self.name(binder.ident)).collect();
            let name = |binder: &Binder| self.unit.idents[binder.ident];
            let lacking = binders[start..].iter().map(name).filter(|name| !names.contains(name));
            let extra = own.iter().map(name).filter(|name| !places.contains_key(name));
            let uneven: Vec<_> = lacking.chain(extra).collect();
            if let Some(name) = uneven.into_iter().find(|name| !self.may_be_constructor(*name)) {
                self.fail(Node::Pat(*other), Fault::UnevenAlternatives(name));
            }
            for alternative in own {
                let Some(at) = places.get(&self.name(alternative.ident)) else {
                    if binders[start..]
                        .iter()
                        .all(|binder| self.name(binder.ident) != self.name(alternative.ident))
                    {
                        binders.push(alternative);
                    }
                    continue;
                };
                let binder = &mut binders[*at];
                self.expect(
                    Node::Ident(alternative.ident),
                    &alternative.ty,
                    Some((&binder.ty, Reason::Rule(*first))),
                );
                binder.repeats.extend([alternative.ident].into_iter().chain(alternative.repeats));
            }
        }
        ty
    }

    /// Section 2.9: no pattern binds a variable twice.
    pub(super) fn remove_duplicates(&mut self, binders: &mut Vec<Binder>) {
        const FEW: usize = 12;
        let is_repeat = |at: usize| {
            let name = self.name(binders[at].ident);
            binders[..at].iter().any(|earlier| self.name(earlier.ident) == name)
        };
        if binders.len() <= FEW && !(1..binders.len()).any(is_repeat) {
            return;
        }
        let mut names = FxHashSet::with_capacity_and_hasher(binders.len(), Default::default());
        binders.retain(|binder| {
            let name = self.name(binder.ident);
            let is_new = names.insert(name);
            if !is_new && !self.may_be_constructor(name) {
                self.fail(
                    Node::Ident(binder.ident),
                    Fault::Duplicate(Key::new(Namespace::Value, name)),
                );
            }
            is_new
        });
    }

    /// Brings the variables of a match's pattern into scope.
    pub(super) fn bind_variables(&mut self, mut binders: Vec<Binder>) {
        self.remove_duplicates(&mut binders);
        for binder in binders {
            let binding = self.declare(
                binder.ident,
                Namespace::Value,
                variable(Scheme::monomorphic(binder.ty)),
            );
            for ident in binder.repeats {
                self.refer(ident, Namespace::Value, &binding.1);
            }
            self.bind_all([binding]);
        }
    }
}
