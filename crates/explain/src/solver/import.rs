//! The types that come from inference: those of annotations, constants and outer names.

use super::{Head, Scheme, Sort, Store, Ty, UNRANKED, Var};
use rustc_hash::FxHashMap;
use smelt_types::{Constraint, Kind, Shape, Type, Unknown, grow};

impl Store {
    pub(crate) fn import(&mut self, ty: &Type) -> Ty {
        self.import_under(ty, &[])
    }

    pub(crate) fn import_scheme(&mut self, scheme: &smelt_types::Scheme) -> Scheme {
        let mut variables = Vec::new();
        for constraint in scheme.parameters() {
            let sort = self.import_sort(constraint, &variables);
            variables.push(self.named(String::new(), sort));
        }
        let body = self.import_under(&scheme.body, &variables);
        self.rename(&variables, &[]);
        Scheme { variables, body }
    }

    /// The variable for a type variable that a declaration in the term binds.
    pub(crate) fn import_scoped(&mut self, variable: &Type, rank: u32) -> Ty {
        let Some(unknown) = variable.as_unknown() else { return self.any(rank) };
        let variable = self.import_unknown(unknown, &[]);
        self.sort_mut(variable).rank = rank;
        Ty::Variable(variable)
    }

    fn import_under(&mut self, ty: &Type, parameters: &[Var]) -> Ty {
        let kind = ty.unaliased().kind();
        let head = match kind {
            _ if !self.spend() => return Ty::unit(),
            Kind::Parameter(index) if (*index as usize) < parameters.len() => {
                return Ty::Variable(parameters[*index as usize]);
            }
            Kind::Unknown(unknown) => {
                let known = self.imported.get(&unknown.id).copied();
                return Ty::Variable(known.unwrap_or_else(|| {
                    let variable = self.import_unknown(unknown, parameters);
                    self.outer.push(Ty::Variable(variable));
                    variable
                }));
            }
            Kind::Forall(binders, body) => {
                let unknowns = binders.iter().filter_map(Type::as_unknown);
                let binders =
                    unknowns.map(|unknown| self.import_unknown(unknown, parameters)).collect();
                return Ty::Apply(
                    Head::Forall(binders),
                    [grow(|| self.import_under(body, parameters))].into(),
                );
            }
            Kind::Construct(tycon, _) => Head::Named(tycon.clone()),
            Kind::Record(fields) => Head::Record(fields.iter().map(|(label, _)| *label).collect()),
            Kind::Arrow(..) => Head::Arrow,
            _ => return self.any(UNRANKED),
        };
        Ty::Apply(
            head,
            grow(|| kind.children().map(|child| self.import_under(child, parameters)).collect()),
        )
    }

    fn import_unknown(&mut self, unknown: &Unknown, parameters: &[Var]) -> Var {
        let sort = self.import_sort(&unknown.constraint, parameters);
        let name = match unknown.constraint.shape {
            Shape::Rigid(name) | Shape::Quantified(name) => {
                format!("'{}", name.trim_start_matches('\''))
            }
            _ => format!("u{}", self.outer.len()),
        };
        if let Shape::Quantified(_) = unknown.constraint.shape {
            self.quantified.push(name.clone());
        }
        let variable = self.named(name, sort);
        self.imported.insert(unknown.id, variable);
        variable
    }

    fn import_sort(&mut self, constraint: &Constraint, parameters: &[Var]) -> Sort {
        let mut sort = Sort { equality: constraint.equality, ..Sort::default() };
        match &constraint.shape {
            Shape::Any | Shape::Quantified(_) => {}
            Shape::Overloaded(class) => sort.class = Some(*class),
            Shape::Rigid(_) => sort.rigid = true,
            Shape::Record(record) => {
                let fields = record
                    .fields
                    .iter()
                    .map(|(label, field)| (*label, grow(|| self.import_under(field, parameters))));
                sort.fields = Some(fields.collect());
            }
        }
        sort
    }

    /// Whether the engine found `scheme` too, up to renaming, when it says `theirs`. A variable
    /// that is not `general` may have been settled by code outside the term, so it may be
    /// anything, but the same thing everywhere.
    pub(crate) fn matches(&self, ty: &Ty, theirs: &Type, general: &[Var]) -> bool {
        let mut images = FxHashMap::default();
        if !self.match_into(ty, theirs, &mut images) {
            return false;
        }
        let mut seen = Vec::new();
        general.iter().filter(|variable| self.sort(**variable).fields.is_none()).all(|variable| {
            let Some(unknown) = images.get(variable).and_then(Type::as_unknown) else {
                return false;
            };
            let is_new = !seen.contains(&unknown.id);
            seen.push(unknown.id);
            is_new && unknown.constraint.equality == self.sort(*variable).equality
        })
    }

    fn match_into(&self, ty: &Ty, theirs: &Type, images: &mut FxHashMap<Var, Type>) -> bool {
        let kind = theirs.unaliased().kind();
        let (head, arguments) = match self.head(ty) {
            _ if !self.spend() => return true,
            Ty::Apply(head, arguments) => (head, arguments),
            Ty::Variable(variable) => {
                let sort = self.sort(*variable);
                let is_in_class = |class| {
                    theirs.as_construct().is_some_and(|(tycon, _)| tycon.class.overlaps(class))
                };
                return images.entry(*variable).or_insert_with(|| theirs.clone()).same(theirs)
                    && sort.class.is_none_or(is_in_class)
                    && sort.fields.iter().flatten().all(|(label, ty)| {
                        let field = theirs
                            .as_record()
                            .and_then(|all| all.iter().find(|(name, _)| *name == *label));
                        field.is_some_and(|(_, field)| grow(|| self.match_into(ty, field, images)))
                    });
            }
        };
        let heads_agree = match (head, kind) {
            (Head::Forall(_), Kind::Forall(_, body)) => {
                return self.match_into(&arguments[0], body, images);
            }
            (Head::Arrow, Kind::Arrow(..)) => true,
            (Head::Named(ours), Kind::Construct(theirs, _)) => ours == theirs,
            (Head::Record(labels), Kind::Record(fields)) => {
                labels.iter().eq(fields.iter().map(|(label, _)| label))
            }
            _ => false,
        };
        heads_agree
            && grow(|| {
                arguments
                    .iter()
                    .zip(kind.children())
                    .all(|(argument, child)| self.match_into(argument, child, images))
            })
    }
}
