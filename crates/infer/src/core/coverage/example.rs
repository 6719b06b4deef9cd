//! A value that a match misses, as a pattern.

use super::{Decision, Head, Place, Position, Step};
use rustc_hash::FxHashMap;
use smelt_hir::{Literal, LiteralKind};
use smelt_types::{compare_labels, tuple_label};

const EXAMPLE_DEPTH: usize = 24;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Precedence {
    Infix,
    Application,
    Atom,
}

/// Writes the decisions on one path of the search as a pattern.
pub(super) struct Example<'s, 'a> {
    pub(super) positions: &'s [Place],
    pub(super) decisions: FxHashMap<Position, &'s Decision<'a>>,
}

impl Example<'_, '_> {
    pub(super) fn pattern(
        &self,
        position: Option<Position>,
        needed: Precedence,
        depth: usize,
    ) -> String {
        let Some(position) = position.filter(|_| depth < EXAMPLE_DEPTH) else {
            return "_".to_owned();
        };
        let head = match self.decisions.get(&position) {
            None => return self.record(position, depth),
            Some(Decision::Other(text)) => return text.clone(),
            Some(Decision::Is(head)) => *head,
        };
        let argument = self.child(Some(position), head.step());
        let item = |index, needed| {
            self.pattern(self.child(argument, Step::Field(tuple_label(index))), needed, depth + 1)
        };
        let (text, precedence) = match head {
            Head::Constructor(name) if name == "nil" => ("[]".to_owned(), Precedence::Atom),
            Head::Constructor(name) if name == "::" => (
                format!("{} :: {}", item(0, Precedence::Application), item(1, Precedence::Infix)),
                Precedence::Infix,
            ),
            Head::Constructor(name) => {
                let mut family =
                    self.positions[position].family.iter().flat_map(|it| it.constructors());
                if family.any(|it| it == (name, true)) {
                    (
                        format!("{name} {}", self.pattern(argument, Precedence::Atom, depth + 1)),
                        Precedence::Application,
                    )
                } else {
                    (name.to_string(), Precedence::Atom)
                }
            }
            Head::Vector(length) => {
                let items: Vec<_> =
                    (0..length).map(|index| item(index, Precedence::Infix)).collect();
                (format!("#[{}]", items.join(", ")), Precedence::Atom)
            }
            Head::Literal(literal) => (literal_text(literal), Precedence::Atom),
            Head::Exception(_) => ("_".to_owned(), Precedence::Atom),
        };
        if precedence < needed { format!("({text})") } else { text }
    }

    fn child(&self, position: Option<Position>, step: Step) -> Option<Position> {
        self.positions[position?].children.get(&step).copied()
    }

    fn record(&self, position: Position, depth: usize) -> String {
        let place = &self.positions[position];
        let fields = place.children.iter().filter_map(|(step, child)| match step {
            Step::Field(label) => {
                Some((*label, self.pattern(Some(*child), Precedence::Infix, depth + 1)))
            }
            Step::Argument(_) => None,
        });
        let mut fields: Vec<_> = fields.collect();
        if fields.iter().all(|field| field.1 == "_") {
            return "_".to_owned();
        }
        fields.sort_by(|left, right| compare_labels(left.0, right.0));
        let is_tuple = fields.len() > 1
            && fields.iter().enumerate().all(|(index, it)| it.0 == tuple_label(index));
        if place.is_closed_record && is_tuple {
            return format!(
                "({})",
                fields.into_iter().map(|it| it.1).collect::<Vec<_>>().join(", ")
            );
        }
        let shown: Vec<_> = fields
            .iter()
            .filter(|it| it.1 != "_")
            .map(|it| format!("{} = {}", it.0, it.1))
            .collect();
        let rest = if place.is_closed_record && shown.len() == fields.len() { "" } else { ", ..." };
        format!("{{{}{rest}}}", shown.join(", "))
    }
}

fn literal_text(literal: &Literal) -> String {
    let escaped = || -> String {
        let escape = |character: char| match character {
            '"' | '\\' => format!("\\{character}"),
            '\n' => "\\n".to_owned(),
            '\t' => "\\t".to_owned(),
            '\0'..='\x1f' | '\x7f'..='\u{ff}' => format!("\\{:03}", character as u32),
            _ => character.to_string(),
        };
        literal.value.chars().map(escape).collect()
    };
    match literal.kind {
        LiteralKind::Int | LiteralKind::Real => literal.value.to_string(),
        LiteralKind::Word => format!("0w{}", literal.value),
        LiteralKind::Char => format!("#\"{}\"", escaped()),
        LiteralKind::String => format!("\"{}\"", escaped()),
    }
}
