//! A `case` that chooses between `true` and `false`.
//!
//! ```text
//! fun f n = case n < 0 of true => 0 | false => n
//! ==> fun f n = if n < 0 then 0 else n
//! ----
//! fun f n =
//!   case n < 0 of
//!       false => n
//!     | _ => 0
//! ==> fun f n =
//!   if n < 0
//!       then 0
//!       else n
//! ----
//! fun f n = case n < 0 of false => (* kept *) n | true => 0
//! =/>
//! ----
//! fun f n = case (n < 0, n > 9) of (false, false) => n | _ => 0
//! ok
//! ```

use super::{Rule, Subject, rewrite::between};
use smelt_diagnostics::{Code, Fix};
use smelt_hir::{Arm, Expr, ExprId, Node, Pat, PatId};
use smelt_syntax::TextRange;

pub(super) const RULE: Rule = Rule {
    code: Code::CaseOnBool,
    first_words: &["of"],
    is_cue: |words| {
        matches!(words, [_, "true" | "false", "=>", ..] | [_, "|", "true" | "false", "=>", ..])
    },
    check,
};

fn check(subject: &Subject<'_>) {
    for (id, expr) in subject.exprs() {
        let Expr::Case(condition, arms) = expr else { continue };
        let [first, second] = arms[..] else { continue };
        let Some(first_value) = truth(subject, first.pat) else { continue };
        if *subject.bare_pat(second.pat) == Pat::Wildcard
            || truth(subject, second.pat) == Some(!first_value)
        {
            let head = subject.keyword(id).cover(subject.range(*condition));
            let fix = as_if(subject, id, *condition, [first, second], first_value);
            subject.report(head, "a `case` on a `bool` is an `if`", fix);
        }
    }
}

fn truth(subject: &Subject<'_>, pat: PatId) -> Option<bool> {
    subject.ident_truth(subject.plain_pat_name(pat)?)
}

fn as_if(
    subject: &Subject<'_>,
    case: ExprId,
    condition: ExprId,
    arms: [Arm; 2],
    is_true_first: bool,
) -> Option<Fix> {
    let [first, second] = arms.map(|arm| subject.range(arm.body));
    let before_first = TextRange::new(
        subject.range(condition).end(),
        subject.cursor.range_of(Node::Pat(arms[0].pat)).start(),
    );
    // Where the first rule starts a line, both branches start where it did.
    let line_break = subject.tokens_in(before_first).iter().rfind(|token| token.has_line_break());
    let blank = line_break.map_or(" ", |token| token.text.trim_start_matches([' ', '\t']));
    let mut edits = vec![(subject.keyword(case), "if".to_owned())];
    for (start, body, keyword) in
        [(before_first.start(), first, "then"), (first.end(), second, "else")]
    {
        let head = subject.tokens_in(TextRange::new(start, body.start()));
        let arrow = head.iter().rfind(|token| token.text == "=>")?;
        let own_break = head.first().filter(|token| blank == " " && token.has_line_break());
        let blank = own_break.map_or(blank, |token| token.text);
        edits.push(between(start, arrow.range.end(), format!("{blank}{keyword}")));
    }
    if !is_true_first {
        // A comment beside a branch would stay behind, and seem to be about the other.
        let line_end = subject.tokens()[subject.token_index(second.end())..].iter();
        let mut line_end =
            line_end.take_while(|token| token.kind.is_comment() || !token.has_line_break());
        let mut inside = subject.tokens_in(subject.range(case)).iter();
        if inside.any(|token| token.kind.is_comment())
            || line_end.any(|token| token.kind.is_comment())
        {
            return None;
        }
        edits.extend([(first, subject.text(second)), (second, subject.text(first))]);
    }
    subject.fix("Use `if`", edits)
}
