//! The machine's instructions, and the code of a session.
//!
//! A call's registers start at one of its caller's. Register 0 holds the closure and the next ones
//! the arguments; on return, register 0 holds the result. A closure is a block of the address of
//! its code and the values that it has captured.

use crate::{Cause, fault::Standard, primitives::Primitive, value::Value};
use smelt_types::{FileId, Name};
use text_size::TextRange;

pub(crate) type Register = u32;

/// The index of an instruction. Until its function is linked, the number of a label or a function.
pub(crate) type Address = u32;

#[derive(Debug, Clone, Copy)]
pub(crate) enum Op {
    Move {
        to: Register,
        from: Register,
    },
    Immediate {
        to: Register,
        value: Value,
    },
    /// The address of a label, as an integer.
    Label {
        to: Register,
        target: Address,
    },
    /// The address at which a closure of the function is entered.
    Entry {
        to: Register,
        function: Address,
    },
    Global {
        to: Register,
        index: u32,
    },
    SetGlobal {
        index: u32,
        from: Register,
    },

    Field {
        to: Register,
        block: Register,
        index: u32,
    },
    SetField {
        block: Register,
        index: u32,
        from: Register,
    },
    Pair {
        tag: u16,
        to: Register,
        left: Register,
        right: Register,
    },
    Block {
        tag: u16,
        to: Register,
        first: Register,
        count: u32,
    },
    /// Copies a record into a constructor's block, or back.
    Retag {
        tag: u16,
        to: Register,
        from: Register,
    },
    Reference {
        to: Register,
        from: Register,
    },
    /// These two check the index.
    Item {
        to: Register,
        block: Register,
        index: Register,
    },
    SetItem {
        block: Register,
        index: Register,
        from: Register,
    },

    Add {
        to: Register,
        left: Register,
        right: Register,
    },
    AddConstant {
        to: Register,
        left: Register,
        right: i32,
    },
    Subtract {
        to: Register,
        left: Register,
        right: Register,
    },
    Multiply {
        to: Register,
        left: Register,
        right: Register,
    },
    Divide {
        to: Register,
        left: Register,
        right: Register,
    },
    Modulo {
        to: Register,
        left: Register,
        right: Register,
    },
    /// A third operand is in the register after the second.
    Primitive {
        primitive: Primitive,
        to: Register,
        first: Register,
        second: Register,
    },

    Jump {
        target: Address,
    },
    /// A jump backwards, which counts as a step.
    Loop {
        target: Address,
    },
    /// Each of these jumps if its test comes out as `when`.
    IfLess {
        when: bool,
        left: Register,
        right: Register,
        target: Address,
    },
    IfLessThan {
        when: bool,
        left: Register,
        right: i32,
        target: Address,
    },
    IfSame {
        when: bool,
        left: Register,
        right: Register,
        target: Address,
    },
    IfIs {
        when: bool,
        left: Register,
        right: i32,
        target: Address,
    },
    UnlessBlock {
        value: Register,
        target: Address,
    },
    UnlessTag {
        tag: u16,
        value: Register,
        target: Address,
    },

    /// Calls a known function with all its arguments.
    Call {
        base: Register,
        function: Address,
    },
    /// Calls a closure with one argument.
    Apply {
        base: Register,
    },
    /// A tail call that `is_traced` leaves its place in the frame that it takes over.
    TailCall {
        is_traced: bool,
        base: Register,
        count: u32,
        function: Address,
    },
    TailApply {
        is_traced: bool,
        closure: Register,
        argument: Register,
    },
    Return {
        from: Register,
    },

    NewException {
        to: Register,
        declaration: u32,
    },
    PushHandler {
        to: Register,
        target: Address,
    },
    PopHandler,
    Raise {
        from: Register,
    },
    /// Passes on what no rule of a handler matched, with the trace that it had.
    Reraise {
        from: Register,
    },
    Fail(Standard),
    /// With one of [`Code::causes`].
    Stop {
        cause: u32,
    },
}

impl Op {
    pub(crate) fn label(&mut self) -> Option<&mut Address> {
        match self {
            Self::Label { target, .. }
            | Self::Jump { target }
            | Self::Loop { target }
            | Self::IfLess { target, .. }
            | Self::IfLessThan { target, .. }
            | Self::IfSame { target, .. }
            | Self::IfIs { target, .. }
            | Self::UnlessBlock { target, .. }
            | Self::UnlessTag { target, .. }
            | Self::PushHandler { target, .. } => Some(target),
            _ => None,
        }
    }
}

/// Where a function is entered.
#[derive(Clone, Copy, Default)]
pub(crate) struct Entries {
    /// With one argument.
    pub(crate) closure: Address,
    /// With all its arguments, and the items of its tuples, in registers.
    pub(crate) direct: Address,
}

/// The instructions of one function.
pub(crate) struct Body {
    pub(crate) start: Address,
    pub(crate) registers: u32,
    pub(crate) name: Option<Name>,
    /// `None` in the library.
    pub(crate) file: Option<FileId>,
}

#[derive(Default)]
pub(crate) struct Code {
    pub(crate) ops: Vec<Op>,
    /// The text that each instruction comes from.
    pub(crate) ranges: Vec<TextRange>,
    /// By the number of the function.
    pub(crate) entries: Vec<Entries>,
    /// In the order of their addresses.
    pub(crate) bodies: Vec<Body>,
    pub(crate) causes: Vec<Cause>,
    /// The most that any function uses.
    pub(crate) registers: usize,
}

impl Code {
    pub(crate) fn body_at(&self, address: usize) -> &Body {
        &self.bodies[self.bodies.partition_point(|body| body.start as usize <= address) - 1]
    }
}
