//! Constants, whose types say which numbers they are.

use super::{Compiler, Number};
use crate::{
    Cause,
    code::Op,
    fault::Standard,
    primitives::reals,
    scope::{Binding, Constructor, Location},
    value::Value,
};
use num_bigint::BigInt;
use smelt_hir::{Expr, ExprId, Literal, LiteralKind, Node};
use smelt_syntax::text_value;
use smelt_types::Namespace;

impl Compiler<'_, '_> {
    /// Where a constant is. For one that cannot be had, this writes the instruction that fails.
    pub(super) fn literal(&mut self, node: Node, literal: &Literal) -> Location {
        if let Some(value) = self.small_literal(node, literal) {
            return Location::Immediate(value);
        }
        self.locate(node);
        let number = self.number_at(node);
        let value = match (literal.kind, number) {
            (LiteralKind::Int, Number::Int) => {
                self.emit(Op::Fail(Standard::Overflow));
                return Location::Immediate(Value::UNIT);
            }
            (LiteralKind::Int | LiteralKind::Word, _) => {
                let integer = literal.value.replace('~', "-").parse::<BigInt>().ok();
                let fits = |integer: &BigInt| match number {
                    Number::Word(bits) => integer.bits() <= bits.into(),
                    _ => true,
                };
                let heap = &mut self.session.machine.runtime.heap;
                integer.filter(fits).map(|integer| heap.large(&integer))
            }
            (LiteralKind::Real, Number::Real) => reals::parse(literal.value.as_bytes())
                .map(|real| self.session.machine.runtime.heap.real(real)),
            (LiteralKind::String, _) => (self.bytes(node, literal))
                .map(|bytes| self.session.machine.runtime.heap.string(&bytes)),
            _ => None,
        };
        match value {
            Some(value) => Location::Global(self.session.machine.new_global(value)),
            None => {
                self.stop(Cause::Unavailable(self.written(node).to_owned()));
                Location::Immediate(Value::UNIT)
            }
        }
    }

    /// The value of a constant that needs no block.
    pub(super) fn small_literal(&self, node: Node, literal: &Literal) -> Option<Value> {
        match literal.kind {
            LiteralKind::Int => Value::checked_int(literal.value.replace('~', "-").parse().ok()?),
            LiteralKind::Word => {
                let word: i64 = literal.value.parse().ok()?;
                let is_too_wide = u32::try_from(word).is_err()
                    && matches!(self.number_at(node), Number::Word(..=32));
                Value::checked_int(word).filter(|_| !is_too_wide)
            }
            LiteralKind::Char => match self.bytes(node, literal)?[..] {
                [byte] => Some(Value::int(byte.into())),
                _ => None,
            },
            LiteralKind::Real | LiteralKind::String => None,
        }
    }

    /// The value of an expression that is known to be this small integer.
    pub(super) fn small_constant(&mut self, id: ExprId) -> Option<i32> {
        let id = self.peeled(id);
        let value = match &self.unit.exprs[id] {
            Expr::Literal(literal) => self.small_literal(Node::Expr(id), literal)?,
            Expr::List(items) if items.is_empty() => Value::NIL,
            Expr::Path(path) => match self.resolve(path, Namespace::Value) {
                Binding::Variable(Location::Immediate(value), _) => value,
                Binding::Constructor(Constructor::Constant(tag)) => Value::int(tag.into()),
                _ => return None,
            },
            _ => return None,
        };
        // One less than the largest, so that it can be negated and incremented.
        i32::try_from(value.as_int()).ok().filter(|small| small.unsigned_abs() < i32::MAX as u32)
    }

    fn bytes(&self, node: Node, literal: &Literal) -> Option<Vec<u8>> {
        if literal.value.is_ascii() {
            return Some(literal.value.as_bytes().to_vec());
        }
        text_bytes(self.written(node))
    }

    fn written(&self, node: Node) -> &str {
        let text = self.text.get_or_init(|| self.cursor.green().to_string());
        &text[self.cursor.range_of(node) - self.cursor.range().start()]
    }
}

/// The bytes of a string or character constant as it is written: `é` is its two of UTF-8, and
/// `\233` is one. `None` for wide text.
pub fn text_bytes(written: &str) -> Option<Vec<u8>> {
    let mut escaped = String::new();
    for byte in written.bytes() {
        if byte.is_ascii() {
            escaped.push(byte.into());
        } else {
            escaped += &format!("\\{byte}");
        }
    }
    text_value(&escaped).chars().map(|code| u8::try_from(code).ok()).collect()
}
