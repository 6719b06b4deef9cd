//! Reals, which are IEEE doubles, and how they are written.

use super::{Operands, Primitive, Primitive::*};
use crate::{
    fault::{Fault, Standard},
    runtime::Runtime,
    value::Value,
};
use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

/// The most digits that Rust's formatting takes.
const MOST_DIGITS: i64 = 60_000;

#[inline]
pub(super) fn apply(
    primitive: Primitive,
    [first, second, third]: Operands,
    runtime: &mut Runtime<'_>,
) -> Result<Value, Fault> {
    let heap = &runtime.heap;
    let (left, right) = (|| heap.as_real(first), || heap.as_real(second));
    let result = match primitive {
        RealAdd => left()? + right()?,
        RealSubtract => left()? - right()?,
        RealMultiply => left()? * right()?,
        RealDivide => left()? / right()?,
        RealLess => return Ok(Value::bool(left()? < right()?)),
        RealAtMost => return Ok(Value::bool(left()? <= right()?)),
        RealEqual => return Ok(Value::bool(left()? == right()?)),
        RealNegate => -left()?,
        RealAbs => left()?.abs(),
        RealRem => left()? % right()?,
        MultiplyAdd => left()?.mul_add(right()?, heap.as_real(third)?),
        CopySign => left()?.copysign(right()?),
        NextUp => left()?.next_up(),
        RealFloor => left()?.floor(),
        RealCeil => left()?.ceil(),
        RealTrunc => left()?.trunc(),
        RealRound => left()?.round_ties_even(),
        RealFromInt => first.as_int() as f64,
        Sqrt => left()?.sqrt(),
        Sin => left()?.sin(),
        Cos => left()?.cos(),
        Tan => left()?.tan(),
        Asin => left()?.asin(),
        Acos => left()?.acos(),
        Atan => left()?.atan(),
        Atan2 => left()?.atan2(right()?),
        Exp => left()?.exp(),
        Pow => left()?.powf(right()?),
        Ln => left()?.ln(),
        Log10 => left()?.log10(),
        Sinh => left()?.sinh(),
        Cosh => left()?.cosh(),
        Tanh => left()?.tanh(),
        _ => return convert(primitive, first, second, runtime),
    };
    Ok(runtime.heap.real(result))
}

fn convert(
    primitive: Primitive,
    operand: Value,
    digits: Value,
    runtime: &mut Runtime<'_>,
) -> Result<Value, Fault> {
    let heap = &mut runtime.heap;
    let digits = || match digits.as_int() {
        digits @ 0..=MOST_DIGITS => Ok(digits as usize),
        _ => Err(Standard::Size),
    };
    let text = match primitive {
        RealFromLarge => {
            return Ok(heap.real(heap.as_large(operand)?.to_f64().ok_or(Fault::Stuck)?));
        }
        RealFromString => return Ok(heap.real(parse(heap.bytes(operand)?).ok_or(Fault::Stuck)?)),
        RealToLarge => {
            let real = heap.as_real(operand)?;
            let failure = if real.is_nan() { Standard::Domain } else { Standard::Overflow };
            return Ok(heap.large(&BigInt::from_f64(real).ok_or(failure)?));
        }
        RealToString => general(heap.as_real(operand)?, digits()?.max(1)),
        RealToFixed => spelt(format!("{:.*}", digits()?, heap.as_real(operand)?)),
        RealToScientific => spelt(format!("{:.*e}", digits()?, heap.as_real(operand)?)),
        _ => spelt(format!("{:e}", heap.as_real(operand)?)),
    };
    runtime.spend(16)?;
    runtime.string(text.as_bytes())
}

pub(crate) fn parse(text: &[u8]) -> Option<f64> {
    str::from_utf8(text).ok()?.replace('~', "-").replace('_', "").parse().ok()
}

fn spelt(rust: String) -> String {
    rust.replace('-', "~").replace('e', "E").replace("NaN", "nan")
}

/// At most `significant` digits, with an exponent only for the very large and the very small.
pub(crate) fn general(real: f64, significant: usize) -> String {
    let scientific = format!("{:.*e}", significant - 1, real.abs());
    let Some((mantissa, exponent)) = scientific.split_once('e') else {
        return spelt(real.to_string());
    };
    let exponent: i64 = exponent.parse().unwrap_or_default();
    let digits = mantissa.replace('.', "");
    let digits = if real == 0.0 { "0" } else { digits.trim_end_matches('0') };
    let magnitude = if exponent < -6 || exponent >= significant as i64 {
        let (first, rest) = digits.split_at(1);
        format!("{first}{}{rest}e{exponent}", if rest.is_empty() { "" } else { "." })
    } else if exponent < 0 {
        format!("0.{}{digits}", "0".repeat((-exponent - 1) as usize))
    } else {
        let whole = exponent as usize + 1;
        let padded = format!("{digits:0<0$}", whole + 1);
        format!("{}.{}", &padded[..whole], &padded[whole..])
    };
    spelt(if real.is_sign_negative() { format!("-{magnitude}") } else { magnitude })
}
