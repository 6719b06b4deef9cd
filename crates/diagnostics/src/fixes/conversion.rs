//! A value that must be converted, wrapped or unwrapped.
//!
//! ```text
//! val s = "n = " ^ 3
//! ==> val s = "n = " ^ Int.toString 3
//! ----
//! fun find [] = NONE | find (x :: xs) = if x > 0 then x else find xs
//! ==> fun find [] = NONE | find (x :: xs) = if x > 0 then SOME x else find xs
//! ----
//! fun next (r : int ref) = r := r + 1
//! ==> fun next (r : int ref) = r := !r + 1
//! ----
//! fun reset (x : int) = x := 2
//! =/> fun reset (x : int) = ref x := 2
//! ```

use super::subject::{Suspect, Term, head, is_free};
use crate::proposal::{Change, Change::*, Proposal};
use smelt_hir::{Expr, LiteralKind, Node};
use smelt_types::{Key, Namespace, print::Visible};

/// What is found, what is needed, the function between them, and why it is needed. An empty name
/// stands for any type.
const CONVERSIONS: [(&str, &str, &str, Change, &str); 13] = [
    ("string", "exn", "Fail", Idiom, "`Fail` makes an exception of a message"),
    (
        "int",
        "real",
        "real",
        Convert,
        "an `int` is never turned into a `real` by itself; `real` converts it",
    ),
    (
        "real",
        "int",
        "round",
        Convert,
        "a `real` is never turned into an `int` by itself; `round`, `floor` and `ceil` convert it",
    ),
    ("int", "string", "Int.toString", Convert, "`Int.toString` turns a number into a string"),
    ("real", "string", "Real.toString", Convert, "`Real.toString` turns a number into a string"),
    (
        "bool",
        "string",
        "Bool.toString",
        Convert,
        "`Bool.toString` turns a truth value into a string",
    ),
    ("char", "string", "str", Convert, "`str` turns a character into a string"),
    ("string", "list", "explode", Convert, "`explode` turns a string into a list of characters"),
    ("list", "string", "implode", Convert, "`implode` turns a list of characters into a string"),
    ("ref", "", "!", Dereference, "this is the reference itself; a `ref` is read with `!`"),
    (
        "",
        "option",
        "SOME",
        WrapInOption,
        "an option is needed, so a value that is there must be wrapped in `SOME`",
    ),
    (
        "option",
        "",
        "valOf",
        Unwrap,
        "this is an option, which may be `NONE`; `case` takes it apart, and so does `valOf` if it never is",
    ),
    ("", "ref", "ref", WrapInReference, "a reference is needed; `ref` makes one"),
];

pub(super) fn propose(suspect: &Suspect<'_>) -> Vec<Proposal> {
    let Node::Expr(id) = suspect.node else { return Vec::new() };
    let own = suspect.type_of(&Term::Written(id));
    let (from, to) = (
        head(if is_free(&own) || own.as_unknown().is_some() && !is_free(suspect.found) {
            suspect.found
        } else {
            &own
        }),
        head(suspect.needed),
    );
    if suspect.is_operator(suspect.node) || (suspect.operand().is_none() && from != "ref") {
        return Vec::new();
    }
    // Taking apart what is built on the spot mends nothing that was meant.
    let is_built =
        suspect.referent(suspect.call(id).0).is_some_and(|name| name.entry.is_constructor());
    let is_numeral = matches!(&suspect.unit.exprs[id], Expr::Literal(literal) if literal.kind == LiteralKind::Int);
    let around = suspect.parent(suspect.node).and_then(|parent| suspect.expr(parent));
    // The other operand can be made a real, and a constant is not written to be rounded.
    let is_rounding_needless = matches!(suspect.unit.exprs[id], Expr::Literal(_))
        || matches!(around, Some(Expr::Infix { operator, .. }) if ["+", "-", "*", "<", ">", "<=", ">="].contains(&&*suspect.text(*operator)));
    // Nothing else could see a reference that is made only to be assigned or read.
    let is_accessed = match around {
        Some(Expr::Infix { left, operator, .. }) => {
            suspect.text(*operator) == ":=" && suspect.unit.unparenthesize(*left) == id
        }
        Some(Expr::Apply(function, _)) => suspect.text(*function) == "!",
        _ => false,
    };
    let names = suspect.names(suspect.node);
    let fitting = CONVERSIONS.into_iter().filter(|(source, target, function, ..)| {
        let entry = || names.get(Key::new(Namespace::Value, (*function).into()));
        (source.is_empty() || *source == from)
            && (target.is_empty() || *target == to)
            && !(is_built && target.is_empty())
            && !(is_numeral && *target == "real")
            && !(*function == "round" && is_rounding_needless)
            && !(*function == "ref" && is_accessed)
            && entry().is_none_or(|entry| {
                suspect.may_be(&Term::Call(Box::new(Term::Named(entry)), vec![Term::Written(id)]))
            })
    });
    let proposals = fitting.map(|(.., function, change, note)| {
        suspect
            .propose(change, suspect.apply(function), format!("Apply `{function}` to it"))
            .with_note(note)
    });
    proposals.collect()
}
