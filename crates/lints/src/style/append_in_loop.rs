//! `xs @ [x]` once for each step of a loop, which copies the list each time.
//!
//! ```text
//! fun reverse [] = [] | reverse (x :: xs) = reverse xs @ [x]
//! =/>
//! ----
//! fun copy ([], done) = done | copy (x :: xs, done) = copy (xs, done @ [x])
//! =/>
//! ----
//! fun copy xs = foldl (fn (x, done) => done @ [x]) [] xs
//! =/>
//! ----
//! fun copy (xs, all) = app (fn x => all := !all @ [x]) xs
//! =/>
//! ----
//! fun addLast (xs, x) = xs @ [x]
//! ok
//! ----
//! fun extend (xs, []) = [] | extend (xs, y :: ys) = (xs @ [y]) :: extend (xs, ys)
//! ok
//! ----
//! datatype t = N | P of t * t fun code N = [0] | code (P (a, b)) = code a @ code b @ [1]
//! ok
//! ----
//! datatype t = N | P of t fun show N = [] | show (P t) = ["("] @ show t @ [")"]
//! ok
//! ```

use super::{Rule, Subject};
use crate::functions;
use smelt_diagnostics::Code;
use smelt_hir::{Expr, ExprId, Function, IdentId, Pat, PatId};

pub(super) const RULE: Rule = Rule {
    code: Code::AppendInLoop,
    first_words: &["@"],
    is_cue: |words| matches!(words, [_, "[", ..]),
    check,
};

const MESSAGE: &str = "`@` copies the whole list to add one item, so this loop takes quadratic time\n\
                       add to the front with `::`, and reverse the list once at the end";

fn check(subject: &Subject<'_>) {
    let mut found = Vec::new();
    for function in functions(subject.unit()) {
        in_recursion(subject, function, &mut found);
    }
    for (_, expr) in subject.exprs() {
        match *expr {
            Expr::Apply(function, step) => in_iteration(subject, function, step, &mut found),
            Expr::While(_, body) => found.extend(in_assignments(subject, body)),
            _ => {}
        }
    }
    found.sort_unstable();
    found.dedup();
    for append in found {
        if let Expr::Infix { operator, right, .. } = *subject.bare(append)
            && subject.is_basis(operator, "@")
        {
            subject.report(subject.range(operator).cover(subject.range(right)), MESSAGE, None);
        }
    }
}

/// The `xs` of what is spelt `xs @ [x]`.
fn extended(subject: &Subject<'_>, id: ExprId) -> Option<ExprId> {
    let Expr::Infix { left, operator, right } = *subject.bare(id) else { return None };
    let is_one_item = matches!(subject.bare(right), Expr::List(items) if items.len() == 1);
    (is_one_item && subject.is_spelt(operator, "@")).then_some(left)
}

/// A parameter that is passed on with one more item, or the result of the only recursive call.
fn in_recursion(subject: &Subject<'_>, function: &Function, found: &mut Vec<ExprId>) {
    let Some(name) = function.clauses.iter().find_map(|clause| clause.name) else { return };
    let mut on_results = Vec::new();
    let mut is_linear = true;
    for clause in &function.clauses {
        let exprs: Vec<_> = subject.exprs_in(clause.body).collect();
        let parameters: Vec<_> =
            clause.parameters.iter().flat_map(|pat| pattern_items(subject, *pat)).collect();
        for &id in &exprs {
            let (head, arguments) = call(subject, id);
            for (argument, parameter) in arguments.iter().zip(&parameters) {
                if let Some((list, parameter)) = extended(subject, *argument).zip(*parameter)
                    && subject.is_variable(head, name)
                    && subject.is_variable(list, parameter)
                {
                    found.push(*argument);
                }
            }
            if matches!(subject.unit().exprs[id], Expr::Infix { .. })
                && extended(subject, id)
                    .is_some_and(|list| subject.is_variable(call(subject, list).0, name))
                && !subject.is_appended(id)
            {
                on_results.push(id);
            }
        }
        is_linear &= !has_calls_side_by_side(subject, &exprs, name);
    }
    if is_linear {
        found.extend(on_results);
    }
}

/// Whether the function walks a tree, where `left @ right @ [x]` is the usual way.
fn has_calls_side_by_side(subject: &Subject<'_>, exprs: &[ExprId], name: IdentId) -> bool {
    let is_call = |id| subject.is_spelt(call(subject, id).0, &subject.name(name));
    exprs.iter().any(|id| match subject.unit().exprs[*id] {
        Expr::Infix { left, right, .. } => {
            is_call(left)
                && (is_call(right)
                    || matches!(*subject.bare(right), Expr::Infix { left, .. } if is_call(left)))
        }
        _ => false,
    })
}

/// The function that `id` applies, and its arguments with their tuples spread out.
fn call(subject: &Subject<'_>, mut id: ExprId) -> (ExprId, Vec<ExprId>) {
    let mut arguments = Vec::new();
    while let Expr::Apply(function, argument) = *subject.bare(id) {
        match subject.bare(argument) {
            Expr::Tuple(items) => arguments.extend(items.iter().rev()),
            _ => arguments.push(argument),
        }
        id = function;
    }
    arguments.reverse();
    (id, arguments)
}

/// The variable that each item of a tuple is, or that the whole pattern is.
fn pattern_items(subject: &Subject<'_>, pat: PatId) -> Vec<Option<IdentId>> {
    let variable = |pat: &PatId| match subject.bare_pat(*pat) {
        Pat::Typed(inner, _) => subject.plain_pat_name(*inner),
        _ => subject.plain_pat_name(*pat),
    };
    match subject.bare_pat(pat) {
        Pat::Tuple(items) => items.iter().map(variable).collect(),
        _ => vec![variable(&pat)],
    }
}

/// `step` is what a function of the Basis calls for each item.
fn in_iteration(subject: &Subject<'_>, function: ExprId, step: ExprId, found: &mut Vec<ExprId>) {
    let Expr::Fn(arms) = subject.bare(step) else { return };
    for arm in arms {
        let mut appends = in_assignments(subject, arm.body);
        if let [_, Some(so_far)] = pattern_items(subject, arm.pat)[..] {
            let extends = |id: &ExprId| {
                matches!(subject.unit().exprs[*id], Expr::Infix { .. })
                    && extended(subject, *id).is_some_and(|list| subject.is_variable(list, so_far))
            };
            let is_fold =
                subject.is_spelt(function, "foldl") || subject.is_spelt(function, "foldr");
            if is_fold {
                appends.extend(subject.exprs_in(arm.body).filter(extends));
            }
        }
        let iterates = |name: &&str| subject.is_basis(function, name);
        if !appends.is_empty() && ["app", "map", "foldl", "foldr"].iter().any(iterates) {
            found.extend(appends);
        }
    }
}

/// The right side of each `all := !all @ [x]` in `body`.
fn in_assignments(subject: &Subject<'_>, body: ExprId) -> Vec<ExprId> {
    let append = |id: ExprId| {
        let Expr::Infix { left, operator, right } = subject.unit().exprs[id] else { return None };
        let read = subject.argument_of(extended(subject, right)?, "!")?;
        let is_same = subject.is_variable(read, subject.plain_name(left)?);
        (is_same && subject.is_basis(operator, ":=")).then_some(right)
    };
    subject.exprs_in(body).filter_map(append).collect()
}
