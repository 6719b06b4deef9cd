//! Appending to a list of one item, unless that stands between other lists, or is one of a pair around them.
//!
//! ```text
//! fun f (x, xs) = [x] @ xs
//! ==> fun f (x, xs) = x :: xs
//! ----
//! fun f (x, xs) = [x + 1]@([abs x]) @ xs
//! ==> fun f (x, xs) = (x + 1)::abs x :: xs
//! ----
//! fun f (x, xs) = (xs @ [x], xs @ [x] @ xs)
//! ok
//! ----
//! fun f xs = ["("] @ xs @ [")"]
//! ok
//! ----
//! fun xs @ ys = (xs, ys) fun f (x, xs) = [x] @ xs
//! ok
//! ```

use super::{
    Rule, Subject,
    rewrite::{Level, between},
};
use smelt_diagnostics::{Code, Fix};
use smelt_hir::{Expr, ExprId, Node, intern};
use smelt_types::{Key, Namespace, print::Visible};

pub(super) const RULE: Rule = Rule {
    code: Code::SingletonAppend,
    first_words: &["]"],
    is_cue: |words| matches!(words, [_, "@", ..]),
    check,
};

fn check(subject: &Subject<'_>) {
    for (id, expr) in subject.exprs() {
        if let Expr::Infix { left, operator, right } = *expr
            && let Expr::List(items) = subject.bare(left)
            && let [item] = items[..]
            && !subject.is_appended(id)
            && !ends_in_list(subject, right)
            && subject.is_basis(operator, "@")
        {
            let mark = subject.range(left).cover(subject.range(operator));
            subject.report(
                mark,
                "`[x] @ xs` is just `x :: xs`",
                cons(subject, id, [left, item, operator]),
            );
        }
    }
}

/// Whether `rest` is a chain of appends with a list written out at its end.
fn ends_in_list(subject: &Subject<'_>, rest: ExprId) -> bool {
    const LONGEST_CHAIN: usize = 100;
    let next = |id: &ExprId| match subject.unit().exprs[*id] {
        Expr::Infix { operator, right, .. } if subject.is_spelt(operator, "@") => Some(right),
        _ => None,
    };
    let last = std::iter::successors(next(&rest), next).take(LONGEST_CHAIN).last();
    last.is_some_and(|last| matches!(subject.bare(last), Expr::List(_)))
}

fn cons(subject: &Subject<'_>, whole: ExprId, [list, item, operator]: [ExprId; 3]) -> Option<Fix> {
    let names = subject.cursor.names(Node::Expr(whole));
    let fixity = |name| Some(names.get(Key::new(Namespace::Fixity, intern(name)))?.fingerprint());
    if fixity("@") != fixity("::") || !subject.has_basis_meaning("::", whole) {
        return None;
    }
    let (open, close) =
        if subject.level(item) > Level::Application { ("(", ")") } else { ("", "") };
    let (list, item) = (subject.range(list), subject.range(item));
    let edits = vec![
        between(list.start(), item.start(), open),
        between(item.end(), list.end(), close),
        (subject.range(operator), "::".to_owned()),
    ];
    subject.fix("Use `::`", edits)
}
