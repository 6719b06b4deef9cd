//! The views' unifier as the independent check on the `why` view.

use super::{Head, Sort, Store, Ty};
use smelt_types::{Fingerprint, Name, TyCon, Type};
use smelt_why::{Constraint, Unifier};

impl Unifier for Store {
    type Ty = Ty;

    fn variable(&mut self, constraint: Constraint<Ty>) -> Ty {
        let Constraint { equality, class, fields, is_rigid, .. } = constraint;
        self.fresh(Sort { equality, class, fields, rigid: is_rigid, ..Sort::default() })
    }

    fn arrow(&mut self, parts: Vec<Ty>) -> Ty {
        Ty::Apply(Head::Arrow, parts.into())
    }

    fn record(&mut self, labels: &[Name], fields: Vec<Ty>) -> Ty {
        Ty::Apply(Head::Record(labels.into()), fields.into())
    }

    fn construct(&mut self, tycon: &TyCon, arguments: Vec<Ty>) -> Ty {
        Ty::Apply(Head::Named(tycon.clone()), arguments.into())
    }

    fn unify(&mut self, found: Ty, needed: Ty) -> bool {
        Store::unify(self, (found, needed)).is_ok()
    }

    fn has_met_cycle(&self) -> bool {
        self.has_met_cycle
    }

    fn matches(&self, ty: &Ty, inferred: &Type) -> bool {
        Store::matches(self, ty, inferred, &[])
    }

    fn outline(&self, ty: Ty) -> Fingerprint {
        let (mut sum, mut seen) = (Fingerprint(0), indexmap::IndexSet::new());
        let mut waiting = vec![ty];
        while let Some(ty) = waiting.pop().filter(|_| self.spend()) {
            sum = match self.head(&ty) {
                Ty::Apply(_, arguments) => {
                    waiting.extend(arguments.iter().cloned());
                    sum.number(u64::MAX - arguments.len() as u64)
                }
                Ty::Variable(variable) => {
                    let sort = self.sort(*variable);
                    let mut fields = sort.fields.clone().unwrap_or_default();
                    fields.sort_by_key(|field| field.0);
                    let default = sort.class.map(|class| class.default_type().fingerprint());
                    let marks =
                        [sort.rigid, sort.equality && default.is_none(), sort.fields.is_some()];
                    let sum = marks.into_iter().fold(sum, |sum, mark| sum.number(mark.into()));
                    waiting.extend(fields.into_iter().map(|field| field.1));
                    sum.number(seen.insert_full(*variable).0 as u64)
                        .and(default.unwrap_or_default())
                }
            };
        }
        sum
    }
}
