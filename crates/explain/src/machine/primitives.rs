//! What acts on the stepper's own state, or on values of any type: references, `print` and equality.

use super::{
    CELLS, Contracted, Halt, Machine, applied,
    computed::{bytes_of, within_limit},
    leaf,
    matching::{constructor, field, unknown_or_stuck},
    tuple,
};
use crate::term::{Constant, Form, Term, Variable};
use smelt_hir::{Literal, LiteralKind};
use smelt_types::{Fingerprint, Key, Name, Namespace, Site, builtin, tuple_label};

impl Machine<'_> {
    pub(super) fn is_primitive(&self, operator: &Constant) -> bool {
        match operator.name.as_str() {
            "ref" | "=" | "<>" => operator.entry.site().is_none(),
            "!" | ":=" | "exnName" => self.is_bundled(operator, None),
            "print" => {
                [None, Some("TextIO".into())].into_iter().any(|own| self.is_bundled(operator, own))
            }
            _ => false,
        }
    }

    pub(super) fn perform(&mut self, name: &str, argument: &Term, whole: &Term) -> Contracted {
        let operand = |index| field(argument, tuple_label(index));
        let unit = || tuple(Vec::new(), whole);
        let form = match name {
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
                let Form::Literal(Literal { kind: LiteralKind::String, value }, _) = &argument.form
                else {
                    return Err(unknown_or_stuck(argument));
                };
                within_limit(self.output.len() + value.len())?;
                self.output += &String::from_utf8_lossy(&bytes_of(value));
                return applied(unit(), "ev-prim", "The string is added to the output.");
            }
            "exnName" => {
                let exception = constructor(argument.parts.first().unwrap_or(argument));
                let value =
                    exception.ok_or_else(|| unknown_or_stuck(argument))?.name.as_str().into();
                Form::Literal(
                    Literal { kind: LiteralKind::String, value },
                    builtin::types().string.clone(),
                )
            }
            _ => {
                let holds = self.are_equal(operand(0)?, operand(1)?)? == (name == "=");
                built_in(&holds.to_string()).ok_or(Halt::Stuck)?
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
