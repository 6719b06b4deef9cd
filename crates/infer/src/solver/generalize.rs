//! Between types and schemes.

use super::Store;
use rustc_hash::FxHashMap;
use smelt_types::{
    Constraint, Flags, FlexibleRecord, Kind, Name, Scheme, Shape, Step, Type, Variable, grow,
};
use std::sync::Arc;

/// The number of distinct polymorphic parts that the type of one name may have.
pub const TYPE_SIZE_LIMIT: usize = 20_000;

#[derive(Default)]
struct Quantifier {
    parameters: FxHashMap<Variable, Type>,
    constraints: Vec<Constraint>,
    variables: Vec<Type>,
    size: usize,
}

impl Store {
    /// Closes `ty` over the variables deeper than `rank` (Definition, section 4.8), and gives
    /// those variables. `None` if the type is too large.
    pub(crate) fn generalize(&mut self, ty: &Type, rank: u32) -> Option<(Scheme, Box<[Type]>)> {
        let mut quantifier = Quantifier::default();
        let body = self.quantify(ty, rank, &mut quantifier);
        self.work += quantifier.size;
        (quantifier.size <= TYPE_SIZE_LIMIT)
            .then(|| (Scheme::new(quantifier.constraints, body), quantifier.variables.into()))
    }

    fn quantify(&mut self, ty: &Type, rank: u32, quantifier: &mut Quantifier) -> Type {
        ty.rewrite(Flags::VARIABLE, &mut |ty| {
            let variable = match *ty.kind() {
                _ if quantifier.size > TYPE_SIZE_LIMIT => return Step::Replace(Type::error()),
                Kind::Variable(variable) => variable,
                _ => {
                    quantifier.size += 1;
                    return Step::Descend;
                }
            };
            let Some(open) = self.open(variable) else {
                return Step::Follow(self.resolve(ty).0.into_owned());
            };
            if open.rank <= rank {
                return Step::Descend;
            }
            if let Some(parameter) = quantifier.parameters.get(&variable) {
                return Step::Replace(parameter.clone());
            }
            if open.is_lost() {
                return Step::Replace(Type::error());
            }
            let (mut constraint, origin) = (open.constraint.clone(), open.origin);
            match &constraint.shape {
                Shape::Overloaded(_) => {
                    self.update(variable, |open| open.rank = rank);
                    return Step::Descend;
                }
                Shape::Record(record) if record.spine.is_none() => {
                    let spine = Some(self.spine(&record.fields, origin));
                    let record = FlexibleRecord { fields: record.fields.clone(), spine };
                    constraint.shape = Shape::Record(Arc::new(record));
                    self.update(variable, |open| open.constraint = constraint.clone());
                }
                Shape::Record(_) => {}
                _ => constraint.shape = Shape::Any,
            }
            let constraint = grow(|| constraint.map(|ty| self.quantify(ty, rank, quantifier)));
            let parameter = Type::parameter(quantifier.constraints.len());
            quantifier.parameters.insert(variable, parameter.clone());
            quantifier.constraints.push(constraint);
            quantifier.variables.push(ty.clone());
            Step::Replace(parameter)
        })
    }

    /// An instance of `scheme` at fresh variables, and those variables.
    pub(crate) fn instantiate(&mut self, scheme: &Scheme, rank: u32) -> (Type, Box<[Type]>) {
        let mut arguments = Vec::with_capacity(scheme.parameters().len());
        for constraint in scheme.parameters() {
            let constraint = constraint.map(|ty| ty.substitute(&arguments));
            arguments.push(self.fresh(rank, constraint));
        }
        let ty = scheme.body.rewrite(Flags::PARAMETER, &mut |ty| {
            self.work += 1;
            match ty.kind() {
                Kind::Parameter(index) => Step::Replace(
                    arguments.get(*index as usize).cloned().unwrap_or_else(Type::error),
                ),
                _ => Step::Descend,
            }
        });
        (ty, arguments.into())
    }

    pub(crate) fn rigid(&mut self, name: Name, equality: bool, rank: u32) -> Type {
        self.fresh(rank, Constraint { equality, shape: Shape::Rigid(name) })
    }

    /// A rigid variable for each binder of a `forall` type.
    pub(crate) fn skolems(&mut self, binders: &[Type], rank: u32) -> Box<[Type]> {
        let constraints =
            binders.iter().filter_map(Type::as_unknown).map(|unknown| &unknown.constraint);
        constraints
            .map(|constraint| match constraint.shape {
                Shape::Quantified(name) => self.rigid(name, constraint.equality, rank),
                _ => Type::error(),
            })
            .collect()
    }

    /// Whether a rigid variable made at `rank` has become visible outside it.
    pub(crate) fn has_escaped(&self, rigid: &Type, rank: u32) -> bool {
        matches!(rigid.kind(), Kind::Variable(variable)
            if self.open(*variable).is_some_and(|open| open.rank < rank))
    }
}
