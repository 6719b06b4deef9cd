//! Runs instructions.

use crate::{
    Cause, Host, Limits, Place,
    code::{Address, Body, Code, Op},
    fault::{Fault, Standard},
    heap::Kind,
    primitives,
    runtime::Runtime,
    value::Value,
};

/// How many steps are taken between two looks at the limits and the heap.
const SLICE: usize = 1024;

/// How many places a trace keeps from its inner end. The outermost is kept too.
const TRACE_LENGTH: usize = 40;

/// A call that waits for a result.
#[derive(Clone, Copy, Default)]
struct Frame {
    resume: Address,
    base: u32,
    /// The address after the last traced tail call of the function that it called, or 0.
    tail_call: Address,
}

#[derive(Clone, Copy)]
struct Handler {
    target: Address,
    base: u32,
    depth: u32,
    to: u32,
}

#[derive(Clone, Copy, Default)]
struct Position {
    /// The address of the next instruction.
    next: usize,
    base: usize,
    /// How many frames are in use. The others keep their contents, from which a trace is read.
    depth: usize,
}

/// Why the inner loop has returned.
enum Event {
    Done,
    /// The slice of steps is used up, or the stack or the heap needs attention.
    Pause,
    Raise(Value),
    Reraise(Value),
    Stop(u32),
}

pub(crate) enum Ending {
    Uncaught(Value),
    Stopped(Cause),
}

pub(crate) struct Machine<'h> {
    pub(crate) runtime: Runtime<'h>,
    pub(crate) code: Code,
    /// The values of declarations outside functions, and the constants that are blocks.
    pub(crate) globals: Vec<Value>,
    stack: Vec<Value>,
    frames: Vec<Frame>,
    handlers: Vec<Handler>,
    position: Position,
    /// Where the last exception was raised, or the run stopped.
    failed_at: Position,
    /// What is left of the slice.
    fuel: usize,
    ran_out_of_memory: bool,
    /// The code of [`Machine::apply`], and the first of its two globals.
    caller: Option<(Address, usize)>,
}

impl<'h> Machine<'h> {
    pub(crate) fn new(host: &'h mut dyn Host, limits: Limits) -> Self {
        Self {
            runtime: Runtime::new(host, limits),
            code: Code::default(),
            globals: Vec::new(),
            stack: Vec::new(),
            frames: Vec::new(),
            handlers: Vec::new(),
            position: Position::default(),
            failed_at: Position::default(),
            fuel: 0,
            ran_out_of_memory: false,
            caller: None,
        }
    }

    pub(crate) fn new_global(&mut self, value: Value) -> u32 {
        self.globals.push(value);
        self.globals.len() as u32 - 1
    }

    /// Runs a function without parameters.
    pub(crate) fn run(&mut self, entry: Address) -> Result<(), Ending> {
        let allowed = self.runtime.start_declaration();
        self.stack = vec![Value::UNIT; self.code.registers];
        self.frames = vec![Frame::default(); 16];
        self.handlers = Vec::new();
        (self.position, self.fuel) = (Position { next: entry as usize, base: 0, depth: 1 }, SLICE);
        // What an earlier declaration left behind must not count against this one.
        if self.runtime.heap.is_due() || self.ran_out_of_memory {
            self.collect();
            self.ran_out_of_memory = false;
        }
        loop {
            let event = match self.execute() {
                Ok(Event::Pause) => self.pause().map(|()| Event::Pause),
                other => other,
            };
            if !matches!(event, Ok(Event::Reraise(_) | Event::Pause)) {
                self.failed_at = self.position;
            }
            let exception = match event {
                Ok(Event::Done) => {
                    self.runtime.steps += (SLICE - self.fuel) as u64;
                    return Ok(());
                }
                Ok(Event::Pause) => continue,
                Ok(Event::Raise(exception) | Event::Reraise(exception)) => exception,
                Ok(Event::Stop(cause)) => {
                    return Err(Ending::Stopped(self.code.causes[cause as usize].clone()));
                }
                Err(Fault::Raise(standard)) => {
                    self.runtime.heap.pair(0, standard.identity(), Value::UNIT)
                }
                Err(fault) => {
                    self.ran_out_of_memory = fault == Fault::Memory;
                    return Err(Ending::Stopped(self.cause(fault, allowed)));
                }
            };
            let handler = self.handlers.pop().ok_or(Ending::Uncaught(exception))?;
            let (next, base) = (handler.target as usize, handler.base as usize);
            self.position = Position { next, base, depth: handler.depth as usize };
            self.stack[base + handler.to as usize] = exception;
        }
    }

    /// Calls a closure from outside.
    pub(crate) fn apply(&mut self, closure: Value, argument: Value) -> Result<Value, Ending> {
        let (entry, first) = match self.caller {
            Some(caller) => caller,
            None => {
                let (start, first) = (self.code.ops.len() as Address, self.new_global(closure));
                let second = self.new_global(argument);
                self.code.ops.extend([
                    Op::Global { to: 1, index: first },
                    Op::Global { to: 2, index: second },
                    Op::Apply { base: 1 },
                    Op::SetGlobal { index: first, from: 1 },
                    Op::Return { from: 0 },
                ]);
                self.code.ranges.resize(self.code.ops.len(), Default::default());
                self.code.bodies.push(Body { start, registers: 3, name: None, file: None });
                self.code.registers = self.code.registers.max(3);
                *self.caller.insert((start, first as usize))
            }
        };
        self.globals[first..first + 2].copy_from_slice(&[closure, argument]);
        self.run(entry).map(|()| self.globals[first])
    }

    fn cause(&self, fault: Fault, allowed: u64) -> Cause {
        match (fault, self.code.ops.get(self.position.next.wrapping_sub(1))) {
            (Fault::Steps, _) => Cause::Steps(allowed),
            (Fault::Memory, _) => Cause::Memory(self.runtime.limits.memory),
            (Fault::Output, _) => Cause::Output,
            (Fault::Cancelled, _) => Cause::Cancelled,
            (Fault::Exit(status), _) => Cause::Exit(status),
            (Fault::Sealed, Some(Op::Primitive { primitive, .. })) => primitive.refusal(),
            (Fault::Sealed | Fault::Stuck | Fault::Raise(_), _) => Cause::Stuck,
        }
    }

    fn pause(&mut self) -> Result<(), Fault> {
        let spent = SLICE - self.fuel;
        self.fuel = SLICE;
        let Position { next, base, depth } = self.position;
        // As after any other fault, the instruction before `next` is the one to blame.
        self.position.next += 1;
        self.runtime.spend(spent)?;
        let (needed, limit) = (base + self.code.registers, self.runtime.memory_words());
        let stack_words = needed + depth * 3 / 2 + self.handlers.len() * 2;
        if stack_words > limit {
            return Err(Fault::Memory);
        }
        if needed > self.stack.len() {
            self.stack.resize(needed + needed / 4, Value::UNIT);
        }
        if depth >= self.frames.len() {
            self.frames.resize(depth + depth / 4 + 1, Frame::default());
        }
        if self.runtime.heap.is_due() {
            self.collect();
            self.runtime.spend(self.runtime.heap.len() / 16)?;
            if self.runtime.heap.len() + stack_words > limit {
                return Err(Fault::Memory);
            }
        }
        self.position.next = next;
        Ok(())
    }

    fn collect(&mut self) {
        let Position { next, base, .. } = self.position;
        let registers = self.code.body_at(next.min(self.code.ops.len() - 1)).registers as usize;
        let (used, unused) = self.stack.split_at_mut(base + registers);
        // A later call may take these for its own before it writes them.
        unused.fill(Value::UNIT);
        let limit = self.runtime.memory_words();
        self.runtime.heap.collect([used, &mut self.globals], limit);
    }

    /// The places in the program's own code that led to the last failure, innermost first.
    pub(crate) fn trace(&self) -> Vec<Place> {
        let frames = self.frames[..self.failed_at.depth].iter().rev();
        let calls = frames.flat_map(|frame| [frame.tail_call as usize, frame.resume as usize]);
        let mut trace = Vec::<Place>::new();
        for after in [self.failed_at.next].into_iter().chain(calls) {
            let Some(range) = self.code.ranges.get(after.wrapping_sub(1)).copied() else {
                continue;
            };
            let body = self.code.body_at(after - 1);
            let Some(file) = body.file else { continue };
            match trace.last_mut() {
                Some(last) if (last.file, last.range) == (file, range) => last.count += 1,
                _ => {
                    trace.truncate(TRACE_LENGTH);
                    trace.push(Place { file, range, function: body.name, count: 1 });
                }
            }
        }
        trace
    }

    /// The inner loop. It keeps the position in local variables, and stores it on leaving.
    fn execute(&mut self) -> Result<Event, Fault> {
        let Self { runtime, code, globals, stack, frames, handlers, .. } = self;
        let (ops, stack, frames) = (&code.ops[..], &mut stack[..], &mut frames[..]);
        let Position { mut next, mut base, mut depth } = self.position;
        let mut fuel = self.fuel;
        let last_base = stack.len() - code.registers;

        macro_rules! register {
            ($index:expr) => {
                stack[base + $index as usize]
            };
        }
        macro_rules! check {
            ($result:expr) => {
                match $result {
                    Ok(value) => value,
                    Err(fault) => break Err(Fault::from(fault)),
                }
            };
        }
        macro_rules! arithmetic {
            ($to:expr, $result:expr) => {
                register!($to) = Value(check!($result.ok_or(Standard::Overflow)))
            };
        }
        macro_rules! jump_if {
            ($test:expr, $target:expr) => {
                if $test {
                    next = $target as usize;
                }
            };
        }
        macro_rules! step_to {
            ($target:expr) => {{
                next = $target as usize;
                fuel -= 1;
                if fuel == 0 {
                    break Ok(Event::Pause);
                }
            }};
        }
        macro_rules! call {
            ($offset:expr, $target:expr) => {{
                let target = $target;
                frames[depth] = Frame { resume: next as Address, base: base as u32, tail_call: 0 };
                depth += 1;
                base += $offset as usize;
                step_to!(target);
                if base > last_base || depth == frames.len() {
                    break Ok(Event::Pause);
                }
            }};
        }

        let event = loop {
            let op = check!(ops.get(next).ok_or(Fault::Stuck));
            next += 1;
            let heap = &mut runtime.heap;
            match *op {
                Op::Move { to, from } => register!(to) = register!(from),
                Op::Immediate { to, value } => register!(to) = value,
                Op::Label { to, target: address } | Op::Entry { to, function: address } => {
                    register!(to) = Value::int(address.into());
                }
                Op::Global { to, index } => register!(to) = globals[index as usize],
                Op::SetGlobal { index, from } => globals[index as usize] = register!(from),

                Op::Field { to, block, index } => {
                    register!(to) = check!(heap.field(register!(block), index as usize));
                }
                Op::SetField { block, index, from } => {
                    check!(heap.set_field(register!(block), index as usize, register!(from)));
                }
                Op::Pair { tag, to, left, right } => {
                    register!(to) = heap.pair(tag, register!(left), register!(right));
                }
                Op::Block { tag, to, first, count } => {
                    let fields = &stack[base + first as usize..][..count as usize];
                    register!(to) = heap.block(Kind::Fixed, tag, fields);
                }
                Op::Retag { tag, to, from } => {
                    register!(to) = check!(heap.retag(register!(from), tag));
                }
                Op::Reference { to, from } => {
                    register!(to) = heap.block(Kind::Mutable, 0, &[register!(from)]);
                }
                Op::Item { to, block, index } => {
                    let (block, index) = (register!(block), register!(index).as_int() as u64);
                    if index >= check!(heap.header(block)).size() as u64 {
                        break Err(Standard::Subscript.into());
                    }
                    register!(to) = check!(heap.field(block, index as usize));
                }
                Op::SetItem { block, index, from } => {
                    let (block, index) = (register!(block), register!(index).as_int() as u64);
                    if index >= check!(heap.header(block)).size() as u64 {
                        break Err(Standard::Subscript.into());
                    }
                    check!(heap.set_field(block, index as usize, register!(from)));
                }

                // An integer n is stored as 2n + 1, which overflows 64 bits just when n does 63.
                Op::Add { to, left, right } => {
                    arithmetic!(to, register!(left).0.checked_add(register!(right).0 & !1));
                }
                Op::AddConstant { to, left, right } => {
                    arithmetic!(to, register!(left).0.checked_add(i64::from(right) << 1));
                }
                Op::Subtract { to, left, right } => {
                    arithmetic!(to, register!(left).0.checked_sub(register!(right).0 & !1));
                }
                Op::Multiply { to, left, right } => {
                    let twice = register!(left).as_int().checked_mul(register!(right).0 & !1);
                    arithmetic!(to, twice.map(|twice| twice | 1));
                }
                Op::Divide { to, left, right } => {
                    let (quotient, _) = check!(floor_division(register!(left), register!(right)));
                    arithmetic!(to, Value::checked_int(quotient).map(|quotient| quotient.0));
                }
                Op::Modulo { to, left, right } => {
                    let (_, modulus) = check!(floor_division(register!(left), register!(right)));
                    register!(to) = Value::int(modulus);
                }
                Op::Primitive { primitive, to, first, second } => {
                    let operands = [register!(first), register!(second), register!(second + 1)];
                    register!(to) = check!(primitives::apply(primitive, operands, runtime));
                    if runtime.heap.is_due() {
                        break Ok(Event::Pause);
                    }
                }

                Op::Jump { target } => next = target as usize,
                Op::Loop { target } => step_to!(target),
                Op::IfLess { when, left, right, target } => {
                    jump_if!((register!(left) < register!(right)) == when, target);
                }
                Op::IfLessThan { when, left, right, target } => {
                    jump_if!((register!(left) < Value::int(right.into())) == when, target);
                }
                Op::IfSame { when, left, right, target } => {
                    jump_if!((register!(left) == register!(right)) == when, target);
                }
                Op::IfIs { when, left, right, target } => {
                    jump_if!((register!(left) == Value::int(right.into())) == when, target);
                }
                Op::UnlessBlock { value, target } => jump_if!(register!(value).is_int(), target),
                Op::UnlessTag { tag, value, target } => {
                    let value = register!(value);
                    jump_if!(value.is_int() || check!(heap.header(value)).tag() != tag, target);
                }

                Op::Call { base: offset, function } => call!(offset, function),
                Op::Apply { base: offset } => {
                    call!(offset, check!(heap.field(register!(offset), 0)).as_int());
                }
                Op::TailCall { is_traced, base: offset, count, function } => {
                    for index in 0..count {
                        register!(index) = register!(offset + index);
                    }
                    if is_traced {
                        frames[depth - 1].tail_call = next as Address;
                    }
                    step_to!(function);
                }
                Op::TailApply { is_traced, closure, argument } => {
                    let (closure, argument) = (register!(closure), register!(argument));
                    (register!(0), register!(1)) = (closure, argument);
                    if is_traced {
                        frames[depth - 1].tail_call = next as Address;
                    }
                    step_to!(check!(heap.field(closure, 0)).as_int());
                }
                Op::Return { from } => {
                    register!(0) = register!(from);
                    depth -= 1;
                    if depth == 0 {
                        break Ok(Event::Done);
                    }
                    let frame = frames[depth];
                    (next, base) = (frame.resume as usize, frame.base as usize);
                    // A deep recursion can make many blocks on its way back, without any step.
                    if heap.is_due() {
                        break Ok(Event::Pause);
                    }
                }

                Op::NewException { to, declaration } => {
                    register!(to) = runtime.new_exception(declaration);
                }
                Op::PushHandler { to, target } => {
                    handlers.push(Handler { target, base: base as u32, depth: depth as u32, to });
                }
                Op::PopHandler => _ = handlers.pop(),
                Op::Raise { from } => break Ok(Event::Raise(register!(from))),
                Op::Reraise { from } => break Ok(Event::Reraise(register!(from))),
                Op::Fail(standard) => break Err(standard.into()),
                Op::Stop { cause } => break Ok(Event::Stop(cause)),
            }
        };
        (self.position, self.fuel) = (Position { next, base, depth }, fuel);
        event
    }
}

/// `div` and `mod`, which round toward negative infinity.
#[inline]
fn floor_division(left: Value, right: Value) -> Result<(i64, i64), Standard> {
    let (left, right) = (left.as_int(), right.as_int());
    if right == 0 {
        return Err(Standard::Div);
    }
    let (quotient, remainder) = (left / right, left % right);
    if remainder != 0 && (remainder < 0) != (right < 0) {
        return Ok((quotient - 1, remainder + right));
    }
    Ok((quotient, remainder))
}
