//! Type variables that outlive their declaration.
//!
//! An overloaded operand, a flexible record or an ungeneralised variable leaves a declaration as
//! an unknown. A later declaration imports it as a variable, and what it learns is a settlement,
//! which declarations after that read like any name. So no declaration is ever inferred twice.
//!
//! ```sml
//! fun double x = x + x    (* exports double : ?1 -> ?1, where ?1 is some kind of number *)
//! val a = double 1.5      (* imports ?1, finds that it is real, and exports ?1 = real *)
//! val b = double a        (* reads ?1 = real, so it sees double : real -> real *)
//! ```
//!
//! Deleting `a` removes the settlement. That infers `b` again, which read it, but not `double`.

use super::Checker;
use crate::{
    Fault,
    core::is_wide_record,
    scope::{Frame, Settlement, Topic},
    solver::Open,
};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smelt_hir::{Dec, Item, Node};
use smelt_types::{
    Constraint, Env, Fingerprint, Flags, Kind, Meaning, Scheme, ScopeFlag, Shape, Step, Type,
    Unknown, Value, Variable, grow,
};
use std::{cell::RefCell, sync::Arc};

#[derive(Default)]
pub(crate) struct Unsettled {
    imports: IndexMap<Fingerprint, Variable, FxBuildHasher>,
    originals: FxHashMap<Variable, Unknown>,
    /// What this declaration and its blocks have settled.
    settled: FxHashMap<Topic, Settlement>,
    /// The wide records that have been imported, by their fingerprints outside this declaration.
    wide_records: IndexMap<Fingerprint, Type, FxBuildHasher>,
    released: u64,
    pending: Vec<Pending>,
}

/// Something to report unless the rest of the file settles it.
#[derive(Clone)]
pub(crate) enum Pending {
    Record(Node, Type),
    Binder(Node, Type),
}

/// The default of an overloaded unknown.
pub(crate) fn default_overloading(unknown: &Unknown) -> Option<Type> {
    match unknown.constraint.shape {
        Shape::Overloaded(class) => Some(class.default_type()),
        _ => None,
    }
}

impl Checker<'_> {
    /// `scheme` with variables of this declaration for its unknowns.
    pub(crate) fn import(&mut self, scheme: &Scheme) -> Scheme {
        scheme.map(|ty| {
            if is_wide_record(ty) && !ty.has(Flags::VARIABLE) {
                return self.import_wide_record(ty);
            }
            let ty = self.settle(ty);
            self.import_type(&ty)
        })
    }

    fn import_wide_record(&mut self, ty: &Type) -> Type {
        let id = ty.fingerprint();
        let imported = self.unsettled.wide_records.get(&id).cloned();
        imported.or_else(|| self.solution(Topic::SolvedRecord(id))).unwrap_or_else(|| {
            let settled = self.settle(ty);
            let imported = self.import_type(&settled);
            self.unsettled.wide_records.insert(id, imported.clone());
            imported
        })
    }

    fn solution(&mut self, topic: Topic) -> Option<Type> {
        let own = self.unsettled.settled.get(&topic);
        own.or_else(|| self.reads.settlement(topic))?.solution().cloned()
    }

    fn import_type(&mut self, ty: &Type) -> Type {
        ty.rewrite(Flags::UNKNOWN, &mut |ty| {
            let Kind::Unknown(unknown) = ty.kind() else { return Step::Descend };
            if let Some(variable) = self.unsettled.imports.get(&unknown.id) {
                return Step::Replace(Type::variable(*variable));
            }
            let constraint = grow(|| unknown.constraint.map(|ty| self.import_type(ty)));
            let open = Open {
                rank: 0,
                constraint,
                monomorphic: true,
                poisoned: false,
                imported: true,
                origin: None,
            };
            let ty = self.out.store.add(open);
            self.unsettled.imports.insert(unknown.id, self.out.store.last());
            self.unsettled.originals.insert(self.out.store.last(), (**unknown).clone());
            Step::Replace(ty)
        })
    }

    /// `ty` with all that is settled so far. A Core declaration defaults the overloading of an
    /// earlier overloading scope; a signature may still decide it.
    fn settle(&mut self, ty: &Type) -> Type {
        let is_core = matches!(self.unit.root, Item::Core(_));
        let this = RefCell::new(self);
        ty.settle(&|unknown| {
            let this = &mut **this.borrow_mut();
            this.solution(Topic::Solution(unknown.id)).or_else(|| {
                let default = default_overloading(unknown)
                    .filter(|_| is_core && unknown.era != this.reads.overloading_scope())
                    .filter(|_| !this.has(ScopeFlag::LateDefaulting))?;
                this.adopt_settlements([Settlement::Solution(unknown.id, default.clone())]);
                Some(default)
            })
        })
    }

    /// Notes that a type name or an unknown comes into being here.
    pub(crate) fn note_creation(&mut self, id: Fingerprint) {
        self.out.settlements.push(Settlement::Creation(id));
    }

    /// An ungeneralised variable can only stand for types that existed when it was made.
    fn check_age(&mut self, unknown: &Unknown, ty: &Type, origin: Option<Node>) {
        let unknown = match self.reads.settlement(Topic::Age(unknown.id)) {
            Some(Settlement::Age(_, older)) => older,
            _ => unknown,
        };
        for part in ty.unknowns().iter().filter_map(Type::as_unknown) {
            if part.id != unknown.id {
                self.out.settlements.push(Settlement::Age(part.id, Arc::new(unknown.clone())));
            }
        }
        let mut younger = None;
        ty.visit(Flags::DECLARED, &mut |ty| {
            if let Kind::Construct(tycon, _) = ty.kind()
                && tycon.naming.site.is_some()
                && ((tycon.owner.is_some() && tycon.owner != unknown.owner)
                    || self.reads.precedes(unknown.id, tycon.creation()))
            {
                younger = Some(tycon.clone());
            }
        });
        if let Some((tycon, node)) = younger.zip(origin) {
            self.fail(node, Fault::YoungerType(tycon));
        }
    }

    /// A realisation does not reach into settlements, so the result of a functor takes them in.
    pub(crate) fn settle_members(&mut self, env: &Env) -> Env {
        env.settle(&mut |ty| self.settle(ty))
    }

    /// A structure takes in the settlements of the members that it does not inherit, which saves
    /// each of its users from reading them.
    pub(crate) fn settle_own_members(&mut self, env: &Env) -> Env {
        env.settle_own(&mut |ty| self.settle(ty))
    }

    pub(crate) fn adopt_settlements(&mut self, settlements: impl IntoIterator<Item = Settlement>) {
        for settlement in settlements {
            self.unsettled.settled.insert(settlement.topic(), settlement.clone());
            self.out.settlements.push(settlement);
        }
    }

    /// What a block must know of this declaration's settlements.
    pub(crate) fn settled_frame(&self) -> Option<Frame> {
        let settled = &self.unsettled.settled;
        (!settled.is_empty()).then(|| Frame::Settled(Arc::new(settled.clone())))
    }

    /// Turns what has been learnt about imported variables into settlements.
    pub(crate) fn settle_imports(&mut self) {
        for (id, variable) in std::mem::take(&mut self.unsettled.imports) {
            let origin = self.out.store.origin(&Type::variable(variable));
            let ty = self.release(&Type::variable(variable));
            let original = self.unsettled.originals.get(&variable);
            if let Some(weak) =
                original.filter(|original| matches!(original.constraint.shape, Shape::Any)).cloned()
            {
                self.check_age(&weak, &ty, origin);
            }
            if ty.as_unknown().is_none_or(|unknown| unknown.id != id) {
                self.adopt_settlements([Settlement::Solution(id, ty)]);
            }
        }
        for (id, imported) in std::mem::take(&mut self.unsettled.wide_records) {
            let ty = self.release(&imported);
            if !ty.has(Flags::UNKNOWN) {
                self.adopt_settlements([Settlement::SolvedRecord(id, ty)]);
            }
        }
    }

    /// Ends the declaration: no variable of its store stays in what it exports.
    pub(super) fn release_variables(&mut self) -> Box<[Pending]> {
        let mut exports = std::mem::take(&mut self.out.exports);
        let is_module = !matches!(self.unit.root, Item::Core(_) | Item::Local(..));
        for (_, entry) in &mut exports.names {
            if let Some(value) = entry.value().filter(|value| value.scheme.has(Flags::VARIABLE)) {
                let before = self.unsettled.released;
                let scheme = value.scheme.map(|ty| self.release(ty));
                if self.unsettled.released > before && self.warns_of_undetermined() {
                    let binder = entry.site().and_then(|site| self.out.binder(site));
                    let pending = binder
                        .map(|binder| Pending::Binder(Node::Ident(binder), scheme.body.clone()));
                    let is_weak = |ty: &Type| {
                        ty.as_unknown()
                            .is_some_and(|unknown| matches!(unknown.constraint.shape, Shape::Any))
                    };
                    if scheme.body.unknowns().iter().any(is_weak) {
                        self.unsettled.pending.extend(pending);
                    }
                }
                *entry = entry
                    .with_meaning(Meaning::Value(Value { scheme, status: value.status.clone() }));
            } else if is_module && self.context.is_top_level {
                *entry = entry.settle(&mut |ty| self.settle(ty).settle(&default_overloading));
            }
        }
        self.out.exports = exports;
        self.settle_imports();
        if !self.is_tainted() {
            self.report_unresolved_records();
        }
        std::mem::take(&mut self.unsettled.pending).into()
    }

    fn warns_of_undetermined(&self) -> bool {
        let is_named = matches!(self.unit.root, Item::Core(dec) if !matches!(self.unit.decs[dec], Dec::Expr(..)));
        is_named && self.context.is_top_level && !self.is_tainted()
    }

    /// `ty` with an unknown for each open variable.
    fn release(&mut self, ty: &Type) -> Type {
        ty.rewrite(Flags::VARIABLE, &mut |ty| {
            let Kind::Variable(variable) = *ty.kind() else { return Step::Descend };
            let Some(open) = self.out.store.open(variable).cloned() else {
                return Step::Follow(self.out.store.resolve(ty).0.into_owned());
            };
            let released = grow(|| self.unknown_for(variable, &open));
            self.out.store.cause = open.origin;
            self.out.store.solve(variable, released.clone());
            Step::Replace(released)
        })
    }

    fn unknown_for(&mut self, variable: Variable, open: &Open) -> Type {
        if open.is_lost() || open.is_rigid() {
            return Type::error();
        }
        let constraint = open.constraint.map(|ty| self.release(ty));
        if let Some(original) = self.unsettled.originals.get(&variable)
            && outline(&original.constraint) == outline(&constraint)
        {
            return Type::new(Kind::Unknown(Box::new(Unknown { constraint, ..*original })));
        }
        self.unsettled.released += 1;
        let id = self.identity.number(self.unsettled.released).number(0);
        let (overloading_scope, owner) = match constraint.shape {
            Shape::Overloaded(_) => (self.reads.overloading_scope(), None),
            _ => {
                self.note_creation(id);
                (Fingerprint::default(), self.context.owner)
            }
        };
        let origin = open
            .origin
            .filter(|_| is_unresolved(&constraint) && !self.is_tainted() && !self.uses_lost_type());
        let unknown = Type::new(Kind::Unknown(Box::new(Unknown {
            id,
            constraint,
            era: overloading_scope,
            owner,
        })));
        let was_record = self
            .unsettled
            .originals
            .get(&variable)
            .is_some_and(|original| is_unresolved(&original.constraint));
        if let Some(origin) = origin.filter(|_| !was_record) {
            self.unsettled.pending.push(Pending::Record(origin, unknown.clone()));
        }
        unknown
    }

    fn report_unresolved_records(&mut self) {
        let mut reported = FxHashSet::default();
        let unresolved: Vec<_> = (self.out.store.open_variables())
            .filter(|open| is_unresolved(&open.constraint) && !open.poisoned)
            .filter_map(|open| Some((open.origin?, Fault::unresolved_record(&open.constraint))))
            .filter(|(origin, _)| reported.insert(*origin))
            .collect();
        if !unresolved.is_empty() && !self.uses_lost_type() {
            unresolved.into_iter().for_each(|(node, fault)| self.fail(node, fault));
        }
    }

    /// Whether it uses a value with a part of its type unknown, as `sub : _ * int -> 'a` has where
    /// the array type is missing. That part might have told the fields of a record.
    fn uses_lost_type(&self) -> bool {
        let mut values = self.out.uses().filter_map(|(_, usage)| usage.entry.value());
        values.any(|value| value.scheme.has(Flags::ERROR))
    }
}

impl Fault {
    fn unresolved_record(constraint: &Constraint) -> Self {
        Self::UnresolvedRecord(match &constraint.shape {
            Shape::Record(record) => record.fields.iter().map(|field| field.0).collect(),
            _ => Vec::new(),
        })
    }
}

impl Pending {
    /// What is wrong, given the file's settlements.
    pub(crate) fn fault(&self, settle: impl Fn(&Type) -> Type) -> Option<(Node, Fault)> {
        match self {
            Self::Record(node, ty) => {
                let ty = settle(ty);
                let constraint = &ty.as_unknown()?.constraint;
                Some((*node, Fault::unresolved_record(constraint)))
            }
            Self::Binder(node, ty) => {
                let ty = settle(ty);
                let unknowns = ty.without_aliases().unknowns();
                let mut shapes = unknowns
                    .iter()
                    .filter_map(Type::as_unknown)
                    .map(|unknown| &unknown.constraint.shape);
                let is_weak = shapes.clone().any(|shape| matches!(shape, Shape::Any));
                let has_record = shapes.any(|shape| matches!(shape, Shape::Record(_)));
                (is_weak && !has_record).then_some((*node, Fault::Undetermined(ty)))
            }
        }
    }
}

/// Whether this is a flexible record that answers for its own labels.
fn is_unresolved(constraint: &Constraint) -> bool {
    matches!(&constraint.shape, Shape::Record(record) if record.spine.is_none())
}

/// A constraint apart from the types in it, which are settled separately.
fn outline(constraint: &Constraint) -> Fingerprint {
    constraint.map(|_| Type::error()).fingerprint()
}
