//! Union-find type variables, with a trail so that a failed unification can be undone.

use smelt_hir::Node;
use smelt_types::{Constraint, Fingerprint, Flags, Kind, Shape, Step, Type, Variable, grow};
use std::borrow::Cow;

#[derive(Default)]
pub(crate) struct Store {
    slots: Vec<Slot>,
    trail: Vec<(Variable, Slot)>,
    is_trying: bool,
    /// Keeps the exported variables of different declarations apart.
    pub(crate) seed: Fingerprint,
    /// The node being checked.
    pub(crate) cause: Option<Node>,
    /// Steps taken over types.
    pub(crate) work: usize,
    /// As in Moscow ML.
    pub(crate) real_has_equality: bool,
    /// As in MLton.
    pub(crate) string_is_vector: bool,
    pub(crate) has_compared_string_and_vector: bool,
}

#[derive(Clone)]
enum Slot {
    Open(Open),
    Solved(Type, Option<Node>),
}

#[derive(Clone)]
pub(crate) struct Open {
    /// The depth of the outermost `let` that can see it.
    pub(crate) rank: u32,
    pub(crate) constraint: Constraint,
    /// Whether it may not stand for a `forall` type.
    pub(crate) monomorphic: bool,
    /// Whether it has met the error type, so that its staying open means nothing.
    pub(crate) poisoned: bool,
    /// Whether it stands for an unknown of an earlier declaration.
    pub(crate) imported: bool,
    pub(crate) origin: Option<Node>,
}

impl Store {
    pub(crate) fn reserve(&mut self, variables: usize) {
        self.slots.reserve(variables);
    }

    pub(crate) fn fresh(&mut self, rank: u32, constraint: Constraint) -> Type {
        let origin = self.cause;
        self.add(Open {
            rank,
            constraint,
            monomorphic: true,
            poisoned: false,
            imported: false,
            origin,
        })
    }

    /// A variable that only holds the place of a type still to be read, which may be polymorphic.
    pub(crate) fn placeholder(&mut self, rank: u32) -> Type {
        let ty = self.fresh(rank, Constraint::default());
        self.update(self.last(), |open| open.monomorphic = false);
        ty
    }

    pub(crate) fn add(&mut self, open: Open) -> Type {
        self.slots.push(Slot::Open(open));
        Type::variable(self.last())
    }

    pub(crate) fn last(&self) -> Variable {
        Variable(self.slots.len() as u32 - 1)
    }

    pub(crate) fn open(&self, variable: Variable) -> Option<&Open> {
        match self.slots.get(variable.0 as usize)? {
            Slot::Open(open) => Some(open),
            Slot::Solved(..) => None,
        }
    }

    pub(crate) fn solution(&self, variable: Variable) -> Option<&Type> {
        match self.slots.get(variable.0 as usize)? {
            Slot::Open(_) => None,
            Slot::Solved(ty, _) => Some(ty),
        }
    }

    pub(crate) fn open_variables(&self) -> impl Iterator<Item = &Open> {
        (0..self.slots.len()).filter_map(|index| self.open(Variable(index as u32)))
    }

    pub(crate) fn solve(&mut self, variable: Variable, ty: Type) {
        self.set(variable, Slot::Solved(ty, self.cause));
    }

    pub(crate) fn update(&mut self, variable: Variable, change: impl FnOnce(&mut Open)) {
        let slot = &mut self.slots[variable.0 as usize];
        if self.is_trying {
            self.trail.push((variable, slot.clone()));
        }
        if let Slot::Open(open) = slot {
            change(open);
        }
    }

    fn set(&mut self, variable: Variable, slot: Slot) {
        let old = std::mem::replace(&mut self.slots[variable.0 as usize], slot);
        if self.is_trying {
            self.trail.push((variable, old));
        }
    }

    /// Runs `work`, and undoes what it did to existing variables if it fails.
    pub(crate) fn attempt<T, E>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        let (was_trying, mark) = (std::mem::replace(&mut self.is_trying, true), self.trail.len());
        let result = work(self);
        if result.is_err() {
            for (variable, slot) in self.trail.drain(mark..).rev() {
                self.slots[variable.0 as usize] = slot;
            }
        }
        self.is_trying = was_trying;
        if !was_trying {
            self.trail.clear();
        }
        result
    }

    /// `ty` without the solved variables at its head, and the cause of the last solution passed.
    #[inline]
    pub(crate) fn resolve<'t>(&mut self, ty: &'t Type) -> (Cow<'t, Type>, Option<Node>) {
        match *ty.kind() {
            Kind::Variable(variable) if self.solution(variable).is_some() => {
                let (solution, cause) = self.follow(variable);
                (Cow::Owned(solution), cause)
            }
            _ => (Cow::Borrowed(ty), None),
        }
    }

    fn follow(&mut self, first: Variable) -> (Type, Option<Node>) {
        let mut last = first;
        while let Some(&Kind::Variable(next)) = self.solution(last).map(Type::kind) {
            last = next;
        }
        // Paths are compressed up to the last variable only, which remembers its cause.
        let mut at = first;
        while let Some(&Kind::Variable(next)) = self.solution(at).map(Type::kind) {
            if next != last {
                self.set(at, Slot::Solved(Type::variable(last), None));
            }
            at = next;
        }
        match &self.slots[last.0 as usize] {
            Slot::Solved(ty, cause) => (ty.clone(), *cause),
            Slot::Open(_) => (Type::variable(last), None),
        }
    }

    /// `ty` without the solved variables and aliases at its head.
    #[inline]
    pub(crate) fn head<'t>(&mut self, ty: &'t Type) -> Cow<'t, Type> {
        let mut ty = self.resolve(ty.unaliased()).0;
        while let Kind::Alias(..) = ty.kind() {
            ty = Cow::Owned(self.resolve(ty.unaliased()).0.into_owned());
        }
        ty
    }

    pub(crate) fn origin<'a>(&'a self, mut ty: &'a Type) -> Option<Node> {
        let mut origin = None;
        while let Kind::Variable(variable) = ty.unaliased().kind() {
            match self.slots.get(variable.0 as usize)? {
                Slot::Solved(next, cause) => (ty, origin) = (next, *cause),
                Slot::Open(open) => {
                    return open.origin.filter(|_| !matches!(open.constraint.shape, Shape::Any));
                }
            }
        }
        origin
    }

    /// `ty` with every solved variable replaced.
    pub(crate) fn expand(&self, ty: &Type) -> Type {
        ty.rewrite(Flags::VARIABLE, &mut |ty| match ty.kind() {
            Kind::Variable(variable) => {
                self.solution(*variable).cloned().map_or(Step::Descend, Step::Follow)
            }
            _ => Step::Descend,
        })
    }

    /// A copy of `ty` that does not depend on this store.
    pub(crate) fn export(&self, ty: &Type) -> Type {
        ty.rewrite(Flags::VARIABLE, &mut |ty| {
            let Kind::Variable(variable) = *ty.kind() else { return Step::Descend };
            match self.slots.get(variable.0 as usize) {
                Some(Slot::Solved(ty, _)) => Step::Follow(ty.clone()),
                Some(Slot::Open(open)) if !open.is_lost() => {
                    let constraint = grow(|| open.constraint.map(|ty| self.export(ty)));
                    Step::Replace(Type::unknown(self.seed.number(variable.0.into()), constraint))
                }
                _ => Step::Replace(Type::error()),
            }
        })
    }
}

impl Open {
    /// Whether an error has hidden all that could be known about it.
    pub(crate) fn is_lost(&self) -> bool {
        self.poisoned && matches!(self.constraint.shape, Shape::Any | Shape::Record(_))
    }

    pub(crate) fn is_rigid(&self) -> bool {
        matches!(self.constraint.shape, Shape::Rigid(_))
    }
}
