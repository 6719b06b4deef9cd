//! The decisions on one path of the search, as a value that the match misses.

use super::{Decision, Head, Place, Position, Step};
use crate::Example;
use rustc_hash::FxHashMap;
use smelt_types::{compare_labels, tuple_label};

const EXAMPLE_DEPTH: usize = 24;

pub(super) struct Path<'s, 'a> {
    pub(super) positions: &'s [Place],
    pub(super) children: &'s FxHashMap<(Position, Step), Position>,
    pub(super) decisions: FxHashMap<Position, &'s Decision<'a>>,
}

impl Path<'_, '_> {
    pub(super) fn example(&self, position: Option<Position>, depth: usize) -> Example {
        let Some(position) = position.filter(|_| depth < EXAMPLE_DEPTH) else {
            return Example::Any;
        };
        let head = match self.decisions.get(&position) {
            None => return self.record(position, depth),
            Some(Decision::Other(literal)) => {
                return literal.clone().map_or(Example::Any, Example::Constant);
            }
            Some(Decision::Is(head)) => *head,
        };
        let argument = self.child(Some(position), head.step());
        let item =
            |index| self.example(self.child(argument, Step::Field(tuple_label(index))), depth + 1);
        match head {
            Head::Constructor(name) if name == "::" => Example::Cons(Box::new([item(0), item(1)])),
            Head::Constructor(name) => {
                let mut family =
                    self.positions[position].family.iter().flat_map(|family| family.constructors());
                let takes_argument = family.any(|constructor| constructor == (name, true));
                let argument = takes_argument.then(|| Box::new(self.example(argument, depth + 1)));
                Example::Constructor(name, argument)
            }
            Head::Vector(length) => Example::Vector((0..length).map(item).collect()),
            Head::Literal(literal) => Example::Constant(literal.clone()),
            Head::Exception(_) => Example::Any,
        }
    }

    fn child(&self, position: Option<Position>, step: Step) -> Option<Position> {
        self.children.get(&(position?, step)).copied()
    }

    fn record(&self, position: Position, depth: usize) -> Example {
        let place = &self.positions[position];
        let children =
            std::iter::successors(place.last_child, |child| self.positions[*child].sibling);
        let fields = children.filter_map(|child| match self.positions[child].step? {
            Step::Field(label) => Some((label, self.example(Some(child), depth + 1))),
            Step::Argument(_) => None,
        });
        let mut fields: Vec<_> = fields.collect();
        if fields.iter().all(|field| field.1 == Example::Any) {
            return Example::Any;
        }
        fields.sort_by(|left, right| compare_labels(left.0, right.0));
        let count = fields.len();
        let is_tuple = count > 1
            && fields.iter().enumerate().all(|(index, (label, _))| *label == tuple_label(index));
        if place.is_closed_record && is_tuple {
            return Example::Tuple(fields.into_iter().map(|(_, example)| example).collect());
        }
        fields.retain(|field| field.1 != Example::Any);
        Example::Record { has_others: !place.is_closed_record || fields.len() < count, fields }
    }
}
