//! Strings, arrays and vectors, and what works on any block.

use super::{Operands, Primitive, Primitive::*};
use crate::{
    datatypes::Datatypes,
    fault::{Fault, Standard},
    heap::WORD_BYTES,
    print,
    runtime::Runtime,
    value::Value,
};

/// The length of the longest string, array or vector. The library says the same.
const MAX_LENGTH: usize = (1 << 31) - 1;

#[inline]
pub(super) fn apply(
    primitive: Primitive,
    operands @ [first, second, _]: Operands,
    runtime: &mut Runtime<'_>,
) -> Result<Value, Fault> {
    let heap = &mut runtime.heap;
    Ok(match primitive {
        Equal => Value::bool(runtime.equal(first, second)?),
        Length => Value::int(heap.header(first)?.size() as i64),
        Chr if (0..256).contains(&first.as_int()) => first,
        Chr => return Err(Standard::Chr.into()),
        StringSub => {
            let byte = heap.bytes(first)?.get(index(second)?).ok_or(Standard::Subscript)?;
            Value::int((*byte).into())
        }
        StringLess => {
            let (left, right) = (heap.bytes(first)?, heap.bytes(second)?);
            let (is_less, compared) = (left < right, left.len().min(right.len()));
            runtime.spend(compared / 64)?;
            Value::bool(is_less)
        }
        _ => build(primitive, operands, runtime)?,
    })
}

fn build(
    primitive: Primitive,
    [first, second, third]: Operands,
    runtime: &mut Runtime<'_>,
) -> Result<Value, Fault> {
    let heap = &mut runtime.heap;
    match primitive {
        NewArray => {
            let length = index(first).ok().filter(|length| *length <= MAX_LENGTH);
            let length = length.ok_or(Standard::Size)?;
            runtime.reserve(length)?;
            Ok(runtime.heap.array(length, second))
        }
        Freeze => heap.freeze(first).map(|()| first),
        Str => Ok(heap.string(&[first.as_int() as u8])),
        Substring => {
            let (start, length) = (index(second)?, index(third)?);
            let part = heap.bytes(first)?.get(start..).and_then(|rest| rest.get(..length));
            let part = part.ok_or(Standard::Subscript)?.to_vec();
            runtime.string(&part)
        }
        StringAppend => concat(&[first, second], runtime),
        Concat => concat(&heap.items(first)?, runtime),
        Implode => {
            let bytes: Vec<_> = heap.items(first)?.iter().map(|code| code.as_int() as u8).collect();
            runtime.spend(bytes.len() / 4)?;
            runtime.string(&bytes)
        }
        Explode => {
            let bytes = heap.bytes(first)?.to_vec();
            runtime.reserve(bytes.len().saturating_mul(3))?;
            Ok(runtime.heap.list(bytes.into_iter().map(|byte| Value::int(byte.into()))))
        }
        ExnName => {
            let name = runtime.declaration_of(first)?.name;
            runtime.string(name.as_bytes())
        }
        ExnMessage => {
            let message = print::exception(first, runtime, &mut Datatypes::default());
            runtime.spend(message.len())?;
            runtime.string(message.as_bytes())
        }
        _ => Err(Fault::Stuck),
    }
}

fn concat(parts: &[Value], runtime: &mut Runtime<'_>) -> Result<Value, Fault> {
    let mut length = 0_usize;
    for part in parts {
        length = length.saturating_add(runtime.heap.header(*part)?.size());
    }
    if length > MAX_LENGTH {
        return Err(Standard::Size.into());
    }
    runtime.reserve(length / WORD_BYTES)?;
    runtime.spend(parts.len() / 4)?;
    let mut bytes = Vec::with_capacity(length);
    for part in parts {
        bytes.extend_from_slice(runtime.heap.bytes(*part)?);
    }
    Ok(runtime.heap.string(&bytes))
}

fn index(value: Value) -> Result<usize, Standard> {
    usize::try_from(value.as_int()).map_err(|_| Standard::Subscript)
}
