//! The library's functions on plain data, one call at a time, for the stepper.

use super::{Session, Source};
use crate::{
    Cause, Host, HostError, Limits, Stream,
    compile::Number,
    fault::Fault,
    heap::Kind,
    library::{self, Bundled},
    machine::Ending,
    scope::{Binding, Location, Scope},
    value::Value,
};
use num_bigint::BigInt;
use rustc_hash::FxHashMap;
use smelt_types::{Class, Name, Type, builtin};

const LIMITS: Limits =
    Limits { steps: 1_000_000, total_steps: u64::MAX, memory: 16 << 20, output: 0 };

/// A value with no function, reference or abstract part.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Datum {
    /// An integer, a word or the code of a character, in decimal after any `~`.
    Integer(String),
    Real(f64),
    Bytes(Vec<u8>),
    /// The fields in the order of their labels.
    Record(Vec<Datum>),
    List(Vec<Datum>),
    Constructor(Name, Option<Box<Datum>>),
}

impl Datum {
    /// Whether all the values of the type are such data.
    pub fn has_type(ty: &Type) -> bool {
        if let Some(fields) = ty.as_record() {
            return fields.iter().all(|field| Self::has_type(&field.1));
        }
        ty.as_construct().is_some_and(|(tycon, arguments)| match tycon.naming.name.as_str() {
            "list" | "option" => arguments.iter().all(Self::has_type),
            "bool" | "order" | "radix" | "realfmt" | "rounding_mode" => true,
            "time" => false,
            _ => Number::of(ty) != Number::Other,
        })
    }
}

struct Nowhere;

impl Host for Nowhere {
    fn write(&mut self, _: Stream, _: &[u8]) -> Result<(), HostError> {
        Err(HostError::Sealed)
    }
}

pub struct Calculator {
    session: Session<'static>,
    /// The global of each name that has been called.
    globals: FxHashMap<String, u32>,
}

impl Calculator {
    pub fn new(bundled: Bundled) -> Self {
        // The host has no size, so nothing is leaked.
        let session = Session::new(Box::leak(Box::new(Nowhere)), LIMITS, bundled);
        Self { session, globals: FxHashMap::default() }
    }

    /// How many steps all calls have taken.
    pub fn steps(&self) -> u64 {
        self.session.machine.runtime.steps
    }

    /// Applies the library's value at `path`, whose type is `ty`, to these curried arguments. If one
    /// does not fit its parameter, the call is [`Cause::Stuck`].
    pub fn call(&mut self, path: &str, mut ty: &Type, arguments: &[Datum]) -> Result<Datum, Cause> {
        let global = self.global(path, arguments.is_empty())?;
        let mut result = self.session.machine.globals[global as usize];
        for argument in arguments {
            let (parameter, rest) = ty.as_arrow().ok_or(Cause::Stuck)?;
            let argument = self.value(argument, parameter)?;
            result = self
                .session
                .machine
                .apply(result, argument)
                .map_err(|ending| self.cause(ending))?;
            ty = rest;
        }
        self.datum(result, ty).map_err(|_| Cause::Stuck)
    }

    fn cause(&self, ending: Ending) -> Cause {
        match ending {
            Ending::Stopped(cause) => cause,
            Ending::Uncaught(exception) => {
                match self.session.machine.runtime.declaration_of(exception) {
                    Ok(declaration) => Cause::Raised(declaration.name.to_string()),
                    Err(_) => Cause::Stuck,
                }
            }
        }
    }

    /// A primitive has no closure of its own, so this declares one.
    fn global(&mut self, path: &str, is_constant: bool) -> Result<u32, Cause> {
        if let Some(global) = self.globals.get(path) {
            return Ok(*global);
        }
        let text = if is_constant {
            format!("val it = op {path}")
        } else {
            format!("fun it x = op {path} x")
        };
        let checked = library::snippet(&text, self.session.bundled).ok_or(Cause::Stuck)?;
        let source = Source { checked: &checked, is_library: true, is_in_functor: false };
        let cursor = checked.top_level().next().ok_or(Cause::Stuck)?;
        let declared =
            self.session.item(source, &cursor, &Scope::default()).ok().unwrap_or_default();
        let global = match declared.first().map(|(_, binding)| binding) {
            Some(Binding::Variable(Location::Global(global), _)) => *global,
            Some(Binding::Variable(Location::Immediate(value), _)) => {
                self.session.machine.new_global(*value)
            }
            _ => return Err(Cause::Unavailable(path.to_owned())),
        };
        self.globals.insert(path.to_owned(), global);
        Ok(global)
    }

    fn value(&mut self, datum: &Datum, ty: &Type) -> Result<Value, Cause> {
        let heap = &mut self.session.machine.runtime.heap;
        match (datum, Number::of(ty), ty.as_construct()) {
            (Datum::Real(real), Number::Real, _) => Ok(heap.real(*real)),
            (Datum::Bytes(bytes), Number::String, _) => Ok(heap.string(bytes)),
            (Datum::Integer(digits), number, _) => {
                let integer: BigInt = digits.replace('~', "-").parse().map_err(|_| Cause::Stuck)?;
                let value = heap.large(&integer);
                match number {
                    Number::Int if !value.is_int() => Err(Cause::Raised("Overflow".to_owned())),
                    Number::Word(bits) if integer.bits() > bits.into() => {
                        Err(Cause::Unavailable(format!("0w{digits}")))
                    }
                    Number::Real | Number::String | Number::Other => Err(Cause::Stuck),
                    _ => Ok(value),
                }
            }
            (Datum::Record(items), ..) => {
                let fields = ty
                    .as_record()
                    .filter(|fields| fields.len() == items.len())
                    .ok_or(Cause::Stuck)?;
                let items =
                    items.iter().zip(fields).map(|(item, field)| self.value(item, &field.1));
                let items = items.collect::<Result<Vec<_>, _>>()?;
                Ok(self.session.machine.runtime.heap.block(Kind::Fixed, 0, &items))
            }
            (Datum::List(items), _, Some((_, [item]))) => {
                let items =
                    items.iter().map(|own| self.value(own, item)).collect::<Result<Vec<_>, _>>()?;
                Ok(self.session.machine.runtime.heap.list(items.into_iter()))
            }
            (Datum::Constructor(name, argument), _, Some((tycon, arguments))) => {
                let constructors =
                    self.session.datatypes.constructors(tycon).ok_or(Cause::Stuck)?;
                let tag = constructors.iter().position(|own| own.0 == *name).ok_or(Cause::Stuck)?;
                let Some((argument, ty)) = argument.as_ref().zip(constructors[tag].1.as_ref())
                else {
                    return Ok(Value::int(tag as i64));
                };
                let argument = self.value(argument, &ty.substitute(arguments))?;
                Ok(self.session.machine.runtime.heap.block(Kind::Fixed, tag as u16, &[argument]))
            }
            _ => Err(Cause::Stuck),
        }
    }

    fn datum(&mut self, value: Value, ty: &Type) -> Result<Datum, Fault> {
        let heap = &self.session.machine.runtime.heap;
        let Some((tycon, arguments)) = ty.as_construct() else {
            let fields = ty.as_record().ok_or(Fault::Stuck)?.iter().enumerate();
            let items = fields.map(|(index, field)| {
                self.datum(self.session.machine.runtime.heap.field(value, index)?, &field.1)
            });
            return items.collect::<Result<_, _>>().map(Datum::Record);
        };
        Ok(match (tycon.class, arguments) {
            (Class::REAL, _) => Datum::Real(heap.as_real(value)?),
            (Class::STRING, _) => Datum::Bytes(heap.bytes(value)?.to_vec()),
            (Class::NONE, [item]) if *tycon == builtin::types().list => {
                let items = heap.items(value)?.into_iter().map(|own| self.datum(own, item));
                Datum::List(items.collect::<Result<_, _>>()?)
            }
            (Class::NONE, _) => {
                let tag = if value.is_int() {
                    value.as_int() as usize
                } else {
                    heap.header(value)?.tag().into()
                };
                let contents = heap.field(value, 0);
                let constructors =
                    self.session.datatypes.constructors(tycon).ok_or(Fault::Stuck)?;
                let (name, argument) = constructors.get(tag).ok_or(Fault::Stuck)?;
                let argument =
                    argument.as_ref().map(|ty| self.datum(contents?, &ty.substitute(arguments)));
                Datum::Constructor(*name, argument.transpose()?.map(Box::new))
            }
            _ => Datum::Integer(heap.as_large(value)?.to_string().replace('-', "~")),
        })
    }
}
