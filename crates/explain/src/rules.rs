//! The table of typing rules.
//!
//! A rule gives the types of a form's parts and of the whole, over letters that stand for any
//! type. Reading it from the parts to the whole gives the equations of rewriting and of W; reading
//! it from the whole to the parts gives Wand's actions. Names and `let` are left to each view,
//! since that is where the algorithms differ.
//!
//! The rule for `if` gives its parts `bool`, `a` and `a`, and the whole `a`. W infers the three parts
//! and unifies each with its entry; Wand starts from the type of the whole and makes a goal of each part.

use crate::{
    solver::{Equation, Head, Sort, Store, Ty, UNRANKED, record},
    term::{Form, Term},
};
use rustc_hash::FxHashMap;
use smelt_types::{Name, TyCon, Type, are_tuple_labels, builtin, tuple_label};

#[derive(Clone)]
pub(crate) enum Shape {
    Letter(usize),
    Known(Type),
    Apply(Head, Vec<Shape>),
    /// A record with at least these fields.
    Flexible(Vec<(Name, Shape)>),
}

pub(crate) struct Rule {
    pub(crate) name: &'static str,
    /// What it says, as a sentence.
    pub(crate) reading: &'static str,
    pub(crate) parts: Vec<Shape>,
    pub(crate) result: Shape,
    /// What the letters stand for in this use of the rule.
    letters: FxHashMap<usize, Ty>,
}

const A: Shape = Shape::Letter(0);
const B: Shape = Shape::Letter(1);
const C: Shape = Shape::Letter(2);

fn arrow(parameter: Shape, result: Shape) -> Shape {
    Shape::Apply(Head::Arrow, vec![parameter, result])
}

fn fields(labels: &[Name]) -> impl Iterator<Item = (Name, Shape)> {
    labels.iter().copied().zip((0..).map(Shape::Letter))
}

fn record_of(labels: &[Name]) -> Shape {
    let (head, fields) = record(fields(labels));
    Shape::Apply(head, fields)
}

impl Rule {
    pub(crate) fn of(term: &Term) -> Self {
        let (types, count) = (builtin::types(), term.parts.len());
        let known = |ty: &Type| Shape::Known(ty.clone());
        let (bool, exn) = (known(&types.bool), known(&types.exn));
        let of = |tycon: &TyCon| Shape::Apply(Head::Named(tycon.clone()), vec![A]);
        let (alike, distinct) = (vec![A; count], (0..count).map(Shape::Letter).collect());
        let then = |first, arm| [vec![first], vec![arm; count.saturating_sub(1)]].concat();
        let (name, reading, parts, result) = match &term.form {
            Form::Literal(_, ty) | Form::Foreign(ty) => {
                ("CON", "A constant has its own type.", alike, known(ty))
            }
            Form::Lambda => (
                "ABS",
                "A function takes the type of its parameter to the type of its body.",
                distinct,
                arrow(A, B),
            ),
            Form::Arm => (
                "RULE",
                "A rule of a match takes the type of its pattern to the type of its body.",
                distinct,
                arrow(A, B),
            ),
            Form::Match => ("MATCH", "All the rules of a function have the same type.", alike, A),
            Form::Apply => (
                "APP",
                "What is applied must be a function that takes the argument's type.",
                vec![arrow(A, B), A],
                B,
            ),
            Form::Infix => {
                let operator = arrow(record_of(&[0, 1].map(tuple_label)), C);
                (
                    "INFIX",
                    "An infix operator must be a function that takes the pair of its operands.",
                    vec![operator, A, B],
                    C,
                )
            }
            Form::Case => (
                "CASE",
                "Every rule takes the type of what is matched, and all give the same type.",
                then(A, arrow(A, B)),
                B,
            ),
            Form::Handle => (
                "HANDLE",
                "Every handler takes an exception and gives the type of the body.",
                then(A, arrow(exn, A)),
                A,
            ),
            Form::Raise => (
                "RAISE",
                "Only an exception can be raised, and raising it may have any type.",
                vec![exn],
                A,
            ),
            Form::If => (
                "IF",
                "The condition is a bool, and both branches have the same type.",
                vec![bool, A, A],
                A,
            ),
            Form::Andalso | Form::Orelse => {
                ("LOGIC", "Both operands and the result are bools.", vec![bool.clone(); 2], bool)
            }
            Form::While => (
                "WHILE",
                "The condition is a bool, and the loop gives unit.",
                vec![bool, A],
                known(&types.unit),
            ),
            Form::Sequence => (
                "SEQ",
                "A sequence has the type of its last item.",
                distinct,
                Shape::Letter(count.saturating_sub(1)),
            ),
            Form::Record(labels) if are_tuple_labels(labels) => (
                "TUPLE",
                "A tuple has the product of its items' types.",
                distinct,
                record_of(labels),
            ),
            Form::Record(labels) => (
                "RECORD",
                "A record has a type for each of its fields.",
                distinct,
                record_of(labels),
            ),
            Form::Flexible(labels) => (
                "FIELDS",
                "This matches any record with at least these fields.",
                distinct,
                Shape::Flexible(fields(labels).collect()),
            ),
            Form::Selector(label) => (
                "SELECT",
                "A selector takes a record with that field to the field.",
                alike,
                arrow(Shape::Flexible(vec![(*label, A)]), A),
            ),
            Form::List => {
                ("LIST", "All the items of a list have the same type.", alike, of(&types.list))
            }
            Form::Vector => (
                "VECTOR",
                "All the items of a vector have the same type.",
                alike,
                of(&types.vector),
            ),
            Form::Typed(ty) => (
                "ANNOT",
                "What is annotated must have the written type.",
                vec![known(ty)],
                known(ty),
            ),
            Form::Layered => ("AS", "The variable and the pattern have the same type.", alike, A),
            Form::Or => ("OR", "All the alternatives have the same type.", alike, A),
            Form::Wildcard => ("ANY", "This may have any type.", alike, A),
            Form::Bind(..) => {
                ("BIND", "A variable in a pattern takes the type of what it matches.", alike, A)
            }
            Form::Constant(constant) if constant.entry.is_constructor() => {
                ("CON", "A constructor has the type that it was declared with.", alike, A)
            }
            Form::Variable(_) | Form::Constant(_) | Form::Invalid(..) => {
                ("VAR", "A variable has the type that the environment gives it.", alike, A)
            }
            Form::Let | Form::Declarations | Form::Val { .. } | Form::Declare(..) => {
                let (recursive, plain) = if matches!(term.form, Form::Let) {
                    ("LETREC", "LET")
                } else {
                    ("VALREC", "VAL")
                };
                if term.is_recursive() || term.parts.iter().any(Term::is_recursive) {
                    (
                        recursive,
                        "A recursive function has one type inside its definition, and is generalised for the code after it.",
                        alike,
                        A,
                    )
                } else {
                    (
                        plain,
                        "The code after a definition sees the name with the definition's generalised type.",
                        alike,
                        A,
                    )
                }
            }
        };
        Self { name, reading, parts, result, letters: FxHashMap::default() }
    }

    /// `shape` with a fresh variable for each letter that stands for nothing yet.
    pub(crate) fn fill(&mut self, shape: &Shape, store: &mut Store) -> Ty {
        match shape {
            Shape::Letter(letter) => {
                self.letters.entry(*letter).or_insert_with(|| store.any(UNRANKED)).clone()
            }
            Shape::Known(ty) => store.import(ty),
            Shape::Apply(head, shapes) => Ty::Apply(
                head.clone(),
                shapes.iter().map(|shape| self.fill(shape, store)).collect(),
            ),
            Shape::Flexible(fields) => {
                let fields = Some(
                    fields.iter().map(|(label, shape)| (*label, self.fill(shape, store))).collect(),
                );
                store.fresh(Sort { rank: UNRANKED, fields, ..Sort::default() })
            }
        }
    }

    /// Whether `shape` is a letter that stands for nothing yet.
    pub(crate) fn is_open(&self, shape: &Shape) -> bool {
        matches!(shape, Shape::Letter(letter) if !self.letters.contains_key(letter))
    }

    /// Lets an open letter stand for `ty`, and says whether `shape` was one.
    pub(crate) fn assign(&mut self, shape: &Shape, ty: &Ty) -> bool {
        let (Shape::Letter(letter), true) = (shape, self.is_open(shape)) else { return false };
        self.letters.insert(*letter, ty.clone());
        true
    }

    /// Reads letters off from `ty` as far as it has the form of `shape`, and gives the equations
    /// for the rest.
    pub(crate) fn read_off(&mut self, shape: &Shape, ty: &Ty, store: &mut Store) -> Vec<Equation> {
        match (shape, store.head(ty).clone()) {
            _ if self.assign(shape, ty) => Vec::new(),
            (Shape::Apply(head, shapes), Ty::Apply(other, types)) if *head == other => shapes
                .iter()
                .zip(types.iter())
                .flat_map(|(shape, ty)| self.read_off(shape, ty, store))
                .collect(),
            _ => vec![(ty.clone(), self.fill(shape, store))],
        }
    }

    /// From the types of the parts: the equations that must hold, and the type of the whole.
    pub(crate) fn upward(mut self, types: &[Ty], store: &mut Store) -> (Vec<Equation>, Ty) {
        let (parts, result) = (std::mem::take(&mut self.parts), self.result.clone());
        let rest: Vec<_> =
            parts.iter().zip(types).filter(|(part, ty)| !self.assign(part, ty)).collect();
        let equations =
            rest.into_iter().map(|(shape, ty)| (ty.clone(), self.fill(shape, store))).collect();
        (equations, self.fill(&result, store))
    }

    /// From the type of the whole: the equation that must hold, and the types of the parts.
    pub(crate) fn downward(mut self, ty: &Ty, store: &mut Store) -> (Option<Equation>, Vec<Ty>) {
        let (parts, result) = (std::mem::take(&mut self.parts), self.result.clone());
        let equation = if self.assign(&result, ty) {
            None
        } else {
            Some((ty.clone(), self.fill(&result, store)))
        };
        (equation, parts.iter().map(|shape| self.fill(shape, store)).collect())
    }
}
