//! Functions and their closures.

use super::{
    Compiler, Function, Target,
    patterns::{Row, Subject, rows},
};
use crate::{
    code::{Op, Register},
    fault::Standard,
    idioms::peeled_pattern,
    scope::{Binding, Declared, Known, Local, Location, value_key},
    value::Value,
};
use smelt_hir::{Arm, ExprId, Node, Pat};
use smelt_types::Name;
use std::rc::Rc;

/// A function as it is declared.
pub(super) struct Definition<'a> {
    /// `val rec` can give it several.
    pub(super) names: Vec<Name>,
    /// What is marked if no rule matches.
    pub(super) node: Node,
    pub(super) rows: Vec<Row<'a>>,
}

impl Compiler<'_, '_> {
    pub(super) fn lambda(&mut self, id: ExprId, arms: &[Arm], target: Target) {
        let definition = Definition { names: Vec::new(), node: Node::Expr(id), rows: rows(arms) };
        let known = self.known(&definition, true);
        self.define(&definition, &known, None, target);
    }

    /// A closure for what is no function by itself, such as a constructor. `body` gets its argument.
    pub(super) fn wrapper(&mut self, target: Target, body: impl FnOnce(&mut Self, Register)) {
        let number = self.new_function();
        self.enter(number, None, None);
        self.current.direct = self.label_here();
        let argument = self.fresh();
        body(self, argument);
        self.leave(target);
    }

    /// Declares functions that can call each other if they are recursive. Those outside any
    /// expression are globals from the start, and so capture nothing.
    pub(super) fn functions(
        &mut self,
        definitions: &[Definition<'_>],
        is_recursive: bool,
        is_global: bool,
    ) -> Declared {
        let (mut declared, mut heads) = (Vec::new(), Vec::new());
        for definition in definitions {
            let (known, register) = (Rc::new(self.known(definition, !is_global)), self.fresh());
            let location = if is_global {
                Location::Global(self.session.machine.new_global(Value::UNIT))
            } else {
                Location::Local(self.local(register))
            };
            let binding = Binding::Variable(location, Some(known.clone()));
            declared
                .extend(definition.names.iter().map(|name| (value_key(*name), binding.clone())));
            heads.push((known, register, location));
        }
        if is_recursive {
            self.scope.extend(declared.iter().cloned());
        }
        let (free, mut unfinished) = (self.current.free, Vec::new());
        for (definition, (known, register, location)) in definitions.iter().zip(heads) {
            let own = self.local(register);
            let captured = self.define(definition, &known, Some(own), Target::Into(register));
            if let Location::Global(index) = location {
                self.emit(Op::SetGlobal { index, from: register });
            }
            // A closure that was made before one that it needs is completed afterwards.
            for (local, index) in captured.into_iter().zip(1..) {
                if local.depth == own.depth && (register..free).contains(&local.register) {
                    unfinished.push(Op::SetField { block: register, index, from: local.register });
                }
            }
            self.current.free = free;
        }
        unfinished.into_iter().for_each(|op| self.emit(op));
        declared
    }

    fn known(&mut self, definition: &Definition<'_>, needs_closure: bool) -> Known {
        let count = definition.rows.first().map_or(0, |row| row.0.len());
        let widths = (0..count).map(|column| self.width(&definition.rows, column)).collect();
        Known { function: self.new_function(), widths, needs_closure }
    }

    /// A parameter is passed as its items if every rule takes it apart or ignores it.
    fn width(&self, rows: &[Row<'_>], column: usize) -> usize {
        let mut width = 1;
        for (patterns, _) in rows {
            match &self.unit.pats[peeled_pattern(self.unit, patterns[column])] {
                Pat::Tuple(items) if !items.is_empty() => width = items.len(),
                Pat::Wildcard => {}
                _ => return 1,
            }
        }
        width
    }

    /// Makes the closure, and gives the variables that it holds.
    fn define(
        &mut self,
        definition: &Definition<'_>,
        known: &Known,
        own: Option<Local>,
        target: Target,
    ) -> Vec<Local> {
        self.enter(known.function, definition.names.first().copied(), own);
        self.locate(definition.node);
        let mut subjects = Vec::new();
        for &width in &known.widths {
            let registers: Vec<_> = (0..width).map(|_| self.fresh()).collect();
            subjects.push(match registers[..] {
                [only] => Subject::Whole(only),
                _ => Subject::Items(registers.into()),
            });
        }
        self.gather_arguments(&known.widths);
        self.current.direct = self.label_here();
        let unmatched = Op::Fail(Standard::Match);
        self.rules(&subjects, &definition.rows, Target::Return, definition.node, unmatched);
        self.leave(target)
    }

    /// The way in for a caller that gives one argument at a time. Each argument but the last makes
    /// a closure of the one before and itself; the last finds them all again.
    fn gather_arguments(&mut self, widths: &[usize]) {
        let free = self.current.free;
        for _ in 1..widths.len() {
            let next = self.label();
            let address = self.produce(|to| Op::Label { to, target: next });
            self.block_of(0, &[address, 0, 1], Target::Return);
            self.place(next);
            self.current.free = free;
        }
        let mut first = free;
        for (index, &width) in widths.iter().enumerate().rev() {
            first -= width as Register;
            if index + 1 < widths.len() {
                self.emit(Op::Field { to: 1, block: 0, index: 2 });
                self.emit(Op::Field { to: 0, block: 0, index: 1 });
            }
            if width == 1 {
                self.deliver_register(Target::Into(first), 1);
                continue;
            }
            for index in (0..width as u32).rev() {
                self.emit(Op::Field { to: first + index, block: 1, index });
            }
        }
    }

    fn enter(&mut self, number: u32, name: Option<Name>, own: Option<Local>) {
        let name = name.or(self.current.name);
        let inner = Function { number, name, own, free: 1, registers: 2, ..Function::default() };
        self.outer.push(std::mem::replace(&mut self.current, inner));
    }

    fn leave(&mut self, target: Target) -> Vec<Local> {
        let outer = self.outer.pop().unwrap_or_default();
        let inner = std::mem::replace(&mut self.current, outer);
        let mut captured: Vec<_> = inner.captures.keys().copied().collect();
        captured.sort_by_key(|local| inner.captures[local]);
        let mut fields = vec![self.produce(|to| Op::Entry { to, function: inner.number })];
        self.finished.push(inner);
        for local in &captured {
            let to = self.fresh();
            self.load(Location::Local(*local), Target::Into(to));
            fields.push(to);
        }
        self.block_of(0, &fields, target);
        captured
    }
}
