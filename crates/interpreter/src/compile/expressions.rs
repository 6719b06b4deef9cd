//! Expressions other than calls.

use super::{Compiler, Label, Target, calls::Argument, patterns::Subject};
use crate::{
    Cause,
    code::{Op, Register},
    fault::Standard,
    primitives::Primitive,
    scope::Binding,
    value::Value,
};
use smelt_hir::{Arm, Expr, ExprId, IdentId, Node};
use smelt_types::{Namespace, compare_labels, grow};

impl Compiler<'_, '_> {
    pub(super) fn expression(&mut self, id: ExprId, target: Target) {
        let free = self.current.free;
        grow(|| self.expression_form(id, target));
        self.current.free = free;
    }

    /// A register that holds the value. It may be a variable's.
    pub(super) fn operand(&mut self, id: ExprId) -> Register {
        if let Expr::Path(path) = &self.unit.exprs[self.peeled(id)]
            && let Binding::Variable(location, _) = self.resolve(path, Namespace::Value)
        {
            return self.loaded(location);
        }
        self.push(id)
    }

    /// Puts the value in the first free register.
    pub(super) fn push(&mut self, id: ExprId) -> Register {
        let to = self.fresh();
        self.expression(id, Target::Into(to));
        to
    }

    /// The expression without its parentheses and annotations.
    pub(super) fn peeled(&self, id: ExprId) -> ExprId {
        crate::idioms::peeled(self.unit, id)
    }

    fn expression_form(&mut self, id: ExprId, target: Target) {
        let (unit, node) = (self.unit, Node::Expr(id));
        match &unit.exprs[id] {
            Expr::Paren(inner) | Expr::Typed(inner, _) => self.expression(*inner, target),
            Expr::Literal(literal) => {
                let location = self.literal(node, literal);
                self.load(location, target);
            }
            Expr::Path(_) | Expr::Selector(_) => self.name(id, target),
            Expr::Apply(..) | Expr::Infix { .. } => self.application(id, target),
            Expr::Fn(arms) => self.lambda(id, arms, target),
            Expr::Record(fields) => self.record(fields, target),
            Expr::Tuple(items) if items.is_empty() => self.deliver_immediate(target, Value::UNIT),
            Expr::Tuple(items) | Expr::Vector(items) => self.block(0, items, target),
            Expr::List(items) => self.list(items, target),
            Expr::Sequence(items) => {
                let Some((last, earlier)) = items.split_last() else { return };
                earlier.iter().for_each(|item| self.discard(*item));
                self.expression(*last, target);
            }
            Expr::Let(declarations, body) => {
                let scope = self.scope.clone();
                self.declarations(declarations);
                self.expression(*body, target);
                self.scope = scope;
            }
            Expr::Andalso(left, right) | Expr::Orelse(left, right) => {
                let decides = matches!(unit.exprs[id], Expr::Orelse(..));
                let decided = self.label();
                self.branch(*left, decides, decided);
                self.expression(*right, target);
                self.otherwise(decided, target, |this| {
                    this.deliver_immediate(target, Value::bool(decides));
                });
            }
            Expr::If { condition, then, otherwise } => {
                let is_false = self.label();
                self.branch(*condition, false, is_false);
                self.expression(*then, target);
                self.otherwise(is_false, target, |this| this.expression(*otherwise, target));
            }
            Expr::While(condition, body) => {
                let (start, end) = (self.label_here(), self.label());
                self.locate(node);
                self.branch(*condition, false, end);
                self.discard(*body);
                self.emit(Op::Loop { target: start });
                self.place(end);
                self.deliver_immediate(target, Value::UNIT);
            }
            Expr::Case(examined, arms) => {
                let subject = self.subject(*examined);
                self.arms(subject, arms, target, node, Op::Fail(Standard::Match));
            }
            Expr::Raise(exception) => {
                let from = self.operand(*exception);
                self.locate(node);
                self.emit(Op::Raise { from });
            }
            Expr::Handle(body, arms) => self.handle(node, *body, arms, target),
            Expr::Foreign(_) => {
                self.locate(node);
                self.stop(Cause::Unavailable("_import".to_owned()));
            }
            Expr::Missing | Expr::Hole | Expr::Broken(_) => {
                self.locate(node);
                self.stop(Cause::Error);
            }
        }
    }

    pub(super) fn discard(&mut self, id: ExprId) {
        self.current.free = self.push(id);
    }

    /// Ends one way to `target`, and writes the other, which starts at `label`.
    pub(super) fn otherwise(
        &mut self,
        label: Label,
        target: Target,
        other: impl FnOnce(&mut Self),
    ) {
        let end = self.label();
        if target != Target::Return {
            self.emit(Op::Jump { target: end });
        }
        self.place(label);
        other(self);
        self.place(end);
    }

    /// Jumps to `label` if the condition comes out as `when`.
    pub(super) fn branch(&mut self, id: ExprId, when: bool, label: Label) {
        let (id, free) = (self.peeled(id), self.current.free);
        grow(|| match self.unit.exprs[id] {
            Expr::Andalso(left, right) | Expr::Orelse(left, right) => {
                let decides = matches!(self.unit.exprs[id], Expr::Orelse(..));
                let end = self.label();
                self.branch(left, decides, if decides == when { label } else { end });
                self.branch(right, when, label);
                self.place(end);
            }
            _ => match self.built_in_call(id) {
                Some((Binding::Primitive(Primitive::Not), Argument::Expr(operand))) => {
                    self.branch(operand, !when, label);
                }
                Some((Binding::Operator(operator, Some(number)), argument))
                    if operator.compares() =>
                {
                    self.compare(operator, number, argument, when, label);
                }
                _ => {
                    let left = self.operand(id);
                    self.emit(Op::IfIs { when, left, right: 1, target: label });
                }
            },
        });
        self.current.free = free;
    }

    pub(super) fn block(&mut self, tag: u16, items: &[ExprId], target: Target) {
        if let [left, right] = *items {
            let (left, right) = (self.operand(left), self.operand(right));
            return self.deliver(target, |to| Op::Pair { tag, to, left, right });
        }
        let first = match *items {
            [only] => self.operand(only),
            _ => {
                let first = self.current.free;
                items.iter().for_each(|item| _ = self.push(*item));
                first
            }
        };
        self.deliver(target, |to| Op::Block { tag, to, first, count: items.len() as u32 });
    }

    /// The fields are evaluated as they are written, and stored in the order of their labels.
    fn record(&mut self, fields: &[(IdentId, ExprId)], target: Target) {
        if fields.is_empty() {
            return self.deliver_immediate(target, Value::UNIT);
        }
        let mut values: Vec<_> = (fields.iter())
            .map(|(label, field)| (self.unit.idents[*label], self.operand(*field)))
            .collect();
        values.sort_by(|left, right| compare_labels(left.0, right.0));
        let registers: Vec<_> = values.into_iter().map(|(_, register)| register).collect();
        self.block_of(0, &registers, target);
    }

    pub(super) fn block_of(&mut self, tag: u16, registers: &[Register], target: Target) {
        if let [left, right] = *registers {
            return self.deliver(target, |to| Op::Pair { tag, to, left, right });
        }
        let first = self.consecutive(registers);
        self.deliver(target, |to| Op::Block { tag, to, first, count: registers.len() as u32 });
    }

    /// The first of a row of registers with these contents.
    pub(super) fn consecutive(&mut self, registers: &[Register]) -> Register {
        if let Some(first) = registers.first()
            && registers.windows(2).all(|pair| pair[0] + 1 == pair[1])
        {
            return *first;
        }
        let first = self.current.free;
        for &from in registers {
            self.produce(|to| Op::Move { to, from });
        }
        first
    }

    fn list(&mut self, items: &[ExprId], target: Target) {
        let Some((first, others)) = items.split_first() else {
            return self.deliver_immediate(target, Value::NIL);
        };
        let first = self.operand(*first);
        let others: Vec<_> = others.iter().map(|item| self.operand(*item)).collect();
        let rest = self.immediate(Value::NIL);
        for left in others.into_iter().rev() {
            self.emit(Op::Pair { tag: 0, to: rest, left, right: rest });
        }
        self.deliver(target, |to| Op::Pair { tag: 0, to, left: first, right: rest });
    }

    fn handle(&mut self, node: Node, body: ExprId, arms: &[Arm], target: Target) {
        let (handler, result) = (self.label(), self.fresh());
        self.emit(Op::PushHandler { to: result, target: handler });
        self.expression(body, Target::Into(result));
        self.emit(Op::PopHandler);
        self.deliver_register(target, result);
        self.otherwise(handler, target, |this| {
            this.arms(Subject::Whole(result), arms, target, node, Op::Reraise { from: result });
        });
    }
}
