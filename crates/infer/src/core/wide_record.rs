//! Taking fields from a wide record in time that does not depend on its width.
//!
//! The general rule for `#b r` solves a flexible record variable as the whole type of `r`, which
//! visits every field and imports every unknown. Where `r` is a variable of a known, wide record
//! type, only the fields that are taken are looked at.

use crate::{solver::field, unit::Checker};
use smelt_hir::{Expr, ExprId, Node, Pat, PatId};
use smelt_types::{Flags, Name, Namespace, Scheme, Type};

/// The number of fields above which a record counts as wide.
const NARROW_LIMIT: usize = 32;

pub(crate) fn is_wide_record(ty: &Type) -> bool {
    ty.as_record().is_some_and(|fields| fields.len() > NARROW_LIMIT)
}

impl Checker<'_> {
    /// The type of `#label record`, if the record is wide and has the field.
    pub(super) fn select_from_wide(&mut self, selector: ExprId, record: ExprId) -> Option<Type> {
        let Expr::Selector(label) = self.unit.exprs[selector] else { return None };
        let (whole, taken) = self.take_fields(record, &[self.name(label)])?;
        let (_, result) = taken.as_record()?.first()?.clone();
        self.out.locals.record(Node::Expr(selector));
        self.out.exprs.insert(selector, Type::arrow(whole, result.clone()));
        Some(result)
    }

    /// For `val {a, b, ...} = record`, if the record is wide and has the fields: its type, and a
    /// record of those fields alone.
    pub(super) fn match_wide(&mut self, pat: PatId, record: ExprId) -> Option<(Type, Type)> {
        let Pat::Record { fields, flexible: true } = &self.unit.pats[pat] else { return None };
        let labels: Vec<_> = fields.iter().map(|(label, _)| self.name(*label)).collect();
        self.take_fields(record, &labels)
    }

    /// Types `record` and gives its type, and a record of the fields with these labels.
    fn take_fields(&mut self, record: ExprId, labels: &[Name]) -> Option<(Type, Type)> {
        let Expr::Path(path) = &self.unit.exprs[record] else { return None };
        if self.is_higher_rank || self.probe.is_some_and(|probe| probe.changes_nodes()) {
            return None;
        }
        let entry = self.peek(path, Namespace::Value)?;
        let scheme = &entry.value()?.scheme;
        let head = self.out.store.head(&scheme.body);
        if !is_wide_record(&head)
            || !scheme.parameters().is_empty()
            || scheme.has(Flags::FORALL | Flags::OVERSIZED)
        {
            return None;
        }
        let fields = head.as_record()?;
        let taken = labels.iter().map(|label| Some((*label, field(fields, *label)?.clone())));
        let taken = Scheme::monomorphic(Type::record(taken.collect::<Option<_>>()?));
        self.resolve(path, Namespace::Value);
        self.out.locals.record(Node::Expr(record));
        self.out.exprs.insert(record, scheme.body.clone());
        Some((scheme.body.clone(), self.import(&taken).body))
    }
}
