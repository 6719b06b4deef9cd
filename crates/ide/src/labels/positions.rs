//! Positions in the types of a program, and the classes of those that hold the same record.
//!
//! A position is an owner, such as a node or a binder, and a path down its type. In
//! `f : {w : int} list -> int`, the record is at `f.parameter().argument(0)`.

use rustc_hash::FxHashMap;
use smelt_hir::Node;
use smelt_infer::Cursor;
use smelt_types::{Field, Fingerprint, Kind, Name, Scheme, Shape, Site, Type, grow};

/// How many parts of one type are visited.
const BUDGET: usize = 10_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Position(Fingerprint);

impl Position {
    pub(super) fn of_site(site: Site) -> Self {
        Self(site.declaration.number(site.file.0.into()).number(site.binder.into()))
    }

    pub(super) fn of_node(cursor: &Cursor<'_>, node: Node) -> Self {
        let (sort, index) = match node {
            Node::Expr(id) => ("expression", id.into_raw()),
            Node::Pat(id) => ("pattern", id.into_raw()),
            Node::Ty(id) => ("type", id.into_raw()),
            Node::Ident(id) => ("name", id.into_raw()),
            Node::Dec(id) => ("declaration", id.into_raw()),
            Node::StrExpr(id) => ("structure", id.into_raw()),
            Node::SigExpr(id) => ("signature", id.into_raw()),
            Node::Spec(id) => ("specification", id.into_raw()),
        };
        let declaration = cursor.identity().number(cursor.file_id().0.into());
        Self(declaration.text(sort).number(index.into_u32().into()))
    }

    /// Another owner, which belongs to this one and to `key`.
    pub(super) fn variant(self, key: Fingerprint) -> Self {
        Self(self.0.number(0).and(key))
    }

    pub(super) fn parameter(self) -> Self {
        Self(self.0.number(1))
    }

    pub(super) fn result(self) -> Self {
        Self(self.0.number(2))
    }

    pub(super) fn argument(self, index: usize) -> Self {
        Self(self.0.number(3).number(index as u64))
    }

    pub(super) fn field(self, label: Name) -> Self {
        Self(self.0.number(4).name(label))
    }

    /// What a type variable of the owner's scheme stands for.
    pub(super) fn variable(self, index: usize) -> Self {
        Self(self.0.number(5).number(index as u64))
    }

    pub(super) fn then(self, step: Step) -> Self {
        match step {
            Step::Parameter => self.parameter(),
            Step::Result => self.result(),
            Step::Argument(index) => self.argument(index),
            Step::Field(label) => self.field(label),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    Parameter,
    Result,
    Argument(usize),
    Field(Name),
}

/// The fields of a record, or those that a flexible one is known to have.
pub(super) fn fields(ty: &Type) -> Option<&[Field]> {
    match ty.unaliased().kind() {
        Kind::Record(fields) => Some(fields),
        Kind::Unknown(unknown) => match &unknown.constraint.shape {
            Shape::Record(record) => Some(&record.fields),
            _ => None,
        },
        _ => None,
    }
}

pub(super) fn parts(ty: &Type) -> Vec<(Step, &Type)> {
    match ty.unaliased().kind() {
        Kind::Arrow(from, to) => vec![(Step::Parameter, from), (Step::Result, to)],
        Kind::Construct(_, arguments) => {
            arguments.iter().enumerate().map(|(index, ty)| (Step::Argument(index), ty)).collect()
        }
        Kind::Forall(_, body) => parts(body),
        _ => {
            fields(ty).into_iter().flatten().map(|(label, ty)| (Step::Field(*label), ty)).collect()
        }
    }
}

/// Visits the parts of `ty`, each with its position under every one of `owners`. `visit` says
/// whether to go on into a part.
pub(super) fn walk<const N: usize>(
    ty: &Type,
    owners: [Position; N],
    mut visit: impl FnMut(&Type, [Position; N]) -> bool,
) {
    let mut waiting = vec![(ty, owners)];
    for _ in 0..BUDGET {
        let Some((ty, positions)) = waiting.pop() else { return };
        if visit(ty, positions) {
            let inner = parts(ty).into_iter();
            waiting.extend(inner.map(|(step, part)| (part, positions.map(|it| it.then(step)))));
        }
    }
}

/// A union-find structure over the positions of the records with one label.
pub(super) struct Classes {
    pub(super) label: Name,
    parents: FxHashMap<Position, Position>,
    holders: FxHashMap<Fingerprint, bool>,
}

impl Classes {
    pub(super) fn new(label: Name) -> Self {
        Self { label, parents: FxHashMap::default(), holders: FxHashMap::default() }
    }

    pub(super) fn find(&mut self, position: Position) -> Position {
        let mut root = position;
        while let Some(parent) = self.parents.get(&root) {
            root = *parent;
        }
        let mut next = position;
        while next != root {
            next = self.parents.insert(next, root).unwrap_or(root);
        }
        root
    }

    pub(super) fn join(&mut self, one: Position, other: Position) {
        let (one, other) = (self.find(one), self.find(other));
        if one != other {
            self.parents.insert(one, other);
        }
    }

    /// Whether `ty` is itself a record with the label.
    pub(super) fn is_record(&self, ty: &Type) -> bool {
        fields(ty).is_some_and(|fields| fields.iter().any(|field| field.0 == self.label))
    }

    /// Whether such a record is anywhere in `ty`.
    pub(super) fn holds(&mut self, ty: &Type) -> bool {
        if let Some(known) = self.holders.get(&ty.fingerprint()) {
            return *known;
        }
        let holds = self.is_record(ty) || parts(ty).iter().any(|part| grow(|| self.holds(part.1)));
        self.holders.insert(ty.fingerprint(), holds);
        holds
    }

    /// Whether such a record is anywhere in `scheme`, be it a flexible one among its parameters.
    pub(super) fn is_in_scheme(&mut self, scheme: &Scheme) -> bool {
        let label = self.label;
        let is_flexible = |shape: &Shape| match shape {
            Shape::Record(record) => record.fields.iter().any(|field| field.0 == label),
            _ => false,
        };
        scheme.types().any(|ty| self.holds(ty))
            || scheme.parameters().iter().any(|parameter| is_flexible(&parameter.shape))
    }

    /// Notes that the two positions, which both have the type `ty`, are equated.
    pub(super) fn tie(&mut self, ty: &Type, one: Position, other: Position) {
        walk(ty, [one, other], |part, [one, other]| {
            if self.is_record(part) {
                self.join(one, other);
            }
            self.holds(part)
        });
    }
}
