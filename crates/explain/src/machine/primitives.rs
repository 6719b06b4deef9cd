//! What cannot be written in Standard ML: arithmetic, characters, references and `print`.

use super::{
    CELLS, Contracted, Halt, Machine, applied, leaf,
    matching::{constructor, field, unknown, unknown_or_stuck},
    tuple,
};
use crate::term::{Constant, Form, Term, Variable};
use smelt_hir::{Literal, LiteralKind};
use smelt_types::{Fingerprint, Key, Name, Namespace, Site, Type, builtin, tuple_label};

/// The primitives that the bundled library declares, by their structure if they have one.
const DECLARED: [(Option<&str>, &[&str]); 4] = [
    (
        None,
        &[
            "!", ":=", "^", "size", "str", "ord", "chr", "print", "real", "floor", "ceil", "round",
            "trunc", "exnName",
        ],
    ),
    (Some("String"), &["sub"]),
    (Some("Real"), &["toString"]),
    (Some("Math"), &["sqrt", "pow", "exp", "ln", "sin", "cos"]),
];

/// How many bytes a string, and all that is printed, may have.
const TEXT_LIMIT: usize = 100_000;

/// What a primitive gives.
enum Outcome {
    Bool(bool),
    Int(i128),
    Real(f64),
    Char(char),
    Text(String),
    /// The name of an exception.
    Raises(&'static str),
}

impl Machine<'_> {
    /// `None` if `operator` is no primitive.
    pub(super) fn primitive(
        &mut self,
        operator: &Constant,
        argument: &Term,
        whole: &Term,
    ) -> Option<Contracted> {
        let name = operator.name.as_str();
        let declares = |(structure, names): &(Option<&str>, &[&str])| {
            names.contains(&name) && self.is_bundled(operator, structure.map(Name::from))
        };
        let is_built_in =
            operator.entry.site().is_none() && (name == "ref" || !operator.entry.is_constructor());
        (is_built_in || DECLARED.iter().any(declares)).then(|| self.perform(name, argument, whole))
    }

    fn perform(&mut self, name: &str, argument: &Term, whole: &Term) -> Contracted {
        let operand = |index| field(argument, tuple_label(index));
        let unit = || tuple(Vec::new(), whole);
        let outcome = match name {
            "ref" => {
                let index = self.cells.len();
                self.cells.push(Some(argument.clone()));
                let site = Site { file: CELLS, declaration: Fingerprint(index as u64), binder: 0 };
                let cell = Variable { name: Name::from(&format!("ref#{}", index + 1)), site };
                let note =
                    format!("The value is put in a new reference, here called {}.", cell.name);
                return applied(leaf(Form::Variable(cell), whole), "ev-ref", note);
            }
            "!" => return applied(self.contents(argument)?, "ev-prim", "The reference is read."),
            ":=" => {
                let cell = self.cell(operand(0)?)?;
                self.cells[cell] = Some(operand(1)?.clone());
                return applied(unit(), "ev-prim", "The reference now holds the new value.");
            }
            "print" => {
                let printed = text(argument, LiteralKind::String)?;
                within_limit(self.output.len() + printed.len())?;
                self.output += printed;
                return applied(unit(), "ev-prim", "The string is added to the output.");
            }
            "=" | "<>" => Outcome::Bool(self.are_equal(operand(0)?, operand(1)?)? == (name == "=")),
            "exnName" => {
                let exception = constructor(argument.parts.first().unwrap_or(argument));
                Outcome::Text(exception.ok_or_else(|| unknown_or_stuck(argument))?.name.to_string())
            }
            "^" | "sub" | "pow" | "+" | "-" | "*" | "/" | "div" | "mod" | "<" | "<=" | ">"
            | ">=" => binary(name, operand(0)?, operand(1)?)?,
            _ => unary(name, argument)?,
        };
        let types = builtin::types();
        // Arithmetic keeps the type of its operands, which may be `IntInf.int` or the like.
        let first = argument.parts.first().unwrap_or(argument);
        let literal = |kind, value: String, usual: &Type| {
            let ty = match &first.form {
                Form::Literal(operand, ty) if operand.kind == kind => ty,
                _ => usual,
            };
            Form::Literal(Literal { kind, value: value.into() }, ty.clone())
        };
        let form = match outcome {
            Outcome::Bool(value) => built_in(&value.to_string()).ok_or(Halt::Stuck)?,
            Outcome::Int(value) => {
                literal(LiteralKind::Int, value.to_string().replace('-', "~"), &types.int)
            }
            Outcome::Real(value) if !value.is_finite() => return Err(out_of_range()),
            Outcome::Real(value) => {
                literal(LiteralKind::Real, format!("{value:?}").replace('-', "~"), &types.real)
            }
            Outcome::Char(value) => literal(LiteralKind::Char, value.into(), &types.char),
            Outcome::Text(value) => {
                within_limit(value.len())?;
                self.spend(value.len() / 16);
                literal(LiteralKind::String, value, &types.string)
            }
            Outcome::Raises(exception) => {
                let cause =
                    if exception == "Div" { "Division by zero" } else { "A value out of range" };
                return applied(
                    self.raise(exception, whole)?,
                    "ev-prim",
                    format!("{cause} raises {exception}."),
                );
            }
        };
        applied(leaf(form, whole), "ev-prim", "The operator is applied to its values.")
    }
}

/// `true`, `ref` or another name that the language itself declares.
pub(crate) fn built_in(name: &str) -> Option<Form> {
    let entry = builtin::members().get(&Key::new(Namespace::Value, name.into()))?.clone();
    Some(Form::Constant(Constant { path: name.into(), name: name.into(), entry }))
}

fn within_limit(length: usize) -> Result<(), Halt> {
    let too_long = || Halt::Stopped("Evaluation stops: the text is too long for this view.".into());
    (length <= TEXT_LIMIT).then_some(()).ok_or_else(too_long)
}

fn out_of_range() -> Halt {
    Halt::Stopped(
        "Evaluation stops: the number is too large for this view, or is no number.".into(),
    )
}

fn text(term: &Term, kind: LiteralKind) -> Result<&str, Halt> {
    match &term.form {
        Form::Literal(literal, _) if literal.kind == kind => Ok(&literal.value),
        Form::Literal(Literal { kind: LiteralKind::Word, .. }, _) => {
            Err(unknown("arithmetic on words"))
        }
        _ => Err(unknown_or_stuck(term)),
    }
}

fn integer(term: &Term) -> Result<i128, Halt> {
    let digits = text(term, LiteralKind::Int)?.replace('~', "-");
    digits.parse::<i64>().map(i128::from).map_err(|_| out_of_range())
}

fn real(term: &Term) -> Result<f64, Halt> {
    text(term, LiteralKind::Real)?.replace('~', "-").parse().map_err(|_| out_of_range())
}

fn is_real(term: &Term) -> bool {
    matches!(&term.form, Form::Literal(literal, _) if literal.kind == LiteralKind::Real)
}

fn unary(name: &str, operand: &Term) -> Result<Outcome, Halt> {
    let rounded = |round: fn(f64) -> f64| {
        let value = round(real(operand)?);
        if value.abs() < 2_f64.powi(62) {
            Ok(Outcome::Int(value as i128))
        } else {
            Err(out_of_range())
        }
    };
    let character = || text(operand, LiteralKind::Char)?.chars().next().ok_or(Halt::Stuck);
    Ok(match name {
        "~" if is_real(operand) => Outcome::Real(-real(operand)?),
        "abs" if is_real(operand) => Outcome::Real(real(operand)?.abs()),
        "~" => Outcome::Int(-integer(operand)?),
        "abs" => Outcome::Int(integer(operand)?.abs()),
        "size" => Outcome::Int(text(operand, LiteralKind::String)?.chars().count() as i128),
        "str" => Outcome::Text(character()?.into()),
        "ord" => Outcome::Int(u32::from(character()?).into()),
        "chr" => u8::try_from(integer(operand)?)
            .map_or(Outcome::Raises("Chr"), |code| Outcome::Char(code.into())),
        "real" => Outcome::Real(integer(operand)? as f64),
        "floor" => rounded(f64::floor)?,
        "ceil" => rounded(f64::ceil)?,
        "trunc" => rounded(f64::trunc)?,
        "round" => rounded(f64::round_ties_even)?,
        "toString" => Outcome::Text(real_to_string(real(operand)?)),
        "sqrt" => Outcome::Real(real(operand)?.sqrt()),
        "exp" => Outcome::Real(real(operand)?.exp()),
        "ln" => Outcome::Real(real(operand)?.ln()),
        "sin" => Outcome::Real(real(operand)?.sin()),
        "cos" => Outcome::Real(real(operand)?.cos()),
        _ => return Err(Halt::Stuck),
    })
}

fn binary(name: &str, left: &Term, right: &Term) -> Result<Outcome, Halt> {
    let string = |term| text(term, LiteralKind::String);
    Ok(match name {
        "^" => Outcome::Text([string(left)?, string(right)?].concat()),
        "sub" => {
            let (mut characters, index) = (string(left)?.chars(), usize::try_from(integer(right)?));
            index
                .ok()
                .and_then(|index| characters.nth(index))
                .map_or(Outcome::Raises("Subscript"), Outcome::Char)
        }
        "<" | "<=" | ">" | ">=" => {
            let order = match &left.form {
                Form::Literal(
                    Literal { kind: kind @ (LiteralKind::String | LiteralKind::Char), value },
                    _,
                ) => Some((**value).cmp(text(right, *kind)?)),
                _ if is_real(left) => real(left)?.partial_cmp(&real(right)?),
                _ => Some(integer(left)?.cmp(&integer(right)?)),
            };
            Outcome::Bool(order.is_some_and(|order| match name {
                "<" => order.is_lt(),
                "<=" => order.is_le(),
                ">" => order.is_gt(),
                _ => order.is_ge(),
            }))
        }
        _ if is_real(left) => {
            let (left, right) = (real(left)?, real(right)?);
            Outcome::Real(match name {
                "+" => left + right,
                "-" => left - right,
                "*" => left * right,
                "/" => left / right,
                "pow" => left.powf(right),
                _ => return Err(Halt::Stuck),
            })
        }
        _ => {
            let (left, right) = (integer(left)?, integer(right)?);
            // `div` and `mod` round toward negative infinity.
            let modulus = || (left % right + right) % right;
            Outcome::Int(match name {
                "div" | "mod" if right == 0 => return Ok(Outcome::Raises("Div")),
                "+" => left + right,
                "-" => left - right,
                "*" => left * right,
                "div" => (left - modulus()) / right,
                "mod" => modulus(),
                _ => return Err(Halt::Stuck),
            })
        }
    })
}

/// Twelve significant digits, with an exponent only for the very large and the very small.
fn real_to_string(value: f64) -> String {
    let scientific = format!("{value:.11e}");
    let (digits, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let written = match exponent.parse::<i32>().unwrap_or_default() {
        exponent @ -6..12 => {
            let fixed = format!("{value:.*}", (11 - exponent).max(1) as usize);
            let fixed = fixed.trim_end_matches('0');
            format!("{fixed}{}", if fixed.ends_with('.') { "0" } else { "" })
        }
        _ => format!("{}E{exponent}", digits.trim_end_matches('0').trim_end_matches('.')),
    };
    written.replace('-', "~")
}
