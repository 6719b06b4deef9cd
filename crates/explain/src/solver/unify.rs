//! One step of unification. Each view keeps its own list of equations and shows it its own way.

use super::{Head, Sort, Store, Ty, Var};
use smelt_types::{Class, Equality, grow};

pub(crate) type Equation = (Ty, Ty);

/// What became of an equation.
pub(crate) enum Progress {
    /// Its sides were identical.
    Same,
    /// Only its right side is a variable to solve, so it must be turned round.
    Turn,
    /// It holds exactly if these do.
    Split(Vec<Equation>),
    /// The variable is solved. These variables dropped to its rank, and these equations between
    /// fields of records remain.
    Solved(Var, Vec<Var>, Vec<Equation>),
}

/// Why an equation has no solution, as a sentence.
pub(crate) struct Clash(pub(crate) String);

impl Store {
    pub(crate) fn step(&mut self, (left, right): &Equation) -> Result<Progress, Clash> {
        let (left, right) = (self.head(left).clone(), self.head(right).clone());
        match (&left, &right) {
            _ if self.same(&left, &right) => Ok(Progress::Same),
            (Ty::Variable(variable), _) if !self.sort(*variable).rigid => {
                self.solve(*variable, &right)
            }
            (_, Ty::Variable(variable)) if !self.sort(*variable).rigid => Ok(Progress::Turn),
            (Ty::Apply(Head::Forall(ours), body), Ty::Apply(Head::Forall(theirs), other))
                if ours.len() == theirs.len() =>
            {
                let skolems: Vec<_> =
                    ours.iter().map(|variable| Ty::Variable(self.skolem(*variable))).collect();
                let open = |binders: &[Var], body| {
                    self.substitute(body, &binders.iter().copied().zip(skolems.clone()).collect())
                };
                Ok(Progress::Split(vec![(open(ours, &body[0]), open(theirs, &other[0]))]))
            }
            (Ty::Apply(head, ours), Ty::Apply(other, theirs)) if head == other => {
                Ok(Progress::Split(ours.iter().cloned().zip(theirs.iter().cloned()).collect()))
            }
            _ => Err(self.different(&left, &right)),
        }
    }

    /// Solves an equation completely.
    pub(crate) fn unify(&mut self, equation: Equation) -> Result<(), Clash> {
        let mut waiting = vec![equation];
        while let Some(equation) = waiting.pop() {
            match self.step(&equation)? {
                Progress::Same => {}
                Progress::Turn => waiting.push((equation.1, equation.0)),
                Progress::Split(more) | Progress::Solved(_, _, more) => {
                    waiting.extend(more.into_iter().rev())
                }
            }
        }
        Ok(())
    }

    pub(crate) fn same(&self, left: &Ty, right: &Ty) -> bool {
        match (self.head(left), self.head(right)) {
            _ if !self.spend() => true,
            (Ty::Variable(ours), Ty::Variable(theirs)) => ours == theirs,
            (Ty::Apply(head, ours), Ty::Apply(other, theirs)) => {
                head == other
                    && grow(|| {
                        ours.iter().zip(theirs.iter()).all(|(one, other)| self.same(one, other))
                    })
            }
            _ => false,
        }
    }

    fn different(&self, left: &Ty, right: &Ty) -> Clash {
        let is_arrow = |ty: &Ty| matches!(ty, Ty::Apply(Head::Arrow, _));
        if let Some((plain, function)) = [(left, right), (right, left)]
            .into_iter()
            .find(|(one, other)| matches!(*one, Ty::Apply(..)) && is_arrow(other))
        {
            return Clash(format!(
                "{} is not a function type, so it cannot be {}.",
                self.show(plain),
                self.show(function)
            ));
        }
        let is_rigid = |ty: &&Ty| matches!(ty, Ty::Variable(it) if self.sort(*it).rigid);
        let reason = [left, right]
            .into_iter()
            .find(is_rigid)
            .map(|ty| format!(": {} must stay arbitrary", self.show(ty)));
        Clash(format!(
            "{} and {} are different types{}.",
            self.show(left),
            self.show(right),
            reason.unwrap_or_default()
        ))
    }

    fn solve(&mut self, variable: Var, ty: &Ty) -> Result<Progress, Clash> {
        let (own, sort) = (Ty::Variable(variable), self.sort(variable).clone());
        let occurs = |inner: &Ty, outer: &Ty| {
            let found = matches!(inner, Ty::Variable(it) if self.free([outer]).contains(it));
            if !found {
                return None;
            }
            Some(format!(
                "{} occurs in {}, so no finite type can be both.",
                self.show(inner),
                self.show(outer)
            ))
        };
        if let Some(reason) = occurs(&own, ty).or_else(|| occurs(ty, &own)) {
            self.has_met_cycle = true;
            return Err(Clash(reason));
        }
        if !sort.is_placeholder && self.has_forall(ty) {
            return Err(Clash(format!(
                "{} cannot stand for the polymorphic type {}.",
                self.show(&own),
                self.show(ty)
            )));
        }
        if let Some(class) = sort.class {
            self.require_class(ty, class)?;
        }
        let more = self.require_fields(&own, &sort, ty)?;
        if sort.equality || matches!(ty, Ty::Variable(it) if self.sort(*it).equality) {
            self.require_equality(ty)?;
        }
        let rank = if let Ty::Variable(other) = ty {
            sort.rank.min(self.sort(*other).rank)
        } else {
            sort.rank
        };
        for inner in self.free([ty]) {
            self.sort_mut(inner).is_placeholder &= sort.is_placeholder;
        }
        let lowered = self.lower(ty, rank);
        self.variables[variable.0].solution = Some(ty.clone());
        self.solved.push(variable);
        Ok(Progress::Solved(variable, lowered, more))
    }

    fn require_class(&mut self, ty: &Ty, class: Class) -> Result<(), Clash> {
        match ty {
            Ty::Apply(Head::Named(tycon), _) if tycon.class.overlaps(class) => return Ok(()),
            Ty::Variable(other) => {
                let sort = self.sort_mut(*other);
                let common = sort.class.map_or(class, |own| own.intersect(class));
                if !sort.rigid && sort.fields.is_none() && common != Class::NONE {
                    sort.class = Some(common);
                    return Ok(());
                }
            }
            Ty::Apply(..) => {}
        }
        Err(Clash(format!(
            "The operator works on {}, but not on {}.",
            super::show::class(class),
            self.show(ty)
        )))
    }

    fn require_fields(&mut self, own: &Ty, sort: &Sort, ty: &Ty) -> Result<Vec<Equation>, Clash> {
        let Some(fields) = &sort.fields else { return Ok(Vec::new()) };
        let (mut known, open) = match ty {
            Ty::Apply(Head::Record(labels), types) => {
                (labels.iter().copied().zip(types.iter().cloned()).collect(), None)
            }
            Ty::Variable(other)
                if !self.sort(*other).rigid && self.sort(*other).class.is_none() =>
            {
                (self.sort(*other).fields.clone().unwrap_or_default(), Some(*other))
            }
            _ => return Err(self.different(own, ty)),
        };
        let mut equations = Vec::new();
        for (label, field) in fields {
            match known.iter().find(|(name, _)| *name == *label) {
                Some((_, other)) => equations.push((field.clone(), other.clone())),
                None if open.is_some() => known.push((*label, field.clone())),
                None => return Err(Clash(format!("{} has no field {label}.", self.show(ty)))),
            }
        }
        if let Some(other) = open {
            self.sort_mut(other).fields = Some(known);
        }
        Ok(equations)
    }

    fn require_equality(&mut self, ty: &Ty) -> Result<(), Clash> {
        let mut waiting = vec![ty.clone()];
        while let Some(ty) = waiting.pop().filter(|_| self.spend()) {
            let admits = match self.head(&ty).clone() {
                Ty::Variable(variable) if self.sort(variable).rigid => self.sort(variable).equality,
                Ty::Variable(variable) => {
                    let sort = self.sort_mut(variable);
                    let class = sort.class.map(|class| class.intersect(Class::COMPARABLE));
                    waiting.extend(sort.fields.iter().flatten().map(|(_, field)| field.clone()));
                    if class != Some(Class::NONE) {
                        (sort.equality, sort.class) = (true, class);
                    }
                    class != Some(Class::NONE)
                }
                Ty::Apply(Head::Arrow | Head::Forall(_), _) => false,
                Ty::Apply(Head::Named(tycon), _) if tycon.equality != Equality::Arguments => {
                    tycon.equality == Equality::Always
                }
                Ty::Apply(_, arguments) => {
                    waiting.extend(arguments.iter().cloned());
                    true
                }
            };
            if !admits {
                return Err(Clash(format!(
                    "Values of type {} cannot be compared with =.",
                    self.show(&ty)
                )));
            }
        }
        Ok(())
    }
}
