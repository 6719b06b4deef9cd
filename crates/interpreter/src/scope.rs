//! What names stand for while a program is compiled.
//!
//! The checker has already decided which names may be used, so a signature changes nothing here.
//! Only `open` must know what it hides, and asks the checker.

use crate::{
    Cause,
    code::Register,
    compile::{Number, Operator},
    primitives::Primitive,
    value::Value,
};
use rustc_hash::FxBuildHasher;
use smelt_types::{Key, Name, Namespace};
use std::rc::Rc;

pub(crate) type Scope = imbl::GenericHashMap<Key, Binding, FxBuildHasher, imbl::shared_ptr::RcK>;

/// What a declaration binds, in order.
pub(crate) type Declared = Vec<(Key, Binding)>;

#[derive(Clone)]
pub(crate) enum Binding {
    Variable(Location, Option<Rc<Known>>),
    Constructor(Constructor),
    /// Where its identity is, and whether it takes an argument.
    Exception(Location, bool),
    Primitive(Primitive),
    /// An overloaded operator, with its operands once they are decided.
    Operator(Operator, Option<Number>),
    /// The constructors that `datatype t = datatype u` brings along.
    Type(Rc<[(Key, Binding)]>),
    /// These two are indices into the session's tables.
    Structure(usize),
    Functor(usize),
    /// Whatever reaches it stops.
    Missing(Rc<Cause>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Location {
    Immediate(Value),
    Global(u32),
    Local(Local),
}

/// A register of one of the functions that are being compiled, counted from the outermost.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Local {
    pub(crate) depth: usize,
    pub(crate) register: Register,
}

/// A function that can be called without looking into its closure.
pub(crate) struct Known {
    pub(crate) function: u32,
    /// For each curried parameter, the registers that it takes: one, or one for each item of a tuple.
    pub(crate) widths: Vec<usize>,
    pub(crate) needs_closure: bool,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Constructor {
    /// An integer.
    Constant(u16),
    /// A block with `width` fields: those of its record, or else just its argument.
    Block {
        tag: u16,
        width: usize,
        is_only_block: bool,
        is_only: bool,
    },
    Reference,
}

impl Binding {
    pub(crate) fn missing(cause: Cause) -> Self {
        Self::Missing(Rc::new(cause))
    }
}

pub(crate) fn value_key(name: Name) -> Key {
    Key::new(Namespace::Value, name)
}

/// A datatype and its constructors, given the width of each, which is 0 without an argument.
///
/// They are numbered in the order of their names, so that a signature which lists them otherwise
/// still prints the right one.
pub(crate) fn datatype(name: Name, mut constructors: Vec<(Name, usize)>) -> Declared {
    constructors.sort_by_key(|(name, _)| name.as_str());
    let blocks = constructors.iter().filter(|(_, width)| *width > 0).count();
    let (is_only_block, is_only) = (blocks == 1, constructors.len() == 1);
    let bind = |(index, &(name, width)): (usize, &(Name, usize))| {
        let binding = match u16::try_from(index) {
            Ok(tag) if width == 0 => Binding::Constructor(Constructor::Constant(tag)),
            Ok(tag) => {
                Binding::Constructor(Constructor::Block { tag, width, is_only_block, is_only })
            }
            Err(_) => Binding::missing(Cause::Unavailable(name.to_string())),
        };
        (value_key(name), binding)
    };
    let mut declared: Declared = constructors.iter().enumerate().map(bind).collect();
    declared.push((Key::new(Namespace::Type, name), Binding::Type(declared[..].into())));
    declared
}
