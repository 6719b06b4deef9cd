//! Writes a function that shows a value of a datatype or a record as it would be written. For each type
//! variable it takes such a function. A value that it cannot look into is shown as `fn` or `-`.
//!
//! ```text
//! datatype 'a $0tree = Leaf | Node of 'a tree * 'a list
//! ==> Write `toString` for `tree`
//! datatype 'a tree = Leaf | Node of 'a tree * 'a list
//!
//! fun treeToString aToString Leaf = "Leaf"
//!   | treeToString aToString (Node (x1, x2)) =
//!       "Node (" ^ treeToString aToString x1 ^ ", ["
//!       ^ String.concatWith ", " (List.map aToString x2) ^ "])"
//! ----
//! type $0t = {name : string, age : int option}
//! ==> Write `toString` for `t`
//! type t = {name : string, age : int option}
//!
//! fun optionToString aToString NONE = "NONE"
//!   | optionToString aToString (SOME x1) = "SOME (" ^ aToString x1 ^ ")"
//!
//! fun toString {age = x1, name = x2} =
//!       "{age = " ^ optionToString Int.toString x1 ^ ", name = \""
//!       ^ String.toString x2 ^ "\"}"
//! ```

use super::{
    Offer, Request,
    code::{Derivation, Variant, Writer, clause, record_pattern},
};
use smelt_types::{Type, builtin, grow};

/// A longer concatenation is broken into lines.
const WIDTH: usize = 70;

static TO_STRING: Derivation = Derivation {
    name: "toString",
    name_for: |name| format!("{name}ToString"),
    type_for: |ty, _| Some(Type::arrow(ty.clone(), builtin::types().string.clone())),
    of_datatype,
    of_type: |writer, ty| {
        let mut parts = Vec::new();
        Ok((show(writer, ty, &mut parts)?, concatenation(parts)))
    },
};

pub(super) fn offer<'a>(request: &Request<'a>) -> Vec<Offer<'a>> {
    TO_STRING.offer(request)
}

enum Part {
    Text(String),
    Code(String),
}

fn text(parts: &mut Vec<Part>, new: &str) {
    match parts.last_mut() {
        Some(Part::Text(last)) => *last += new,
        _ => parts.push(Part::Text(new.to_owned())),
    }
}

fn concatenation(parts: Vec<Part>) -> String {
    let mut whole = String::new();
    for part in parts {
        let next = match part {
            Part::Text(text) => format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"")),
            Part::Code(code) => code,
        };
        match whole.lines().last() {
            Some(line) if line.len() + next.len() > WIDTH => whole += "\n^ ",
            Some(_) => whole += " ^ ",
            None => {}
        }
        whole += &next;
    }
    whole
}

fn of_datatype(writer: &mut Writer<'_>, variants: &[Variant]) -> Result<Vec<String>, String> {
    let clauses = variants.iter().map(|Variant { name, written, argument }| {
        writer.start_clause();
        let mut parts = vec![Part::Text(name.to_string())];
        let Some(argument) = argument else { return Ok(clause(written, &concatenation(parts))) };
        let is_bracketed = argument.as_record().is_some();
        text(&mut parts, if is_bracketed { " " } else { " (" });
        let pattern = show(writer, argument, &mut parts)?;
        text(&mut parts, if is_bracketed { "" } else { ")" });
        parts.retain(|part| !matches!(part, Part::Text(text) if text.is_empty()));
        Ok(clause(&format!("({written} {pattern})").replace("(*", "( *"), &concatenation(parts)))
    });
    clauses.collect()
}

/// Adds the parts that show a value of `ty`, and gives the pattern that they take it from.
fn show(writer: &mut Writer<'_>, ty: &Type, parts: &mut Vec<Part>) -> Result<String, String> {
    writer.spend()?;
    if let Some(fields) = ty.as_record() {
        let (is_tuple, mut patterns) = (ty.as_tuple().is_some(), Vec::new());
        text(parts, if is_tuple { "(" } else { "{" });
        for (index, (label, field)) in fields.iter().enumerate() {
            text(parts, if index == 0 { "" } else { ", " });
            if !is_tuple {
                text(parts, &format!("{label} = "));
            }
            patterns.push(grow(|| show(writer, field, parts))?);
        }
        text(parts, if is_tuple { ")" } else { "}" });
        return Ok(record_pattern(ty, &patterns));
    }
    let types = builtin::types();
    let (opener, function, closer) = match ty.as_construct() {
        _ if ty.same(&types.string) => ("\"", "String.toString".to_owned(), "\""),
        _ if ty.same(&types.char) => ("#\"", "Char.toString".to_owned(), "\""),
        _ if ty.same(&types.word) => ("0wx", "Word.toString".to_owned(), ""),
        _ if ty.same(&types.exn) => ("", "exnMessage".to_owned(), ""),
        Some((tycon, [item])) if [&types.list, &types.vector, &types.array].contains(&tycon) => {
            let (function, variable) = (writer.atomic_function(item)?, writer.variable("x"));
            let list = match tycon.naming.name.as_str() {
                "list" => variable.clone(),
                name => format!("({}.foldr (op ::) [] {variable})", super::code::capitalized(name)),
            };
            text(parts, "[");
            parts
                .push(Part::Code(format!("String.concatWith \", \" (List.map {function} {list})")));
            text(parts, "]");
            return Ok(variable);
        }
        _ => match writer.named_function(ty)? {
            Some(function) => ("", function, ""),
            None => {
                text(parts, if ty.as_arrow().is_some() { "fn" } else { "-" });
                return Ok("_".to_owned());
            }
        },
    };
    let variable = writer.variable("x");
    if !opener.is_empty() {
        text(parts, opener);
    }
    parts.push(Part::Code(format!("{function} {variable}")));
    if !closer.is_empty() {
        text(parts, closer);
    }
    Ok(variable)
}
