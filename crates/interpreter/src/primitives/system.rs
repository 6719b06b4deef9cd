//! The primitives that ask the host.

use super::{Operands, Primitive, Primitive::*};
use crate::{
    Access, HostError, Stream,
    fault::{Fault, Standard},
    heap::{Heap, Kind},
    runtime::Runtime,
    value::Value,
};
use num_traits::ToPrimitive;
use std::time::Duration;

/// The tag of `SOME`, which follows `NONE`.
const SOME: u16 = 1;

pub(super) fn apply(
    primitive: Primitive,
    [first, second, _]: Operands,
    runtime: &mut Runtime<'_>,
) -> Result<Value, Fault> {
    let stream = Stream::new(first.as_int() as u32);
    let Runtime { heap, host, .. } = runtime;
    let unit = |()| Value::UNIT;
    let result = match primitive {
        Print => return write(Stream::OUTPUT, first, runtime),
        Write => return write(stream, second, runtime),
        Flush => host.flush(stream).map(unit),
        Read => host.read(stream).map(|bytes| heap.string(&bytes)),
        Open => {
            let access = match second.as_int() {
                0 => Access::Read,
                1 => Access::Write,
                _ => Access::Append,
            };
            host.open(&text(heap, first)?, access).map(|stream| Value::int(stream.number().into()))
        }
        Close => host.close(stream).map(unit),
        Remove => host.remove(&text(heap, first)?).map(unit),
        LastFailure => Ok(heap.string(runtime.host_failure.as_bytes())),
        CommandLine => {
            let words: Vec<_> =
                host.command_line().iter().map(|word| heap.string(word.as_bytes())).collect();
            Ok(heap.list(words.into_iter()))
        }
        Variable => host.variable(&text(heap, first)?).map(|found| match found {
            Some(value) => {
                let value = heap.string(value.as_bytes());
                heap.block(Kind::Fixed, SOME, &[value])
            }
            None => Value::int(0),
        }),
        System => host.system(&text(heap, first)?).map(|status| Value::int(status.into())),
        Now => host.now().map(|time| heap.large(&time.as_nanos().into())),
        Sleep => {
            let nanoseconds = heap.as_large(first)?.max(0.into()).to_u64().unwrap_or(u64::MAX);
            host.sleep(Duration::from_nanos(nanoseconds)).map(unit)
        }
        Exit => return Err(Fault::Exit(first.as_int() as u8)),
        Use if runtime.follows_uses => Ok(Value::UNIT),
        _ => Err(HostError::Sealed),
    };
    result.map_err(|error| fault(error, runtime))
}

fn write(stream: Stream, text: Value, runtime: &mut Runtime<'_>) -> Result<Value, Fault> {
    let length = runtime.heap.bytes(text)?.len();
    runtime.spend(length / 32)?;
    let allowed = runtime.allow_output(length);
    let written = runtime.host.write(stream, &runtime.heap.bytes(text)?[..allowed]);
    written.map_err(|error| fault(error, runtime))?;
    if allowed < length { Err(Fault::Output) } else { Ok(Value::UNIT) }
}

fn fault(error: HostError, runtime: &mut Runtime<'_>) -> Fault {
    match error {
        HostError::Sealed => Fault::Sealed,
        HostError::Failed(message) => {
            runtime.host_failure = message;
            Standard::HostFailure.into()
        }
    }
}

fn text(heap: &Heap, string: Value) -> Result<String, Fault> {
    Ok(String::from_utf8_lossy(heap.bytes(string)?).into_owned())
}
