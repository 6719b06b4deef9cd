//! Names and their applications.
//!
//! A known function gets all its curried arguments at once, and a tuple as its items. Primitives and
//! constructors become instructions in place.

use super::{Compiler, Number, Target};
use crate::{
    Cause,
    code::{Op, Register},
    primitives::Primitive,
    scope::{Binding, Constructor, Known, Location},
    value::Value,
};
use smelt_hir::{Expr, ExprId, Node};
use smelt_types::Namespace;

#[derive(Clone, Copy)]
pub(super) enum Argument {
    Expr(ExprId),
    /// The operands of an infix operator.
    Pair(ExprId, ExprId),
    Register(Register),
    Registers(Register, Register),
}

/// What stands at the head of a call.
enum Head {
    Name(Binding),
    /// With the index of its field.
    Selector(u32),
    Other,
}

impl Compiler<'_, '_> {
    /// A name or a selector that is not applied.
    pub(super) fn name(&mut self, id: ExprId, target: Target) {
        match self.head(id) {
            Head::Name(Binding::Variable(location, _)) => self.load(location, target),
            Head::Name(Binding::Constructor(Constructor::Constant(tag))) => {
                self.deliver_immediate(target, Value::int(tag.into()));
            }
            Head::Name(Binding::Exception(identity, false)) => {
                let (left, right) = (self.loaded(identity), self.immediate(Value::UNIT));
                self.deliver(target, |to| Op::Pair { tag: 0, to, left, right });
            }
            Head::Name(Binding::Missing(cause)) => {
                self.locate(Node::Expr(id));
                self.stop((*cause).clone());
            }
            head => self.wrapper(target, |this, argument| {
                this.inline(head, Argument::Register(argument), id, Target::Return);
            }),
        }
    }

    /// What a name means here. An overloaded operator has its type.
    pub(super) fn binding(&mut self, id: ExprId) -> Option<Binding> {
        let Expr::Path(path) = &self.unit.exprs[self.peeled(id)] else { return None };
        Some(match self.resolve(path, Namespace::Value) {
            Binding::Operator(operator, None) => {
                let usage = self.cursor.inference().use_of(path.clone().next_back()?);
                let operand = usage.and_then(|usage| usage.arguments.first());
                let number = operand.map(|ty| Number::of(&self.cursor.display(ty)));
                Binding::Operator(operator, Some(number.unwrap_or(Number::Other)))
            }
            binding => binding,
        })
    }

    fn head(&mut self, id: ExprId) -> Head {
        let id = self.peeled(id);
        let Expr::Selector(label) = self.unit.exprs[id] else {
            return self.binding(id).map_or(Head::Other, Head::Name);
        };
        let ty = self.cursor.type_of(Node::Expr(id));
        let fields = ty.as_ref().and_then(|ty| ty.as_arrow()?.0.as_record());
        let label = self.unit.idents[label];
        match fields.and_then(|fields| fields.iter().position(|field| field.0 == label)) {
            Some(index) => Head::Selector(index as u32),
            None => Head::Name(Binding::missing(Cause::Error)),
        }
    }

    fn split_call(&self, id: ExprId) -> Option<(ExprId, Argument)> {
        match self.unit.exprs[id] {
            Expr::Apply(function, argument) => Some((function, Argument::Expr(argument))),
            Expr::Infix { left, operator, right } => Some((operator, Argument::Pair(left, right))),
            _ => None,
        }
    }

    /// The name that is called, if the call has just one argument.
    pub(super) fn built_in_call(&mut self, id: ExprId) -> Option<(Binding, Argument)> {
        let (function, argument) = self.split_call(id)?;
        Some((self.binding(function)?, argument))
    }

    pub(super) fn application(&mut self, id: ExprId, target: Target) {
        let (mut function, mut calls) = (id, Vec::new());
        while let Some((inner, argument)) = self.split_call(function) {
            calls.push((argument, function));
            function = self.peeled(inner);
        }
        calls.reverse();
        let head = self.head(function);
        let taken = match &head {
            Head::Name(Binding::Variable(_, Some(known))) if known.widths.len() <= calls.len() => {
                known.widths.len()
            }
            Head::Name(Binding::Variable(..) | Binding::Missing(_)) | Head::Other => 0,
            Head::Name(_) | Head::Selector(_) => 1,
        };
        let (first, rest) = calls.split_at(taken);
        if let ([], [(argument, call)], Target::Return) = (first, rest, target) {
            let closure = self.operand(function);
            return self.tail_apply(closure, *argument, *call);
        }
        let base = if rest.is_empty() { None } else { Some(self.base_for(target)) };
        let first_target = base.map_or(target, Target::Into);
        match (head, first) {
            (_, []) => self.expression(function, first_target),
            (Head::Name(Binding::Variable(closure, Some(known))), _) => {
                self.call_known(closure, &known, first, first_target);
            }
            (head, [(argument, call), ..]) => self.inline(head, *argument, *call, first_target),
        }
        let Some(base) = base else { return };
        for (index, (argument, call)) in rest.iter().enumerate() {
            self.current.free = base + 1;
            if target == Target::Return && index + 1 == rest.len() {
                return self.tail_apply(base, *argument, *call);
            }
            self.push_argument(*argument, 1);
            self.locate(Node::Expr(*call));
            self.emit(Op::Apply { base });
        }
        self.deliver_register(target, base);
    }

    /// Where the registers of a call start. Its result needs no move if that is the target.
    fn base_for(&mut self, target: Target) -> Register {
        match target {
            Target::Into(to) if to + 1 == self.current.free => to,
            _ => self.fresh(),
        }
    }

    fn tail_apply(&mut self, closure: Register, argument: Argument, call: ExprId) {
        let argument = self.whole(argument);
        self.locate(Node::Expr(call));
        self.emit(Op::TailApply { is_traced: !self.source.is_library, closure, argument });
    }

    fn call_known(
        &mut self,
        closure: Location,
        known: &Known,
        calls: &[(Argument, ExprId)],
        target: Target,
    ) {
        let function = known.function;
        let arguments = calls.iter().map(|call| call.0).zip(known.widths.iter().copied());
        let whole = Node::Expr(calls[calls.len() - 1].1);
        if target == Target::Return && function == self.current.number {
            let values = arguments.flat_map(|(argument, width)| self.operands(argument, width));
            let values = values.collect();
            self.locate(whole);
            return self.start_again(values);
        }
        let base = self.base_for(target);
        if known.needs_closure {
            self.load(closure, Target::Into(base));
        }
        arguments.for_each(|(argument, width)| self.push_argument(argument, width));
        self.locate(whole);
        if target == Target::Return {
            let (is_traced, count) = (!self.source.is_library, self.current.free - base);
            self.emit(Op::TailCall { is_traced, base, count, function });
        } else {
            self.emit(Op::Call { base, function });
            self.deliver_register(target, base);
        }
    }

    /// A function's tail call of itself.
    fn start_again(&mut self, mut values: Vec<Register>) {
        for index in 0..values.len() {
            let from = values[index];
            let is_overwritten =
                (1..=index).contains(&(from as usize)) && values[from as usize - 1] != from;
            if is_overwritten {
                values[index] = self.produce(|to| Op::Move { to, from });
            }
        }
        for (from, parameter) in values.into_iter().zip(1..) {
            self.deliver_register(Target::Into(parameter), from);
        }
        self.emit(Op::Loop { target: self.current.direct });
    }

    /// Applies what is no closure.
    fn inline(&mut self, head: Head, argument: Argument, call: ExprId, target: Target) {
        match head {
            Head::Selector(index) => {
                let block = self.whole(argument);
                self.deliver(target, |to| Op::Field { to, block, index });
            }
            Head::Name(Binding::Constructor(Constructor::Block { tag, width, .. })) => {
                self.construct(tag, width, argument, target);
            }
            Head::Name(Binding::Constructor(Constructor::Reference)) => {
                let from = self.whole(argument);
                self.deliver(target, |to| Op::Reference { to, from });
            }
            Head::Name(Binding::Exception(identity, _)) => {
                let (left, right) = (self.loaded(identity), self.whole(argument));
                self.deliver(target, |to| Op::Pair { tag: 0, to, left, right });
            }
            Head::Name(Binding::Primitive(primitive)) => {
                let operands = self.operands(argument, primitive.arity());
                self.locate(Node::Expr(call));
                self.primitive(primitive, &operands, target);
            }
            Head::Name(Binding::Operator(operator, Some(number))) => {
                self.operate(operator, number, argument, call, target);
            }
            Head::Name(_) | Head::Other => self.stop(Cause::Stuck),
        }
    }

    fn construct(&mut self, tag: u16, width: usize, argument: Argument, target: Target) {
        if width == 1 {
            let only = self.whole(argument);
            self.block_of(tag, &[only], target);
        } else if let Some(items) = self.items(argument) {
            self.block(tag, &items, target);
        } else {
            let from = self.whole(argument);
            self.deliver(target, |to| Op::Retag { tag, to, from });
        }
    }

    pub(super) fn primitive(
        &mut self,
        primitive: Primitive,
        operands: &[Register],
        target: Target,
    ) {
        let first = operands[0];
        match primitive {
            Primitive::Cast => self.deliver_register(target, first),
            Primitive::Not => {
                let left = self.immediate(Value::bool(true));
                self.deliver(target, |to| Op::Subtract { to, left, right: first });
            }
            Primitive::Dereference => {
                self.deliver(target, |to| Op::Field { to, block: first, index: 0 });
            }
            Primitive::Assign => {
                self.emit(Op::SetField { block: first, index: 0, from: operands[1] });
                self.deliver_immediate(target, Value::UNIT);
            }
            Primitive::ArraySub | Primitive::VectorSub => {
                self.deliver(target, |to| Op::Item { to, block: first, index: operands[1] });
            }
            Primitive::ArrayUpdate => {
                self.emit(Op::SetItem { block: first, index: operands[1], from: operands[2] });
                self.deliver_immediate(target, Value::UNIT);
            }
            _ => {
                let second =
                    if operands.len() > 1 { self.consecutive(&operands[1..]) } else { first };
                self.deliver(target, |to| Op::Primitive { primitive, to, first, second });
            }
        }
    }

    /// The items of an argument that is written as a tuple.
    pub(super) fn items(&self, argument: Argument) -> Option<Vec<ExprId>> {
        match argument {
            Argument::Pair(left, right) => Some(vec![left, right]),
            Argument::Expr(id) => match &self.unit.exprs[self.peeled(id)] {
                Expr::Tuple(items) if !items.is_empty() => Some(items.to_vec()),
                _ => None,
            },
            Argument::Register(_) | Argument::Registers(..) => None,
        }
    }

    fn whole(&mut self, argument: Argument) -> Register {
        match argument {
            Argument::Expr(id) => self.operand(id),
            Argument::Register(register) => register,
            Argument::Pair(..) | Argument::Registers(..) => {
                let pair = self.operands(argument, 2);
                self.produce(|to| Op::Pair { tag: 0, to, left: pair[0], right: pair[1] })
            }
        }
    }

    /// The argument in `width` registers: itself in one, or else its items.
    pub(super) fn operands(&mut self, argument: Argument, width: usize) -> Vec<Register> {
        if width == 1 {
            return vec![self.whole(argument)];
        }
        if let Argument::Registers(left, right) = argument {
            return vec![left, right];
        }
        if let Some(items) = self.items(argument) {
            return items.into_iter().map(|item| self.operand(item)).collect();
        }
        let block = self.whole(argument);
        (0..width as u32).map(|index| self.produce(|to| Op::Field { to, block, index })).collect()
    }

    /// Likewise, in the first free registers.
    fn push_argument(&mut self, argument: Argument, width: usize) {
        let first = self.current.free;
        match (argument, self.items(argument)) {
            (_, Some(items)) if width > 1 => items.into_iter().for_each(|item| _ = self.push(item)),
            (_, Some(items)) => {
                let to = self.fresh();
                self.block(0, &items, Target::Into(to));
            }
            (Argument::Expr(id), None) if width == 1 => _ = self.push(id),
            _ => {
                let registers: Vec<_> = (0..width).map(|_| self.fresh()).collect();
                let block = self.whole(argument);
                for (to, index) in registers.into_iter().zip(0..) {
                    self.emit(Op::Field { to, block, index });
                }
            }
        }
        self.current.free = first + width as Register;
    }
}
