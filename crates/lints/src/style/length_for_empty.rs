//! Counting the items of a list to learn whether it has any.
//!
//! ```text
//! fun f xs = length xs = 0
//! ==> fun f xs = null xs
//! ----
//! structure L = List fun f xs = 0 < L.length (rev xs) andalso (length xs) >= 1
//! ==> structure L = List fun f xs = not (null (rev xs)) andalso not (null xs)
//! ----
//! fun f (null, xs) = length xs < 1
//! ==> fun f (null, xs) = List.null xs
//! ----
//! fun f xs = length xs = 1 orelse length xs >= 0
//! ok
//! ----
//! open Vector fun f xs = length xs = 0
//! ok
//! ----
//! structure L : LIST = struct open List fun length _ = 0 end fun f xs = L.length xs = 0
//! ok
//! ```

use super::{Rule, Subject};
use smelt_diagnostics::Code;
use smelt_hir::{Expr, ExprId, LiteralKind};

pub(super) const RULE: Rule =
    Rule { code: Code::LengthForEmpty, first_words: &["length"], is_cue: |_| true, check };

/// The operator after the length, the same before it, the constant, and whether that means empty.
const TESTS: [(&str, &str, &str, bool); 6] = [
    ("=", "=", "0", true),
    ("<=", ">=", "0", true),
    ("<", ">", "1", true),
    ("<>", "<>", "0", false),
    (">", "<", "0", false),
    (">=", "<=", "1", false),
];

fn check(subject: &Subject<'_>) {
    for (id, expr) in subject.exprs() {
        let Expr::Infix { left, operator, right } = *expr else { continue };
        for (after, before, constant, is_empty) in TESTS {
            let test = |length, symbol, other| {
                if !is_integer(subject, other, constant) || !subject.is_spelt(operator, symbol) {
                    return None;
                }
                subject.argument_of(length, "length").filter(|_| subject.is_basis(operator, symbol))
            };
            let Some(list) = test(left, after, right).or_else(|| test(right, before, left)) else {
                continue;
            };
            let functions: &[_] = if is_empty { &["null"] } else { &["not", "null"] };
            let edits = subject.apply_all(id, functions, list);
            let message = "`length` walks the whole list; `null` or a pattern tells at once whether it is empty";
            subject.report(
                subject.range(id),
                message,
                edits.and_then(|edits| subject.fix("Use `null`", edits)),
            );
        }
    }
}

fn is_integer(subject: &Subject<'_>, id: ExprId, digits: &str) -> bool {
    matches!(subject.bare(id), Expr::Literal(it) if it.kind == LiteralKind::Int && *it.value == *digits)
}
