//! Integers of any size. One that fits 63 bits is an ordinary `int`.

use super::{Operands, Primitive, Primitive::*};
use crate::{
    fault::{Fault, Standard},
    runtime::Runtime,
    value::Value,
};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

#[inline]
pub(super) fn apply(
    primitive: Primitive,
    [left, right, _]: Operands,
    runtime: &mut Runtime<'_>,
) -> Result<Value, Fault> {
    if left.is_int()
        && right.is_int()
        && let Some(result) = small(primitive, left.as_int(), right.as_int())
    {
        return Ok(result);
    }
    large(primitive, left, right, runtime)
}

/// `None` if it needs more than 63 bits, or raises an exception.
#[inline]
fn small(primitive: Primitive, left: i64, right: i64) -> Option<Value> {
    Value::checked_int(match primitive {
        LargeAdd => left + right,
        LargeSubtract => left - right,
        LargeMultiply => left.checked_mul(right)?,
        LargeDiv if right != 0 => Integer::div_floor(&left, &right),
        LargeMod if right != 0 => left.mod_floor(&right),
        Quot | LargeQuot => left.checked_div(right)?,
        Rem | LargeRem => left.checked_rem(right)?,
        LargeAnd => left & right,
        LargeOr => left | right,
        LargeXor => left ^ right,
        LargeLess => (left < right).into(),
        LargeShiftRight => left >> right.clamp(0, 63),
        Narrow if matches!(left >> (right - 1).clamp(0, 63), 0 | -1) => left,
        _ => return None,
    })
}

fn large(
    primitive: Primitive,
    left: Value,
    right: Value,
    runtime: &mut Runtime<'_>,
) -> Result<Value, Fault> {
    let count = right.as_int();
    if primitive == LargeFromDigits {
        let length = runtime.heap.bytes(left)?.len() / 16;
        runtime.spend(quadratic(length, length))?;
        let parsed = BigInt::parse_bytes(runtime.heap.bytes(left)?, radix(count));
        return Ok(runtime.heap.large(&parsed.ok_or(Fault::Stuck)?));
    }
    let number = runtime.heap.as_large(left)?;
    let size = words(&number);
    runtime.reserve(size + 8)?;
    let result = match primitive {
        LargeAbs => number.abs(),
        LargeShiftLeft if number.is_zero() => number,
        LargeShiftLeft => {
            runtime.reserve((count / 64) as usize)?;
            number << count as u64
        }
        LargeShiftRight => number >> count as u64,
        LargeLog2 if number.is_positive() => (number.bits() - 1).into(),
        LargeLog2 => return Err(Standard::Domain.into()),
        Narrow => {
            let magnitude = if number.is_negative() { !&number } else { number };
            let fits = (magnitude.bits() as i64) < count;
            return if fits { Ok(left) } else { Err(Standard::Overflow.into()) };
        }
        LargeToDigits => {
            runtime.spend(quadratic(size, size))?;
            let digits = number.to_str_radix(radix(count)).to_uppercase().replace('-', "~");
            return runtime.string(digits.as_bytes());
        }
        _ => {
            let other = runtime.heap.as_large(right)?;
            binary(primitive, number, other, runtime)?
        }
    };
    Ok(runtime.heap.large(&result))
}

fn binary(
    primitive: Primitive,
    left: BigInt,
    right: BigInt,
    runtime: &mut Runtime<'_>,
) -> Result<BigInt, Fault> {
    runtime.reserve(words(&right))?;
    let divides = matches!(primitive, Quot | Rem | LargeDiv | LargeMod | LargeQuot | LargeRem);
    if divides && right.is_zero() {
        return Err(Standard::Div.into());
    }
    if divides || primitive == LargeMultiply {
        runtime.spend(quadratic(words(&left), words(&right)))?;
    }
    Ok(match primitive {
        LargeAdd => left + right,
        LargeSubtract => left - right,
        LargeMultiply => left * right,
        LargeDiv => left.div_floor(&right),
        LargeMod => left.mod_floor(&right),
        LargeQuot => left / right,
        LargeRem => left % right,
        LargeAnd => left & right,
        LargeOr => left | right,
        LargeXor => left ^ right,
        LargeLess => u8::from(left < right).into(),
        Quot => return Err(Standard::Overflow.into()),
        _ => return Err(Fault::Stuck),
    })
}

fn words(number: &BigInt) -> usize {
    (number.bits() / 64) as usize
}

/// The steps that long multiplication or division takes, for operands of so many words.
fn quadratic(left: usize, right: usize) -> usize {
    left.saturating_mul(right) / 16
}

fn radix(count: i64) -> u32 {
    count.clamp(2, 16) as u32
}
