//! What primitives work on: the heap, the host, and what is left of the limits.

use crate::{
    Host,
    fault::{Fault, Standard},
    heap::{Heap, Kind, WORD_BYTES},
    value::Value,
};
use smelt_types::{Name, Type};

/// How many steps pass between two questions to [`Host::is_cancelled`].
const POLL_STEPS: u64 = 1 << 14;

/// The low bits of an exception's identity number its declaration, and the rest count how often
/// any such declaration has run.
const DECLARATION_BITS: u32 = 24;

/// A step is a call, a turn of a loop, or a few words handled by a primitive.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// For each declaration.
    pub steps: u64,
    /// For the session. As these run low a declaration gets fewer, down to a 64th of `steps`.
    pub total_steps: u64,
    /// The bytes of stack and of data in use. Garbage and a collection take several times as much.
    pub memory: usize,
    /// The bytes that one declaration may write. The session may write eight times as many.
    pub output: usize,
}

impl Limits {
    /// For a program that someone has asked to run.
    pub const RUN: Self =
        Self { steps: u64::MAX, total_steps: u64::MAX, memory: 1 << 30, output: usize::MAX };

    /// For tests.
    pub const TEST: Self =
        Self { steps: 100_000_000, total_steps: u64::MAX, memory: 256 << 20, output: 1 << 20 };

    /// For a program that runs by itself, after each edit.
    pub const LIVE: Self =
        Self { steps: 10_000_000, total_steps: 100_000_000, memory: 64 << 20, output: 64 << 10 };
}

pub(crate) struct ExceptionDeclaration {
    pub(crate) name: Name,
    pub(crate) argument: Option<Type>,
}

pub(crate) struct Runtime<'h> {
    pub(crate) heap: Heap,
    pub(crate) host: &'h mut dyn Host,
    pub(crate) limits: Limits,
    pub(crate) exceptions: Vec<ExceptionDeclaration>,
    exceptions_made: i64,
    /// Counted over the session.
    pub(crate) steps: u64,
    pub(crate) written: usize,
    /// What the present declaration may bring those two counts to.
    last_step: u64,
    last_written: usize,
    next_poll: u64,
    /// The message of the last [`Standard::HostFailure`].
    pub(crate) host_failure: String,
    /// Whether the plan has followed the `use`s of the present declaration.
    pub(crate) follows_uses: bool,
}

impl<'h> Runtime<'h> {
    pub(crate) fn new(host: &'h mut dyn Host, limits: Limits) -> Self {
        let declare = |exception| ExceptionDeclaration {
            name: Name::from(&format!("{exception:?}")),
            argument: None,
        };
        Self {
            heap: Heap::new(),
            host,
            limits,
            exceptions: Standard::ALL.into_iter().map(declare).collect(),
            exceptions_made: 0,
            steps: 0,
            written: 0,
            last_step: 0,
            last_written: 0,
            next_poll: 0,
            host_failure: String::new(),
            follows_uses: false,
        }
    }

    /// Renews the limits for a declaration, and gives its steps.
    pub(crate) fn start_declaration(&mut self) -> u64 {
        let Limits { steps, total_steps, output, .. } = self.limits;
        let allowed = (total_steps.saturating_sub(self.steps) / 8).clamp(steps / 64, steps);
        self.last_step = self.steps.saturating_add(allowed);
        self.last_written = self.written.saturating_add(output).min(output.saturating_mul(8));
        allowed
    }

    #[inline]
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Fault> {
        let total = self.steps.saturating_add(steps as u64);
        // Work that is refused is not done, so later declarations do not pay for it.
        self.steps = total.min(self.last_step);
        if total > self.last_step {
            return Err(Fault::Steps);
        }
        if total >= self.next_poll {
            self.next_poll = total + POLL_STEPS;
            if self.host.is_cancelled() {
                return Err(Fault::Cancelled);
            }
        }
        Ok(())
    }

    pub(crate) fn memory_words(&self) -> usize {
        self.limits.memory / WORD_BYTES
    }

    /// Pays for a new block of this many words, before it is made.
    pub(crate) fn reserve(&mut self, words: usize) -> Result<(), Fault> {
        let limit = self.memory_words();
        if words > limit || self.heap.len() + words > 2 * limit {
            return Err(Fault::Memory);
        }
        self.spend(words / 4)
    }

    pub(crate) fn string(&mut self, bytes: &[u8]) -> Result<Value, Fault> {
        self.reserve(bytes.len() / WORD_BYTES)?;
        Ok(self.heap.string(bytes))
    }

    /// How many of `length` more bytes may be written.
    pub(crate) fn allow_output(&mut self, length: usize) -> usize {
        let allowed = length.min(self.last_written.saturating_sub(self.written));
        // Without a limit the count could wrap where addresses have 32 bits.
        if self.limits.output != usize::MAX {
            self.written += allowed;
        }
        allowed
    }

    pub(crate) fn new_exception(&mut self, declaration: u32) -> Value {
        self.exceptions_made += 1;
        Value::int(self.exceptions_made << DECLARATION_BITS | i64::from(declaration))
    }

    /// An exception is a pair of its identity and its argument.
    pub(crate) fn declaration_of(&self, exception: Value) -> Result<&ExceptionDeclaration, Fault> {
        let index = self.heap.field(exception, 0)?.as_int() & ((1 << DECLARATION_BITS) - 1);
        self.exceptions.get(index as usize).ok_or(Fault::Stuck)
    }

    /// The `=` of Standard ML.
    pub(crate) fn equal(&mut self, left: Value, right: Value) -> Result<bool, Fault> {
        let (mut next, mut waiting) = (Some((left, right)), Vec::new());
        while let Some((left, right)) = next.take().or_else(|| waiting.pop()) {
            if left == right {
                continue;
            }
            if left.is_int() || right.is_int() {
                return Ok(false);
            }
            let header = self.heap.header(left)?;
            if header != self.heap.header(right)? || header.kind() == Kind::Mutable {
                return Ok(false);
            }
            self.spend(1 + header.words() / 4)?;
            let (left, right) = (self.heap.contents(left)?, self.heap.contents(right)?);
            if header.kind() == Kind::Bytes {
                if left != right {
                    return Ok(false);
                }
                continue;
            }
            for (left, right) in left.iter().zip(right).rev().filter(|(left, right)| left != right)
            {
                waiting.extend(next.replace((Value(*left), Value(*right))));
            }
        }
        Ok(true)
    }
}
