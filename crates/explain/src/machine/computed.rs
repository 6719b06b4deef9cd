//! The library's functions on plain data, such as `+`, `size` and `Int.toString`, which the
//! interpreter computes in one step.

use super::{
    Contracted, Halt, Machine, applied, leaf,
    matching::{constructor, field, unknown, unknown_or_stuck},
};
use crate::term::{Constant, Form, Term};
use smelt_hir::{Literal, LiteralKind};
use smelt_infer::Cursor;
use smelt_interpreter::{Calculator, Cause, Datum, library, text_bytes};
use smelt_types::{Class, Key, Name, Namespace, Type, builtin};
use std::rc::Rc;

/// How many bytes a string, and all that is printed, may have.
const TEXT_LIMIT: usize = 100_000;

/// A string's bytes are held as the text that they spell. A byte that is no part of any UTF-8 is held
/// as the private-use character this far above it.
const STRAY_BYTES: u32 = 0x10_FF00;

/// A value of the library, and its type.
pub(super) struct Computed {
    path: String,
    ty: Type,
}

impl Computed {
    /// How many curried arguments it takes.
    pub(super) fn arity(&self) -> usize {
        std::iter::successors(self.ty.as_arrow(), |(_, result)| result.as_arrow()).count()
    }
}

fn is_plain(ty: &Type) -> bool {
    match ty.as_arrow() {
        Some((parameter, result)) => Datum::has_type(parameter) && is_plain(result),
        None => Datum::has_type(ty),
    }
}

impl Machine<'_> {
    /// `None` for an overloaded operator, which needs its operands to say which it is.
    pub(super) fn computed(&mut self, constant: &Constant) -> Option<Rc<Computed>> {
        let fingerprint = constant.entry.fingerprint();
        if !self.computed.contains_key(&fingerprint) {
            let found = self.find_computed(constant).map(Rc::new);
            self.computed.insert(fingerprint, found);
        }
        self.computed[&fingerprint].clone()
    }

    fn find_computed(&self, constant: &Constant) -> Option<Computed> {
        let Constant { path, name, entry } = constant;
        let scheme = &entry.value()?.scheme;
        if library::is_primitive(entry.site()?) {
            let ty = scheme.body.clone();
            return is_plain(&ty).then(|| Computed { path: path.clone(), ty });
        }
        let is_supplied = self.program.is_library(entry.implementation()?.file);
        if !is_supplied
            || entry.is_constructor()
            || !scheme.parameters().is_empty()
            || self.is_primitive(constant)
        {
            return None;
        }
        // `Int` and `Int32` have the same members with the same types, so what is written comes first.
        let written = path.rsplit('.').nth(1).map(Name::from);
        let mut holders = [written, None].into_iter().chain(self.structures().map(Some));
        let holder = holders.find(|holder| self.is_bundled(constant, *holder))?;
        self.member(holder, *name).filter(|member| is_plain(&member.ty))
    }

    fn structures(&self) -> impl Iterator<Item = Name> + use<> {
        self.program.bundled().into_iter().flat_map(library::modules).map(|key| key.name)
    }

    /// With the type that the library gives it, since those in a term are renamed for the reader.
    fn member(&self, holder: Option<Name>, name: Name) -> Option<Computed> {
        let path = holder.map_or_else(|| name.to_string(), |holder| format!("{holder}.{name}"));
        Some(Computed { path, ty: self.bundled(holder, name)?.value()?.scheme.body.clone() })
    }

    /// The member of `Int`, `Real` or the like that an overloaded operator is for this argument.
    pub(super) fn overloaded(
        &self,
        operator: &Constant,
        argument: &Term,
    ) -> Result<Computed, Halt> {
        let first = argument.parts.first().unwrap_or(argument);
        let Form::Literal(literal, ty) = &first.form else { return Err(unknown_or_stuck(first)) };
        let usual = Name::from(match literal.kind {
            LiteralKind::Int => "Int",
            LiteralKind::Word => "Word",
            LiteralKind::Real => "Real",
            LiteralKind::Char => "Char",
            LiteralKind::String => "String",
        });
        let member = |holder| self.member(Some(holder), operator.name);
        if ty.as_construct().is_none_or(|(tycon, _)| kind_of(tycon.class) != Some(literal.kind)) {
            return member(usual).ok_or(Halt::Stuck);
        }
        let takes_it = |member: &Computed| {
            member.ty.as_arrow().is_some_and(|(parameter, _)| {
                let fields = parameter.as_record().and_then(|fields| fields.first());
                fields.map_or(parameter, |field| &field.1).same(ty)
            })
        };
        let found = [usual].into_iter().chain(self.structures()).filter_map(member).find(takes_it);
        found.ok_or_else(|| {
            if member(usual).is_some() { unknown(&operator.path) } else { Halt::Stuck }
        })
    }

    pub(super) fn compute(
        &mut self,
        computed: &Computed,
        arguments: &[Term],
        whole: &Term,
    ) -> Contracted {
        let (mut ty, mut data) = (&computed.ty, Vec::new());
        for argument in arguments {
            let (parameter, result) = ty.as_arrow().ok_or(Halt::Stuck)?;
            data.push(datum(argument, parameter)?);
            ty = result;
        }
        let bundled = self.program.bundled().ok_or_else(|| unknown(&computed.path))?;
        let calculator = self.calculator.get_or_insert_with(|| Calculator::new(bundled));
        let before = calculator.steps();
        let result = calculator.call(&computed.path, &computed.ty, &data);
        let steps = calculator.steps() - before;
        self.spend(steps as usize);
        match result {
            Ok(result) => {
                let result = self.term(result, ty, whole)?;
                self.spend(result.size());
                applied(result, "ev-prim", "The operator is applied to its values.")
            }
            Err(Cause::Raised(exception)) => {
                let cause =
                    if exception == "Div" { "Division by zero" } else { "A value out of range" };
                applied(
                    self.raise(&exception, whole)?,
                    "ev-prim",
                    format!("{cause} raises {exception}."),
                )
            }
            Err(Cause::Stuck) => Err(Halt::Stuck),
            Err(Cause::Steps(_) | Cause::Memory(_)) => {
                Err(Halt::Stopped("Evaluation stops, as this takes too many steps.".into()))
            }
            Err(_) => Err(unknown(&computed.path)),
        }
    }

    fn term(&mut self, datum: Datum, ty: &Type, whole: &Term) -> Result<Term, Halt> {
        let (class, arguments) =
            ty.as_construct().map_or((Class::NONE, &[][..]), |(tycon, own)| (tycon.class, own));
        let constant = |value: String| {
            within_limit(value.len())?;
            let literal = Literal { kind: kind_of(class).ok_or(Halt::Stuck)?, value: value.into() };
            Ok(leaf(Form::Literal(literal, ty.clone()), whole))
        };
        match datum {
            Datum::Integer(code) if class == Class::CHAR => {
                constant(text_of(&[code.parse().map_err(|_| Halt::Stuck)?]))
            }
            Datum::Integer(digits) => constant(digits),
            Datum::Real(real) if real.is_finite() => {
                constant(format!("{real:?}").replace('-', "~"))
            }
            Datum::Bytes(bytes) => constant(text_of(&bytes)),
            Datum::Record(items) => {
                let fields = ty.as_record().ok_or(Halt::Stuck)?;
                let items = items
                    .into_iter()
                    .zip(fields)
                    .map(|(item, field)| self.term(item, &field.1, whole));
                let labels = fields.iter().map(|field| field.0).collect();
                Ok(Term::new(Form::Record(labels), items.collect::<Result<_, _>>()?, whole.range))
            }
            Datum::List(items) => {
                let items = items.into_iter().map(|item| self.term(item, &arguments[0], whole));
                Ok(Term::new(Form::List, items.collect::<Result<_, _>>()?, whole.range))
            }
            Datum::Constructor(name, argument) => {
                let key = Key::new(Namespace::Value, name);
                let entry =
                    builtin::members().get(&key).cloned().or_else(|| self.bundled(None, name));
                let entry = entry.ok_or_else(|| unknown(&name))?;
                let head =
                    leaf(Form::Constant(Constant { path: name.to_string(), name, entry }), whole);
                let Some((argument, ty)) = argument.zip(arguments.first()) else { return Ok(head) };
                Ok(Term::new(
                    Form::Apply,
                    vec![head, self.term(*argument, ty, whole)?],
                    whole.range,
                ))
            }
            _ => Err(Halt::Stopped(
                "Evaluation stops: the number is too large for this view, or is no number.".into(),
            )),
        }
    }
}

fn kind_of(class: Class) -> Option<LiteralKind> {
    Some(match class {
        Class::INT => LiteralKind::Int,
        Class::WORD => LiteralKind::Word,
        Class::REAL => LiteralKind::Real,
        Class::CHAR => LiteralKind::Char,
        Class::STRING => LiteralKind::String,
        _ => return None,
    })
}

fn datum(term: &Term, ty: &Type) -> Result<Datum, Halt> {
    let Some((tycon, arguments)) = ty.as_construct() else {
        let fields = ty.as_record().ok_or(Halt::Stuck)?;
        if !matches!(&term.form, Form::Record(labels) if labels.len() == fields.len()) {
            return Err(unknown_or_stuck(term));
        }
        let items = fields.iter().map(|(label, ty)| datum(field(term, *label)?, ty));
        return items.collect::<Result<_, _>>().map(Datum::Record);
    };
    let head = constructor(term.parts.first().unwrap_or(term)).map(|head| head.name);
    Ok(match (&term.form, head, arguments) {
        (Form::Literal(Literal { kind, value }, _), ..) if Some(*kind) == kind_of(tycon.class) => {
            match kind {
                LiteralKind::Int | LiteralKind::Word => Datum::Integer(value.to_string()),
                LiteralKind::Real => Datum::Real(
                    value.replace('~', "-").replace('_', "").parse().map_err(|_| Halt::Stuck)?,
                ),
                LiteralKind::Char => {
                    Datum::Integer(bytes_of(value).first().ok_or(Halt::Stuck)?.to_string())
                }
                LiteralKind::String => Datum::Bytes(bytes_of(value)),
            }
        }
        (Form::List, _, [item]) if *tycon == builtin::types().list => {
            Datum::List(term.parts.iter().map(|part| datum(part, item)).collect::<Result<_, _>>()?)
        }
        (Form::Constant(_), Some(name), _) if name == "nil" => Datum::List(Vec::new()),
        (Form::Constant(_), Some(name), _) => Datum::Constructor(name, None),
        (Form::Apply, Some(name), _) if name == "::" => {
            let parts = Type::tuple([arguments.first().ok_or(Halt::Stuck)?.clone(), ty.clone()]);
            return cons(datum(&term.parts[1], &parts)?);
        }
        (Form::Apply, Some(name), _) => {
            let declared = constructor(&term.parts[0]).and_then(|head| head.entry.value());
            let (parameter, _) =
                declared.and_then(|value| value.scheme.body.as_arrow()).ok_or(Halt::Stuck)?;
            let parameter = arguments.first().unwrap_or(parameter);
            Datum::Constructor(name, Some(Box::new(datum(&term.parts[1], parameter)?)))
        }
        (Form::Infix, Some(_), [item]) => {
            return cons(Datum::Record(vec![
                datum(&term.parts[1], item)?,
                datum(&term.parts[2], ty)?,
            ]));
        }
        _ => return Err(unknown_or_stuck(term)),
    })
}

fn cons(pair: Datum) -> Result<Datum, Halt> {
    match pair {
        Datum::Record(parts) => match &parts[..] {
            [first, Datum::List(rest)] => {
                Ok(Datum::List([std::slice::from_ref(first), rest].concat()))
            }
            _ => Err(Halt::Stuck),
        },
        _ => Err(Halt::Stuck),
    }
}

pub(super) fn within_limit(length: usize) -> Result<(), Halt> {
    if length > TEXT_LIMIT {
        return Err(Halt::Stopped("Evaluation stops: the text is too long for this view.".into()));
    }
    Ok(())
}

/// Gives the text constants of a term, which is from `cursor`, the form that their bytes have here.
pub(super) fn read_as_bytes(term: &mut Term, cursor: &Cursor<'_>) {
    let source = std::cell::LazyCell::new(|| cursor.green().to_string());
    term.visit(&mut |part| {
        if let Form::Literal(literal, _) = &mut part.form
            && !literal.value.is_ascii()
            && let Some(range) = part.range.checked_sub(cursor.range().start())
            && let Some(bytes) = source.get(std::ops::Range::from(range)).and_then(text_bytes)
        {
            literal.value = text_of(&bytes).into();
        }
    });
}

/// The byte that a character stands for, if it is no text.
pub(crate) fn stray_byte(character: char) -> Option<u8> {
    u32::from(character).checked_sub(STRAY_BYTES).map(|byte| byte as u8)
}

fn text_of(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(
            chunk
                .invalid()
                .iter()
                .filter_map(|byte| char::from_u32(STRAY_BYTES + u32::from(*byte))),
        );
    }
    text
}

pub(super) fn bytes_of(text: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    for character in text.chars() {
        match stray_byte(character) {
            Some(byte) => bytes.push(byte),
            None => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    bytes
}
