//! The views' types as text, under the substitution found so far.

use super::{Equation, Head, Scheme, Store, Ty, UNRANKED, Var};
use smelt_types::{Class, Name, are_tuple_labels};

/// The number of parts that a type shows before the rest folds to `…`.
const SHOWN_PARTS: usize = 80;

/// How tightly the surroundings bind.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Anywhere,
    Parameter,
    Argument,
}

pub(super) fn class(class: Class) -> String {
    let names: Vec<_> = class.members().map(|member| format!("{member:?}")).collect();
    match names.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => names.concat(),
    }
}

impl Store {
    pub(crate) fn show(&self, ty: &Ty) -> String {
        self.write(ty, Precedence::Anywhere, &mut { SHOWN_PARTS })
    }

    /// Whether `ty` needs no parentheses where a term is an operand.
    pub(crate) fn is_atomic(&self, ty: &Ty) -> bool {
        match self.head(ty) {
            Ty::Apply(Head::Record(labels), _) if !are_tuple_labels(labels) => true,
            Ty::Apply(_, arguments) => arguments.is_empty(),
            Ty::Variable(_) => true,
        }
    }

    pub(crate) fn show_parameter(&self, ty: &Ty) -> String {
        self.write(ty, Precedence::Parameter, &mut { SHOWN_PARTS })
    }

    pub(crate) fn show_scheme(&self, scheme: &Scheme) -> String {
        self.quantifier(&scheme.variables) + &self.show(&scheme.body)
    }

    pub(crate) fn show_equation(&self, (left, right): &Equation) -> String {
        format!("{} = {}", self.show(left), self.show(right))
    }

    /// A solved variable and its solution.
    pub(crate) fn show_solution(&self, variable: Var) -> String {
        format!("{} := {}", self.name(variable), self.show(&Ty::Variable(variable)))
    }

    pub(crate) fn name(&self, variable: Var) -> String {
        let slot = &self.variables[variable.0];
        match (slot.sort.equality, slot.name.starts_with('\'')) {
            (false, _) => slot.name.clone(),
            (true, true) => format!("'{}", slot.name),
            (true, false) => format!("''{}", slot.name),
        }
    }

    pub(crate) fn names(&self, variables: &[Var]) -> String {
        variables.iter().map(|variable| self.name(*variable)).collect::<Vec<_>>().join(", ")
    }

    /// A sentence for each overloaded variable of `ty`.
    pub(crate) fn overloading(&self, ty: &Ty) -> String {
        let note = |variable: Var| {
            Some(format!(" {} must be {}.", self.name(variable), class(self.sort(variable).class?)))
        };
        self.free([ty]).into_iter().filter_map(note).collect()
    }

    fn quantifier(&self, variables: &[Var]) -> String {
        let binder = |variable: &Var| match self.sort(*variable).class {
            Some(class) => {
                let members: Vec<_> = class.members().map(|member| format!("{member:?}")).collect();
                format!("{}:{}", self.name(*variable), members.join("|"))
            }
            None => self.name(*variable),
        };
        let binders: Vec<_> = variables
            .iter()
            .filter(|variable| self.sort(**variable).fields.is_none())
            .map(binder)
            .collect();
        if binders.is_empty() { String::new() } else { format!("∀{}. ", binders.join(" ")) }
    }

    fn write(&self, ty: &Ty, precedence: Precedence, budget: &mut usize) -> String {
        let Some(left) = budget.checked_sub(1) else { return "…".into() };
        *budget = left;
        let (head, arguments) = match self.head(ty) {
            Ty::Apply(head, arguments) => (head, arguments),
            Ty::Variable(variable) => {
                let sort = self.sort(*variable);
                return match (&sort.fields, sort.rank) {
                    (Some(fields), _) => self.fields(
                        fields.iter().map(|(label, field)| (*label, field)),
                        &["..."],
                        budget,
                    ),
                    _ if !self.shows_ranks || self.variables[variable.0].name.starts_with('\'') => {
                        self.name(*variable)
                    }
                    (_, UNRANKED) => format!("{}^∞", self.name(*variable)),
                    (_, rank) => format!("{}^{rank}", self.name(*variable)),
                };
            }
        };
        let mut all = |precedence, separator| {
            arguments
                .iter()
                .map(|argument| self.write(argument, precedence, budget))
                .collect::<Vec<_>>()
                .join(separator)
        };
        let (text, widest) = match head {
            Head::Forall(binders) => {
                (self.quantifier(binders) + &all(Precedence::Anywhere, ""), Precedence::Anywhere)
            }
            Head::Record(labels) if labels.is_empty() => return "unit".into(),
            Head::Record(labels) if are_tuple_labels(labels) => {
                (all(Precedence::Argument, " * "), Precedence::Parameter)
            }
            Head::Record(labels) => {
                return self.fields(labels.iter().copied().zip(arguments.iter()), &[], budget);
            }
            Head::Named(tycon) => {
                return match arguments.len() {
                    0 => tycon.naming.name.to_string(),
                    1 => format!("{} {}", all(Precedence::Argument, ""), tycon.naming.name),
                    _ => format!("({}) {}", all(Precedence::Anywhere, ", "), tycon.naming.name),
                };
            }
            Head::Arrow => {
                let parameter = self.write(&arguments[0], Precedence::Parameter, budget);
                (
                    format!(
                        "{parameter} -> {}",
                        self.write(&arguments[1], Precedence::Anywhere, budget)
                    ),
                    Precedence::Anywhere,
                )
            }
        };
        if precedence > widest { format!("({text})") } else { text }
    }

    fn fields<'a>(
        &self,
        fields: impl Iterator<Item = (Name, &'a Ty)>,
        rest: &[&str],
        budget: &mut usize,
    ) -> String {
        let fields = fields.map(|(label, ty)| {
            format!("{label} : {}", self.write(ty, Precedence::Anywhere, budget))
        });
        format!(
            "{{{}}}",
            fields.chain(rest.iter().map(|mark| mark.to_string())).collect::<Vec<_>>().join(", ")
        )
    }
}
