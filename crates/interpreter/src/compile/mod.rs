//! One Core declaration to instructions.
//!
//! A function's registers are handed out like a stack. A variable keeps the register that its value
//! was first put in, and a closure copies the values that it needs.

mod calls;
mod constants;
mod declarations;
mod expressions;
mod functions;
mod operators;
mod patterns;

pub use constants::text_bytes;
pub(crate) use operators::{Number, Operator};

use crate::{
    Cause, Session,
    code::{Address, Body, Entries, Op, Register},
    idioms::Idiom,
    scope::{Binding, Declared, Local, Location, Scope},
    session::Source,
    value::Value,
};
use rustc_hash::FxHashMap;
use smelt_hir::{DecId, Node, Path, Unit};
use smelt_infer::Cursor;
use smelt_types::{Name, Namespace};
use std::cell::OnceCell;
use text_size::TextRange;

type Label = Address;

/// What becomes of the value of an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    Into(Register),
    Return,
}

/// A function whose instructions are being written.
#[derive(Default)]
struct Function {
    number: u32,
    name: Option<Name>,
    ops: Vec<Op>,
    ranges: Vec<TextRange>,
    /// The offset of each label.
    labels: Vec<Address>,
    /// The label of [`Entries::direct`].
    direct: Label,
    /// The first register that is free, and the most that were ever in use.
    free: Register,
    registers: u32,
    /// The variable by which it calls itself.
    own: Option<Local>,
    /// The field of its closure that holds each variable from outside.
    captures: FxHashMap<Local, u32>,
}

struct Compiler<'a, 'h> {
    session: &'a mut Session<'h>,
    source: Source<'a>,
    cursor: &'a Cursor<'a>,
    unit: &'a Unit,
    /// The declaration as it is written.
    text: OnceCell<String>,
    scope: Scope,
    current: Function,
    /// The functions around the current one, outermost first.
    outer: Vec<Function>,
    finished: Vec<Function>,
    /// What the next instruction is said to come from.
    range: TextRange,
    root: DecId,
    idioms: &'a [Idiom],
}

/// The address of a function that runs the declaration, and what it will have bound.
pub(crate) fn compile<'a>(
    session: &'a mut Session<'_>,
    source: Source<'a>,
    cursor: &'a Cursor<'a>,
    root: DecId,
    scope: &Scope,
    idioms: &'a [Idiom],
) -> (Address, Declared) {
    let mut compiler = Compiler {
        session,
        source,
        cursor,
        unit: cursor.unit(),
        text: OnceCell::new(),
        scope: scope.clone(),
        current: Function { free: 1, registers: 1, ..Function::default() },
        outer: Vec::new(),
        finished: Vec::new(),
        range: cursor.range_of(Node::Dec(root)),
        root,
        idioms,
    };
    let number = compiler.new_function();
    compiler.current.number = number;
    compiler.current.direct = compiler.label_here();
    let mut declared = compiler.declaration(root);
    for (_, binding) in &mut declared {
        if let Binding::Variable(location, _) | Binding::Exception(location, _) = binding
            && let Location::Local(Local { register, .. }) = *location
        {
            let index = compiler.session.machine.new_global(Value::UNIT);
            compiler.emit(Op::SetGlobal { index, from: register });
            *location = Location::Global(index);
        }
    }
    compiler.emit(Op::Return { from: 0 });
    compiler.link();
    (compiler.session.machine.code.entries[number as usize].direct, declared)
}

impl Compiler<'_, '_> {
    fn emit(&mut self, op: Op) {
        self.current.ops.push(op);
        self.current.ranges.push(self.range);
    }

    fn locate(&mut self, node: Node) {
        self.range = self.cursor.range_of(node);
    }

    fn stop(&mut self, cause: Cause) {
        let causes = &mut self.session.machine.code.causes;
        causes.push(cause);
        let cause = causes.len() as u32 - 1;
        self.emit(Op::Stop { cause });
    }

    fn label(&mut self) -> Label {
        self.current.labels.push(0);
        self.current.labels.len() as Label - 1
    }

    fn place(&mut self, label: Label) {
        self.current.labels[label as usize] = self.current.ops.len() as Address;
    }

    fn label_here(&mut self) -> Label {
        let label = self.label();
        self.place(label);
        label
    }

    fn fresh(&mut self) -> Register {
        self.current.free += 1;
        self.current.registers = self.current.registers.max(self.current.free);
        self.current.free - 1
    }

    /// Writes an instruction whose result goes to a new register.
    fn produce(&mut self, op: impl FnOnce(Register) -> Op) -> Register {
        let to = self.fresh();
        self.emit(op(to));
        to
    }

    fn immediate(&mut self, value: Value) -> Register {
        self.produce(|to| Op::Immediate { to, value })
    }

    /// Writes an instruction whose result goes to `target`.
    fn deliver(&mut self, target: Target, op: impl FnOnce(Register) -> Op) {
        match target {
            Target::Into(to) => self.emit(op(to)),
            Target::Return => {
                let from = self.produce(op);
                self.emit(Op::Return { from });
            }
        }
    }

    fn deliver_register(&mut self, target: Target, from: Register) {
        match target {
            Target::Into(to) if to == from => {}
            Target::Into(to) => self.emit(Op::Move { to, from }),
            Target::Return => self.emit(Op::Return { from }),
        }
    }

    fn deliver_immediate(&mut self, target: Target, value: Value) {
        self.deliver(target, |to| Op::Immediate { to, value });
    }

    fn local(&self, register: Register) -> Local {
        Local { depth: self.outer.len(), register }
    }

    /// The register that holds what is at `location`, if one does.
    fn held(&self, location: Location) -> Option<Register> {
        match location {
            Location::Local(local) if local.depth == self.outer.len() => Some(local.register),
            Location::Local(local) if self.current.own == Some(local) => Some(0),
            _ => None,
        }
    }

    fn load(&mut self, location: Location, target: Target) {
        if let Some(register) = self.held(location) {
            return self.deliver_register(target, register);
        }
        match location {
            Location::Immediate(value) => self.deliver_immediate(target, value),
            Location::Global(index) => self.deliver(target, |to| Op::Global { to, index }),
            Location::Local(local) => {
                let next = self.current.captures.len() as u32 + 1;
                let index = *self.current.captures.entry(local).or_insert(next);
                self.deliver(target, |to| Op::Field { to, block: 0, index });
            }
        }
    }

    fn loaded(&mut self, location: Location) -> Register {
        self.held(location).unwrap_or_else(|| {
            let to = self.fresh();
            self.load(location, Target::Into(to));
            to
        })
    }

    fn resolve(&mut self, path: &Path, namespace: Namespace) -> Binding {
        let names = &self.unit.idents[path.clone()];
        self.session.resolve(self.source, &self.scope, names, namespace)
    }

    fn new_function(&mut self) -> u32 {
        let entries = &mut self.session.machine.code.entries;
        entries.push(Entries::default());
        entries.len() as u32 - 1
    }

    /// Adds the functions to the session's code, with addresses for their labels and calls.
    fn link(&mut self) {
        self.finished.push(std::mem::take(&mut self.current));
        let file = if self.source.is_library { None } else { Some(self.cursor.file_id()) };
        let code = &mut self.session.machine.code;
        let first = code.ops.len();
        for function in &mut self.finished {
            let start = code.ops.len() as Address;
            for label in function.ops.iter_mut().filter_map(Op::label) {
                *label = start + function.labels[*label as usize];
            }
            let direct = start + function.labels[function.direct as usize];
            code.entries[function.number as usize] = Entries { closure: start, direct };
            code.ops.append(&mut function.ops);
            code.ranges.append(&mut function.ranges);
            // A primitive reads the register after its second operand, whether it needs it or not.
            let registers = function.registers + 1;
            code.bodies.push(Body { start, registers, name: function.name, file });
            code.registers = code.registers.max(registers as usize);
        }
        for op in &mut code.ops[first..] {
            match op {
                Op::Call { function, .. } | Op::TailCall { function, .. } => {
                    *function = code.entries[*function as usize].direct;
                }
                Op::Entry { function, .. } => *function = code.entries[*function as usize].closure,
                _ => {}
            }
        }
    }
}
