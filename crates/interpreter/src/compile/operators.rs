//! The overloaded operators and equality, whose instructions depend on the type of their operands.

use super::{Compiler, Label, Target, calls::Argument};
use crate::{
    code::{Op, Register},
    primitives::Primitive,
    value::Value,
};
use smelt_hir::{ExprId, Node};
use smelt_types::{Class, Type, builtin};

/// The width of `word`. The checker takes `Word32.word` for the same type.
const WORD_BITS: u8 = 32;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Negate,
    Abs,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
}

impl Operator {
    pub(crate) const NAMED: [(&str, Self); 14] = [
        ("+", Self::Add),
        ("-", Self::Subtract),
        ("*", Self::Multiply),
        ("/", Self::Divide),
        ("div", Self::Divide),
        ("mod", Self::Modulo),
        ("~", Self::Negate),
        ("abs", Self::Abs),
        ("<", Self::Less),
        ("<=", Self::AtMost),
        (">", Self::Greater),
        (">=", Self::AtLeast),
        ("=", Self::Equal),
        ("<>", Self::Unequal),
    ];

    pub(super) fn compares(self) -> bool {
        use Operator::*;
        matches!(self, Less | AtMost | Greater | AtLeast | Equal | Unequal)
    }
}

/// The type of an operand, as far as it matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Number {
    /// Also `char` and `bool`.
    Int,
    /// `IntInf.int`, and `Time.time` in nanoseconds.
    Large,
    /// An integer of so many bits, such as `Int8.int`.
    Sized(u8),
    Word(u8),
    Real,
    String,
    Other,
}

impl Number {
    pub(crate) fn of(ty: &Type) -> Self {
        let Some((tycon, _)) = ty.as_construct() else { return Self::Other };
        let structure = tycon.naming.qualifiers.last().map(|name| name.as_str());
        let bits =
            structure.and_then(|name| name.trim_start_matches(char::is_alphabetic).parse().ok());
        match tycon.class {
            Class::INT if structure.is_none() => Self::Int,
            Class::INT => bits.map_or(Self::Large, Self::Sized),
            Class::WORD => Self::Word(bits.unwrap_or(WORD_BITS)),
            Class::REAL if structure.is_none() => Self::Real,
            Class::STRING => Self::String,
            Class::CHAR => Self::Int,
            class if class == Class::named("time") => Self::Large,
            _ if ty.same(&builtin::types().bool) => Self::Int,
            _ => Self::Other,
        }
    }

    /// Whether no value of it is a block.
    fn is_small(self) -> bool {
        matches!(self, Self::Int | Self::Sized(..=63) | Self::Word(..=62))
    }
}

impl Compiler<'_, '_> {
    pub(super) fn number_at(&self, node: Node) -> Number {
        self.cursor.type_of(node).map_or(Number::Other, |ty| Number::of(&ty))
    }

    pub(super) fn operate(
        &mut self,
        operator: Operator,
        number: Number,
        argument: Argument,
        call: ExprId,
        target: Target,
    ) {
        use Operator::*;
        if operator.compares() {
            let is_false = self.label();
            self.compare(operator, number, argument, false, is_false);
            self.deliver_immediate(target, Value::bool(true));
            return self.otherwise(is_false, target, |this| {
                this.deliver_immediate(target, Value::bool(false));
            });
        }
        if let (Add | Subtract, Number::Int) = (operator, number)
            && let Some((left, right)) = self.with_constant(argument, operator == Add)
        {
            let right = if operator == Add { right } else { -right };
            self.locate(Node::Expr(call));
            return self.deliver(target, |to| Op::AddConstant { to, left, right });
        }
        let operands =
            self.operands(argument, if matches!(operator, Negate | Abs) { 1 } else { 2 });
        self.locate(Node::Expr(call));
        match (operator, number) {
            (Negate, Number::Real) => self.primitive(Primitive::RealNegate, &operands, target),
            (Abs, Number::Real) => self.primitive(Primitive::RealAbs, &operands, target),
            (Abs, Number::Int) => self.narrowed(Primitive::LargeAbs, &operands, 63, target),
            (Abs, Number::Sized(bits)) => {
                self.narrowed(Primitive::LargeAbs, &operands, bits, target)
            }
            (Abs, _) => self.primitive(Primitive::LargeAbs, &operands, target),
            (Negate, _) => {
                let zero = self.immediate(Value::int(0));
                self.arithmetic(Subtract, number, [zero, operands[0]], target);
            }
            _ => self.arithmetic(operator, number, [operands[0], operands[1]], target),
        }
    }

    fn arithmetic(
        &mut self,
        operator: Operator,
        number: Number,
        operands @ [left, right]: [Register; 2],
        target: Target,
    ) {
        use {Operator::*, Primitive::*};
        let (large, word, real) = match operator {
            Add => (LargeAdd, Some(WordAdd), RealAdd),
            Subtract => (LargeSubtract, Some(WordSubtract), RealSubtract),
            Multiply => (LargeMultiply, Some(WordMultiply), RealMultiply),
            Divide => (LargeDiv, None, RealDivide),
            _ => (LargeMod, None, RealRem),
        };
        match (number, word) {
            (Number::Real, _) => self.primitive(real, &operands, target),
            (Number::Sized(bits), _) => self.narrowed(large, &operands, bits, target),
            (Number::Word(bits), Some(word)) => {
                let bits = self.immediate(Value::int(bits.into()));
                self.primitive(word, &[left, right, bits], target);
            }
            _ if number.is_small() => self.deliver(target, |to| match operator {
                Add => Op::Add { to, left, right },
                Subtract => Op::Subtract { to, left, right },
                Multiply => Op::Multiply { to, left, right },
                Divide => Op::Divide { to, left, right },
                _ => Op::Modulo { to, left, right },
            }),
            _ => self.primitive(large, &operands, target),
        }
    }

    /// An operation on large integers, whose result must fit so many bits.
    fn narrowed(&mut self, primitive: Primitive, operands: &[Register], bits: u8, target: Target) {
        let result = self.fresh();
        self.primitive(primitive, operands, Target::Into(result));
        let bits = self.immediate(Value::int(bits.into()));
        self.primitive(Primitive::Narrow, &[result, bits], target);
    }

    /// The two operands, if the second is a small constant, or the first where they commute.
    fn with_constant(&mut self, argument: Argument, commutes: bool) -> Option<(Register, i32)> {
        let [left, right] = self.items(argument)?[..] else { return None };
        if let Some(constant) = self.small_constant(right) {
            return Some((self.operand(left), constant));
        }
        let constant = self.small_constant(left).filter(|_| commutes)?;
        Some((self.operand(right), constant))
    }

    /// Jumps to `target` if the comparison comes out as `when`.
    pub(super) fn compare(
        &mut self,
        operator: Operator,
        number: Number,
        argument: Argument,
        when: bool,
        target: Label,
    ) {
        use Operator::*;
        let is_equality = matches!(operator, Equal | Unequal);
        if (is_equality || number.is_small())
            && let Some((left, right)) = self.with_constant(argument, is_equality)
        {
            return self.emit(match operator {
                Equal => Op::IfIs { when, left, right, target },
                Unequal => Op::IfIs { when: !when, left, right, target },
                Less => Op::IfLessThan { when, left, right, target },
                AtLeast => Op::IfLessThan { when: !when, left, right, target },
                AtMost => Op::IfLessThan { when, left, right: right + 1, target },
                _ => Op::IfLessThan { when: !when, left, right: right + 1, target },
            });
        }
        let operands = self.operands(argument, 2);
        let (first, second) = (operands[0], operands[1]);
        // With a NaN, `a <= b` is not the opposite of `b < a`.
        let (left, right, when) = match (operator, number) {
            (Equal | Less, _) | (AtMost, Number::Real) => (first, second, when),
            (Greater, _) | (AtLeast, Number::Real) => (second, first, when),
            (AtMost, _) => (second, first, !when),
            _ => (first, second, !when),
        };
        let primitive = match number {
            _ if number.is_small() && is_equality => {
                return self.emit(Op::IfSame { when, left, right, target });
            }
            _ if number.is_small() => return self.emit(Op::IfLess { when, left, right, target }),
            _ if is_equality => Primitive::Equal,
            Number::Real if matches!(operator, Less | Greater) => Primitive::RealLess,
            Number::Real => Primitive::RealAtMost,
            Number::String => Primitive::StringLess,
            _ => Primitive::LargeLess,
        };
        self.branch_on(primitive, [left, right], when, target);
    }

    pub(super) fn branch_on(
        &mut self,
        primitive: Primitive,
        [first, second]: [Register; 2],
        when: bool,
        target: Label,
    ) {
        let left = self.produce(|to| Op::Primitive { primitive, to, first, second });
        self.emit(Op::IfIs { when, left, right: 1, target });
    }
}
