//! The names of the signatures that structures were declared with, which types do not record.

use crate::Analysis;
use smelt_hir::{Item, SigExpr, SigExprId, Spec, StrExpr, Unit};
use smelt_infer::Names;
use smelt_types::{
    Entry, Key, Name,
    print::{Visible, Written},
};

/// A scope to print in, which can find the declaration of a structure.
pub(crate) struct WithSignatureNames<'a> {
    pub(crate) names: Names<'a>,
    pub(crate) analysis: Analysis<'a>,
}

impl Visible for WithSignatureNames<'_> {
    fn get(&self, key: Key) -> Option<Entry> {
        self.names.get(key)
    }

    fn structure_names(&self) -> Vec<Name> {
        self.names.structure_names()
    }

    fn written(&self) -> Option<&Written> {
        self.names.written()
    }

    fn is_opened(&self, key: Key) -> bool {
        self.names.is_opened(key)
    }

    fn signature_name(&self, entry: &Entry) -> Option<Name> {
        let (cursor, ident) = self.analysis.binder(entry.site()?)?;
        let unit = cursor.unit();
        let specified = unit.specs.values().find_map(|spec| match spec {
            Spec::Structure(all) => {
                all.iter().find(|(name, ..)| *name == ident).map(|(_, it, _)| *it)
            }
            _ => None,
        });
        let declared = || match &unit.root {
            Item::Functor(all) => {
                let binds = |functor: &&smelt_hir::FunctorBinding| {
                    [functor.name, functor.parameter].contains(&Some(ident))
                };
                all.iter().find(binds).map(|functor| functor.signature)
            }
            Item::Structure(all) => {
                match unit.str_exprs[all.iter().find(|binding| binding.name == Some(ident))?.body] {
                    StrExpr::Ascribe { signature, .. } => Some(signature),
                    _ => None,
                }
            }
            _ => None,
        };
        name_of(unit, specified.or_else(declared)?)
    }
}

/// What `where` adds shows in the members.
fn name_of(unit: &Unit, mut signature: SigExprId) -> Option<Name> {
    loop {
        match unit.sig_exprs[signature] {
            SigExpr::Name(name) => return Some(unit.idents[name]),
            SigExpr::WhereType { base, .. } | SigExpr::WhereStructure { base, .. } => {
                signature = base
            }
            SigExpr::Sig(_) | SigExpr::Missing => return None,
        }
    }
}
