//! The outermost constructor of a type.

use smelt_types::{Name, TyCon, compare_labels};
use std::rc::Rc;

#[derive(Clone, PartialEq)]
pub(crate) enum Head {
    Arrow,
    /// In label order.
    Record(Rc<[Name]>),
    Named(TyCon),
}

impl Head {
    /// The head of a record type, and `fields` in the order of its labels.
    pub(crate) fn record<T>(fields: impl Iterator<Item = (Name, T)>) -> (Self, Vec<T>) {
        let mut fields: Vec<_> = fields.collect();
        fields.sort_by(|one, other| compare_labels(one.0, other.0));
        let (labels, types): (Vec<_>, _) = fields.into_iter().unzip();
        (Self::Record(labels.into()), types)
    }
}
