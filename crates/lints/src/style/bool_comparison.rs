//! A comparison with `true` or `false`.
//!
//! ```text
//! fun f xs = if null xs = true then 0 else 1
//! ==> fun f xs = if null xs then 0 else 1
//! ----
//! fun f (a, b) = if(a = false) orelse true <> (b < 1) then 0 else 1
//! ==> fun f (a, b) = if(not a) orelse not (b < 1) then 0 else 1
//! ----
//! fun f b = if(b = true)then 0 else 1
//! ==> fun f b = if b then 0 else 1
//! ----
//! fun f (a, b) = a = not b
//! ok
//! ----
//! val test1 = length [1] = 1 val test2 = null [1] = false
//! ok
//! ```

use super::{Rule, Subject};
use smelt_diagnostics::Code;
use smelt_hir::{Dec, Expr, ExprId, Node};

pub(super) const RULE: Rule = Rule {
    code: Code::BoolComparison,
    first_words: &["=", "<>", "true", "false"],
    is_cue: |words| {
        matches!(words, ["=" | "<>", "true" | "false", ..] | ["true" | "false", "=" | "<>", ..])
    },
    check,
};

fn check(subject: &Subject<'_>) {
    for (id, expr) in subject.exprs() {
        let Expr::Infix { left, operator, right } = *expr else { continue };
        let Some(symbol) = ["=", "<>"].into_iter().find(|it| subject.is_spelt(operator, it)) else {
            continue;
        };
        let (constant, other) = match (subject.truth(left), subject.truth(right)) {
            (None, Some(constant)) => (constant, left),
            (Some(constant), None) => (constant, right),
            _ => continue,
        };
        if is_expectation(subject, id) || !subject.is_basis(operator, symbol) {
            continue;
        }
        let (meaning, edits) = if constant == (symbol == "=") {
            ("b", Some(subject.keep(id, other)))
        } else {
            ("not b", subject.apply(id, "not", other))
        };
        let fix = edits.and_then(|edits| subject.fix("Remove the comparison", edits));
        let message = format!("`b {symbol} {constant}` is just `{meaning}`");
        subject.report(subject.range(id), message, fix);
    }
}

/// Courses write a test as `val test1 = call = expected`, whatever the type of the result.
fn is_expectation(subject: &Subject<'_>, comparison: ExprId) -> bool {
    let whole = subject.with_parentheses(comparison);
    let Some(Node::Dec(dec)) = subject.parent(whole) else { return false };
    let Dec::Val(_, bindings) = &subject.unit().decs[dec] else { return false };
    let own = bindings.iter().find(|binding| binding.expr == whole);
    let name = own.and_then(|binding| subject.plain_pat_name(binding.pat));
    name.is_some_and(|name| subject.name(name).to_lowercase().contains("test"))
}
