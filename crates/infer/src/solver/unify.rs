//! Unification, with the occurs check, ranks, equality, overloading and flexible records.

use super::{Open, Store};
use crate::{Conflict, ConflictKind};
use smelt_hir::Node;
use smelt_types::{
    Class, Constraint, Equality, Field, Flags, FlexibleRecord, Kind, Name, Seen, Shape, Type,
    Variable, builtin, compare_labels, grow,
};
use std::sync::Arc;

/// Why two types do not unify: something about them, or a conflict between parts of them.
enum Refusal {
    Here(ConflictKind),
    Inside(Box<Conflict>),
}

impl From<ConflictKind> for Refusal {
    fn from(kind: ConflictKind) -> Self {
        Self::Here(kind)
    }
}

impl From<Box<Conflict>> for Refusal {
    fn from(conflict: Box<Conflict>) -> Self {
        Self::Inside(conflict)
    }
}

/// What a variable passes on to the variables of its solution.
#[derive(Clone, Copy)]
pub(crate) struct Demand {
    owner: Option<Variable>,
    rank: u32,
    monomorphic: bool,
    poisoned: bool,
    ignored: Ignored,
}

/// What becomes of a variable that occurs only in arguments which an alias ignores.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ignored {
    Lower,
    /// Lowering it would cost polymorphism for nothing, so the caller drops the alias instead.
    Refuse,
    /// The walk is inside the arguments, and has already lowered all that the alias uses.
    RefuseHere,
}

impl Demand {
    const NONE: Self = Self {
        owner: None,
        rank: u32::MAX,
        monomorphic: false,
        poisoned: false,
        ignored: Ignored::Lower,
    };

    fn of(variable: Variable, open: &Open) -> Self {
        let Open { rank, monomorphic, poisoned, .. } = *open;
        Self { owner: Some(variable), rank, monomorphic, poisoned, ignored: Ignored::Lower }
    }
}

impl Store {
    /// Makes the two types equal, or else changes nothing.
    pub(crate) fn unify(&mut self, expected: &Type, found: &Type) -> Result<(), Box<Conflict>> {
        if expected.same(found) {
            return Ok(());
        }
        self.attempt(|store| store.equate(expected, found, (None, None), &mut Seen::default()))
    }

    /// Lowers the ranks in `ty` to at most `rank`.
    pub(crate) fn lower(&mut self, ty: &Type, rank: u32) -> Result<(), ConflictKind> {
        self.adjust(ty, Demand { rank, ..Demand::NONE }, &mut Seen::default())
    }

    pub(crate) fn poison(&mut self, ty: &Type) {
        // A demand without a rank or an owner is never refused.
        let _ = self.adjust(ty, Demand { poisoned: true, ..Demand::NONE }, &mut Seen::default());
    }

    /// Keeps the placeholders still open in `ty` from standing for `forall` types.
    pub(crate) fn make_monomorphic(&mut self, ty: &Type) {
        self.expand(ty).visit(Flags::VARIABLE, &mut |ty| {
            if let Kind::Variable(variable) = ty.kind() {
                self.update(*variable, |open| open.monomorphic = true);
            }
        });
    }

    fn equate(
        &mut self,
        expected: &Type,
        found: &Type,
        origins: (Option<Node>, Option<Node>),
        seen: &mut Seen,
    ) -> Result<(), Box<Conflict>> {
        if expected.same(found) {
            return Ok(());
        }
        self.work += 1;
        let ((left, left_cause), (right, right_cause)) =
            (self.resolve(expected), self.resolve(found));
        let origins = (left_cause.or(origins.0), right_cause.or(origins.1));
        match grow(|| self.equate_resolved(&left, &right, origins, seen)) {
            Ok(()) => Ok(()),
            Err(Refusal::Inside(conflict)) => Err(conflict),
            Err(Refusal::Here(kind)) => Err(Box::new(Conflict {
                kind,
                expected_origin: self.origin(expected).or(origins.0),
                found_origin: self.origin(found).or(origins.1),
                expected: self.export(&left),
                found: self.export(&right),
            })),
        }
    }

    fn equate_resolved(
        &mut self,
        expected: &Type,
        found: &Type,
        origins: (Option<Node>, Option<Node>),
        seen: &mut Seen,
    ) -> Result<(), Refusal> {
        let (left, right) = (self.head(expected), self.head(found));
        if left.same(&right) {
            return Ok(());
        }
        match (left.kind(), right.kind()) {
            (Kind::Error, _) => self.poison(&right),
            (_, Kind::Error) => self.poison(&left),
            (Kind::Variable(left), Kind::Variable(right)) => self.merge(*left, *right, seen)?,
            (Kind::Variable(variable), _) => self.bind(*variable, found, true, seen)?,
            (_, Kind::Variable(variable)) => self.bind(*variable, expected, false, seen)?,
            (Kind::Forall(ours, our_body), Kind::Forall(theirs, their_body)) => {
                self.equate_quantified((ours, our_body), (theirs, their_body), seen)?;
            }
            (ours, theirs) if same_constructor(ours, theirs) => {
                if seen.first_key(left.fingerprint().and(right.fingerprint())) {
                    for (ours, theirs) in ours.children().zip(theirs.children()) {
                        self.equate(ours, theirs, origins, seen)?;
                    }
                }
            }
            _ if self.is_string_and_vector(&left, &right, seen) => {}
            _ => return Err(ConflictKind::Different.into()),
        }
        Ok(())
    }

    /// Whether one is `string` and the other can be `char vector`, where those are one type.
    fn is_string_and_vector(&mut self, one: &Type, other: &Type, seen: &mut Seen) -> bool {
        let types = builtin::types();
        let vector = if one.same(&types.string) { other } else { one };
        let Some((tycon, [item])) = vector.as_construct() else { return false };
        if *tycon != types.vector || !(one.same(&types.string) || other.same(&types.string)) {
            return false;
        }
        self.has_compared_string_and_vector = true;
        self.string_is_vector && self.equate(item, &types.char, (None, None), seen).is_ok()
    }

    fn equate_quantified(
        &mut self,
        ours: (&[Type], &Type),
        theirs: (&[Type], &Type),
        seen: &mut Seen,
    ) -> Result<(), Refusal> {
        let equality =
            |binder: &Type| binder.as_unknown().map(|unknown| unknown.constraint.equality);
        if !ours.0.iter().map(equality).eq(theirs.0.iter().map(equality)) {
            return Err(ConflictKind::Different.into());
        }
        let rigid = self.skolems(ours.0, u32::MAX);
        let left = ours.1.substitute_quantified(ours.0, &rigid);
        let right = theirs.1.substitute_quantified(theirs.0, &rigid);
        self.equate(&left, &right, (None, None), seen)?;
        if rigid.iter().any(|ty| self.has_escaped(ty, u32::MAX)) {
            return Err(ConflictKind::NotPolymorphic.into());
        }
        Ok(())
    }

    /// Solves `variable` as `ty`, which is not a variable.
    fn bind(
        &mut self,
        variable: Variable,
        ty: &Type,
        is_expected: bool,
        seen: &mut Seen,
    ) -> Result<(), Refusal> {
        let Some(open) = self.open(variable).cloned() else { return Ok(()) };
        let head = self.head(ty);
        let fits = match (&open.constraint.shape, head.kind()) {
            (Shape::Any, _) => true,
            (Shape::Overloaded(class), Kind::Construct(tycon, _)) => class.admits(tycon),
            (Shape::Record(record), Kind::Record(fields)) => {
                record.fields.iter().all(|(label, _)| field(fields, *label).is_some())
            }
            _ => false,
        };
        if !fits {
            return Err(ConflictKind::Different.into());
        }
        let (demand, mut ty) = (Demand::of(variable, &open), ty.clone());
        let wary = Demand { ignored: Ignored::Refuse, ..demand };
        if self.adjust(&ty, wary, &mut Seen::default()).is_err() {
            // The offender may be an argument that an alias ignores.
            ty = self.expand(&ty).without_aliases();
            self.adjust(&ty, demand, &mut Seen::default())?;
        }
        if open.constraint.equality {
            self.require_equality(&ty, &mut Seen::default())?;
        }
        if let (Shape::Record(record), Kind::Record(fields)) = (&open.constraint.shape, head.kind())
        {
            if let Some(spine) = &record.spine {
                let labels = Type::new(Kind::Record(blank(fields)));
                self.equate(spine, &labels, (None, None), seen)
                    .map_err(|_| ConflictKind::Different)?;
            }
            self.solve(variable, ty);
            for (label, ours) in &record.fields {
                let Some(theirs) = field(fields, *label) else { continue };
                let (expected, found) = if is_expected { (ours, theirs) } else { (theirs, ours) };
                self.equate(expected, found, (None, None), seen)?;
            }
        } else {
            self.solve(variable, ty);
        }
        Ok(())
    }

    fn merge(&mut self, left: Variable, right: Variable, seen: &mut Seen) -> Result<(), Refusal> {
        let (Some(ours), Some(theirs)) = (self.open(left).cloned(), self.open(right).cloned())
        else {
            return Ok(());
        };
        let equality = ours.constraint.equality || theirs.constraint.equality;
        let shape = match (&ours.constraint.shape, &theirs.constraint.shape) {
            (Shape::Any, shape) | (shape, Shape::Any) => shape.clone(),
            (Shape::Overloaded(one), Shape::Overloaded(other)) if one.overlaps(*other) => {
                Shape::Overloaded(one.intersect(*other))
            }
            (Shape::Record(one), Shape::Record(other)) => Shape::Record(union(one, other)),
            _ => return Err(ConflictKind::Different.into()),
        };
        let priority =
            |open: &Open, variable: Variable| (open.is_rigid(), open.imported, !variable.0);
        let keep_left = priority(&ours, left) > priority(&theirs, right);
        let (kept, lost, survivor) =
            if keep_left { (left, right, &ours) } else { (right, left, &theirs) };
        let decides = |open: &Open| match (&open.constraint.shape, &shape) {
            (Shape::Overloaded(own), Shape::Overloaded(both)) => own == both,
            (own, _) => !matches!(own, Shape::Any),
        };
        let origin = [survivor, &ours, &theirs]
            .into_iter()
            .find(|open| decides(open))
            .unwrap_or(survivor)
            .origin;
        let merged = Open {
            rank: ours.rank.min(theirs.rank),
            constraint: Constraint {
                equality: survivor.is_rigid() && survivor.constraint.equality,
                shape,
            },
            monomorphic: ours.monomorphic || theirs.monomorphic,
            poisoned: ours.poisoned || theirs.poisoned,
            imported: survivor.imported,
            origin,
        };
        if let Shape::Record(_) = merged.constraint.shape {
            for ty in ours.constraint.types().chain(theirs.constraint.types()) {
                for owner in [left, right] {
                    self.adjust(ty, Demand::of(owner, &merged), &mut Seen::default())?;
                }
            }
        }
        if let (Shape::Record(one), Shape::Record(other)) =
            (&ours.constraint.shape, &theirs.constraint.shape)
        {
            self.equate_flexible(one, other, seen)?;
        }
        self.update(kept, |open| *open = merged);
        if equality {
            self.require_equality(&Type::variable(kept), &mut Seen::default())?;
        }
        self.solve(lost, Type::variable(kept));
        Ok(())
    }

    fn equate_flexible(
        &mut self,
        ours: &FlexibleRecord,
        theirs: &FlexibleRecord,
        seen: &mut Seen,
    ) -> Result<(), Refusal> {
        for (label, expected) in &ours.fields {
            if let Some(found) = field(&theirs.fields, *label) {
                self.equate(expected, found, (None, None), seen)?;
            }
        }
        if ours.spine.is_some() || theirs.spine.is_some() {
            let [left, right] = [ours, theirs].map(|record| {
                record.spine.clone().unwrap_or_else(|| self.spine(&record.fields, self.cause))
            });
            self.equate(&left, &right, (None, None), seen).map_err(|_| ConflictKind::Different)?;
        }
        Ok(())
    }

    /// A variable for the labels of a flexible record, which is never generalised.
    pub(super) fn spine(&mut self, fields: &[Field], origin: Option<Node>) -> Type {
        let record = FlexibleRecord { fields: blank(fields), spine: None };
        let spine = self.fresh(0, Constraint::of(Shape::Record(Arc::new(record))));
        self.update(self.last(), |open| open.origin = origin);
        spine
    }

    fn adjust(&mut self, ty: &Type, demand: Demand, seen: &mut Seen) -> Result<(), ConflictKind> {
        if !ty.has(Flags::VARIABLE | Flags::LOCAL | Flags::FORALL) || !seen.first(ty) {
            return Ok(());
        }
        self.work += 1;
        match ty.kind() {
            Kind::Variable(variable) => {
                let Some(open) = self.open(*variable) else {
                    let solution = self.resolve(ty).0;
                    return grow(|| self.adjust(&solution, demand, seen));
                };
                if demand.owner == Some(*variable) {
                    return Err(ConflictKind::Infinite);
                }
                if demand.ignored == Ignored::RefuseHere && open.rank > demand.rank {
                    return Err(ConflictKind::NotPolymorphic);
                }
                let record = matches!(open.constraint.shape, Shape::Record(_));
                let record = record.then(|| open.constraint.clone());
                if open.rank > demand.rank
                    || (demand.monomorphic && !open.monomorphic)
                    || (demand.poisoned && !open.poisoned)
                {
                    self.update(*variable, |open| {
                        open.rank = open.rank.min(demand.rank);
                        open.monomorphic |= demand.monomorphic;
                        open.poisoned |= demand.poisoned;
                    });
                }
                let Some(record) = record else { return Ok(()) };
                record.types().try_for_each(|ty| grow(|| self.adjust(ty, demand, seen)))
            }
            Kind::Construct(tycon, _) if tycon.rank > demand.rank => {
                Err(ConflictKind::Escape(tycon.clone()))
            }
            Kind::Alias(_, arguments, expansion) if demand.ignored == Ignored::Refuse => {
                grow(|| {
                    self.adjust(expansion, demand, seen)?;
                    let demand = Demand { ignored: Ignored::RefuseHere, ..demand };
                    arguments.iter().try_for_each(|ty| self.adjust(ty, demand, seen))
                })
            }
            Kind::Forall(..) if demand.monomorphic => Err(ConflictKind::Impredicative),
            kind => grow(|| kind.children().try_for_each(|ty| self.adjust(ty, demand, seen))),
        }
    }

    fn require_equality(&mut self, ty: &Type, seen: &mut Seen) -> Result<(), ConflictKind> {
        let head = self.head(ty);
        if !seen.first(&head) {
            return Ok(());
        }
        self.work += 1;
        let admits = match head.kind() {
            Kind::Variable(variable) => {
                let Some(open) = self.open(*variable) else { return Ok(()) };
                let mut constraint = open.constraint.clone();
                match &mut constraint.shape {
                    _ if constraint.equality => return Ok(()),
                    Shape::Rigid(_) => return Err(ConflictKind::Equality(self.export(ty))),
                    Shape::Overloaded(_) if self.real_has_equality => return Ok(()),
                    Shape::Overloaded(class) if !class.overlaps(Class::COMPARABLE) => {
                        return Err(ConflictKind::Equality(self.export(ty)));
                    }
                    Shape::Overloaded(class) => *class = class.intersect(Class::COMPARABLE),
                    _ => constraint.equality = true,
                }
                self.update(*variable, |open| open.constraint = constraint.clone());
                return constraint
                    .types()
                    .try_for_each(|ty| grow(|| self.require_equality(ty, seen)));
            }
            Kind::Arrow(..) | Kind::Forall(..) => false,
            Kind::Construct(..) if self.real_has_equality && head.same(&builtin::types().real) => {
                true
            }
            Kind::Construct(tycon, _) if tycon.equality == Equality::Always => return Ok(()),
            Kind::Construct(tycon, _) => tycon.equality == Equality::Arguments,
            _ => true,
        };
        if !admits {
            return Err(ConflictKind::Equality(self.export(ty)));
        }
        grow(|| head.kind().children().try_for_each(|ty| self.require_equality(ty, seen)))
    }
}

fn same_constructor(left: &Kind, right: &Kind) -> bool {
    match (left, right) {
        (Kind::Construct(ours, _), Kind::Construct(theirs, _)) => ours == theirs,
        (Kind::Record(ours), Kind::Record(theirs)) => {
            ours.iter().map(|field| field.0).eq(theirs.iter().map(|field| field.0))
        }
        (Kind::Arrow(..), Kind::Arrow(..)) => true,
        _ => false,
    }
}

/// The type of `label` among fields in label order.
pub(crate) fn field(fields: &[Field], label: Name) -> Option<&Type> {
    // Names are compared for equality by address, and for order by their text.
    const FEW: usize = 16;
    if fields.len() <= FEW {
        return fields.iter().find(|field| field.0 == label).map(|field| &field.1);
    }
    let index = fields.binary_search_by(|field| compare_labels(field.0, label)).ok()?;
    Some(&fields[index].1)
}

fn blank(fields: &[Field]) -> Box<[Field]> {
    fields.iter().map(|(label, _)| (*label, builtin::types().unit.clone())).collect()
}

fn union(one: &FlexibleRecord, other: &FlexibleRecord) -> Arc<FlexibleRecord> {
    let both = Type::record(one.fields.iter().chain(&other.fields).cloned().collect());
    let fields = both.as_record().unwrap_or_default().into();
    Arc::new(FlexibleRecord { fields, spine: one.spine.clone().or_else(|| other.spine.clone()) })
}
