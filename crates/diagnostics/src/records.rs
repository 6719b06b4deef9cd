//! A written record whose labels are not those of the record that it meets.
//!
//! ```sml
//! datatype entry = Var of {name : string, slot : int}
//! fun nameOf (Var {nmae, slot}) = nmae     (* `nmae` is extra, and `name` is missing *)
//! ```

use crate::{declaration::Declaration, lookup::is_part};
use smelt_hir::{Expr, IdentId, Node, Pat, Ty, Unit};
use smelt_infer::{ConflictKind, Mismatch, Reason};
use smelt_types::{Field, Name, Shape, Type};

#[derive(Clone)]
pub(crate) struct WrongLabels {
    /// A record expression, a record pattern or a selector.
    pub(crate) node: Node,
    /// The fields of the other record that it does not name.
    pub(crate) others: Vec<Field>,
    /// Whether it has to name them, which a selector and a pattern with `...` need not.
    pub(crate) is_whole: bool,
    /// Its labels that the other record lacks.
    pub(crate) extra: Vec<IdentId>,
    /// All the labels of the other record.
    pub(crate) labels: Vec<Name>,
}

impl WrongLabels {
    /// `failed` is the node at which `mismatch` arose.
    pub(crate) fn of(
        declaration: &Declaration<'_>,
        failed: Node,
        mismatch: &Mismatch,
    ) -> Option<Self> {
        let conflict = &mismatch.conflict;
        if !matches!(conflict.kind, ConflictKind::Different) {
            return None;
        }
        let (found, expected) = (&conflict.found, &conflict.expected);
        let bound = match mismatch.reason {
            Reason::Bound(pat) => Some(Node::Pat(pat)),
            _ => None,
        };
        // A record that is built elsewhere has been accepted there.
        let taken_apart = |origin: Option<Node>| {
            origin.filter(|node| !matches!(declaration.expr(*node), Some(Expr::Record(_))))
        };
        let places = [
            (bound, expected, found),
            (Some(failed), found, expected),
            (taken_apart(conflict.expected_origin), expected, found),
            (taken_apart(conflict.found_origin), found, expected),
        ];
        places.into_iter().find_map(|(node, own, other)| {
            Self::at(declaration, declaration.bare(node?), own, other)
        })
    }

    fn at(declaration: &Declaration<'_>, node: Node, own: &Type, other: &Type) -> Option<Self> {
        let (written, is_whole) = labels(declaration.unit, node)?;
        let (own, (theirs, has_all)) = (fields(own)?.0, fields(other)?);
        let has = |fields: &[Field], label: Name| fields.iter().any(|field| field.0 == label);
        let is_its_type = written.iter().all(|label| has(own, declaration.name(*label)))
            && (!is_whole || written.len() == own.len());
        let is_position = |label: Name| label.starts_with(|first: char| first.is_ascii_digit());
        if !is_its_type || theirs.is_empty() || own.iter().chain(theirs).any(|it| is_position(it.0))
        {
            return None;
        }
        let is_extra = |label: &&IdentId| has_all && !has(theirs, declaration.name(**label));
        let wrong = Self {
            node,
            others: theirs.iter().filter(|field| !has(own, field.0)).cloned().collect(),
            is_whole,
            extra: written.iter().filter(is_extra).copied().collect(),
            labels: theirs.iter().map(|field| field.0).collect(),
        };
        // Two records with nothing in common are different things, and either may be the wrong one.
        let is_related = theirs.iter().any(|field| has(own, field.0))
            || !wrong.renamings(declaration).is_empty()
            || matches!(declaration.expr(node), Some(Expr::Selector(_)));
        if is_related && !(wrong.extra.is_empty() && wrong.missing().is_empty()) {
            Some(wrong)
        } else {
            None
        }
    }

    pub(crate) fn missing(&self) -> &[Field] {
        if self.is_whole { &self.others } else { &[] }
    }

    /// The extra labels that look like others, each with the nearest of those.
    pub(crate) fn renamings(&self, declaration: &Declaration<'_>) -> Vec<(IdentId, Name)> {
        let mut free: Vec<_> = self.others.iter().map(|field| field.0).collect();
        let mut renamings = Vec::new();
        for label in &self.extra {
            let written = declaration.name(*label).to_lowercase();
            let distance = |other: &Name| strsim::osa_distance(&written, &other.to_lowercase());
            let is_near = |other: &Name| {
                distance(other) <= (written.len() + 1) / 3 || is_part(&written, other)
            };
            if let Some(nearest) = free.iter().copied().filter(is_near).min_by_key(distance) {
                free.retain(|other| *other != nearest);
                renamings.push((*label, nearest));
            }
        }
        renamings
    }
}

/// The labels that are written in a record, a pattern, a type or a selector, and whether those are all.
pub(crate) fn labels(unit: &Unit, node: Node) -> Option<(Vec<IdentId>, bool)> {
    fn of<T>(fields: &[(IdentId, T)]) -> Vec<IdentId> {
        fields.iter().map(|field| field.0).collect()
    }
    match node {
        Node::Expr(id) if let Expr::Record(fields) = &unit.exprs[id] => Some((of(fields), true)),
        Node::Expr(id) if let Expr::Selector(label) = unit.exprs[id] => Some((vec![label], false)),
        Node::Pat(id) if let Pat::Record { fields, flexible } = &unit.pats[id] => {
            Some((of(fields), !flexible))
        }
        Node::Ty(id) if let Ty::Record(fields) = &unit.tys[id] => Some((of(fields), true)),
        _ => None,
    }
}

/// The known fields of a record or tuple, and whether those are all.
pub(crate) fn fields(ty: &Type) -> Option<(&[Field], bool)> {
    match ty.as_unknown().map(|unknown| &unknown.constraint.shape) {
        Some(Shape::Record(record)) => Some((&record.fields, false)),
        _ => ty.as_record().map(|fields| (fields, true)),
    }
}
