//! A `fn` that only passes its argument to a named function. Any other function may have an effect
//! when it is worked out, or keep its result from being polymorphic.
//!
//! ```text
//! val sizes = map(fn s => String.size s)["a"]
//! ==> val sizes = map String.size["a"]
//! ----
//! val some = fn x => SOME(x) val product = foldl (fn pair => op * pair) 1 [2]
//! ==> val some = SOME val product = foldl (op * ) 1 [2]
//! ----
//! val reverse = fn xs => foldl op:: [] xs
//! ok
//! ----
//! val rec loop = fn x => loop x
//! ok
//! ----
//! val f = fn NONE => isSome NONE | x => isSome x
//! ok
//! ----
//! datatype t = T val f = fn T => SOME T
//! ok
//! ```

use super::{Rule, Subject};
use smelt_diagnostics::Code;
use smelt_hir::{Dec, Expr, ExprId, Node};

pub(super) const RULE: Rule = Rule {
    code: Code::NeedlessFn,
    first_words: &["fn"],
    is_cue: |words| matches!(words, [_, x, "=>", "op" | "#", _, y, ..] | [_, x, "=>", _, y, ..] if x == y),
    check,
};

fn check(subject: &Subject<'_>) {
    for (id, expr) in subject.exprs() {
        if let Expr::Fn(arms) = expr
            && let [arm] = arms[..]
            && let Some(parameter) = subject.plain_pat_name(arm.pat)
            && let Expr::Apply(function, argument) = *subject.bare(arm.body)
            && matches!(subject.bare(function), Expr::Path(_) | Expr::Selector(_))
            && subject.is_variable(argument, parameter)
            && !subject.is_variable(function, parameter)
            && !defines_recursive_value(subject, id)
        {
            let name = subject.text(subject.range(subject.unit().unparenthesize(function)));
            let name = name.split_whitespace().collect::<Vec<_>>().join(" ");
            // `op +` and `#name` read better in the parentheses that they have.
            let edits = if name.contains([' ', '#']) {
                vec![(subject.range(id), name.clone())]
            } else {
                subject.keep(id, function)
            };
            let message =
                format!("this function only calls `{name}`, which can stand in its place");
            subject.report(subject.range(id), message, subject.fix(format!("Use `{name}`"), edits));
        }
    }
}

/// `val rec` must have a `fn`.
fn defines_recursive_value(subject: &Subject<'_>, mut id: ExprId) -> bool {
    loop {
        match subject.parent(id) {
            Some(Node::Expr(parent))
                if matches!(subject.unit().exprs[parent], Expr::Paren(_) | Expr::Typed(..)) =>
            {
                id = parent;
            }
            Some(Node::Dec(dec)) => {
                let Dec::Val(_, bindings) = &subject.unit().decs[dec] else { return false };
                return bindings.iter().any(|binding| binding.expr == id && binding.recursive);
            }
            _ => return false,
        }
    }
}
