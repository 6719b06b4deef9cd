//! Words of up to 64 bits.

use super::{Operands, Primitive, Primitive::*};
use crate::{fault::Fault, runtime::Runtime, value::Value};
use num_bigint::BigInt;
use num_traits::ToPrimitive;

#[inline]
pub(super) fn apply(
    primitive: Primitive,
    [first, second, third]: Operands,
    runtime: &mut Runtime<'_>,
) -> Result<Value, Fault> {
    let heap = &mut runtime.heap;
    let (result, width) = match primitive {
        Wrap if first.is_int() => (first.as_int() as u64, second),
        Wrap => {
            let low = heap.as_large(first)? & BigInt::from(u64::MAX);
            (low.to_u64().ok_or(Fault::Stuck)?, second)
        }
        _ => {
            let (left, right) = (heap.as_word(first)?, heap.as_word(second)?);
            let result = match primitive {
                WordAdd => left.wrapping_add(right),
                WordSubtract => left.wrapping_sub(right),
                WordMultiply => left.wrapping_mul(right),
                _ => left.unbounded_shl(right.min(64) as u32),
            };
            (result, third)
        }
    };
    Ok(heap.word(result & u64::MAX >> (64 - width.as_int().clamp(1, 64))))
}
