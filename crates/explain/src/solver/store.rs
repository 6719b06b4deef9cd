//! Type variables and the substitution found so far.

use super::{Head, Scheme, Ty, Var};
use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use smelt_types::{Class, Fingerprint, Name, grow, print::variable_letters};
use std::cell::Cell;

/// The rank of a variable that is in the type of no parameter.
pub(crate) const UNRANKED: u32 = u32::MAX;

/// How many parts of types one view may walk over. The papers' algorithms treat types as trees,
/// which a short program can make exponentially large.
const FUEL: usize = 3_000_000;

#[derive(Default)]
pub(crate) struct Store {
    pub(super) variables: Vec<Slot>,
    /// The variables that have been solved, in order.
    pub(crate) solved: Vec<Var>,
    pub(super) imported: FxHashMap<Fingerprint, Var>,
    /// The variables in the types of names from outside the term.
    pub(crate) outer: Vec<Ty>,
    pub(crate) shows_ranks: bool,
    /// Whether an equation has failed because a type would have to contain itself.
    pub(crate) has_met_cycle: bool,
    /// The names that `forall` types bind, which no other variable may take.
    pub(super) quantified: Vec<String>,
    count: usize,
    spent: Cell<usize>,
}

pub(super) struct Slot {
    pub(super) name: String,
    pub(super) sort: Sort,
    pub(super) solution: Option<Ty>,
}

/// What a variable may stand for.
#[derive(Clone, Default)]
pub(crate) struct Sort {
    pub(crate) rank: u32,
    pub(crate) equality: bool,
    pub(crate) class: Option<Class>,
    /// A record with at least these fields.
    pub(crate) fields: Option<Vec<(Name, Ty)>>,
    /// Only itself.
    pub(crate) rigid: bool,
    /// Even a type with `forall` in it: it only holds the place of a type that is yet to be read.
    pub(crate) is_placeholder: bool,
}

impl Store {
    /// The next of `t0`, `t1` and so on.
    pub(crate) fn fresh(&mut self, sort: Sort) -> Ty {
        self.count += 1;
        Ty::Variable(self.named(format!("t{}", self.count - 1), sort))
    }

    pub(crate) fn any(&mut self, rank: u32) -> Ty {
        self.fresh(Sort { rank, ..Sort::default() })
    }

    /// `name` has no quotes for equality; they follow from the sort.
    pub(super) fn named(&mut self, name: String, sort: Sort) -> Var {
        self.variables.push(Slot { name, sort, solution: None });
        Var(self.variables.len() - 1)
    }

    /// A variable that stands for an arbitrary instance of the bound variable `binder`.
    pub(crate) fn skolem(&mut self, binder: Var) -> Var {
        let mut name = self.variables[binder.0].name.clone();
        while self.variables.iter().any(|other| other.sort.rigid && other.name == name) {
            name.push('\'');
        }
        self.named(name, Sort { rigid: true, ..self.sort(binder).clone() })
    }

    pub(crate) fn sort(&self, variable: Var) -> &Sort {
        &self.variables[variable.0].sort
    }

    pub(crate) fn sort_mut(&mut self, variable: Var) -> &mut Sort {
        &mut self.variables[variable.0].sort
    }

    /// Counts one part of a type, and says whether the walk may go on.
    pub(crate) fn spend(&self) -> bool {
        self.spent.set(self.spent.get() + 1);
        !self.is_exhausted()
    }

    /// Once this holds, no result means anything.
    pub(crate) fn is_exhausted(&self) -> bool {
        self.spent.get() > FUEL
    }

    /// `ty` without the solved variables at its head.
    pub(crate) fn head<'a>(&'a self, mut ty: &'a Ty) -> &'a Ty {
        while let Ty::Variable(variable) = ty
            && let Some(solution) = &self.variables[variable.0].solution
        {
            ty = solution;
        }
        ty
    }

    /// The unsolved variables of `types` in order of appearance, those in required fields too.
    pub(crate) fn free<'a>(&'a self, types: impl IntoIterator<Item = &'a Ty>) -> IndexSet<Var> {
        let (mut found, mut bound) = (IndexSet::new(), Vec::new());
        let mut waiting: Vec<_> = types.into_iter().collect();
        waiting.reverse();
        while let Some(ty) = waiting.pop().filter(|_| self.spend()) {
            match self.head(ty) {
                Ty::Variable(variable) if !bound.contains(variable) && found.insert(*variable) => {
                    waiting.extend(
                        self.sort(*variable).fields.iter().flatten().rev().map(|(_, field)| field),
                    );
                }
                Ty::Variable(_) => {}
                Ty::Apply(head, arguments) => {
                    if let Head::Forall(binders) = head {
                        bound.extend(binders.iter());
                    }
                    waiting.extend(arguments.iter().rev());
                }
            }
        }
        found
    }

    pub(crate) fn has_forall(&self, ty: &Ty) -> bool {
        match self.head(ty) {
            Ty::Apply(Head::Forall(_), _) => true,
            Ty::Apply(_, arguments) if self.spend() => {
                grow(|| arguments.iter().any(|argument| self.has_forall(argument)))
            }
            _ => false,
        }
    }

    pub(crate) fn substitute(&self, ty: &Ty, images: &FxHashMap<Var, Ty>) -> Ty {
        match self.head(ty) {
            Ty::Variable(variable) => images.get(variable).unwrap_or(ty).clone(),
            Ty::Apply(head, arguments) if !images.is_empty() && self.spend() => Ty::Apply(
                head.clone(),
                grow(|| {
                    arguments.iter().map(|argument| self.substitute(argument, images)).collect()
                }),
            ),
            Ty::Apply(..) => ty.clone(),
        }
    }

    /// The body of `scheme` at fresh variables.
    pub(crate) fn instantiate(&mut self, scheme: &Scheme) -> Ty {
        let images: FxHashMap<_, _> =
            scheme.variables.iter().map(|variable| (*variable, self.any(UNRANKED))).collect();
        for (variable, image) in &images {
            let sort = self.sort(*variable).clone();
            let copy = |fields: Vec<(Name, Ty)>| {
                fields
                    .iter()
                    .map(|(label, field)| (*label, self.substitute(field, &images)))
                    .collect()
            };
            let sort = Sort {
                rank: UNRANKED,
                rigid: false,
                is_placeholder: false,
                fields: sort.fields.map(copy),
                ..sort
            };
            if let Ty::Variable(image) = image {
                *self.sort_mut(*image) = sort;
            }
        }
        self.substitute(&scheme.body, &images)
    }

    /// Gives the variables of `ty` a rank of at most `rank`, and lists those that had more.
    pub(crate) fn lower(&mut self, ty: &Ty, rank: u32) -> Vec<Var> {
        let lowered: Vec<_> = self
            .free([ty])
            .into_iter()
            .filter(|variable| self.sort(*variable).rank > rank)
            .collect();
        lowered.iter().for_each(|variable| self.sort_mut(*variable).rank = rank);
        lowered
    }

    /// Solves each overloaded variable of `types` by the default of its class.
    pub(crate) fn default_overloading(&mut self, types: &[Ty]) {
        for variable in self.free(types) {
            if let Some(class) = self.sort(variable).class {
                self.variables[variable.0].solution = Some(self.import(&class.default_type()));
            }
        }
    }

    /// Names the variables of `types` `'a`, `'b` and so on, in order of appearance.
    pub(crate) fn name_variables(&mut self, types: &[Ty]) {
        let (rigid, others): (Vec<_>, Vec<_>) =
            self.free(types).into_iter().partition(|variable| self.sort(*variable).rigid);
        let taken: Vec<_> =
            rigid.iter().map(|variable| self.variables[variable.0].name.clone()).collect();
        let others = others
            .into_iter()
            .filter(|variable| self.sort(*variable).fields.is_none())
            .collect::<Vec<_>>();
        self.rename(&others, &taken);
        self.shows_ranks = false;
    }

    pub(super) fn rename(&mut self, variables: &[Var], taken: &[String]) {
        let names = (0..).map(|index| format!("'{}", variable_letters(index)));
        let names = names.filter(|name| !taken.contains(name) && !self.quantified.contains(name));
        for (variable, name) in variables.iter().zip(names) {
            self.variables[variable.0].name = name;
        }
    }
}
