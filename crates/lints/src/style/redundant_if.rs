//! An `if` that only gives the value of its condition, or the opposite.
//!
//! ```text
//! fun isSmall n = if n < 10 then true else false
//! ==> fun isSmall n = n < 10
//! ----
//! fun isBig n = if n < 10 then false else true
//! ==> fun isBig n = not (n < 10)
//! ----
//! fun f (a, b, c) = a andalso if b orelse c then true else false
//! ==> fun f (a, b, c) = a andalso (b orelse c)
//! ----
//! fun f 0 b = if case b of 1 => true | _ => false then true else false | f _ _ = true
//! ==> fun f 0 b = (case b of 1 => true | _ => false) | f _ _ = true
//! ----
//! fun f (not, b) = if b then false else true
//! ==> fun f (not, b) = Bool.not b
//! ----
//! fun f n = if n < 10 then (* small *) true else false
//! =/>
//! ----
//! fun f n = if n < 10 then true else true
//! ok
//! ```

use super::{Rule, Subject};
use smelt_diagnostics::Code;
use smelt_hir::Expr;

pub(super) const RULE: Rule = Rule {
    code: Code::RedundantIf,
    first_words: &["then"],
    is_cue: |words| {
        matches!(words, [_, "true", "else", "false", ..] | [_, "false", "else", "true", ..])
    },
    check,
};

fn check(subject: &Subject<'_>) {
    for (id, expr) in subject.exprs() {
        let Expr::If { condition, then, otherwise } = *expr else { continue };
        let (message, fix) = match (subject.truth(then), subject.truth(otherwise)) {
            (Some(true), Some(false)) => (
                "`if c then true else false` is just `c`",
                subject.fix("Use the condition", subject.keep(id, condition)),
            ),
            (Some(false), Some(true)) => (
                "`if c then false else true` is just `not c`",
                subject
                    .apply(id, "not", condition)
                    .and_then(|edits| subject.fix("Use `not`", edits)),
            ),
            _ => continue,
        };
        subject.report(subject.range(id), message, fix);
    }
}
