//! The two ways in which a plain declaration is a test.
//!
//! ```sml
//! val test1 = f 2 = 4   (* a `bool` whose name has `test` in it *)
//! val 4 = f 2           (* a pattern that can fail and binds nothing *)
//! ```

use crate::{Test, Verdict, datatypes::Datatypes, machine::Machine, print, value::Value};
use smelt_hir::{Dec, DecId, Expr, ExprId, IdentId, Node, Pat, PatId, Path, Unit, ValBinding};
use smelt_infer::Cursor;
use smelt_types::{Name, Status, builtin};
use text_size::TextRange;

pub(crate) struct Idiom {
    pub(crate) binding: ValBinding,
    /// `None` for a pattern.
    name: Option<Name>,
    /// The two sides, if it passes just when they are equal.
    pub(crate) compared: Option<[ExprId; 2]>,
    /// The globals for its [`Progress`], its value and those of the two sides.
    pub(crate) progress: u32,
    pub(crate) value: u32,
    pub(crate) operands: [u32; 2],
}

pub(crate) enum Progress {
    Evaluated = 1,
    Matched,
}

pub(crate) fn find(
    cursor: &Cursor<'_>,
    id: DecId,
    mut new_global: impl FnMut() -> u32,
) -> Vec<Idiom> {
    let unit = cursor.unit();
    let Dec::Val(_, bindings) = &unit.decs[id] else { return Vec::new() };
    let mut idioms = Vec::new();
    for binding in bindings.iter().filter(|binding| !binding.recursive) {
        let (name, wants_true) = match &unit.pats[peeled_pattern(unit, binding.pat)] {
            Pat::Path(path) => match variable(cursor, path) {
                Some(ident) => (Some(unit.idents[ident]), true),
                None => (None, unit.idents[path.clone()] == ["true"]),
            },
            _ => (None, false),
        };
        let is_test = match name {
            Some(name) => names_a_test(&name) && may_be_bool(cursor, binding.expr),
            None => only_checks(cursor, binding.pat),
        };
        if is_test {
            let compared = equation(unit, binding.expr).filter(|_| wants_true);
            let [progress, value, left, right] = [(); 4].map(|()| new_global());
            let operands = [left, right];
            idioms.push(Idiom { binding: *binding, name, compared, progress, value, operands });
        }
    }
    idioms
}

/// `test1`, `sum_test` and `sumTest2` do, but `latest` does not.
fn names_a_test(name: &str) -> bool {
    let starts_word = |(at, _)| !name[..at].ends_with(char::is_alphabetic);
    name.contains("Test") || name.contains("TEST") || name.match_indices("test").any(starts_word)
}

fn may_be_bool(cursor: &Cursor<'_>, expr: ExprId) -> bool {
    let ty = cursor.type_of(Node::Expr(expr));
    ty.is_none_or(|ty| ty.is_error() || ty.same(&builtin::types().bool))
}

/// Whether the pattern can fail, and has no variable.
fn only_checks(cursor: &Cursor<'_>, pattern: PatId) -> bool {
    let (unit, mut waiting, mut can_fail) = (cursor.unit(), vec![pattern], false);
    let has_rivals = |path: &Path| {
        let usage = path.clone().next_back().and_then(|last| cursor.inference().use_of(last));
        match usage.and_then(|usage| usage.entry.value()).map(|value| &value.status) {
            Some(Status::Constructor(family)) => family.constructors().len() > 1,
            _ => true,
        }
    };
    while let Some(pattern) = waiting.pop() {
        match &unit.pats[pattern] {
            Pat::Wildcard => {}
            Pat::Literal(_) => can_fail = true,
            Pat::Path(path) if variable(cursor, path).is_none() => can_fail |= has_rivals(path),
            Pat::Path(_) | Pat::Layered { .. } | Pat::Missing | Pat::Broken(_) => return false,
            Pat::Construct(path, argument) => {
                can_fail |= has_rivals(path);
                waiting.push(*argument);
            }
            Pat::Infix { left, operator, right } => {
                can_fail |= has_rivals(operator);
                waiting.extend([left, right]);
            }
            Pat::List(items) | Pat::Vector(items) => {
                can_fail = true;
                waiting.extend(items);
            }
            Pat::Tuple(items) | Pat::Or(items) => waiting.extend(items),
            Pat::Record { fields, .. } => waiting.extend(fields.iter().map(|field| field.1)),
            Pat::Paren(inner) | Pat::Typed(inner, _) => waiting.push(*inner),
        }
    }
    can_fail
}

fn equation(unit: &Unit, expr: ExprId) -> Option<[ExprId; 2]> {
    let Expr::Infix { left, operator, right } = unit.exprs[peeled(unit, expr)] else { return None };
    let is_equals =
        matches!(&unit.exprs[operator], Expr::Path(path) if unit.idents[path.clone()] == ["="]);
    is_equals.then_some([left, right])
}

impl Idiom {
    /// What the globals say of the test, once its declaration has run or stopped.
    pub(crate) fn test(
        &self,
        cursor: &Cursor<'_>,
        machine: &Machine<'_>,
        datatypes: &mut Datatypes,
    ) -> Test {
        let ValBinding { pat, expr, .. } = self.binding;
        let range_of = |expr| cursor.range_of(Node::Expr(expr));
        let global = |index: u32| machine.globals[index as usize];
        let mut show = |(expr, index)| match cursor.type_of(Node::Expr(expr)) {
            Some(ty) => print::value(global(index), &ty, &machine.runtime, datatypes),
            None => "-".to_owned(),
        };
        let sides = self.compared.map(|[left, right]| {
            let (left, right) = ((left, self.operands[0]), (right, self.operands[1]));
            // In `4 = f 2`, what is in question is on the right.
            let is_reversed = !computes(cursor, left.0) && computes(cursor, right.0);
            if is_reversed { (right, left) } else { (left, right) }
        });
        let progress = global(self.progress).as_int();
        let has_passed = match self.name {
            Some(_) => global(self.value) == Value::bool(true),
            None => progress == Progress::Matched as i64,
        };
        let pattern = cursor.range_of(Node::Pat(pat));
        let verdict = match sides {
            _ if progress < Progress::Evaluated as i64 => Verdict::Stopped,
            _ if has_passed => Verdict::Passed,
            Some((got, expected)) => Verdict::Failed { got: show(got), expected: show(expected) },
            None => Verdict::Failed {
                got: show((expr, self.value)),
                expected: self
                    .name
                    .map_or_else(|| one_line(cursor, pattern), |_| "true".to_owned()),
            },
        };
        Test {
            name: self
                .name
                .map_or_else(|| one_line(cursor, range_of(expr)), |name| name.to_string()),
            range: pattern.cover(range_of(expr)),
            call: range_of(peeled(cursor.unit(), sides.map_or(expr, |(got, _)| got.0))),
            verdict,
        }
    }
}

/// Whether the expression names a variable, as opposed to being made of constants and constructors.
fn computes(cursor: &Cursor<'_>, expr: ExprId) -> bool {
    let range = cursor.range_of(Node::Expr(expr));
    cursor.inference().uses().any(|(ident, usage)| {
        usage.entry.value().is_some_and(|value| matches!(value.status, Status::Variable))
            && range.contains_range(cursor.range_of(Node::Ident(ident)))
    })
}

fn one_line(cursor: &Cursor<'_>, range: TextRange) -> String {
    let text = cursor.green().to_string();
    let lines: Vec<_> = text[range - cursor.range().start()].lines().map(str::trim).collect();
    lines.join(" ")
}

/// The identifier of a pattern that is a variable, and no constructor.
pub(crate) fn variable(cursor: &Cursor<'_>, path: &Path) -> Option<IdentId> {
    let ident = path.clone().next_back().filter(|_| path.len() == 1)?;
    let usage = cursor.inference().use_of(ident);
    usage.is_none_or(|usage| !usage.entry.is_constructor()).then_some(ident)
}

/// The expression without its parentheses and annotations.
pub(crate) fn peeled(unit: &Unit, mut id: ExprId) -> ExprId {
    while let Expr::Paren(inner) | Expr::Typed(inner, _) = unit.exprs[id] {
        id = inner;
    }
    id
}

pub(crate) fn peeled_pattern(unit: &Unit, mut id: PatId) -> PatId {
    while let Pat::Paren(inner) | Pat::Typed(inner, _) = unit.pats[id] {
        id = inner;
    }
    id
}
