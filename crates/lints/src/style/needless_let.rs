//! A `let` that declares nothing, that only names its own result, or that is all the body of another.
//!
//! ```text
//! fun f x = let in x + 1 end * 2
//! ==> fun f x = (x + 1) * 2
//! ----
//! local fun f x = let in
//!         print x;
//!         1
//!       end in end
//! ==> local fun f x = (print x;
//!                  1) in end
//! ----
//! fun f x = let val result = x + 1 in result end
//! ==> fun f x = x + 1
//! ----
//! fun f x = let val y = x + 1 in let val z = y * y in z + y end end
//! ==> fun f x = let val y = x + 1 val z = y * y in z + y end
//! ----
//! fun f x =
//!   let val y = x + 1
//!   in
//!     let val z = y * y
//!     in
//!       z + y
//!     end
//!   end
//! ==> fun f x =
//!   let val y = x + 1
//!       val z = y * y
//!   in
//!     z + y
//!   end
//! ----
//! fun f x = let val result : int = x in result end
//! ok
//! ----
//! fun f x = let val rec loop = fn 0 => x | n => loop (n - 1) in loop end
//! ok
//! ```

use super::{
    Rule, Subject,
    rewrite::{Edit, between},
};
use smelt_diagnostics::Code;
use smelt_hir::{Dec, DecId, Expr, ExprId, Node};
use smelt_syntax::TextRange;

pub(super) const RULE: Rule =
    Rule { code: Code::NeedlessLet, first_words: &["let", "in"], is_cue, check };

fn is_cue(words: &[&str]) -> bool {
    match words {
        ["let", "in", ..] | ["in", "let", ..] => true,
        ["let", "val", name, "=", rest @ ..] => {
            matches!(after_value(rest), ["in", body, "end", ..] if body == name)
        }
        _ => false,
    }
}

/// The words from the next `in` or declaration that is not in an inner `let`.
fn after_value<'a>(words: &'a [&'a str]) -> &'a [&'a str] {
    let mut depth = 0_usize;
    for (index, word) in words.iter().enumerate() {
        match *word {
            "in" | "val" | "fun" if depth == 0 => return &words[index..],
            "let" | "local" | "abstype" => depth += 1,
            "end" => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    &[]
}

fn check(subject: &Subject<'_>) {
    for (id, expr) in subject.exprs() {
        let Expr::Let(decs, body) = expr else { continue };
        if decs.is_empty() {
            let fix = subject.fix("Remove the `let`", without_let(subject, id, *body));
            subject.report(subject.keyword(id), "this `let` declares nothing", fix);
        } else if let Some(value) = named_result(subject, decs, *body) {
            let fix = subject.fix("Remove the `let`", subject.keep(id, value));
            subject.report(subject.keyword(id), "this `let` only names its own result", fix);
        } else if let Expr::Let(inner, _) = &subject.unit().exprs[*body]
            && !inner.is_empty()
        {
            let edits = joined(subject, (id, decs), (*body, inner));
            let message = "this `let` is the whole body of another, and one can hold the declarations of both";
            let fix = edits.and_then(|edits| subject.fix("Join the two", edits));
            subject.report(subject.keyword(*body), message, fix);
        }
    }
}

/// The steps of a body have no parentheses of their own.
fn without_let(subject: &Subject<'_>, whole: ExprId, body: ExprId) -> Vec<Edit> {
    match &subject.unit().exprs[body] {
        Expr::Sequence(steps) if subject.range(steps[0]).start() == subject.range(body).start() => {
            subject.surround(whole, body, "(", ")")
        }
        _ => subject.keep(whole, body),
    }
}

/// The `e` of `let val x = e in x end`.
fn named_result(subject: &Subject<'_>, decs: &[DecId], body: ExprId) -> Option<ExprId> {
    let [dec] = decs else { return None };
    let Dec::Val(variables, bindings) = &subject.unit().decs[*dec] else { return None };
    let [binding] = bindings[..] else { return None };
    let is_plain = !binding.recursive && variables.explicit.is_empty();
    (is_plain && subject.is_variable(body, subject.plain_pat_name(binding.pat)?))
        .then_some(binding.expr)
}

/// Puts the inner declarations under the outer ones, and moves the rest left to where the outer `let` is.
fn joined(
    subject: &Subject<'_>,
    (outer, outer_decs): (ExprId, &[DecId]),
    (inner, inner_decs): (ExprId, &[DecId]),
) -> Option<Vec<Edit>> {
    let range_of = |dec: &DecId| subject.cursor.range_of(Node::Dec(*dec));
    let (last, first_inner) = (range_of(outer_decs.last()?), range_of(inner_decs.first()?));
    let inner_decs = first_inner.cover(range_of(inner_decs.last()?));
    let (outer_end, inner_end) = (subject.range(outer).end(), subject.range(inner).end());
    let gap = TextRange::new(last.end(), first_inner.start());
    let mut edits = vec![between(inner_end, outer_end, "")];
    let Some(line_break) = subject.tokens_in(gap).iter().find_map(|token| token.line_break())
    else {
        edits.push((gap, " ".to_owned()));
        return Some(edits);
    };
    let margin = subject.margin(last.start());
    edits.push((gap, format!("{line_break}{margin}")));
    edits.extend(subject.shift(inner_decs, first_inner.start(), &margin));
    let rest = TextRange::new(inner_decs.end(), inner_end);
    let closer = |end| Some(subject.tokens()[..subject.token_index(end)].last()?.range.start());
    edits.extend(subject.shift(rest, closer(inner_end)?, &subject.margin(closer(outer_end)?)));
    Some(edits)
}
