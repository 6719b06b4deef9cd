//! Writes an ordering of a datatype or a record: constructors as they are declared, and then their
//! parts from left to right, fields by label. For each type variable it takes such a function.
//!
//! ```text
//! datatype 'a $0tree = Leaf | Node of 'a tree * 'a list
//! ==> Write `compare` for `tree`
//! datatype 'a tree = Leaf | Node of 'a tree * 'a list
//!
//! fun compareTree compareA (Leaf, Leaf) = EQUAL
//!   | compareTree compareA (Leaf, _) = LESS
//!   | compareTree compareA (_, Leaf) = GREATER
//!   | compareTree compareA (Node (x1, x2), Node (x1', x2')) =
//!       (case compareTree compareA (x1, x1') of LESS => LESS | GREATER => GREATER | EQUAL =>
//!        List.collate compareA (x2, x2'))
//! ----
//! type $0t = {name : string, age : int}
//! ==> Write `compare` for `t`
//! type t = {name : string, age : int}
//!
//! fun compare ({age = x1, name = x2}, {age = x1', name = x2'}) =
//!       (case Int.compare (x1, x1') of LESS => LESS | GREATER => GREATER | EQUAL =>
//!        String.compare (x2, x2'))
//! ----
//! datatype $0t = F of int -> int
//! =/> Write `compare` for `t`: nothing here compares values of the type `int -> int`
//! ```

use super::{
    Offer, Request,
    code::{Derivation, Variant, Writer, capitalized, clause, record_pattern},
};
use smelt_types::{
    Key, Namespace, Type, builtin, grow,
    print::{Printer, Visible},
};

static COMPARE: Derivation = Derivation {
    name: "compare",
    name_for: |name| format!("compare{}", capitalized(name)),
    type_for: |ty, scope| {
        let order =
            scope.get(Key::new(Namespace::Value, "LESS".into()))?.value()?.scheme.body.clone();
        Some(Type::arrow(Type::tuple([ty.clone(), ty.clone()]), order))
    },
    of_datatype,
    of_type: |writer, ty| {
        let mut steps = Vec::new();
        let [left, right] = compare(writer, ty, &mut steps)?;
        Ok((format!("({left}, {right})"), in_turn(&steps)))
    },
};

pub(super) fn offer<'a>(request: &Request<'a>) -> Vec<Offer<'a>> {
    COMPARE.offer(request)
}

/// The first of `steps` that is not `EQUAL`.
fn in_turn(steps: &[String]) -> String {
    let Some((last, earlier)) = steps.split_last() else { return "EQUAL".to_owned() };
    let tests = earlier
        .iter()
        .map(|step| format!("case {step} of LESS => LESS | GREATER => GREATER | EQUAL =>\n"));
    if earlier.is_empty() {
        last.clone()
    } else {
        format!("({}{last})", tests.collect::<String>()).replace('\n', "\n ")
    }
}

fn of_datatype(writer: &mut Writer<'_>, variants: &[Variant]) -> Result<Vec<String>, String> {
    let pair = |left: &str, right: &str| {
        format!("({left}, {right})").replace("(*", "( *").replace("*)", "* )")
    };
    let mut clauses = Vec::new();
    for (index, Variant { written, argument, .. }) in variants.iter().enumerate() {
        writer.start_clause();
        let (mut steps, mut any, mut both) =
            (Vec::new(), written.clone(), [written.clone(), written.clone()]);
        if let Some(argument) = argument {
            both = compare(writer, argument, &mut steps)?
                .map(|pattern| format!("{written} {pattern}"));
            any += " _";
        }
        clauses.push(clause(&pair(&both[0], &both[1]), &in_turn(&steps)));
        if index + 1 < variants.len() {
            clauses.extend([clause(&pair(&any, "_"), "LESS"), clause(&pair("_", &any), "GREATER")]);
        }
    }
    Ok(clauses)
}

/// Adds the comparisons of two values of `ty`, and gives the patterns that they take those from.
fn compare(
    writer: &mut Writer<'_>,
    ty: &Type,
    steps: &mut Vec<String>,
) -> Result<[String; 2], String> {
    writer.spend()?;
    if let Some(fields) = ty.as_record() {
        let (mut lefts, mut rights) = (Vec::new(), Vec::new());
        for (_, field) in fields {
            let [left, right] = grow(|| compare(writer, field, steps))?;
            lefts.push(left);
            rights.push(right);
        }
        return Ok([record_pattern(ty, &lefts), record_pattern(ty, &rights)]);
    }
    let types = builtin::types();
    let function = match ty.as_construct() {
        Some((tycon, [item])) if [&types.list, &types.vector, &types.array].contains(&tycon) => {
            format!("{}.collate {}", capitalized(&tycon.naming.name), writer.atomic_function(item)?)
        }
        _ => writer.named_function(ty)?.ok_or_else(|| {
            format!(
                "nothing here compares values of the type `{}`",
                Printer::unscoped().shortened(ty, 40)
            )
        })?,
    };
    let left = writer.variable("x");
    let right = format!("{left}'");
    steps.push(format!("{function} ({left}, {right})"));
    Ok([left, right])
}
